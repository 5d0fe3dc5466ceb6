"""Where the image comes from. Every pull here is aimed at a port of the test's own, on loopback."""

import socket

import pytest

from aiocj_py.engines.docker import images
from aiocj_py.engines.docker.local_image import LOCAL_IMAGE
from aiocj_py.errors import AiocjError
from integration.docker.registry import registry
from integration.support.deployments import aiocj, write


@pytest.fixture
def closed():
    """The name of an image whose registry refuses connections."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{held.getsockname()[1]}/jolie:1"


def test_an_image_is_made_once_where_none_can_be_pulled(engine, toolchain, closed):
    notes = []
    made = images.default_image(engine.api, notes.append, closed, "aiocj-test:made")
    try:
        assert f"cannot pull {closed}" in notes[1]
        assert len([note for note in notes if note.endswith(" MB")]) > 1
        assert images.default_image(engine.api, pytest.fail, closed, "aiocj-test:made") == made
        said = engine.containers.run(made.id, ["jolie", "--version"], user="4321", remove=True, stderr=True)
        assert f"Jolie {toolchain.jolie.version}" in said.decode()
    finally:
        engine.images.remove(made.name)


def test_the_official_image_is_pulled_onto_a_machine_that_it_was_not_made_for(engine, monkeypatch):
    """The two machines change places, unless the tests run on ARM."""
    foreign = "arm64" if engine.version()["Arch"] == "amd64" else "amd64"
    monkeypatch.setattr(images, "OFFICIAL_PLATFORM", f"linux/{foreign}")
    with registry(foreign) as name:
        with pytest.raises(AiocjError, match="no matching manifest"):
            images.named_image(engine.api, name, print)
        pulled = images.default_image(engine.api, print, name, "aiocj-test:none")
    assert engine.images.get(pulled.id).attrs["Architecture"] == foreign
    engine.images.remove(name)


def test_a_silent_registry_is_given_up_and_with_no_jolie_both_causes_are_told(engine, tmp_path, monkeypatch):
    for variable in ("PATH", "JOLIE_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.setattr(images, "_SECONDS_TO_BEGIN", 0.5)
    with socket.create_server(("127.0.0.1", 0)) as silent, pytest.raises(AiocjError) as raised:
        images.default_image(engine.api, print, f"127.0.0.1:{silent.getsockname()[1]}/jolie:1", "aiocj-test:none")
    for words in ("has said nothing", "No usable Jolie", "--image"):
        assert words in str(raised.value)


def test_nothing_stands_in_for_a_named_image(engine, tmp_path, closed):
    write(tmp_path, main="aioc { x@A = 1 }")
    done = aiocj(tmp_path, "run", "main.ioc", "--engine", "docker", "--image", closed, status=1)
    assert f"error: cannot pull {closed}" in done.stderr


def test_an_image_with_no_java_is_named_in_the_error(engine, tmp_path):
    write(tmp_path, main="aioc { x@A = 1 }")
    base = engine.containers.create(LOCAL_IMAGE, "sh")
    base.commit("aiocj-test", "bare", changes="ENV PATH=/bin")
    base.remove()
    done = aiocj(tmp_path, "run", "main.ioc", "--engine", "docker", "--image", "aiocj-test:bare", status=1)
    engine.images.remove("aiocj-test:bare")
    assert "could not start role-a in the image aiocj-test:bare" in done.stderr
    assert "java" in done.stderr


def test_doctor_names_the_image(engine, toolchain, tmp_path):
    assert "`--engine docker` will use the image " in aiocj(tmp_path, "doctor").stdout
