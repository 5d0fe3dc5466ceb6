"""One run of a choreography by its own semantics, with no projection: the reference for what engines must show."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from random import Random

from aiocj_py.errors import AiocjError
from aiocj_py.ir.expressions import Expression, Variable, subexpressions
from aiocj_py.ir.system import System
from aiocj_py.limits import MAX_REPLACEMENT_DEPTH
from aiocj_py.semantics.dioc import ChoreographySystem
from aiocj_py.semantics.evaluation import Context, Request, evaluate
from aiocj_py.semantics.terms import ready
from aiocj_py.semantics.updates import Update
from aiocj_py.semantics.values import Fault, Record, Value, from_data, to_data, truth
from aiocj_py.semantics.world import Datum, Outcome, Reader, Unknown


def run_choreography(
    system: System,
    *,
    environment: Mapping[str, str] | None = None,
    inputs: Mapping[str, Iterable[str]] | None = None,
    functions: Mapping[str, Callable[..., object]] | None = None,
    seed: int = 0,
) -> list[tuple[str, str]]:
    """Each `show` of one interleaving, as its role and its text. A fault that is not caught raises `AiocjError`.

    Steps are taken one at a time and take no time: `sleep` and `within` do nothing, and functions that wait for each
    other never return.
    """
    semantics = ChoreographySystem(system, _GivenWorld(environment or {}, inputs or {}, functions or {}))
    state, random, shows = semantics.initial, Random(seed), []
    while state.term is not None:
        redex = random.choice(semantics.redexes(state, ready(state.term)))
        ((event, state),) = semantics.steps(state, redex)
        if event.fault is not None:
            raise AiocjError(f"{event.span.place}: {event.fault}")
        if event.shown:
            shows.append(event.shown)
    return shows


class _GivenWorld:
    """Gives one answer to everything."""

    def __init__(
        self,
        environment: Mapping[str, str],
        inputs: Mapping[str, Iterable[str]],
        functions: Mapping[str, Callable[..., object]],
    ) -> None:
        self.input: Datum = None
        self._environment, self._functions = environment, functions
        self._inputs = {role: iter(answers) for role, answers in inputs.items()}

    def evaluate(self, expressions: Sequence[Expression], role: str, read: Reader, in_try: bool) -> list[Outcome]:
        def ask(prompt: str, within: float | None) -> Value:
            if (answer := next(self._inputs.get(role, iter(())), None)) is None:
                raise Fault(f"{role} has no more input", "Input")
            return answer

        def context(expression: Expression) -> Context:
            return Context(_variables(expression, read), call=self._call, ask=ask, sleep=lambda seconds: None)

        try:
            return [Outcome((), tuple([evaluate(each, context(each)) for each in expressions]))]
        except Fault as fault:
            return [Outcome((), (), fault)]

    def compute(self, operation: Callable[..., Value], data: Sequence[Datum]) -> Datum:
        return operation(*data)

    def record(self, fault: Record, is_known: bool) -> Datum:
        return fault

    def choose(
        self, fitting: Sequence[Update], depth: int, properties: Mapping[str, Datum], read: Reader
    ) -> Sequence[Update | None]:
        """The first rule whose condition is true. One that faults is false."""
        named = {name: _value(datum) for name, datum in properties.items()}
        for update in fitting:
            condition = update.projected.rule.condition
            try:
                holds = truth(evaluate(condition, Context(_variables(condition, read), named, self._environment)))
            except Fault:
                continue
            if holds:
                if depth >= MAX_REPLACEMENT_DEPTH:
                    raise Fault(f"replacements nest more than {MAX_REPLACEMENT_DEPTH} deep")
                return [update]
        return [None]

    def _call(self, request: Request) -> Value:
        if request.function not in self._functions:
            raise Fault(f"no function stands in for {request.function}", "Call")
        named = {name: to_data(value) for name, value in request.named.items()}
        try:
            return from_data(
                self._functions[request.function](*map(to_data, () if named else request.arguments), **named)
            )
        except Exception as error:
            raise Fault(f"{request.function} failed: {error}", "Call") from error


def _variables(expression: Expression, read: Reader) -> dict[str, Value]:
    return {part.name: _value(read(part.name)) for part in subexpressions(expression) if isinstance(part, Variable)}


def _value(datum: Datum) -> Value:
    assert not isinstance(datum, Unknown)
    return datum
