"""Drives `--engine docker`. A file that imports `nothing_is_left` has that checked after each test."""

import pytest

from aiocj_py.engines.docker.leftovers import OWNER, RUN, labels
from aiocj_py.engines.docker.local_image import LOCAL_IMAGE
from integration.support.deployments import AIOCJ, Process

DOCKER = ("--engine", "docker", "--image", LOCAL_IMAGE)


def everything(engine):
    own = {"label": RUN}
    return {item["Id"] for item in (*engine.api.containers(all=True, filters=own), *engine.api.networks(filters=own))}


@pytest.fixture(autouse=True)
def nothing_is_left(engine):
    before = everything(engine)
    yield
    assert everything(engine) <= before


def start(folder, *arguments):
    return Process([*AIOCJ, "run", *arguments, *DOCKER], folder)


def containers(engine, process):
    """Those of one command, by their hosts."""
    owner = f"{labels('')[OWNER].rpartition(' ')[0]} {process.pid}"
    listed = engine.containers.list(filters={"label": f"{OWNER}={owner}"}, ignore_removed=True)
    return {found.name.split("-", 2)[2]: found for found in listed}
