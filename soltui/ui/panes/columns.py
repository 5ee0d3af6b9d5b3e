"""Fit a table's columns to a width. A number is shown whole or not at all."""

from typing import NamedTuple

from soltui.report.tables import Column

MARGIN = 1  # for the cursor's mark, and on the right for the sign of more columns
_NAME_SHARE = 0.37  # of the width: names shrink no further than this


class Slot(NamedTuple):
    place: int  # among the table's columns
    title: str
    x: int
    width: int


def fit(columns: list[Column], pinned: int, first: int, width: int) -> list[Slot]:
    """The pinned columns and those from `first` on that have room."""
    titles = [column.short_title for column in columns]
    widths = [max(column.width, len(column.short_title)) for column in columns]
    room = width - 2 * MARGIN
    gap = 2 if sum(widths) + 2 * len(widths) <= room else 1
    excess = sum(widths) + gap * len(widths) - room
    # Spare room goes first to full titles, and then to wider gaps.
    for places in _kindred_titles(columns):
        growth = sum(max(len(columns[place].title) - widths[place], 0) for place in places)
        if gap == 2 and growth <= -excess:
            excess += growth
            for place in places:
                titles[place] = columns[place].title
                widths[place] = max(widths[place], len(titles[place]))
    gap += min(max(-excess, 0) // len(widths), 2)
    for place, column in enumerate(columns):
        if column.least is not None and excess > 0:
            least = int(room * _NAME_SHARE) if column.field == "name" else column.least
            narrower = min(widths[place], max(widths[place] - excess, least, len(titles[place])))
            widths[place], excess = narrower, excess - (widths[place] - narrower)
    slots, x = list[Slot](), MARGIN
    for place in (*range(pinned), *range(max(first, pinned), len(columns))):
        left = width - MARGIN - x
        # A cause is worth seeing in part, and worth more than the figures after it.
        if columns[place].field == "cause" and excess > 0 and left >= 12:
            widths[place] = min(columns[place].width, left)
        if widths[place] > left and len(slots) > pinned:
            break
        slots.append(Slot(place, titles[place], x, widths[place]))
        x += widths[place] + gap
    return slots


def _kindred_titles(columns: list[Column]) -> list[list[int]]:
    """The places of titles that end in the same word: "Lower Limit" never stands by "Upper"."""
    by_ending: dict[str, list[int]] = {}
    for place, column in enumerate(columns):
        _, blank, last_word = column.title.rpartition(" ")
        by_ending.setdefault(blank + last_word, []).append(place)
    return list(by_ending.values())
