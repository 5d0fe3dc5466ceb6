"""Short ways to compile a piece of text, for the tests of the front end."""

import re
from pathlib import Path

from aiocj_py.compiler import Compilation
from aiocj_py.ir.source import Source
from aiocj_py.syntax.parser import parse

SHARED = Path(__file__).resolve().parents[3] / "shared"

EVERY_CONSTRUCT = """\
// A shop.
include price, stock from "socket://localhost:8000" with sodep
preamble { starter: Buyer, location@Seller = "localhost:10600" }
aioc {
  item@Buyer = getInput( "Which caf\\u00e9?" ); /* then ask */
  ask: Buyer( item ) -> Seller( item );
  scope @Seller {
    cost@Seller = price( item, 2 ) * -0.9;
    offer: Seller( cost ) -> Buyer( cost )
  } prop { N.name = 'offer', N.item = item } roles { Bank } { key };
  check: if( cost < 10 and !( cost == 3 ) )@Seller {
    { pay: Buyer( cost ) -> Bank( _ ) | note: Buyer() -> Seller() }
  } else { skip };
  while cost > 3000000000 @Buyer { cost@Buyer = cost % 2; _@Buyer = show( "é€ " + cost ); }
}
rule {
  include log from "localhost:8001"
  newRoles: Audit
  location@Audit: "socket://localhost:9059"
  on { N.name == "offer" or E.season != null }
  do { tell: Seller( item ) -> Audit( entry ); _@Audit = log( entry ) }
}
"""

DATA_AND_FAULTS = """\
include product from "GET http://localhost:8080/products/{id}" with rest
procedure pay( Payer, Payee ) { money: Payer( total ) -> Payee( paid ); ok: Payee() -> Payer() }
preamble { starter: Buyer }
aioc( order )( receipt ) {
  send: Buyer( { name: "Ada", "the items": [ 7, 1e3, ], none: {} } + order ) -> Seller( order );
  for ( id in order[ "the items" ] )@Seller {
    try @Seller { item@Seller = product( id: id, all: true ) within 2.5 } catch ( e ) { throw@Seller( e.cause ) };
    bill.lines[ #bill.lines ]@Seller = { price: -item.price, who: order.N.name }
  };
  scope @Seller { bill: Seller( int( #bill.lines ) ) -> Buyer( total ) } prop { N.tags = [ "eu" ] };
  if total > 9 @Buyer { pay( Buyer, Bank ) } else if ( total ).x@Buyer { pay( Buyer, Seller ) } else { skip };
  receipt@Buyer = []
}
rule { priority: -2 on { N.tags[ 0 ] == "eu" } do { try @Seller { tell( Seller, Buyer ) } catch () {} } }
procedure tell( From, To ) { scope @From { bill: From( keys( bill ) ) -> To( total ) } }
"""


def compiled(*texts, **options):
    return Compilation([Source(f"{number}.ioc", text) for number, text in enumerate(texts, 1)], **options)


def module_of(text):
    module, diagnostics = parse(Source("1.ioc", text))
    assert [str(found) for found in diagnostics if found.is_error] == []
    return module


def body_of(steps):
    return module_of(f"aioc {{ {steps} }}").program.body


def marked(*texts, **options):
    """Compile texts in which `«code»` stands before each expected diagnostic. Returns them."""
    expected, clean = [], []
    for number, text in enumerate(texts, 1):
        while mark := re.search(r"«([a-z-]+)»", text):
            expected.append((f"{number}.ioc", mark.start(), mark[1]))
            text = text[: mark.start()] + text[mark.end() :]
        clean.append(text)
    found = compiled(*clean, **options).diagnostics
    assert [(each.span.source.name, each.span.start, each.code) for each in found] == expected, "\n".join(
        map(str, found)
    )
    return found
