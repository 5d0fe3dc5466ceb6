"""What the transition systems of choreographies and of networks have in common: states, labels and rules' parts.

Two things differ from the paper. An interaction stores its value in the same step, and the calls that an expression
makes are part of the label of the step that evaluates it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from aiocj_py.ir.choreography import ScopeProperty
from aiocj_py.ir.expressions import Expression, Literal
from aiocj_py.ir.source import NOWHERE, Span
from aiocj_py.ir.system import System
from aiocj_py.semantics.open_world import decisions
from aiocj_py.semantics.stores import EMPTY, Stores
from aiocj_py.semantics.terms import Place, Term, Terms
from aiocj_py.semantics.updates import Update, Use, updates_of
from aiocj_py.semantics.values import text
from aiocj_py.semantics.world import Datum, Reader, Unknown, World, spell


class State(NamedTuple):
    term: Term
    store: int


OVER = State(None, -1)
"""The paper's 0: where termination leads, and a fault in any role too."""


class Event(NamedTuple):
    """What a step does, in the source's terms. Others see only `label`, which is empty for a silent step."""

    label: str
    text: str
    span: Span = NOWHERE
    use: str = ""
    auxiliary: bool = False
    fault: str | None = None
    shown: tuple[str, str] | None = None  # by whom, and what


class Step(NamedTuple):
    event: Event
    target: State


TERMINATION = Step(Event("the run ends", "the run ends"), OVER)
"""The paper's √, by the rules End, One and Ext-Par-End: the one step of a state that has nothing left to run."""

Redex: TypeAlias = tuple[Place, ...]
"""What a rule rewrites: one atom, or a send and then a receive."""


class TransitionSystem(ABC):
    initial: State

    def __init__(self, system: System, world: World) -> None:
        self.world = world
        self.updates = updates_of(system)
        self.terms = Terms()
        self.stores = Stores()

    def start(self, term: Term) -> None:
        self.initial = State(term, EMPTY)

    def steps(self, state: State, redex: Redex) -> list[Step]:
        firing = Firing(self, state, redex)
        self.apply(firing)
        return firing.steps

    @abstractmethod
    def redexes(self, places: list[Place]) -> list[Redex]:
        """What can move, of the atoms that are ready."""

    @abstractmethod
    def apply(self, firing: Firing) -> None:
        """The rules of the paper's figure."""

    @abstractmethod
    def is_independent(self, redex: Redex) -> bool:
        """Whether it may be silent, and no other step can ever disable it, change its result or be changed by it."""


def carries_nothing(value: Expression, variable: str | None) -> bool:
    return isinstance(value, Literal) and variable is None


class Firing:
    """One application of the rules to a redex. A rule loops over the ways to meet its premise, and concludes each.

    A premise that faults concludes by itself, with a step that ends the run.
    """

    def __init__(self, system: TransitionSystem, state: State, redex: Redex) -> None:
        self.redex = redex
        self.steps: list[Step] = []
        self._system, self._state = system, state
        self._atom = redex[0].atom
        self._calls = ""

    # Premises

    def values(self, role: str, *expressions: Expression) -> Iterator[tuple[Datum, ...]]:
        for calls, data, fault in self._system.world.evaluate(expressions, role, self._reader(role)):
            self._calls = f"{role} calls {', '.join(calls)}" if calls else ""
            if fault:
                self._add(f"{role} faults: {fault}", OVER, fault=fault)
            else:
                yield data

    def decisions(self, role: str, guard: Expression) -> Iterator[bool]:
        for (datum,) in self.values(role, guard):
            yield from decisions(datum)

    def updates(
        self, coordinator: str, participants: Collection[str], properties: Sequence[ScopeProperty]
    ) -> Iterator[Update | None]:
        fitting = [update for update in self._system.updates if update.fits(participants)]
        for data in self.values(coordinator, *(each.value for each in properties)):
            named = {each.name: datum for each, datum in zip(properties, data, strict=True)}
            yield from self._system.world.choose(fitting, self._atom.use.depth, named, self._reader(coordinator))

    # Conclusions

    def assigns(self, role: str, variable: str | None, datum: Datum) -> None:
        what = f"sets {variable} to {spell(datum)}" if variable else "discards the result"
        self._add(f"{role} {what}", self._target([None], self._write(role, variable, datum)), silent=True)

    def shows(self, role: str, datum: Datum) -> None:
        line = spell(datum) if isinstance(datum, Unknown) else text(datum)
        what = line if isinstance(datum, Unknown) else spell(line)
        self._add(f"{role} shows {what}", self._target([None], self._state.store), shown=(role, line))

    def branches(self, role: str, decision: bool, rest: Term) -> None:
        what = f"{role} takes the {'then' if decision else 'else'} branch"
        self._add(what, self._target([rest], self._state.store), silent=True)

    def loops(self, role: str, decision: bool, rest: Term) -> None:
        what = f"{role} {'starts a turn of' if decision else 'leaves'} the loop"
        self._add(what, self._target([rest], self._state.store), silent=True)

    def communicates(
        self, operation: str, sender: str, datum: Datum, receiver: str, variable: str | None,
        rests: Sequence[Term], *, auxiliary: bool,
    ) -> None:  # fmt: skip
        value, target = "" if datum is None else f" {spell(datum)} ", f" {variable} " if variable else ""
        what = f"{operation}: {sender}({value}) -> {receiver}({target})"
        store = self._write(receiver, variable, datum)
        self._add(what, self._target(rests, store), silent=auxiliary, auxiliary=auxiliary)

    def keeps_scope(self, coordinator: str, rest: Term) -> None:
        self._add(f"{coordinator} enters a scope with no update", self._target([rest], self._state.store))

    def updates_scope(self, coordinator: str, update: Update, use: Use, rest: Term) -> None:
        store = self._state.store
        for role in update.projected.new_roles:
            store = self._system.stores.clear(store, use.instance(role))
        self._add(f"{coordinator} replaces a scope by {update.name}", self._target([rest], store))

    def _reader(self, role: str) -> Reader:
        return partial(self._system.stores.read, self._state.store, self._atom.use.instance(role))

    def _write(self, role: str, variable: str | None, datum: Datum) -> int:
        if variable is None:
            return self._state.store
        return self._system.stores.write(self._state.store, self._atom.use.instance(role), variable, datum)

    def _target(self, rests: Sequence[Term], store: int) -> State:
        changes = [(place.path, rest) for place, rest in zip(self.redex, rests, strict=True)]
        return State(self._system.terms.replace(self._state.term, changes), store)

    def _add(
        self, what: str, target: State, *, silent: bool = False, auxiliary: bool = False,
        fault: str | None = None, shown: tuple[str, str] | None = None,
    ) -> None:  # fmt: skip
        whole = f"{self._calls}; {what}" if self._calls else what
        label = self._calls if silent else whole
        event = Event(label, whole, self._atom.node.span, self._atom.use.name, auxiliary, fault, shown)
        self.steps.append(Step(event, target))
