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
from soltui.ui.tables.arranged import WRONG, ArrangedTable, LineRoles

_BATCH_SECONDS = 0.2
_CAUSE_WIDTH = 70


def solves_of(solve_list: SolveList, earlier: Solves | None) -> Solves:
    if earlier is not None and earlier.listed is solve_list.items:
        return earlier
    return Solves(solve_list.items, earlier)


def arranged_solves(
    solve_list: SolveList, solves: Solves, test: Test | None, sort: Sort | None
) -> ArrangedTable:
    def roles(index: int) -> LineRoles:
        solve = solves.listed[index].solve
        is_bad = solves.has_failed(index) or solve.stray
        verdict = "bad" if is_bad else VERDICT_ROLES.get(solve.verdict, "bad")
        return {"verdict": verdict, "violation": "bad", "solve": "muted"}

    table, size = solve_table(solves, solve_list.files), len(solve_list.items)
    # The causes are not known yet, and the columns must not move as they come in.
    columns = [c._replace(width=_CAUSE_WIDTH) if c.field == "cause" else c for c in table.columns]
    table = table._replace(columns=columns)
    indices = View(test, sort).indices(solves.listed, solves)
    return ArrangedTable(
        table,
        indices,
        numbers=np.arange(size),
        roles=roles,
        sort=sort,
        start_column=[column.field for column in table.columns].index("verdict"),
        names=lambda: np.char.encode([*short_names(solve_list.files).values()]),
    )


def refresh(arranged: ArrangedTable, solves: Solves) -> None:
    """Show what has been worked out since the last frame."""
    failed = [solves.has_failed(index) for index in range(len(solves.listed))]
    arranged.forget()
    arranged.seriousness = np.where(failed, WRONG, 0).astype(np.uint8)


def lacking_causes(solves: Solves, shown: Ints) -> tuple[int, ...]:
    return tuple(index for index in shown.tolist() if index not in solves.first_causes)


def work_out_some(solves: Solves, shown: tuple[int, ...], start: int) -> None:
    """Work for a fraction of a second on the `shown` solves, or else on those from `start`."""
    deadline = time.monotonic() + _BATCH_SECONDS
    for index in shown or range(start, len(solves.listed)):
        solves.figures_at(index)
        if shown:
            solves.cause_at(index)
        if time.monotonic() > deadline:
            return
