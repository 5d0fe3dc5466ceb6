"""The Jolie processes of one run."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from aiocj_py.toolchain.finding import Toolchain

JAVA_OPTIONS = (
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",  # the optimising compiler takes more from a run than it gives back
    "-XX:ActiveProcessorCount=1",  # Jolie opens a thread and a selector for each processor in every embedded service
    "-XX:-UsePerfData",
    "-Xmx1g",  # sodep allocates whatever length stray bytes announce
    "-Xmn12m",  # nearly all garbage is young, and a small nursery keeps an idle role small
    "-Xss8m",  # Jolie's parser recurses
    "-Dfile.encoding=UTF-8",
)
SERVING_OPTIONS = (*JAVA_OPTIONS, "-Xmn64m")
"""For a role that serves. Each collection walks the stack of every open session, so there should be few."""

PASSED_ON = ("AIOCJ_SILENCE", "AIOCJ_DEBUG", "AIOCJ_CA_FILE", "AIOCJ_TOKEN_")
"""How the names of the user's settings that reach a run's services start."""
LINES_KEPT = 20
_OWN_NOISE = ("Picked up JAVA_TOOL_OPTIONS", "Picked up _JAVA_OPTIONS", "NOTE: Picked up JDK_JAVA_OPTIONS")


@dataclass(frozen=True)
class Ending:
    """`status` is minus the signal's number if one ended it; `output` is the last that it wrote."""

    status: int
    output: str

    def __str__(self) -> str:
        how = f"was killed by signal {-self.status}" if self.status < 0 else f"ended with status {self.status}"
        return f"{how}{':' if self.output else ''}" + "".join(f"\n  {line}" for line in self.output.splitlines())


class Processes:
    """Each has a process group of its own, so Ctrl-C reaches only us. On leaving the `with`, all are killed."""

    def __init__(self, toolchain: Toolchain) -> None:
        self._toolchain = toolchain
        self._started: list[subprocess.Popen[bytes]] = []
        self._stopping = False
        self._starting = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._starting:
            self._stopping = True
        for process in self._started:
            if process.returncode is None:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
        for process in self._started:
            process.wait()

    def start(
        self,
        script: Path,
        environment: Mapping[str, str],
        on_end: Callable[[Ending], None],
        on_line: Callable[[str], None] | None = None,
        java_options: Sequence[str] = JAVA_OPTIONS,
    ) -> None:
        """Run `script` in its folder. The callbacks come on another thread, and not once the run is being stopped."""
        inherited = {name: value for name, value in os.environ.items() if not _is_setting(name)}
        if "utf" not in (inherited.get("LC_ALL") or inherited.get("LC_CTYPE") or inherited.get("LANG", "")).lower():
            inherited["LC_ALL"] = "C.UTF-8"  # or Java can open no path that has an accent
        if authorities := inherited.get("AIOCJ_CA_FILE"):
            inherited["AIOCJ_CA_FILE"] = str(Path(authorities).absolute())
        with self._starting:
            if self._stopping:
                return
            process = subprocess.Popen(
                self._toolchain.command(script.name, java_options=java_options),
                cwd=script.parent,
                env=inherited | dict(environment),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
            self._started = [*(other for other in self._started if other.returncode is None), process]
        threading.Thread(target=self._follow, args=(process, on_end, on_line), daemon=True).start()

    def _follow(
        self, process: subprocess.Popen[bytes], on_end: Callable[[Ending], None], on_line: Callable[[str], None] | None
    ) -> None:
        assert process.stdout
        last: deque[str] = deque(maxlen=LINES_KEPT)
        with process.stdout as output:
            for raw in output:
                line = raw.decode(errors="replace").rstrip()
                if not line.startswith(_OWN_NOISE):
                    (on_line or last.append)(line)
                    if os.environ.get("AIOCJ_DEBUG") and not on_line:
                        print(line, file=sys.stderr)
        status = process.wait()
        if not self._stopping:
            on_end(Ending(status, "\n".join(last)))


def _is_setting(name: str) -> bool:
    """The addresses and files of some other deployment must not reach this run's services."""
    return name.startswith("AIOCJ_") and not name.startswith(PASSED_ON)
