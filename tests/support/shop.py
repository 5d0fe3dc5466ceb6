"""One program for all that is asked of a server. The `kind` of an order says what its session does."""

from contextlib import contextmanager

from tests.support.serving import body, serving

TOKEN = "open-sesame"

PROGRAM = """\
preamble { starter: Shop }

aioc( order )( receipt ) {
  while ( order.kind == "spin" )@Shop { turns@Shop = turns + 1 };
  while ( order.kind == "chat" )@Shop { ping: Shop( 1 ) -> Till( x ); pong: Till( x ) -> Shop( x ) };
  if ( order.kind == "ask" )@Shop {
    ask: Shop( "Who buys " + order.tag + "?" ) -> Buyer( question );
    name@Buyer = getInput( question );
    reply: Buyer( name ) -> Shop( name )
  } else if ( order.kind == "pair" )@Shop {
    { left@Shop = getInput( "left" ) | right@Shop = getInput( "right" ) };
    name@Shop = left + right
  };
  order: Shop( order ) -> Till( order );
  sum@Till = 0;
  for ( item in order.items )@Till { sum@Till = sum + item };
  try @Shop {
    scope @Till {
      price: Till( { total: sum, by: "own" } ) -> Shop( price )
    } prop { N.name = "price" };
    pay: Shop( order ) -> Bank( order );
    if ( order.kind == "decline" )@Bank { throw@Bank( "declined " + order.tag ) }
  } catch ( e ) {
    caught@Shop = e.value
  };
  if ( order.kind == "fail" )@Shop { close: Shop( order.tag ) -> Bank( tag ); throw@Bank( { tag: tag } ) };
  _@Shop = show( "sold " + order.tag );
  receipt@Shop = { order: order, price: price, name: name, caught: caught }
}
"""


def rule(by, condition='N.name == "price"'):
    return f'rule {{ on {{ {condition} }} do {{ price: Till( {{ total: sum, by: "{by}" }} ) -> Shop( price ) }} }}'


AUDIT = """\
rule {
  newRoles: Auditor
  on { N.name == "price" }
  do {
    audit: Till( sum ) -> Auditor( sum );
    price: Auditor( { total: sum, by: "audit" } ) -> Shop( price )
  }
}
"""


def order(tag, kind="plain", items=(1, 2)):
    return {"tag": tag, "kind": kind, "items": list(items)}


def line(text):
    """The number of the program's first line that holds it."""
    return PROGRAM[: PROGRAM.index(text)].count("\n") + 1


@contextmanager
def shop(folder, *arguments, **settings):
    (folder / "shop.ioc").write_text(PROGRAM, encoding="utf-8")
    with serving(folder, "shop.ioc", "--repair", *arguments, **settings) as server:
        yield server


@contextmanager
def in_force(server, name, source, **fields):
    added = body(server.client.put(f"/rules/{name}", json={"source": source, **fields}))
    try:
        yield added
    finally:
        body(server.client.delete(f"/rules/{name}"), 204)
