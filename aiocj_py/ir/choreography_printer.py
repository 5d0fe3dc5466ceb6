"""Choreographies as source text that parses back to the same tree. Comments are the formatter's business."""

from __future__ import annotations

from aiocj_py.ir.choreography import (
    Assign,
    Choreography,
    For,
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
    Throw,
    Try,
    While,
)
from aiocj_py.ir.expression_printer import parenthesise, print_expression, print_literal, print_path
from aiocj_py.ir.expressions import Expression, Literal


def print_module(module: Module) -> str:
    parts = [print_program(module.program)] if module.program else []
    return "\n".join([*parts, *map(print_rule, module.rules)])


def print_program(program: Program) -> str:
    lines = [_include(include) for include in program.includes]
    if program.starter:
        lines += _braced("preamble ", [f"starter: {program.starter.text}", *map(_location, program.locations)])
    groups = [program.input, program.result] if program.result else [program.input] if program.input else []
    head = "aioc" + "".join(parenthesise(name.text if name else "") for name in groups)
    return "\n".join([*lines, *_braced(f"{head} ", _lines(program.body)), ""])


def print_rule(rule: Rule) -> str:
    lines = [_include(include) for include in rule.includes]
    if rule.new_roles:
        lines.append("newRoles: " + ", ".join(name.text for name in rule.new_roles))
    lines += map(_location, rule.locations)
    if rule.priority:
        lines.append(f"priority: {rule.priority}")
    lines.append(f"on {{ {print_expression(rule.condition)} }}")
    return "\n".join([*_braced("rule ", lines + _braced("do ", _lines(rule.body))), ""])


def print_choreography(step: Choreography) -> str:
    return "\n".join(_lines(step))


def print_head(step: Choreography) -> str:
    """One line that names a step: all of a simple one, and of any other what stands before its block."""
    match step:
        case Interaction(operation, sender, value, receiver, variable):
            return f"{operation}: {sender}{_payload(value)} -> {receiver}{parenthesise(variable or '')}"
        case Assign(variable, role, value):
            return f"{print_path(variable or '_', step.path)}@{role} = {print_expression(value)}"
        case Show(variable, role, value):
            return f"{variable or '_'}@{role} = show( {print_expression(value)} )"
        case If(guard, role):
            return f"if( {print_expression(guard)} )@{role}"
        case While(guard, role):
            return f"while( {print_expression(guard)} )@{role}"
        case For(variable, value, role):
            return f"for( {variable or '_'} in {print_expression(value)} )@{role}"
        case Throw(role, value):
            return f"throw@{role}{_payload(value)}"
        case Try(role):
            return f"try @{role}"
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
            if isinstance(step.otherwise, If):
                first, *rest = _lines(step.otherwise)
                lines[-1:] = [f"}} else {first}", *rest]
            elif not isinstance(step.otherwise, Skip):
                lines[-1:] = _braced("} else ", _lines(step.otherwise))
            return lines
        case Try():
            lines = _braced(f"{print_head(step)} ", _lines(step.body))
            lines[-1:] = _braced(f"}} catch{parenthesise(step.variable or '')} ", _lines(step.handler))
            return lines
        case While() | For():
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


def _payload(value: Expression) -> str:
    return parenthesise("" if value == Literal(None) else print_expression(value))


def _braced(head: str, lines: list[str]) -> list[str]:
    return [head + "{", *(f"  {line}" for line in lines), "}"]


def _include(include: Include) -> str:
    functions = ", ".join(name.text for name in include.functions)
    return f"include {functions} from {print_literal(include.address)} with {include.protocol}"


def _location(location: Location) -> str:
    return f"location@{location.role}: {print_literal(location.address)}"
