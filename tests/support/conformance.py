"""The black-box cases of ../shared/conformance, each run by that folder's own runner."""

import re
import shlex
import subprocess
import sys
import tomllib

import pytest

from tests.support.sources import SHARED

FOLDER = SHARED / "conformance"


def cases(*, running_only=False, one_for_each=None):
    """Parameters `file, name`. A case that `check` rejects starts no engine, so one engine is enough for it.

    Of the cases for which the function `one_for_each` gives the same, only the last is taken.
    """
    chosen = {
        one_for_each(case) if one_for_each else (file, name): (file, name)
        for file in sorted([*FOLDER.glob("*.toml"), *FOLDER.glob("extensions/*.toml")])
        for name, case in tomllib.loads(file.read_text(encoding="utf-8")).items()
        if not (running_only and "rejected_at" in case)
    }
    found = [
        pytest.param(file, name, id=f"{file.relative_to(FOLDER).with_suffix('')}/{name}")
        for file, name in chosen.values()
    ]
    return found or [pytest.param(None, None, marks=pytest.mark.skip(reason="the conformance cases are absent"))]


def check_case(file, name, engine):
    aiocj = shlex.join([sys.executable, "-m", "aiocj_py"])
    command = [sys.executable, FOLDER / "run", file, "--aiocj", aiocj, "--engine", engine, "-k", f"^{re.escape(name)}$"]
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
    assert (result.returncode, result.stdout) == (0, "1 passed, 0 failed\n"), result.stdout + result.stderr
