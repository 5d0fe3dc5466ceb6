"""Which variables may hold a list or a record, and which a string. Code that can hold neither is plain Jolie."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import Flag, auto

from aiocj_py.ir import expressions as e
from aiocj_py.ir import processes as p


class Shape(Flag):
    """What a value may be, besides void, a number or a boolean."""

    NEITHER = 0
    STRUCTURE = auto()
    TEXT = auto()
    ANY = STRUCTURE | TEXT


@dataclass
class Shapes:
    """Of one role's variables. Those that are not `known` have the shape `otherwise`."""

    otherwise: Shape = Shape.ANY
    known: dict[str, Shape] = field(default_factory=dict)

    def of(self, expression: e.Expression) -> Shape:
        match expression:
            case e.Literal(value):
                return Shape.TEXT if isinstance(value, str) else Shape.NEITHER
            case e.Variable(name):
                return self.known.get(name, Shape.NEITHER) | self.otherwise
            case e.Input() | e.EnvironmentVariable() | e.Builtin("string"):
                return Shape.TEXT
            case e.ListOf() | e.RecordOf() | e.Builtin("keys"):
                return Shape.STRUCTURE
            case e.Call() | e.Property():
                return Shape.ANY
            case e.Select(whole):
                return _of_items(self.of(whole))
            case e.Binary("+"):
                return self._of_sum(expression)
            case e.Binary("-" | "*" | "/" | "%", left, right):  # with void on one side, a string stays a string
                return _of_items(self.of(left) | self.of(right)) & Shape.TEXT
        return Shape.NEITHER

    def _of_sum(self, expression: e.Expression) -> Shape:
        shape = Shape.NEITHER
        while isinstance(expression, e.Binary) and expression.operator == "+" and shape is not Shape.ANY:
            shape, expression = shape | self.of(expression.right), expression.left
        return _of_items(shape if shape is Shape.ANY else shape | self.of(expression))  # a record may act as its `$`


def _of_items(whole: Shape) -> Shape:
    return Shape.ANY if Shape.STRUCTURE in whole else whole


def infer_shapes(processes: Mapping[str, p.Process], inputs: Iterable[tuple[str, str]]) -> dict[str, Shapes]:
    """For a program. `inputs` are roles and variables that may hold anything; so may all that a rule can set."""
    shapes = {
        role: Shapes(Shape.ANY if any(map(_is_scope, p.walk(process))) else Shape.NEITHER)
        for role, process in processes.items()
    }
    for role, name in inputs:
        shapes[role].known[name] = Shape.ANY
    flows = sorted(_flows(processes, shapes), key=lambda flow: flow.index)
    while [flow for flow in flows if flow.widen()]:
        pass
    return shapes


@dataclass(frozen=True)
class _Flow:
    """A step that stores `value`, or an item of it, or else anything."""

    index: int
    target: Shapes
    variable: str
    source: Shapes
    value: e.Expression | None

    def widen(self) -> bool:
        before = self.target.known.get(self.variable, Shape.NEITHER)
        self.target.known[self.variable] = before | (self.source.of(self.value) if self.value else Shape.ANY)
        return self.target.known[self.variable] != before


def _flows(processes: Mapping[str, p.Process], shapes: Mapping[str, Shapes]) -> Iterator[_Flow]:
    steps = [(role, step) for role, process in processes.items() for step in p.walk(process)]
    sent = {step.channel: step.value for _, step in steps if isinstance(step, p.Send)}
    for role, step in steps:
        own = shapes[role]
        match step:
            case p.Receive(channel, str(variable), sender):
                yield _Flow(channel.index, own, variable, shapes[sender], sent[channel])
            case p.Assign(index, str(variable), value, path):
                yield _Flow(index, own, variable, own, None if path else value)
            case p.For(index, str(variable), value):
                yield _Flow(index, own, variable, own, e.Select(value, e.Literal(0)))
            case p.LeadTry(index, str(variable)):
                yield _Flow(index, own, variable, own, None)


def _is_scope(step: p.Process) -> bool:
    return isinstance(step, p.LeadScope | p.JoinScope)
