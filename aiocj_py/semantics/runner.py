"""One run of a choreography by its own semantics, with no projection: the reference for what engines must show."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from random import Random

from aiocj_py.errors import AiocjError
from aiocj_py.ir.expressions import Expression, Value, Variable, subexpressions
from aiocj_py.ir.system import System
from aiocj_py.limits import MAX_REPLACEMENT_DEPTH
from aiocj_py.semantics.dioc import ChoreographySystem
from aiocj_py.semantics.evaluation import Context, Request, evaluate
from aiocj_py.semantics.terms import ready
from aiocj_py.semantics.updates import Update
from aiocj_py.semantics.values import Fault, truth
from aiocj_py.semantics.world import Datum, Outcome, Reader, Unknown


def run_choreography(
    system: System,
    *,
    environment: Mapping[str, str] | None = None,
    inputs: Mapping[str, Iterable[str]] | None = None,
    functions: Mapping[str, Callable[..., Value]] | None = None,
    seed: int = 0,
) -> list[tuple[str, str]]:
    """Each `show` of one interleaving, as its role and its text. A fault raises `AiocjError`.

    Steps are taken one at a time, so functions that wait for each other never return.
    """
    semantics = ChoreographySystem(system, _GivenWorld(environment or {}, inputs or {}, functions or {}))
    state, random, shows = semantics.initial, Random(seed), []
    while state.term is not None:
        redex = random.choice(semantics.redexes(ready(state.term)))
        try:
            ((event, state),) = semantics.steps(state, redex)
        except Fault as fault:
            raise AiocjError(f"{redex[0].atom.node.span.place}: {fault}") from None
        if event.shown:
            shows.append(event.shown)
    return shows


class _GivenWorld:
    """Gives one answer to everything, and lets a `Fault` through."""

    def __init__(
        self,
        environment: Mapping[str, str],
        inputs: Mapping[str, Iterable[str]],
        functions: Mapping[str, Callable[..., Value]],
    ) -> None:
        self._environment, self._functions = environment, functions
        self._inputs = {role: iter(answers) for role, answers in inputs.items()}

    def evaluate(self, expressions: Sequence[Expression], role: str, read: Reader) -> list[Outcome]:
        def ask(prompt: str, within: float | None) -> Value:
            if (answer := next(self._inputs.get(role, iter(())), None)) is None:
                raise Fault(f"{role} has no more input")
            return answer

        values = [evaluate(each, Context(_variables(each, read), call=self._call, ask=ask)) for each in expressions]
        return [Outcome((), tuple(values))]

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
        function, arguments = request.function, request.arguments
        if function not in self._functions:
            raise Fault(f"no function stands in for {function}")
        return self._functions[function](*arguments)


def _variables(expression: Expression, read: Reader) -> dict[str, Value]:
    return {part.name: _value(read(part.name)) for part in subexpressions(expression) if isinstance(part, Variable)}


def _value(datum: Datum) -> Value:
    assert not isinstance(datum, Unknown)
    return datum
