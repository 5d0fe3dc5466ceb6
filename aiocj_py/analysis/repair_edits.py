"""Repair as edits to the source, which keep its comments and layout, and the error that offers them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from aiocj_py.analysis.connectedness import Connectedness, Gap
from aiocj_py.analysis.repair import Addition, bridge, plan_repair
from aiocj_py.diagnostics import Code, Diagnostic, Edit, Fix, Label, apply_edits
from aiocj_py.diagnostics.wording import count, listing, other_case, quote
from aiocj_py.ir.choreography import Choreography, If, Module, Parallel, Scope, While, walk
from aiocj_py.ir.choreography_printer import print_head
from aiocj_py.ir.source import Span

_COMMENT = "added to keep the steps in order"
_BLANK = re.compile(r"[^\S\n]*")
_CLOSER = re.compile(r"[\s;]*}")
_PLAIN_COMMENT = re.compile(r"""\s*//((?!\*/)[^"'])*""")  # it cannot be the end of a string or of another comment


def repair_text(module: Module) -> str:
    """The module's source, with the interactions that repair adds written into it. It must not be repaired yet."""
    return apply_edits(module.source, repair_edits(module))


def repair_edits(module: Module) -> tuple[Edit, ...]:
    edits = [edit for unit in module.units for edit in _edits(plan_repair(unit.body), _branches(unit.body))]
    return tuple(sorted(edits, key=lambda edit: edit.span.start))


def check_connectedness(module: Module) -> Iterator[Diagnostic]:
    """An error for each gap, with the edits that connect that gap alone."""
    for unit in module.units:
        analysis = Connectedness(unit.body)
        if gaps := list(analysis.gaps()):
            branches = _branches(unit.body)
            for gap in gaps:
                yield _unconnected(gap, analysis, branches)


def _unconnected(gap: Gap, analysis: Connectedness, branches: set[int]) -> Diagnostic:
    last, first = analysis.ends(gap.preceding).last[gap.last], analysis.ends(gap.following).first[gap.first]
    additions = bridge(gap, analysis)
    starters = listing(dict.fromkeys(gap.first))
    kind = {While: "loop", Scope: "scope", If: "conditional"}.get(type(last), "step")
    finishers = listing(dict.fromkeys(gap.last))
    if isinstance(last, While | Scope) and gap.last[0] != gap.last[1]:
        ending = f"it ends with a message between {finishers} alone"
    else:
        ending = f"its end is seen only by {finishers}"
    offers = listing(
        f"`{'; '.join(print_head(addition.interaction) for addition in group)}` {where}"
        for where, group in groupby(additions, key=lambda addition: _where(addition, first))
    )
    hint = f"add {offers}; or let `--repair` add what is missing"
    for role in gap.first:
        if twin := other_case(role, gap.last):
            hint = f"{quote(role)} and {quote(twin)} are two roles, since capitals count; if that is meant, {hint}"
            break
    return Diagnostic(
        Code.UNCONNECTED,
        first.span,
        f"{starters} cannot know that the {kind} on line {last.span.line} is over, so this step could overtake it",
        hint,
        (Label(last.span, f"this {kind} must end first, but {ending}"),),
        Fix(f"Add {count(len(additions), 'interaction')} to connect the sequence", _edits(additions, branches)),
    )


def _where(addition: Addition, blamed: Choreography) -> str:
    if addition.anchor is blamed:
        return "before this step"
    what = "the parallel steps" if isinstance(addition.anchor, Parallel) else "the step"
    span = addition.anchor.span
    return f"{'after' if addition.after else 'before'} {what} at {span.line}:{span.column}"


@dataclass
class _Surroundings:
    """What is added around one step."""

    anchor: Choreography
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)


def _branches(body: Choreography) -> set[int]:
    return {id(branch) for step in walk(body) if isinstance(step, Parallel) for branch in step.branches}


def _edits(additions: Iterable[Addition], branches: set[int]) -> tuple[Edit, ...]:
    by_anchor: dict[int, _Surroundings] = {}
    for addition in additions:
        around = by_anchor.setdefault(id(addition.anchor), _Surroundings(addition.anchor))
        (around.after if addition.after else around.before).append(print_head(addition.interaction))
    if not by_anchor:
        return ()
    texts: dict[int, str] = defaultdict(str)
    # From the outside in, since a parallel and its first or last branch can start or end at the same place.
    for around in sorted(by_anchor.values(), key=lambda each: (each.anchor.span.start, -each.anchor.span.end)):
        span = around.anchor.span
        start, opening, closing = _texts(around, is_branch=id(around.anchor) in branches)
        texts[start] += opening
        texts[span.end] = closing + texts[span.end]
    return tuple(Edit(Span(span.source, offset, offset), text) for offset, text in sorted(texts.items()) if text)


def _texts(around: _Surroundings, *, is_branch: bool) -> tuple[int, str, str]:
    """Where the opening text goes, that text, and the text for the end of the step."""
    anchor, span = around.anchor, around.anchor.span
    text = span.source.text
    indent = _indent(span)
    # `;` and `|` nest to the right, so a step that gains a neighbour needs braces to remain one branch,
    # and a parallel needs them for something to follow it.
    needs_braces = is_branch and not (_CLOSER.match(text, span.end) and _follows_brace(span))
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
