"""Pieces of projects as the original AIOCJ left them, for the tests of `aiocj migrate`."""

from pathlib import Path

# Nothing tells Bank that Client has its price, so this is not connected.
SHOP = """\
// Our shop.
preamble { starter: Client }
aioc {
\tscope @Shop {\tprice: Shop( 10 ) -> Client( price ) } prop { N.name = "price" };
\tcost@Client = price;   /* keep this */
\t// and this
\tr@Bank = show( "open" );
\tpay: Bank() -> Client();
\tr@Client = show( cost )
}
"""
SALE = 'rule { on { N.name == "price" and E.lang == "it" } do { price: Shop( 5 ) -> Client( price ) } }\n'
CHAT = 'preamble { starter: A }\naioc { scope @A { say: A( "hi" ) -> B( x ) } prop { N.name = "say" } }\n'
LOUD = 'rule { on { N.name == "say" } do { say: A( "HI" ) -> B( x ) } }\n'


def store(outer="store", **variables):
    inside = "".join(f'<{name} _jolie_type="string">{value}</{name}>' for name, value in variables.items())
    return f'<{outer} _jolie_type="void"><store _jolie_type="void">{inside}</store></{outer}>'


def lay_out(folder, files):
    """A value is text, bytes, or the `Path` that a link leads to."""
    for name, content in files.items():
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, Path):
            path.symlink_to(content)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def snapshot(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None for path in folder.rglob("*")
    }
