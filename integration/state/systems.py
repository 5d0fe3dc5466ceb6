"""The two ways of running a program whose state lasts, as a nemesis sees them: named processes, and relays."""

import os
import re
import signal
import time
from collections import defaultdict
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import httpx

from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.desk import Desk
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from aiocj_py.ir.address import Address
from aiocj_py.toolchain.classes import cached_options
from integration.state.relay import Relay
from integration.support.deployments import AIOCJ, Process, built, eventually
from tests.support.sessions import Heard

SERVER = "aiocj serve"


class System(ExitStack):
    """`kills` has the times at which each process was killed. `database` is the relay to PostgreSQL, if any."""

    def __init__(self, folder, state):
        super().__init__()
        self.folder, self.state = folder, str(state)
        self.port = ports.reserve(self)
        self.url = f"http://127.0.0.1:{self.port}"
        self.kills, self.processes, self.relays, self.database = defaultdict(list), {}, [], None
        self._dead = []
        if port := re.search(r"@127.0.0.1:(\d+)/", self.state):
            self.relays.append(database := self.enter_context(Relay(int(port[1]))))
            self.database, self.state = database, self.state.replace(port[0], f"@127.0.0.1:{database.port}/")
        self.callback(lambda: [process.kill() for process in self.processes.values()])

    def _run(self, name, command, folder, env):
        if name in self.processes:
            self.processes[name].kill()
            self._dead.append((name, self.processes[name]))
        self.processes[name] = Process(command, folder, env)

    def _serve(self, *arguments, env):
        self._run(SERVER, [*AIOCJ, "serve", *arguments, "--port", str(self.port)], self.folder, env)

    def pids(self):
        return {name: process.popen.pid for name, process in self.processes.items() if process.popen.poll() is None}

    def signal(self, names, number):
        """Gives those that were there."""
        reached = []
        for name, pid in self.pids().items():
            with suppress(ProcessLookupError):
                if name in names:
                    os.kill(pid, number)
                    reached.append(name)
        return reached

    def kill(self, *names):
        for name in (killed := self.signal(names, signal.SIGKILL)):
            self.kills[name].append(time.monotonic())
            if name in self.processes:
                self.processes[name].wait()
        return killed

    def revive(self):
        """Start again those that were killed. One that has ended by itself is a fault."""
        for name, process in list(self.processes.items()):
            if (status := process.popen.poll()) is not None:
                assert status == -signal.SIGKILL, f"{name} ended with status {status}:\n{process.errors}"
                self.start(name)

    def said(self, name):
        """On standard error, in all its lives."""
        return "".join(process.errors for other, process in [*self._dead, *self.processes.items()] if other == name)


class Built(System):
    """A build under plain Jolie, where the test starts each process again. Each is reached through a relay."""

    def __init__(self, toolchain, folder, state, *arguments):
        super().__init__(folder, state)
        driver = ["--postgres-driver"] if self.database else []
        self.deployment = self.enter_context(built(toolchain, folder, *arguments, *driver))
        self._toolchain, self._relayed = toolchain, {}
        for name, service in self.deployment.services.items():
            if service.kind in ("role", "supporter"):
                self.relays.append(relay := self.enter_context(Relay(self.deployment.port(name))))
                self._relayed[service.variable] = f"127.0.0.1:{relay.port}"
        self.names = [name for name in self.deployment.services if name != "environment"]

    def start(self, *names, env=None):
        for name in names or self.names:
            if name == SERVER:
                self._serve("--deployment", "build", env=self.deployment.env)
                continue
            service, direct = self.deployment.services[name], self.deployment.env
            settings = direct | self._relayed | {service.variable: direct[service.variable], "AIOCJ_STATE": self.state}
            java = JAVA_OPTIONS + cached_options(self._toolchain)
            command = self._toolchain.command(service.file, java_options=java)
            self._run(name, command, self.deployment.folder / service.folder, settings | (env or {}))
        return self


class Served(System):
    """`aiocj serve --state`, which starts its own processes again."""

    def __init__(self, folder, state, *arguments):
        super().__init__(folder, state)
        self._arguments = arguments
        self.callback(lambda: self.signal(set(self.pids()) - {SERVER}, signal.SIGKILL))

    def start(self, *_):
        (temporary := self.folder / "temporary").mkdir(exist_ok=True)  # a killed command leaves its folder behind
        self._serve(*self._arguments, "--engine", "jolie", "--state", self.state, env={"TMPDIR": str(temporary)})
        return self

    def pids(self):
        own = super().pids()
        return own | (services_of(own[SERVER]) if own else {})

    def kill(self, *names):
        """The command's services end with it, and the role supporter is in the middleware's process."""
        orphans = set(self.pids()) - set(names) if SERVER in names else set()
        killed = super().kill(*names)
        for name in orphans:
            self.kills[name].append(time.monotonic())
        self.kills["supporter"] = self.kills["middleware"]
        return killed


def services_of(pid):
    """The processes that this command has started, by the names of their main files."""
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            is_child = (process / "stat").read_bytes().rpartition(b")")[2].split()[1] == b"%d" % pid
            if is_child and (script := re.search(r"\0(\w+)\.ol\0$", (process / "cmdline").read_text())):
                found[script[1]] = int(process.name)
    return found


def kill_service(command, name):
    """Of that `Process`, once it has one."""
    os.kill(pid := eventually(lambda: services_of(command.popen.pid).get(name)), signal.SIGKILL)
    eventually(lambda: services_of(command.popen.pid).get(name) != pid)


def ask(system, method, path, **body):
    """The API's answer, once it has one."""

    def answered():
        system.revive()
        with suppress(httpx.TransportError):
            response = httpx.request(
                method, system.url + path, json=body or None, timeout=180, trust_env=False, verify=False
            )
            return response.status_code != 503 and response
        return None

    response = eventually(answered, 180)
    assert response.is_success, response.text
    return response.content and response.json()


@contextmanager
def desk(system, starter):
    """The sessions of a `Built` system and what they tell, with no server in between."""
    address, heard = Address("127.0.0.1", system.deployment.port(starter)), Heard()
    with Desk(address, system.deployment.secret, heard, None) as sessions:
        await_up(sessions)
        yield sessions, heard


def await_up(sessions):
    eventually(lambda: sessions.is_up() and not sessions.problems())
