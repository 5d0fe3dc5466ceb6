import os
import shutil

import docker
import pytest

from aiocj_py.engines.docker.local_image import LOCAL_IMAGE, make_local_image
from aiocj_py.toolchain.finding import ToolchainError, find_toolchain
from integration.docker.compose import Project, compose_command


def lacking(reason):
    if os.environ.get("AIOCJ_REQUIRE_DOCKER") == "1":
        pytest.fail(f"AIOCJ_REQUIRE_DOCKER is set, and {reason}", pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def engine():
    """The engine that DOCKER_HOST names, with the image made from the local Jolie, so that nothing is pulled.

    These tests kill containers and start a Swarm, so they never take an engine that they just happen to find.
    """
    if not os.environ.get("DOCKER_HOST"):
        lacking("no Docker engine is named by DOCKER_HOST; `.ci/with-docker pytest` starts one")
    try:
        client = docker.from_env()
    except docker.errors.DockerException:
        lacking(f"no Docker engine answers at {os.environ['DOCKER_HOST']}")
    if not client.images.list(LOCAL_IMAGE):
        try:
            make_local_image(client.api, find_toolchain(), print)
        except ToolchainError as error:
            lacking(f"there is nothing to make the image from. {error}")
    yield client
    client.close()


@pytest.fixture
def project(engine, tmp_path):
    """Builds sources, and gives their Compose project, which is taken down afterwards."""
    if not (shutil.which("docker") and compose_command()):
        lacking("the docker command or Docker Compose is not installed")
    projects = []

    def build(*arguments, output="build"):
        projects.append(Project(engine, tmp_path / output))
        return projects[-1].build(*arguments)

    yield build
    for built in reversed(projects):
        built.down()


@pytest.fixture(scope="module")
def swarm(engine):
    if engine.info()["Swarm"]["LocalNodeState"] != "inactive":
        lacking("this engine is in a Swarm already, which the tests must not disturb")
    engine.swarm.init(advertise_addr="127.0.0.1", listen_addr="127.0.0.1:2377")
    yield
    engine.swarm.leave(force=True)
