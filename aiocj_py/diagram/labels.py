"""Fitting text of any length and script into lines. Widths are in cells, of which a CJK character takes two."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from wcwidth import wcwidth

LABEL_WIDTH = 34
TITLE_WIDTH = 70
_NAME_WIDTH = 20
_LONGEST_LABEL = 600
_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t"}
_JOINERS = "\u200c\u200d"  # invisible, but part of how words and emoji are spelt


def width(text: str) -> int:
    return len(text) if text.isascii() else sum(max(0, wcwidth(character)) for character in text)


def wrap(text: str, cells: int = LABEL_WIDTH) -> list[str]:
    """Printable lines of at most `cells`, broken at spaces where there are any."""
    if len(text) > _LONGEST_LABEL:
        text = text[:_LONGEST_LABEL] + "…"
    lines = [""]
    # A closing bracket stays with the word before it, and an arrow with the word after it.
    for word in re.findall(r" *(?:→ )?[^ ]+(?: \)(?![^ ]))*", printable(text)):
        if width(lines[-1] + word) <= cells:
            lines[-1] += word
        elif width(word.lstrip(" ")) <= cells:
            lines.append(word.lstrip(" "))
        else:
            for character in word:
                if width(lines[-1] + character) > cells:
                    lines.append("")
                lines[-1] += character
    return [line.strip(" ") for line in lines if line.strip(" ")]


def wrap_all(texts: Iterable[str], cells: int = LABEL_WIDTH) -> list[str]:
    return [line for text in texts for line in wrap(text, cells)]


def wrap_name(name: str) -> list[str]:
    """A long name breaks between its words, in camel case or in snake case."""
    lines = [""]
    for word in re.split(r"(?<=[a-z_])(?=[A-Z])|(?<=_)(?=[a-z])", name):
        if lines[-1] and width(lines[-1] + word) > _NAME_WIDTH:
            lines.append("")
        lines[-1] += word
    return wrap_all(lines, _NAME_WIDTH)


def printable(text: str) -> str:
    """Spell out what XML forbids, and what would break a line or reorder it."""
    return text if text.isprintable() else "".join(map(_spell, text))


def _spell(character: str) -> str:
    if unicodedata.category(character) == "Zs" or character.isprintable() or character in _JOINERS:
        return character
    if character > "\uffff":  # most likely an emoji that is newer than this Python
        return character
    return _ESCAPES.get(character, f"\\u{ord(character):04x}")
