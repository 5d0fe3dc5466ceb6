"""What the semantics leaves to the world outside: what users and services answer, and which rule applies."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeAlias

from aiocj_py.ir.expressions import Expression, Long, Value
from aiocj_py.semantics.updates import Update
from aiocj_py.semantics.values import text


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
    return "null" if datum is None else text(datum)


class Outcome(NamedTuple):
    """One way for some expressions to be evaluated: the calls made, and then their values or else a fault."""

    calls: tuple[str, ...]
    data: tuple[Datum, ...]
    fault: str | None = None


class World(Protocol):
    def evaluate(self, expressions: Sequence[Expression], role: str, read: Reader) -> list[Outcome]:
        """The paper's ⟦e⟧, from left to right."""

    def choose(
        self, fitting: Sequence[Update], depth: int, properties: Mapping[str, Datum], read: Reader
    ) -> Sequence[Update | None]:
        """What may happen to a scope, given the rules whose roles fit it. `None` is no update.

        `depth` counts the replacements around the scope, and `read` reads its coordinator's variables.
        """
