"""An image made with no registry: this machine's Java and Jolie, a shell, and the libraries that they link to."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import IO

from docker import APIClient

from aiocj_py.backend.compose import jolie_command
from aiocj_py.backend.target import JOLIE_HOME, JOLIE_RELEASE
from aiocj_py.engines.docker.archives import Archive, files_under
from aiocj_py.engines.docker.client import explained
from aiocj_py.errors import AiocjError
from aiocj_py.toolchain.finding import Toolchain

LOCAL_IMAGE = f"aiocj-jolie:{JOLIE_RELEASE}"

_JAVA_HOME = "/opt/java"
_TOOLS = ("sh", "cat", "chmod", "ls", "mkdir")
_UNNEEDED = re.compile(r"src\.zip|ct\.sym|classes_\w+\.jsa|.*\.debuginfo|lib(awt_xawt|jawt|splashscreen|jsound)\.so")
_RESOLVERS = ("libnss_dns.so.2", "libnss_files.so.2", "libresolv.so.2")  # an older glibc loads these as it runs
_LOCALES = ("/usr/lib/locale/C.utf8", "/usr/lib/locale/C.UTF-8")
_STEPS_OF_PROGRESS = 4


def make_local_image(
    client: APIClient, toolchain: Toolchain, note: Callable[[str], None], name: str = LOCAL_IMAGE
) -> None:
    with explained("say what it runs on"):
        machine = client.info()["Architecture"]
    if sys.platform != "linux" or os.uname().machine != machine:
        raise AiocjError(f"the engine runs Linux on {machine}, and the Java here was not made for that.")
    note(
        f"Making {name} from Java {toolchain.java.version} and the Jolie in {toolchain.jolie.home}. This is done once."
    )
    repository, _, tag = name.rpartition(":")
    changes = [f"ENV JOLIE_HOME={JOLIE_HOME} JAVA_HOME={_JAVA_HOME} PATH={_JAVA_HOME}/bin:/usr/bin:/bin"]
    with tempfile.TemporaryFile() as file:
        try:
            _pack(toolchain, file)
        except OSError as error:
            raise AiocjError(f"cannot pack {error.filename or 'its files'}: {error.strerror}.") from None
        with explained(f"import {name}"):
            answer = client.import_image_from_data(_chunks(file, note), repository, tag, changes=changes)
    if failure := re.search(r'"error":\s*"(.*)"', answer):
        raise AiocjError(f"Docker could not import {name}: {failure[1]}")


def _pack(toolchain: Toolchain, file: IO[bytes]) -> None:
    java = toolchain.java.home
    if not (java / "lib" / "modules").is_file():
        raise AiocjError(f"{toolchain.java.executable} only starts a Java that is elsewhere; set JAVA_HOME to that.")
    runtime = [java / "bin" / "java"]
    runtime += [path for part in ("conf", "lib", "legal") for path in files_under(java / part)]
    runtime = [path for path in runtime if not _UNNEEDED.fullmatch(path.name)]
    tools = {name: Path(shutil.which(name) or f"/bin/{name}") for name in _TOOLS}
    libraries = _libraries(
        [*tools.values(), *(path for path in runtime if path.suffix == ".so" or path.name == "java")]
    )
    libraries |= {beside for path in libraries for name in _RESOLVERS if (beside := path.with_name(name)).is_file()}

    files = {f"{_JAVA_HOME}/{path.relative_to(java)}": path for path in runtime}
    files |= {
        f"{JOLIE_HOME}/{path.relative_to(toolchain.jolie.home)}": path for path in files_under(toolchain.jolie.home)
    }
    files |= {f"/bin/{name}": path for name, path in tools.items()}
    files |= {os.path.normpath(path): path for path in libraries if not path.resolve().is_relative_to(java)}
    files |= {str(path): path for locale in _LOCALES for path in files_under(Path(locale))}
    with Archive(file) as archive:
        archive.add_folder("/tmp", mode=0o1777)
        archive.add_text("/etc/nsswitch.conf", "hosts: files dns\n")
        archive.add_text("/usr/bin/jolie", f'#!/bin/sh\nexec {shlex.join(jolie_command(()))} "$@"\n', mode=0o755)
        for name, path in sorted(files.items()):
            archive.add_file(name, path)


def _libraries(programs: Iterable[Path]) -> set[Path]:
    listing = subprocess.run(["ldd", *programs], stdin=subprocess.DEVNULL, capture_output=True, check=False).stdout
    return {Path(os.fsdecode(path)) for path in re.findall(rb"^\t(?:\S+ => )?(/.*) \(0x", listing, re.MULTILINE)}


def _chunks(file: IO[bytes], note: Callable[[str], None]) -> Iterator[bytes]:
    size, told = file.tell(), 0
    file.seek(0)
    while chunk := file.read(1 << 20):
        yield chunk
        if (step := _STEPS_OF_PROGRESS * file.tell() // size) > told:
            told = step
            note(f"  {file.tell() >> 20} of {size >> 20} MB")
