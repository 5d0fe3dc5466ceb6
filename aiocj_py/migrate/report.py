"""What a migration tells its user."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from aiocj_py.diagnostics.excerpt import printable
from aiocj_py.syntax.reading import display_name

FILE = "migration-report.txt"

_EVERYWHERE = (
    "Roles and middleware ask each other for aiocj.secret, and cannot be mixed with the original's.",
    "A fault in one role, or its loss, ends every role with a status that is not 0.",
    "`aiocj env` and `aiocj rules` change a running system; the environment has no prompt of its own.",
)


@dataclass(frozen=True)
class Note:
    """An empty `path` is the project as a whole."""

    path: Path
    line: int | None
    text: str


@dataclass
class Report:
    """`errors` are printed in full apart from it. `starting` has a title and commands for each thing to start."""

    errors: list[str] = field(default_factory=list)
    failed: list[Note] = field(default_factory=list)
    built: list[Note] = field(default_factory=list)
    changed: list[Note] = field(default_factory=list)
    carried: list[Note] = field(default_factory=list)
    differences: list[Note] = field(default_factory=list)
    attention: list[Note] = field(default_factory=list)
    left_out: list[Note] = field(default_factory=list)
    starting: list[tuple[str, list[str]]] = field(default_factory=list)

    def __str__(self) -> str:
        sections = [
            ("Built", list(_lines(self.built))),
            ("Changed, by the lines of the old files", list(_lines(self.changed))),
            ("Carried over", list(_lines(self.carried))),
            ("Left behind", list(_by_reason(self.left_out))),
            ("Behaves differently from the original", [*_lines(self.differences), *(_EVERYWHERE * bool(self.built))]),
            ("Worth a look", list(_lines(self.attention))),
            *self.starting,
            ("NOT migrated", list(_lines(self.failed))),
        ]
        blocks = [[f"{title}:", *(f"  {line}" for line in lines)] for title, lines in sections if lines]
        return "\n".join("".join(f"{printable(display_name(line))}\n" for line in block) for block in blocks)


def _lines(notes: Sequence[Note]) -> Iterator[str]:
    """What holds of several lines of one file is said once."""
    lines: dict[tuple[Path, str], set[int]] = {}
    for note in notes:
        lines.setdefault((note.path, note.text), set()).update([note.line] if note.line else [])
    for (path, text), numbers in lines.items():
        first, *rest = sorted(numbers) or [0]
        also = f" (also {'lines' if len(rest) > 1 else 'line'} {', '.join(map(str, rest))})" if rest else ""
        place = f"{path}:{first}: " if first else f"{path}: " if path.parts else ""
        yield place + text + also


def _by_reason(notes: Sequence[Note]) -> Iterator[str]:
    for reason in dict.fromkeys(note.text for note in notes):
        yield f"{', '.join(str(note.path) for note in notes if note.text == reason)}: {reason}"
