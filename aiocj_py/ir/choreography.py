"""Choreographies: the paper's DIOC, and the programs and rules that hold them.

`index` is the paper's annotation: 0 as parsed, and unique within one program or one rule once annotated.
A `variable` of `None` is `_`, which discards.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from aiocj_py.ir.expressions import Expression
from aiocj_py.ir.source import Node, Source, Span


@dataclass(frozen=True, slots=True)
class Skip(Node):
    """The paper's 1. A `hole` stands for text that did not parse."""

    hole: bool = field(default=False, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True, slots=True)
class Interaction(Node):
    """`operation: sender(value) -> receiver(variable)`. One that repair `added` is not observable."""

    operation: str
    sender: str
    value: Expression
    receiver: str
    variable: str | None
    index: int = 0
    added: bool = False


@dataclass(frozen=True, slots=True)
class Assign(Node):
    """`variable.a[ i ]@role = value`. The keys of `path` are evaluated first, then the value."""

    variable: str | None
    role: str
    value: Expression
    index: int = 0
    path: tuple[Expression, ...] = ()


@dataclass(frozen=True, slots=True)
class Show(Node):
    """`variable@role = show(value)`, which leaves the variable as it was."""

    variable: str | None
    role: str
    value: Expression
    index: int = 0


@dataclass(frozen=True, slots=True)
class Sequence(Node):
    """Two or more steps, kept flat however many they are."""

    steps: tuple[Choreography, ...]


@dataclass(frozen=True, slots=True)
class Parallel(Node):
    """Two or more branches, kept flat however many they are. If it is `braced`, its span holds the braces."""

    branches: tuple[Choreography, ...]
    braced: bool = field(default=False, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True, slots=True)
class If(Node):
    guard: Expression
    role: str
    then: Choreography
    otherwise: Choreography
    index: int = 0


@dataclass(frozen=True, slots=True)
class While(Node):
    guard: Expression
    role: str
    body: Choreography
    index: int = 0


@dataclass(frozen=True, slots=True)
class For(Node):
    """`for ( variable in value )@role { body }`."""

    variable: str | None
    value: Expression
    role: str
    body: Choreography
    index: int = 0


@dataclass(frozen=True, slots=True)
class Throw(Node):
    role: str
    value: Expression
    index: int = 0


@dataclass(frozen=True, slots=True)
class Try(Node):
    """`try @role { body } catch ( variable ) { handler }`."""

    role: str
    body: Choreography
    variable: str | None
    handler: Choreography
    index: int = 0


@dataclass(frozen=True, slots=True)
class ScopeProperty(Node):
    """`N.name = value`."""

    name: str
    value: Expression


@dataclass(frozen=True, slots=True)
class Scope(Node):
    """`role` coordinates; `extra_roles` is the `roles` clause."""

    role: str
    body: Choreography
    properties: tuple[ScopeProperty, ...] = ()
    extra_roles: tuple[str, ...] = ()
    index: int = 0


