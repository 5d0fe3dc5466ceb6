"""The protocol: which message calls which feature, and when diagnostics are sent."""

from __future__ import annotations

import asyncio
from importlib.metadata import version
from typing import BinaryIO

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from aiocj_py.errors import AiocjError
from aiocj_py.lsp import problems
from aiocj_py.lsp.completion import complete
from aiocj_py.lsp.definition import definitions
from aiocj_py.lsp.hover import hover
from aiocj_py.lsp.outline import flatten, outline
from aiocj_py.lsp.rename import renamable, rename
from aiocj_py.lsp.workspace import Workspace

_PAUSE = 0.01  # seconds: long enough to read the keystrokes that came during the last check, and skip to the newest


class Server(LanguageServer):
    def __init__(self) -> None:
        # Whole texts, since pygls applies a partial change to lines that it also splits at form feeds and U+2028.
        super().__init__("aiocj", version("aiocj"), text_document_sync_kind=types.TextDocumentSyncKind.Full)
        self.sources = Workspace()
        self.was_shut_down = False
        self._stale: dict[str, None] = {}
        self._timer: asyncio.TimerHandle | None = None

    def recheck(self, uri: str) -> None:
        """Soon, check the file if it is open, and then the open files beside it."""
        self._stale = dict.fromkeys([*(document.uri for document in self.sources.open_beside(uri)), *self._stale])
        self._schedule(_PAUSE)

    def client_can(self, capability: str) -> bool:
        return bool(get_capability(self.client_capabilities, capability, False))

    def _schedule(self, delay: float) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(delay, self._check_next) if self._stale else None

    def _check_next(self) -> None:
        """One file at a time, so that a keystroke or a request never waits for a whole folder."""
        uri = next(iter(self._stale))
        del self._stale[uri]
        self._schedule(0)
        if document := self.sources.get(uri):
            found = problems.diagnostics(document, self.sources.folder(document))
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, document.version))


server = Server()


def serve(reader: BinaryIO, writer: BinaryIO) -> bool:
    """Serve one editor until it leaves. Tells whether it asked for a shutdown first."""
    server.start_io(reader, writer)
    return server.was_shut_down


@server.feature(types.INITIALIZE)
def _initialize(ls: Server, params: types.InitializeParams) -> None:
    ls.sources.codec = ls.workspace.position_codec


@server.feature(types.INITIALIZED)
def _watch_files(ls: Server, params: types.InitializedParams) -> None:
    if ls.client_can("workspace.did_change_watched_files.dynamic_registration"):
        options = types.DidChangeWatchedFilesRegistrationOptions([types.FileSystemWatcher("**/*.{ioc,IOC}")])
        registration = types.Registration("sources", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
        ls.client_register_capability(types.RegistrationParams([registration]))


@server.feature(types.SHUTDOWN)
def _shut_down(ls: Server, params: None) -> None:
    ls.was_shut_down = True


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def _opened(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    ls.sources.put(params.text_document.uri, params.text_document.text, params.text_document.version)
    ls.recheck(params.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def _changed(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    if params.content_changes:
        ls.sources.put(params.text_document.uri, params.content_changes[-1].text, params.text_document.version)
        ls.recheck(params.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def _closed(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.sources.close(params.text_document.uri)
    ls.text_document_publish_diagnostics(types.PublishDiagnosticsParams(params.text_document.uri, []))
    ls.recheck(params.text_document.uri)


@server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
def _changed_on_disk(ls: Server, params: types.DidChangeWatchedFilesParams) -> None:
    for change in params.changes:
        ls.recheck(change.uri)


@server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([types.CodeActionKind.QuickFix]))
def _code_action(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    document, only = ls.sources.get(params.text_document.uri), params.context.only
    if not document or (only and types.CodeActionKind.QuickFix not in only):
        return []
    return problems.quick_fixes(document, ls.sources.folder(document), params.range)


@server.feature(types.TEXT_DOCUMENT_FORMATTING)
def _format(ls: Server, params: types.DocumentFormattingParams) -> list[types.TextEdit]:
    document = ls.sources.get(params.text_document.uri)
    return problems.formatting(document) if document else []


@server.feature(types.TEXT_DOCUMENT_HOVER)
def _hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    document = ls.sources.get(params.text_document.uri)
    return hover(document, ls.sources.folder(document), document.offset(params.position)) if document else None


@server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["@", "."]))
def _complete(ls: Server, params: types.CompletionParams) -> list[types.CompletionItem]:
    document = ls.sources.get(params.text_document.uri)
    return complete(document, ls.sources.folder(document), document.offset(params.position)) if document else []


@server.feature(types.TEXT_DOCUMENT_DEFINITION)
def _definition(ls: Server, params: types.DefinitionParams) -> list[types.Location]:
    document = ls.sources.get(params.text_document.uri)
    return definitions(document, document.offset(params.position)) if document else []


@server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def _outline(
    ls: Server, params: types.DocumentSymbolParams
) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
    document = ls.sources.get(params.text_document.uri)
    symbols = outline(document) if document else []
    if ls.client_can("text_document.document_symbol.hierarchical_document_symbol_support"):
        return symbols
    return list(flatten(params.text_document.uri, symbols))


@server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
def _prepare_rename(ls: Server, params: types.PrepareRenameParams) -> types.Range | None:
    document = ls.sources.get(params.text_document.uri)
    name = renamable(document, document.offset(params.position)) if document else None
    return document.range(name.span) if document and name else None


@server.feature(types.TEXT_DOCUMENT_RENAME)
def _rename(ls: Server, params: types.RenameParams) -> types.WorkspaceEdit | None:
    document = ls.sources.get(params.text_document.uri)
    if not document:
        return None
    try:
        renaming = rename(document, ls.sources.folder(document), document.offset(params.position), params.new_name)
    except AiocjError as refusal:
        raise JsonRpcException(str(refusal), types.LSPErrorCodes.RequestFailed.value) from None
    if renaming.warning:
        ls.window_show_message(types.ShowMessageParams(types.MessageType.Warning, renaming.warning))
    return renaming.edit
