"""The world as the verifier sees it: any answer may come, and any rule whose roles fit may apply, or none."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from aiocj_py.ir.expressions import Binary, Call, Expression, Input, Literal, Unary, Variable
from aiocj_py.semantics.updates import Update
from aiocj_py.semantics.values import OPERATORS, Fault, truth
from aiocj_py.semantics.world import Datum, Outcome, Reader, Unknown, spell

LONGEST_TEXT = 4096
"""A loop can double a string in each turn, so a longer result is taken for unknown."""


def decisions(guard: Datum) -> tuple[bool, ...]:
    return (True, False) if isinstance(guard, Unknown) else (truth(guard),)


class OpenWorld:
    """Notes which of its two bounds it has met."""

    def __init__(self, depth: int) -> None:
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

    def evaluate(self, expressions: Sequence[Expression], role: str, read: Reader) -> list[Outcome]:
        # An outcome's data are a stack, on which each expression leaves its value.
        outcomes = [Outcome((), ())]
        for expression in expressions:
            outcomes = self._push(expression, outcomes, read)
        return outcomes

    def _push(self, expression: Expression, outcomes: list[Outcome], read: Reader) -> list[Outcome]:
        links = []
        while isinstance(expression, Binary):  # `a + b + c + …` leans left as far as it is long
            links.append(expression)
            expression = expression.left
        outcomes = self._push_operand(expression, outcomes, read)
        for link in reversed(links):
            if link.operator in ("and", "or"):
                outcomes = _distinct(new for old in outcomes for new in self._connect(link, old, read))
            else:
                outcomes = [self._apply(link.operator, old) for old in self._push(link.right, outcomes, read)]
        return outcomes

    def _push_operand(self, expression: Expression, outcomes: list[Outcome], read: Reader) -> list[Outcome]:
        match expression:
            case Literal(value):
                return [_replace(old, 0, value) for old in outcomes]
            case Variable(name):
                return [_replace(old, 0, read(name)) for old in outcomes]
            case Unary("!", operand):
                return [_to_truth(old, negated=True) for old in self._push(operand, outcomes, read)]
            case Unary(_, operand):
                return self._push(Binary("*", Literal(-1), operand), outcomes, read)
            case Input(prompt):
                return self._push(Call("getInput", (prompt,)), outcomes, read)
            case Call(function, arguments):
                for argument in arguments:
                    outcomes = self._push(argument, outcomes, read)
                return [_call(function, len(arguments), old) for old in outcomes]
        return [_replace(old, 0, None) for old in outcomes]  # `N.x` and `E.x`, which only conditions can see

    def _apply(self, operator: str, outcome: Outcome) -> Outcome:
        if outcome.fault:
            return outcome
        left, right = outcome.data[-2:]
        if isinstance(left, Unknown) or isinstance(right, Unknown):
            sources = (operand.sources for operand in (left, right) if isinstance(operand, Unknown))
            return _replace(outcome, 2, Unknown(frozenset().union(*sources)))
        try:
            value = OPERATORS[operator](left, right)
        except Fault as fault:
            return Outcome(outcome.calls, (), str(fault))
        if isinstance(value, str) and len(value) > LONGEST_TEXT:
            self.met_longest_text = True
            return _replace(outcome, 2, Unknown(frozenset({"a long text"})))
        return _replace(outcome, 2, value)

    def _connect(self, link: Binary, outcome: Outcome, read: Reader) -> Iterable[Outcome]:
        """`and` and `or` stop early, so an unknown left side decides whether the right side's calls are made."""
        if outcome.fault:
            yield outcome
            return
        for left in decisions(outcome.data[-1]):
            if left == (link.operator == "or"):
                yield _replace(outcome, 1, left)
            else:
                yield from map(_to_truth, self._push(link.right, [Outcome(outcome.calls, outcome.data[:-1])], read))


def _replace(outcome: Outcome, count: int, datum: Datum) -> Outcome:
    """With the last `count` data replaced by one. Nothing follows a fault."""
    return outcome if outcome.fault else Outcome(outcome.calls, (*outcome.data[: len(outcome.data) - count], datum))


def _to_truth(outcome: Outcome, *, negated: bool = False) -> Outcome:
    if outcome.fault or isinstance(last := outcome.data[-1], Unknown):
        return outcome
    return _replace(outcome, 1, truth(last) != negated)


def _call(function: str, count: int, outcome: Outcome) -> Outcome:
    if outcome.fault:
        return outcome
    arguments = ", ".join(map(spell, outcome.data[len(outcome.data) - count :]))
    called = Outcome((*outcome.calls, f"{function}( {arguments} )" if count else f"{function}()"), outcome.data)
    return _replace(called, count, Unknown(frozenset({function})))


def _distinct(outcomes: Iterable[Outcome]) -> list[Outcome]:
    return list({(each.calls, tuple(map(spell, each.data)), each.fault): each for each in outcomes}.values())
