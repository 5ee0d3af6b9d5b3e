"""Fit text and tables to a terminal's width. A number is shown whole or not at all."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial

import numpy as np

from soltui.model.codes import Ints
from soltui.report.tables import GUTTER, Cells, Column, Table, text_lines, text_width

_SAMPLE = 10_000  # names that a shortened one is told apart from


def cut_at_word(text: str, width: int) -> str:
    """The clauses that have room, or else the words, and a mark if there were more."""
    if text_width(text) <= width:
        return text
    kept = ""
    for word in text.split(" "):
        if text_width(f"{kept}{word}…") > width:
            break
        kept += f"{word} "
    return (kept.rpartition("; ")[0] or kept.rstrip()) + "…"


def flowed(parts: Sequence[str], width: int | None, gap: str = "   ") -> str:
    """Parts side by side, on as many lines as they need. One that is too long breaks at blanks."""
    if width is None:
        return gap.join(parts) + "\n" if parts else ""
    lines = _packed(parts, gap, width)
    return "".join(f"{cut}\n" for line in lines for cut in _packed(line.split(" "), " ", width))


def _packed(parts: Sequence[str], gap: str, width: int) -> list[str]:
    lines = list(parts[:1])
    for part in parts[1:]:
        if text_width(lines[-1] + gap + part) <= width:
            lines[-1] += gap + part
        else:
            lines.append(part)
    return lines


def fitted_lines(
    table: Table, which: Ints, width: int | None, wanted: Collection[str] = ()
) -> Iterator[str]:
    """The table as text, whole if there is no width. The `wanted` fields are the last to go."""
    if width is None or _span(table.columns, GUTTER) <= width:
        yield from text_lines(table, which)
        return
    shown = _fit(table.columns, width, wanted)
    shorten = {place: _shortening(table, place, column, which) for place, column in shown.items()}

    def source(some: Ints) -> list[Cells]:
        cells = table.cells(some)
        return [list(map(shorten[place], cells[place])) for place in shown]

    columns = list(shown.values())
    gutter = GUTTER if _span(columns, GUTTER) <= width else 1
    yield from text_lines(Table(columns, source), which, gutter)
    if hidden := [c.title for place, c in enumerate(table.columns) if place not in shown]:
        yield flowed([f"(no room for {', '.join(hidden)}; pipe the output to see all)"], width)


def _span(columns: Collection[Column], gutter: int) -> int:
    return sum(max(c.width, len(c.title)) + gutter for c in columns) - gutter


def _fit(columns: list[Column], width: int, wanted: Collection[str]) -> dict[int, Column]:
    """By place. Titles shorten first, then text, and then columns go from the right."""
    shown = {
        place: column._replace(
            title=column.short_title, width=min(column.width, column.least or column.width)
        )
        for place, column in enumerate(columns)
    }
    for place in sorted(shown, key=lambda place: (columns[place].field in wanted, -place)):
        if _span(shown.values(), 1) > width and len(shown) > 1:
            del shown[place]
    for place, column in shown.items():  # text gets back what room is left
        spare = max(width - _span(shown.values(), 1), 0)
        shown[place] = column._replace(width=min(columns[place].width, column.width + spare))
    return shown


def _shortening(table: Table, place: int, column: Column, which: Ints) -> Callable[[str], str]:
    if column.least is None:
        return str
    if column.field == "cause":
        return partial(cut_at_word, width=column.width)
    from soltui.report.short_names import shortener  # brings Rich

    names = table.cells(which[:: len(which) // _SAMPLE + 1])[place]
    return shortener(np.array([name.encode() for name in names], object), column.width)
