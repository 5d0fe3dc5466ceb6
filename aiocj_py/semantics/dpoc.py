"""The semantics of networks: the paper's figures "DPOC role semantics" and "DPOC system semantics".

A network is one term, the parallel of its roles' processes, so the rules for `;`, `|` and 1 are those in `terms`.
Send and Recv only make offers, which `redexes` pairs for Synch.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import (
    Assign,
    Channel,
    FollowIf,
    FollowWhile,
    If,
    JoinScope,
    LeadScope,
    Parallel,
    Process,
    Purpose,
    Receive,
    Send,
    Sequence,
    Show,
    Skip,
    While,
    scope_begin,
    scope_end,
)
from aiocj_py.ir.source import Node
from aiocj_py.ir.system import System
from aiocj_py.projection.compose import steps_of
from aiocj_py.semantics.rivals import has_rivals
from aiocj_py.semantics.terms import Atom, Place, Term
from aiocj_py.semantics.transitions import Firing, Redex, TransitionSystem, carries_nothing
from aiocj_py.semantics.updates import Update, Use
from aiocj_py.semantics.world import World


@dataclass(frozen=True, slots=True)
class SendUpdate(Node):
    """The paper's `sb*: X to R`. An `update` of `None` is its `no`."""

    channel: Channel
    update: Update | None
    receiver: str


class _Offer(NamedTuple):
    """What a waiting atom does with one message: `taker` takes it, unless it is a decision, and `rest` follows."""

    taker: Atom | None
    rest: Term

    @property
    def variable(self) -> str | None:
        return self.taker.node.variable if self.taker and isinstance(self.taker.node, Receive) else None


