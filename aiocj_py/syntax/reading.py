"""Source files as people really save them: any common encoding, and any line ends."""

from __future__ import annotations

import codecs
import os
import re
from dataclasses import dataclass
from pathlib import Path

from aiocj_py.diagnostics import Code, CompileError, Diagnostic
from aiocj_py.ir.source import Source
from aiocj_py.limits import MAX_FILE_BYTES

BYTE_ORDER_MARK = "\ufeff"
"""As it stands in text that something else has decoded."""

_MARKS = (  # UTF-32 comes first, since its little-endian mark starts with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LINE_END = re.compile(r"\r\r\n|\r\n?")  # the first is what converting a file to CRLF twice leaves
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")


@dataclass(frozen=True)
class SavedFile:
    """A source, and how it was saved."""

    source: Source
    encoding: str
    mark: bytes
    line_end: str

    def encode(self, text: str) -> bytes:
        """Other text, saved in the same way."""
        return self.mark + text.replace("\n", self.line_end).encode(self.encoding)


def read_file(path: str | os.PathLike[str]) -> SavedFile:
    """Read and decode a file, or raise `CompileError`. This is all the input that the front end does."""
    name = display_name(path)
    try:
        if Path(path).is_dir():
            raise _refusal(name, "this is a folder; name the .ioc files in it")
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise _refusal(name, "there is no such file") from None
    except OSError as error:
        raise _refusal(name, f"the file cannot be read: {error.strerror}") from None
    return decode(name, data)


def display_name(path: str | os.PathLike[str]) -> str:
    """A path as text that is the same in every locale, and that can always be printed."""
    return os.fsencode(path).decode("utf-8", "replace")


def decode(name: str, data: bytes) -> SavedFile:
    """Decode a file's bytes, or raise `CompileError`."""
    if len(data) > MAX_FILE_BYTES:
        raise _refusal(name, f"the file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB", Code.LIMIT)
    mark, encodings = _detect(data)
    for encoding in encodings:
        try:
            text = data[len(mark) :].decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text or len(_CONTROL.findall(text)) > 2 + len(text) // 100:
            break
        first = re.search(r"\r\n?|\n", text)
        return SavedFile(source_of(name, text), encoding, mark, first[0] if first else "\n")
    raise _refusal(name, "this is a binary file, or text in an unknown encoding; save the source as UTF-8")


def source_of(name: str, text: str) -> Source:
    """A source for text that is already decoded, such as an editor's."""
    return Source(name, _LINE_END.sub("\n", text) if "\r" in text else text)


def _detect(data: bytes) -> tuple[bytes, tuple[str, ...]]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark, (encoding,)
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if data[offset::2].count(0) > len(data) // 4:
            return b"", (encoding,)
    return b"", ("utf-8", "cp1252")


def _refusal(name: str, message: str, code: Code = Code.UNREADABLE_FILE) -> CompileError:
    return CompileError([Diagnostic.of_file(code, name, message)])
