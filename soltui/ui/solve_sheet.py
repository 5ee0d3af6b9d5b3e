"""The SOLVES tab's table."""

import time

import numpy as np

from soltui.analysis.sort import Sort, order_of
from soltui.analysis.terms import Test
from soltui.analysis.view import arrange
from soltui.readers.solve_list import SolveList
from soltui.report.headline import VERDICT_ROLES
from soltui.report.solve_columns import Solves
from soltui.report.solves import solve_table
from soltui.ui.sheet import Line, Sheet

_BATCH_SECONDS = 0.2
_SCREENFUL = 80  # lines


def _roles(line: Line) -> Line:
    roles: dict[str, str] = dict(VERDICT_ROLES.items())
    return {"verdict": roles.get(line["verdict"], "bad"), "violation": "bad", "solve": "muted"}


def solve_sheet(
    solve_list: SolveList, solves: Solves, test: Test | None, sort: Sort | None
) -> Sheet:
    table, size = solve_table(solves, solve_list.files), len(solve_list.items)
    order = order_of(solves[sort.field], sort) if sort else None
    which = arrange(size, test(solves, solves) if test else None, order)
    column = [column.field for column in table.columns].index("verdict")
    return Sheet(table, which, 1, _roles, sort, np.arange(size), column=column)


def missing(solves: Solves, sheet: Sheet) -> tuple[list[int], bool]:
    """The solves in view that lack their cause, and whether any solve lacks its figures."""
    shown = sheet.which[sheet.top : sheet.top + _SCREENFUL].tolist()
    return [p for p in shown if p not in solves.first_causes], len(solves.figures) < len(
        solves.listed
    )


def work_out_some(solves: Solves, shown: list[int]) -> None:
    """For a moment, in a thread: the lines in view first, then the figures that the trend needs."""
    deadline = time.monotonic() + _BATCH_SECONDS
    for place in shown:
        solves.figures_at(place), solves.cause_at(place)
        if time.monotonic() > deadline:
            return
    for place in () if shown else range(len(solves.listed)):
        if place not in solves.figures:
            solves.figures_at(place)
            if time.monotonic() > deadline:
                return
