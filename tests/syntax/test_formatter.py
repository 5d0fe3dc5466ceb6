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
from tests.support.sources import DATA_AND_FAULTS, EVERY_CONSTRUCT, compiled, module_of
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


def test_the_layout_of_data_faults_and_procedures():
    assert formatted(DATA_AND_FAULTS) == (
        """\
include product from "GET http://localhost:8080/products/{id}" with rest

procedure pay( Payer, Payee ) {
  money: Payer( total ) -> Payee( paid );
  ok: Payee() -> Payer()
}

preamble {
  starter: Buyer
}

aioc( order )( receipt ) {
  send: Buyer( { name: "Ada", "the items": [ 7, 1e3 ], none: {} } + order ) -> Seller( order );
  for( id in order[ "the items" ] )@Seller {
    try @Seller {
      item@Seller = product( id: id, all: true ) within 2.5
    } catch( e ) {
      throw@Seller( e.cause )
    };
    bill.lines[ #bill.lines ]@Seller = { price: -item.price, who: order.N.name }
  };
  scope @Seller {
    bill: Seller( int( #bill.lines ) ) -> Buyer( total )
  } prop { N.tags = [ "eu" ] };
  if( total > 9 )@Buyer {
    pay( Buyer, Bank )
  } else if( ( total ).x )@Buyer {
    pay( Buyer, Seller )
  } else {
    skip
  };
  receipt@Buyer = []
}

rule {
  priority: -2
  on { N.tags[ 0 ] == "eu" }
  do {
    try @Seller {
      tell( Seller, Buyer )
    } catch() {}
  }
}

procedure tell( From, To ) {
  scope @From {
    bill: From( keys( bill ) ) -> To( total )
  }
}
"""
    )


TABLE = """\
aioc {
  m: A( {
    customer: { name: "Ada Lovelace", city: "London" },
    items: [
      { id: 7, name: "A difference engine, lightly used", price: 17470 },
      { id: 12, name: "Punched cards", price: 3 }
    ]
  } ) -> B( order )
}
"""


def test_a_long_record_has_a_line_for_each_field():
    assert formatted(" ".join(TABLE.split())) == TABLE
    for seed in range(10):
        check_formatting(litter(TABLE, random.Random(seed)))


def test_a_long_list_of_scalars_fills_its_lines():
    assert formatted("aioc { x@A = [ " + "12345, " * 40 + "] }").count("\n") == 6


def test_a_space_that_changes_the_meaning_is_kept():
    check_formatting("aioc { N .a@A = [ N .x, E .y, 1 .z, x.N.y, ^N.x, - -1, # #x ] }")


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
    check_formatting(litter(DATA_AND_FAULTS if seed % 2 else EVERY_CONSTRUCT, generator))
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
