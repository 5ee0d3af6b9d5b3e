"""The table of SOLVES, which fills in while it is shown."""

import time

import numpy as np

from soltui.analysis.sort import Sort
from soltui.analysis.terms import Test
from soltui.analysis.view import View
from soltui.model.codes import Ints
from soltui.model.exits import FAILURES
from soltui.readers.solve_list import SolveList
from soltui.report.file_names import short_file_names
from soltui.report.headline import VERDICT_ROLES
from soltui.report.solve_columns import Solves, change_of
from soltui.report.solves import solve_columns, table_of_solves
from soltui.report.tables import Column
from soltui.ui.tables.arranged import ArrangedTable, LineRoles

_BATCH_SECONDS = 0.2
_CAUSE_WIDTH, _LEAST_CAUSE_WIDTH = 76, 24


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

    table = table_of_solves(solves, solve_list.files, _columns(solve_list, solves))
    indices = View(test, sort).indices(solves.listed, solves)
    return ArrangedTable(
        table,
        indices,
        numbers=np.arange(len(solves.listed)),
        roles=roles,
        sort=sort,
        start_column=[column.field for column in table.columns].index("verdict"),
        names=lambda: np.char.encode([*short_file_names(solve_list.files).values()]),
    )


def _columns(solve_list: SolveList, solves: Solves) -> list[Column]:
    """The columns that have something to show. They must not move as their cells come in."""
    items, columns = solves.listed, solve_columns(solves, solve_list.files)
    columns["cause"] = columns["cause"]._replace(width=_CAUSE_WIDTH, least=_LEAST_CAUSE_WIDTH)
    fields = ["file"] if len(solve_list.files) > 1 else []
    if not fields or any(item.position for item in items):
        fields.append("solve")
    has_trials = any(map(change_of, items))
    if has_trials:
        fields.append("change")
    figures = ["objective", "info", "violation", "iterations", "optimality", "seconds"]
    if not solve_list.files:  # these are built already, so a column of blanks can be left out
        figures = [field for field in figures if not np.isnan(solves[field]).all()]
    low_priority = [field for field in figures if columns[field].low_priority]
    needed = [field for field in figures if field not in low_priority]
    if has_trials or not any(item.solve.verdict in FAILURES for item in items):
        fields += ["verdict", *figures, "cause"]  # the question is what each reached, not why
        columns["cause"] = columns["cause"]._replace(low_priority=True)
    elif "file" in fields:  # after a name and the figures, 80 columns would not show the cause
        fields += ["verdict", "cause", *figures]
    else:
        fields += ["verdict", *needed, "cause", *low_priority]
    return [columns[field] for field in fields]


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
