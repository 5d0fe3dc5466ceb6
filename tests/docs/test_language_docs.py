"""docs/language.md and docs/diagnostics.md say what the compiler does."""

import json
import re
from pathlib import Path

import pytest

from aiocj_py import limits
from aiocj_py.analysis.contracts import check_contracts, contracts_json
from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics import Code
from aiocj_py.diagnostics.json_report import json_report
from aiocj_py.ir.source import Source
from aiocj_py.syntax.formatter import format_source
from tests.support.sources import compiled

DOCS = Path(__file__).resolve().parents[2] / "docs"
LANGUAGE = (DOCS / "language.md").read_text(encoding="utf-8")
DIAGNOSTICS = (DOCS / "diagnostics.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^### `(.+?)`\n(.*?)(?=^##)", DIAGNOSTICS, re.MULTILINE | re.DOTALL))
ABOUT_FILES = {Code.UNREADABLE_FILE, Code.EMPTY_FILE, Code.LIMIT}


def snippets(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


def test_every_code_is_explained_under_its_severity():
    assert list(SECTIONS) == list(Code)
    warnings = DIAGNOSTICS.partition("## Warnings")[2]
    assert [code for code in Code if f"### `{code}`" in warnings] == [c for c in Code if c.severity == "warning"]


@pytest.mark.parametrize("code", [code for code in Code if code not in ABOUT_FILES])
def test_each_example_gives_its_code(code):
    (snippet,) = snippets(SECTIONS[code], "ioc-error" if code.severity == "error" else "ioc")
    compilation = compiled(snippet)
    on_adding = check_contracts(compilation.modules, contracts_json(compilation.modules))
    assert [found.code for found in (*compilation.diagnostics, *on_adding)] == [code]


def test_the_samples_of_output_are_real():
    (unconnected,) = snippets(LANGUAGE, "ioc-error")
    (error,) = Compilation([Source("shop.ioc", unconnected)]).diagnostics
    assert snippets(DIAGNOSTICS, "text") == [f"{error}\n"]
    (arrow,) = snippets(SECTIONS[Code.STRAY_CHARACTER], "ioc-error")
    (report,) = snippets(DIAGNOSTICS, "json")
    assert json.loads(report) == json_report(Compilation([Source("shop.ioc", arrow)]).diagnostics)


def test_the_languages_examples_are_sound_and_formatted():
    for snippet in snippets(LANGUAGE, "ioc"):
        assert compiled(snippet).diagnostics == ()
        assert format_source(Source("page", snippet)) == snippet


def test_the_stated_limits_are_those_in_force():
    stated = re.findall(r"\| ([\d,]+(?: MB)?) \|$", LANGUAGE.partition("## Limits")[2], re.MULTILINE)
    counts = [
        limits.MAX_TOKENS,
        limits.MAX_EXPANSION,
        *[limits.MAX_NESTING] * 2,
        limits.MAX_OPERATORS,
        limits.MAX_ROLES,
        limits.MAX_ROLE_NAME,
        limits.MAX_REPLACEMENT_DEPTH,
        limits.MAX_VALUE_SIZE,
        limits.MAX_VALUE_DEPTH,
    ]
    assert stated == [f"{limits.MAX_FILE_BYTES // 10**6} MB", *(f"{number:,}" for number in counts)]
