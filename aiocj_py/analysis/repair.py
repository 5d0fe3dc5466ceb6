"""Repair: connecting a sequence with empty interactions, without changing what it means.

Where one message shares a role with every last action before a `;` and every first action after it, that message
is added. Otherwise a hub is chosen: each last action is made to end at the hub, and each first one to start from
it, by messages inside the branches that need one, so that parallel branches stay parallel.

Only roles of the two steps are used, so no scope, loop or rule gains a role. A message goes only next to a step
that is not empty, so it changes only the end of that step which faces the gap. Gaps are therefore independent.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from aiocj_py.analysis.annotation import annotate
from aiocj_py.analysis.connectedness import Connectedness, Gap, Pair
from aiocj_py.ir.choreography import (
    Choreography,
    Interaction,
    Module,
    Sequence,
    Try,
    children,
    map_bodies,
    map_children,
    sequence,
)
from aiocj_py.ir.expressions import Literal

OPERATION = "sync"
_HUBS_TRIED = 4


@dataclass(frozen=True, slots=True)
class Addition:
    """A message to add straight before or after `anchor`, which is never a sequence."""

    anchor: Choreography
    after: bool
    sender: str
    receiver: str

    @property
    def interaction(self) -> Interaction:
        return Interaction(
            OPERATION, self.sender, Literal(None), self.receiver, None, added=True, span=self.anchor.span
        )


def repair_module(module: Module) -> Module:
    return map_bodies(module, repair)


def repair(body: Choreography) -> Choreography:
    """Connect an annotated choreography. The result is annotated too."""
    additions = plan_repair(body)
    return annotate(with_additions(body, additions)) if additions else body


def with_additions(body: Choreography, additions: Iterable[Addition]) -> Choreography:
    around: dict[tuple[int, bool], list[Choreography]] = defaultdict(list)
    for addition in additions:
        around[id(addition.anchor), addition.after].append(addition.interaction)

    def visit(step: Choreography) -> Choreography:
        steps = [*around.get((id(step), False), ()), map_children(step, visit), *around.get((id(step), True), ())]
        return sequence(steps, step.span) if len(steps) > 1 else steps[0]

    return visit(body)


def plan_repair(body: Choreography) -> list[Addition]:
    analysis = Connectedness(body)
    return [addition for gap in analysis.gaps() for addition in bridge(gap, analysis)]


def bridge(gap: Gap, analysis: Connectedness) -> list[Addition]:
    """The messages that connect one gap, in the order in which they happen."""
    pairs = [*analysis.ends(gap.following).first, *analysis.ends(gap.preceding).last]
    # A message that meets every action meets these two, which have no role in common.
    for sender in reversed(gap.last):
        for receiver in gap.first:
            if all(sender in pair or receiver in pair for pair in pairs):
                return [Addition(gap.following, False, sender, receiver)]
    busiest = Counter(role for pair in pairs for role in dict.fromkeys(pair)).most_common(_HUBS_TRIED)
    plans = [_through(hub, gap, analysis) for hub, _ in busiest]
    closing, opening = min(plans, key=lambda plan: (len(plan[0]) + len(plan[1]), all(plan)))  # then, the fewest hops
    return closing + opening


def _through(hub: str, gap: Gap, analysis: Connectedness) -> tuple[list[Addition], list[Addition]]:
    """The messages to the hub, and those from it."""

    def reach(step: Choreography, after: bool) -> list[Addition]:
        """Make the hub part of each last action of the step, or of each first one."""
        ends = analysis.ends(step)
        apart = [pair for pair in (ends.last if after else ends.first) if hub not in pair]
        if not apart:
            return []
        if isinstance(step, Sequence):
            return reach(analysis.nonempty(step.steps)[-1 if after else 0], after)
        if role := _common_role(apart, after):
            return [Addition(step, True, role, hub) if after else Addition(step, False, hub, role)]
        if isinstance(step, Try):
            return reach(step.handler if after else step.body, after)
        # A parallel, or the end of a conditional: all of a loop's or a scope's actions hold its decider. An empty
        # branch needs nothing, since the hub is in the other one and so is told which was taken.
        return [addition for part in children(step) for addition in reach(part, after)]

    closing = [
        Addition(gap.following, False, addition.sender, addition.receiver)
        if addition.anchor is gap.preceding
        else addition
        for addition in reach(gap.preceding, after=True)
    ]
    return closing, reach(gap.following, after=False)


def _common_role(pairs: list[Pair], prefer_receiver: bool) -> str | None:
    candidates: Iterable[str] = reversed(pairs[0]) if prefer_receiver else pairs[0]
    return next((role for role in candidates if all(role in pair for pair in pairs)), None)
