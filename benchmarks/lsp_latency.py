"""How long `aiocj lsp` takes from a keystroke to its diagnostics."""

from __future__ import annotations

import asyncio
import statistics
import time
from pathlib import Path

from lsprotocol import types
from pygls.lsp.client import LanguageClient

from benchmarks.processes import AIOCJ, BenchmarkError, environment, scratch
from benchmarks.programs import purchases
from benchmarks.tables import Table

_REPEATS = 30
_RULE = 'rule {{ on {{ N.name == "pricing{n}" }} do {{ offer: Seller( 0 ) -> Buyer( cost ) }} }}\n'


def latencies(lines: int) -> tuple[Table, str]:
    """The times, and how they were taken."""
    with scratch({}) as folder:
        rows = asyncio.run(_measure(folder, purchases(lines), lines // 10))
    method = f"{lines} lines, with {lines // 10} rules in a file beside them; {_REPEATS} changes each."
    return Table(("Text", "Median", "Spread"), rows), method


async def _measure(folder: Path, sound: str, turns: int) -> list[tuple[str, str, str]]:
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
    await client.start_io(*AIOCJ, "lsp", env=environment())
    await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))

    async def wait(codes: set[str]) -> float:
        start = time.perf_counter()
        found = {each.code for each in (await asyncio.wait_for(answers.get(), 60)).diagnostics}
        if found != codes:
            raise BenchmarkError(f"expected the diagnostics {codes}, but got {found}")
        return (time.perf_counter() - start) * 1000

    client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "aioc", 0, sound)))
    rows = [("first opening", f"{await wait(set()):.0f} ms", "")]
    version = 0
    for title, (text, codes) in cases.items():
        times = []
        for _ in range(_REPEATS):
            version += 1
            document = types.VersionedTextDocumentIdentifier(uri=uri, version=version)
            change = types.TextDocumentContentChangeWholeDocument(f"{text}// {version}")
            client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
            times.append(await wait(codes))
        rows.append((title, f"{statistics.median(times):.0f} ms", f"{min(times):.0f}–{max(times):.0f}"))
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()  # type: ignore[no-untyped-call]
    return rows
