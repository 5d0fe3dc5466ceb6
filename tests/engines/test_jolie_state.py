"""What the Python side of Jolie's `--state` does with no Java. `integration/state` has the rest."""

import shutil
from pathlib import Path

import pytest

from aiocj_py.backend.deployment import deploy
from aiocj_py.backend.style import Style
from aiocj_py.deployment.stores import ENVIRONMENT_STORE, read_environment_store
from aiocj_py.engines import rows
from aiocj_py.engines.jolie.answers import Answers
from aiocj_py.engines.jolie.state import kept_stores
from aiocj_py.hosting.options import RunOptions
from tests.support.sessions import compiled, quiet_host

SAMPLE = Path(__file__).parents[1] / "formats" / "1" / "jolie"


@pytest.mark.parametrize(
    ("given", "environment"),
    [
        ({"season": "Spring", "town": "Forlì"}, {"season": "Fall", "town": "Forlì"}),
        ({"season": "Spring", "new": ""}, {"season": "Fall", "new": ""}),
        ({"season": "Winter"}, {"season": "Winter"}),
    ],
)
def test_a_variable_that_was_set_holds_until_its_flag_changes(given, environment):
    deployment = deploy(compiled((SAMPLE / "trip.ioc").read_text()), Style())
    stores = kept_stores(str(SAMPLE / "state"), deployment, given)
    assert read_environment_store(stores[ENVIRONMENT_STORE]) == environment


def test_only_whole_commits_of_whole_databases_count(tmp_path):
    shutil.copytree(SAMPLE / "state", state := tmp_path / "state")
    (log,) = state.glob("Agent.role/*/db.log")
    (state / "Agent.role" / "99").mkdir()
    with log.open("a") as file:
        file.write("INSERT INTO AIOCJ_ROWS VALUES('desk/1/','00')\n")
        file.flush()
        assert [(found.file, found.sessions) for found in rows.unfinished(rows.in_folder(state))] == [("trip.ioc", 1)]
        file.write("COMMIT\n")
    assert [found.sessions for found in rows.unfinished(rows.in_folder(state))] == [2]


def test_an_answer_is_given_again_only_if_it_was_not_stored():
    with quiet_host(RunOptions(inputs={"A": list("abcde")})) as host:
        answers = Answers(host)
        assert [answers.ask("A", "?", None, "first", stored) for stored in (1, 2)] == ["b", "c"]
        assert [answers.ask("A", "?", None, "second", stored) for stored in (2, 3)] == ["c", "d"]
        assert answers.ask("A", "?", None, "first", 3) is None
        assert answers.ask("A", "?", None, "third", 4) == "e"
