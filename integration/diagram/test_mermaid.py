"""Our Mermaid, read by Mermaid's own parser. To install it: npm install --prefix integration/diagram/mermaid"""

import json
import shutil
import subprocess
from pathlib import Path
from random import Random

import pytest

from aiocj_py.compiler import Compilation
from aiocj_py.diagram.labels import wrap
from aiocj_py.diagram.mermaid import to_mermaid
from aiocj_py.diagram.model import Diagram, Entry, Frame, Message, Note, Section, walk
from aiocj_py.diagram.programs import diagram_of_module
from tests.support.sources import DATA_AND_FAULTS, compiled
from tests.support.strategies import generate

FOLDER = Path(__file__).parent / "mermaid"

pytestmark = pytest.mark.skipif(
    not (shutil.which("node") and (FOLDER / "node_modules" / "mermaid").is_dir()),
    reason="Mermaid is not installed: npm install --prefix integration/diagram/mermaid",
)

PIECES = [
    *";#:&<>%${}[]()\"'`\\-+@,. \n\r\t\0", "#59;", "&lt;", "<br>", "<br/>", '<a b="c">', "%%", "%%{init: {}}%%", "$$",
    "wrap:", "nowrap:", "style", "classDef", ":#f00;", "end", "A->>B", "ﬂ°°59¶ß", "---", "é", "日本", "😀", "\u2028",
]  # fmt: skip
NAMES = """end End loop alt else opt par and rect note Note over left right of box participant actor as create destroy
activate deactivate autonumber off title link links properties details critical option break par_over sequenceDiagram
accTitle accDescr x o _ _1 endpoint notes constructor toString __proto__ lifestyle wrap Zoë 日本 a$b""".split()  # noqa: SIM905


def parsed(texts):
    command = ["node", "parse.js"]
    result = subprocess.run(command, cwd=FOLDER, input=json.dumps(texts), capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def read_back(diagrams):
    texts = list(map(to_mermaid, diagrams))
    for diagram, text, result in zip(diagrams, texts, parsed(texts), strict=True):
        assert "error" not in result, f"{result['error']}\n{text}"
        assert tuple(result["roles"]) == diagram.roles
        arrows = [(step["from"], step["to"], step["lines"]) for step in result["steps"] if step["kind"] == "SOLID"]
        messages = [item for item in walk(diagram.items) if isinstance(item, Message)]
        assert arrows == [(message.sender, message.receiver, wrap(message.label)) for message in messages]
        yield result


def test_the_parser_can_object():
    assert "error" in parsed(["sequenceDiagram\n  A->>B: a; b\n"])[0]


def test_generated_programs_and_rules():
    compilations = [Compilation(generate(Random(seed), size=14).sources, repair=True) for seed in range(40)]
    compilations.append(compiled(DATA_AND_FAULTS))
    diagrams = [diagram_of_module(module) for compilation in compilations for module in compilation.modules]
    results = read_back(diagrams)
    kinds = {step["kind"] for result in results for step in result["steps"]}
    assert kinds >= {"LOOP_START", "ALT_ELSE", "OPT_START", "PAR_AND", "CRITICAL_OPTION", "RECT_START", "NOTE"}


def test_any_role_name():
    def talking(name):
        items = (Message(name, "B", "m"), Message("B", name, "m"), Note(name, ("n",)), Entry((name, "B"), ("e",), True))
        return Diagram((name, "B"), items)

    assert [len(result["steps"]) for result in read_back(list(map(talking, NAMES)))] == [6] * len(NAMES)


def test_text_stays_text():
    random = Random(0)
    texts = [piece + "z" for piece in PIECES]
    texts += ["".join(random.choices(PIECES, k=random.randint(2, 9))) + "z" for _ in range(400)]

    def holding(text):
        inside = (Message("A", "B", text), Note("A", (text,)))
        return Diagram(("A", "B"), (Frame("while", ("A", "B"), (Section((text,), inside),)),))

    for text, result in zip(texts, read_back(list(map(holding, texts))), strict=True):
        loop, _, note, _ = result["steps"]
        assert note["lines"] == wrap(text)
        assert "".join(loop["lines"]).replace(" ", "") == "".join(wrap(text)).replace(" ", "")
