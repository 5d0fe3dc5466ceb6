"""Expressions as Jolie text: Jolie's own operators where they will do, and otherwise those of `role/values.ol`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from aiocj_py.backend import text
from aiocj_py.backend.shapes import Shape, Shapes
from aiocj_py.backend.sharing import NONE, Variables
from aiocj_py.backend.text import literal, string, vector
from aiocj_py.ir import expressions as e
from aiocj_py.ir.address import service_text
from aiocj_py.ir.choreography import Include
from aiocj_py.ir.expressions import Expression, subexpressions

_CHOICE, _COMPARISON, _PRODUCT, _ATOM = 0, 3, 5, 6
_PRECEDENCE = {"or": 1, "and": 2, "+": 4, "-": 4, "*": _PRODUCT, "/": _PRODUCT, "%": _PRODUCT}
_LOGIC = {"or": "||", "and": "&&"}


@dataclass(frozen=True)
class ExpressionWriter:
    """For one branch of a role, which its code calls `me`; or, with no `me`, for the conditions of rules.

    `at` says which step an expression is in. Where it `grows`, its value may come back to it, so a
    string that it doubles is checked against the limit.
    """

    shapes: Shapes = field(default_factory=Shapes)
    includes: Mapping[str, Include] = field(default_factory=dict)
    me: str | None = None
    shared: Variables = NONE
    at: str = ""
    grows: bool = True
    in_tree: bool = True
    """Whether the variables are children of `my`. That is slower, but a scope can be handed them all."""
    _tests_first: bool = True

    def variable(self, name: str) -> str:
        """Of one that is not shared."""
        if self.me and not self.in_tree:
            return text.native(name)
        return f"{'my' if self.me else 'facts.vars'}.{text.field(name)}"

    def write(self, expression: Expression) -> str:
        return self._operand(expression, _CHOICE)

    def guard(self, expression: Expression) -> str:
        """Fit to stand before `&&`."""
        return self._truth(expression, _PRECEDENCE["and"])

    def request(self, operation: str, *fields: str, clauses: Iterable[str] = ()) -> str:
        """A call of the run time from this step. `role/steps.ol` lists the `clauses` that can describe it."""
        if not self.me:
            return f"{operation}@Values( {{ {', '.join(fields)} }} )"
        step = f"step = {string(', '.join((self.at, *clauses)))}"
        return f"{operation}@Role( {self.me} {{ {', '.join((step, *fields))} }} )"

    def is_plain(self, expression: Expression) -> bool:
        """Whether it has a value at once: it asks nothing of the run time, and so cannot fault."""
        return self._tests(expression) == []

    def _operand(self, expression: Expression, at_least: int) -> str:
        written, precedence = self._write(expression)
        return written if precedence >= at_least else f"( {written} )"

    def _write(self, expression: Expression) -> tuple[str, int]:
        match expression:
            case e.Literal(value):
                return literal(value), _ATOM
            case e.Variable(name) if name in self.shared:
                return f"read@Role( {self.me} {{ name = {string(name)} }} )", _ATOM
            case e.Variable(name):
                return self.variable(name), _ATOM
            case e.Property(name):
                return f"facts.N.{text.field(name)}", _ATOM
            case e.EnvironmentVariable(name):
                return f"facts.E.{text.field(name)}", _ATOM
            case e.Unary("!" | "-") | e.Binary():
                return self._operation(expression)
        return self._request(expression), _ATOM

    def _operation(self, expression: e.Unary | e.Binary) -> tuple[str, int]:
        """Where a quick test tells whether Jolie's operators will do, the run time is asked only if they won't."""
        if self._tests_first and (tests := self._tests(expression)) is not None:
            native = replace(self, shapes=Shapes(Shape.NEITHER), _tests_first=False)._operators(expression, trust=True)
            if not tests:
                return native
            checked = replace(self, _tests_first=False).write(expression)
            return f"if( {' || '.join(dict.fromkeys(tests))} ) {checked} else {native[0]}", _CHOICE
        return self._operators(expression)

    def _operators(self, expression: Expression, *, trust: bool = False) -> tuple[str, int]:
        def operand(part: Expression, at_least: int) -> str:
            if not (trust and isinstance(part, e.Unary | e.Binary)):
                return self._operand(part, at_least)
            written, precedence = self._operators(part, trust=True)
            return written if precedence >= at_least else f"( {written} )"

        truth = operand if trust else self._truth
        match expression:
            case e.Unary("!", part):
                return f"!{truth(part, _ATOM)}", _COMPARISON
            case e.Unary(_, part):
                return self._operators(e.Binary("*", e.Literal(-1), part), trust=trust)
            case e.Binary(operator, left, right) if operator in _LOGIC:
                precedence = _PRECEDENCE[operator]
                return f"{truth(left, precedence)} {_LOGIC[operator]} {truth(right, precedence + 1)}", precedence
            case e.Binary(operator, left, right) if trust or not self._is_risky(expression):
                precedence = _PRECEDENCE.get(operator, _COMPARISON)
                first = operand(left, precedence + 1 if precedence == _COMPARISON else precedence)
                return f"{first} {operator} {operand(right, precedence + 1)}", precedence
        return self._chain(expression), _ATOM

    def _truth(self, expression: Expression, at_least: int) -> str:
        if Shape.STRUCTURE not in self.shapes.of(expression):
            return self._operand(expression, at_least)
        checked = self.request("truth", f"p = {self.write(expression)}")
        if self._tests_first and self._is_at_hand(expression):
            return f"( if( {self.write(expression)} instanceof raw ) {checked} else {self.write(expression)} )"
        return checked

    def _chain(self, expression: Expression) -> str:
        """One request for `a + b + c`, but none across a call, which a fault before it must prevent."""
        links: list[e.Binary] = []
        while isinstance(expression, e.Binary) and expression.operator not in _LOGIC:
            if links and not _is_leaf(links[-1].right):
                break
            links.append(expression)
            expression = expression.left
        links.reverse()
        operands = [expression, *(link.right for link in links)]
        return self.request("apply", *vector("op", (string(link.operator) for link in links)), *self._each(operands))

    def _request(self, expression: Expression) -> str:
        match expression:
            case e.Unary(_, operand):
                return self.request("count", *self._each([operand]))
            case e.Builtin("sleep", seconds):
                return self.request("sleep", f"seconds = {self.write(seconds)}")
            case e.Builtin(function, argument):
                return self.request("builtin", f"function = {string(function)}", *self._each([argument]))
            case e.ListOf(items):
                return self.request("list", *self._each(items))
            case e.RecordOf(keys, items):
                return self.request("record", *vector("name", map(string, keys)), *self._each(items))
            case e.Select(whole, key):
                path = [key]
                while isinstance(whole, e.Select) and _is_leaf(path[0]):
                    path.insert(0, whole.key)
                    whole = whole.whole
                return self.request("select", *self._each([whole, *path]))
            case e.Input(prompt, within):
                return self.request("ask", f"prompt = {self.write(prompt)}", *self._within(within))
            case e.Call(function, arguments, names, within):
                include = self.includes[function]
                address = service_text(include.address, include.protocol)
                where = {"function": function, "protocol": include.protocol, "address": address}
                fields = [*(f"{name} = {string(value)}" for name, value in where.items())]
                fields += [*vector("name", map(string, names)), *self._each(arguments), *self._within(within)]
                return self.request("call", *fields)
        raise AssertionError(expression)

    def _each(self, operands: Iterable[Expression]) -> list[str]:
        return vector("p", map(self.write, operands))

    def _within(self, seconds: Expression | None) -> Sequence[str]:
        return [f"within = {self.write(seconds)}"] if seconds else []

    # When Jolie's operators will do

    def _is_at_hand(self, expression: Expression) -> bool:
        if isinstance(expression, e.Variable):
            return expression.name not in self.shared
        return isinstance(expression, e.Property | e.EnvironmentVariable)

    def _is_risky(self, operation: e.Binary) -> bool:
        shapes = self.shapes.of(operation.right) | self.shapes.of(operation.left)
        return Shape.STRUCTURE in shapes or _may_divide_by_zero(operation) or self._may_double(operation)

    def _may_double(self, operation: e.Binary) -> bool:
        return (
            self.grows
            and operation.operator == "+"
            and not any(isinstance(side, e.Literal) for side in (operation.right, operation.left))
            and all(Shape.TEXT in self.shapes.of(side) for side in (operation.right, operation.left))
        )

    def _tests(self, expression: Expression) -> list[str] | None:
        """What must all be false for Jolie's operators to do; `None` if there is no such quick test."""
        tests: list[str] = []
        dangers: list[str] = []
        for part in subexpressions(expression):
            if isinstance(part, e.Binary):
                if _may_divide_by_zero(part):
                    if not self._is_at_hand(part.right):
                        return None
                    dangers.append(f"int( {self.write(part.right)} ) == 0")
                elif self._may_double(part):
                    texts = filter(self._is_at_hand, subexpressions(part.right))
                    dangers += [f"{self.write(name)} instanceof string" for name in texts]
            elif self._is_at_hand(part):
                if part is not expression and Shape.STRUCTURE in self.shapes.of(part):
                    tests.append(f"{self.write(part)} instanceof raw")
            elif not (isinstance(part, e.Literal) or (isinstance(part, e.Unary) and part.operator != "#")):
                return None
        return tests + dangers


def _is_leaf(expression: Expression) -> bool:
    """Evaluating it earlier than its turn makes no difference."""
    return not e.operands(expression) and not e.is_effect(expression)


def _may_divide_by_zero(operation: e.Binary) -> bool:
    divisor = operation.right
    is_safe = isinstance(divisor, e.Literal) and isinstance(divisor.value, int | float) and divisor.value != 0
    return operation.operator in ("/", "%") and not is_safe
