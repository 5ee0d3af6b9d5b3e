"""The lines of a table that are in view, with its heading and its scrollbar."""

import re
from itertools import groupby
from operator import attrgetter

from soltui.report.tables import pad
from soltui.report.wrapping import cut_at_word
from soltui.ui.panes.columns import MARGIN, Slot, fit
from soltui.ui.panes.lines import Line, Piece, padded
from soltui.ui.state import Cursor
from soltui.ui.tables.arranged import DOUBTFUL, WRONG, ArrangedTable

# Zeros, however they are spelled, and what stands for no value.
_RECEDING = re.compile(r"\s*(?:[-+]?0*\.?0*(?:E[-+]\d+)?|None|unknown|·|…)\s*", re.IGNORECASE)
_KEPT_LINES = 1000
_NOT_FINITE = re.compile(r"\s*[-+]?(?:NaN|Inf|Infinity)\s*")
# The scrollbar is a rail that ticks cross, so that a tick is not taken for a mark on its line.
_TICKS = {0: ("│", "rule"), DOUBTFUL: ("┼", "doubt"), WRONG: ("┿", "bad")}


def table_lines(
    table: ArrangedTable, cursor: Cursor, width: int, height: int, in_dialog: bool = False
) -> tuple[list[Line], Cursor]:
    """Also the cursor, scrolled just enough to be in view."""
    room, current = max(height - 1, 1), table.line_under(cursor)
    top = cursor.top
    if not top - 1 <= current <= top + room:  # after a jump, show what is on both sides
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
            click = f"{'screen.' if in_dialog else ''}point_at({line})"
            table.drawn[key] = _line(table, slots, line, line == current, width - 1, click)
        lines.append([*table.drawn[key], edge])
    return lines, cursor._replace(line=current, top=top, first_column=first)


def _columns_in_view(
    table: ArrangedTable, current: int, first: int, width: int
) -> tuple[int, list[Slot]]:
    columns = table.table.columns

    def last_from(first: int) -> int:
        return fit(columns, table.pinned, first, width)[-1].place

    first = max(min(first, current), table.pinned)
    while last_from(first) < current:
        first += 1
    while first > table.pinned and last_from(first - 1) == len(columns) - 1:
        first -= 1
    return first, fit(columns, table.pinned, first, width)


def _heading(table: ArrangedTable, slots: list[Slot], current: int, first: int, width: int) -> Line:
    more_left = Piece("‹", "accent", f"choose_column({first - 1})")
    line, x = [more_left if first > table.pinned else Piece(" ")], MARGIN
    for slot in slots:
        column, sort = table.table.columns[slot.place], table.sort
        start = slot.x if column.left else slot.x + slot.width - len(slot.title)
        arrow = ""
        if sort and sort.field == column.field:
            arrow = ("△▽" if sort.magnitude else "▲▼")[sort.descending]
        click = f"sort_by({slot.place})"
        title = Piece(slot.title, "current" if slot.place == current else "", click)
        line += [Piece(" " * (start - x), "", click), title, Piece(arrow, "accent", click)]
        x = start + len(slot.title) + len(arrow)
    if (after := slots[-1].place + 1) < len(table.table.columns):
        line.append(Piece("›".rjust(width - x), "accent", f"choose_column({after})"))
    return line


def _line(
    table: ArrangedTable, slots: list[Slot], line: int, current: bool, width: int, click: str
) -> Line:
    pieces = [Piece("▌", "accent") if current else Piece(" "), *_cells(table, slots, line)]
    runs = groupby(padded(pieces, width, "cursor" if current else ""), attrgetter("role"))
    return [Piece("".join(piece.text for piece in run), role, click) for role, run in runs]


def _cells(table: ArrangedTable, slots: list[Slot], line: int) -> Line:
    cells = table.cells(line)
    roles, pieces, x = table.roles(cells, int(table.places[line])), Line(), MARGIN
    for slot in slots:
        column = table.table.columns[slot.place]
        text, role = cells[column.field], roles.get(column.field, "")
        if column.field in ("name", "file"):
            text = table.shortened(text, slot.width)
        elif column.field == "cause":
            text = cut_at_word(text, slot.width)
        elif text and column.field != "iteration" and _RECEDING.fullmatch(text):
            role = "muted"
        elif column.field in ("activity", "merit") and _NOT_FINITE.fullmatch(text):
            role = "bad"
        spaced = " " * (slot.x - x) + pad(text, slot.width, column.left)
        if role.startswith("key-"):  # the style goes on the letters alone
            before, _, after = spaced.partition(text)
            pieces += [Piece(before), Piece(text, role), Piece(after)]
        else:
            pieces.append(Piece(spaced, role))
        x = slot.x + slot.width
    return pieces


def _scrollbar(table: ArrangedTable, top: int, room: int) -> list[Piece]:
    """With a tick where a stretch of the table has something wrong. A click goes there."""
    if len(table) <= room:
        return [Piece(" ")] * room
    thumb = range(top * room // len(table), (top + room - 1) * room // len(table) + 1)
    pieces = []
    for y, level in enumerate(table.ticks(room).tolist()):
        mark, role = _TICKS[level]
        pieces.append(Piece(mark, f"thumb {role}" if y in thumb else role, f"jump({y}, {room})"))
    return pieces
