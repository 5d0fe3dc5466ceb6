"""Regenerate the parser from Aioc.g4. With --check, change nothing, and fail if the committed one is out of step."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

GRAMMAR = Path(__file__).resolve().parent
TARGET = GRAMMAR.parent / "aiocj_py" / "syntax" / "generated"


def generate() -> dict[str, str]:
    tool = shutil.which("antlr4", path=Path(sys.executable).parent) or shutil.which("antlr4")
    if not tool:
        sys.exit("ANTLR is missing: install the development tools with `pip install -e '.[dev]'`")
    with tempfile.TemporaryDirectory() as scratch:
        # ANTLR writes the grammar's path into its output, so it gets a bare file name.
        options = ["-Dlanguage=Python3", "-no-listener", "-Werror", "-encoding", "utf-8", "-o", scratch]
        failed = subprocess.run([tool, *options, "Aioc.g4"], cwd=GRAMMAR, check=False).returncode
        files = {path.name: path.read_text(encoding="utf-8") for path in Path(scratch).glob("*.py")}
    if failed or not files:
        sys.exit("ANTLR refused the grammar")
    return files


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    for name, text in generate().items():
        path = TARGET / name
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        if check:
            sys.exit(f"{name} is out of step with the grammar: run `python grammar/generate.py`")
        path.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
