"""What stops a step."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:
    from aiocj_py.semantics.structures import Value

Kind: TypeAlias = Literal["Thrown", "Call", "Timeout", "Value", "Input"]


class Fault(Exception):
    """`cause` is in the user's terms. `value` is what was thrown or came with it; `status` is a REST call's."""

    def __init__(self, cause: str, kind: Kind = "Value", value: Value = None, status: int | None = None) -> None:
        super().__init__(cause)
        self.cause, self.kind, self.value, self.status = cause, kind, value, status
