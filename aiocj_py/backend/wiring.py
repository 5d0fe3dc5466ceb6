"""Gives each message of a unit the Jolie operation on which its receiver asks its sender for it.

Jolie keeps one queue for each correlation set, and serves only the head of a queue. So each *lane* gets a set of
its own: a lane is the messages from one sender that one receiver asks for one after another. At most one request
is ever waiting in a lane, and it is for the next message that the sender has for that lane.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from aiocj_py.backend.openings import Opening
from aiocj_py.backend.text import Identifiers
from aiocj_py.ir import processes as p

_LABELS = {
    p.Purpose.BRANCH: "branch",
    p.Purpose.LOOP: "turn",
    p.Purpose.TURN_END: "turnEnded",
    p.Purpose.SCOPE_BEGIN: "enter",
    p.Purpose.SCOPE_END: "left",
}


@dataclass(frozen=True)
class Wire:
    """A message that `rides` on a decision is the answer to the request for that decision, and says it was `taken`.

    One that is `brought` is the request itself, on an operation of its receiver.
    """

    operation: str
    rides: p.Channel | None = None
    taken: bool = False
    brought: bool = False


class Wiring:
    def __init__(self, processes: Mapping[str, p.Process], opening: Opening | None = None) -> None:
        self.opening = opening
        self.offers: dict[str, dict[str, int]] = defaultdict(dict)
        """For each role, the operations that it serves, each with its lane."""
        self.asks: dict[str, dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
        """For each role, the roles that it asks, and on which operations."""
        names = Identifiers()
        self.ports = {role: names.fresh(f"role_{role}") for role in processes}
        self._wires: dict[tuple[p.Channel, str, str], Wire] = {}
        self._operations: dict[tuple[str, str, int, str], str] = {}
        self._lanes: dict[str, dict[tuple[str, int], int]] = defaultdict(dict)
        self._names: dict[str, Identifiers] = defaultdict(Identifiers)
        if opening and opening.reply:
            asker, replier = opening.sender, opening.message.receiver
            operation = self._operation(f"{opening.reply.operation}_from", asker, replier, 0)
            self._wires[opening.reply, replier, asker] = Wire(operation, brought=True)
        for receiver, process in processes.items():
            self._visit(process, receiver, Counter())

    def wire(self, channel: p.Channel, sender: str, receiver: str) -> Wire:
        return self._wires[channel, sender, receiver]

    def _visit(self, step: p.Process, receiver: str, busy: Counter[str]) -> Counter[str]:
        """`busy` counts each sender's lanes that parallel branches hold. Returns how many more this step needs."""
        needed: Counter[str] = Counter()

        def ask(channel: p.Channel, sender: str) -> str:
            needed[sender] = 1
            key = (channel, sender, receiver)
            if key not in self._wires:
                label = _LABELS.get(channel.purpose, channel.operation)
                self._wires[key] = Wire(self._operation(f"{label}_to", sender, receiver, busy[sender]))
            return self._wires[key].operation

        def ride(decision: p.FollowIf | p.FollowWhile, branch: p.Process, taken: bool) -> None:
            head = p.first_step(branch)
            assert isinstance(head, p.Receive | p.JoinScope)
            channel = head.channel if isinstance(head, p.Receive) else p.scope_begin(head.index)
            operation = ask(decision.channel, decision.decider)
            self._wires[channel, decision.decider, receiver] = Wire(operation, decision.channel, taken)

        match step:
            case p.Receive():
                ask(step.channel, step.sender)
            case p.JoinScope():
                ask(p.scope_begin(step.index), step.coordinator)
                return needed
            case p.LeadScope():
                for participant in step.participants[1:]:
                    ask(p.scope_end(step.index), participant)
                return needed
            case p.FollowIf():
                ask(step.channel, step.decider)
                if step.then_implied:
                    ride(step, step.then, True)
                if step.otherwise_implied:
                    ride(step, step.otherwise, False)
            case p.FollowWhile():
                ask(step.channel, step.decider)
                if step.implied:
                    ride(step, step.body, True)
            case p.Parallel(branches):
                for branch in branches:
                    taken = self._visit(branch, receiver, busy)
                    needed.update(taken)
                    busy.update(taken)
                busy.subtract(needed)
                return needed
        for child in p.children(step):
            for sender, count in self._visit(child, receiver, busy).items():
                needed[sender] = max(needed[sender], count)
        return needed

    def _operation(self, label: str, server: str, client: str, position: int) -> str:
        key = (server, client, position, label)
        if key not in self._operations:
            name = self._names[server].fresh(f"{label}_{client}" + (f"_{position + 1}" if position else ""))
            lanes = self._lanes[server]
            self.offers[server][name] = lanes.setdefault((client, position), len(lanes) + 1)
            self.asks[client][server][name] = None
            self._operations[key] = name
        return self._operations[key]
