"""The semantics of choreographies: the paper's figure "Annotated DIOC system semantics", with data and faults.

Its rules for `;`, `|` and 1 are in `terms`. Change-Updates needs no step, since any rule may apply at any entry.
After a fault, each step that follows it in its `try` is skipped whole, whatever its roles.
"""

from __future__ import annotations

from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    For,
    If,
    Interaction,
    Parallel,
    Scope,
    Sequence,
    Show,
    Skip,
    Throw,
    Try,
    While,
    roles,
)
from aiocj_py.ir.system import System
from aiocj_py.semantics.firing import Firing
from aiocj_py.semantics.terms import Atom, Place, Site, Term
from aiocj_py.semantics.transitions import Redex, State, Step, TransitionSystem, carries_nothing
from aiocj_py.semantics.updates import Use
from aiocj_py.semantics.world import World


class ChoreographySystem(TransitionSystem):
    """Reads only the choreographies of `system`, which must hold a program, and never their projections."""

    def __init__(self, system: System, world: World) -> None:
        super().__init__(system, world)
        self._known: dict[tuple[int, Site], Term] = {}
        self.start(self._term(self.program.program.body, Site(Use())))

    def redexes(self, state: State, places: list[Place]) -> list[Redex]:
        return [(place,) for place in places]

    def steps(self, state: State, redex: Redex) -> list[Step]:
        firing, atom = Firing(self, state, redex), redex[0].atom
        site = atom.site
        match step := atom.node:
            case Interaction(operation, sender, value, receiver, variable):  # Interaction
                for (datum,) in firing.values(sender, value):
                    firing.communicates(operation, sender, datum, receiver, variable, auxiliary=step.added)

            case Assign(variable, role, value):  # Assign
                firing.assign(role, variable, step.path, value)

            case Show(_, role, value):
                firing.show(role, value)

            case Throw(role, value):
                firing.throw(role, value)

            case If(guard, role, then, otherwise):  # If-then and If-else
                for holds in firing.decisions(role, guard):
                    firing.branches(role, holds, self._term(then if holds else otherwise, site))

            case While(guard, role, body):  # While-unfold and While-exit
                for holds in firing.decisions(role, guard):
                    firing.loops(role, holds, self.terms.then(self._term(body, site), atom) if holds else None)

            case For(variable, value, role, body):
                firing.iterate(role, variable, value, self._term(body, site))

            case Try(role, _, variable, handler):  # the atom stands after the body
                firing.end_try(role, variable, self._term(handler, site), None)

            case Scope(role, body, properties):
                for update in firing.updates(role, roles(step), properties):
                    if update is None:  # NoUp
                        firing.keeps_scope(role, self._term(body, site))
                    else:  # Up
                        fresh = site.use.enter(step.index, update)
                        replacement = self._term(update.projected.rule.body, site._replace(use=fresh))
                        firing.updates_scope(role, update, fresh, replacement)
        return firing.steps

    def is_independent(self, redex: Redex) -> bool:
        ((atom, _, contended),) = redex
        if atom.mark or isinstance(step := atom.node, Try):
            return True
        if isinstance(step, Interaction):
            return step.added and carries_nothing(step.value, step.variable)
        return isinstance(step, Assign | If) and not contended

    def position(self, atom: Atom) -> tuple[int, ...]:
        """All are alike, so a join keeps the fault of its leftmost branch."""
        return ()

    def _term(self, step: Choreography, site: Site) -> Term:
        if (key := (id(step), site)) not in self._known:
            match step:
                case Skip():
                    self._known[key] = None
                case Sequence(steps):
                    self._known[key] = self.terms.sequence([self._term(part, site) for part in steps])
                case Parallel(branches):
                    self._known[key] = self.terms.parallel([self._term(part, site) for part in branches])
                case Try(_, body):
                    end = self.terms.atom(step, site, roles(step))
                    self._known[key] = self.terms.then(self._term(body, site.in_try()), end)
                case _:
                    self._known[key] = self.terms.atom(step, site, roles(step))
        return self._known[key]