Choreography: TypeAlias = (
    Skip | Interaction | Assign | Show | Sequence | Parallel | If | While | For | Throw | Try | Scope
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Name(Node):
    """A declared name, with the place of its declaration."""

    text: str


@dataclass(frozen=True, slots=True)
class Include(Node):
    """`address` is as written; `protocol` is in lower case, and `soap` where the source names none."""

    functions: tuple[Name, ...]
    address: str
    protocol: str


@dataclass(frozen=True, slots=True)
class Location(Node):
    """`address` is as written."""

    role: str
    address: str


@dataclass(frozen=True, slots=True)
class Program(Node):
    """`starter` is `None` where there is no preamble. `input` and `result` are variables of the starter."""

    includes: tuple[Include, ...]
    starter: Name | None
    locations: tuple[Location, ...]
    body: Choreography
    input: Name | None = None
    result: Name | None = None

    @property
    def rest_addresses(self) -> dict[str, str]:
        """By function. A rule that includes one of these names from another server is not given its token."""
        rest = (include for include in self.includes if include.protocol == "rest")
        return {function.text: include.address for include in rest for function in include.functions}


@dataclass(frozen=True, slots=True)
class Rule(Node):
    """An empty condition is `Literal(True)`."""

    includes: tuple[Include, ...]
    new_roles: tuple[Name, ...]
    locations: tuple[Location, ...]
    condition: Expression
    body: Choreography
    priority: int = 0


@dataclass(frozen=True, slots=True)
class Procedure(Node):
    """A declaration, kept for checks and editors. In its `body`, as in every other, uses are already expanded."""

    name: Name
    parameters: tuple[Name, ...]
    body: Choreography
    role_mentions: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Use(Node):
    """The step `procedure( roles )`, as it is written."""

    procedure: Name
    roles: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Module:
    """One source file: a program, rules, or both.

    `role_mentions` is every occurrence of a role's name outside the procedures, in source order. `damage` is where
    the text is too wrong to give its steps: a module with any is only a partial tree.
    """

    source: Source
    program: Program | None
    rules: tuple[Rule, ...]
    role_mentions: tuple[Name, ...] = field(default=(), compare=False, repr=False)
    damage: tuple[Span, ...] = field(default=(), compare=False, repr=False)
    procedures: tuple[Procedure, ...] = field(default=(), compare=False, repr=False)
    uses: tuple[Use, ...] = field(default=(), compare=False, repr=False)

    @property
    def units(self) -> tuple[Program | Rule, ...]:
        """The program, if there is one, and the rules. Each is compiled alone."""
        return (self.program, *self.rules) if self.program else self.rules


def children(step: Choreography) -> tuple[Choreography, ...]:
    match step:
        case Sequence(parts) | Parallel(parts):
            return parts
        case If():
            return (step.then, step.otherwise)
        case Try():
            return (step.body, step.handler)
        case While() | For() | Scope():
            return (step.body,)
    return ()


def map_children(step: Choreography, change: Callable[[Choreography], Choreography]) -> Choreography:
    """The step with each of its children changed, in source order."""
    match step:
        case Sequence(steps):
            return sequence([change(part) for part in steps], step.span)
        case Parallel(branches):
            return replace(step, branches=tuple([change(branch) for branch in branches]))
        case If():
            return replace(step, then=change(step.then), otherwise=change(step.otherwise))
        case Try():
            return replace(step, body=change(step.body), handler=change(step.handler))
        case While() | For() | Scope():
            return replace(step, body=change(step.body))
    return step


def map_bodies(module: Module, change: Callable[[Choreography], Choreography]) -> Module:
    """The module with the body of its program, and of each rule, changed."""
    program = module.program and replace(module.program, body=change(module.program.body))
    return replace(module, program=program, rules=tuple(replace(rule, body=change(rule.body)) for rule in module.rules))


def sequence(steps: Iterable[Choreography], span: Span) -> Sequence:
    """One flat sequence of two or more steps, some of which may be sequences."""
    flat = [part for step in steps for part in (step.steps if isinstance(step, Sequence) else (step,))]
    return Sequence(tuple(flat), span=span)


def expressions(step: Choreography) -> tuple[Expression, ...]:
    """What the step itself evaluates, leaving its children aside."""
    match step:
        case Assign():
            return (*step.path, step.value)
        case Interaction() | Show() | For() | Throw():
            return (step.value,)
        case If() | While():
            return (step.guard,)
        case Scope():
            return tuple(entry.value for entry in step.properties)
    return ()


def walk(step: Choreography) -> Iterator[Choreography]:
    """The step and all that it holds, in source order."""
    pending = [step]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(children(current)))


def roles(step: Choreography) -> tuple[str, ...]:
    """The paper's roles(I), in the order in which they are named. Those of a scope are its participants."""
    found: dict[str, None] = {}

    def visit(part: Choreography) -> None:
        match part:
            case Interaction():
                found[part.sender] = found[part.receiver] = None
            case Assign() | Show() | If() | While() | For() | Throw() | Try() | Scope():
                found[part.role] = None
        for child in children(part):
            visit(child)
        if isinstance(part, Scope):
            found.update(dict.fromkeys(part.extra_roles))

    visit(step)
    return tuple(found)


def starter_of(program: Program) -> str | None:
    """With no preamble, it is the first role named."""
    return program.starter.text if program.starter else next(iter(roles(program.body)), None)
