"""Reads the README and docs/, and follows the tutorial as its reader would."""

import os
import queue
import re
import shlex
import signal
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

from tests.support.examples import ROOT

PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
FENCE = re.compile(r"^```([\w-]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PATIENCE = 120

_PROMPT = re.compile(r"\[\w+\] .*\? (.*)")
_SAVED = re.compile(r"Save this[^`]*`([^`]+)`:\s*$")
_SIMULATED = "so this runs on the simulator"


def blocks(page, kind):
    return [text for found, text in FENCE.findall(PAGES[page]) if found == kind]


def commands(transcript):
    """Each `$ command` with the lines after it. Lines before the first go on from an earlier block, under `None`."""
    before, *parts = re.split(r"^\$ (.*)\n", transcript, flags=re.MULTILINE)
    steps = [(shlex.split(command), lines.splitlines()) for command, lines in zip(parts[::2], parts[1::2], strict=True)]
    return [(None, before.splitlines()), *steps] if before else steps


def readme_example():
    """The arguments of the README's first command, and what it prints."""
    (((script, *arguments), output),) = commands(blocks("README.md", "console")[0])
    assert script == "scripts/aiocj"
    return arguments, output


def without_jolie(home):
    """An environment in which `aiocj` finds no Jolie and no Java."""
    kept = {name: value for name, value in os.environ.items() if name not in ("JOLIE_HOME", "JAVA_HOME")}
    return kept | {"PATH": str(home), "XDG_DATA_HOME": str(home)}


class _Terminal:
    """One command, with both of its streams as the user sees them."""

    def __init__(self, process):
        self.process = process
        self.simulated = False
        self._lines = queue.SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        for line in self.process.stdout:
            if _SIMULATED in line:
                self.simulated = True
            else:
                self._lines.put(line.rstrip("\n").replace("(in the simulator)", "(added)"))
        self._lines.put(None)

    def converse(self, lines):
        for line in lines:
            if asked := _PROMPT.fullmatch(line):
                self.process.stdin.write(asked[1] + "\n")
                self.process.stdin.flush()
            seen = self._lines.get(timeout=PATIENCE)
            assert seen == line, f"expected {line!r}, and saw {seen!r}"

    def rest(self):
        text = "\n".join(iter(lambda: self._lines.get(timeout=PATIENCE), None))
        return text.rstrip().splitlines(), self.process.wait(PATIENCE)


@contextmanager
def _terminal(command, folder, env):
    assert command[0] == "aiocj"
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    arguments = [sys.executable, "-m", "aiocj_py", *command[1:]]
    with subprocess.Popen(arguments, cwd=folder, env=env, encoding="utf-8", **streams) as process:
        try:
            yield _Terminal(process)
        finally:
            process.send_signal(signal.SIGTERM)


def _run(command, lines, folder, env):
    """Gives whether it ran on the simulator."""
    if command[0] == "cat":
        assert (folder / command[1]).read_text(encoding="utf-8").splitlines() == lines
        return False
    expected = (lines, 1 if any("error[" in line for line in lines) else 0)
    deadline = time.monotonic() + (10 if command[1:] == ["rules", "list"] else 0)  # uses are counted a moment late
    while True:
        with _terminal(command, folder, env) as terminal:
            outcome = terminal.rest()
        if outcome == expected or time.monotonic() > deadline:
            assert outcome == expected, f"{shlex.join(command)} gave {outcome}"
            return terminal.simulated


def follow_tutorial(folder, env):
    """Saves each file, runs each command and requires each line. Gives, for each run, whether it was simulated."""
    page = PAGES["docs/tutorial.md"]
    simulated = []
    with ExitStack() as stack:
        for block in FENCE.finditer(page):
            kind, text = block.groups()
            if kind.startswith("ioc"):
                (folder / _SAVED.search(page[: block.start()])[1]).write_text(text, encoding="utf-8")
            for command, lines in commands(text) if kind == "console" else ():
                if command and lines and _PROMPT.fullmatch(lines[0]) and "--input" not in command:
                    first = stack.enter_context(_terminal(command, folder, env))
                    first.converse(lines)
                elif command is None:
                    first.converse(lines)
                elif command[1] == "run":
                    simulated.append(_run(command, lines, folder, env))
                else:
                    _run(command, lines, folder, env)
        assert first.rest() == ([], 0)
    return [*simulated, first.simulated]
