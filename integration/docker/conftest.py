import os

import docker
import pytest

from aiocj_py.engines.docker.local_image import LOCAL_IMAGE, make_local_image
from aiocj_py.toolchain.finding import ToolchainError, find_toolchain
from integration.docker import nodes
from integration.docker.compose import Project, has_compose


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
    if not has_compose():
        lacking("the docker command or Docker Compose 2 is not installed")
    projects = []

    def build(*arguments, output="build"):
        projects.append(Project(engine, tmp_path / output))
        return projects[-1].build(*arguments)

    yield build
    for built in reversed(projects):
        built.down()


@pytest.fixture(scope="module")
def worker(engine):
    """Makes the engine the manager of a Swarm, and gives the engine of its other node."""
    if not nodes.is_apart():
        lacking("a Swarm is only made of the engines that `.ci/with-docker` starts")
    with nodes.second_engine() as other:
        engine.swarm.init(advertise_addr=nodes.HERE, listen_addr=nodes.HERE)
        try:
            token = engine.swarm.attrs["JoinTokens"]["Worker"]
            other.swarm.join([nodes.HERE], token, listen_addr=nodes.THERE, advertise_addr=nodes.THERE)
            yield other
        finally:
            engine.swarm.leave(force=True)
