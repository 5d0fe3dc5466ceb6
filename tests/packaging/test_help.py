"""Help is what a mismatch between Typer and Click breaks first, so `.ci/lowest` runs this too."""

import pytest
from typer.testing import CliRunner

from aiocj_py.cli.commands import COMMANDS, _load, app

INVOCATIONS = [(name, *rest) for name in COMMANDS for rest in [(), *zip(getattr(_load(name), "commands", ()))]]


@pytest.mark.parametrize("words", [(), *INVOCATIONS], ids=" ".join)
def test_every_command_gives_its_help(words):
    result = CliRunner().invoke(app, [*words, "--help"], prog_name="aiocj", catch_exceptions=False)
    assert result.exit_code == 0
    assert result.output.startswith(" ".join(("Usage: aiocj", *words)))
