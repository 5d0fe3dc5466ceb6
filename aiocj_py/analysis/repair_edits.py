"""Repair as edits to the source, which keep its comments and layout."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from aiocj_py.analysis.connectedness import Connectedness, Gap
from aiocj_py.analysis.repair import Addition, bridge, with_additions
from aiocj_py.diagnostics import Edit, apply_edits
from aiocj_py.ir.choreography import Choreography, If, Module, Parallel, Sequence, Skip, children, walk
from aiocj_py.ir.choreography_printer import print_choreography, print_head
from aiocj_py.ir.source import Span

_COMMENT = "added to keep the steps in order"
_BLANK = re.compile(r"[^\S\n]*")
_CLOSER = re.compile(r"[\s;]*}")
_PLAIN_COMMENT = re.compile(r"""\s*//((?!\*/)[^"'])*""")  # it cannot be the end of a string or of another comment


def repair_text(module: Module) -> str:
    """The module's source, with the interactions that repair adds written into it. It must not be repaired yet."""
    return apply_edits(module.source, repair_edits(module))


def repair_edits(module: Module) -> tuple[Edit, ...]:
    """A gap inside a procedure is mended in its declaration, which does for every use."""
    edits: list[Edit] = []
    for holder in (*module.units, *module.procedures):
        body = WrittenBody(holder.body)
        edits += body.edits(each for gap in filter(is_written_here, body.gaps) for each in bridge(gap, body.analysis))
    return _in_order(edits)


def is_written_here(gap: Gap) -> bool:
    """Whether the `;` is in the body's own text, and not in that of a procedure which it uses."""
    return gap.preceding.span.outermost is not gap.following.span.outermost


@dataclass
class _Surroundings:
    """What is added around one step."""

    anchor: Choreography
    is_branch: bool
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)


@dataclass
class _Expansion:
    """The steps that one use stands for. They may have merged into the sequence or the parallel around the use."""

    parent: Choreography | None
    steps: list[Choreography] = field(default_factory=list)

    @property
    def whole(self) -> Choreography:
        if len(self.steps) == 1:
            return self.steps[0]
        return Parallel(tuple(self.steps)) if isinstance(self.parent, Parallel) else Sequence(tuple(self.steps))

    def is_at_edge(self, addition: Addition) -> bool:
        """Whether a message for a gap outside the use can stand beside the use."""
        whole = self.whole
        return any(step is addition.anchor for step in (whole.steps if isinstance(whole, Sequence) else (whole,)))


class WrittenBody:
    """The body of a program, a rule or a procedure, and the way from additions to edits of its text."""

    def __init__(self, body: Choreography) -> None:
        self.body = body
        self.analysis = Connectedness(body)
        self.gaps = list(self.analysis.gaps())

    def edits(self, additions: Iterable[Addition]) -> tuple[Edit, ...]:
        """A use that needs a message inside it, such as in one of its parallel branches, is written out."""
        by_place: dict[int, list[Addition]] = defaultdict(list)
        for addition in additions:
            span = addition.anchor.span
            by_place[id(span.outermost if span.use else addition.anchor)].append(addition)
        edits: list[Edit] = []
        surroundings: list[_Surroundings] = []
        for place, group in by_place.items():
            anchor = group[0].anchor
            if not anchor.span.use:
                around = _Surroundings(anchor, id(anchor) in self._branches)
            elif all(map((expansion := self._expansions[place]).is_at_edge, group)):
                around = _Surroundings(Skip(span=anchor.span.outermost), isinstance(expansion.parent, Parallel))
            else:
                edits.append(self._written_out(anchor.span.outermost, group))
                continue
            for addition in group:
                (around.after if addition.after else around.before).append(print_head(addition.interaction))
            surroundings.append(around)
        return _in_order([*edits, *_insertions(surroundings)])

    def _written_out(self, use: Span, additions: list[Addition]) -> Edit:
        inner = [gap for gap in self.gaps if gap.preceding.span.outermost is use is gap.following.span.outermost]
        additions = [*(addition for gap in inner for addition in bridge(gap, self.analysis)), *additions]
        lines = print_choreography(with_additions(self._expansions[id(use)].whole, additions)).split("\n")
        name = re.split(r"[\s(/]", use.text)[0]
        lines = [f"{{ // {name}, written out to keep the steps in order", *(f"  {line}" for line in lines), "}"]
        return Edit(use, f"\n{_indent(use) or ''}".join(lines))

    @cached_property
    def _branches(self) -> set[int]:
        """The steps that need braces to gain a neighbour: parallel branches, and the `if` of an `else if`."""
        found: set[int] = set()
        for step in walk(self.body):
            if isinstance(step, Parallel):
                found.update(map(id, step.branches))
            elif isinstance(step, If) and step.otherwise.span.end == step.span.end:
                found.add(id(step.otherwise))
        return found

    @cached_property
    def _expansions(self) -> dict[int, _Expansion]:
        found: dict[int, _Expansion] = {}
        pending: list[tuple[Choreography | None, Choreography]] = [(None, self.body)]
        while pending:
            parent, step = pending.pop()
            if step.span.use:
                found.setdefault(id(step.span.outermost), _Expansion(parent)).steps.append(step)
            else:
                pending += [(step, child) for child in reversed(children(step))]
        return found


