"""A compiler for dynamic choreographies. The names in `__all__` are its public API; all else may change."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from aiocj_py.api import AiocjError, CompileError, Problem, Run, RunFailure, build, check, simulate

__all__ = ["AiocjError", "CompileError", "Problem", "Run", "RunFailure", "build", "check", "simulate"]


def __getattr__(name: str) -> object:
    """Import the API on first use, so that a command pays only for what it needs."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from aiocj_py import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
