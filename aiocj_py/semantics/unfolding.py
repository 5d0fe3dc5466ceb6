"""Processes as terms, with the messages that a scope, or a decision that is abandoned, leaves implicit."""

from __future__ import annotations

from dataclasses import dataclass

from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import (
    Channel,
    If,
    JoinScope,
    JoinTry,
    LeadScope,
    LeadTry,
    Parallel,
    Process,
    Purpose,
    Receive,
    Send,
    Sequence,
    Skip,
    auxiliary_channel,
    scope_begin,
    scope_end,
)
from aiocj_py.ir.source import Node
from aiocj_py.semantics.terms import Atom, Site, Term, Terms
from aiocj_py.semantics.updates import Update, Use


@dataclass(frozen=True, slots=True)
class SendUpdate(Node):
    """The paper's `sb*: X to R`, which has no receipt. An `update` of `None` is its `no`."""

    channel: Channel
    update: Update | None
    receiver: str


class Unfolding:
    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._known: dict[tuple[int, Site], Term] = {}
        self._scopes: dict[tuple[int, Site, Update | None], Term] = {}
        self._abandons: dict[tuple[int, Site], Term] = {}

    def term(self, process: Process, site: Site) -> Term:
        if (key := (id(process), site)) not in self._known:
            match process:
                case Skip():
                    self._known[key] = None
                case Sequence(steps):
                    self._known[key] = self._terms.sequence([self.term(part, site) for part in steps])
                case Parallel(branches):
                    self._known[key] = self._terms.parallel([self.term(part, site) for part in branches])
                case LeadTry() | JoinTry():  # the atom stands after the body
                    body = self.term(process.body, site.in_try())
                    self._known[key] = self._terms.then(body, self._atom(process, site))
                case _:
                    self._known[key] = self._atom(process, site)
        return self._known[key]

    def lead(self, scope: LeadScope, site: Site, update: Update | None) -> Term:
        """`∏ sb*: X to Rj; P; ∏ se*: _ from Rj`. New roles run beside the first two, so they end before any `se`."""
        if (key := (id(scope), site, update)) not in self._scopes:
            terms, closing = self._terms, update.projected.network.closing if update else scope.closing
            end = [
                self._atom(Receive(scope_end(scope.index), None, other, span=scope.span), site)
                for other in scope.participants[1:]
                if closing != (other, site.role)
            ]
            own = terms.then(self._begin(scope, site, update), self._code(scope, site, update))
            new_roles = update.projected.new_roles if update else ()
            new = [self._code(scope, site._replace(role=name), update) for name in new_roles]
            self._scopes[key] = terms.then(terms.parallel([own, *new]), terms.parallel(end))
        return self._scopes[key]

    def join(self, scope: JoinScope, site: Site, update: Update | None) -> Term:
        """Up and NoUp: `P; se*: ok to R`."""
        if (key := (id(scope), site, update)) not in self._scopes:
            closing = update.projected.network.closing if update else scope.closing
            se = Send(scope_end(scope.index), Literal(None), scope.coordinator, scope.receipt, span=scope.span)
            end = None if closing == (site.role, scope.coordinator) else self._atom(se, site)
            self._scopes[key] = self._terms.then(self._code(scope, site, update), end)
        return self._scopes[key]

    def abandon(self, process: If | LeadTry | LeadScope, site: Site) -> Term:
        """What a marked role sends in place of its decision."""
        if (key := (id(process), site)) not in self._abandons:
            if isinstance(process, LeadScope):
                self._abandons[key] = self._begin(process, site, None)
            else:
                cnd = auxiliary_channel(process.index, Purpose.BRANCH)
                sends = [Send(cnd, Literal(None), role, False, span=process.span) for role in process.followers]
                self._abandons[key] = self._terms.parallel([self._atom(send, site) for send in sends])
        return self._abandons[key]

    def _begin(self, scope: LeadScope, site: Site, update: Update | None) -> Term:
        sends = [SendUpdate(scope_begin(scope.index), update, role, span=scope.span) for role in scope.participants[1:]]
        return self._terms.parallel([self._atom(send, site) for send in sends])

    def _code(self, scope: LeadScope | JoinScope, site: Site, update: Update | None) -> Term:
        if update is None:
            return self.term(scope.body, site)
        if (process := update.projected.network.processes.get(site.role)) is None:
            return None
        coordinator = scope.coordinator if isinstance(scope, JoinScope) and not scope.receipt else ""
        return self.term(process, site._replace(use=use_of(scope, site, update), coordinator=coordinator))

    def _atom(self, node: Node, site: Site) -> Atom:
        return self._terms.atom(node, site, [site.role])


def use_of(scope: LeadScope | JoinScope, site: Site, update: Update) -> Use:
    """The coordinator comes first, so it is the one to say whether the use is crowded."""
    return site.use.enter(scope.index, update, crowded=isinstance(scope, LeadScope) and scope.crowded)
