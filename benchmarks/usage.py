"""What the processes of a run hold at one moment."""

from __future__ import annotations

import subprocess
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from aiocj_py.toolchain.finding import find_toolchain
from benchmarks.processes import PATIENCE, BenchmarkError, jolie_processes, memory, status

PYTHON = "aiocj"


@dataclass(frozen=True)
class Usage:
    """Sizes are in bytes. `classes` has what is live after a full collection, and is empty for Python."""

    threads: int
    descriptors: int
    resident: int
    classes: Mapping[str, int]

    @property
    def heap(self) -> int:
        return sum(self.classes.values())


@dataclass(frozen=True)
class Snapshot:
    """After `count` of what the run repeats. `disk` is the size of the run's folder and of its temporary files.

    `parts` is how many sub-services are running, in all processes.
    """

    count: int
    disk: int
    processes: Mapping[str, Usage]
    parts: int


def snapshot(count: int, run: int, folder: Path) -> Snapshot:
    """Of the `aiocj run` or `aiocj serve` whose process id is `run`."""
    processes = java_usage(run) | {PYTHON: _usage(run, {})}
    return Snapshot(count, sum(map(_size, folder.rglob("*"))), processes, running_parts(run))


def java_usage(parent: int) -> dict[str, Usage]:
    services = dict(sorted(jolie_processes(parent).items()))
    with ThreadPoolExecutor() as pool:
        usages = pool.map(lambda pid: _usage(pid, _live_classes(pid)), services.values())
        return dict(zip(services, usages, strict=True))


def _usage(pid: int, classes: Mapping[str, int]) -> Usage:
    return Usage(status(pid, "Threads"), len([*Path(f"/proc/{pid}/fd").iterdir()]), memory(pid), classes)


def running_parts(run: int) -> int:
    """Jolie gives each service a thread that bears its name, and that of a sub-service is Main."""
    count = 0
    for pid in jolie_processes(run).values():
        for name in Path(f"/proc/{pid}/task").glob("*/comm"):
            with suppress(OSError):
                count += name.read_text().startswith("Main-Starter")
    return count


def jcmd() -> Path | None:
    """The JDK's tool for looking into a running Java, which a bare run time lacks."""
    path = find_toolchain().java.home / "bin" / "jcmd"
    return path if path.exists() else None


def forget_attachments(run: int) -> None:
    """Java makes a socket for jcmd, and leaves it behind if it is killed."""
    for pid in jolie_processes(run).values():
        Path(f"/tmp/.java_pid{pid}").unlink(missing_ok=True)


def _live_classes(pid: int) -> dict[str, int]:
    if not (tool := jcmd()):
        raise BenchmarkError("measuring the heap needs jcmd, which comes with a JDK")
    command = [str(tool), "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", str(pid), "GC.class_histogram"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    classes: dict[str, int] = {}
    for words in map(str.split, done.stdout.splitlines()):
        # A filler is dead space that the collector chose not to close up.
        if len(words) >= 4 and words[0].endswith(":") and words[1].isdigit() and "Filler" not in words[3]:
            classes[words[3]] = classes.get(words[3], 0) + int(words[2])
    if done.returncode or not classes:
        raise BenchmarkError(f"jcmd could not read the heap of process {pid}:\n{done.stdout}{done.stderr}")
    return classes


def _size(path: Path) -> int:
    with suppress(FileNotFoundError):
        return path.stat().st_size
    return 0
