"""The semantics of networks: the paper's figures "DPOC role semantics" and "DPOC system semantics", with marks.

A network is one term, the parallel of its roles' processes, so the rules for `;`, `|` and 1 are those in `terms`.
Send and Recv only make offers, which `redexes` pairs for Synch. A send with no receipt is two steps: the sender
computes the value and posts a letter, and later the receiver takes it. Of the messages that one atom can take, it
takes the one that was sent first.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import (
    Assign,
    Channel,
    FollowIf,
    FollowWhile,
    For,
    If,
    JoinScope,
    JoinTry,
    LeadScope,
    LeadTry,
    Process,
    Purpose,
    Receive,
    Send,
    Show,
    Skip,
    Throw,
    While,
    scope_begin,
    walk,
)
from aiocj_py.ir.system import System
from aiocj_py.semantics.firing import Firing, Letter
from aiocj_py.semantics.rivals import has_rivals
from aiocj_py.semantics.terms import Atom, Place, Site, Term, ready
from aiocj_py.semantics.transitions import IN_FLIGHT, Redex, State, Step, TransitionSystem, carries_nothing
from aiocj_py.semantics.unfolding import SendUpdate, Unfolding, use_of
from aiocj_py.semantics.updates import Use
from aiocj_py.semantics.world import World

_ABANDON = "abandon"


class _Offer(NamedTuple):
    """What a waiting atom becomes on one message. `taker`, the ready atom of `term`, takes any but a decision."""

    taker: Atom | None
    term: Term

    @property
    def variable(self) -> str | None:
        return self.taker.node.variable if self.taker and isinstance(self.taker.node, Receive) else None


class NetworkSystem(TransitionSystem):
    """Reads only the projections of `system`, which must hold a program."""

    def __init__(self, system: System, world: World) -> None:
        super().__init__(system, world)
        networks = [self.program.network, *(update.projected.network for update in self.updates)]
        self._has_rivals = any(map(has_rivals, networks))
        self._unfolding = Unfolding(self.terms)
        self._messages: dict[Hashable, int] = {}
        self._variables: dict[tuple[int, str], dict[Channel, str | None]] = {}
        self._sent: dict[Atom, int] = {}
        self._offered: dict[Atom, dict[int, _Offer]] = {}
        use, processes = Use(), self.program.network.processes
        self.start(self.terms.parallel([self._term(each, Site(use, role=role)) for role, each in processes.items()]))

    def redexes(self, state: State, places: list[Place]) -> list[Redex]:
        """Letters come first, so that a search which takes the first independent step lets none pile up."""
        found: list[Redex] = []
        sends: list[Place] = []
        receives: dict[int, list[Place]] = {}
        for place in places:
            node = place.atom.node
            if isinstance(node, (Receive, FollowIf, FollowWhile, JoinScope)):
                for message in self._offers(place.atom):
                    receives.setdefault(message, []).append(place)
            elif isinstance(node, Send) and _has_receipt(node, place.atom.site):
                sends.append(place)
            else:
                found.append((place,))
        taken: dict[Place, Redex] = {}
        for position, letter in enumerate(state.letters):
            for receive in receives.get(self._sends(letter), ()):
                taken.setdefault(receive, (Place(letter, (IN_FLIGHT, position), False), receive))
        met = [(send, each) for send in sends for each in receives.get(self._sends(send.atom), ()) if each not in taken]
        return [*taken.values(), *found, *met]

    def steps(self, state: State, redex: Redex) -> list[Step]:
        firing, atom = Firing(self, state, redex), redex[0].atom
        site, role = atom.site, atom.site.role
        if isinstance(process := atom.node, If | LeadTry | LeadScope) and site.tries:
            firing.rests = [self._unfolding.abandon(process, site)]
        match process:
            case Assign(_, variable, value, path):  # Assign
                firing.assign(role, variable, path, value)

            case Show(_, value):
                firing.show(role, value)

            case Throw(_, value):
                firing.throw(role, value)

            case If(_, guard, then, otherwise):  # If-Then and If-Else
                for holds in firing.decisions(role, guard):
                    firing.branches(role, holds, self._term(then if holds else otherwise, site))

            case While(_, guard, body):  # While-unfold and While-exit
                for holds in firing.decisions(role, guard):
                    firing.loops(role, holds, self.terms.then(self._term(body, site), atom) if holds else None)

            case For(_, variable, value, body):
                firing.iterate(role, variable, value, self._term(body, site))

            case LeadTry(_, variable, _, handler, otherwise):
                firing.end_try(role, variable, self._term(handler, site), self._term(otherwise, site))

            case JoinTry():
                firing.leaves_try(role)

            case LeadScope(_, participants, properties):
                for update in firing.updates(role, participants, properties):
                    rest = self._unfolding.lead(process, site, update)
                    if update is None:  # Lead-NoUp
                        firing.keeps_scope(role, rest)
                    else:  # Lead-Up and Lift-Up
                        firing.updates_scope(role, update, use_of(process, site, update), rest)

            case Send() | SendUpdate():
                (self._post if len(redex) == 1 else self._deliver)(firing, redex, process)
        return firing.steps

    def is_independent(self, redex: Redex) -> bool:
        atom, _, contended = redex[0]
        process, is_marked = atom.node, any(place.atom.mark for place in redex)
        if not isinstance(process, Send | SendUpdate):
            is_local = isinstance(process, Assign | If) and not contended
            return is_local or is_marked or isinstance(process, LeadTry | JoinTry)
        if self._has_rivals:
            return False
        if is_marked or isinstance(process, SendUpdate):
            return True
        if len(redex) == 1:
            return isinstance(process.value, Literal) or not contended
        if isinstance(atom.progress, Letter) and atom.progress.announced:
            return not redex[1].contended
        hidden = process.channel.purpose is not Purpose.USER
        return hidden and carries_nothing(process.value, self._accepted(redex).variable)

    def position(self, atom: Atom) -> tuple[int, ...]:
        step = atom.node
        assert isinstance(step, Send | Assign | Show | Throw | If | While | For | LeadScope)
        return (*atom.site.use.position, step.channel.index if isinstance(step, Send) else step.index)

    # Messages

    def _post(self, firing: Firing, redex: Redex, send: Send | SendUpdate) -> None:
        site, hidden = redex[0].atom.site, send.channel.purpose is not Purpose.USER
        variable = None if hidden else self._variable(site, send)
        firing.posts = True
        for (datum,) in firing.values(site.role, send.value if isinstance(send, Send) else Literal(None)):
            firing.sends(send.channel.operation, site.role, datum, send.receiver, variable, auxiliary=hidden)

    def _deliver(self, firing: Firing, redex: Redex, send: Send | SendUpdate) -> None:
        """Synch and Synch-Up."""
        atom, offer = redex[0].atom, self._accepted(redex)
        (taker, rest), sender, letter = offer, atom.site.role, atom.progress
        if taker:
            entered = None
            if isinstance(send, SendUpdate) and isinstance(taker.node, JoinScope) and not atom.mark:
                entered = self._unfolding.join(taker.node, taker.site, send.update)
            rest = self.terms.replace(rest, [((), entered)])
        firing.rests = [None, rest]
        hidden = send.channel.purpose is not Purpose.USER or (isinstance(letter, Letter) and letter.announced)
        value = send.value if isinstance(send, Send) and not letter else Literal(None)
        for (computed,) in firing.values(sender, value):
            datum = letter.datum if isinstance(letter, Letter) else computed
            firing.communicates(send.channel.operation, sender, datum, send.receiver, offer.variable, auxiliary=hidden)

    def _variable(self, site: Site, send: Send | SendUpdate) -> str | None:
        """Where the receiver's code will store a letter, which the label of its interaction says."""
        network = site.use.update.projected.network if site.use.update else self.program.network
        if (key := (id(network), send.receiver)) not in self._variables:
            steps = walk(network.processes.get(send.receiver, Skip()))
            self._variables[key] = {step.channel: step.variable for step in steps if isinstance(step, Receive)}
        return self._variables[key].get(send.channel)

    # Offers

    def _sends(self, atom: Atom) -> int:
        """Send and Send-Up."""
        if atom not in self._sent:
            send, site = atom.node, atom.site
            assert isinstance(send, Send | SendUpdate)
            decision: bool | str | None = None
            if isinstance(send, Send) and send.channel.purpose in (Purpose.BRANCH, Purpose.LOOP):
                decision = _ABANDON if atom.mark else send.value == Literal(True)
            self._sent[atom] = self._message(site.use, send.channel, site.role, send.receiver, decision)
        return self._sent[atom]

    def _offers(self, atom: Atom) -> dict[int, _Offer]:
        """Recv. A follower's receive of a decision and its test of that decision are one step."""
        if atom not in self._offered:
            offers, site, plain = {}, atom.site, self.terms.variant(atom)
            match process := atom.node:
                case Receive(channel, _, sender):
                    offers = {self._message(site.use, channel, sender, site.role): _Offer(plain, plain)}
                case JoinScope(index, coordinator):
                    offers = {self._message(site.use, scope_begin(index), coordinator, site.role): _Offer(plain, plain)}
                case FollowIf(_, _, then, otherwise):
                    offers = self._follow(site, process, True, self._term(then, site), process.then_implied)
                    offers |= self._follow(site, process, False, self._term(otherwise, site), process.otherwise_implied)
                    offers |= self._follow(site, process, _ABANDON, None, False)
                case FollowWhile(_, _, body, implied):
                    offers = self._follow(site, process, True, self.terms.then(self._term(body, site), plain), implied)
                    offers |= self._follow(site, process, False, None, False)
                    offers |= self._follow(site, process, _ABANDON, None, False)
            self._offered[atom] = offers
        return self._offered[atom]

    def _follow(
        self, site: Site, follower: FollowIf | FollowWhile, decision: bool | str, branch: Term, implied: bool
    ) -> dict[int, _Offer]:
        if not implied:
            told = self._message(site.use, follower.channel, follower.decider, site.role, decision)
            return {told: _Offer(None, branch)}
        match ready(branch):
            case [Place(Atom(Receive() | JoinScope()) as first, ())]:
                return dict.fromkeys(self._offers(first), _Offer(first, branch))
        return {}  # no message selects this branch, which shows as a deadlock

    def _accepted(self, redex: Redex) -> _Offer:
        return self._offers(redex[1].atom)[self._sends(redex[0].atom)]

    def _message(self, use: Use, channel: Channel, sender: str, receiver: str, decision: Hashable = None) -> int:
        return self._messages.setdefault((use, channel, sender, receiver, decision), len(self._messages))

    def _term(self, process: Process, site: Site) -> Term:
        return self._unfolding.term(process, site)


def _has_receipt(send: Send, site: Site) -> bool:
    if site.use.crowded and send.channel.purpose is Purpose.USER:
        return True
    return send.receipt and not (send.closes and send.receiver == site.coordinator)
