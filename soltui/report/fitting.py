"""Print a table within a terminal's width, and name the columns that had no room."""

from collections.abc import Callable, Collection, Iterator
from functools import partial

import numpy as np

from soltui.model.codes import Ints
from soltui.report.columns import fit_columns, gutter_for, narrowest, total_width, with_short_titles
from soltui.report.tables import GUTTER, Column, ColumnCells, Table, text_lines
from soltui.report.wrapping import cut_at_word, flowed

_SAMPLE = 10_000  # names that a shortened one is told apart from


def fitted_lines(
    table: Table, which: Ints, width: int | None, wanted: Collection[str] = ()
) -> Iterator[str]:
    """The table as text, whole if there is no width. The `wanted` fields are the last to go."""
    if width is None or total_width(table.columns, GUTTER) <= width:
        yield from text_lines(table, which)
        return
    short = with_short_titles(table.columns)
    kept = _columns_with_room(short, width, wanted)
    gutter = gutter_for([short[at] for at in kept], width)
    columns = fit_columns([short[at] for at in kept], width, gutter)
    shorten = {
        at: _shortening(table, at, column, which) for at, column in zip(kept, columns, strict=True)
    }

    def source(some: Ints) -> list[ColumnCells]:
        cells = table.cells(some)
        return [list(map(shorten[at], cells[at])) for at in kept]

    yield from text_lines(Table(columns, source), which, gutter)
    if hidden := [column.title for at, column in enumerate(table.columns) if at not in kept]:
        yield flowed([f"(no room for {', '.join(hidden)}; pipe the output to see all)"], width)


def _columns_with_room(columns: list[Column], width: int, wanted: Collection[str]) -> list[int]:
    """The indices of the columns that stay, when the others have gone from the right."""
    kept = dict(enumerate(map(narrowest, columns)))
    for at in sorted(kept, key=lambda at: (columns[at].field in wanted, -at)):
        if total_width(kept.values(), 1) > width and len(kept) > 1:
            del kept[at]
    return list(kept)


def _shortening(table: Table, at: int, column: Column, which: Ints) -> Callable[[str], str]:
    """The function that fits the cells of the table's column `at` to their new width."""
    if column.least is None:
        return str
    if column.field == "cause":
        return partial(cut_at_word, width=column.width)
    from soltui.report.short_names import shortener  # brings Rich

    names = table.cells(which[:: len(which) // _SAMPLE + 1])[at]
    return shortener(np.array([name.encode() for name in names], object), column.width)
