"""Phrases that many messages share."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

_MOST_CANDIDATES = 200  # keeps a file with thousands of unknown names from taking quadratic time
_MOST_LISTED = 6
_LONGEST_QUOTE = 50


def closest(name: str, candidates: Iterable[str]) -> str | None:
    """The candidate of which `name` is most likely a misspelling."""
    from difflib import get_close_matches

    by_lower = {other.lower(): other for other in islice(candidates, _MOST_CANDIDATES) if other != name}
    matches = get_close_matches(name.lower()[:_LONGEST_QUOTE], by_lower, n=1, cutoff=0.75)
    return by_lower[matches[0]] if matches else None


def did_you_mean(name: str, candidates: Iterable[str], otherwise: str) -> str:
    match = closest(name, candidates)
    return f"did you mean {quote(match)}?" if match else otherwise


def other_case(name: str, candidates: Iterable[str]) -> str | None:
    """A candidate that differs from `name` only in its capitals."""
    others = islice(candidates, _MOST_CANDIDATES)
    return next((other for other in others if other != name and other.lower() == name.lower()), None)


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    """`A`, `A and B`, `A, B and C`, and so on."""
    items = list(words)
    if len(items) > _MOST_LISTED:
        items[_MOST_LISTED - 1 :] = [f"{len(items) - _MOST_LISTED + 1} more"]
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def quote(text: str) -> str:
    """A piece of source, cut to fit in a message."""
    short = text[:_LONGEST_QUOTE].partition("\n")[0]
    return f"`{short}`" if short == text else f"`{short}...`"


def count(number: int, noun: str) -> str:
    return f"{number} {noun}" + ("" if number == 1 else "s")
