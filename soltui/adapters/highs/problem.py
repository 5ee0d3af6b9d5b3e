"""The problem that a Highs object solved, as arrays and as copies to solve again."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from soltui.adapters.semicontinuous import down_to_zero
from soltui.model.codes import Floats, Mask
from soltui.model.matrix import Matrix

# Solves a HighsLp and returns the Highs object that did it.
SolveLp = Callable[[Any], Any]


@dataclass(frozen=True, eq=False)
class HighsProblem:
    highs: Any  # the caller's, which is only ever read
    matrix: Matrix
    cost: Floats
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats
    discrete: Mask  # integer or semi-continuous
    semicontinuous: Mask  # may be 0 as well as between its limits
    relaxed: bool  # it has discrete columns, but HiGHS was told to take them as continuous


def problem_of(highs: Any) -> HighsProblem:
    lp = highs.getLp()
    kinds = np.array([kind.name for kind in lp.integrality_] or ["kContinuous"] * lp.num_col_)
    discrete, semicontinuous = (
        kinds != "kContinuous",
        np.isin(kinds, ["kSemiContinuous", "kSemiInteger"]),
    )
    lower = np.array(lp.col_lower_, np.float64)
    # The option may have changed since the run; only the MIP solver counts nodes.
    solved_as_lp = highs.getSolution().dual_valid or (
        highs.getOptionValue("solve_relaxation")[1] and highs.getInfo().mip_node_count < 0
    )
    relaxed = bool(discrete.any()) and solved_as_lp
    if relaxed:
        lower = down_to_zero(lower, semicontinuous)
        discrete = semicontinuous = np.zeros(len(kinds), np.bool_)
    return HighsProblem(
        highs=highs,
        matrix=_matrix(lp),
        cost=np.array(lp.col_cost_, np.float64),
        lower=lower,
        upper=np.array(lp.col_upper_, np.float64),
        row_lower=np.array(lp.row_lower_, np.float64),
        row_upper=np.array(lp.row_upper_, np.float64),
        discrete=discrete,
        semicontinuous=semicontinuous,
        relaxed=relaxed,
    )


def copy_of(problem: HighsProblem) -> Any:
    """A HighsLp of the problem as it was solved, to change at will."""
    lp = problem.highs.getLp()
    if problem.relaxed:
        lp.integrality_, lp.col_lower_ = [], problem.lower
    return lp


def quiet_highs(lp: Any) -> Any:
    import highspy

    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.passModel(lp)
    return highs


def solve_quietly(lp: Any) -> Any:
    highs = quiet_highs(lp)
    highs.run()
    return highs


def gradient_at(problem: HighsProblem, x: Floats) -> Floats:
    """The objective's gradient, c + Qx. HiGHS keeps only one triangle of Q."""
    hessian = problem.highs.getModel().hessian_
    column, row, value = _triplets(hessian, hessian.dim_)
    half = Matrix((len(x), len(x)), row, column, np.where(row == column, value / 2, value))
    return problem.cost + (half.times(x) + half.transposed_times(x))


def _triplets(source: Any, count: int) -> tuple[Any, Any, Floats]:
    """A compressed HiGHS matrix as major index, minor index and value."""
    starts = np.array(source.start_[: count + 1] or [0], np.int64)
    major = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    size = len(major)
    return major, np.array(source.index_[:size], np.int64), np.array(source.value_[:size], float)


def _matrix(lp: Any) -> Matrix:
    by_column = lp.a_matrix_.format_.name == "kColwise"
    major, minor, value = _triplets(lp.a_matrix_, lp.num_col_ if by_column else lp.num_row_)
    row, column = (minor, major) if by_column else (major, minor)
    return Matrix((lp.num_row_, lp.num_col_), row, column, value)
