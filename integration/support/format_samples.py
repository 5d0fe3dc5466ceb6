"""Writes a sample of each stored format: `python -m integration.support.format_samples FOLDER`."""

import shutil
import sys
import tempfile
from pathlib import Path

from aiocj_py.toolchain.finding import find_toolchain
from integration.support.chat import PROGRAM, guest_rule, rule
from integration.support.deployments import aiocj, built, eventually, write

SOURCES = {
    "main": PROGRAM,
    "served": rule("served", 'word == "s"'),
    "added": rule("é added", 'N.word == "a" and E.season == "Fall"') + guest_rule().replace("{ }", '{ word == "g" }'),
}
VARIABLES = ("empty=", "season=Fall", 'town=Forlì "centro"')
STORES = {"rules.json": "adaptation_manager/store", "variables.json": "environment/store"}


def write_samples(target, scratch):
    write(scratch, **SOURCES)
    with built(find_toolchain(), scratch, "main.ioc", "served.ioc") as system:
        system.start("manager", "environment", "served.ioc").await_up()
        eventually(lambda: "served at" in system.aiocj("rules", "list").stdout)
        system.aiocj("rules", "add", "added.ioc")
        system.aiocj("env", "set", *VARIABLES)
    for name, folder in (*STORES.items(), ("manifest.json", ".")):
        shutil.copy(system.folder / folder / name, target)
    flags = ("--engine=jolie", "--input=A=g", "--input=A=x", "--input=A=end", "--trace", target / "trace.jsonl")
    aiocj(scratch, "run", "main.ioc", "added.ioc", *flags)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        write_samples(Path(sys.argv[1]).resolve(), Path(temporary))
