"""A diagram as Mermaid text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from aiocj_py.diagram.labels import LABEL_WIDTH, TITLE_WIDTH, printable, width, wrap_all
from aiocj_py.diagram.model import Diagram, Entry, Frame, Item, Message, Note

LARGEST_TEXT = 50_000
"""What Mermaid draws unless its `maxTextSize` is raised."""

_LANE_WIDTH = 28
_NARROW_TITLE = 14

_KEYWORDS = re.compile(
    r"acc(descr|title)|activate|actor|alt|and|as|autonumber|box|break|create|critical|deactivate|destroy|details|else"
    r"|end|left|links?|loop|note|of|off|opt|option|over|par|par_over|participant|properties|rect|right"
    r"|sequencediagram|title|constructor|.*(style|classdef).*",
    re.IGNORECASE,
)

# Each of these means something to Mermaid inside a label, and is written as a numbered entity instead.
_SPECIAL = re.compile(
    r"""[#;&`ﬂ¶]            # entities, the end of a statement, and the marks with which Mermaid stands in for entities
      | <(?![ =])           # a tag
      | %(?=%) | (?<=%)%    # a comment or a directive
      | \$(?=\$)            # a formula
      | (?<=wrap):          # an order to wrap the label
    """,
    re.VERBOSE,
)

# Translucent, so that they suit a dark theme too.
_SCOPE_COLOUR = "rgba(56, 139, 253, 0.12)"
_RULE_COLOUR = "rgba(46, 160, 67, 0.15)"
_FAULT_COLOUR = "rgba(248, 81, 73, 0.15)"
_FRAMES = {"while": "loop", "for": "loop", "par": "par", "try": "critical"}


def to_mermaid(diagram: Diagram) -> str:
    writer = _Writer(diagram.roles)
    return "".join(f"{line}\n" for line in ("sequenceDiagram", *writer.participants(), *writer.items(diagram.items, 1)))


def _label(*texts: str, cells: int = LABEL_WIDTH) -> str:
    label = "<br/>".join(_SPECIAL.sub(_entity, line) for line in wrap_all(texts, cells))
    # After either word, Mermaid takes a colon and then an entity for a colour, and drops the entity's end.
    return label.replace(":", "#58;") if "style" in label or "classDef" in label else label


def _entity(match: re.Match[str]) -> str:
    return f"#{ord(match[0])};"


class _Writer:
    def __init__(self, roles: tuple[str, ...]) -> None:
        self._lanes = {role: lane for lane, role in enumerate(roles)}
        self._names = {role: role if _is_plain(role) else f"_{lane}" for role, lane in self._lanes.items()}

    def participants(self) -> Iterator[str]:
        for role, name in self._names.items():
            alias = "" if name == role else " as " + (re.sub(r"\W|ﬂ", _entity, printable(role)) or "?")
            yield f"  participant {name}{alias}"

    def items(self, items: Iterable[Item], depth: int) -> Iterator[str]:
        indent = "  " * min(depth, 20)
        for item in items:
            match item:
                case Message(sender, receiver, label):
                    yield f"{indent}{self._names[sender]}->>{self._names[receiver]}: {_label(label)}"
                case Note(role, lines, fault=True):
                    yield from self._tinted(_FAULT_COLOUR, (role,), lines, indent)
                case Note(role, lines):
                    yield indent + self._note((role,), *lines)
                case Entry(roles, lines, adapted):
                    yield from self._tinted(_RULE_COLOUR if adapted else _SCOPE_COLOUR, roles, lines, indent)
                case Frame():
                    yield from self._frame(item, depth, indent)

    def _tinted(self, colour: str, roles: tuple[str, ...], lines: tuple[str, ...], indent: str) -> Iterator[str]:
        yield f"{indent}rect {colour}"
        yield f"{indent}  {self._note(roles, *lines)}"
        yield f"{indent}end"

    def _frame(self, frame: Frame, depth: int, indent: str) -> Iterator[str]:
        first, *others = frame.sections
        note: list[str] = []
        if frame.kind in ("scope", "rule"):
            yield f"{indent}rect {_SCOPE_COLOUR if frame.kind == 'scope' else _RULE_COLOUR}"
            note = [f"{frame.kind} {first.lines[0]}", *first.lines[1:]]
        else:
            keyword = _FRAMES.get(frame.kind, "alt" if others else "opt")
            lines = [f"try {line}" for line in first.lines] if frame.kind == "try" else first.lines
            title = _label(*lines, cells=self._room(frame.roles))
            # Mermaid sizes a box by what it holds and never by its title, and it cannot size an empty one.
            if len(frame.roles) == 1 and sum(map(width, lines)) > _NARROW_TITLE:
                title, note = "", [f"{frame.kind} {line}" for line in first.lines]
            elif not first.items:
                note = ["skip"]
            yield f"{indent}{keyword} {title}".rstrip(" ")
        if note:
            yield f"{indent}  {self._note(frame.roles or tuple(self._lanes), *note)}"
        yield from self.items(first.items, depth + 1)
        for section in others:
            yield indent + {"par": "and", "try": f"option {_label(*section.lines)}"}.get(frame.kind, "else")
            yield from self.items(section.items, depth + 1)
        yield f"{indent}end"

    def _room(self, roles: tuple[str, ...]) -> int:
        """How many cells surely fit across the lanes of these roles. A note over one lane grows with its text."""
        lanes = [self._lanes[role] for role in roles]
        return min(TITLE_WIDTH, _LANE_WIDTH * (max(lanes) - min(lanes))) or LABEL_WIDTH

    def _note(self, roles: tuple[str, ...], *lines: str) -> str:
        ends = list(dict.fromkeys(pick(roles, key=self._lanes.__getitem__) for pick in (min, max)))
        if self._lanes[ends[-1]] - self._lanes[ends[0]] >= len(roles):  # it also covers a role that has no part in it
            lines += (f"among {', '.join(roles)}",)
        return f"Note over {','.join(self._names[role] for role in ends)}: {_label(*lines, cells=self._room(roles))}"


def _is_plain(role: str) -> bool:
    """Whether Mermaid can take the role's own name as an identifier."""
    return bool(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", role)) and not _KEYWORDS.fullmatch(role)
