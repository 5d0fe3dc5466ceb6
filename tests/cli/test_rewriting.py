"""A file that `aiocj fmt` rewrites changes in its contents alone, and wholly or not at all."""

import contextlib
import errno
import os
import resource

import pytest

from aiocj_py.cli.rewriting import rewrite

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file to another user")


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "a.ioc"
    path.write_bytes(b"as it was")
    return path


@contextlib.contextmanager
def room_for(size):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@pytest.mark.parametrize("data", [b"short", b"longer than it was"])
def test_hard_links_stay_one_file(source, tmp_path, data):
    (tmp_path / "b.ioc").hardlink_to(source)
    rewrite(source, data)
    assert (tmp_path / "b.ioc").read_bytes() == data
    assert source.samefile(tmp_path / "b.ioc")


@needs_root
def test_root_leaves_a_file_to_its_owner(source):
    os.chown(source, 1234, 5678)
    rewrite(source, b"new")
    assert (source.read_bytes(), source.stat().st_uid, source.stat().st_gid) == (b"new", 1234, 5678)


@pytest.mark.parametrize("cause", [errno.EACCES, errno.EBUSY])
def test_a_file_that_may_not_be_replaced_is_written_in_place(source, tmp_path, monkeypatch, cause):
    def refuse(*arguments):
        raise OSError(cause, os.strerror(cause))

    monkeypatch.setattr(type(source), "replace", refuse)
    rewrite(source, b"new")
    assert source.read_bytes() == b"new"
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("linked", [False, True])
def test_a_write_that_finds_no_room_changes_nothing(source, tmp_path, linked):
    if linked:
        (tmp_path / "b.ioc").hardlink_to(source)
    with pytest.raises(OSError, match="too large"), room_for(20):
        rewrite(source, b"x" * 100)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"as it was"] * (1 + linked)
