"""The choreographies that are measured."""

from __future__ import annotations

from dataclasses import dataclass

MARKS = "MARKS_ADDRESS"
"""Stands in a program's text for the address of the service that it calls `mark` on."""

_TASK = "ping: A( i ) -> B( x ); pong: B( x + 1 ) -> A( i )"
_REPLACEMENT = "ping: A( i ) -> B( x ); pong: B( x + 2 ) -> A( i )"
_FITS = 100
LOCAL_STEP = "y@A = i; "
"""As a scope's first step, it keeps the first message from travelling with the entry."""


@dataclass(frozen=True)
class Workload:
    """In each of its `rounds` it marks `start`, takes `turns` turns, and marks one of its `ends`."""

    program: str
    rules: str
    turns: int
    rounds: int
    ends: frozenset[str]


def local(turns: int, rounds: int = 1) -> Workload:
    return _marked(f"while ( i < {turns} )@A {{ y@A = i * 2; i@A = i + 1 }}", None, turns, rounds, [turns])


def pingpong(count: int, rounds: int = 1, rules: int | None = None, first: str = "") -> Workload:
    """With `rules` there is a scope, and that many rules. A rule counts in twos, and so halves the turns.

    The text `first` goes before the task's interactions, in the rules too.
    """
    loop = f"while ( i < {count} )@A {{ {_task(rules, first)} }}"
    return _marked(loop, rules, count // _stride(rules), rounds, [count], first)


def ring(turns: int, rounds: int = 1) -> Workload:
    hops = "first: A( i ) -> B( x ); second: B( x ) -> C( x ); third: C( x + 1 ) -> A( i )"
    return _marked(f"while ( i < {turns} )@A {{ {hops} }}", None, turns, rounds, [turns])


def large(turns: int, rounds: int = 1) -> Workload:
    """A text of 1 MiB goes there and back."""
    text = 'text@A = "0123456789abcdef"; ' + "text@A = text + text; " * 16 + "back@A = text;"
    loop = f"while ( i < {turns} )@A {{ ping: A( back ) -> B( x ); pong: B( x ) -> A( back ); i@A = i + 1 }}"
    return _marked(f"{loop}; if ( back != text )@A {{ i@A = 0 }}", None, turns, rounds, [turns], before=text)


def tried(turns: int, each: bool) -> Workload:
    """`pingpong` with a `try` in which nothing fails: around `each` task, or else around the loop."""
    loop, handler = f"while ( i < {turns} )@A", 'catch( e ) { end@A = "failed "; i@A = i + 1 }'
    work = f"{loop} {{ try @A {{ {_TASK} }} {handler} }}" if each else f"try @A {{ {loop} {{ {_TASK} }} }} {handler}"
    return _marked(work, None, turns, 1, [turns])


def lists(items: int, rounds: int) -> Workload:
    """Appends that many items to a list, and then reads each by its index."""
    work = (
        f"items@A = []; n@A = 0; while ( n < {items} )@A {{ items[ #items ]@A = n % 7; n@A = n + 1 }};\n"
        f"n@A = 0; while ( n < {items} )@A {{ i@A = i + items[ n ]; n@A = n + 1 }}"
    )
    return _marked(work, None, items, rounds, [sum(n % 7 for n in range(items))])


def pipe(tasks: int, rules: int | None = None) -> Workload:
    return _marked(";\n".join([_task(rules)] * tasks), rules, tasks, 1, [tasks * _stride(rules)])


def forkjoin(tasks: int, rules: int | None = None) -> Workload:
    """The tasks race on `i`, so any number of them may have counted."""
    branches = " |\n".join([f"{{ {_task(rules)} }}"] * tasks)
    return _marked(f"{{ {branches} }}", rules, tasks, 1, [_stride(rules) * (n + 1) for n in range(tasks)])


def idle(scoped: bool) -> Workload:
    """The roles are idle for as long as the first mark goes unanswered."""
    return pipe(1, 0 if scoped else None)


def _stride(rules: int | None) -> int:
    return 2 if rules else 1


def _task(rules: int | None, first: str = "") -> str:
    """A body that should always be replaced spoils the result if it ever runs."""
    body = first + (f'{_TASK}; end@A = "not adapted "' if rules else _TASK)
    return body if rules is None else f"scope @A {{ {body} }} prop {{ N.task = {_FITS} }}"


def _marked(
    work: str, rules: int | None, turns: int, rounds: int, results: list[int], first: str = "", before: str = ""
) -> Workload:
    body = f'i@A = 0;\n_r@A = mark( "start" );\n{work};\n_r@A = mark( end + i )'
    if rounds > 1:
        body = f"round@A = 0;\nwhile ( round < {rounds} )@A {{\n{body};\nround@A = round + 1\n}}"
    head = f'include mark from "{MARKS}" with "sodep"\npreamble {{ starter: A }}\n'
    program = f'{head}aioc {{\nend@A = "end "; {before}\n{body}\n}}\n'
    tasks = range(_FITS + 1 - (rules or 0), _FITS + 1)  # only the last one fits
    rule_file = "".join(f"rule {{ on {{ N.task == {task} }} do {{ {first}{_REPLACEMENT} }} }}\n" for task in tasks)
    return Workload(program, rule_file, turns, rounds, frozenset(f"end {result}" for result in results))


_ORDER = """\
aioc( order )( receipt ) {{
  reserve: Shop( order.count ) -> Store( count );
  quote: Store( count * 3 ) -> Shop( price );{haggling}
  if( order.asks == true )@Shop {{ answer@Shop = getInput( "Pay?" ) }};
  charge: Shop( price ) -> Bank( amount );
  paid: Bank( amount + 1 ) -> Shop( payment );
  confirm: Shop( payment ) -> Store( payment );
  ship: Store( count + payment ) -> Shop( receipt )
}}
"""
_HAGGLING = """
  while( price < order.count * 3 + order.turns )@Shop {
    offer: Shop( price ) -> Store( offered );
    higher: Store( offered + 1 ) -> Shop( price )
  };"""


def order(loops: bool = False) -> str:
    """It waits on a prompt if its input `asks`. If it `loops`, each of its input's `turns` adds one to the receipt."""
    return _ORDER.format(haggling=_HAGGLING if loops else "")


def receipt_for(count: int) -> int:
    return 4 * count + 1


def counting(turns: int) -> str:
    """`pingpong` with no marks."""
    return f"aioc {{ i@A = 0; while ( i < {turns} )@A {{ {_TASK} }}; _@A = show( i ) }}\n"


HELLO = 'aioc { greet: A( "hello" ) -> B( word ); _@B = show( word ) }\n'

_PURCHASE = """\
  item{n}@Buyer = getInput( "Item {n}?" );
  ask{n}: Buyer( item{n} ) -> Seller( wanted );
  scope @Seller {{
    price@Seller = getPrice( wanted ) * 2 + {n};
    offer{n}: Seller( price ) -> Buyer( cost )
  }} prop {{ N.name = "pricing{n}" }};
  if( cost < 100 )@Buyer {{
    pay{n}: Buyer( cost ) -> Bank( sum );
    paid{n}: Bank( sum ) -> Buyer( receipt )
  }};
"""


def purchases(lines: int) -> str:
    """An everyday program of about that length, to be checked and not run."""
    steps = "".join(_PURCHASE.format(n=n) for n in range(lines // 10))
    return f'include getPrice from "socket://localhost:8000"\naioc {{\n{steps}}}\n'


def steps(count: int) -> str:
    pairs = (f"ping{n}: A( i ) -> B( x );\npong{n}: B( x + 1 ) -> A( i )" for n in range(count // 2))
    return "aioc {\ni@A = 0;\n" + ";\n".join(pairs) + "\n}\n"


def branches(count: int) -> str:
    tasks = (f"{{ ping{n}: A( {n} ) -> B( x{n} ); pong{n}: B( x{n} + 1 ) -> A( y{n} ) }}" for n in range(count))
    return "aioc {\n" + " |\n".join(tasks) + "\n}\n"


def roles(count: int) -> str:
    ring = (f"pass: R{n}( x + 1 ) -> R{(n + 1) % count}( x )" for n in range(count))
    return "aioc {\nx@R0 = 0;\n" + ";\n".join(ring) + "\n}\n"
