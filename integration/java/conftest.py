import os
from pathlib import Path

import pytest
import trustme

import jolie_templates
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from integration.java.driver import Driver
from integration.java.web import TOKENS, Web
from integration.support.deployments import Process


@pytest.fixture(scope="session")
def authority():
    """One that the JVM trusts."""
    return trustme.CA()


@pytest.fixture(scope="session")
def java(toolchain, authority, tmp_path_factory):
    if not (toolchain.java.home / "bin" / "javac").is_file():
        pytest.skip("these tests need a JDK")
    folder = tmp_path_factory.mktemp("java")
    authority.cert_pem.write_to_path(folder / "authority.pem")
    jar = Path(jolie_templates.__path__[0], "runtime", "aiocj.jar")
    class_path = os.pathsep.join([str(jar), toolchain.class_path])
    command = [toolchain.java.executable, *JAVA_OPTIONS, "-cp", class_path, Path(__file__).with_name("Driver.java")]
    with Process(command, folder, {"AIOCJ_CA_FILE": "authority.pem", **TOKENS}) as process:
        yield Driver(process)
    assert process.errors == ""


@pytest.fixture
def web():
    with Web() as server:
        yield server
