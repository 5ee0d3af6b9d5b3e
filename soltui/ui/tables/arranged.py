"""A table as the user has arranged it: which lines are shown, and in what order."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from soltui.analysis.sort import Sort
from soltui.model.codes import Codes, Ints, Mask, Names
from soltui.report.tables import Table
from soltui.report.wrapping import text_width
from soltui.ui.state import Cursor

LineCells = dict[str, str]  # the texts of one line, by field
LineRoles = dict[str, str]  # how they look, by field

DOUBTFUL, WRONG = 1, 2  # how serious a line is, for its tick on the scrollbar
_BLOCK = 64  # lines formatted at a time
_KEPT_BLOCKS = 32


def first_match(matches: Mask) -> int | None:
    """The index of the first True, if there is one."""
    return int(matches.argmax()) if matches.any() else None


def _no_roles(index: int) -> LineRoles:
    return {}


@dataclass(eq=False)
class ArrangedTable:
    """A table, filtered and sorted, with the lines that were formatted for the screen so far.

    An *index* counts the lines of the whole table, and a *line* only those that are shown.
    """

    table: Table
    indices: Ints  # by line
    numbers: Ints  # by index: what the line is known by, however the table is arranged
    pinned: int = 1  # columns that stay put while the rest scroll sideways
    roles: Callable[[int], LineRoles] = _no_roles
    sort: Sort | None = None
    start_line: int = 0  # where the cursor is until it is moved
    start_column: int = -1  # the same; −1 marks no column
    seriousness: Codes | None = None  # by index
    names: Callable[[], Names] = lambda: np.array([b""])  # to tell apart when shortening
    drawn: dict[object, list[Any]] = field(default_factory=dict)  # lines, kept by panes/table.py
    _shorteners: dict[int, Callable[[str], str]] = field(default_factory=dict)
    _blocks: dict[int, list[LineCells]] = field(default_factory=dict)
    _ticks: dict[int, Codes] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.indices)

    def line_with_number(self, number: int) -> int | None:
        """Where the line with this number is shown, if it is."""
        index = first_match(self.numbers == number)
        return None if index is None else first_match(self.indices == index)

    def number_at(self, line: int) -> int:
        return int(self.numbers[self.indices[line]])

    def line_under(self, cursor: Cursor) -> int:
        if cursor.number is None:
            return self.start_line
        if cursor.line < len(self) and self.number_at(cursor.line) == cursor.number:
            return cursor.line
        line = self.line_with_number(cursor.number)
        return self.start_line if line is None else line

    def column_under(self, cursor: Cursor) -> int:
        column = self.start_column if cursor.column is None else cursor.column
        return min(column, len(self.table.columns) - 1)

    def cells(self, line: int) -> LineCells:
        block, at = divmod(line, _BLOCK)
        if block not in self._blocks:
            if len(self._blocks) >= _KEPT_BLOCKS:
                self._blocks.clear()
            fields = [column.field for column in self.table.columns]
            texts = self.table.cells(self.indices[block * _BLOCK :][:_BLOCK])
            self._blocks[block] = [
                dict(zip(fields, cells, strict=True)) for cells in zip(*texts, strict=True)
            ]
        return self._blocks[block][at]

    def shortened(self, name: str, width: int) -> str:
        if text_width(name) <= width:
            return name
        if width not in self._shorteners:
            from soltui.report.short_names import shortener

            self._shorteners[width] = shortener(self.names(), width)
        return self._shorteners[width](name)

    def forget(self) -> None:
        """Drop the formatted lines, as their cells have changed."""
        self._blocks.clear()
        self._ticks.clear()
        self.drawn.clear()

    def ticks(self, count: int) -> Codes:
        """The most serious line in each of `count` stretches. There are more lines than that."""
        if self.seriousness is None:
            return np.zeros(count, np.uint8)
        if count not in self._ticks:
            starts = np.arange(count) * len(self) // count
            self._ticks[count] = np.maximum.reduceat(self.seriousness[self.indices], starts)
        return self._ticks[count]

    def line_of_tick(self, tick: int, count: int) -> int:
        """The line that a tick stands for; in a stretch with no tick, its first."""
        start, stop = (k * len(self) // count for k in (tick, tick + 1))
        if self.seriousness is None or start == stop:
            return start
        return start + int(self.seriousness[self.indices[start:stop]].argmax())