def _in_order(edits: list[Edit]) -> tuple[Edit, ...]:
    return tuple(sorted(edits, key=lambda edit: (edit.span.start, edit.span.end)))


def _insertions(surroundings: list[_Surroundings]) -> list[Edit]:
    texts: dict[int, str] = defaultdict(str)
    # From the outside in, since a parallel and its first or last branch can start or end at the same place.
    for around in sorted(surroundings, key=lambda each: (each.anchor.span.start, -each.anchor.span.end)):
        span = around.anchor.span
        start, opening, closing = _texts(around)
        texts[start] += opening
        texts[span.end] = closing + texts[span.end]
    return [Edit(Span(span.source, offset, offset), text) for offset, text in texts.items() if text]


def _texts(around: _Surroundings) -> tuple[int, str, str]:
    """Where the opening text goes, that text, and the text for the end of the step."""
    anchor, span = around.anchor, around.anchor.span
    text = span.source.text
    indent = _indent(span)
    # `;` and `|` nest to the right, so a step that gains a neighbour needs braces to remain one branch,
    # and a parallel needs them for something to follow it.
    needs_braces = around.is_branch and not (_CLOSER.match(text, span.end) and _follows_brace(span))
    bare_parallel = bool(around.after) and isinstance(anchor, Parallel) and not anchor.braced

    start = span.start
    if indent is None or needs_braces:
        opening = "".join(f"{message} /* {_COMMENT} */; " for message in around.before)
    else:
        opening = "".join(f"{message}; // {_COMMENT}\n{indent}" for message in around.before)
        if not bare_parallel:
            start = _above_comments(span)
    if indent is not None and not needs_braces and text.startswith("\n", _blank_end(text, span.end)):
        closing = "".join(f";\n{indent}{message} /* {_COMMENT} */" for message in around.after)
    else:
        closing = "".join(f"; {message} /* {_COMMENT} */" for message in around.after)
    if bare_parallel:
        opening, closing = opening + "{ ", " }" + closing
    if needs_braces:
        opening, closing = "{ " + opening, closing + " }"
    return start, opening, closing


def _indent(span: Span) -> str | None:
    """What stands before the step on its line, if that is only space."""
    line_start = span.source.line_starts[span.line - 1]
    return span.source.text[line_start : span.start] if _blank_end(span.source.text, line_start) == span.start else None


def _above_comments(span: Span) -> int:
    """The start of the step, or of the comment lines above it, which belong with it."""
    source, line = span.source, span.line
    while line > 1 and _PLAIN_COMMENT.fullmatch(source.line_text(line - 1)):
        line -= 1
    return _blank_end(source.text, source.line_starts[line - 1])


def _follows_brace(span: Span) -> bool:
    offset = span.start - 1
    while span.source.text[offset].isspace():
        offset -= 1
    return span.source.text[offset] == "{"


def _blank_end(text: str, offset: int) -> int:
    blank = _BLANK.match(text, offset)
    return blank.end() if blank else offset
