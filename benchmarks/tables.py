"""Results as text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        lines = (self.headings, ["---"] * len(self.headings), *self.rows)
        return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)

    def plain(self, without: str = "") -> str:
        """In columns. Those that are empty are left out, as is the one headed `without`."""
        columns = [cells for cells in zip(self.headings, *self.rows, strict=True) if any(cells[1:])]
        padded = [[cell.ljust(max(map(len, cells))) for cell in cells] for cells in columns if cells[0] != without]
        return "".join("  ".join(cells).rstrip() + "\n" for cells in zip(*padded, strict=True))
