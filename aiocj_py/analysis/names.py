"""Checks on what steps and conditions name: functions, built-ins, `N.` and `E.`, and the two ends of a message."""

from __future__ import annotations

from collections.abc import Iterator

from aiocj_py.diagnostics import Code, Diagnostic, Edit, Fix, Label
from aiocj_py.diagnostics.wording import closest, count, quote
from aiocj_py.ir.choreography import Assign, Interaction, Module, Program, Rule, Scope, expressions, walk
from aiocj_py.ir.expressions import Call, EnvironmentVariable, Expression, Input, Property, subexpressions
from aiocj_py.ir.source import Span

BUILTINS = ("show", "getInput")


def check_names(module: Module) -> Iterator[Diagnostic]:
    start = 0
    for unit in sorted(module.units, key=lambda unit: unit.span.start):
        functions = dict.fromkeys(name.text for include in unit.includes for name in include.functions)
        if isinstance(unit, Rule):
            yield from _condition(unit.condition)
        knows_includes = not module.damage or _includes_parsed(unit, start, module.damage)
        start = unit.span.end
        for step in walk(unit.body):
            if isinstance(step, Interaction) and step.sender == step.receiver:
                message = f"{step.sender} cannot send a message to itself"
                hint = f"name another role at one end, or assign: `{step.variable or '_'}@{step.sender} = ...`"
                yield Diagnostic(Code.SELF_INTERACTION, step.span, message, hint)
            elif isinstance(step, Scope):
                yield from _properties(step)
            for expression in expressions(step):
                for part in subexpressions(expression):
                    if isinstance(part, Property | EnvironmentVariable):
                        yield _outside_condition(part)
                    elif isinstance(part, Call) and part.function in BUILTINS:
                        yield _builtin(part, is_right_side=isinstance(step, Assign) and part is expression)
                    elif isinstance(part, Call) and part.function not in functions and knows_includes:
                        yield _unknown_function(part, functions, unit)


def _includes_parsed(unit: Program | Rule, start: int, damage: tuple[Span, ...]) -> bool:
    """Whether the text from `start`, where the unit before ends, to this one's last include has no syntax error."""
    if isinstance(unit, Rule) and unit.condition.span == unit.span:  # the parser never got to the condition
        return False
    end = unit.span.start if isinstance(unit, Program) else unit.condition.span.start + 1
    return not any(start <= span.start < end for span in damage)


def _condition(condition: Expression) -> Iterator[Diagnostic]:
    for part in subexpressions(condition):
        if isinstance(part, Call | Input):
            hint = "make the call in the program, and pass its result as a property: `prop { N.name = f( x ) }`"
            yield Diagnostic(Code.CALL_IN_CONDITION, part.span, "a rule's condition cannot hold a call", hint)


def _properties(scope: Scope) -> Iterator[Diagnostic]:
    seen: dict[str, Span] = {}
    for entry in scope.properties:
        if entry.name in seen:
            message = f"this scope sets {quote(f'N.{entry.name}')} twice"
            label = Label(seen[entry.name], "it is first set here")
            yield Diagnostic(Code.DUPLICATE, entry.span, message, "remove or rename one of the two", (label,))
        seen.setdefault(entry.name, entry.span)


def _outside_condition(part: Property | EnvironmentVariable) -> Diagnostic:
    if isinstance(part, Property):
        name, hint = f"N.{part.name}", "properties only choose rules; read the variable that the property is set from"
    else:
        name, hint = f"E.{part.name}", "the environment only chooses rules; write a rule for each value that matters"
    message = f"{quote(name)} can be read only in a rule's condition, `on {{ ... }}`"
    return Diagnostic(Code.OUTSIDE_CONDITION, part.span, message, hint)


def _builtin(call: Call, *, is_right_side: bool) -> Diagnostic:
    if call.function == "show" and not is_right_side:
        message = "`show` gives no value, so it can only be the whole right side of an assignment"
        return Diagnostic(
            Code.BUILTIN_MISUSE, call.span, message, "make it a step of its own: `_@Role = show( value )`"
        )
    message = f"`{call.function}` takes one argument, but is given {count(len(call.arguments), 'argument')}"
    hint = "join the pieces with `+`" if call.arguments else f'write `{call.function}( "text" )`'
    return Diagnostic(Code.BUILTIN_MISUSE, call.span, message, hint)


def _unknown_function(call: Call, functions: dict[str, None], unit: Program | Rule) -> Diagnostic:
    place = "at the top of this rule, which sees only its own" if isinstance(unit, Rule) else "before the program"
    hint, fix = f'add `include {call.function} from "socket://HOST:PORT"` {place}', None
    if match := closest(call.function, [*BUILTINS, *functions]):
        hint = f"did you mean {quote(match)}? If not, {hint}"
        if call.span.source.text.startswith(call.function, call.span.start):
            name = Span(call.span.source, call.span.start, call.span.start + len(call.function))
            fix = Fix(f"Call `{match}`", (Edit(name, match),))
    elif call.function.lower() in ("print", "println"):
        hint = f"write `show` to show a value; or {hint}"
    return Diagnostic(
        Code.UNKNOWN_FUNCTION, call.span, f"no function {quote(call.function)} is included", hint, fix=fix
    )
