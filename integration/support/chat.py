"""A program that a test steps through: each line typed at A is one entry into a scope, whose outcome B shows."""

PROGRAM = """
aioc {
  word@A = getInput( "Word?" );
  while ( word != "end" )@A {
    scope @A { say: A( "own " + word ) -> B( heard ) } prop { N.word = word };
    _@B = show( heard );
    shown: B() -> A();
    word@A = getInput( "Word?" )
  }
}
"""


def rule(text, on="", priority=0):
    clause = f"priority: {priority} " if priority else ""
    return f'rule {{ {clause}on {{ {on} }} do {{ say: A( "{text}" ) -> B( heard ) }} }}\n'


def guest_rule(location=""):
    return f"""rule {{
      newRoles: H {location and f'location@H: "{location}"'}
      on {{ }}
      do {{ ask: A( word ) -> H( asked ); seen@H = seen + 1; say: H( "guest " + asked + seen ) -> B( heard ) }}
    }}
    """


def enter(system, word="x"):
    """What B shows for one entry. `system` is a deployment, or the process of an `aiocj run`."""
    asker, shower = (system["A"], system["B"]) if hasattr(system, "services") else (system, system)
    asker.type(word)
    return shower.line().removeprefix("B: ")
