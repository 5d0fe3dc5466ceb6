"""What the semantics leaves to the world outside: what users and services answer, and which rule applies."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeAlias

from aiocj_py.ir.expressions import Expression, Long
from aiocj_py.semantics.updates import Update
from aiocj_py.semantics.values import Fault, List, Record, Value, text


@dataclass(frozen=True, slots=True)
class Unknown:
    """A value that depends on the answers of these functions."""

    sources: frozenset[str]


Datum: TypeAlias = Value | Unknown
Reader: TypeAlias = Callable[[str], Datum]


def spell(datum: Datum) -> str:
    """A datum as a user would write it. No two that can be told apart are spelt alike."""
    if isinstance(datum, Unknown):
        return f"<{', '.join(sorted(datum.sources))}>"
    if isinstance(datum, str):
        return json.dumps(datum, ensure_ascii=False)
    if isinstance(datum, Long):
        return f"{int(datum)}L"
    if isinstance(datum, List):
        return f"[{', '.join(map(spell, datum))}]"
    if isinstance(datum, Record):
        return f"{{{', '.join(f'{spell(name)}: {spell(datum[name])}' for name in sorted(datum))}}}"
    return "null" if datum is None else text(datum)


class Outcome(NamedTuple):
    """One way for some expressions to be evaluated: the calls made, and then their values or else a fault."""

    calls: tuple[str, ...]
    data: tuple[Datum, ...]
    fault: Fault | None = None


class World(Protocol):
    input: Datum
    """The session's."""

    def evaluate(self, expressions: Sequence[Expression], role: str, read: Reader, in_try: bool) -> list[Outcome]:
        """The paper's ⟦e⟧, from left to right."""

    def compute(self, operation: Callable[..., Value], data: Sequence[Datum]) -> Datum:
        """The result of an operation that has no effect. It may raise `Fault`."""

    def record(self, fault: Record, is_known: bool) -> Datum:
        """What a handler learns of a fault. It is not known if what was thrown is not."""

    def choose(
        self, fitting: Sequence[Update], depth: int, properties: Mapping[str, Datum], read: Reader
    ) -> Sequence[Update | None]:
        """What may happen to a scope, given the rules whose roles fit it. `None` is no update.

        `depth` counts the replacements around the scope, and `read` reads its coordinator's variables.
        """
