"""Remake the run time's jar from the Java beside this file. With --check, fail if the committed one is out of step.

It needs a JDK 21 or newer, and Jolie to compile against. Users need neither: the jar is generated output.
"""

import argparse
import hashlib
import io
import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from aiocj_py.toolchain.finding import ToolchainError, find_toolchain
from aiocj_py.toolchain.java import JAVA_NEEDED

SOURCES = Path(__file__).resolve().parent
JAR = SOURCES.parent / "jolie_templates" / "runtime" / "aiocj.jar"
MANIFEST = "META-INF/MANIFEST.MF"


def manifest(files: list[Path]) -> str:
    """Two releases of javac may write different classes, so the jar names its sources by their digest."""
    digest = hashlib.sha256()
    for file in files:
        digest.update(file.relative_to(SOURCES).as_posix().encode() + b"\0" + file.read_bytes() + b"\0")
    return (
        "Manifest-Version: 1.0\n"
        "X-JOLIE-ChannelExtension: aiocj:aiocj.medium.Channels\n"
        "X-JOLIE-ListenerExtension: aiocj:aiocj.medium.Listeners\n"
        f"Source-Digest: {digest.hexdigest()[:40]}\n"
    )


def compile_classes(files: list[Path]) -> dict[str, bytes]:
    try:
        toolchain = find_toolchain()
    except ToolchainError as error:
        sys.exit(str(error))
    javac = toolchain.java.home / "bin" / "javac"
    if not javac.is_file():
        sys.exit(f"the Java in {toolchain.java.home} has no compiler; set JAVA_HOME to a JDK")
    with tempfile.TemporaryDirectory() as scratch:
        options = ["--release", str(JAVA_NEEDED), "-encoding", "utf-8", "-Xlint:all,-path,-serial", "-Werror"]
        options += ["-XDstringConcat=inline"]  # the default links each `+` at its first use, which slows the start
        quick = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"]
        # Not json-simple: Jolie loads that twice, and its own `readFile` misreads JSON if we have used the first copy.
        jars = os.pathsep.join(str(toolchain.jolie.home / jar) for jar in ("jolie.jar", "lib/libjolie.jar"))
        command = [javac, *quick, *options, "-proc:none", "-cp", jars, "-d", scratch, *files]
        if subprocess.run(command, check=False).returncode:
            sys.exit("javac refused the sources")
        classes = sorted(Path(scratch).rglob("*.class"))
        return {path.relative_to(scratch).as_posix(): path.read_bytes() for path in classes}


def pack(entries: dict[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as jar:
        for name, data in entries.items():
            jar.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    files = sorted(SOURCES.rglob("*.java"))
    wanted = manifest(files).encode()
    if not parser.parse_args().check:
        JAR.write_bytes(pack({MANIFEST: wanted} | compile_classes(files)))
    elif not JAR.exists() or zipfile.ZipFile(JAR).read(MANIFEST) != wanted:
        sys.exit(f"{JAR.name} is out of step with its sources: run `python java/build.py`")


if __name__ == "__main__":
    main()
