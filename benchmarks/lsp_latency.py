"""How long `aiocj lsp` takes from a keystroke to its diagnostics: python benchmarks/lsp_latency.py [LINES]"""

from __future__ import annotations

import asyncio
import statistics
import sys
import tempfile
import time
from pathlib import Path

from lsprotocol import types
from pygls.lsp.client import LanguageClient

_REPEATS = 30
_TURN = """\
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
_RULE = 'rule {{ on {{ N.name == "pricing{n}" }} do {{ offer: Seller( 0 ) -> Buyer( cost ) }} }}\n'


async def _measure(folder: Path, turns: int) -> None:
    steps = "".join(_TURN.format(n=n) for n in range(turns))
    sound = f'include getPrice from "socket://localhost:8000"\naioc {{\n{steps}}}\n'
    cases = {
        "sound": (sound, set()),
        "half-written": (sound.replace("-> Seller( wanted );", "->", 1).removesuffix("}\n"), {"syntax"}),
        "a gap in every ten lines": (sound.replace("Buyer( receipt )", "Seller( receipt )"), {"unconnected"}),
    }
    (folder / "rules.ioc").write_text("".join(_RULE.format(n=n) for n in range(turns)), encoding="utf-8")
    uri = (folder / "main.ioc").as_uri()
    answers: asyncio.Queue[types.PublishDiagnosticsParams] = asyncio.Queue()
    client = LanguageClient("lsp_latency", "1")
    client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: answers.put_nowait(params))
    await client.start_io(sys.executable, "-m", "aiocj_py", "lsp")
    await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))

    async def wait(codes: set[str]) -> float:
        start = time.perf_counter()
        found = {each.code for each in (await asyncio.wait_for(answers.get(), 60)).diagnostics}
        if found != codes:
            raise SystemExit(f"expected the diagnostics {codes}, but got {found}")
        return (time.perf_counter() - start) * 1000

    print(f"{sound.count(chr(10))} lines, with {turns} rules in a file beside them; {_REPEATS} changes each")
    client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "aioc", 0, sound)))
    print(f"{'first opening':26}{await wait(set()):7.0f} ms")
    version = 0
    for title, (text, codes) in cases.items():
        times = []
        for _ in range(_REPEATS):
            version += 1
            document = types.VersionedTextDocumentIdentifier(uri=uri, version=version)
            change = types.TextDocumentContentChangeWholeDocument(f"{text}// {version}")
            client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
            times.append(await wait(codes))
        print(f"{title:26}{statistics.median(times):7.0f} ms median, from {min(times):.0f} to {max(times):.0f}")
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()  # type: ignore[no-untyped-call]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        asyncio.run(_measure(Path(name), max(2, int(sys.argv[1]) // 10) if sys.argv[1:] else 30))
