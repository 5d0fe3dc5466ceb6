import hashlib

import pytest

from aiocj_py.errors import AiocjError
from aiocj_py.toolchain import driver

JAR = b"a driver"


@pytest.fixture(autouse=True)
def _nothing_but_files(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv(driver.VARIABLE, raising=False)
    monkeypatch.setattr(driver, "SHA256", hashlib.sha256(JAR).hexdigest())
    monkeypatch.setattr(driver, "URL", (tmp_path / "site.jar").as_uri())


def maven(folder, script):
    (folder / "mvn").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "mvn").chmod(0o755)


def test_it_is_fetched_once_unless_the_cache_is_damaged(tmp_path):
    (tmp_path / "site.jar").write_bytes(JAR)
    notes = []
    assert [driver.postgres_driver(notes.append) for _ in range(2)] == [JAR, JAR]
    (tmp_path / "cache" / "aiocj" / driver.NAME).write_bytes(b"damaged")
    assert driver.postgres_driver(notes.append) == JAR
    assert len(notes) == 2


def test_maven_is_asked_first(tmp_path):
    maven(tmp_path, f"case $* in *org.postgresql:postgresql:{driver.VERSION}*) printf 'a driver' > {driver.NAME}; esac")
    assert driver.postgres_driver() == JAR


def test_each_source_that_fails_is_named(tmp_path):
    maven(tmp_path, "echo 'it is offline'; exit 1")
    (tmp_path / "site.jar").write_bytes(b"another")
    with pytest.raises(AiocjError, match=r"Maven: it is offline\n.*site.jar: its SHA-256 is .*\n.*AIOCJ_POSTGRES"):
        driver.postgres_driver()
    assert driver.cached_driver() is None


@pytest.mark.parametrize("form", [str, lambda path: path.as_uri()])
def test_the_variable_names_the_only_source(tmp_path, monkeypatch, form):
    (tmp_path / "site.jar").write_bytes(JAR)
    monkeypatch.setenv(driver.VARIABLE, form(tmp_path / "mine.jar"))
    with pytest.raises(AiocjError, match="No such file"):
        driver.postgres_driver()
    (tmp_path / "mine.jar").write_bytes(JAR)
    assert driver.postgres_driver() == JAR
