"""What every engine is given besides the system to run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from aiocj_py.ir.data import Data


@dataclass(frozen=True)
class RunOptions:
    """The flags of `aiocj run` and `aiocj serve`. `input` is `--with`, and `state` a folder or a PostgreSQL URL."""

    environment: Mapping[str, str] = field(default_factory=dict)
    inputs: Mapping[str, Sequence[str]] = field(default_factory=dict)
    functions: Path | None = None
    trace: Path | None = None
    timeout: float | None = None
    seed: int | None = None
    services: Sequence[Path] = ()
    image: str | None = None
    input: Data = None
    state: str | None = None
