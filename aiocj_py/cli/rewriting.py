"""Change the contents of a user's file, and nothing else about it."""

from __future__ import annotations

import errno
import os
import shutil
import tempfile
from pathlib import Path

# The file can be written but not replaced: its folder is closed, a new file cannot get its owner, or it is a mount.
_IRREPLACEABLE = {errno.EACCES, errno.EPERM, errno.EROFS, errno.EINVAL, errno.ENOTSUP, errno.EBUSY}


def rewrite(path: Path, data: bytes) -> None:
    """Keep the file's mode, owner and links. A full disk or Ctrl-C cannot leave half a file."""
    path = path.resolve()
    with path.open("r+b") as file:  # a read-only file stays as it is, though its folder would let us replace it
        before = file.read()
    if path.stat().st_nlink == 1:
        try:
            _swap(path, data)
        except OSError as error:
            if error.errno not in _IRREPLACEABLE:
                raise
        else:
            return
    try:
        _overwrite(path, data)
    except BaseException:
        _overwrite(path, before)
        raise


def _swap(path: Path, data: bytes) -> None:
    """Put a new file in its place, in one step."""
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".aiocj-fmt-")
    copy = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
        old, new = path.stat(), copy.stat()
        if (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
            os.chown(copy, old.st_uid, old.st_gid)
        shutil.copymode(path, copy)
        copy.replace(path)
    finally:
        copy.unlink(missing_ok=True)


def _overwrite(path: Path, data: bytes) -> None:
    """Cut the file last, so that the old contents keep their room on the disk until the new ones are whole."""
    with path.open("r+b") as file:
        file.write(data)
        file.truncate()
