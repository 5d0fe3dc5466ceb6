import codecs

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.syntax.reading import decode
from tests.support.sources import EVERY_CONSTRUCT, compiled, module_of

CRLF = EVERY_CONSTRUCT.replace("\n", "\r\n")
SAVED = {
    "utf-8 with a mark": EVERY_CONSTRUCT.encode("utf-8-sig"),
    "utf-16": CRLF.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + EVERY_CONSTRUCT.encode("utf-16-be"),
    "utf-16 with no mark": EVERY_CONSTRUCT.encode("utf-16-le"),
    "utf-32": EVERY_CONSTRUCT.encode("utf-32"),
    "windows-1252": CRLF.encode("cp1252"),
    "cr": EVERY_CONSTRUCT.replace("\n", "\r").encode(),
    "tabs": EVERY_CONSTRUCT.replace("  ", "\t").encode(),
    "non-breaking spaces": EVERY_CONSTRUCT.replace("  ", "\xa0\u202f").replace(" = ", "\xa0=\xa0").encode(),
    "no final newline": EVERY_CONSTRUCT.rstrip().encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_means_the_same_however_it_was_saved(form, tmp_path):
    path = tmp_path / "mon café.IOC"
    path.write_bytes(SAVED[form])
    compilation = Compilation.of_files([path, tmp_path / "." / path.name])
    assert compilation.diagnostics == ()
    (module,) = compilation.modules
    assert module_of(module.source.text).units == module_of(EVERY_CONSTRUCT).units
    assert module.rules[0].span.line == 16


@pytest.mark.parametrize("form", SAVED)
def test_a_file_is_written_back_as_it_was_saved(form):
    saved = decode("f", SAVED[form])
    assert saved.encode(saved.source.text) == SAVED[form]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "is empty"),
        (codecs.BOM_UTF8 + b" \r\n", "is empty"),
        (b"// soon", "only comments"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (bytes(100), "binary"),
        (codecs.BOM_UTF16_LE + b"a", "unknown encoding"),
        (None, "no such file"),
        ("folder", "a folder"),
    ],
)
def test_what_is_no_source_gets_one_line(data, words, tmp_path):
    path = tmp_path / "f.ioc"
    if data == "folder":
        path.mkdir()
    elif data is not None:
        path.write_bytes(data)
    (error,) = Compilation.of_files([path]).diagnostics
    (line,) = str(error).splitlines()
    assert line.startswith(f"{path}: error")
    assert words in line


def test_the_caret_stands_under_the_mistake_after_tabs_and_wide_characters():
    (error,) = compiled('aioc {\n\tx@A = "日本e\u0301" + f()\n}').diagnostics
    head, line, caret, _ = str(error).splitlines()
    assert head.startswith("1.ioc:2:17: ")
    assert line == '    2 |     x@A = "日本e\u0301" + f()'
    assert caret == "      | " + " " * 20 + "^^^"


def test_a_message_is_short_and_holds_no_control_characters():
    (error,) = compiled('aioc { x@A = "' + "\x1b[2J" * 5000 + '" + f() }').diagnostics
    assert len(str(error)) < 600
    assert "\x1b" not in str(error)
