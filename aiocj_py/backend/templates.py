"""The files of `jolie_templates`: Jinja2 templates, and the run time as plain Jolie."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from aiocj_py.backend import text

_PACKAGE = Path(__file__).parent.parent
# A wheel has them inside the package, and a checkout beside it.
_FOLDER = next(folder for up in (_PACKAGE, _PACKAGE.parent) if (folder := up / "jolie_templates").is_dir())
RUNTIME = _FOLDER / "runtime"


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
