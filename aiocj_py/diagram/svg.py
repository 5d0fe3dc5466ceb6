"""A diagram as an SVG picture: first the lanes are spread until every label fits, then items are drawn downwards."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from aiocj_py.diagram import shapes
from aiocj_py.diagram.labels import LABEL_WIDTH, TITLE_WIDTH, printable, wrap, wrap_all, wrap_name
from aiocj_py.diagram.model import Diagram, Entry, Frame, Item, Message, Note, walk
from aiocj_py.diagram.shapes import CELL, INK, LINE, PAPER, text_width

_PAD = 8
_GAP = 12
_MARGIN = 16
_LIFELINE = "#c4cbd3"


class _Colours(NamedTuple):
    fill: str
    edge: str


_ROLE = _Colours("#24364b", "#24364b")
_LOCAL = _Colours("#f3f5f7", "#aab3bd")
_SHOWN = _Colours("#fff8d6", "#c9a83a")
_FAULT = _Colours("#ffebe9", "#cf222e")
_CONTROL = _Colours("#e7ebef", "#57606a")
_SCOPE = _Colours("#e8f2ff", "#1a5fc4")
_RULE = _Colours("#e4f7e9", "#1a7f37")


class _Extent(NamedTuple):
    left: float
    right: float


def to_svg(diagram: Diagram) -> str:
    lanes = _spread(diagram)
    names = {role: wrap_name(role) for role in diagram.roles}
    head = LINE * max(map(len, names.values()), default=0) + 2 * _PAD
    canvas = _Canvas(lanes, _MARGIN + head + _GAP)
    extents = [canvas.draw(item) for item in diagram.items]
    foot = canvas.y + _PAD
    lifelines = [shapes.line(x, _MARGIN + head, x, foot, _LIFELINE) for x in lanes.values()]
    for role, x in lanes.items():
        half = _half_name(role)
        extents.append(_Extent(x - half, x + half))
        for top in (_MARGIN, foot):
            canvas.front.append(shapes.box(x - half, top, 2 * half, head, *_ROLE))
            middle = top + (head - LINE * len(names[role])) / 2
            canvas.front.append(shapes.text(names[role], x, middle, centred=True, colour=PAPER, bold=True))
    left, right = _union(extents)
    title = printable(f"Sequence diagram of {', '.join(diagram.roles) or 'no role'}")
    elements = (*canvas.back, *lifelines, *canvas.front)
    return shapes.document(title, left - _MARGIN, right + _MARGIN, foot + head + _MARGIN, elements)


def _half_name(role: str) -> float:
    return max(36, text_width(wrap_name(role)) / 2 + _GAP)


def _spread(diagram: Diagram) -> dict[str, float]:
    """Each lane's x: as far left as the labels between it and the lanes before it allow."""
    number = {role: lane for lane, role in enumerate(diagram.roles)}
    needs: list[dict[int, float]] = [{} for _ in diagram.roles]

    def need(one: int, other: int, room: float) -> None:
        first, last = sorted((one, other))
        if 0 <= first < last < len(needs):
            needs[last][first] = max(room, needs[last].get(first, 0))

    for lane in range(1, len(needs)):
        need(lane - 1, lane, _half_name(diagram.roles[lane - 1]) + _half_name(diagram.roles[lane]) + 2 * _GAP)
    for item in walk(diagram.items):
        if isinstance(item, Message):
            need(number[item.sender], number[item.receiver], text_width(wrap(item.label)) + 2 * _GAP + _PAD)
        elif isinstance(item, Note):
            for side in (-1, 1):
                need(number[item.role], number[item.role] + side, text_width(wrap_all(item.lines)) / 2 + 3 * _GAP)
    places: list[float] = []
    for rooms in needs:
        places.append(max((round(places[lane] + room) for lane, room in rooms.items()), default=0))
    return dict(zip(diagram.roles, places, strict=True))


def _union(extents: Iterable[_Extent]) -> _Extent:
    lefts, rights = zip(*(list(extents) or [_Extent(0, 0)]), strict=True)
    return _Extent(min(lefts), max(rights))


