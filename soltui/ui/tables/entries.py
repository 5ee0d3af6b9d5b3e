"""The tables of ROWS and COLUMNS."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from soltui.analysis.sort import Sort, sort_order
from soltui.analysis.terms import Extras, Test
from soltui.analysis.view import arrange
from soltui.listing.cells import UNKEYED
from soltui.model.codes import KEY_TEXT, Codes, Ints, Key, among
from soltui.model.section import Section
from soltui.model.solution import Entry, Solution
from soltui.report.ranges import range_columns
from soltui.report.tables import Table, entry_table
from soltui.ui.tables.arranged import DOUBTFUL, WRONG, ArrangedTable, LineRoles


def entry_roles(section: Section, index: int) -> LineRoles:
    """How an entry's cells look: by its key, or by `!` if it is violated without an I."""
    mark = KEY_TEXT[section.key_code[index]]
    if section.violated[index] and mark != "I":
        mark = UNKEYED
    roles = {"number": "muted", "index": "muted", "key": f"key-{mark}" if mark else ""}
    if mark in ("I", UNKEYED):
        roles |= {"violation": "bad", "name": "strong"}
    if not np.isfinite(section.activity[index]):
        roles["activity"] = "bad"
    return roles


@dataclass(eq=False)
class Entries:
    """A table that can be arranged again and again. It remembers its latest sort."""

    section: Section
    table: Table
    pinned: int
    extras: Extras  # further columns that a filter or a sort may name
    seriousness: Codes
    roles: Callable[[int], LineRoles]
    worst: int | None = None  # the Number of the solve's worst entry
    _order: tuple[Sort, Ints] | None = None

    @staticmethod
    def of(solution: Solution, section: Section, worst: Entry | None) -> "Entries":
        ranges = range_columns(solution, section)
        table = entry_table(section, solution.style.notation, ranges)
        level = np.zeros(len(section), np.uint8)
        level[among(section.key_code, Key.N)] = DOUBTFUL
        level[section.infeasible | np.isnan(section.activity)] = WRONG
        level[~solution.evaluated(section)] = 0
        return Entries(
            section,
            table,
            pinned=4,  # Number, name, key and state
            extras=ranges,
            seriousness=level,
            roles=partial(entry_roles, section),
            worst=worst.number if worst else None,
        )

    def arranged(self, test: Test | None, sort: Sort | None) -> ArrangedTable:
        order = self._order
        if sort and (order is None or order[0] != sort):
            order = self._order = sort, sort_order(self.section, sort, self.extras)
        mask = test(self.section, self.extras) if test else None
        indices = arrange(len(self.section), mask, order[1] if sort and order else None)
        arranged = ArrangedTable(
            self.table,
            indices,
            numbers=self.section.number,
            pinned=self.pinned,
            roles=self.roles,
            sort=sort,
            start_column=self.pinned,
            seriousness=self.seriousness,
            names=lambda: self.section.label,
        )
        if self.worst and not sort:
            arranged.start_line = arranged.line_with_number(self.worst) or 0
        return arranged
