"""The world as the verifier sees it.

Any answer may come; inside a `try`, any call may fail; and any rule whose roles fit may apply, or none.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from aiocj_py.ir.expressions import (
    Binary,
    Builtin,
    Call,
    Expression,
    Input,
    ListOf,
    Literal,
    RecordOf,
    Select,
    Unary,
    Variable,
    operands,
)
from aiocj_py.semantics.functions import FUNCTIONS, seconds
from aiocj_py.semantics.paths import select
from aiocj_py.semantics.structures import size_of
from aiocj_py.semantics.updates import Update
from aiocj_py.semantics.values import OPERATORS, Fault, List, Record, Value, root, truth
from aiocj_py.semantics.world import Datum, Outcome, Reader, Unknown, spell

LONGEST_TEXT = 4096
"""A loop can double a value in each turn, so a longer text, or a list or record as large, is taken for unknown."""


def decisions(guard: Datum) -> tuple[bool, ...]:
    """Raises `Fault` for a list or a record."""
    return (True, False) if isinstance(guard, Unknown) else (truth(guard),)


class OpenWorld:
    """Notes which of its two bounds it has met."""

    def __init__(self, depth: int) -> None:
        self.input: Datum = Unknown(frozenset({"input"}))
        self.depth = depth
        self.met_depth = False
        self.met_longest_text = False

    def choose(
        self, fitting: Sequence[Update], depth: int, properties: Mapping[str, Datum], read: Reader
    ) -> Sequence[Update | None]:
        if depth < self.depth:
            return [None, *fitting]
        self.met_depth |= bool(fitting)
        return [None]

    def evaluate(self, expressions: Sequence[Expression], role: str, read: Reader, in_try: bool) -> list[Outcome]:
        return _Evaluation(self, read, in_try).push_all(expressions, [Outcome((), ())])

    def compute(self, operation: Callable[..., Value], data: Sequence[Datum]) -> Datum:
        if unknown := [datum.sources for datum in data if isinstance(datum, Unknown)]:
            return Unknown(frozenset().union(*unknown))
        if size_of(value := operation(*data)) > size_of("") + LONGEST_TEXT:
            self.met_longest_text = True
            return Unknown(frozenset({"a long text" if isinstance(value, str) else "a large value"}))
        return value

    def record(self, fault: Record, is_known: bool) -> Datum:
        """A service may say anything of its failure."""
        if is_known and fault["kind"] in ("Value", "Thrown"):
            return self.compute(Record, [fault])
        return Unknown(frozenset({"a fault"}))


@dataclass(frozen=True, slots=True)
class _Evaluation:
    """An outcome's data are a stack, on which each expression leaves its value. Nothing follows a fault."""

    world: OpenWorld
    read: Reader
    may_fail: bool

    def push_all(self, expressions: Iterable[Expression], outcomes: list[Outcome]) -> list[Outcome]:
        for expression in expressions:
            outcomes = self._push(expression, outcomes)
        return outcomes

    def _push(self, expression: Expression, outcomes: list[Outcome]) -> list[Outcome]:
        links = []
        while isinstance(expression, Binary):  # `a + b + c + …` leans left as far as it is long
            links.append(expression)
            expression = expression.left
        outcomes = self._push_operand(expression, outcomes)
        for link in reversed(links):
            if link.operator in ("and", "or"):
                outcomes = _distinct(new for old in self._apply(truth, 1, outcomes) for new in self._connect(link, old))
            else:
                outcomes = self._apply(OPERATORS[link.operator], 2, self._push(link.right, outcomes))
        return outcomes

    def _push_operand(self, expression: Expression, outcomes: list[Outcome]) -> list[Outcome]:
        outcomes = self.push_all(operands(expression), outcomes)
        match expression:
            case Literal(value):
                return [_replace(old, 0, value) for old in outcomes]
            case Variable(name):
                return [_replace(old, 0, self.read(name)) for old in outcomes]
            case Builtin("sleep"):
                return [_replace(old, 1, None) for old in self._apply(partial(seconds, limit=False), 1, outcomes)]
            case Unary(function) | Builtin(function):
                return self._apply(FUNCTIONS[function], 1, outcomes)
            case Select():
                return self._apply(select, 2, outcomes)
            case ListOf(items):
                return self._apply(lambda *values: List(values), len(items), outcomes)
            case RecordOf(keys):
                return self._apply(lambda *values: Record(zip(keys, values, strict=True)), len(keys), outcomes)
            case Call() | Input():
                if expression.within:
                    outcomes = self._apply(partial(seconds, limit=True), 1, outcomes)
                return [new for old in outcomes for new in self._call(expression, old)]
        return [_replace(old, 0, None) for old in outcomes]  # `N.x` and `E.x`, which only conditions can see

    def _apply(self, operation: Callable[..., Value], count: int, outcomes: list[Outcome]) -> list[Outcome]:
        results = []
        for old in outcomes:
            try:
                result = None if old.fault else self.world.compute(operation, old.data[len(old.data) - count :])
                results.append(_replace(old, count, result))
            except Fault as fault:
                results.append(Outcome(old.calls, (), fault))
        return results

    def _connect(self, link: Binary, outcome: Outcome) -> Iterable[Outcome]:
        """`and` and `or` stop early, so an unknown left side decides whether the right side's calls are made."""
        if outcome.fault:
            yield outcome
            return
        for left in decisions(outcome.data[-1]):
            if left == (link.operator == "or"):
                yield _replace(outcome, 1, left)
            else:
                yield from self._apply(truth, 1, self._push(link.right, [Outcome(outcome.calls, outcome.data[:-1])]))

    def _call(self, call: Call | Input, outcome: Outcome) -> Iterable[Outcome]:
        if outcome.fault:
            yield outcome
            return
        function, count = call.function if isinstance(call, Call) else "getInput", len(operands(call))
        data = outcome.data[len(outcome.data) - count : -1 if call.within else None]
        if isinstance(call, Call) and call.names:
            arguments = ", ".join(f"{name}: {spell(datum)}" for name, datum in zip(call.names, data, strict=True))
        else:
            arguments = ", ".join(spell(datum if isinstance(datum, Unknown) else root(datum)) for datum in data)
        calls = (*outcome.calls, f"{function}( {arguments} )" if data else f"{function}()")
        yield _replace(Outcome(calls, outcome.data), count, Unknown(frozenset({function})))
        if self.may_fail:
            yield Outcome(calls, (), Fault(f"{function} fails", "Call" if isinstance(call, Call) else "Input"))
        if self.may_fail and call.within:
            yield Outcome(calls, (), Fault(f"{function} times out", "Timeout"))


def _replace(outcome: Outcome, count: int, datum: Datum) -> Outcome:
    """With the last `count` data replaced by one."""
    return outcome if outcome.fault else Outcome(outcome.calls, (*outcome.data[: len(outcome.data) - count], datum))


def _distinct(outcomes: Iterable[Outcome]) -> list[Outcome]:
    return list({(each.calls, tuple(map(spell, each.data)), str(each.fault)): each for each in outcomes}.values())