class _Canvas:
    """`back` lies behind the lifelines and `front` before them. `y` is where the next item starts."""

    def __init__(self, lanes: dict[str, float], top: float) -> None:
        self._lanes = lanes
        self._ground = PAPER
        self.y = top
        self.back: list[str] = []
        self.front: list[str] = []

    def draw(self, item: Item) -> _Extent:
        match item:
            case Message():
                return self._message(item)
            case Note(role, lines, shown, fault):
                colours = _FAULT if fault else _SHOWN if shown else _LOCAL
                return self._panel(wrap_all(lines), self._over((role,)), colours)
            case Entry(roles, lines, adapted):
                self.y += _PAD / 2
                top, colours = self.y, _RULE if adapted else _SCOPE
                extent = self._panel(wrap_all(lines, TITLE_WIDTH), self._over(roles), colours)
                self._mark(roles, top, colours)
                return extent
            case Frame():
                return self._frame(item)

    def _over(self, roles: Iterable[str]) -> _Extent:
        return _union(_Extent(self._lanes[role] - _GAP, self._lanes[role] + _GAP) for role in roles)

    def _message(self, message: Message) -> _Extent:
        """The label stands by the sender, where the eye starts to follow the arrow."""
        start, end = self._lanes[message.sender], self._lanes[message.receiver]
        lines = wrap(message.label)
        across = text_width(lines)
        left = start + _GAP if end >= start else start - _GAP - across
        self._caption(lines, left, INK)
        self.front.append(shapes.arrow(start, end, self.y + 5))
        self.y += 5 + _GAP
        return _union((self._over((message.sender, message.receiver)), _Extent(left, left + across)))

    def _caption(self, lines: list[str], left: float, colour: str) -> None:
        """Text that hides the lifelines which it crosses."""
        if lines:
            self.front.append(shapes.box(left - 2, self.y, text_width(lines) + 4, LINE * len(lines), self._ground))
            self.front.append(shapes.text(lines, left, self.y, colour=colour))
            self.y += LINE * len(lines)

    def _panel(self, lines: list[str], over: _Extent, colours: _Colours) -> _Extent:
        middle = (over.left + over.right) / 2
        half = max(over.right - middle, text_width(lines) / 2 + _PAD)
        down = LINE * len(lines) + _PAD + 2
        self.front.append(shapes.box(middle - half, self.y, 2 * half, down, *colours))
        self.front.append(shapes.text(lines, middle - text_width(lines) / 2, self.y + _PAD / 2 + 1))
        self.y += down + _GAP
        return _Extent(middle - half, middle + half)

    def _mark(self, roles: tuple[str, ...], y: float, colours: _Colours) -> None:
        """A box may cross lanes that have no part in it, so a dot marks each participant; the coordinator's is full."""
        for role in roles:
            fill = colours.edge if role == roles[0] else PAPER
            self.front.append(shapes.dot(self._lanes[role], y, fill, colours.edge))

    def _frame(self, frame: Frame) -> _Extent:
        colours = {"scope": _SCOPE, "rule": _RULE}.get(frame.kind, _CONTROL)
        outside, layer = self._ground, len(self.back)
        self.back.append("")  # the tint goes behind those of inner frames, but its size is known only after them
        if colours is not _CONTROL:
            self._ground = colours.fill
        over = self._over(frame.roles or self._lanes)
        tab = CELL * len(frame.kind) + 2 * _PAD
        cells = min(TITLE_WIDTH, max(LABEL_WIDTH, int((over.right - over.left - tab) / CELL)))
        labels = [wrap_all(section.lines, cells) for section in frame.sections]
        top, starts, extents = self.y + _PAD / 2, [], [over]
        self.y = top
        for section, label in zip(frame.sections, labels, strict=True):
            starts.append(self.y)
            self.y += LINE * max(len(label), len(starts) == 1) + _GAP + 4 * bool(label)
            extents += [self.draw(item) for item in section.items]
        bottom = self.y
        left, right = _union(extents)
        left -= _PAD
        right = max(right + _PAD, left + tab + max(map(text_width, labels)) + 2 * _PAD)
        if colours is not _CONTROL:
            self.back[layer] = shapes.box(left, top, right - left, bottom - top, colours.fill)
        self.front.append(shapes.box(left, top, right - left, bottom - top, "none", colours.edge))
        self.front.append(shapes.box(left, top, tab, LINE + _PAD, *colours))
        self.front.append(shapes.text([frame.kind], left + _PAD, top + 5, colour=colours.edge, bold=True))
        for start, label in zip(starts, labels, strict=True):
            if start != top:
                self.front.append(shapes.line(left, start, right, start, colours.edge, dashed=True))
            self.y = start + 5
            self._caption(label, left + _PAD + (tab if start == top else 0), colours.edge)
        if frame.kind == "scope":
            self._mark(frame.roles, top, colours)
        self._ground, self.y = outside, bottom + _GAP
        return _Extent(left, right)
