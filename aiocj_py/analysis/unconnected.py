"""The error for a sequence that is not connected, with the edits that connect it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from aiocj_py.analysis.connectedness import Gap
from aiocj_py.analysis.procedures import unused_procedures
from aiocj_py.analysis.repair import Addition, bridge
from aiocj_py.analysis.repair_edits import WrittenBody, is_written_here
from aiocj_py.diagnostics import Code, Diagnostic, Fix, Label
from aiocj_py.diagnostics.wording import count, listing, other_case, quote
from aiocj_py.ir.choreography import Choreography, For, If, Module, Parallel, Scope, Try, While
from aiocj_py.ir.choreography_printer import print_head
from aiocj_py.ir.source import Span

_KINDS = {While: "loop", For: "loop", Scope: "scope", If: "conditional", Try: "`try`"}


def check_connectedness(module: Module) -> Iterator[Diagnostic]:
    """An error for each gap. One inside a procedure is worded as its declaration is, since it is mended there."""
    declared: dict[tuple[int, int], Diagnostic] = {}
    for procedure in module.procedures:
        body = WrittenBody(procedure.body)
        declared |= {_place(gap): _unconnected(gap, body) for gap in body.gaps if is_written_here(gap)}
    for holder in (*module.units, *unused_procedures(module)):
        body = WrittenBody(holder.body)
        for gap in body.gaps:
            if is_written_here(gap):
                yield _unconnected(gap, body)
            elif known := declared.pop(_place(gap), None):
                last, first = _steps(gap, body)
                yield replace(known, span=first.span, labels=(replace(known.labels[0], span=last.span),))


def _place(gap: Gap) -> tuple[int, int]:
    """Where the two steps stand in the one body whose text holds both."""
    ways = zip(_way(gap.preceding.span), _way(gap.following.span), strict=False)
    return next((one.start, other.start) for one, other in ways if one is not other)


def _way(span: Span) -> list[Span]:
    return [*_way(span.use), span] if span.use else [span]


def _steps(gap: Gap, body: WrittenBody) -> tuple[Choreography, Choreography]:
    return body.analysis.ends(gap.preceding).last[gap.last], body.analysis.ends(gap.following).first[gap.first]


def _unconnected(gap: Gap, body: WrittenBody) -> Diagnostic:
    last, first = _steps(gap, body)
    additions = bridge(gap, body.analysis)
    starters = listing(dict.fromkeys(gap.first))
    kind = _KINDS.get(type(last), "step")
    line = last.span.outermost.line
    finishers = listing(dict.fromkeys(gap.last))
    if isinstance(last, While | For | Scope) and gap.last[0] != gap.last[1]:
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
        f"{starters} cannot know that the {kind} on line {line} is over, so this step could overtake it",
        hint,
        (Label(last.span, f"this {kind} must end first, but {ending}"),),
        Fix(f"Add {count(len(additions), 'interaction')} to connect the sequence", body.edits(additions)),
    )


def _where(addition: Addition, blamed: Choreography) -> str:
    if addition.anchor is blamed:
        return "before this step"
    what = "the parallel steps" if isinstance(addition.anchor, Parallel) else "the step"
    span = addition.anchor.span
    copy = " in a copy of that body" if span.use else ""
    return f"{'after' if addition.after else 'before'} {what} at {span.line}:{span.column}{copy}"
