"""One role's process in one unit, as Jolie statements."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import count

from aiocj_py.backend import layout
from aiocj_py.backend.expressions import ExpressionWriter, is_plain, may_divide_by_zero, request
from aiocj_py.backend.layout import Block, Comment, Statement
from aiocj_py.backend.openings import find_opening
from aiocj_py.backend.style import Style
from aiocj_py.backend.text import comment, field, literal, string
from aiocj_py.backend.units import ScopeUnit, asked_early, own_steps, part_port, unit_name
from aiocj_py.backend.waves import delays
from aiocj_py.backend.wiring import Wiring
from aiocj_py.ir import processes as p
from aiocj_py.ir.expressions import Expression, Literal, has_effects

_DECISIONS = (p.Purpose.BRANCH, p.Purpose.LOOP)
_QUOTED = 100


class StatementWriter:
    """Parallel branches share their variables, so each temporary is named after the index of its step."""

    def __init__(
        self, role: str, wiring: Wiring, expressions: ExpressionWriter, scopes: Mapping[int, ScopeUnit], style: Style
    ) -> None:
        self._role = role
        self._wiring = wiring
        self._expressions = expressions
        self._scopes = scopes
        self._style = style
        self._branches = count()
        self._branch = 0

    def branch(self, process: p.Process) -> list[Statement]:
        """A thread of its own: a whole process, or a branch of a parallel."""
        outer, self._branch = self._branch, next(self._branches)
        statements = [*self._write(process), *self._stand(None)]
        self._branch = outer
        return statements

    def opening(self) -> list[Statement]:
        """What sets the variable `opening`, if this role sends the unit's."""
        opening = self._wiring.opening
        return self._compute(opening.message, "opening") if opening and opening.sender == self._role else []

    def _write(self, step: p.Process) -> list[Statement]:
        match step:
            case p.Skip():
                return []
            case p.Sequence(steps):
                return [statement for part in steps for statement in self._write(part)]
            case p.Parallel(branches) if all(map(_is_auxiliary, branches)):
                return [*self._stand(branches[0]), *_together([self._step(branch) for branch in branches])]
            case p.Parallel(branches):
                return [*self._stand(None), layout.Parallel(list(map(self._fork, branches, delays(branches))))]
            case p.Assign() | p.Show() | p.If() if not has_effects(_evaluated(step)[0]):
                statements = self._step(step)
            case _:
                statements = [*self._stand(step), *self._step(step)]
        return statements if _is_auxiliary(step) else [Comment(self._quote(step)), *statements]

    def _fork(self, branch: p.Process, delay: int) -> Block:
        statements = self.branch(branch)
        if delay:
            statements[:0] = [Comment("Not all at once, or connections overflow."), f"pause@Terminal( {delay} )()"]
        return _guarded(statements, _talks(branch))

    def _step(self, step: p.Process) -> list[Statement]:
        match step:
            case p.Assign(variable=variable):
                target = self._expressions.variable(variable) if variable else "ignored"
                return self._evaluating(step, [f"{target} = {self._value(step.value, step)}"])
            case p.Show():
                shown = request(self._place(step), f"value = {self._value(step.value, step)}")
                return self._evaluating(step, [f"show@Terminal( {shown} )()"])
            case p.Send():
                return self._send(step)
            case p.Receive():
                return [self._receive(step)]
            case p.If():
                guard = self._value(step.guard, step)
                return self._evaluating(step, [layout.conditional(guard, *map(self._write, p.children(step)))])
            case p.While():
                body = [*self._write(step.body), *self._stand(step)]
                return self._evaluating(step, [Block(f"while( {self._value(step.guard, step)} )", body)])
            case p.FollowIf():
                told = _told(step.channel)
                choice = layout.conditional(f"{told}.taken", *map(self._write, p.children(step)))
                return [self._ask(step.channel, step.decider, told), choice]
            case p.FollowWhile():
                told = _told(step.channel)
                ask = self._ask(step.channel, step.decider, told)
                return [ask, Block(f"while( {told}.taken )", [*self._write(step.body), *self._stand(step), ask])]
            case p.LeadScope():
                return self._lead(step)
            case p.JoinScope():
                return self._join(step)
        raise AssertionError(step)

    def _send(self, step: p.Send) -> list[Statement]:
        if step.channel.purpose in _DECISIONS:
            assert isinstance(step.value, Literal)
            return [self._offer(step.channel, step.receiver, f"{{ taken = {literal(step.value.value)} }}")]
        wire, held = self._wiring.wire(step.channel, self._role, step.receiver), _held(step.channel)
        if wire.brought:
            brought = f"{wire.operation}@{self._wiring.ports[step.receiver]}( {held} {{ key = ticket.key }} )()"
            return [*self._compute(step, held), brought]
        offer: Statement
        if self._is_traced(step) or not is_plain(step.value):
            offer = Block(self._offer(step.channel, step.receiver, held), self._compute(step, held))
        else:
            value = "" if step.value == Literal(None) else self._value(step.value, step)
            offer = self._offer(step.channel, step.receiver, value)
        return [Block("if( !is_defined( entry.opening ) )", [offer]) if self._opens(step.channel) else offer]

    def _compute(self, step: p.Send, target: str) -> list[Statement]:
        statements = self._evaluating(step, [f"{target} = {self._value(step.value, step)}"])
        if self._is_traced(step):
            names = {"event": "interaction", "sender": self._role, "receiver": step.receiver}
            names["operation"] = step.channel.operation
            fields = (f"{name} = {string(text)}" for name, text in names.items())
            statements.append(f"trace@Terminal( {request(self._place(step), *fields, f'value = {target}')} )()")
        return statements

    def _is_traced(self, step: p.Send) -> bool:
        return self._style.traced and step.channel.purpose is p.Purpose.USER

    def _opens(self, channel: p.Channel) -> bool:
        return self._wiring.opening is not None and self._wiring.opening.message.channel == channel

    def _receive(self, step: p.Receive) -> Statement:
        target = self._expressions.variable(step.variable) if step.variable else ""
        wire, held = self._wiring.wire(step.channel, step.sender, self._role), _held(step.channel)
        if wire.brought:
            return Block(f"{wire.operation}( {held} )()", [_store(target, held)])
        if wire.rides:
            return _store(target, f"{_told(wire.rides)}.value")
        ask = self._ask(step.channel, step.sender, target)
        if self._opens(step.channel):
            return layout.conditional("is_defined( entry.opening )", [_store(target, "entry.opening")], [ask])
        return ask

    def _lead(self, step: p.LeadScope) -> list[Statement]:
        entry, others, unit = unit_name(step.index), step.participants[1:], self._scopes[step.index]
        question = [
            "secret = secret",
            "within << entry",
            f"place = {string(self._place(step))}",
            f"body = {string(entry)}",
            *_vector("participant", step.participants),
            *_vector("early", asked_early(unit.processes)),
            *([f"opener = {string(opening.sender)}"] if (opening := find_opening(unit.processes)) else []),
            *([f"closer = {string(step.closing[0])}"] if step.closing and step.closing[1] == self._role else []),
            *(f"N.{field(named.name)} = {self._value(named.value, step)}" for named in step.properties),
        ]
        ends = [
            [f"if( {entry}.closer != {string(other)} ) {self._ask(p.scope_end(step.index), other, '')}"]
            for other in others
        ]
        return [
            *self._evaluating(step, [layout.Tree("choose@Scopes( {", question, f"}} )( {entry} )")]),
            *_together([[self._offer(p.scope_begin(step.index), other, entry, whole=True)] for other in others]),
            *self._run(step.index, entry, leads=True),
            *_together(ends),
        ]

    def _join(self, step: p.JoinScope) -> list[Statement]:
        begin = p.scope_begin(step.index)
        statements: list[Statement] = []
        if decision := self._wiring.wire(begin, step.coordinator, self._role).rides:
            entry = f"{_told(decision)}.value"
        else:
            entry = unit_name(step.index)
            statements.append(self._ask(begin, step.coordinator, entry))
        end = self._offer(p.scope_end(step.index), step.coordinator, "")
        return [
            *statements,
            *self._run(step.index, entry),
            f"if( {entry}.closer != {string(self._role)} ) {end}",
        ]

    def _run(self, index: int, entry: str, *, leads: bool = False) -> list[Statement]:
        """A part that is at hand is called directly. `scopes.ol` embeds one that is not, and runs any new roles."""
        port = part_port(index)
        guests = f" || is_defined( {entry}.guest )" if leads else ""
        run: list[Statement] = [
            f"{entry} << {{ secret = secret, me = me, self = {string(self._role)}, leads = {literal(leads)} }}",
            f"{port}.location = global.host.shared.parts.( {entry}.unit + {string(f'.{self._role}')} )",
            f'if( {port}.location == ""{guests} ) {port}.location = Scopes.location',
            f"run@{port}( {entry} )()",
        ]
        return [f"{self._slot}.inside = true", *run, f"undef( {self._slot}.inside )"] if self._style.timed else run

    def _offer(self, channel: p.Channel, receiver: str, value: str, *, whole: bool = False) -> str:
        """Wait until the receiver asks, and only then evaluate the answer."""
        wire = self._wiring.wire(channel, self._role, receiver)
        if wire.rides:
            payload = f", value {'<<' if whole else '='} {value}" if value else ""
            value = f"{{ taken = {literal(wire.taken)}{payload} }}"
        return f"{wire.operation}(){_parenthesised(value)}"

    def _ask(self, channel: p.Channel, sender: str, target: str) -> str:
        operation = self._wiring.wire(channel, sender, self._role).operation
        return f"{operation}@{self._wiring.ports[sender]}( ticket ){_parenthesised(target)}"

    def _evaluating(self, step: p.Process, statements: list[Statement]) -> list[Statement]:
        """A remainder by zero is a Java exception, which becomes a fault only as it leaves a scope."""
        if not any(map(may_divide_by_zero, _evaluated(step))):
            return statements
        fault = request(self._place(step), 'cause = "division by zero (ArithmeticException)"')
        handler = f"install( ArithmeticException => fail@Terminal( {fault} )() )"
        return [Block("scope( step )", [handler, Block("scope( dividing )", statements)])]

    def _stand(self, step: p.Process | None) -> list[Statement]:
        """Note that this branch is now at `step`, or nowhere."""
        if not self._style.timed:
            return []
        return [f"{self._slot} = {string(self._place(step))}" if step else f"undef( {self._slot} )"]

    @property
    def _slot(self) -> str:
        return f"my.places.( here + {self._branch} )"

    def _value(self, expression: Expression, step: p.Process) -> str:
        return self._expressions.write(expression, self._place(step))

    def _place(self, step: p.Process) -> str:
        return self._style.place(step.span)

    def _quote(self, step: p.Process) -> str:
        if isinstance(step, p.Send | p.Receive) and step.channel.purpose is p.Purpose.REPAIR:
            return comment(f"{self._place(step)}  an interaction that repair added")
        span = step.span
        text = span.source.text[span.start : min(span.end, span.start + _QUOTED)].partition("\n")[0]
        return comment(f"{self._place(step)}  {text}").rstrip()


