"""A verdict, in words."""

from __future__ import annotations

from collections.abc import Sequence

from aiocj_py.ir.source import NOWHERE
from aiocj_py.limits import MAX_REPLACEMENT_DEPTH
from aiocj_py.semantics.open_world import LONGEST_TEXT
from aiocj_py.semantics.transitions import Event
from aiocj_py.semantics.verifier.failures import Failure
from aiocj_py.semantics.verifier.verify import DEFAULT_MAX_STATES, Bound, Verdict

_MOST_STEPS = 60
_LONGEST_STEP = 160


def describe(verdict: Verdict, depth: int, max_states: int = DEFAULT_MAX_STATES) -> str:
    if verdict.failure:
        return "\n".join(_failure(verdict.failure))
    if verdict.bounds:
        deeper = "raise --depth to go further" if depth < MAX_REPLACEMENT_DEPTH else "the most that --depth allows"
        reasons = {
            Bound.STATES: f"it stopped at the bound on states, at most {max_states:,} for the choreography "
            "and as many for the roles (raise --max-states to go further)",
            Bound.DEPTH: f"it did not nest replacements more than {depth} deep ({deeper})",
            Bound.TEXT: f"it took texts of more than {LONGEST_TEXT:,} characters, and values as large, for unknown",
        }
        lines = [
            f"No failure found in {verdict.states:,} states, but the search was cut short:",
            *(f"  - {reasons[bound]}" for bound in verdict.bounds),
        ]
    else:
        lines = [
            f"Verified, in all {verdict.states:,} states: the roles behave as the choreography does",
            "(weak bisimilarity), with no deadlock, race, orphan message or cycle of auxiliary messages.",
        ]
    if verdict.faults:
        lines += ["", "Some runs of the choreography itself end in a fault:", *_steps(verdict.faults)]
    return "\n".join(lines)


def _failure(failure: Failure) -> list[str]:
    # Auxiliary messages have no line of their own in the source.
    run = [event for event in failure.run if not event.auxiliary]
    opening = ["A shortest run:", *_steps(run, numbered=True)] if run else ["Let the roles start."]
    return [f"Failed: {failure.breach.value}.", "", *opening, "", failure.remark, *_steps(failure.steps)]


def _steps(events: Sequence[Event], *, numbered: bool = False) -> list[str]:
    places = ["" if event.span is NOWHERE else event.span.place for event in events]
    width, digits = max(map(len, places), default=0), len(str(len(events)))
    lines = []
    for number, (event, place) in enumerate(zip(events, places, strict=True), 1):
        text = event.text if len(event.text) <= _LONGEST_STEP else event.text[: _LONGEST_STEP - 3] + "..."
        lines.append((f"  {number:>{digits}}. " if numbered else "  ") + f"{place:<{width}}  {text}")
    if len(lines) > _MOST_STEPS:
        kept = _MOST_STEPS // 2
        lines[kept:-kept] = [f"  ... {len(lines) - 2 * kept:,} more ..."]
    return lines
