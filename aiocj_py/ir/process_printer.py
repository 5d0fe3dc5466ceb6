"""Processes in the paper's notation.

`3: x = e` has index 3. An auxiliary operation is starred, as in `3_T: cnd*_3: true to B`, where the index's suffix
says that it tells true (`_T`) or false (`_F`), awaits the decision (`_?`) or closes a turn or a `try` (`_C`). As in
the paper's examples, the index that prefixes an operation is left out, since it is that of the step.

The paper has no notation for what the optimiser leaves: `select` waits for the first message of any one branch, and
a send that ends in `without receipt` does not wait for its receiver.
"""

from __future__ import annotations

from aiocj_py.ir.expression_printer import print_expression, print_path
from aiocj_py.ir.expressions import Literal
from aiocj_py.ir.processes import (
    Assign,
    Channel,
    Closing,
    FollowIf,
    FollowWhile,
    For,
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
    Show,
    Skip,
    Throw,
    While,
)

_INDENT = "  "
_ACKNOWLEDGEMENTS = (Purpose.TURN_END, Purpose.TRY_END)
_NO_RECEIPT = " without receipt"


def print_process(process: Process) -> str:
    return "\n".join(_lines(process))


def print_role(role: str, process: Process) -> str:
    return "\n".join(_block(f"role {role}", _lines(process)))


def print_closing(closing: Closing) -> str:
    return f"ends with {closing[0]} -> {closing[1]}" if closing else ""


def _lines(process: Process) -> list[str]:
    match process:
        case Skip():
            return ["1"]
        case Send():
            return [_send(process)]
        case Receive(channel, variable, sender):
            suffix = "_C" if channel.purpose in _ACKNOWLEDGEMENTS else ""
            return [f"{channel.index}{suffix}: {_operation(channel)}: {variable or '_'} from {sender}"]
        case Assign(index, variable, value, path):
            return [f"{index}: {print_path(variable or '_', path)} = {print_expression(value)}"]
        case Throw(index, value):
            return [f"{index}: throw( {print_expression(value)} )"]
        case Show(index, value):
            return [f"{index}: _ = show( {print_expression(value)} )"]
        case Sequence(steps):
            return _in_sequence([_lines(step) for step in steps])
        case Parallel(branches):
            return _parallel(branches)
        case If(index, guard):
            return _conditional(f"{index}: if ( {print_expression(guard)} )", process.then, process.otherwise)
        case While(index, guard, body):
            return _block(f"{index}: while ( {print_expression(guard)} )", _lines(body))
        case For(index, variable, value, body):
            return _block(f"{index}: for ( {variable or '_'} in {print_expression(value)} )", _lines(body))
        case LeadTry():
            return _lead_try(process)
        case JoinTry(index, coordinator, body):
            return _block(f"{index}: try @{coordinator}", _lines(body))
        case FollowIf():
            return _follow_if(process)
        case FollowWhile():
            return _follow_while(process)
        case LeadScope() | JoinScope():
            return _scope(process)


def _operation(channel: Channel) -> str:
    if channel.purpose is Purpose.USER:
        return channel.operation
    return f"{channel.operation}*" if channel.purpose is Purpose.REPAIR else f"{channel.operation}*_{channel.index}"


def _send(send: Send) -> str:
    suffix, value = "", print_expression(send.value)
    if send.channel.purpose in _ACKNOWLEDGEMENTS:
        suffix, value = "_C", "ok"
    elif send.channel.purpose in (Purpose.BRANCH, Purpose.LOOP):
        suffix = "_T" if send.value == Literal(True) else "_F"
    receipt = " with the scope's receipt" if send.closes else "" if send.receipt else _NO_RECEIPT
    return f"{send.channel.index}{suffix}: {_operation(send.channel)}: {value} to {send.receiver}{receipt}"


def _lead_try(lead: LeadTry) -> list[str]:
    catch = f"}} catch ( {lead.variable or '_'} )"
    return _block(f"{lead.index}: try", _lines(lead.body))[:-1] + _conditional(catch, lead.handler, lead.otherwise)


def _decision(follower: FollowIf | FollowWhile, what: str) -> list[str]:
    return [f"{follower.channel.index}_?: {_operation(follower.channel)}: {what} from {follower.decider}"]


def _follow_if(follower: FollowIf) -> list[str]:
    index = follower.channel.index
    if not (follower.then_implied or follower.otherwise_implied):
        choice = _conditional(f"{index}: if ( x_{index} )", follower.then, follower.otherwise)
        return _in_sequence([_decision(follower, f"x_{index}"), choice])

    def branch(decision: str, process: Process, implied: bool) -> list[str]:
        told = [] if implied else [_decision(follower, decision)]
        return _in_sequence(told if isinstance(process, Skip) else [*told, _lines(process)])

    then = branch("true", follower.then, follower.then_implied)
    otherwise = branch("false", follower.otherwise, follower.otherwise_implied)
    return _block(f"{index}: select", then)[:-1] + _block("} or", otherwise)


def _follow_while(follower: FollowWhile) -> list[str]:
    index, body = follower.channel.index, _lines(follower.body)
    if follower.implied:
        return _block(f"{index}: select repeatedly", body)[:-1] + _block("} until", _decision(follower, "false"))
    told = _decision(follower, f"x_{index}")
    return _in_sequence([told, _block(f"{index}: while ( x_{index} )", _in_sequence([body, told]))])


def _scope(scope: LeadScope | JoinScope) -> list[str]:
    coordinator = scope.participants[0] if isinstance(scope, LeadScope) else scope.coordinator
    lines = _block(f"{scope.index}: scope @{coordinator}", _lines(scope.body))
    if isinstance(scope, LeadScope):
        if scope.properties:
            properties = ", ".join(f"N.{each.name} = {print_expression(each.value)}" for each in scope.properties)
            lines[-1] += f" prop {{ {properties} }}"
        lines[-1] += f" roles {{ {', '.join(scope.participants)} }}"
    if scope.closing and scope.closing[1] == coordinator:
        lines[-1] += f" {print_closing(scope.closing)}"
    if isinstance(scope, JoinScope) and not scope.receipt:
        lines[-1] += _NO_RECEIPT
    return lines


def _conditional(head: str, then: Process, otherwise: Process) -> list[str]:
    lines = _block(head, _lines(then))
    return lines if isinstance(otherwise, Skip) else lines[:-1] + _block("} else", _lines(otherwise))


def _parallel(branches: tuple[Process, ...]) -> list[str]:
    lines = []
    for position, branch in enumerate(branches):
        several = isinstance(branch, Sequence | FollowIf | FollowWhile)  # a follower may print as two steps
        first, *rest = _block("", _lines(branch)) if several else _lines(branch)
        lines += [("| " if position else _INDENT) + first, *(_INDENT + line for line in rest)]
    return ["{", *lines, "}"]


def _in_sequence(parts: list[list[str]]) -> list[str]:
    return [line for part in parts[:-1] for line in (*part[:-1], part[-1] + ";")] + parts[-1]


def _block(head: str, body: list[str]) -> list[str]:
    return [f"{head} {{".lstrip(), *(_INDENT + line for line in body), "}"]
