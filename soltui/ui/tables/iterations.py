"""The table of ITERATIONS."""

import numpy as np

from soltui.analysis.iteration_terms import iteration_columns
from soltui.analysis.sort import Sort
from soltui.analysis.terms import Test
from soltui.analysis.view import View
from soltui.model.run import Run
from soltui.report.iterations import iteration_table
from soltui.ui.tables.arranged import ArrangedTable, LineCells


def _roles(cells: LineCells, place: int) -> LineCells:
    """SNOPT puts a figure in brackets once it is within its tolerance."""
    roles = {field: "met" for field, text in cells.items() if text.lstrip().startswith("(")}
    return roles | {"iteration": "strong"}


def arranged_iterations(run: Run, test: Test | None, sort: Sort | None) -> ArrangedTable:
    history, table = run.majors, iteration_table(run)
    places = View(test, sort).indices(history, iteration_columns(run))
    arranged = ArrangedTable(table, places, np.arange(len(history)), 1, _roles, sort)
    arranged.start_column = 0
    if not sort:  # on how the run ended, or on how it is going
        arranged.start_line = max(len(places) - 1, 0)
    return arranged
