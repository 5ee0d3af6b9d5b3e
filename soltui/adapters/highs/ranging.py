"""Ask HiGHS for the ranges of an optimal LP's limits and costs."""

from typing import Any

import numpy as np

from soltui.adapters.highs.problem import HighsProblem, copy_of, quiet_highs
from soltui.model.codes import Floats, State, among
from soltui.model.ranges import Ranges
from soltui.model.solution import Solution

# Ranging solves with the basis once for each column, so its time goes as rows × columns.
MAX_ROWS_BY_COLUMNS = 10**8
MAX_SIZE = 200_000


def ranges_of(problem: HighsProblem, solution: Solution) -> Ranges | None:
    """The ranges; None for an integer, quadratic or huge model, or one with no optimal basis."""
    m, n = problem.matrix.shape
    is_huge = m * n > MAX_ROWS_BY_COLUMNS or m + n > MAX_SIZE
    if is_huge or problem.discrete.any():
        return None
    if problem.highs.getHessianNumNz() or (ranging := _ranging(problem)) is None:
        return None

    def values(of_columns: Any, of_rows: Any = None) -> Floats:
        padded = np.full(n + m + 1, np.nan)  # the objective's row is last
        padded[:n] = of_columns.value_[:n]
        if of_rows is not None:
            padded[n:-1] = of_rows.value_[:m]
        padded += 0.0  # no −0
        return padded

    columns, rows = solution.columns, solution.rows
    states = np.append(columns.state_code, rows.state_code)
    low = values(ranging.col_bound_dn, ranging.row_bound_dn)
    high = values(ranging.col_bound_up, ranging.row_bound_up)
    # A limit that moves cannot pass the entry's other one.
    low = np.where(among(states, State.UL), np.fmax(low, np.append(columns.lower, rows.lower)), low)
    high = np.where(
        among(states, State.LL), np.fmin(high, np.append(columns.upper, rows.upper)), high
    )
    binding = among(states, State.LL, State.UL, State.EQ)
    return Ranges(
        limit_low=np.where(binding, low, np.nan),
        limit_high=np.where(binding, high, np.nan),
        cost_low=values(ranging.col_cost_dn),
        cost_high=values(ranging.col_cost_up),
    )


def _ranging(problem: HighsProblem) -> Any:
    """Range a copy of the problem, since ranging changes the state of the object that does it."""
    basis = problem.highs.getBasis()
    if not basis.valid:
        return None
    helper = quiet_highs(copy_of(problem))
    helper.setOptionValue("solver", "simplex")
    # It need only confirm the basis. If it takes a step, that is no longer the listed one.
    helper.setOptionValue("simplex_iteration_limit", 1)
    helper.setBasis(basis)
    helper.run()
    if helper.getModelStatus().name != "kOptimal" or helper.getInfo().simplex_iteration_count > 0:
        return None
    _, ranging = helper.getRanging()
    return ranging if ranging.valid else None
