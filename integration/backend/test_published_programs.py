"""The published programs on real Jolie. Every function has a stand-in, so no host of theirs is called."""

import json
import re
import shutil
import subprocess
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

import pytest

import aiocj_py
from aiocj_py.backend.templates import RUNTIME
from aiocj_py.compiler import Compilation
from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from integration.support.deployments import aiocj
from tests.analysis.test_published_programs import CORPUS, FILES, MISPRINTS

pytestmark = pytest.mark.skipif(not FILES, reason="the corpus of published programs is absent")

RESULTS = {"getN": 25, "getPrice": 200, "isValid": True, "isFreeDay": True, "hasFreeWeek": False, "getWeather": "Clear"}
MENDS = {
    "sle2014/appointment.ioc": {r"\Z": "}"},
    "sle2014/pipe_noscopes.ioc": {"stopTimer": "endTimer"},
    "sle2014/pipe_scopes.ioc": {"stopTimer": "endTimer"},
    "sle2014/forkjoin_scopes.ioc": {"startTimer": "start", "stopTimer": "end"},
    "lmcs2017/price_inquiry_rules.ioc": {"getprice": "getPrice"},
    # As published, its one scope has neither the property nor the role that its rule asks for.
    "thesave-playground/aioc.ioc": {r"\}\s*\}\s*\Z": '} prop { N.scopeName = "ciao" } roles { C } }'},
}
OWN_PROGRAMS = {
    "logging.ioc": 'aioc { r@client = "S"; scope @client { skip } prop { N.scopename = "log" } roles { logger } }',
    "ordering.ioc": 'aioc { scope @seller { no: seller( "closed" ) -> client( result ) }; _@client = show( result ) }',
}
APPOINTMENT_RULES = ("sle2014/appointment_rules_matching_day.ioc", "sle2014/appointment_rules_event_selection.ioc")
RULES = {
    "annopaolo-benchmark/parallel.ioc": (),
    "annopaolo-benchmark/sequential.ioc": (),
    "lmcs2017/price_inquiry.ioc": ("lmcs2017/price_inquiry_rules.ioc",),
    "sle2014/appointment.ioc": APPOINTMENT_RULES,
    "sle2014/forkjoin_noscopes.ioc": (),
    "sle2014/forkjoin_scopes.ioc": ("sle2014/forkjoin_rules.ioc",),
    "sle2014/hello.ioc": ("sle2014/hello_rules.ioc",),
    "sle2014/pipe_noscopes.ioc": (),
    "sle2014/pipe_scopes.ioc": ("sle2014/pipe_rules.ioc",),
    "sle2014/primitive_scope.ioc": ("sle2014/primitive_scope_rules.ioc",),
    "sle2014/primitives.ioc": (),
    "thesave-playground/aioc.ioc": ("thesave-playground/rules.ioc",),
    "thesis2016/contextchat.ioc": ("thesis2016/contextchat_rules.ioc",),
    "website/appointment.ioc": APPOINTMENT_RULES,
    "website/hello_world.ioc": ("website/hello_world_rules.ioc",),
    "logging.ioc": ("website/daop_log_rules.ioc",),
    "ordering.ioc": ("newroles2019/client_seller_rules.ioc",),
}
RUNS = [(program, *rules) for program, own in RULES.items() for rules in dict.fromkeys([(), own])]
ENVIRONMENT = {"season": "Fall", "lang": "it", "month": "7"}
ANSWERS = {"bob": ["Monday"], "alice": ["y"], "Buyer": ["card"], "User1": ["n"] * 4, "User2": ["n"] * 4}
RACY = "thesis2016/contextchat.ioc"  # either user's "n" may end the other's loop before its first turn


def test_the_sound_files_build_and_jolie_accepts_them(toolchain, tmp_path):
    sound = [name for name in FILES if name not in MISPRINTS]
    assert len(sound) == 22
    for name in sound:
        aiocj_py.build(CORPUS / name, output=tmp_path / name, repair=True)
    distinct = {path.read_bytes(): str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*.ol")}
    shutil.copytree(RUNTIME, tmp_path / "packages/aiocj")  # a server holds the code of rules, but not what that imports
    (tmp_path / "wrong.ol").write_text("main { undeclared@Nobody() }")
    files = [*distinct.values(), "wrong.ol"]
    (tmp_path / "files.txt").write_text("\n".join(files))
    command = toolchain.command("files.txt", java_options=JAVA_OPTIONS)
    command[command.index("jolie.Jolie")] = str(Path(__file__).with_name("CheckMany.java"))
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=150, check=False)
    if "jdk.compiler" in done.stderr:
        pytest.skip("this Java has no compiler, which checking many files at once needs")
    assert done.stdout.splitlines() == ["refused wrong.ol", f"checked {len(files)}"], done.stderr


def test_every_published_file_is_run():
    assert {name for run in RUNS for name in run} == {*FILES, *OWN_PROGRAMS}


@pytest.mark.parametrize("names", RUNS, ids=lambda names: names[0] + " with rules" * (len(names) > 1))
def test_it_runs_to_its_end(names, toolchain, tmp_path):
    with ExitStack() as held:
        files = [_local_copy(name, tmp_path, held) for name in names]
        units = [unit for module in Compilation.of_files(files).written_modules for unit in module.units]
        functions = {name.text for unit in units for include in unit.includes for name in include.functions}
        stand_ins = tmp_path / "functions.py"
        stand_ins.write_text("".join(f"def {name}(*_): return {RESULTS.get(name, name)!r}\n" for name in functions))
        flags = [f"--env={name}={value}" for name, value in ENVIRONMENT.items()]
        flags += [f"--input={role}={answer}" for role, answers in ANSWERS.items() for answer in answers]
        flags += ["--engine=jolie", "--repair", "--functions", stand_ins, "--trace=trace.jsonl", "--timeout=150"]
        aiocj(tmp_path, "run", *files, *flags)

    trace = [json.loads(line) for line in (tmp_path / "trace.jsonl").read_text().splitlines()]
    assert {event["rule"]["file"] for event in trace if event.get("rule")} == set(map(str, files[1:]))
    if names[0] == RACY:
        assert any(event["event"] == "show" for event in trace)
    else:
        simulated = aiocj_py.simulate(*files, repair=True, env=ENVIRONMENT, inputs=ANSWERS, functions=stand_ins)
        assert _events(trace) == _events(simulated.trace)


def _local_copy(name, folder, held):
    """With its misprint mended, and free ports for the roles that it places on this machine."""
    text = OWN_PROGRAMS.get(name) or (CORPUS / name).read_text(encoding="utf-8")
    for pattern, mended in MENDS.get(name, {}).items():
        text = re.sub(pattern, mended, text)
    text = re.sub(r"(location@.*localhost:)\d+", lambda found: f"{found[1]}{ports.reserve(held)}", text)
    (path := folder / name.replace("/", "_")).write_text(text, encoding="utf-8")
    return path


def _events(trace):
    return Counter(json.dumps(event, sort_keys=True) for event in trace)
