"""The SVG elements of which a diagram is made."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from aiocj_py.diagram.labels import width

# A fixed-pitch font is the only kind whose width is known without the font at hand.
CELL = 7.85
LINE = 17
_FONT = 'font-family="Menlo, Consolas, DejaVu Sans Mono, Liberation Mono, monospace" font-size="13"'

INK = "#1f2328"
PAPER = "#ffffff"


def text_width(lines: Iterable[str]) -> float:
    return CELL * max(map(width, lines), default=0)


def text(
    lines: Sequence[str], x: float, top: float, *, centred: bool = False, colour: str = INK, bold: bool = False
) -> str:
    style = f' fill="{colour}"' + ' text-anchor="middle"' * centred + ' font-weight="bold"' * bold
    return "\n".join(
        f'<text x="{x:.1f}" y="{top + LINE * number + 13:.1f}"{style}>{escape(line, quote=False)}</text>'
        for number, line in enumerate(lines)
    )


def box(left: float, top: float, across: float, down: float, fill: str, stroke: str = "none") -> str:
    size = f'x="{left:.1f}" y="{top:.1f}" width="{across:.1f}" height="{down:.1f}"'
    return f'<rect {size} rx="4" fill="{fill}" stroke="{stroke}"/>'


def line(x1: float, y1: float, x2: float, y2: float, stroke: str, *, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="5 4"' * dashed
    return f'<line x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}" stroke="{stroke}"{dashes}/>'


def arrow(start: float, end: float, y: float) -> str:
    base = end - 10 if end > start else end + 10
    head = f"{end:.1f},{y:.1f} {base:.1f},{y - 4.5:.1f} {base:.1f},{y + 4.5:.1f}"
    return f'{line(start, y, base, y, INK)}\n<polygon points="{head}" fill="{INK}"/>'


def dot(x: float, y: float, fill: str, stroke: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{fill}" stroke="{stroke}" stroke-width="1.5"/>'


def document(title: str, left: float, right: float, bottom: float, elements: Iterable[str]) -> str:
    across, down = round(right - left), round(bottom)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" '
        f'viewBox="{left:.0f} 0 {across} {down}" role="img" xml:space="preserve" {_FONT}>'
    )
    parts = (head, f"<title>{escape(title)}</title>", box(round(left), 0, across, down, PAPER), *elements, "</svg>")
    return "".join(f"{part}\n" for part in parts if part)
