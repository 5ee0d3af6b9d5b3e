"""The table of ITERATIONS: a line for each major iteration in the log."""

from functools import partial

import numpy as np

from soltui.analysis.iteration_terms import iteration_columns
from soltui.analysis.sort import Sort
from soltui.analysis.terms import Test
from soltui.analysis.view import View
from soltui.model.history import History
from soltui.model.run import Run
from soltui.report.iterations import iteration_table
from soltui.ui.tables.arranged import ArrangedTable, LineRoles


def _roles(history: History, index: int) -> LineRoles:
    """A figure within its tolerance, which SNOPT puts in brackets, has a colour of its own."""
    return {
        "iteration": "strong",
        "feasibility": "met" if history.feasible[index] else "",
        "optimality": "met" if history.optimal[index] else "",
        "merit": "" if np.isfinite(history.merit[index]) else "bad",
    }


def arranged_iterations(run: Run, test: Test | None, sort: Sort | None) -> ArrangedTable:
    history, table = run.majors, iteration_table(run)
    indices = View(test, sort).indices(history, iteration_columns(run))
    return ArrangedTable(
        table,
        indices,
        numbers=np.arange(len(history)),
        roles=partial(_roles, history),
        sort=sort,
        start_line=0 if sort else max(len(indices) - 1, 0),  # on how the run ended, or is going
        start_column=0,
    )
