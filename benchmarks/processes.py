"""Starting the product as a user would, and reading what processes use from Linux's /proc."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from aiocj_py.toolchain.driver import VARIABLE as DRIVER

AIOCJ = (sys.executable, "-m", "aiocj_py")
PATIENCE = 300


class BenchmarkError(Exception):
    """A run failed or gave a wrong result, so its figures would mean nothing."""


def environment() -> dict[str, str]:
    """A user's Python caches its bytecode, and the settings of some other deployment must stay out."""
    foreign = ("AIOCJ_", "DBOS", "PYTHONDONTWRITE")
    return {name: value for name, value in os.environ.items() if name == DRIVER or not name.startswith(foreign)}


@contextmanager
def scratch(files: Mapping[str, str]) -> Iterator[Path]:
    """A temporary folder with those of the files that are not empty."""
    with tempfile.TemporaryDirectory(prefix="aiocj-benchmark-") as name:
        for file, text in files.items():
            if text:
                Path(name, file).write_text(text, encoding="utf-8")
        yield Path(name)


class Child:
    """A process whose output goes to a file. On leaving the `with`, it is ended."""

    def __init__(self, command: Sequence[str], folder: Path, settings: Mapping[str, str] | None = None) -> None:
        self.folder = folder
        self._name = " ".join(command[-6:])
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self.popen = subprocess.Popen(
            command,
            cwd=folder,
            env=environment() | dict(settings or {}),
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=self._log,
        )

    def __enter__(self) -> Child:
        return self

    def __exit__(self, *_: object) -> None:
        self.popen.terminate()  # `aiocj run` then ends its own processes
        with suppress(subprocess.TimeoutExpired):
            self.popen.wait(10)
        self.popen.kill()
        self.popen.wait()
        self._log.close()

    @property
    def output(self) -> str:
        return os.pread(self._log.fileno(), 1 << 24, 0).decode(errors="replace")

    def check(self) -> None:
        """Raise if it has ended badly."""
        if status := self.popen.poll():
            raise BenchmarkError(f"`{self._name}` ended with status {status}:\n{self.output[-3000:]}")

    def finish(self) -> int:
        """Wait for it to end well, and give its peak memory in bytes."""
        if self.popen.returncode is not None:
            self.check()
            return 0
        _, status, usage = os.wait4(self.popen.pid, 0)
        self.popen.returncode = os.waitstatus_to_exitcode(status)
        self.check()
        return usage.ru_maxrss * 1024


def jolie_processes(parent: int) -> dict[str, int]:
    """The Jolie processes under `parent`, by the name of the file that each runs."""
    found: dict[str, int] = {}
    for path in Path(f"/proc/{parent}/task").glob("*/children"):
        with suppress(OSError):
            for pid in map(int, path.read_text().split()):
                words = Path(f"/proc/{pid}/cmdline").read_text().split("\0")
                scripts = [Path(word).stem for word in words if word.endswith(".ol")]
                found |= {scripts[-1]: pid} if scripts else jolie_processes(pid)
    return found


def memory(pid: int, peak: bool = False) -> int:
    """Resident, in bytes."""
    return 1024 * status(pid, "VmHWM" if peak else "VmRSS")


def processor_seconds(pids: Iterable[int]) -> float:
    """What those processes have used so far. Other work on the machine moves this less than it does the clock."""
    fields = (Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in pids)
    return sum(int(each[11]) + int(each[12]) for each in fields) / os.sysconf("SC_CLK_TCK")


def status(pid: int, field: str) -> int:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(f"{field}:"))
