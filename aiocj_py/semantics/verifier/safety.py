"""Freedom from deadlocks, races, orphan messages and auxiliary cycles, which concern the network alone."""

from __future__ import annotations

from aiocj_py.ir.processes import FollowIf, FollowWhile, JoinScope, Receive, Send
from aiocj_py.semantics.terms import Atom, Path, ready
from aiocj_py.semantics.transitions import Event, State
from aiocj_py.semantics.unfolding import SendUpdate
from aiocj_py.semantics.verifier.failures import Breach, Failure
from aiocj_py.semantics.verifier.space import Edge, Space


class Survey:
    """A breadth-first search of the network, so that the first failure has a shortest run."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self._parents: dict[int, tuple[int, Event] | None] = {0: None}
        self._auxiliary: dict[int, list[Edge]] = {}
        self.faults: dict[tuple[str, str], Event] = {}

    def find_failure(self) -> Failure | None:
        queue = [0]
        for number in queue:
            if (edges := self._space.edges(number)) is None:
                break
            state = self._space.states[number]
            if not (edges or state.has_ended):
                return self._stuck(number, state)
            if len(edges) > 1 and (failure := self._race(number, state)):
                return failure
            for edge in edges:
                if edge.event.fault is not None:
                    self.faults.setdefault((edge.event.span.place, edge.event.fault), edge.event)
                if edge.event.auxiliary:
                    self._auxiliary.setdefault(number, []).append(edge)
                if edge.target not in self._parents:
                    self._parents[edge.target] = number, edge.event
                    queue.append(edge.target)
        return self._auxiliary_cycle()

    def _run_to(self, number: int) -> tuple[Event, ...]:
        run = []
        while parent := self._parents[number]:
            number, event = parent
            run.append(event)
        return tuple(reversed(run))

    def _stuck(self, number: int, state: State) -> Failure:
        """A send is an orphan if its receiver has ended. The paper's √ cannot happen while one is left."""
        atoms, running = [place.atom for place in ready(state.term)], state.term.roles if state.term else 0
        orphans = [
            atom
            for atom in (*state.letters, *atoms)
            if isinstance(atom.node, Send | SendUpdate)
            and not running & self._space.system.terms.bit(atom.site.use.instance(atom.node.receiver))
        ]
        if orphans:
            return Failure(Breach.ORPHAN, self._run_to(number), "Then its receiver has ended:", _waiting(orphans))
        return Failure(Breach.DEADLOCK, self._run_to(number), "Then no role can move:", _waiting(atoms))

    def _race(self, number: int, state: State) -> Failure | None:
        """Two sends that can meet one receive, or two receives that can meet one send."""
        partners: dict[Path, Atom] = {}
        for redex in self._space.system.redexes(state, ready(state.term)):
            for place, partner in zip(redex, reversed(redex), strict=True):
                if place.path in partners:
                    atoms = [place.atom, partners[place.path], partner.atom]
                    remark = "Then the first of these can meet either of the others:"
                    return Failure(Breach.RACE, self._run_to(number), remark, _waiting(atoms))
                partners[place.path] = partner.atom
        return None

    def _auxiliary_cycle(self) -> Failure | None:
        endless = self._endless_states()
        if not endless:
            return None
        number = min(endless)
        visited: dict[int, int] = {}
        events: list[Event] = []
        while number not in visited:
            visited[number] = len(events)
            event, number = next(edge for edge in self._auxiliary[number] if edge.target in endless)
            events.append(event)
        cycle = tuple(events[visited[number] :])
        return Failure(Breach.AUXILIARY_CYCLE, self._run_to(number), "Then this can come round again and again:", cycle)

    def _endless_states(self) -> set[int]:
        """Those from which auxiliary steps can go on for ever: what is left once all dead ends are peeled off."""
        exits = {number: len(edges) for number, edges in self._auxiliary.items()}
        sources: dict[int, list[int]] = {}
        for number, edges in self._auxiliary.items():
            for edge in edges:
                sources.setdefault(edge.target, []).append(number)
        dead_ends = [number for number in sources if number not in exits]
        for number in dead_ends:
            for source in sources.get(number, ()):
                exits[source] -= 1
                if not exits[source]:
                    dead_ends.append(source)
        return {number for number, count in exits.items() if count}


def _waiting(atoms: list[Atom]) -> tuple[Event, ...]:
    return tuple(Event("", f"{atom.site.role} {_awaited(atom)}", atom.node.span) for atom in atoms)


def _awaited(atom: Atom) -> str:
    match atom.node:
        case Send(channel, _, receiver) | SendUpdate(channel, _, receiver):
            return f"{'has sent' if atom.progress else 'waits to send'} {channel.operation} to {receiver}"
        case Receive(channel, _, sender):
            return f"waits for {channel.operation} from {sender}"
        case FollowIf(_, decider) | FollowWhile(_, decider):
            return f"waits for {decider} to decide"
        case JoinScope(_, coordinator):
            return f"waits for {coordinator} to enter the scope"
    raise AssertionError("a step that a role takes alone never waits")
