"""The short form of `nemesis.py`."""

from integration.state.nemesis import trial


def test_a_build_with_its_state_in_postgres(toolchain, tmp_path, database, postgres):
    strikes = ["cut", "pause", "stop_database", "swap_rule", "kill_several"]
    wrong, done = trial(toolchain, tmp_path, database, lambda _: strikes, postgres=postgres, seed=3, customers=5)
    assert wrong == []
    assert done["kills"] >= 3
    assert done["audits"]


def test_serve_with_its_state_in_a_folder(toolchain, tmp_path):
    strikes = ["kill_one", "kill_all"]
    wrong, done = trial(toolchain, tmp_path, tmp_path / "state", lambda _: strikes, serves=True, customers=5)
    assert wrong == []
    assert done["kills"] == 1 + 5
    assert done["audits"]
