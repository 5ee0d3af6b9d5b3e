"""A table as the user has arranged it: which lines, in what order, and where the cursor is."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from soltui.analysis.sort import Sort, sort_order
from soltui.analysis.terms import Extras, Test
from soltui.analysis.view import arrange
from soltui.listing.cells import UNKEYED
from soltui.model.codes import Ints
from soltui.model.section import Section
from soltui.report.tables import Table

Line = dict[str, str]  # cells by field


def no_roles(line: Line) -> Line:
    return {}


@dataclass(eq=False)
class Sheet:
    table: Table
    which: Ints
    pinned: int = 1  # columns that stay put while the rest scroll sideways
    roles: Callable[[Line], Line] = no_roles
    sort: Sort | None = None
    cursor: int = 0
    top: int = 0
    column: int = -1  # the current one; −1 hides the mark
    first: int = 0  # the first of the scrolling columns in view

    @property
    def current(self) -> int | None:
        """The place in the table of the line under the cursor."""
        return int(self.which[self.cursor]) if len(self.which) else None

    def seek(self, place: int) -> bool:
        found = np.flatnonzero(self.which == place)
        if len(found):
            self.cursor = int(found[0])
        return len(found) > 0

    def line(self, place: int) -> Line:
        cells = zip(self.table.columns, self.table.cells(np.array([place])), strict=True)
        return {column.field: texts[0] for column, texts in cells}


@dataclass(eq=False, kw_only=True)
class EntrySheet(Sheet):
    section: Section
    extras: Extras = field(default_factory=dict)
    _order: tuple[Sort, Ints] | None = None

    def arranged(self, test: Test | None, sort: Sort | None) -> Ints:
        """Safe to call from a thread: it changes nothing that is drawn."""
        order = self._order
        if sort and (order is None or order[0] != sort):
            order = self._order = sort, sort_order(self.section, sort, self.extras)
        mask = test(self.section, self.extras) if test else None
        return arrange(len(self.section), mask, order[1] if sort and order else None)

    @property
    def number(self) -> int | None:
        return None if self.current is None else int(self.section.number[self.current])

    def seek_number(self, number: int | None) -> bool:
        found = np.flatnonzero(self.section.number == (number or 0))
        return len(found) > 0 and self.seek(int(found[0]))


def entry_roles(line: Line) -> Line:
    key = line["key"].rpartition("→")[2].strip("·")
    mark = UNKEYED if UNKEYED in key else key
    roles = {"number": "muted", "index": "muted", "key": f"key-{mark}" if mark else ""}
    if mark in ("I", UNKEYED):
        roles |= {"violation": "bad", "name": "strong"}
    return roles
