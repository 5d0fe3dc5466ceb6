"""Paths with spaces and accents, and a locale that knows only ASCII, from the source to the end of the run."""

import pytest

from integration.support.deployments import Deployment, Process, aiocj
from tests.support.old_projects import lay_out

FOLDER = "la città vecchia"
SOURCES = {
    f"{FOLDER}/il caffè.IOC": """aioc {
        wish@Guest = getInput( "Desidera?" );
        scope @Guest { order: Guest( wish ) -> Bar( cup ) };
        _@Bar = show( cup + " è pronto" ) }""".encode("cp1252"),
    f"{FOLDER}/più tardi.ioc": """rule { newRoles: Waiter on { E.ora == "più tardi" } do {
        order: Guest( wish ) -> Waiter( note ); pass: Waiter( note + " ☕" ) -> Bar( cup ) } }""".encode("utf-16"),
}
SHOWN = "Bar: tè ☕ è pronto"
ASCII = {"LANG": "C", "LC_ALL": "C"}
UNICODE = {"LANG": "C.UTF-8", "LC_ALL": "C.UTF-8"}


@pytest.mark.parametrize("locale", [ASCII, UNICODE], ids=["ascii", "unicode"])
def test_run(locale, toolchain, tmp_path):
    folder = lay_out(tmp_path / "più su", SOURCES)
    (temporary := tmp_path / "temporanei è qui").mkdir()
    flags = ("--engine", "jolie", "--env", "ora=più tardi", "--input", "Guest=tè", "--timeout", 100)
    done = aiocj(folder, "run", *SOURCES, *flags, env=locale | {"TMPDIR": str(temporary)})
    assert (done.stdout, done.stderr) == (SHOWN + "\n", "[Guest] Desidera? tè\n")


@pytest.mark.parametrize(
    ("locale", "output"),
    [(UNICODE, "già fatto"), (ASCII, "all done")],
    ids=["unicode", "ascii"],  # in an ASCII locale, Java opens no path that has an accent
)
def test_build_and_plain_jolie(locale, output, toolchain, tmp_path):
    aiocj(lay_out(tmp_path, SOURCES), "build", *SOURCES, "-o", output, env=ASCII)
    with Deployment(toolchain, tmp_path / output, locale) as deployment:
        middleware = [name for name in deployment.services if name not in ("Guest", "Bar")]
        deployment.start(*middleware, "Guest").await_listening()
        deployment.aiocj("env", "set", "ora=più tardi")
        deployment["Guest"].type("\ufefftè")  # as a file of answers may start
        with Process(toolchain.command("Bar.ol"), tmp_path / output / "epp_aioc/Bar", deployment.env) as bar:
            assert (bar.wait(), bar.output) == (0, [SHOWN]), bar.errors
