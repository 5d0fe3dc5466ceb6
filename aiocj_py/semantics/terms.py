"""What is left to run of a choreography or a network, and the structural rules that the two share.

A term is interned, so that two are equal only if they are one object and a search can hash states cheaply.
`None` is the paper's 1. It is removed as soon as it arises, which stands for the rules Seq-end and Par-end.

A branch that is past a fault has a mark, which its ready atoms hold. A fork copies it, and a join keeps the least.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from aiocj_py.ir.source import Node
from aiocj_py.semantics.updates import Use
from aiocj_py.semantics.world import Datum


class Mark(NamedTuple):
    """A fault. `depth` counts the `try` bodies around it, and `position` orders it among those of parallel branches."""

    depth: int
    position: tuple[int, ...]
    record: Datum
    text: str


def least(marks: Iterable[Mark | None]) -> Mark | None:
    """The one that holds where marks meet. Of equals, it is the first."""
    return min(filter(None, marks), key=lambda mark: (mark.depth, mark.position), default=None)


class Site(NamedTuple):
    """Where some code runs: in which use, inside how many `try` bodies and, in a network, in which role.

    `coordinator` is set in a rule's code if the scope that it replaces needs no receipt for its last message.
    """

    use: Use
    tries: int = 0
    role: str = ""
    coordinator: str = ""

    def in_try(self) -> Site:
        return self._replace(tries=self.tries + 1)


@dataclass(frozen=True, slots=True, eq=False)
class Atom:
    """A step other than a sequence or a parallel. `progress` is what it has done so far, if it takes several moves."""

    node: Node
    site: Site
    roles: int  # here and below, a set of bits: the roles that the term involves
    progress: Hashable = None
    mark: Mark | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Done:
    """A branch that has ended with a mark."""

    mark: Mark
    roles: int = 0


@dataclass(frozen=True, slots=True, eq=False)
class Then:
    first: Atom | Then | Both
    rest: Atom | Then | Both | Done
    roles: int


@dataclass(frozen=True, slots=True, eq=False)
class Both:
    branches: tuple[Atom | Then | Both | Done, ...]
    roles: int
    shared: int  # the roles of more than one branch


Term: TypeAlias = Atom | Then | Both | Done | None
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
        elif isinstance(part, Both):
            for position, branch in enumerate(part.branches):
                visit(branch, (*path, position), shared | part.shared)

    visit(term, (), 0)
    return places


class Terms:
    """Makes terms, each only once."""

    def __init__(self) -> None:
        self._bits: dict[str, int] = {}
        self._atoms: dict[tuple[int, Site, Hashable, Mark | None], Atom] = {}
        self._ends: dict[Mark, Done] = {}
        self._sequences: dict[tuple[Term, Term], Then] = {}
        self._parallels: dict[tuple[Term, ...], Both] = {}

    def bit(self, role: str) -> int:
        return self._bits.setdefault(role, 1 << len(self._bits))

    def atom(self, node: Node, site: Site, involved: Iterable[str]) -> Atom:
        """Nodes are told apart by identity, so a caller that makes one keeps it for the next time."""
        return self.variant(Atom(node, site, sum(self.bit(site.use.instance(name)) for name in involved)))

    def variant(self, atom: Atom, progress: Hashable = None, mark: Mark | None = None) -> Atom:
        if (found := self._atoms.get(key := (id(atom.node), atom.site, progress, mark))) is None:
            found = self._atoms[key] = Atom(atom.node, atom.site, atom.roles, progress, mark)
        return found

    def marked(self, term: Term, mark: Mark | None) -> Term:
        if mark is None:
            return term
        match term:
            case Atom():
                return self.variant(term, term.progress, least([term.mark, mark]))
            case Then():
                return self.then(self.marked(term.first, mark), term.rest)
            case Both():
                return self.parallel([self.marked(branch, mark) for branch in term.branches])
            case Done():
                mark = least([term.mark, mark]) or mark
        return self._ends.setdefault(mark, Done(mark))

    def then(self, first: Term, rest: Term) -> Term:
        if first is None or rest is None:
            return first or rest
        if isinstance(first, Done):
            return self.marked(rest, first.mark)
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
            if len(marks := [branch.mark for branch in branches if isinstance(branch, Done)]) == len(branches):
                return self.marked(None, least(marks))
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
