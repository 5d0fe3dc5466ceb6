"""Processes: the paper's DPOC, which both the simulator and the Jolie back end consume.

A node's span is that of the step it was projected from. A `variable` of `None` discards.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import TypeAlias

from aiocj_py.ir.choreography import ScopeProperty
from aiocj_py.ir.expressions import Expression
from aiocj_py.ir.source import Node


class Purpose(Enum):
    """Why a message is sent. All but `USER` are auxiliary, and not observable."""

    USER = "user"
    REPAIR = "repair"
    BRANCH = "cnd"
    LOOP = "wb"
    TURN_END = "we"
    SCOPE_BEGIN = "sb"
    SCOPE_END = "se"
    TRY_END = "te"


@dataclass(frozen=True, slots=True)
class Channel:
    """The paper's `i.o`. With its two roles it names one message of one program, or of one use of a rule."""

    index: int
    operation: str
    purpose: Purpose = Purpose.USER

    @property
    def is_written(self) -> bool:
        """Whether it is an interaction of the choreography, as its author or repair wrote it."""
        return self.purpose in (Purpose.USER, Purpose.REPAIR)


def auxiliary_channel(index: int, purpose: Purpose) -> Channel:
    """The paper's `i.cnd*`, `i.wb*`, `i.we*`, `i.sb*` and `i.se*`."""
    return Channel(index, purpose.value, purpose)


def scope_begin(index: int) -> Channel:
    return auxiliary_channel(index, Purpose.SCOPE_BEGIN)


def scope_end(index: int) -> Channel:
    return auxiliary_channel(index, Purpose.SCOPE_END)


@dataclass(frozen=True, slots=True)
class Skip(Node):
    """The paper's 1."""


@dataclass(frozen=True, slots=True)
class Send(Node):
    """With a `receipt`, it is a rendezvous. Without, the sender computes the value, posts it, and goes on.

    One that `closes` a rule needs its receipt only if the scope that the rule replaces does: see `JoinScope`.
    """

    channel: Channel
    value: Expression
    receiver: str
    receipt: bool = True
    closes: bool = False


@dataclass(frozen=True, slots=True)
class Receive(Node):
    channel: Channel
    variable: str | None
    sender: str


@dataclass(frozen=True, slots=True)
class Assign(Node):
    index: int
    variable: str | None
    value: Expression
    path: tuple[Expression, ...] = ()


@dataclass(frozen=True, slots=True)
class Throw(Node):
    index: int
    value: Expression


@dataclass(frozen=True, slots=True)
class Show(Node):
    index: int
    value: Expression


@dataclass(frozen=True, slots=True)
class Sequence(Node):
    """Two or more steps, none of them a `Skip` or a `Sequence`."""

    steps: tuple[Process, ...]


@dataclass(frozen=True, slots=True)
class Parallel(Node):
    """Two or more branches, none of them a `Skip` or a `Parallel`."""

    branches: tuple[Process, ...]


@dataclass(frozen=True, slots=True)
class If(Node):
    """A conditional, in the role that evaluates its guard. If that role is marked, it tells `followers` to abandon."""

    index: int
    guard: Expression
    then: Process
    otherwise: Process
    followers: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class While(Node):
    """A loop, in the role that evaluates its guard.

    The `wb` messages that end it follow it. From a marked role, they say that it is abandoned.
    """

    index: int
    guard: Expression
    body: Process


@dataclass(frozen=True, slots=True)
class For(Node):
    """A loop over a list, in the role that has the list. In all else it is a `While`."""

    index: int
    variable: str | None
    value: Expression
    body: Process


@dataclass(frozen=True, slots=True)
class LeadTry(Node):
    """A `try` in its coordinator: `body`, which ends in the `te` messages, and then a conditional.

    If the mark belongs to this `try`, the fault goes to `variable` and `handler` runs. With no mark, `otherwise` does.
    Each starts with its `cnd` messages, as in `If`. With the mark of another `try`, `followers` are told to abandon.
    """

    index: int
    variable: str | None
    body: Process
    handler: Process
    otherwise: Process
    followers: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class JoinTry(Node):
    """The body of a `try` in another role, with its `te` message. A mark that belongs to this `try` ends here.

    A role of the handler goes on with a `FollowIf`.
    """

    index: int
    coordinator: str
    body: Process


