"""Results as text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        """Here and in `plain`, empty columns are left out."""
        headings, *rows = zip(*self._columns(), strict=True)
        lines = (headings, ["---"] * len(headings), *rows)
        return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)

    def plain(self, without: str = "") -> str:
        """In columns, but for the one headed `without`."""
        columns = self._columns()
        padded = [[cell.ljust(max(map(len, cells))) for cell in cells] for cells in columns if cells[0] != without]
        return "".join("  ".join(cells).rstrip() + "\n" for cells in zip(*padded, strict=True))

    def _columns(self) -> list[tuple[str, ...]]:
        return [cells for cells in zip(self.headings, *self.rows, strict=True) if any(cells[1:])]


@dataclass(frozen=True)
class Outcome:
    table: Table
    remark: str
    is_met: bool = True
