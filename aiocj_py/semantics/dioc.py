"""The semantics of choreographies: the paper's figure "Annotated DIOC system semantics".

Its rules for `;`, `|` and 1 are in `terms`. Change-Updates needs no step, since any rule may apply at any entry.
"""

from __future__ import annotations

from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    If,
    Interaction,
    Parallel,
    Scope,
    Sequence,
    Show,
    Skip,
    While,
    roles,
)
from aiocj_py.ir.system import System
from aiocj_py.semantics.terms import Place, Term
from aiocj_py.semantics.transitions import Firing, Redex, TransitionSystem, carries_nothing
from aiocj_py.semantics.updates import Use
from aiocj_py.semantics.world import World


class ChoreographySystem(TransitionSystem):
    """Reads only the choreographies of `system`, which must hold a program, and never their projections."""

    def __init__(self, system: System, world: World) -> None:
        super().__init__(system, world)
        assert system.program
        self._known: dict[tuple[int, Use], Term] = {}
        self.start(self._term(system.program.program.body, Use()))

    def redexes(self, places: list[Place]) -> list[Redex]:
        return [(place,) for place in places]

    def apply(self, firing: Firing) -> None:
        atom = firing.redex[0].atom
        use = atom.use
        match step := atom.node:
            case Interaction(operation, sender, value, receiver, variable):  # Interaction
                for (datum,) in firing.values(sender, value):
                    firing.communicates(operation, sender, datum, receiver, variable, [None], auxiliary=step.added)

            case Assign(variable, role, value):  # Assign
                for (datum,) in firing.values(role, value):
                    firing.assigns(role, variable, datum)

            case Show(_, role, value):
                for (datum,) in firing.values(role, value):
                    firing.shows(role, datum)

            case If(guard, role, then, otherwise):  # If-then and If-else
                for holds in firing.decisions(role, guard):
                    firing.branches(role, holds, self._term(then if holds else otherwise, use))

            case While(guard, role, body):  # While-unfold and While-exit
                for holds in firing.decisions(role, guard):
                    firing.loops(role, holds, self.terms.then(self._term(body, use), atom) if holds else None)

            case Scope(role, body, properties):
                for update in firing.updates(role, roles(step), properties):
                    if update is None:  # NoUp
                        firing.keeps_scope(role, self._term(body, use))
                    else:  # Up
                        fresh = use.enter(step.index, update)
                        firing.updates_scope(role, update, fresh, self._term(update.projected.rule.body, fresh))

    def is_independent(self, redex: Redex) -> bool:
        step = redex[0].atom.node
        if isinstance(step, Interaction):
            return step.added and carries_nothing(step.value, step.variable)
        return isinstance(step, Assign | If) and not redex[0].contended

    def _term(self, step: Choreography, use: Use) -> Term:
        if (key := (id(step), use)) not in self._known:
            match step:
                case Skip():
                    self._known[key] = None
                case Sequence(steps):
                    self._known[key] = self.terms.sequence([self._term(part, use) for part in steps])
                case Parallel(branches):
                    self._known[key] = self.terms.parallel([self._term(part, use) for part in branches])
                case _:
                    self._known[key] = self.terms.atom(step, use, roles(step))
        return self._known[key]