class NetworkSystem(TransitionSystem):
    """Reads only the projections of `system`, which must hold a program."""

    def __init__(self, system: System, world: World) -> None:
        super().__init__(system, world)
        assert system.program
        network, use = system.program.network, Use()
        self._has_rivals = any(map(has_rivals, [network, *(update.projected.network for update in self.updates)]))
        self._known: dict[tuple[int, Use, str], Term] = {}
        self._scopes: dict[tuple[Atom, Update | None], Term] = {}
        self._messages: dict[Hashable, int] = {}
        self._sent: dict[Atom, int] = {}
        self._offered: dict[Atom, dict[int, _Offer]] = {}
        self.start(self.terms.parallel([self._term(process, use, role) for role, process in network.processes.items()]))

    def redexes(self, places: list[Place]) -> list[Redex]:
        found: list[Redex] = []
        sends: list[Place] = []
        receives: dict[int, list[Place]] = {}
        for place in places:
            node = place.atom.node
            if isinstance(node, (Send, SendUpdate)):
                sends.append(place)
            elif isinstance(node, (Receive, FollowIf, FollowWhile, JoinScope)):
                for message in self._offers(place.atom):
                    receives.setdefault(message, []).append(place)
            else:
                found.append((place,))
        return found + [(send, receive) for send in sends for receive in receives.get(self._sends(send.atom), ())]

    def apply(self, firing: Firing) -> None:
        atom = firing.redex[0].atom
        role, use = atom.role, atom.use
        match process := atom.node:
            case Assign(_, variable, value):  # Assign
                for (datum,) in firing.values(role, value):
                    firing.assigns(role, variable, datum)

            case Show(_, value):
                for (datum,) in firing.values(role, value):
                    firing.shows(role, datum)

            case If(_, guard, then, otherwise):  # If-Then and If-Else
                for holds in firing.decisions(role, guard):
                    firing.branches(role, holds, self._term(then if holds else otherwise, use, role))

            case While(_, guard, body):  # While-unfold and While-exit
                for holds in firing.decisions(role, guard):
                    firing.loops(role, holds, self.terms.then(self._term(body, use, role), atom) if holds else None)

            case LeadScope(index, participants, properties):
                for update in firing.updates(role, participants, properties):
                    if update is None:  # Lead-NoUp
                        firing.keeps_scope(role, self._lead(atom, process, None))
                    else:  # Lead-Up and Lift-Up
                        firing.updates_scope(role, update, use.enter(index, update), self._lead(atom, process, update))

            case Send(channel, value, receiver):  # Synch
                offer, hidden = self._accepted(firing.redex), channel.purpose is not Purpose.USER
                for (datum,) in firing.values(role, value):
                    firing.communicates(
                        channel.operation, role, datum, receiver, offer.variable, [None, offer.rest], auxiliary=hidden
                    )

            case SendUpdate(channel, update, receiver):  # Synch-Up
                taker, rest = self._accepted(firing.redex)
                assert taker and isinstance(taker.node, JoinScope)
                rest = self.terms.then(self._join(taker, taker.node, update), rest)
                firing.communicates(channel.operation, role, None, receiver, None, [None, rest], auxiliary=True)

    def is_independent(self, redex: Redex) -> bool:
        process = redex[0].atom.node
        if len(redex) == 1:
            return isinstance(process, Assign | If) and not redex[0].contended
        if self._has_rivals:
            return False
        if isinstance(process, Send):
            hidden = process.channel.purpose is not Purpose.USER
            return hidden and carries_nothing(process.value, self._accepted(redex).variable)
        return True

    # Scopes

    def _lead(self, atom: Atom, scope: LeadScope, update: Update | None) -> Term:
        """`∏ sb*: X to Rj; P; ∏ se*: _ from Rj`. New roles run beside the first two, so they end before any `se`."""
        if (atom, update) not in self._scopes:
            role, others, span = atom.role, scope.participants[1:], scope.span
            sb, se = scope_begin(scope.index), scope_end(scope.index)
            closing = update.projected.network.closing if update else scope.closing
            begin = [self._atom(SendUpdate(sb, update, other, span=span), atom.use, role) for other in others]
            end = [
                self._atom(Receive(se, None, other, span=span), atom.use, role)
                for other in others
                if closing != (other, role)
            ]
            own = self.terms.then(self.terms.parallel(begin), self._code(atom, scope, update, role))
            new = [self._code(atom, scope, update, name) for name in (update.projected.new_roles if update else ())]
            self._scopes[atom, update] = self.terms.then(self.terms.parallel([own, *new]), self.terms.parallel(end))
        return self._scopes[atom, update]

    def _join(self, atom: Atom, scope: JoinScope, update: Update | None) -> Term:
        """Up and NoUp: `P; se*: ok to R`."""
        if (atom, update) not in self._scopes:
            closing = update.projected.network.closing if update else scope.closing
            se = Send(scope_end(scope.index), Literal(None), scope.coordinator, span=scope.span)
            end = None if closing == (atom.role, scope.coordinator) else self._atom(se, atom.use, atom.role)
            self._scopes[atom, update] = self.terms.then(self._code(atom, scope, update, atom.role), end)
        return self._scopes[atom, update]

    def _code(self, atom: Atom, scope: LeadScope | JoinScope, update: Update | None, role: str) -> Term:
        if update is None:
            return self._term(scope.body, atom.use, role)
        process = update.projected.network.processes.get(role)
        return self._term(process, atom.use.enter(scope.index, update), role) if process else None

    # Offers

    def _sends(self, atom: Atom) -> int:
        """Send and Send-Up."""
        if atom not in self._sent:
            send = atom.node
            assert isinstance(send, Send | SendUpdate)
            decision = None
            if isinstance(send, Send) and send.channel.purpose in (Purpose.BRANCH, Purpose.LOOP):
                decision = send.value == Literal(True)
            self._sent[atom] = self._message(atom.use, send.channel, atom.role, send.receiver, decision)
        return self._sent[atom]

    def _offers(self, atom: Atom) -> dict[int, _Offer]:
        """Recv. A follower's receive of a decision and its test of that decision are one step."""
        if atom not in self._offered:
            offers = {}
            match process := atom.node:
                case Receive(channel, _, sender):
                    offers = {self._message(atom.use, channel, sender, atom.role): _Offer(atom, None)}
                case JoinScope(index, coordinator):
                    sb = scope_begin(index)
                    offers = {self._message(atom.use, sb, coordinator, atom.role): _Offer(atom, None)}
                case FollowIf():
                    offers = self._follow(atom, process, True, process.then, process.then_implied, None)
                    offers |= self._follow(atom, process, False, process.otherwise, process.otherwise_implied, None)
                case FollowWhile():
                    offers = self._follow(atom, process, True, process.body, process.implied, atom)
                    offers |= self._follow(atom, process, False, Skip(), False, None)
            self._offered[atom] = offers
        return self._offered[atom]

    def _follow(
        self, atom: Atom, follower: FollowIf | FollowWhile, decision: bool, branch: Process, implied: bool, after: Term
    ) -> dict[int, _Offer]:
        steps = [self._term(step, atom.use, atom.role) for step in steps_of(branch)]
        if not implied:
            told = self._message(atom.use, follower.channel, follower.decider, atom.role, decision)
            return {told: _Offer(None, self.terms.sequence([*steps, after]))}
        if not (steps and isinstance(first := steps[0], Atom) and isinstance(first.node, Receive | JoinScope)):
            return {}  # no message selects this branch, which shows as a deadlock
        return dict.fromkeys(self._offers(first), _Offer(first, self.terms.sequence([*steps[1:], after])))

    def _accepted(self, redex: Redex) -> _Offer:
        return self._offers(redex[1].atom)[self._sends(redex[0].atom)]

    def _message(self, use: Use, channel: Channel, sender: str, receiver: str, decision: bool | None = None) -> int:
        return self._messages.setdefault((use, channel, sender, receiver, decision), len(self._messages))

    # Terms

    def _atom(self, node: Node, use: Use, role: str) -> Atom:
        return self.terms.atom(node, use, [role], role)

    def _term(self, process: Process, use: Use, role: str) -> Term:
        if (key := (id(process), use, role)) not in self._known:
            match process:
                case Skip():
                    self._known[key] = None
                case Sequence(steps):
                    self._known[key] = self.terms.sequence([self._term(part, use, role) for part in steps])
                case Parallel(branches):
                    self._known[key] = self.terms.parallel([self._term(part, use, role) for part in branches])
                case _:
                    self._known[key] = self._atom(process, use, role)
        return self._known[key]
