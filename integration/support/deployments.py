"""Drives the product as a user would: the `aiocj` command, and built deployments under plain Jolie."""

import os
import queue
import signal
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from aiocj_py.backend.style import Style
from aiocj_py.control.client import Control, answers
from aiocj_py.control.runs import Running
from aiocj_py.deployment.building import read_manifest
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from aiocj_py.ir.address import Address
from aiocj_py.toolchain.classes import cached_options
from aiocj_py.wire.sodep import Client

AIOCJ = (sys.executable, "-m", "aiocj_py")
PATIENCE = 60


def clean_environment(extra=None):
    return {name: value for name, value in os.environ.items() if not name.startswith("AIOCJ_")} | (extra or {})


def write(folder, **sources):
    """`write(folder, main="aioc {…}")` writes main.ioc."""
    for name, text in sources.items():
        (folder / f"{name}.ioc").write_text(text, encoding="utf-8")


def aiocj(folder, *arguments, env=None, status=0, timeout=3 * PATIENCE):
    """Run a command to its end, and require its exit status."""
    done = subprocess.run(
        [*AIOCJ, *map(str, arguments)],
        cwd=folder,
        env=clean_environment(env),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=timeout,
    )
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def eventually(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.05)
    return result


class Process:
    """A process that a test talks to. On leaving the `with`, it is killed."""

    def __init__(self, command, folder, env=None):
        self.popen = subprocess.Popen(
            command,
            cwd=folder,
            env=clean_environment(env),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        )
        self.output, self._errors, self._unread = [], [], queue.SimpleQueue()
        self._readers = [threading.Thread(target=read, daemon=True) for read in (self._read_output, self._read_errors)]
        for reader in self._readers:
            reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    def _read_output(self):
        with self.popen.stdout as lines:
            for line in lines:
                self.output.append(line.rstrip("\n"))
                self._unread.put(self.output[-1])
        self._unread.put(None)

    def _read_errors(self):
        with self.popen.stderr as lines:
            for line in lines:
                self._errors.append(line)

    @property
    def errors(self):
        return "".join(self._errors)

    def type(self, *lines):
        self.popen.stdin.write("".join(f"{line}\n" for line in lines))
        self.popen.stdin.flush()

    def line(self):
        """The next line of standard output."""
        with suppress(queue.Empty):
            if (line := self._unread.get(timeout=PATIENCE)) is not None:
                return line
        raise AssertionError(f"no more output; standard error has:\n{self.errors}")

    def wait(self, seconds=PATIENCE):
        """Its exit status."""
        try:
            status = self.popen.wait(seconds)
        except subprocess.TimeoutExpired:
            raise AssertionError(f"it did not end; standard error has:\n{self.errors}") from None
        for reader in self._readers:
            reader.join(PATIENCE)
        return status

    def signal(self, number):
        self.popen.send_signal(number)

    def kill(self):
        if self.popen.poll() is None:
            os.killpg(self.popen.pid, signal.SIGKILL)
        self.popen.wait()
        with suppress(OSError):
            self.popen.stdin.close()


class Deployment:
    """A build, moved to free ports. A service is named by its role, its rule file, or its kind, such as `manager`."""

    def __init__(self, toolchain, folder, env=None):
        self.folder = Path(folder)
        self.processes = {}
        self._toolchain = toolchain
        self._java_options = JAVA_OPTIONS + cached_options(toolchain)
        self._stack = ExitStack()
        manifest = read_manifest(self.folder)
        self.services = {s.name if s.kind in ("role", "server") else s.kind: s for s in manifest.services}
        self.env = {variable: self._free() for variable in manifest.addresses} | (env or {})
        self._servers = {name: self._free() for name, service in self.services.items() if service.kind == "server"}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._stack.close()

    def __getitem__(self, name):
        return self.processes[name]

    def _free(self):
        return f"127.0.0.1:{ports.reserve(self._stack)}"

    @property
    def secret(self):
        return (self.folder / "aiocj.secret").read_text().strip()

    def port(self, name):
        return int((self._servers.get(name) or self.env[self.services[name].variable]).rpartition(":")[2])

    def client(self, name):
        return Client("127.0.0.1", self.port(name), timeout=PATIENCE)

    def start(self, *names, env=None, under=(), jolie_options=()):
        """Start these services, or all of them, as `jolie X.ol` does, perhaps `under` another command."""
        for name in names or self.services:
            service = self.services[name]
            own = {"AIOCJ_SERVER": self._servers[name]} if name in self._servers else {}
            command = [
                *under,
                *self._toolchain.command(service.file, java_options=self._java_options, jolie_options=jolie_options),
            ]
            process = Process(command, self.folder / service.folder, self.env | own | (env or {}))
            self.processes[name] = self._stack.enter_context(process)
        return self

    def await_listening(self, *names):
        for name in names or self.processes:
            eventually(lambda name=name: ports.refusal(self.port(name)))

    def await_up(self, *names):
        for name in names or self.processes:
            eventually(lambda name=name: answers(Address("127.0.0.1", self.port(name)), self.secret))

    @property
    def control(self):
        """What `aiocj rules` and `aiocj env` do, without the time that they take to start."""
        manager, environment = (Address("127.0.0.1", self.port(name)) for name in ("manager", "environment"))
        return Control(Running(manager, environment, self.secret, Style()))

    def aiocj(self, *arguments, env=None, status=0):
        """An `aiocj rules` or `aiocj env` command for this deployment, run from the folder that holds it."""
        settings = self.env | (env or {})
        return aiocj(self.folder.parent, *arguments, "--deployment", self.folder, env=settings, status=status)


def built(toolchain, folder, *arguments, output="build", env=None):
    aiocj(folder, "build", *arguments, "-o", output)
    return Deployment(toolchain, folder / output, env)
