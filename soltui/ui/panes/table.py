"""The lines of a table that are in view, with its heading and its scrollbar."""

import re
from itertools import groupby
from operator import attrgetter

from soltui.report.tables import pad
from soltui.report.wrapping import cut_at_word
from soltui.ui.panes.columns import PADDING, Slot, slots_in_view
from soltui.ui.panes.lines import Click, Fragment, StyledLine, padded
from soltui.ui.state import Cursor
from soltui.ui.tables.arranged import DOUBTFUL, WRONG, ArrangedTable

# What looks like nothing recedes: zeros, however they are spelled, and the words for no value.
# This goes by the look, as 0.00000 can be a value of 1e-9 in one notation and 1E-09 in another.
_RECEDING = re.compile(r"\s*(?:[-+]?0*\.?0*(?:E[-+]\d+)?|None|unknown|·|…)\s*", re.IGNORECASE)
_KEPT_LINES = 1000
# The scrollbar is a rail that ticks cross, so that a tick is not taken for a mark on its line.
_TICKS = {0: ("│", "rule"), DOUBTFUL: ("┼", "doubt"), WRONG: ("┿", "bad")}


def table_lines(
    table: ArrangedTable, cursor: Cursor, width: int, height: int, in_dialog: bool = False
) -> tuple[list[StyledLine], Cursor]:
    """Draw the table, scrolled just enough to show the cursor, and return that cursor too."""
    room, current = max(height - 1, 1), table.line_under(cursor)
    top = cursor.top
    has_jumped = current < top - 1 or current > top + room
    if has_jumped:  # show what is on both sides
        top = current - room // 2
    top = min(max(top, current - room + 1), current)
    top = max(min(top, len(table) - room), 0)
    column = table.column_under(cursor)
    first, slots = _columns_in_view(table, column, cursor.first_column, width - 1)
    lines = [padded(_heading(table, slots, column, first, width - 1), width, "heading")]
    if len(table.drawn) > _KEPT_LINES:
        table.drawn.clear()
    for line, edge in zip(range(top, len(table)), _scrollbar(table, top, room), strict=False):
        key = line, line == current, first, width
        if key not in table.drawn:
            owner = "screen" if in_dialog else "app"
            click = Click(f"{owner}.point_at({line})", double=f"{owner}.open")
            table.drawn[key] = _line(table, slots, line, line == current, width - 1, click)
        lines.append([*table.drawn[key], edge])
    return lines, cursor._replace(line=current, top=top, first_column=first)


def _columns_in_view(
    table: ArrangedTable, current: int, first: int, width: int
) -> tuple[int, list[Slot]]:
    """Scroll sideways just enough to show the current column. Also gives the new `first`."""
    columns = table.table.columns

    def last_from(first: int) -> int:
        return slots_in_view(columns, table.pinned, first, width)[-1].column

    first = max(min(first, current), table.pinned)
    while last_from(first) < current:
        first += 1
    while first > table.pinned and last_from(first - 1) == len(columns) - 1:
        first -= 1
    return first, slots_in_view(columns, table.pinned, first, width)


def _heading(
    table: ArrangedTable, slots: list[Slot], current: int, first: int, width: int
) -> StyledLine:
    more_left = Fragment("‹", "accent", Click(f"choose_column({first - 1})"))
    line, x = [more_left if first > table.pinned else Fragment(" ")], PADDING
    for slot in slots:
        column, sort = table.table.columns[slot.column], table.sort
        start = slot.x if column.left else slot.x + slot.width - len(slot.title)
        arrow = ""
        if sort and sort.field == column.field:
            arrow = ("△▽" if sort.magnitude else "▲▼")[sort.descending]
        click = Click(f"sort_by({slot.column})")
        title = Fragment(slot.title, "current" if slot.column == current else "", click)
        line += [Fragment(" " * (start - x), "", click), title, Fragment(arrow, "accent", click)]
        x = start + len(slot.title) + len(arrow)
    if (after := slots[-1].column + 1) < len(table.table.columns):
        line.append(Fragment("›".rjust(width - x), "accent", Click(f"choose_column({after})")))
    return line


def _line(
    table: ArrangedTable, slots: list[Slot], line: int, current: bool, width: int, click: Click
) -> StyledLine:
    fragments = [Fragment("▌", "accent") if current else Fragment(" "), *_cells(table, slots, line)]
    runs = groupby(padded(fragments, width, "cursor" if current else ""), attrgetter("role"))
    return [Fragment("".join(fragment.text for fragment in run), role, click) for role, run in runs]


def _cells(table: ArrangedTable, slots: list[Slot], line: int) -> StyledLine:
    cells = table.cells(line)
    roles, fragments, x = table.roles(int(table.indices[line])), StyledLine(), PADDING
    for slot in slots:
        column = table.table.columns[slot.column]
        text, role = cells[column.field], roles.get(column.field, "")
        if column.field in ("name", "file"):
            text = table.shortened(text, slot.width)
        elif column.field in ("cause", "change") and column.least:
            text = cut_at_word(text, slot.width)
        elif text and column.field != "iteration" and _RECEDING.fullmatch(text):
            role = "muted"
        spaced = " " * (slot.x - x) + pad(text, slot.width, column.left)
        if role.startswith("key-"):  # the style goes on the letters alone
            before, _, after = spaced.partition(text)
            fragments += [Fragment(before), Fragment(text, role), Fragment(after)]
        else:
            fragments.append(Fragment(spaced, role))
        x = slot.x + slot.width
    return fragments


def _scrollbar(table: ArrangedTable, top: int, room: int) -> list[Fragment]:
    """The scrollbar, with a tick where the table has something wrong. A click goes there."""
    if len(table) <= room:
        return [Fragment(" ")] * room
    thumb = range(top * room // len(table), (top + room - 1) * room // len(table) + 1)
    fragments = []
    for y, level in enumerate(table.ticks(room).tolist()):
        mark, role = _TICKS[level]
        click = Click(f"jump({y}, {room})", drags=True)
        fragments.append(Fragment(mark, f"thumb {role}" if y in thumb else role, click))
    return fragments
