"""The API does as its OpenAPI description says, for requests that are generated from it and against it."""

import subprocess
import sys

from tests.support.serving import PATIENCE
from tests.support.shop import TOKEN, order

# A rule file may fit the description and not compile, a number be past a long, and a role or a token be unknown.
# A cancelled session can still be read.
SETTINGS = """\
[checks]
positive_data_acceptance.expected-statuses = ["2xx", "400", "401", "404", "409", "422"]
"""


def test_schemathesis_finds_no_fault(server, tmp_path):
    (tmp_path / "schemathesis.toml").write_text(SETTINGS)
    server.start(order("x", "decline"))
    arguments = [f"{server.url}/openapi.json", "--header", f"Authorization: Bearer {TOKEN}", "--checks", "all"]
    arguments += ["--exclude-checks", "use_after_free"]
    arguments += ["--exclude-path", "/changes", "--seed", "15", "--max-examples", "10", "--no-shrink"]
    arguments += ["--generation-database", "none", "--suppress-health-check", "all", "--request-timeout", str(PATIENCE)]
    done = subprocess.run(
        [sys.executable, "-m", "schemathesis.cli", "run", *arguments], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
