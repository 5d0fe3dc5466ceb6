"""The secret that every service of a deployment asks for."""

from __future__ import annotations

import hmac
import os
from pathlib import Path

from aiocj_py.errors import AiocjError
from aiocj_py.wire.sodep import SodepFault, Tree

FILE = "aiocj.secret"
VARIABLE = "AIOCJ_SECRET"


def given_secret() -> str | None:
    return os.environ.get(VARIABLE, "").strip() or None


def new_secret() -> str:
    return given_secret() or os.urandom(32).hex()


def admit(request: Tree, secret: str) -> None:
    """What `admit.iol` does, for the services that are written in Python."""
    if not hmac.compare_digest(request["secret"].text.encode(errors="replace"), secret.encode(errors="replace")):
        raise SodepFault("Refused", "the secret is wrong or missing")


def write_private(path: Path, text: str) -> None:
    """Make a new file that only its owner can ever have read."""
    with open(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w", encoding="utf-8") as file:  # noqa: PTH123
        file.write(text)


def read_secret(deployment: Path) -> str:
    """As the services find it: the environment first, then the file."""
    if secret := given_secret():
        return secret
    path = Path(os.environ.get("AIOCJ_SECRET_FILE") or deployment / FILE)
    try:
        return path.read_text(encoding="utf-8", errors="replace").strip()
    except OSError as error:
        raise AiocjError(f"cannot read the secret from {path}: {error.strerror}; or give it in {VARIABLE}") from None
