"""Reads the README and docs/, and types their commands as a reader would."""

import os
import queue
import re
import shlex
import shutil
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager, suppress

import pytest

from tests.support.examples import ROOT

PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
FENCE = re.compile(r"^```([\w-]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PATIENCE = 120

_SAVED = re.compile(r"Save this[^`]*`([^`]+)`:\s*$")
_SIMULATED = "so this runs on the simulator"
_TOOLS = ("bash", "cat", "curl", "grep", "jq", "pgrep")
_SERVER_PORT, _CATALOGUE_PORT = "8000", "8741"


def blocks(page, kind):
    return [text for found, text in FENCE.findall(PAGES[page]) if found == kind]


def commands(transcript):
    """Each `$ command`, with the lines after it."""
    _, *pieces = re.split(r"^\$ (.*)\n", transcript, flags=re.MULTILINE)
    return [(command, lines.splitlines()) for command, lines in zip(pieces[::2], pieces[1::2], strict=True)]


def readme_example():
    """The arguments of the README's first command, and what it prints."""
    ((command, output),) = commands(blocks("README.md", "console")[0])
    script, *arguments = shlex.split(command)
    assert script == "scripts/aiocj"
    return arguments, output


def tutorial():
    """The text under each heading."""
    _, *pieces = re.split(r"^##+ (.*)\n", PAGES["docs/tutorial.md"], flags=re.MULTILINE)
    return dict(zip(pieces[::2], pieces[1::2], strict=True))


def without_jolie(home):
    """An environment in which `aiocj` finds no Jolie and no Java."""
    kept = {name: value for name, value in os.environ.items() if name not in ("JOLIE_HOME", "JAVA_HOME")}
    return kept | {"PATH": str(home), "XDG_DATA_HOME": str(home)}


class _Job:
    """One command, with both of its streams as the user sees them."""

    def __init__(self, process):
        self.process = process
        self.simulated = False
        self._lines = queue.SimpleQueue()
        self._reading = threading.Thread(target=self._read, daemon=True)
        self._reading.start()

    def _read(self):
        for line in self.process.stdout:
            if _SIMULATED in line:
                self.simulated = True
            else:
                self._lines.put(line.rstrip("\n"))
        self._lines.put(None)

    def expect(self, lines):
        """Other lines may come between: what roles wait for, or after a colon the last output of one that died."""
        seen = []
        with suppress(queue.Empty):
            while lines and (line := self._lines.get(timeout=PATIENCE)) is not None:
                seen.append(line)
                lines = lines[1:] if line.removesuffix(":") == lines[0] else lines
        assert not lines, f"expected {lines[0]!r}, and saw {seen}"

    def rest(self):
        text = "\n".join(iter(lambda: self._lines.get(timeout=PATIENCE), None))
        return text.rstrip().splitlines(), self.process.wait(PATIENCE)

    def stop(self):
        self.process.terminate()
        self._reading.join(PATIENCE)


class Reader(ExitStack):
    """Works in a copy of examples/, with free ports for those of the manual. On leaving, its jobs are stopped."""

    def __init__(self, home, env, python=sys.executable):
        super().__init__()
        self.folder = shutil.copytree(ROOT / "examples", home / "tutorial")
        self.simulated = []
        """For each `run` and `serve`, whether it was on the simulator."""
        self._tools = _tools(home / "tools", python)
        self._env = env | {"PATH": f"{self._tools}{os.pathsep}{env['PATH']}", "no_proxy": "*"}
        self._ports = _free_ports(_SERVER_PORT, _CATALOGUE_PORT)
        self._background = None
        for file in ("order/order.ioc", "order/catalogue.py"):
            path = self.folder / file
            path.write_text(self._moved(path.read_text(encoding="utf-8")), encoding="utf-8")

    def follow(self, text):
        """Saves each file, runs each command and requires each line."""
        for block in FENCE.finditer(text):
            kind, content = block.groups()
            if kind in ("ioc", "ioc-error"):
                (self.folder / _SAVED.search(text[: block.start()])[1]).write_text(content, encoding="utf-8")
            elif kind == "console":
                self.type(content)

    def type(self, transcript):
        for command, lines in commands(self._moved(transcript)):
            if command.startswith("kill "):
                self._kill(command, lines)
                continue
            if command.endswith(" &"):
                port = f" --port {self._ports[_SERVER_PORT]}" if command.startswith("aiocj serve") else ""
                job = self._background = self.enter_context(self._start(f"exec {command.removesuffix(' &')}{port}"))
                job.expect(lines)
            else:
                job = self._run(command, lines)
            if command.startswith(("aiocj run", "aiocj serve")):
                self.simulated.append(job.simulated)

    def _run(self, command, lines):
        with self._start(command) as job:
            outcome = job.rest()
        assert outcome == (lines, 1 if any("error[" in line for line in lines) else 0), f"{command} gave {outcome}"
        return job

    def _kill(self, command, lines):
        """The lines after a `kill` come from the job that it hits."""
        self._run(command.replace("$!", str(self._background.process.pid)), [])
        self._background.expect(lines)
        if command.endswith("$!"):
            self._background.process.wait(PATIENCE)

    @contextmanager
    def _start(self, command):
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        shell = [self._tools / "bash", "-o", "pipefail", "-c", command]
        with subprocess.Popen(shell, cwd=self.folder, env=self._env, encoding="utf-8", **streams) as process:
            job = _Job(process)
            try:
                yield job
            finally:
                job.stop()

    def _moved(self, text):
        return re.sub("|".join(self._ports), lambda port: self._ports[port[0]], text)


def _tools(folder, python):
    """A folder of the commands that the manual uses."""
    folder.mkdir()
    for name in _TOOLS:
        (folder / name).symlink_to(shutil.which(name) or pytest.skip(f"the manual's commands need {name}"))
    for name, arguments in (("python", ""), ("aiocj", "-m aiocj_py")):
        (folder / name).write_text(f'#!/bin/sh\nexec {shlex.quote(str(python))} {arguments} "$@"\n')
        (folder / name).chmod(0o755)
    return folder


def _free_ports(*usual):
    with ExitStack() as held:
        listeners = {port: held.enter_context(socket.create_server(("127.0.0.1", 0))) for port in usual}
        return {port: str(listener.getsockname()[1]) for port, listener in listeners.items()}
