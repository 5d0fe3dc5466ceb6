"""The premises and conclusions from which the rules of both transition systems are made."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from aiocj_py.ir.choreography import ScopeProperty
from aiocj_py.ir.expressions import Expression
from aiocj_py.semantics.open_world import decisions
from aiocj_py.semantics.paths import items, update
from aiocj_py.semantics.terms import Atom, Mark, Term, least
from aiocj_py.semantics.transitions import IN_FLIGHT, OVER, Event, Redex, State, Step, TransitionSystem
from aiocj_py.semantics.updates import Update, Use
from aiocj_py.semantics.values import Fault, fault_record, text, thrown
from aiocj_py.semantics.world import Datum, Reader, Unknown, spell


@dataclass(frozen=True, slots=True)
class Letter:
    """The progress of a send that has been posted. It is `announced` if its interaction has been seen already."""

    spelling: str = spell(None)
    datum: Datum = field(default=None, compare=False)
    announced: bool = False


class Firing:
    """One application of the rules to a redex. A rule loops over the ways to meet its premise, and concludes each.

    A premise that faults, or that a marked atom should meet, concludes by itself. The step then has no effect: its
    atoms give way to their `rests`, all with the mark, or the run ends if there is no `try` around the fault.
    """

    def __init__(self, system: TransitionSystem, state: State, redex: Redex) -> None:
        self.steps: list[Step] = []
        self.rests: Sequence[Term] = [None] * len(redex)
        self.posts = False
        """Whether the step leaves its atom behind as a letter, fault or no fault."""
        self.mark = least(place.atom.mark for place in redex)
        self._system, self._state, self._redex = system, state, redex
        self._atom = redex[0].atom
        self._calls, self._is_certain = "", True

    # Premises

    def values(self, role: str, *expressions: Expression) -> Iterator[tuple[Datum, ...]]:
        if self.mark:
            self._add(f"{role} skips a step", self._target(self.rests, mark=self.mark), silent=True, auxiliary=True)
            return
        outcomes = self._system.world.evaluate(expressions, role, self._reader(role), self._atom.site.tries > 0)
        for calls, data, fault in outcomes:
            self._calls = f"{role} calls {', '.join(calls)}" if calls else ""
            self._is_certain = len(outcomes) == 1 and not calls
            if fault:
                self._faults(role, fault)
            else:
                yield data

    def decisions(self, role: str, guard: Expression) -> Iterator[bool]:
        for (datum,) in self.values(role, guard):
            try:
                yield from decisions(datum)
            except Fault as fault:
                self._faults(role, fault)

    def updates(
        self, coordinator: str, participants: Collection[str], properties: Sequence[ScopeProperty]
    ) -> Iterator[Update | None]:
        fitting = [each for each in self._system.updates if each.fits(participants)]
        for data in self.values(coordinator, *(each.value for each in properties)):
            named = {each.name: datum for each, datum in zip(properties, data, strict=True)}
            try:
                yield from self._system.world.choose(fitting, self._use.depth, named, self._reader(coordinator))
            except Fault as fault:
                self._faults(coordinator, fault)

    # Whole rules, which are the same in both systems

    def assign(self, role: str, variable: str | None, path: Sequence[Expression], value: Expression) -> None:
        for *keys, datum in self.values(role, *path, value):
            if variable and path:
                data = [self._reader(role)(variable), datum, *keys]
                try:
                    datum = self._system.world.compute(lambda whole, part, *steps: update(whole, steps, part), data)
                except Fault as fault:
                    self._faults(role, fault)
                    continue
            what = f"sets {variable} to {spell(datum)}" if variable else "discards the result"
            self._add(f"{role} {what}", self._target([None], self._write(role, variable, datum)), silent=True)

    def show(self, role: str, value: Expression) -> None:
        for (datum,) in self.values(role, value):
            line = spell(datum) if isinstance(datum, Unknown) else text(datum)
            what = line if isinstance(datum, Unknown) else spell(line)
            self._add(f"{role} shows {what}", self._target([None]), shown=(role, line))

    def throw(self, role: str, value: Expression) -> None:
        for (datum,) in self.values(role, value):
            if isinstance(datum, Unknown):
                self._faults(role, Fault(spell(datum), "Thrown"), is_known=False)
            else:
                self._faults(role, thrown(datum))

    def iterate(self, role: str, variable: str | None, value: Expression, body: Term) -> None:
        """A `for` takes its list in one move. Its progress is then that list, and how many turns it has had."""
        terms, atom = self._system.terms, self._atom
        if not isinstance(atom.progress, tuple) or self.mark:
            for (datum,) in self.values(role, value):
                self._add(f"{role} takes a list", self._target([terms.variant(atom, (datum, spell(datum), 0))]), True)
            return
        whole, spelling, count = atom.progress
        is_unknown = isinstance(whole, Unknown)
        if is_unknown or count == len(items(whole)):
            self.loops(role, False, None)
        if is_unknown or count < len(items(whole)):
            item, count = (whole, 0) if is_unknown else (items(whole)[count], count + 1)
            rest = terms.then(body, terms.variant(atom, (whole, spelling, count)))
            self._add(
                f"{role} starts a turn of the loop", self._target([rest], self._write(role, variable, item)), True
            )

    def end_try(self, role: str, variable: str | None, handler: Term, otherwise: Term) -> None:
        """In the coordinator, once all of the body is done."""
        if self.mark and self.mark.depth > self._atom.site.tries:
            store = self._write(role, variable, self.mark.record)
            self._add(f"{role} catches: {self.mark.text}", self._target([handler], store))
            return
        for () in self.values(role):
            self._add(f"{role} ends a try with no fault", self._target([otherwise]), silent=True)

    # Conclusions

    def branches(self, role: str, decision: bool, rest: Term) -> None:
        self._add(f"{role} takes the {'then' if decision else 'else'} branch", self._target([rest]), silent=True)

    def loops(self, role: str, decision: bool, rest: Term) -> None:
        what = f"{role} {'starts a turn of' if decision else 'leaves'} the loop"
        self._add(what, self._target([rest]), silent=True)

    def leaves_try(self, role: str) -> None:
        mark = self.mark if self.mark and self.mark.depth <= self._atom.site.tries else None
        self._add(f"{role} leaves a try", self._target([None], mark=mark), silent=True, auxiliary=True)

    def communicates(
        self, operation: str, sender: str, datum: Datum, receiver: str, variable: str | None, *, auxiliary: bool
    ) -> None:
        """A rendezvous, or the taking of a letter."""
        what = _interaction(operation, sender, datum, receiver, variable)
        self._add(what, self._target(self.rests, self._write(receiver, variable, datum)), auxiliary, auxiliary)

    def sends(
        self, operation: str, sender: str, datum: Datum, receiver: str, variable: str | None, *, auxiliary: bool
    ) -> None:
        """The posting of a letter. Its interaction is seen when it is taken, or now if the value was not certain."""
        silent = auxiliary or self._is_certain
        target = self._target(self.rests, letter=Letter(spell(datum), datum, announced=not silent))
        self._add(_interaction(operation, sender, datum, receiver, variable), target, silent, silent)

    def keeps_scope(self, coordinator: str, rest: Term) -> None:
        self._add(f"{coordinator} enters a scope with no update", self._target([rest]))

    def updates_scope(self, coordinator: str, update: Update, use: Use, rest: Term) -> None:
        store = self._state.store
        for role in update.projected.new_roles:
            store = self._system.stores.clear(store, use.instance(role))
        self._add(f"{coordinator} replaces a scope by {update.name}", self._target([rest], store))

    def _faults(self, role: str, fault: Fault, is_known: bool = True) -> None:
        what, atom = f"{role} faults: {fault.cause}", self._atom
        if not atom.site.tries:
            self._add(what, OVER, fault=fault.cause)
            return
        record = self._system.world.record(fault_record(fault, role, atom.node.span.place), is_known)
        mark = Mark(atom.site.tries, self._system.position(atom), record, what)
        self._add(what, self._target(self.rests, mark=mark))

    @property
    def _use(self) -> Use:
        return self._atom.site.use

    def _reader(self, role: str) -> Reader:
        return partial(self._system.stores.read, self._state.store, self._use.instance(role))

    def _write(self, role: str, variable: str | None, datum: Datum) -> int:
        if variable is None:
            return self._state.store
        return self._system.stores.write(self._state.store, self._use.instance(role), variable, datum)

    def _target(
        self, rests: Sequence[Term], store: int | None = None, *, mark: Mark | None = None, letter: Letter | None = None
    ) -> State:
        terms, letters, changes = self._system.terms, list(self._state.letters), []
        for place, rest, own in zip(self._redex, rests, self._system.marks(self._redex, mark), strict=True):
            if place.path[:1] == (IN_FLIGHT,):
                del letters[place.path[1]]
            else:
                changes.append((place.path, terms.marked(rest, own)))
        if self.posts:
            letters.append(terms.variant(self._atom, letter or Letter(), mark))
            letters.sort(key=_sender)  # only the order of one sender's letters can matter
        store = self._state.store if store is None else store
        return State(terms.replace(self._state.term, changes), store, tuple(letters))

    def _add(
        self, what: str, target: State, silent: bool = False, auxiliary: bool = False,
        *, fault: str | None = None, shown: tuple[str, str] | None = None,
    ) -> None:  # fmt: skip
        whole = f"{self._calls}; {what}" if self._calls else what
        label = self._calls if silent else whole
        event = Event(label, whole, self._atom.node.span, self._use.name, auxiliary, fault, shown)
        self.steps.append(Step(event, target))


def _sender(letter: Atom) -> str:
    return letter.site.use.instance(letter.site.role)


def _interaction(operation: str, sender: str, datum: Datum, receiver: str, variable: str | None) -> str:
    value, target = "" if datum is None else f" {spell(datum)} ", f" {variable} " if variable else ""
    return f"{operation}: {sender}({value}) -> {receiver}({target})"
