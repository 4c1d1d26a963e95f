"""One description of an object, shown as text by `repr` and as HTML in a notebook."""

import html
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

MOST_ROWS = 20


@dataclass(frozen=True)
class Line:
    text: str
    is_strong: bool = False


@dataclass(frozen=True)
class Grid:
    """Rows that start with a name."""

    headings: Sequence[str]
    rows: Sequence[Sequence[object]]

    @staticmethod
    def of_figures(figures: Iterable[tuple[str, object]]) -> "Grid":
        """Leaves out those that do not exist."""
        return Grid((), [each for each in figures if not is_missing(each[1])])


Block = Line | Grid


def is_missing(value: object) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def cell(value: object) -> str:
    if is_missing(value):
        return "-"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def cells(grid: Grid) -> list[list[str]]:
    rows = [list(map(cell, row)) for row in grid.rows[:MOST_ROWS]]
    if hidden := len(grid.rows) - len(rows):
        rows.append([f"and {hidden} more", *[""] * (len(rows[0]) - 1)])
    return rows


def grid_text(grid: Grid) -> str:
    rows = [list(grid.headings)] * bool(grid.headings) + cells(grid)
    first, *widths = (max(map(len, column)) for column in zip(*rows))
    lines = (
        "  ".join(["", name.ljust(first), *map(str.rjust, rest, widths)]).rstrip()
        for name, *rest in rows
    )
    return "\n".join(lines) + "\n"


def grid_html(grid: Grid) -> str:
    def row(tag: str, texts: Iterable[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(text)}</{tag}>' for text in texts)}</tr>"

    head = f"<thead>{row('th', grid.headings)}</thead>" if grid.headings else ""
    return f"<table>{head}<tbody>{''.join(row('td', each) for each in cells(grid))}</tbody></table>"


def line_html(line: Line) -> str:
    text = html.escape(line.text)
    return f"<p><strong>{text}</strong></p>" if line.is_strong else f"<p>{text}</p>"


def warning_lines(warnings: Iterable[str]) -> Iterator[Line]:
    return (Line(f"Warning: {warning}") for warning in warnings)


class Displayed:
    def _blocks(self) -> Iterator[Block]:
        raise NotImplementedError

    def _shown(self) -> Iterator[Block]:
        return (each for each in self._blocks() if isinstance(each, Line) or each.rows)

    def __repr__(self) -> str:
        return "\n".join(
            each.text if isinstance(each, Line) else grid_text(each)
            for each in self._shown()
        ).rstrip()

    def _repr_html_(self) -> str:
        parts = (
            line_html(each) if isinstance(each, Line) else grid_html(each)
            for each in self._shown()
        )
        # The classes keep notebooks from reading dollar signs as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