def _evaluated(step: p.Process) -> list[Expression]:
    match step:
        case p.Assign() | p.Show() | p.Send():
            return [step.value]
        case p.If() | p.While():
            return [step.guard]
        case p.LeadScope():
            return [named.value for named in step.properties]
    return []


def _is_auxiliary(step: p.Process) -> bool:
    return isinstance(step, p.Send | p.Receive) and not step.channel.is_written


def _talks(process: p.Process) -> bool:
    silent = p.Skip | p.Assign | p.Show | p.Sequence | p.Parallel | p.If | p.While
    return not all(isinstance(step, silent) for step in own_steps(process))


def _together(branches: Sequence[Sequence[Statement]]) -> list[Statement]:
    if len(branches) < 2:
        return [statement for branch in branches for statement in branch]
    return [layout.Parallel([_guarded(branch, talks=True) for branch in branches])]


def _guarded(branch: Sequence[Statement], talks: bool) -> Block:
    """A fault would wait for the other branches, which may never end, so each reports its own broken connection."""
    return Block("scope( branch )", ["install( default => broken )", *branch]) if talks else Block("", branch)


def _told(decision: p.Channel) -> str:
    return f"told{decision.index}"


def _held(message: p.Channel) -> str:
    return f"value{message.index}"


def _store(target: str, value: str) -> str:
    return f"{target} = {value}" if target else "nullProcess"


def _vector(name: str, items: Iterable[str]) -> list[str]:
    return [f"{name}[ {position} ] = {string(item)}" for position, item in enumerate(items)]


def _parenthesised(text: str) -> str:
    return f"( {text} )" if text else "()"
