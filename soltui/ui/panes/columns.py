"""Choose which of a table's columns are in view, and where, as it scrolls sideways."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from soltui.report.columns import fit_columns, gutter_for, narrowest, total_width, with_short_titles
from soltui.report.tables import GUTTER, Column

PADDING = 1  # on the left for the cursor's mark, and on the right for the mark of more columns
_NAME_SHARE = 0.37  # of the width: names shrink no further than this
_MOST_EXTRA_GUTTER = 2
_LEAST_OF_A_TEXT = 12  # characters that a text at the edge of the screen needs to be shown
_BREATHING_ROOM = 12  # characters that text keeps, before low-priority columns get any


class Slot(NamedTuple):
    """Where one column is drawn."""

    column: int  # its index among the table's columns
    title: str
    x: int
    width: int


def slots_in_view(columns: list[Column], pinned: int, first: int, width: int) -> list[Slot]:
    """Lay out the pinned columns, and then those from `first` on that have room."""
    room = width - 2 * PADDING
    fitted, gutter = _sized(tuple(columns), room)
    slots, x = list[Slot](), PADDING
    for index in (*range(pinned), *range(max(first, pinned), len(columns))):
        column, left = fitted[index], width - PADDING - x
        is_text = column.least is not None  # a number is never cut
        follows_another = len(slots) > pinned  # the first that scrolls is shown in any case
        if is_text and follows_another and left >= _LEAST_OF_A_TEXT:
            is_last = index == len(columns) - 1  # then it may as well have all that is left
            wanted = max(columns[index].width, column.width) if is_last else column.width
            column = column._replace(width=min(wanted, left))
        if column.width > left and follows_another:
            break
        slots.append(Slot(index, column.title, x, column.width))
        x += column.width + gutter
    return slots


@lru_cache(maxsize=8)  # every frame asks, several times
def _sized(columns: tuple[Column, ...], room: int) -> tuple[list[Column], int]:
    """All columns at their widths, which scrolling must not change, and the gutter after each."""
    short = [
        column._replace(least=int(room * _NAME_SHARE)) if column.field == "name" else column
        for column in with_short_titles(columns)
    ]
    gutter = gutter_for(short, room - GUTTER)
    free_width = room - gutter - total_width(short, gutter)
    if free_width < 0:
        return _squeezed(short, room - gutter, gutter), gutter
    # Free width goes first to full titles, and then to wider gutters.
    for family in _title_families(columns) if gutter == GUTTER else []:
        growth = sum(max(len(columns[at].title) - short[at].width, 0) for at in family)
        if growth <= free_width:
            free_width -= growth
            for at in family:
                title = columns[at].title
                short[at] = short[at]._replace(title=title, width=max(short[at].width, len(title)))
    return short, gutter + min(free_width // len(columns), _MOST_EXTRA_GUTTER)


def _squeezed(columns: list[Column], room: int, gutter: int) -> list[Column]:
    """Narrow the columns of text; if room is short, as if the low-priority ones were absent."""
    if total_width(list(map(narrowest, columns)), gutter) + _BREATHING_ROOM <= room:
        return fit_columns(columns, room, gutter)
    needed = [column for column in columns if not column.low_priority]
    fitted = {column.field: column for column in fit_columns(needed, room, gutter)}
    return [fitted.get(column.field) or narrowest(column) for column in columns]


def _title_families(columns: Sequence[Column]) -> list[list[int]]:
    """Group the titles that end alike, so that "Lower Limit" never stands beside "Upper"."""
    by_ending: dict[str, list[int]] = {}
    for index, column in enumerate(columns):
        _, blank, last_word = column.title.rpartition(" ")
        by_ending.setdefault(blank + last_word, []).append(index)
    return list(by_ending.values())
