"""The published programs, as far as `check` and `fmt` go."""

import pytest

from aiocj_py.analysis.repair_edits import repair_text
from aiocj_py.compiler import Compilation
from tests.support.sources import SHARED, compiled
from tests.syntax.test_formatter import check_formatting

CORPUS = SHARED / "corpus"
FILES = sorted(path.relative_to(CORPUS).as_posix() for path in CORPUS.glob("*/*.ioc"))
MISPRINTS = {
    "sle2014/appointment.ioc": ["{"],
    "sle2014/pipe_noscopes.ioc": ["stopTimer"],
    "sle2014/pipe_scopes.ioc": ["stopTimer"],
    "sle2014/forkjoin_scopes.ioc": ["startTimer", "stopTimer"],
    "lmcs2017/price_inquiry_rules.ioc": ["getprice"],
}

pytestmark = pytest.mark.skipif(not FILES, reason="the corpus of published programs is absent")


@pytest.mark.parametrize("name", FILES)
def test_only_misprints_are_errors(name):
    compilation = Compilation.of_files([CORPUS / name], repair=True)
    blamed = [found.span.text.partition("(")[0] for found in compilation.diagnostics if found.is_error]
    assert blamed == MISPRINTS.get(name, [])
    if compilation.ok:
        repaired = repair_text(compilation.written_modules[0])
        assert compiled(repaired).ok
        check_formatting(repaired)
