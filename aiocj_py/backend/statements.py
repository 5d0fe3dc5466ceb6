"""One role's process in one unit, as Jolie statements. `jolie_templates/runtime/role/steps.ol` has what they call."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import count, groupby

from aiocj_py.backend import layout, sharing
from aiocj_py.backend.expressions import ExpressionWriter
from aiocj_py.backend.layout import Block, Comment, Statement, conditional
from aiocj_py.backend.messages import Meeting, enter, implying, is_auxiliary, operation
from aiocj_py.backend.sharing import Variables
from aiocj_py.backend.style import Style
from aiocj_py.backend.text import comment, string, vector
from aiocj_py.backend.text import field as name_field
from aiocj_py.backend.units import ScopeUnit
from aiocj_py.ir import processes as p
from aiocj_py.ir.expressions import Expression, Literal, Unary, Variable, has_effects

_QUOTED = 100


class Tried(Enum):
    """Whether a `try` is around some code. A rule is compiled without knowing."""

    NO = auto()
    PERHAPS = auto()
    YES = auto()


@dataclass
class ServiceParts:
    """What the branches of one service have in common. Loops add to its `definitions`."""

    role: str
    scopes: Mapping[int, ScopeUnit]
    style: Style
    definitions: list[Block] = field(default_factory=list)
    numbers: count[int] = field(default_factory=lambda: count(1))


@dataclass(frozen=True)
class BranchWriter:
    """Writes one branch. Parallel branches share their Jolie variables, so each has a `scratch` one of its own."""

    service: ServiceParts
    meetings: Mapping[p.Channel, Meeting]
    expressions: ExpressionWriter
    tried: Tried
    scratch: str = "value"

    def write(self, step: p.Process) -> list[Statement]:
        match step:
            case p.Skip():
                return []
            case p.Sequence(steps):
                return [statement for part in steps for statement in self.write(part)]
            case _ if is_auxiliary(step):
                return self._auxiliary(step)
            case p.Parallel():
                return self._parallel(step)
        return [Comment(self._quote(step)), *self._at(step)._step(step)]

    def _step(self, step: p.Process) -> list[Statement]:
        request = self.expressions.request
        match step:
            case p.Assign():
                return self._assign(step)
            case p.Show():
                show = f"{request('show', f'value = {self._seen(step.value)}')}()"
                return self._locked([show], [step.value], touches=1)
            case p.Throw():
                return self._locked([f"{request('raise', f'value = {self._seen(step.value)}')}()"], [step.value])
            case p.Send():
                return self._send(step)
            case p.Receive():
                return self._receive(step)
            case p.If():
                return self._if(step)
            case p.FollowIf():
                return self._follow_if(step)
            case p.While() | p.For() | p.FollowWhile():
                return self._loop(step)
            case p.LeadTry() | p.JoinTry():
                return self._try(step)
            case p.LeadScope() | p.JoinScope():
                return self._scope(step)
        raise AssertionError(step)

    # Local steps

    def _assign(self, step: p.Assign) -> list[Statement]:
        write, variable, shared = self.expressions.write, step.variable, self.expressions.shared
        operands = [*step.path, step.value]
        if not (step.path and variable):
            store = self._store(variable, write(step.value), is_plain=self.expressions.is_plain(step.value))
            return self._locked(store, operands, touches=variable in shared)
        *keys, value = texts = list(map(write, operands))
        first: list[Statement] = []
        if variable in shared and any(map(has_effects, operands)):  # no call is made with the lock
            *keys, value = held = [f"{self.scratch}.operand[ {at} ]" for at in range(len(texts))]
            first, operands = [f"{name} = {text}" for name, text in zip(held, texts, strict=True)], []
        whole = f"whole = {write(Variable(variable))}"
        update = self.expressions.request("update", *vector("p", keys), f"value = {value}", whole)
        return [*first, *self._locked(self._store(variable, update), operands, touches=2 * (variable in shared))]

    def _store(self, variable: str | None, value: str, *, is_plain: bool = False) -> list[Statement]:
        """A step that faults, or is skipped, stores nothing."""
        if variable is None:
            return [f"{self.scratch} = {value}"]
        if variable in self.expressions.shared:
            return [f"write@Role( {self._me} {{ name = {string(variable)}, value = {value} }} )()"]
        target = self.expressions.variable(variable)
        if self.tried is Tried.NO:
            return [f"{target} = {value}"]
        if is_plain:
            return [f"if( {self._unmarked} ) {target} = {value}"]
        return [f"{self.scratch} = {value}", f"if( {self._unmarked} ) {target} = {self.scratch}"]

    def _locked(self, statements: list[Statement], read: Iterable[Expression], touches: int = 0) -> list[Statement]:
        """A step that touches shared variables more than once holds their lock, unless it calls out."""
        read = list(read)
        reads = self.expressions.shared.reads(*read)
        if reads + touches < 2 or any(map(has_effects, read)):
            return statements
        return [f"lock@Role( {self._me} )()", *statements, f"unlock@Role( {self._me} )()"]

    def _seen(self, value: Expression) -> str:
        return replace(self.expressions, grows=False).write(value)

    # Messages

    def _send(self, step: p.Send) -> list[Statement]:
        meeting, request = self.meetings[step.channel], self.expressions.request
        message = _message(step.channel, "to", [step.receiver])
        flags = _flags(met=meeting.ready, closes=step.closes and not self.expressions.shared)
        clauses = [*message, *flags, *_receipt(meeting.receipt)]
        send: list[Statement] = [f"{request('send', *self._value(step), clauses=clauses)}()"]
        if meeting.sender_locks:
            send = self._locked(send, [], touches=2)
        meet = f"{request('meet', clauses=[*message, *_flags(offer=meeting.offer)])}()"
        return [meet, *send] if meeting.ready else send

    def _value(self, step: p.Send) -> list[str]:
        return [] if step.value == Literal(None) else [f"value = {self.expressions.write(step.value)}"]

    def _receive(self, step: p.Receive) -> list[Statement]:
        meeting, target, fields = self.meetings[step.channel], "", []
        clauses = _message(step.channel, "from", [step.sender])
        clauses += _flags(ready=meeting.ready, offer=meeting.offer, locks=meeting.receiver_locks)
        if step.variable and step.variable in self.expressions.shared:
            fields.append(f"into = {string(step.variable)}")
        elif step.variable:
            target = f" {self.expressions.variable(step.variable)} "
            fields += [] if self.tried is Tried.NO else [f"old = {target.strip()}"]
        return [f"{self.expressions.request('receive', *fields, clauses=clauses)}({target})"]

    def _auxiliary(self, step: p.Process) -> list[Statement]:
        """Decisions and acknowledgements need no thread each, since no role holds one up for another."""
        parts = step.branches if isinstance(step, p.Parallel) else (step,)
        request = self._at(parts[0]).expressions.request
        if receives := [part for part in parts if isinstance(part, p.Receive)]:
            message = _message(receives[0].channel, "from", (receive.sender for receive in receives))
            return [f"{request('receive', clauses=message)}()"]
        statements: list[Statement] = []
        sends = sorted((part for part in parts if isinstance(part, p.Send)), key=lambda send: send.receipt)
        for receipt, alike in groupby(sends, lambda send: send.receipt):
            clauses = _message(sends[0].channel, "to", (send.receiver for send in alike)) + _receipt(receipt)
            statements.append(f"{request('send', *self._value(sends[0]), clauses=clauses)}()")
        return statements

    def _follow(self, step: p.FollowIf | p.FollowWhile, **implied: p.Process | None) -> str:
        channels = {name: implying(branch) for name, branch in implied.items() if branch}
        selectors = [f"{name} {operation(on)}.{on.index}" for name, on in channels.items()]
        return self.expressions.request("follow", clauses=_message(step.channel, "from", [step.decider]) + selectors)

    def _abandon(self, followers: tuple[str, ...]) -> list[Statement]:
        clauses = ["on cnd*", f"to {' '.join(followers)}", *_receipt(False)]
        return [f"{self.expressions.request('send', clauses=clauses)}()"] if followers else []

    # Control

    def _test(self, guard: Expression, *, ahead: bool = False) -> tuple[list[Statement], str]:
        """What has to come first, and the condition."""
        condition = replace(self.expressions, grows=False).guard(guard)
        test = self._locked([f"{self.scratch} = {condition}"], [guard])
        return (test, self.scratch) if len(test) > 1 or ahead else ([], condition)

    def _if(self, step: p.If) -> list[Statement]:
        may_fault = self.tried is not Tried.NO and not self._is_sure(step.guard)
        test, condition = self._test(step.guard, ahead=may_fault)
        choice = conditional(condition, self.write(step.then), self.write(step.otherwise))
        if self.tried is not Tried.NO:
            choice = conditional(self._unmarked, [choice], self._abandon(step.followers))
        return [*test, choice]

    def _is_sure(self, guard: Expression) -> bool:
        return self.expressions.is_plain(Unary("!", guard))

    def _follow_if(self, step: p.FollowIf) -> list[Statement]:
        then, otherwise = self.write(step.then), self.write(step.otherwise)
        decision = self._follow(
            step,
            then=step.then if step.then_implied else None,
            otherwise=step.otherwise if step.otherwise_implied else None,
        )
        if self.tried is Tried.NO or not otherwise:
            return [conditional(decision, then, otherwise)]
        decided = conditional(f"{self.scratch} instanceof bool", otherwise, [])
        return [f"{self.scratch} = {decision}", conditional(self.scratch, then, [decided])]

    def _loop(self, step: p.While | p.For | p.FollowWhile) -> list[Statement]:
        number, request = next(self.service.numbers), self.expressions.request
        loop = f"loop{number}"
        before: list[Statement] = []
        test: list[Statement] = []
        body, counted = self.write(step.body), f"++{loop}.turn"
        match step:
            case p.While():
                test, condition = self._test(step.guard)
            case p.FollowWhile():
                condition = self._follow(step, then=step.body if step.implied else None)
            case p.For():
                items = f"items{number}"
                before = self._locked([f"{items} = {self.expressions.write(step.value)}"], [step.value])
                before.append(f"{items}.count = {request('count', f'p = {items}')}")
                item = request("select", f"p[ 0 ] = {items}", f"p[ 1 ] = {loop}.turn")
                body = [*(self._store(step.variable, item) if step.variable else []), *body, f"{loop}.turn++"]
                condition, counted = f"{loop}.turn < {items}.count", f"{loop}.turn"
        if self.tried is not Tried.NO and not isinstance(step, p.FollowWhile):
            condition += f" && ( {self._unmarked} )" if self.tried is Tried.PERHAPS else f" && {self._unmarked}"
        saved = [f"start = {loop}.start", f"turn = {loop}.turn", *self._handed("saved", sharing.written(step))]
        save = f"turn@Role( {self._me} {{ {', '.join(saved)} }} )()"
        restore = self._taken_back(f"{loop}.saved", sharing.written(step))
        self.service.definitions += [
            Block(
                f"define resume{number}",
                [f"{request('repeat')}( {loop} )", conditional(f"{loop}.turn > 0", restore, [])],
            ),
            Block(f"define save{number}", [f"if( {counted} % pace == 0 ) {save}"]),
        ]
        body += [f"if( pace ) save{number}", *test]
        return [*before, f"resume{number}", *test, Block(f"while( {condition} )", body)]

    def _try(self, step: p.LeadTry | p.JoinTry) -> list[Statement]:
        body = [f"try@Role( {self._me} )()", *replace(self, tried=Tried.YES).write(step.body)]
        if isinstance(step, p.JoinTry):
            return [*body, f"tried@Role( {self._me} )()"]
        caught = replace(self, tried=Tried.NO)._store(step.variable, self.scratch) if step.variable else []
        otherwise = self.write(step.otherwise)
        if self.tried is not Tried.NO and step.followers:
            otherwise = [conditional(self._unmarked, otherwise, self._abandon(step.followers))]
        handling = conditional(f"{self.scratch} instanceof raw", [*caught, *self.write(step.handler)], otherwise)
        return [*body, f"{self.scratch} = {self.expressions.request('catch')}", handling]

    def _parallel(self, step: p.Parallel) -> list[Statement]:
        expressions, fork = enter(step, self.expressions), f"fork{next(self.service.numbers)}"
        shared = sharing.NONE if self.expressions.shared else expressions.shared
        fields = [f"branches = {len(step.branches)}", *self._handed("shared", shared)]
        fields += ["all = true"] if shared.all else []
        branches = []
        for position, branch in enumerate(step.branches):
            me = f"me{(number := next(self.service.numbers))}"
            writer = replace(self, expressions=replace(expressions, me=me), scratch=f"value{number}")
            branches.append(Block("", [f"{me} = {fork}.branch[ {position} ]", *writer.write(branch)]))
        return [
            f"fork@Role( {self._me} {{ {', '.join(fields)} }} )( {fork} )",
            layout.Parallel(branches),
            f"join@Role( {self._me} {{ shared = true }} )( {fork} )" if shared else f"join@Role( {self._me} )()",
            *self._taken_back(fork, shared),
        ]

    def _scope(self, step: p.LeadScope | p.JoinScope) -> list[Statement]:
        lock: list[Statement] = []
        if isinstance(step, p.JoinScope):
            name, clauses, fields = "attend", [f"from {step.coordinator}", *_receipt(step.receipt)], []
        else:
            name, clauses = "lead", [f"with {' '.join(step.participants)}"]
            fields = [f"N.{name_field(named.name)} = {self._seen(named.value)}" for named in step.properties]
            if step.closing and step.closing[1] == self.service.role:
                clauses.append(f"closer {step.closing[0]}")
            clauses += _flags(crowded=self.service.scopes[step.index].crowded)
            # The properties and the rules' conditions see one state: `lead` unlocks once it has taken that.
            lock = self._locked([], [named.value for named in step.properties], touches=1)[:1]
        handed = self._handed("vars", sharing.ALL)
        return [
            *lock,
            self.expressions.request(name, *fields, *handed, clauses=clauses) + ("( my )" if handed else "()"),
        ]

    def _handed(self, name: str, variables: Variables) -> list[str]:
        """Fields that give the run time those of these variables that it does not hold already."""
        if variables.all and not self.expressions.shared.all:
            return [f"{name} -> my"]
        return [f"{name}.{child} = {variable}" for child, variable in self._own(variables)]

    def _taken_back(self, tree: str, variables: Variables) -> list[Statement]:
        if variables.all and not self.expressions.shared.all:
            return [f"my << {tree}"]
        return [f"{variable} = {tree}.{child}" for child, variable in self._own(variables)]

    def _own(self, variables: Variables) -> list[tuple[str, str]]:
        own = sorted(name for name in variables.names if name not in self.expressions.shared)
        return [(name_field(name), self.expressions.variable(name)) for name in own]

    # Where it stands

    @property
    def _me(self) -> str | None:
        return self.expressions.me

    @property
    def _unmarked(self) -> str:
        return f"{'!entry.tried || ' if self.tried is Tried.PERHAPS else ''}unmarked@Role( {self._me} )"

    def _at(self, step: p.Process) -> BranchWriter:
        assert not isinstance(step, p.Skip | p.Sequence | p.Parallel)
        index = step.channel.index if isinstance(step, p.Send | p.Receive | p.FollowIf | p.FollowWhile) else step.index
        return replace(self, expressions=replace(self.expressions, at=f"{index}, line {step.span.line}"))

    def _quote(self, step: p.Process) -> str:
        span, place = step.span, self.service.style.place(step.span)
        if isinstance(step, p.Send | p.Receive) and step.channel.purpose is p.Purpose.REPAIR:
            return comment(f"{place}  an interaction that repair added")
        text = span.source.text[span.start : min(span.end, span.start + _QUOTED)].partition("\n")[0]
        return comment(f"{place}  {text}").rstrip()


def _message(channel: p.Channel, direction: str, roles: Iterable[str]) -> list[str]:
    return [f"on {operation(channel)}", f"{direction} {' '.join(roles)}"]


def _flags(**flags: bool) -> list[str]:
    return [name for name, holds in flags.items() if holds]


def _receipt(is_wanted: bool) -> list[str]:
    return [] if is_wanted else ["no receipt"]
