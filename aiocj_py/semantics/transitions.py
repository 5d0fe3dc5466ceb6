"""What the transition systems of choreographies and of networks have in common: states, steps and labels.

Two things differ from the paper. An interaction stores its value in the same step, and the calls that an expression
makes are part of the label of the step that evaluates it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple, TypeAlias

from aiocj_py.ir.expressions import Expression, Literal
from aiocj_py.ir.source import NOWHERE, Span
from aiocj_py.ir.system import System
from aiocj_py.semantics.stores import EMPTY, Stores
from aiocj_py.semantics.terms import Atom, Mark, Place, Term, Terms
from aiocj_py.semantics.updates import updates_of
from aiocj_py.semantics.world import World, spell


class State(NamedTuple):
    """`letters` are the sends of a network that have been posted and not yet taken."""

    term: Term
    store: int
    letters: tuple[Atom, ...] = ()

    @property
    def has_ended(self) -> bool:
        return self.term is None and not self.letters


OVER = State(None, -1)
"""The paper's 0: where termination leads, and a fault with no `try` around it too."""


class Event(NamedTuple):
    """What a step does, in the source's terms. Others see only `label`, which is empty for a silent step."""

    label: str
    text: str
    span: Span = NOWHERE
    use: str = ""
    auxiliary: bool = False
    fault: str | None = None  # the cause of one that ends the run
    shown: tuple[str, str] | None = None  # by whom, and what


class Step(NamedTuple):
    event: Event
    target: State


Redex: TypeAlias = tuple[Place, ...]
"""What a rule rewrites: one atom; or a send, or its letter, and then a receive."""

IN_FLIGHT = -1
"""The path of a letter is this, and then its position among the state's letters."""


class TransitionSystem(ABC):
    initial: State

    def __init__(self, system: System, world: World) -> None:
        assert system.program
        self.program = system.program
        self.world = world
        self.updates = updates_of(system)
        self.terms = Terms()
        self.stores = Stores()

    def start(self, term: Term) -> None:
        store = EMPTY
        if variable := self.program.program.input:
            store = self.stores.write(store, self.program.starter, variable.text, self.world.input)
        self.initial = State(term, store)

    def termination(self, state: State) -> Step:
        """The paper's √, by the rules End, One and Ext-Par-End: the one step of a state that has ended."""
        label = "the run ends"
        if variable := self.program.program.result:
            label += f" with {spell(self.stores.read(state.store, self.program.starter, variable.text))}"
        return Step(Event(label, label), OVER)

    def marks(self, redex: Redex, mark: Mark | None) -> list[Mark | None]:
        """What each atom of a step leaves with. A rendezvous carries its mark both ways."""
        return [mark] * len(redex)

    @abstractmethod
    def position(self, atom: Atom) -> tuple[int, ...]:
        """That of the mark, if this atom faults."""

    @abstractmethod
    def redexes(self, state: State, places: list[Place]) -> list[Redex]:
        """What can move, of the atoms that are ready."""

    @abstractmethod
    def steps(self, state: State, redex: Redex) -> list[Step]:
        """The rules of the paper's figure."""

    @abstractmethod
    def is_independent(self, redex: Redex) -> bool:
        """Whether it may be silent, and no other step can ever disable it, change its result or be changed by it."""


def carries_nothing(value: Expression, variable: str | None) -> bool:
    return isinstance(value, Literal) and variable is None
