"""The files of `jolie_templates`: Jinja2 templates, and the run time as plain Jolie."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from textwrap import indent

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from aiocj_py.backend import text

RUNTIME_FOLDER = "aiocj-runtime"

_PACKAGE = Path(__file__).parent.parent
# A wheel has them inside the package, and a checkout beside it.
_FOLDER = next(folder for up in (_PACKAGE, _PACKAGE.parent) if (folder := up / "jolie_templates").is_dir())
RUNTIME = _FOLDER / "runtime"
_IMPORTED = re.compile(r"^from \.(\w+) import", re.MULTILINE)
_EMBEDDED = re.compile(rf'(?:\.runtime \+ "|/{RUNTIME_FOLDER}/)(\w+\.\w+)"')
_INCLUDE = re.compile(r'^\tinclude "(\w+\.iol)"\n', re.MULTILINE)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_FOLDER),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters.update(string=text.string, field=text.field, comment=text.comment)
    return environment


def render(template: str, /, **values: object) -> str:
    return _environment().get_template(f"{template}.j2").render(values)


@cache
def runtime(*names: str) -> dict[str, str]:
    """These files of the run time and all that they need, by their paths in a service's folder."""
    files: dict[str, str] = {}
    pending = list(names)
    while pending:
        if (path := f"{RUNTIME_FOLDER}/{(name := pending.pop())}") not in files:
            # Jolie would put what a service includes outside the service, away from its ports.
            files[path] = _INCLUDE.sub(lambda include: indent(_read(include[1]), "\t") + "\n", _read(name))
            pending += [f"{module}.ol" for module in _IMPORTED.findall(files[path])] + _EMBEDDED.findall(files[path])
    return files


def _read(name: str) -> str:
    return (_FOLDER / "runtime" / name).read_text(encoding="utf-8")
