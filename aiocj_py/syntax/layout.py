"""Writing tokens into lines, with each comment put back among them."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable
from enum import Enum, auto
from itertools import accumulate

from aiocj_py.ir.source import Source
from aiocj_py.syntax.tokens import Token

_INDENT = "  "
_CONTINUATION = 2
_WIDTH = 100
_EMPTY_LINE = re.compile(r"\n[^\S\n]*\n")


class Break(Enum):
    """What separates a token from the one before."""

    NONE = auto()
    SPACE = auto()
    CLAUSE = auto()  # a space, or after a comment a new line at the step's own depth
    WRAP = auto()  # a space, or a new line if this one is full
    FIRST_LINE = auto()  # of a block
    LINE = auto()  # with an empty line before it, if the source has one
    SECTION = auto()  # with an empty line before it


class Layout:
    """A comment that follows something on its line stays there; any other keeps a line to itself."""

    def __init__(self, source: Source, comments: list[Token]) -> None:
        self._source = source
        self._comments = deque(comments)
        self._pieces: list[str] = []
        self._column = 0
        self._depth = 0
        self._written = 0  # how far into the source
        self._line_is_closed = False

    def write(self, text: str, start: int, end: int, before: Break) -> None:
        """Write `text` for what stands from `start` to `end` in the source, after the comments that precede it."""
        before = self._write_comments(start, before)
        if before is Break.WRAP and self._column + len(text.partition("\n")[0]) >= _WIDTH:
            self._line_is_closed = True
        if self._line_is_closed or before not in (Break.NONE, Break.SPACE, Break.CLAUSE, Break.WRAP):
            self._start_line(start, before)
        elif before is not Break.NONE:
            self.attach(" ")
        self.attach(text)
        self._written = end

    def attach(self, text: str) -> None:
        """Add text straight after the last token, ahead of any comment."""
        self._pieces.append(text)
        self._column = len(text) - text.rindex("\n") - 1 if "\n" in text else self._column + len(text)

    def indent(self) -> None:
        self._depth += 1

    def close(self, start: int, end: int, closer: str = "}") -> None:
        """End a block with its closer on a line of its own. The comments before it belong inside."""
        self._write_comments(start, Break.FIRST_LINE if self._pieces[-1].endswith("{") else Break.LINE)
        self._depth -= 1
        self.write(closer, start, end, Break.FIRST_LINE)

    def overflows(self, widths: Iterable[int]) -> bool:
        """Whether pieces of these widths would make the line too long."""
        return any(column > _WIDTH for column in accumulate(widths, initial=self._column))

    def has_comment_before(self, offset: int) -> bool:
        return bool(self._comments) and self._comments[0].start < offset

    def finish(self) -> str:
        self._write_comments(len(self._source.text), Break.LINE)
        return "".join(self._pieces) + "\n"

    def _write_comments(self, offset: int, before: Break) -> Break:
        """Returns what is still to separate the next token from them."""
        while self.has_comment_before(offset):
            comment = self._comments.popleft()
            alone = not self._pieces or "\n" in self._source.text[self._written : comment.start]
            if alone or (self._line_is_closed and self._pieces[-1].startswith("//")):
                self._start_line(comment.start, before)
                self._line_is_closed = True
                before = Break.LINE if before in (Break.FIRST_LINE, Break.SECTION) else before
            else:
                self.attach(" ")
            self.attach(comment.text.rstrip())
            self._written = comment.end
            self._line_is_closed |= comment.text.startswith("//")
            before = Break.SPACE if before is Break.NONE else before
        return before

    def _start_line(self, offset: int, before: Break) -> None:
        self._line_is_closed = False
        if not self._pieces:
            return
        spaced = before is Break.LINE and _EMPTY_LINE.search(self._source.text, self._written, offset)
        depth = self._depth + (_CONTINUATION if before in (Break.NONE, Break.SPACE, Break.WRAP) else 0)
        self.attach(("\n\n" if spaced or before is Break.SECTION else "\n") + _INDENT * depth)