@dataclass(frozen=True, slots=True)
class FollowIf(Node):
    """A conditional in another role: the paper's `cnd: x from decider; if x {then} else {otherwise}`.

    The paper's `x` is left implicit. A branch that is `implied` gets no `cnd` message: its `first_step` is a
    `Receive` from the decider, or a `JoinScope` that the decider coordinates, and that message selects it.
    """

    channel: Channel
    decider: str
    then: Process
    otherwise: Process
    then_implied: bool = False
    otherwise_implied: bool = False


@dataclass(frozen=True, slots=True)
class FollowWhile(Node):
    """A loop in another role: the paper's `wb: x from decider; while x {body; wb: x from decider}`.

    The body ends in its `we` message, where there is one. If a turn is `implied`, only the exit is sent on
    `wb`, and the body's first message starts each turn, as in `FollowIf`.
    """

    channel: Channel
    decider: str
    body: Process
    implied: bool = False


Closing: TypeAlias = tuple[str, str] | None
"""`(S, R)` if some code always ends with a message from S to R, after which nothing of it is left to do.

Where R coordinates the scope that runs this code, S sends no `se` message. Always `None` in the paper's projection.
"""


@dataclass(frozen=True, slots=True)
class LeadScope(Node):
    """A scope in its coordinator. `participants` starts with the coordinator; `closing` is that of the body.

    It is `crowded` if some participant runs a parallel branch beside it. That branch may touch any variable of a rule,
    so a user's interactions keep their receipts in whatever rule replaces this scope, or a scope inside that rule.
    """

    index: int
    participants: tuple[str, ...]
    properties: tuple[ScopeProperty, ...]
    body: Process
    closing: Closing = None
    crowded: bool = False


@dataclass(frozen=True, slots=True)
class JoinScope(Node):
    """A scope in any other participant.

    `receipt` is that of its last message: `se`, or else a rule's send to the coordinator that `closes` the rule.
    """

    index: int
    coordinator: str
    body: Process
    closing: Closing = None
    receipt: bool = True


Process: TypeAlias = (
    Skip | Send | Receive | Assign | Show | Sequence | Parallel | If | While | For | Throw
    | LeadTry | JoinTry | FollowIf | FollowWhile | LeadScope | JoinScope
)  # fmt: skip


def children(process: Process) -> tuple[Process, ...]:
    match process:
        case Sequence(parts) | Parallel(parts):
            return parts
        case If() | FollowIf():
            return (process.then, process.otherwise)
        case LeadTry():
            return (process.body, process.handler, process.otherwise)
        case While() | For() | FollowWhile() | JoinTry() | LeadScope() | JoinScope():
            return (process.body,)
    return ()


def map_children(process: Process, change: Callable[[Process], Process]) -> Process:
    """The process with each of its children changed. A sequence or a parallel is not made flat again."""
    match process:
        case Sequence(steps):
            return replace(process, steps=tuple([change(step) for step in steps]))
        case Parallel(branches):
            return replace(process, branches=tuple([change(branch) for branch in branches]))
        case If() | FollowIf():
            return replace(process, then=change(process.then), otherwise=change(process.otherwise))
        case LeadTry(_, _, body, handler, otherwise):
            return replace(process, body=change(body), handler=change(handler), otherwise=change(otherwise))
        case While() | For() | FollowWhile() | JoinTry() | LeadScope() | JoinScope():
            return replace(process, body=change(process.body))
    return process


def walk(process: Process) -> Iterator[Process]:
    """The process and all that it holds, in source order."""
    pending = [process]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(children(current)))


def first_step(process: Process) -> Process:
    """What the process does first. To enter a `try` is to do nothing, so this looks inside one."""
    while isinstance(process, Sequence | LeadTry | JoinTry):
        process = children(process)[0]
    return process
