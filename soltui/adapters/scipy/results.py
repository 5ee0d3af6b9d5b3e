"""What the adapters for scipy's `linprog` and `minimize` share: bounds, rows and run facts."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from soltui.adapters.arrays.build import Arrays, build
from soltui.model.codes import Floats
from soltui.model.matrix import Matrix
from soltui.model.run import Run, Verdict
from soltui.model.solution import Solution
from soltui.support.errors import SoltuiError


class Rows(NamedTuple):
    """Some constraints, evaluated at the solution."""

    values: Floats
    lower: Floats
    upper: Floats
    jacobian: Matrix


def stacked(parts: list[Rows], columns: int) -> Rows:
    """Put several sets of rows under one another."""
    jacobian = Matrix((0, columns), np.empty(0, int), np.empty(0, int), np.empty(0))
    for part in parts:
        below, rows = part.jacobian, jacobian.shape[0]
        shape = rows + below.shape[0], columns
        jacobian = jacobian.plus(replace(below, shape=shape, row=below.row + rows))
    return Rows(
        np.concatenate([[], *(part.values for part in parts)]),
        np.concatenate([[], *(part.lower for part in parts)]),
        np.concatenate([[], *(part.upper for part in parts)]),
        jacobian,
    )


def limits_of(bounds: Any, n: int) -> tuple[Floats, Floats]:
    """The lower and upper limits in a `Bounds`, in a pair for each variable, or in one for all."""
    pairs = np.transpose([bounds.lb, bounds.ub]) if hasattr(bounds, "lb") else bounds
    try:
        pairs = np.array(pairs, np.float64)  # None is NaN
        limits = np.broadcast_to(pairs.T if pairs.shape == (2, 1) else pairs, (n, 2))
    except (TypeError, ValueError):
        raise SoltuiError(f"bounds must be one (min, max) pair or {n} of them") from None
    lower, upper = np.where(np.isnan(limits), [-np.inf, np.inf], limits).T
    return lower, upper


def run_of(result: Any, function: str, verdict: Verdict) -> Run:
    iterations = int(result.get("nit") or 0)
    return Run(
        verdict, message=str(result.message), solver=f"scipy {function}", iterations=iterations
    )


def scipy_solution(arrays: Arrays, rows: Rows, run: Run) -> Solution:
    """Build the Solution. `arrays` has all but the rows' values and limits."""
    arrays = replace(arrays, row_values=rows.values, row_lower=rows.lower, row_upper=rows.upper)
    solution = build(replace(arrays, verdict=run.verdict))
    run = replace(solution.run, message=run.message, solver=run.solver, iterations=run.iterations)
    header = replace(solution.header, iterations=run.iterations)
    return replace(solution, run=run, header=header, matrix=rows.jacobian)
