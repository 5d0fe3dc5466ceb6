"""Choreographies as source text that parses back to the same tree. Comments are the formatter's business."""

from __future__ import annotations

from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    If,
    Include,
    Interaction,
    Location,
    Module,
    Parallel,
    Program,
    Rule,
    Scope,
    Sequence,
    Show,
    Skip,
    While,
)
from aiocj_py.ir.expression_printer import parenthesise, print_expression, print_literal
from aiocj_py.ir.expressions import Literal


def print_module(module: Module) -> str:
    parts = [print_program(module.program)] if module.program else []
    return "\n".join([*parts, *map(print_rule, module.rules)])


def print_program(program: Program) -> str:
    lines = [_include(include) for include in program.includes]
    if program.starter:
        lines += _braced("preamble ", [f"starter: {program.starter.text}", *map(_location, program.locations)])
    return "\n".join([*lines, *_braced("aioc ", _lines(program.body)), ""])


def print_rule(rule: Rule) -> str:
    lines = [_include(include) for include in rule.includes]
    if rule.new_roles:
        lines.append("newRoles: " + ", ".join(name.text for name in rule.new_roles))
    lines += [*map(_location, rule.locations), f"on {{ {print_expression(rule.condition)} }}"]
    return "\n".join([*_braced("rule ", lines + _braced("do ", _lines(rule.body))), ""])


def print_choreography(step: Choreography) -> str:
    return "\n".join(_lines(step))


def print_head(step: Choreography) -> str:
    """One line that names a step: all of a simple one, and of any other what stands before its block."""
    match step:
        case Interaction(operation, sender, value, receiver, variable):
            payload = "" if value == Literal(None) else print_expression(value)
            return f"{operation}: {sender}{parenthesise(payload)} -> {receiver}{parenthesise(variable or '')}"
        case Assign(variable, role, value):
            return f"{variable or '_'}@{role} = {print_expression(value)}"
        case Show(variable, role, value):
            return f"{variable or '_'}@{role} = show( {print_expression(value)} )"
        case If(guard, role):
            return f"if( {print_expression(guard)} )@{role}"
        case While(guard, role):
            return f"while( {print_expression(guard)} )@{role}"
        case Scope(role):
            return f"scope @{role}"
        case Skip():
            return "skip"
        case Sequence() | Parallel():
            return "{ … }"


def _lines(step: Choreography) -> list[str]:
    match step:
        case Sequence(parts) | Parallel(parts):
            lines: list[str] = []
            for part in parts:
                if lines:
                    lines[-1] += ";" if isinstance(step, Sequence) else " |"
                lines += _braced("", _lines(part)) if isinstance(part, Sequence | Parallel) else _lines(part)
            return lines
        case If():
            lines = _braced(f"{print_head(step)} ", _lines(step.then))
            if not isinstance(step.otherwise, Skip):
                lines[-1:] = _braced("} else ", _lines(step.otherwise))
            return lines
        case While():
            return _braced(f"{print_head(step)} ", _lines(step.body))
        case Scope():
            lines = _braced(f"{print_head(step)} ", _lines(step.body))
            if step.properties:
                entries = ", ".join(f"N.{entry.name} = {print_expression(entry.value)}" for entry in step.properties)
                lines[-1] += f" prop {{ {entries} }}"
            if step.extra_roles:
                lines[-1] += f" roles {{ {', '.join(step.extra_roles)} }}"
            return lines
    return [print_head(step)]


def _braced(head: str, lines: list[str]) -> list[str]:
    return [head + "{", *(f"  {line}" for line in lines), "}"]


def _include(include: Include) -> str:
    functions = ", ".join(name.text for name in include.functions)
    return f"include {functions} from {print_literal(include.address)} with {include.protocol}"


def _location(location: Location) -> str:
    return f"location@{location.role}: {print_literal(location.address)}"
