"""The diagram of a source file: all that may happen."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from aiocj_py.diagram.model import Diagram, Frame, Item, Message, Note, Section, roles_in
from aiocj_py.ir import choreography as dioc
from aiocj_py.ir.expression_printer import parenthesise, print_expression, print_path
from aiocj_py.ir.expressions import Expression, Literal


def diagram_of_module(module: dioc.Module) -> Diagram:
    """The file's program, and below it each of its rules."""
    items = (*(_program(module.program) if module.program else ()), *map(_rule, module.rules))
    lone_lane = module.program.starter.text if module.program and module.program.starter else "no role"
    return Diagram(roles_in(items) or (lone_lane,), items)


def _program(program: dioc.Program) -> Iterator[Item]:
    starter = dioc.starter_of(program)
    if starter and program.input:
        yield Note(starter, (f"input → {program.input.text}",), shown=True)
    yield from _items(program.body)
    if starter and program.result:
        yield Note(starter, (f"result: {program.result.text}",), shown=True)


def _rule(rule: dioc.Rule) -> Frame:
    lines = [f"on {print_expression(rule.condition)}"]
    if rule.new_roles:
        lines.append(f"newRoles: {', '.join(role.text for role in rule.new_roles)}")
    if rule.priority:
        lines.append(f"priority: {rule.priority}")
    body = _items(rule.body)
    return Frame("rule", roles_in(body), (Section(tuple(lines), body),))


def _items(step: dioc.Choreography) -> tuple[Item, ...]:
    """A role's assignments in a row share one note."""
    merged: list[Item] = []
    for role, run in groupby(
        _draw(step), lambda item: item.role if isinstance(item, Note) and not (item.shown or item.fault) else None
    ):
        if role is None:
            merged += run
        else:
            merged.append(Note(role, tuple(line for note in run if isinstance(note, Note) for line in note.lines)))
    return tuple(merged)


def _draw(step: dioc.Choreography) -> Iterator[Item]:
    match step:
        case dioc.Interaction(operation, sender, value, receiver, variable):
            yield Message(sender, receiver, operation + _payload(value) + (f" → {variable}" if variable else ""))
        case dioc.Assign(variable, role, value):
            yield Note(role, ((f"{print_path(variable, step.path)} = " if variable else "") + print_expression(value),))
        case dioc.Show(_, role, value):
            yield Note(role, ("show" + parenthesise(print_expression(value)),), shown=True)
        case dioc.Throw(role, value):
            yield Note(role, ("throw" + _payload(value),), fault=True)
        case dioc.Sequence(steps):
            for part in steps:
                yield from _draw(part)
        case dioc.Parallel(branches):
            if sections := tuple(Section((), items) for branch in branches if (items := _items(branch))):
                yield Frame("par", _roles((), sections), sections)
        case dioc.If(guard, role, then, otherwise):
            sections = (Section((f"{print_expression(guard)} @{role}",), _items(then)),)
            if other := _items(otherwise):
                sections += (Section(("else",), other),)
            yield Frame("if", _roles((role,), sections), sections)
        case dioc.While(guard, role, body):
            sections = (Section((f"{print_expression(guard)} @{role}",), _items(body)),)
            yield Frame("while", _roles((role,), sections), sections)
        case dioc.For(variable, value, role, body):
            sections = (Section((f"{variable or '_'} in {print_expression(value)} @{role}",), _items(body)),)
            yield Frame("for", _roles((role,), sections), sections)
        case dioc.Try(role, body, variable, handler):
            catch = Section(("catch" + parenthesise(variable or ""),), _items(handler) or (Note(role, ("skip",)),))
            sections = (Section((f"@{role}",), _items(body)), catch)
            yield Frame("try", _roles((role,), sections), sections)
        case dioc.Scope(role, body, properties, extra_roles):
            settings = [f"N.{declared.name} = {print_expression(declared.value)}" for declared in properties]
            sections = (Section((f"@{role}", *settings), _items(body)),)
            yield Frame("scope", tuple(dict.fromkeys((*_roles((role,), sections), *extra_roles))), sections)


def _payload(value: Expression) -> str:
    return parenthesise("" if value == Literal(None) else print_expression(value))


def _roles(leader: tuple[str, ...], sections: Iterable[Section]) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*leader, *roles_in(item for section in sections for item in section.items))))
