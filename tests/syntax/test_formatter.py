import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aiocj_py.diagnostics import CompileError
from aiocj_py.ir.source import Source
from aiocj_py.syntax.formatter import format_source
from aiocj_py.syntax.scanner import scan
from tests.analysis.test_connectedness import tangle
from tests.support.sources import EVERY_CONSTRUCT, compiled, module_of
from tests.support.strategies import cases, examples


def formatted(text):
    return format_source(Source("1.ioc", text))


def comments(text):
    return [comment.text.rstrip() for comment in scan(Source("1.ioc", text)).comments]


def respace(text, gap):
    return "".join(gap() + token.text for token in scan(Source("1.ioc", text)).tokens)


def litter(text, generator):
    """The same tokens, with comments and line breaks anywhere between them."""
    gaps = [" "] * 12 + ["\n", "\n\n", " // {} \n", "\n//{}\n", " /* {} */", "\n\n/* {}\n  more */ ", "\n/*{}*/\n\n"]
    return respace(text, lambda: generator.choice(gaps).format(generator.randrange(1000)))


def check_formatting(text):
    once = formatted(text)
    assert module_of(once).units == module_of(text).units
    assert comments(once) == comments(text)
    assert formatted(once) == once
    assert not re.search(r" $|\n\n\n", once, re.MULTILINE)
    assert "unbraced-parallel" not in [found.code for found in compiled(once).diagnostics]


def test_the_layout():
    assert formatted(EVERY_CONSTRUCT) == (
        """\
// A shop.
include price, stock from "socket://localhost:8000" with sodep

preamble {
  starter: Buyer
  location@Seller: "localhost:10600"
}

aioc {
  item@Buyer = getInput( "Which caf\\u00e9?" ); /* then ask */
  ask: Buyer( item ) -> Seller( item );
  scope @Seller {
    cost@Seller = price( item, 2 ) * -0.9;
    offer: Seller( cost ) -> Buyer( cost )
  } prop { N.name = 'offer', N.item = item } roles { Bank } { key };
  check: if( cost < 10 and !( cost == 3 ) )@Seller {
    {
      pay: Buyer( cost ) -> Bank( _ )
      | note: Buyer() -> Seller()
    }
  } else {
    skip
  };
  while( cost > 3000000000 )@Buyer {
    cost@Buyer = cost % 2;
    _@Buyer = show( "é€ " + cost )
  }
}

rule {
  include log from "localhost:8001"
  newRoles: Audit
  location@Audit: "socket://localhost:9059"
  on { N.name == "offer" or E.season != null }
  do {
    tell: Seller( item ) -> Audit( entry );
    _@Audit = log( entry )
  }
}
"""
    )


def test_mixed_separators_get_braces():
    text = formatted("aioc { a@A = 1; b@A = 1 | c@A = 1; d@A = 1 }")
    assert " ".join(text.split()) == "aioc { a@A = 1; { b@A = 1 | { c@A = 1; d@A = 1 } } }"


def test_comments_and_one_empty_line_stay_where_they_were():
    text = "aioc {\n\n a@A = 1 // one\n ;b@A = 1;\n\n\n// two\n c@A = 1\n // three\n}\n// four"
    assert formatted(text) == "aioc {\n  a@A = 1; // one\n  b@A = 1;\n\n  // two\n  c@A = 1\n  // three\n}\n// four\n"


def test_a_long_expression_is_wrapped():
    text = formatted("aioc { x@A = " + " + ".join(['"some words"'] * 40) + " }")
    assert 90 < max(map(len, text.splitlines())) <= 102


def test_what_does_not_parse_is_refused():
    with pytest.raises(CompileError, match="expected a value"):
        formatted("aioc { x@A = }")


@examples(25)
@given(cases(), st.integers(0, 10_000))
def test_generated_programs_keep_their_meaning_and_comments(case, seed):
    text = case.program + case.rules
    check_formatting(litter(text, random.Random(seed)))
    assert formatted(respace(text, lambda: " ")) == formatted(respace(text, lambda: "\n\t"))


@pytest.mark.parametrize("seed", range(15))
def test_comments_in_every_place(seed):
    generator = random.Random(seed)
    check_formatting(litter(EVERY_CONSTRUCT, generator))
    check_formatting(litter(f"aioc {{ {tangle(generator, 2)} }}", generator))


def test_a_clause_after_a_comment_stays_level_with_its_step():
    text = """\
aioc {
  if( true )@A {
    skip
  }
  // otherwise
  else {
    scope @A {
      skip
    } // pricing
    prop { N.a = 1 } // and
    roles { B }
  }
}
"""
    assert formatted(text) == text
