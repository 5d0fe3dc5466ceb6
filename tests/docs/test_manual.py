"""The README and docs/ are in step with the product. test_language_docs.py has the two pages about the language."""

import re
from importlib import import_module
from textwrap import indent

import pytest

from aiocj_py.cli.commands import COMMANDS, _load
from aiocj_py.ir.source import Source
from aiocj_py.syntax.formatter import format_source
from tests.support.examples import ROOT
from tests.support.manual import FENCE, PAGES, Reader, blocks, readme_example, tutorial, without_jolie
from tests.support.sources import compiled

OTHER_PAGES = [page for page in PAGES if page not in ("docs/language.md", "docs/diagnostics.md")]


def snippets(kind):
    return [
        pytest.param(text, id=f"{page}-{number}")
        for page in OTHER_PAGES
        for number, text in enumerate(blocks(page, kind), 1)
    ]


@pytest.mark.parametrize("snippet", snippets("ioc"))
def test_a_snippet_is_sound_and_formatted(snippet):
    assert compiled(snippet).diagnostics == ()
    assert format_source(Source("page", snippet)) == snippet


@pytest.mark.parametrize("snippet", snippets("ioc-error"))
def test_a_faulty_snippet_is_refused(snippet):
    assert not compiled(snippet).ok


@pytest.mark.parametrize("snippet", snippets("ioc-excerpt"))
def test_an_excerpt_is_from_an_example(snippet):
    examples = [path.read_text(encoding="utf-8") for path in ROOT.glob("examples/*/*.ioc")]
    assert any(indent(snippet, margin) in example for example in examples for margin in ("", "  "))


def test_the_tutorial_works_without_jolie(tmp_path):
    sections = tutorial()
    del sections["Killing a role"]  # integration/docs does that
    with Reader(tmp_path, without_jolie(tmp_path)) as reader:
        for text in sections.values():
            reader.follow(text)
    assert reader.simulated == [True] * 8
    assert (reader.folder / "run.svg").is_file()


def test_the_readme_serves_an_order(tmp_path):
    _, serving = blocks("README.md", "console")
    with Reader(tmp_path, without_jolie(tmp_path)) as reader:
        reader.type(serving.replace("scripts/", "").replace("examples/", ""))
    assert reader.simulated == [True]


def test_the_readme_shows_the_example_that_it_runs():
    arguments, _ = readme_example()
    sources = [ROOT / argument for argument in arguments if argument.endswith(".ioc")]
    texts = [re.sub(r"\A(//.*\n)*", "", source.read_text(encoding="utf-8")) for source in sources]
    assert blocks("README.md", "ioc") == texts


def test_the_readme_lists_every_page():
    assert set(re.findall(r"^\| \[.*?\]\((.*?)\)", PAGES["README.md"], re.MULTILINE)) == set(PAGES) - {"README.md"}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_is_documented_with_just_its_flags(name):
    (section,) = [part for part in PAGES["docs/commands.md"].split("\n## ") if re.match(rf"`aiocj {name}\b", part)]
    command = _load(name)
    subcommands = getattr(command, "commands", {})
    assert all(f"`aiocj {name} {subcommand}" in section for subcommand in subcommands)
    options = [option for each in (command, *subcommands.values()) for found in each.params for option in found.opts]
    assert set(re.findall(r"`(--?[a-z][a-z-]*)", section)) == {option for option in options if option[0] == "-"}


def test_every_environment_variable_is_documented():
    code = [*ROOT.glob("aiocj_py/**/*.py"), *ROOT.glob("java/**/*.java"), *ROOT.glob("jolie_templates/**/*.*")]
    texts = [path.read_text(encoding="utf-8") for path in code if path.suffix != ".jar"]
    found = {name for text in texts for name in re.findall(r"AIOCJ_[A-Z_]+", text)}
    families = {re.sub(r"^(AIOCJ_(?:ROLE|TOKEN)_).*", r"\1", name) for name in found}  # these end in a user's name
    used = families - {"AIOCJ_ROWS"}  # a table of the stored state
    assert {name for name in used if name not in PAGES["docs/commands.md"] + PAGES["docs/deployment.md"]} == set()


@pytest.mark.parametrize(
    ("row", "module", "name"),
    [
        ("| `manifest.json` | {} |", "backend.manifest", "VERSION"),
        ("variables.json` | {} |", "deployment.stores", "VERSION"),
        ("| A trace | {} |", "hosting.trace", "VERSION"),
        ("| A state, on the simulator | {} |", "engines.simulator.state.store", "VERSION"),
        ("the JSON of `check`, version {} |", "diagnostics.json_report", "FORMAT_VERSION"),
        ("The JSON of `scopes`, version {} |", "analysis.contracts", "VERSION"),
        ("say to each other, has version {}.", "backend.style", "PROTOCOL"),
    ],
)
def test_a_stated_version_is_the_one_in_force(row, module, name):
    assert row.format(getattr(import_module(f"aiocj_py.{module}"), name)) in PAGES["docs/compatibility.md"]


def test_the_files_that_the_architecture_names_exist():
    tops = ("aiocj_py", "jolie_templates", "java", "integration")
    present = [path.as_posix() for top in tops for path in (ROOT / top).rglob("*.*")]
    named = re.findall(r"`([\w/]+\.(?:py|ol|java))`", PAGES["docs/architecture.md"])
    assert named
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in present)] == []


def anchors(text):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_no_relative_link_is_broken(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", FENCE.sub("", PAGES[page])):
        file, _, anchor = link.partition("#")
        target = (ROOT / page).parent / file if file else ROOT / page
        if not target.exists() or (anchor and anchor not in anchors(target.read_text(encoding="utf-8"))):
            broken.append(link)
    assert broken == []
