"""A per-user Jolie, from the official installer."""

from __future__ import annotations

import hashlib
import http.client
import tempfile
import urllib.error
import urllib.request
import zipfile
from collections.abc import Callable
from pathlib import Path

from aiocj_py.backend.target import JOLIE_RELEASE
from aiocj_py.errors import AiocjError
from aiocj_py.toolchain.jolie import is_jolie_home

URL = f"https://github.com/jolie/jolie/releases/download/v{JOLIE_RELEASE}/jolie-{JOLIE_RELEASE}.jar"
SHA256 = "fd374b75b29c55f6c073b1cd29e6087ae48f99cd1541d0417010cd86629bd9c9"

_LARGEST_DOWNLOAD = 1 << 30
_PATIENCE = 30

Progress = Callable[[int, int | None], None]
"""Is told how many bytes have come, and of how many."""


def install_jolie(home: Path, progress: Progress) -> None:
    """Download the installer, check it, and put its Jolie in `home`, whole or not at all.

    The installer is unpacked, not run. All that it does is copy the `dist.zip` inside it, but it does so with
    `unzip` and with unquoted shell commands, which go astray in a path that has a space.
    """
    try:
        if home.exists() and any(home.iterdir()):
            raise AiocjError(f"{home} is in the way, and holds no usable Jolie; remove it and try again")
        home.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".installing-", dir=home.parent) as scratch:
            jar = Path(scratch, "installer.jar")
            if (digest := _download(jar, progress)) != SHA256:
                raise AiocjError(
                    f"the download from {URL} has the wrong checksum, so nothing was installed: "
                    f"its SHA-256 is {digest}, and should be {SHA256}"
                )
            _unpack(jar, Path(scratch)).replace(home)
    except OSError as error:
        raise AiocjError(f"cannot install Jolie in {home}: {error.strerror or error}") from None


def _download(target: Path, progress: Progress) -> str:
    digest = hashlib.sha256()
    with target.open("wb") as file:
        try:
            with urllib.request.urlopen(URL, timeout=_PATIENCE) as response:
                total = response.length
                while (chunk := response.read(1 << 18)) and file.tell() < _LARGEST_DOWNLOAD:
                    digest.update(chunk)
                    file.write(chunk)
                    progress(file.tell(), total)
                if total and file.tell() < total:
                    raise ConnectionError("the download was cut short")
        except (OSError, http.client.HTTPException) as error:
            cause = error.reason if type(error) is urllib.error.URLError else error
            raise AiocjError(f"cannot download {URL}: {cause}") from None
    return digest.hexdigest()


def _unpack(jar: Path, scratch: Path) -> Path:
    try:
        with zipfile.ZipFile(jar) as installer, zipfile.ZipFile(installer.extract("dist.zip", scratch)) as files:
            files.extractall(scratch)
    except (KeyError, zipfile.BadZipFile):
        raise AiocjError(f"{URL} is not a Jolie installer") from None
    home = scratch / "dist" / "jolie"
    if not is_jolie_home(home):
        raise AiocjError(f"the installer from {URL} holds no Jolie")
    # The launchers are for the user, who starts a built deployment with plain `jolie`.
    if (launchers := scratch / "dist" / "launchers" / "unix").is_dir():
        (home / "bin").mkdir(exist_ok=True)
        for launcher in list(launchers.iterdir()):
            launcher.replace(home / "bin" / launcher.name).chmod(0o755)
    return home
