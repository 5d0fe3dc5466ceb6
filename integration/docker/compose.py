"""Drives a built deployment with the `docker` command, as docs/deployment.md says to."""

import os
import re
import shutil
import socket
import subprocess
from datetime import datetime
from functools import cache

from aiocj_py.engines.docker.local_image import LOCAL_IMAGE
from integration.support.deployments import aiocj, clean_environment, eventually
from tests.support.serving import serving


@cache
def has_compose():
    command = ["docker", "compose", "version"]
    return shutil.which("docker") and subprocess.run(command, capture_output=True, check=False).returncode == 0


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Project:
    """A service is named as in compose.yaml. Its container is found whether Compose or a Swarm started it."""

    def __init__(self, engine, folder):
        self.engine, self.folder = engine, folder
        self.nodes = [engine]
        self.name = f"test{os.urandom(3).hex()}"
        self.env = {"AIOCJ_JOLIE_IMAGE": LOCAL_IMAGE, "AIOCJ_STACK": self.name}
        # A Swarm tries to pull even an image that it has, so they are all named for a registry that is not there.
        self.env["AIOCJ_REGISTRY"] = "127.0.0.1:9/"
        self._addresses = {}
        self.env["AIOCJ_STARTER_PORT"] = str(free_port())
        for variable in ("AIOCJ_MANAGER", "AIOCJ_ENVIRONMENT"):
            self.env[f"{variable}_PORT"] = port = str(free_port())
            self._addresses[variable] = f"127.0.0.1:{port}"
        self._shown = 0

    def build(self, *arguments):
        aiocj(self.folder.parent, "build", *arguments, "-o", self.folder)
        return self

    def run(self, *command, folder="."):
        done = subprocess.run(
            command, cwd=self.folder / folder, env=clean_environment(self.env), capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert not re.search("obsolete|is not set", done.stderr)
        return done.stdout

    def compose(self, *arguments, folder="."):
        name = self.name if folder == "." else f"{self.name}-{folder}"
        return self.run("docker", "compose", "-p", name, *arguments, folder=folder)

    def up(self):
        self.compose("up", "-d")
        return self

    def down(self):
        self.compose("down", "--volumes", "--remove-orphans", "--timeout", "0")

    def aiocj(self, *arguments, status=0):
        return aiocj(self.folder.parent, *arguments, "--deployment", self.folder, env=self._addresses, status=status)

    def serving(self):
        """`aiocj serve` for it. Its starter is A."""
        env = self._addresses | {"AIOCJ_ROLE_A": f"127.0.0.1:{self.env['AIOCJ_STARTER_PORT']}"}
        return serving(self.folder.parent, "--deployment", self.folder, engine=None, env=env)

    def await_middleware(self):
        def answers():
            try:
                return self.aiocj("rules", "list") and self.aiocj("env", "list")
            except AssertionError:
                return False

        eventually(answers)

    def containers(self, service):
        """The newest first."""
        composed = [f"com.docker.compose.project={self.name}", f"com.docker.compose.service={service}"]
        stacked = [f"com.docker.swarm.service.name={self.name}_{service}"]
        found = (
            node.containers.list(all=True, filters={"label": labels}, ignore_removed=True)
            for node in self.nodes
            for labels in (composed, stacked)
        )
        return [container for containers in found for container in containers]

    def __getitem__(self, service):
        return eventually(lambda: self.containers(service))[0]

    def output(self, service):
        return self[service].logs(stderr=False).decode().splitlines()

    def errors(self, service):
        return self[service].logs(stdout=False).decode()

    def wait(self, service):
        """Its exit status."""
        eventually(lambda: self[service].status == "exited")
        return self[service].attrs["State"]["ExitCode"]

    def ended_at(self, service):
        return datetime.fromisoformat(self[service].attrs["State"]["FinishedAt"]).timestamp()

    def type(self, service, line):
        """What `docker attach` does."""
        eventually(lambda: self[service].status == "running")
        with self[service].attach_socket(params={"stdin": 1, "stream": 1}) as stream:
            os.write(stream.fileno(), f"{line}\n".encode())

    def enter(self, word="x"):
        """What B shows for one entry of the chat program."""
        self.type("role-a", word)
        self._shown += 1
        return eventually(lambda: self.output("role-b")[self._shown - 1 :])[0].removeprefix("B: ")


def assert_confined(container):
    """Not root, and with no capability: by what the kernel says of its first process."""
    lines = container.exec_run(["cat", "/proc/1/status"]).output.decode().splitlines()
    status = {name: values for name, *values in map(str.split, lines)}
    assert "0" not in status["Uid:"] + status["Gid:"]
    assert int(status["CapBnd:"][0], 16) == 0


def published(container):
    """Each of its ports that is published, with the address that it is published on."""
    return {port: binding["HostIp"] for port, bindings in container.ports.items() for binding in bindings or ()}
