"""The VS Code extension, under VS Code's own tokenizer and packager. Needs: npm install --prefix editors/vscode"""

import json
import shutil
import subprocess
import zipfile
from importlib.metadata import version
from pathlib import Path
from random import Random

import pytest

from tests.support.sources import DATA_AND_FAULTS, EVERY_CONSTRUCT, compiled
from tests.support.strategies import generate

SCRIPTS = Path(__file__).parent / "editors"
EXTENSION = Path(__file__).parents[2] / "editors" / "vscode"

pytestmark = pytest.mark.skipif(
    not (shutil.which("node") and (EXTENSION / "node_modules" / "@vscode" / "vsce").is_dir()),
    reason="The extension's packages are not installed: npm install --prefix editors/vscode",
)


def node(script, *arguments, text=""):
    command = ["node", SCRIPTS / script, *arguments]
    result = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", timeout=60)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def words(tokens, scope):
    return [text for text, found in tokens if found == f"{scope}.aioc"]


def test_every_construct_is_highlighted():
    tokens = node("highlight.js", text=EVERY_CONSTRUCT)
    assert " ".join(words(tokens, "keyword.other")) == (
        "include from with preamble starter location aioc prop roles rule include from newRoles location on do"
    )
    assert words(tokens, "keyword.control") == ["scope", "if", "else", "skip", "while"]
    assert words(tokens, "keyword.operator.logical") == ["and", "or"]
    assert words(tokens, "entity.name.function.operation") == ["ask", "offer", "pay", "note", "tell"]
    assert words(tokens, "entity.name.function") == ["price", "stock", "price", "log", "log"]
    assert words(tokens, "support.function.builtin") == ["getInput", "show"]
    assert words(tokens, "variable.other.property") == ["name", "item", "name", "season"]
    assert words(tokens, "constant.numeric") == ["2", "0.9", "10", "3", "3000000000", "2"]
    assert words(tokens, "constant.character.escape") == ["\\u00e9"]
    assert words(tokens, "comment.line.double-slash") == ["// A shop."]


def test_data_faults_and_procedures_are_highlighted():
    tokens = node("highlight.js", text=DATA_AND_FAULTS)
    assert " ".join(words(tokens, "keyword.other")) == (
        "include from with procedure preamble starter aioc prop rule priority on do procedure"
    )
    assert " ".join(words(tokens, "keyword.control")) == (
        "for in try within catch throw scope if else if else skip try catch scope"
    )
    assert words(tokens, "entity.name.function.procedure") == ["pay", "pay", "pay", "tell", "tell"]
    assert " ".join(words(tokens, "variable.other.member")) == (
        "name none id all cause lines lines price price who N name lines x"
    )
    assert words(tokens, "support.function.builtin") == ["int", "keys"]
    assert "1e3" in words(tokens, "constant.numeric")


def mentions(module):
    names = [name for holder in (module, *module.procedures) for name in holder.role_mentions]
    return sorted(names, key=lambda name: name.span.start)


def test_the_roles_are_those_that_the_compiler_sees():
    texts = [EVERY_CONSTRUCT, DATA_AND_FAULTS, "aioc { été@Zoë = 1; op: Zoë( été ) -> 日本( x ) }"]
    texts += [source.text for seed in range(40) for source in generate(Random(seed)).sources]
    expected = [name.text for text in texts for name in mentions(compiled(text).written_modules[0])]
    assert words(node("highlight.js", text="\n".join(texts)), "entity.name.type.role") == expected


def test_a_keyword_is_a_name_where_it_could_not_be_the_keyword():
    text = 'aioc { scope@A = rule + iffy; location@A = "Rome"; on: A( skip ) -> B( do ); for_or@B = my_rule }'
    tokens = node("highlight.js", text=text)
    assert " ".join(words(tokens, "variable.other")) == "scope rule iffy location skip do for_or my_rule"
    assert words(tokens, "entity.name.function.operation") == ["on"]


def test_strings_and_comments_span_lines_and_hide_code():
    tokens = node("highlight.js", text='x@A = "if \\" //\n@B"; /* while\n@C */ y@D = \'"\'; z@E = 1')
    assert words(tokens, "entity.name.type.role") == ["A", "D", "E"]
    assert not words(tokens, "keyword.control")


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vsix")
    command = ["npm", "run", "package", "--", "--out", folder / "aiocj.vsix"]
    result = subprocess.run(command, cwd=EXTENSION, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    with zipfile.ZipFile(folder / "aiocj.vsix") as archive:
        archive.extractall(folder)
    return folder / "extension"


def test_the_package_holds_what_its_manifest_names_and_no_build_tool(unpacked):
    manifest = json.loads((unpacked / "package.json").read_text(encoding="utf-8"))
    (language,), (grammar,) = manifest["contributes"]["languages"], manifest["contributes"]["grammars"]
    assert all((unpacked / name).is_file() for name in (manifest["main"], language["configuration"], grammar["path"]))
    assert manifest["version"] == version("aiocj")
    assert not (unpacked / "node_modules" / "vscode-textmate").exists()


@pytest.mark.parametrize(
    ("setting", "trust", "command"),
    [
        ("aiocj", "trusted", "aiocj"),
        ("/opt/my tools/aiocj", "untrusted", "/opt/my tools/aiocj"),
        (".venv/bin/aiocj", "trusted", "/project/.venv/bin/aiocj"),
        (".venv/bin/aiocj", "untrusted", "aiocj"),
    ],
)
def test_the_packaged_extension_starts_the_configured_command(unpacked, setting, trust, command):
    assert node("activate.js", unpacked, setting, trust) == {"started": [[command, "lsp"]], "errors": []}


def test_a_missing_command_is_explained(unpacked):
    (error,) = node("activate.js", unpacked, "missing", "trusted")["errors"]
    assert "aiocj.path" in error
