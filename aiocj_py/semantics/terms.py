"""What is left to run of a choreography or a network, and the structural rules that the two share.

A term is interned, so that two are equal only if they are one object and a search can hash states cheaply.
`None` is the paper's 1. It is removed as soon as it arises, which stands for the rules Seq-end and Par-end.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from aiocj_py.ir.source import Node
from aiocj_py.semantics.updates import Use


@dataclass(frozen=True, slots=True, eq=False)
class Atom:
    """A step other than a sequence or a parallel. In a network, `role` names the role that holds it."""

    node: Node
    use: Use
    role: str
    roles: int  # here and below, a set of bits: the roles that the term involves


@dataclass(frozen=True, slots=True, eq=False)
class Then:
    first: Atom | Then | Both
    rest: Atom | Then | Both
    roles: int


@dataclass(frozen=True, slots=True, eq=False)
class Both:
    branches: tuple[Atom | Then | Both, ...]
    roles: int
    shared: int  # the roles of more than one branch


Term: TypeAlias = Atom | Then | Both | None
Path: TypeAlias = tuple[int, ...]


class Place(NamedTuple):
    """An atom that nothing precedes. It is `contended` if a branch in parallel with it involves one of its roles."""

    atom: Atom
    path: Path  # the branch taken at each parallel
    contended: bool


def ready(term: Term) -> list[Place]:
    """Rules Sequence, Parallel and Ext-Parallel: the first of a sequence may move, and any branch of a parallel."""
    places: list[Place] = []

    def visit(part: Term, path: Path, shared: int) -> None:
        while isinstance(part, Then):
            part = part.first
        if isinstance(part, Atom):
            places.append(Place(part, path, part.roles & shared != 0))
        elif part is not None:
            for position, branch in enumerate(part.branches):
                visit(branch, (*path, position), shared | part.shared)

    visit(term, (), 0)
    return places


class Terms:
    """Makes terms, each only once."""

    def __init__(self) -> None:
        self._bits: dict[str, int] = {}
        self._sequences: dict[tuple[Term, Term], Then] = {}
        self._parallels: dict[tuple[Term, ...], Both] = {}

    def bit(self, role: str) -> int:
        return self._bits.setdefault(role, 1 << len(self._bits))

    def atom(self, node: Node, use: Use, involved: Iterable[str], role: str = "") -> Atom:
        """A new atom. The caller keeps it for the next time that it needs this one."""
        return Atom(node, use, role, sum(self.bit(use.instance(name)) for name in involved))

    def then(self, first: Term, rest: Term) -> Term:
        if first is None or rest is None:
            return first or rest
        if (found := self._sequences.get((first, rest))) is None:
            found = self._sequences[first, rest] = Then(first, rest, first.roles | rest.roles)
        return found

    def sequence(self, steps: Sequence[Term]) -> Term:
        rest: Term = None
        for step in reversed(steps):
            rest = self.then(step, rest)
        return rest

    def parallel(self, terms: Iterable[Term]) -> Term:
        branches = tuple(filter(None, terms))
        if len(branches) < 2:
            return branches[0] if branches else None
        if (found := self._parallels.get(branches)) is None:
            roles = shared = 0
            for branch in branches:
                shared |= roles & branch.roles
                roles |= branch.roles
            found = self._parallels[branches] = Both(branches, roles, shared)
        return found

    def replace(self, term: Term, changes: Sequence[tuple[Path, Term]], depth: int = 0) -> Term:
        """The term with the ready atom at each path replaced."""
        if isinstance(term, Then):
            return self.then(self.replace(term.first, changes, depth), term.rest)
        if not isinstance(term, Both):
            return changes[0][1]
        branches: list[Term] = list(term.branches)
        for position in {path[depth] for path, _ in changes}:
            inside = [change for change in changes if change[0][depth] == position]
            branches[position] = self.replace(branches[position], inside, depth + 1)
        return self.parallel(branches)
