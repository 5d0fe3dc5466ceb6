"""The variables in the original's environmentVariables.xml."""

from __future__ import annotations

from pathlib import Path
from xml.etree import ElementTree

from aiocj_py.diagnostics import CompileError
from aiocj_py.errors import AiocjError
from aiocj_py.syntax.reading import read_file


def read_old_store(path: Path) -> dict[str, str]:
    """Raises `AiocjError`, with the whole line to print."""
    try:
        source = read_file(path).source
        if not source.text.strip():
            return {}
        root = ElementTree.fromstring(source.text)
    except CompileError as error:
        raise AiocjError(str(error)) from None
    except ElementTree.ParseError as error:
        line, column = error.position
        cause = str(error).partition(":")[0]
        raise AiocjError(f"{source.name}:{line}:{column + 1}: error: the store is not sound XML: {cause}") from None
    if root.tag not in ("store", "root"):
        raise AiocjError(f"{source.name}: error: this is no store: it begins with <{root.tag}>, and not <store>")
    inner = root.find("store")
    variables: dict[str, str] = {}
    for element in root if inner is None else inner:
        if element.get("_jolie_type") != "void":  # the original leaves these behind for names that were only asked for
            variables.setdefault(element.tag, element.text or "")
    return variables
