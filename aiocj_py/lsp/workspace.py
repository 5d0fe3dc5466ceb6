"""The documents that the editor has open, and the sources beside them on disk."""

from __future__ import annotations

import os
from pathlib import Path
from urllib.parse import unquote

from pygls.uris import to_fs_path
from pygls.workspace import PositionCodec

from aiocj_py.diagnostics import CompileError
from aiocj_py.limits import MAX_FILE_BYTES
from aiocj_py.lsp.document import Document
from aiocj_py.lsp.folder import Folder
from aiocj_py.syntax.reading import decode, display_name


class Workspace:
    """A file is parsed once for each change. One that is open hides its copy on disk."""

    def __init__(self) -> None:
        self.codec = PositionCodec()
        self._open: dict[str, tuple[Document, Path | None]] = {}
        self._saved: dict[Path, tuple[bytes, Document | None]] = {}

    def put(self, uri: str, text: str, version: int) -> None:
        path = _path(uri)
        name = display_name(path.name) if path else unquote(uri).rpartition("/")[2]
        self._open[unquote(uri)] = Document(uri, name, text, self.codec, version), path

    def close(self, uri: str) -> None:
        self._open.pop(unquote(uri), None)

    def get(self, uri: str) -> Document | None:
        """The document, if it is open. Editors differ in what they escape in a URI."""
        return self._open.get(unquote(uri), (None, None))[0]

    def open_beside(self, uri: str) -> list[Document]:
        """The open documents that a change to this file may concern, itself first."""
        own, path = self.get(uri), _path(uri)
        beside = self._open_in(path.parent).values() if path else ()
        return [*filter(None, [own]), *(document for document in beside if document is not own)]

    def folder(self, document: Document) -> Folder:
        """A document that is no file, such as an untitled one, stands alone."""
        path = _path(document.uri)
        if not path:
            return Folder((document,))
        found = {**self._open_in(path.parent), path: document}
        seen = {os.path.realpath(each) for each in found}  # a link to a source is not a second source
        for other in _sources_in(path.parent):
            if (real := os.path.realpath(other)) not in seen and (saved := self._read(other)):
                seen.add(real)
                found[other] = saved
        return Folder(tuple(found[each] for each in sorted(found)))

    def _open_in(self, folder: Path) -> dict[Path, Document]:
        return {path: document for document, path in self._open.values() if path and path.parent == folder}

    def _read(self, path: Path) -> Document | None:
        try:
            with path.open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
        except OSError:
            return None
        if path not in self._saved or self._saved[path][0] != data:
            self._saved[path] = data, self._decode(path, data)
        return self._saved[path][1]

    def _decode(self, path: Path, data: bytes) -> Document | None:
        """The text as an editor would load it: with its line ends, and without its byte-order mark."""
        try:
            saved = decode(display_name(path.name), data)
        except CompileError:
            return None
        return Document(path.as_uri(), saved.source.name, data[len(saved.mark) :].decode(saved.encoding), self.codec)


def _path(uri: str) -> Path | None:
    name = to_fs_path(uri)
    if not name or "\0" in name:
        return None
    path = Path(os.fsdecode(name.encode("utf-8", "surrogateescape")))  # a URI is UTF-8, whatever the locale
    return path if path.is_absolute() else None


def _sources_in(folder: Path) -> list[Path]:
    try:
        names = sorted(path for path in folder.iterdir() if path.suffix.lower() == ".ioc" and path.name[0] != ".")
        return [path for path in names if path.is_file()]
    except OSError:
        return []
