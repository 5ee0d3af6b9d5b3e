"""The table of SOLVES, which fills in while it is shown."""

import time

import numpy as np

from soltui.analysis.sort import Sort
from soltui.analysis.terms import Test
from soltui.analysis.view import View
from soltui.model.codes import Ints
from soltui.readers.solve_list import SolveList
from soltui.report.headline import VERDICT_ROLES
from soltui.report.solve_columns import Solves
from soltui.report.solves import short_names, solve_table
from soltui.ui.tables.arranged import WRONG, ArrangedTable, LineCells

_BATCH_SECONDS = 0.2
_CAUSE_WIDTH = 70
_ROLES: dict[str, str] = dict(VERDICT_ROLES.items())


def solves_of(solve_list: SolveList, earlier: Solves | None) -> Solves:
    if earlier is not None and earlier.listed is solve_list.items:
        return earlier
    return Solves(solve_list.items, earlier)


def arranged_solves(
    solve_list: SolveList, solves: Solves, test: Test | None, sort: Sort | None
) -> ArrangedTable:
    def roles(cells: LineCells, place: int) -> LineCells:
        verdict = "bad" if solves.has_failed(place) else _ROLES.get(cells["verdict"], "bad")
        return {"verdict": verdict, "violation": "bad", "solve": "muted"}

    table, size = solve_table(solves, solve_list.files), len(solve_list.items)
    # The causes are not known yet, and the columns must not move as they come in.
    columns = [c._replace(width=_CAUSE_WIDTH) if c.field == "cause" else c for c in table.columns]
    table = table._replace(columns=columns)
    places = View(test, sort).indices(solves.listed, solves)
    arranged = ArrangedTable(table, places, np.arange(size), 1, roles, sort)
    arranged.start_column = [column.field for column in table.columns].index("verdict")
    arranged.names = lambda: np.char.encode([*short_names(solve_list.files).values()])
    return arranged


def refresh(arranged: ArrangedTable, solves: Solves) -> None:
    """Show what has been worked out since the last frame."""
    failed = [solves.has_failed(place) for place in range(len(solves.listed))]
    arranged.forget()
    arranged.seriousness = np.where(failed, WRONG, 0).astype(np.uint8)


def lacking_causes(solves: Solves, shown: Ints) -> tuple[int, ...]:
    return tuple(place for place in shown.tolist() if place not in solves.first_causes)


def work_out_some(solves: Solves, shown: tuple[int, ...], start: int) -> None:
    """For a moment: the lines in view, or else the figures that the trend needs, from `start`."""
    deadline = time.monotonic() + _BATCH_SECONDS
    for place in shown or range(start, len(solves.listed)):
        solves.figures_at(place)
        if shown:
            solves.cause_at(place)
        if time.monotonic() > deadline:
            return
