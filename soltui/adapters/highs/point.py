"""Choose the point to list for a HiGHS result, and the solve that gives its duals and basis.

An infeasible model has no point and an integer one no duals, so each needs one more LP solved.
"""

from typing import Any, NamedTuple

import numpy as np

from soltui.adapters.highs.problem import HighsProblem, SolveLp, copy_of, quiet_highs
from soltui.model.codes import Floats, Mask


class SolvedPoint(NamedTuple):
    x: Floats
    solved: Any  # the Highs object that holds the duals and the basis


def least_infeasible_point(problem: HighsProblem, solve: SolveLp) -> SolvedPoint | None:
    """The point with the least sum of infeasibilities, from the elastic model."""
    point = point_of(solve(_elastic(problem)), problem, solve)
    if point is None:
        return None
    (m, n), values = problem.matrix.shape, point.x
    moved = values[n : 2 * n] - values[2 * n + m : 3 * n + m]
    return point._replace(x=values[:n] + np.where(problem.discrete, 0.0, moved))


def point_of(solved: Any, problem: HighsProblem, solve: SolveLp) -> SolvedPoint | None:
    """The point at which HiGHS stopped, if it had one."""
    solution = solved.getSolution()
    if not solution.value_valid:
        return None
    values = np.array(solution.col_value, np.float64)
    if problem.discrete.any():
        solved = solve(_with_integers_fixed(solved.getLp(), values, problem.discrete))
    return SolvedPoint(values, solved)


def _with_integers_fixed(lp: Any, values: Floats, discrete: Mask) -> Any:
    fixed = np.append(discrete, np.zeros(len(values) - len(discrete), np.bool_))
    lp.col_lower_ = np.where(fixed, values, lp.col_lower_)
    lp.col_upper_ = np.where(fixed, values, lp.col_upper_)
    lp.integrality_ = []
    return lp


def _elastic(problem: HighsProblem) -> Any:
    """The model that minimises the sum of infeasibilities.

    HiGHS's own feasibilityRelaxation returns no valid duals. Here each continuous column and each
    row's slack gets two copies at unit cost, which carry it past either limit.
    """
    import highspy

    lp, matrix = copy_of(problem), problem.matrix
    m, n = matrix.shape
    lp.col_cost_, lp.offset_, lp.sense_ = np.zeros(n), 0.0, highspy.ObjSense.kMinimize
    # Between crossed limits every point is equally infeasible.
    lp.col_lower_, lp.col_upper_ = np.sort([problem.lower, problem.upper], axis=0)
    lp.row_lower_, lp.row_upper_ = np.sort([problem.row_lower, problem.row_upper], axis=0)
    lp.col_names_ = []
    helper = quiet_highs(lp)
    order = np.argsort(matrix.column, kind="stable")
    order = order[~problem.discrete[matrix.column[order]]]
    row = np.concatenate([matrix.row[order], np.arange(m)])
    starts = np.append(
        np.searchsorted(matrix.column[order], np.arange(n)), len(order) + np.arange(m)
    )
    ones = np.ones(n + m)
    for sign in (1.0, -1.0):
        value = sign * np.concatenate([matrix.value[order], np.ones(m)])
        helper.addCols(n + m, ones, 0 * ones, np.inf * ones, len(row), starts, row, value)
    return helper.getLp()
