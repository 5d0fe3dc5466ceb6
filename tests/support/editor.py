"""An editor for the tests of `aiocj lsp`: pytest-lsp's client, talking to the real command."""

import asyncio
import re
import sys
from contextlib import asynccontextmanager

from lsprotocol import types
from pytest_lsp import client_capabilities, make_test_lsp_client

CURSOR = "‸"
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}

SHOP = """\
include getPrice from "socket://localhost:8000" with sodep
aioc {
  item@Buyer = getInput( "What?" );
  ask: Buyer( item ) -> Seller( wanted );
  scope @Seller {
    price@Seller = getPrice( wanted );
    offer: Seller( price ) -> Buyer( cost )
  } prop { N.name = "pricing" };
  _@Buyer = show( cost )
}
"""
DISCOUNT = (
    'rule {\n  on { N.name == "pricing" and E.season == "Fall" }\n  do { offer: Seller( 0 ) -> Buyer( cost ) }\n}\n'
)


@asynccontextmanager
async def started(folder, encoding="utf-16", profile="visual-studio-code"):
    client = make_test_lsp_client()
    client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda params: None)
    await client.start_io(sys.executable, "-m", "aiocj_py", "lsp", "--stdio")
    capabilities = client_capabilities(profile) if profile else types.ClientCapabilities()
    capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding])
    result = await client.initialize_session(types.InitializeParams(capabilities=capabilities))
    assert result.capabilities.position_encoding == encoding
    try:
        yield Editor(client, folder, encoding)
    finally:
        await client.shutdown_session()
        await client.stop()


class Editor:
    """Files are named from `folder`; a name with a colon is a URI. `‸` in a text is the cursor."""

    def __init__(self, client, folder, encoding):
        self.client, self.folder, self.encoding = client, folder, encoding
        self.texts, self.version = {}, 0

    def uri(self, name):
        return name if ":" in name else (self.folder / name).as_uri()

    def save(self, name, text, encoding="utf-8"):
        (self.folder / name).write_bytes(text.encode(encoding))

    async def type(self, text, name="main.ioc"):
        """Open or change a document, and give its diagnostics."""
        uri, before = self.uri(name), text.partition(CURSOR)[0]
        lines = re.split(r"\r\n?|\n", before)
        codec, width = _UNITS[self.encoding]
        self.document = types.TextDocumentIdentifier(uri)
        self.cursor = types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // width)
        text, self.version = text.replace(CURSOR, ""), self.version + 1
        self.client.diagnostics.pop(uri, None)
        if uri in self.texts:
            document = types.VersionedTextDocumentIdentifier(uri=uri, version=self.version)
            change = types.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
        else:
            item = types.TextDocumentItem(uri, "aioc", self.version, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[uri] = text
        return await self.settled(name)

    def close(self, name):
        del self.texts[self.uri(name)]
        document = types.TextDocumentIdentifier(self.uri(name))
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(document))

    async def settled(self, name, codes=None):
        """The document's diagnostics, once there are some, and they have these codes."""
        async with asyncio.timeout(30):
            while True:
                found = self.client.diagnostics.get(self.uri(name))
                if found is not None and codes in (None, [each.code for each in found]):
                    return list(found)
                await asyncio.sleep(0.005)

    async def hover(self):
        found = await self.client.text_document_hover_async(types.HoverParams(self.document, self.cursor))
        return found and found.contents.value

    async def complete(self):
        return await self.client.text_document_completion_async(types.CompletionParams(self.document, self.cursor))

    async def outline(self):
        return await self.client.text_document_document_symbol_async(types.DocumentSymbolParams(self.document))

    async def fixes(self):
        params = types.CodeActionParams(
            self.document, types.Range(self.cursor, self.cursor), types.CodeActionContext([])
        )
        return list(await self.client.text_document_code_action_async(params))

    async def format(self):
        params = types.DocumentFormattingParams(self.document, types.FormattingOptions(4, True))
        return self.edited(self.document.uri, await self.client.text_document_formatting_async(params))

    async def rename(self, new_name):
        """The new text of each file that changes, by name."""
        params = types.RenameParams(text_document=self.document, position=self.cursor, new_name=new_name)
        changes = (await self.client.text_document_rename_async(params)).changes
        return {uri.rpartition("/")[2]: self.edited(uri, edits) for uri, edits in changes.items()}

    def marked(self, where, name="main.ioc"):
        text = self.texts[self.uri(name)]
        return text[self._offset(text, where.start) : self._offset(text, where.end)]

    def edited(self, uri, edits):
        text = self.texts.get(uri) or (self.folder / uri.rpartition("/")[2]).read_bytes().decode("utf-8-sig")
        for edit in sorted(edits, key=lambda edit: edit.range.start)[::-1]:
            start, end = self._offset(text, edit.range.start), self._offset(text, edit.range.end)
            text = text[:start] + edit.new_text + text[end:]
        return text

    def _offset(self, text, position):
        start = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", text))][position.line]
        codec, width = _UNITS[self.encoding]
        return start + len(text[start:].encode(codec)[: position.character * width].decode(codec))
