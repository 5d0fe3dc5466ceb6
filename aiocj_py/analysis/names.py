"""Checks on what steps and conditions name: functions, built-ins, `N.` and `E.`, and the two ends of a message."""

from __future__ import annotations

from collections.abc import Iterator

from aiocj_py.analysis.calls import Functions, check_call
from aiocj_py.analysis.procedures import unused_procedures
from aiocj_py.diagnostics import Code, Diagnostic, Label
from aiocj_py.diagnostics.wording import quote
from aiocj_py.ir.choreography import Assign, Choreography, Interaction, Module, Program, Rule, Scope, expressions, walk
from aiocj_py.ir.expressions import BUILTINS, Call, EnvironmentVariable, Property, is_effect, subexpressions
from aiocj_py.ir.source import Span


def check_names(module: Module) -> Iterator[Diagnostic]:
    start = 0
    for unit in sorted(module.units, key=lambda unit: unit.span.start):
        if isinstance(unit, Rule):
            yield from _condition(unit)
        knows_includes = not module.damage or _includes_parsed(unit, start, module.damage)
        start = unit.span.end
        yield from _steps(unit.body, Functions.of(unit) if knows_includes else None)
    for procedure in unused_procedures(module):
        yield from _steps(procedure.body, None)


def _steps(body: Choreography, functions: Functions | None) -> Iterator[Diagnostic]:
    for step in walk(body):
        if isinstance(step, Interaction) and step.sender == step.receiver:
            message = f"{step.sender} cannot send a message to itself"
            hint = f"name another role at one end, or assign: `{step.variable or '_'}@{step.sender} = ...`"
            yield Diagnostic(Code.SELF_INTERACTION, step.span, message, hint)
        elif isinstance(step, Assign) and step.path and not step.variable:
            message = "`_` discards what it is given, so it has no parts to change"
            yield Diagnostic(Code.SYNTAX, step.span, message, f"name a variable, or write `_@{step.role} = ...`")
        elif isinstance(step, Scope):
            yield from _properties(step)
        for expression in expressions(step):
            for part in subexpressions(expression):
                if isinstance(part, Property | EnvironmentVariable):
                    yield _outside_condition(part)
                elif isinstance(part, Call):
                    is_right_side = isinstance(step, Assign) and not step.path and part is expression
                    yield from check_call(part, functions, is_right_side=is_right_side)


def _includes_parsed(unit: Program | Rule, start: int, damage: tuple[Span, ...]) -> bool:
    """Whether the text from `start`, where the unit before ends, to this one's last include has no syntax error."""
    if isinstance(unit, Rule) and unit.condition.span == unit.span:  # the parser never got to the condition
        return False
    end = unit.span.start if isinstance(unit, Program) else unit.condition.span.start + 1
    return not any(start <= span.start < end for span in damage)


def _condition(rule: Rule) -> Iterator[Diagnostic]:
    functions = Functions.of(rule)
    for part in subexpressions(rule.condition):
        if isinstance(part, Call) and part.function in BUILTINS and part.function not in functions.includes:
            yield from check_call(part, functions, is_right_side=False)
        elif is_effect(part):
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
    hint += f'; a field of a variable called {name[0]} is `{name[0]}[ "{part.name}" ]`'
    message = f"{quote(name)} can be read only in a rule's condition, `on {{ ... }}`"
    return Diagnostic(Code.OUTSIDE_CONDITION, part.span, message, hint)
