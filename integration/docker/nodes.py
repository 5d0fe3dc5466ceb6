"""A second machine for a Swarm: another engine, in a network namespace of its own, at the end of a virtual cable."""

import os
import subprocess
from contextlib import contextmanager

import docker

from tests.support.examples import ROOT

HERE, THERE = "192.0.2.1", "192.0.2.2"  # set aside for examples, and these two networks lead nowhere else


def is_apart():
    """Whether this process has the network that `.ci/with-docker` made, and so may lay a cable in it."""
    return "AIOCJ_TEST_NAMESPACE" in os.environ


@contextmanager
def second_engine():
    says_where = 'echo "$DOCKER_HOST $AIOCJ_TEST_NAMESPACE"; exec cat'
    command = [ROOT / ".ci/with-docker", "sh", "-c", says_where]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as node:
        host, far = node.stdout.readline().split()
        near = os.environ["AIOCJ_TEST_NAMESPACE"]
        _ip(near, "link", "add", "cable", "type", "veth", "peer", "name", "cable", "netns", far)
        client = docker.DockerClient(host)
        try:
            for namespace, address in ((near, HERE), (far, THERE)):
                _ip(namespace, "address", "add", f"{address}/24", "dev", "cable")
                _ip(namespace, "link", "set", "cable", "up")
            yield client
        finally:
            client.close()
            _ip(near, "link", "delete", "cable")


def _ip(namespace, *arguments):
    subprocess.run(["ip", "-n", namespace, *arguments], check=True)
