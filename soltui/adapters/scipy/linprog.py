"""A result of `scipy.optimize.linprog` as a Solution."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from soltui.adapters.arrays import checks
from soltui.adapters.arrays.build import Arrays
from soltui.adapters.scipy.results import Rows, limits_of, run_of, scipy_solution, stacked
from soltui.adapters.semicontinuous import SWITCHED_OFF, at_zero, down_to_zero
from soltui.model.codes import Floats, Mask
from soltui.model.run import Verdict
from soltui.model.solution import Solution
from soltui.support.errors import SoltuiError

_VERDICTS: tuple[Verdict, ...] = ("optimal", "limit", "infeasible", "unbounded", "error")


class Call(NamedTuple):
    """The arguments that were given to `linprog`."""

    c: Any
    A_ub: Any
    b_ub: Any
    A_eq: Any
    b_eq: Any
    bounds: Any
    integrality: Any


def convert(
    result: Any, call: Call, row_names: Sequence[str] | None, column_names: Sequence[str] | None
) -> Solution:
    run = run_of(result, "linprog", _VERDICTS[result.status])
    if result.x is None:
        why = "linprog returns no point for such a problem; from_highs finds one."
        return Solution(run=replace(run, why_no_listing=why))
    x = np.asarray(result.x, np.float64)
    parts = [*_rows(call.A_ub, call.b_ub, "ub", x), *_rows(call.A_eq, call.b_eq, "eq", x)]
    rows = stacked(parts, len(x))
    cost = checks.vector(_flat(call.c, "c"), "c", len(x))
    no_bounds = call.bounds is None or not np.array(call.bounds, object).size  # [] or [[]]
    lower, upper = limits_of((0, None) if no_bounds else call.bounds, len(x))
    switched_off = _semicontinuous(result, call.integrality, len(x)) & at_zero(x) & (lower > 0)
    pi, d = _duals(result, cost, rows)
    arrays = Arrays(
        x=x,
        lower=down_to_zero(lower, switched_off),
        upper=upper,
        jacobian=rows.jacobian,
        objective=result.fun,
        gradient=cost,
        pi=pi,
        reduced_gradient=d,
        row_names=row_names,
        column_names=column_names,
    )
    solution = scipy_solution(arrays, rows, run)
    return solution.with_notice(SWITCHED_OFF) if switched_off.any() else solution


def _flat(value: Any, name: str) -> Floats | None:
    """Flatten a vector, which linprog takes as a row, a column or, with one item, a number."""
    return None if value is None else np.atleast_1d(checks.array(value, name).squeeze())


def _rows(a: Any, b: Any, kind: str, x: Floats) -> list[Rows]:
    matrix = checks.matrix(a, f"A_{kind}", len(x))
    if matrix is None:
        return []
    limit = _flat(b, f"b_{kind}") if np.iterable(b) else b
    upper = checks.limits(limit, f"b_{kind}", matrix.shape[0], np.inf)
    lower = upper if kind == "eq" else np.full(len(upper), -np.inf)
    return [Rows(matrix.times(x), lower, upper, matrix)]


def _semicontinuous(result: Any, integrality: Any, n: int) -> Mask:
    if integrality is not None:
        kinds = checks.array(integrality, "integrality").squeeze()
        return checks.vector(kinds, "integrality", n, 0) >= 2
    # linprog checks its answer, and lets no other kind of column lie below its own lower limit.
    residual = result.get("lower", {}).get("residual")
    if residual is None or result.status > 1:
        return np.zeros(n, np.bool_)
    return np.asarray(residual) < 0


def _duals(result: Any, cost: Floats, rows: Rows) -> tuple[Floats | None, Floats | None]:
    """The duals π and the reduced costs d. scipy's marginals are d(objective)/d(limit) already."""
    if "ineqlin" not in result or result.ineqlin.get("marginals") is None:
        return None, None
    pi = np.concatenate([result.ineqlin.marginals, result.eqlin.marginals])
    if len(pi) != len(rows.values):
        raise SoltuiError(f"A_ub and A_eq must have {len(pi)} rows in all, as the result has")
    d = result.lower.marginals + result.upper.marginals
    # After an integer solve the marginals are zeros that mean nothing, and do not add up.
    if not np.allclose(cost, d + rows.jacobian.transposed_times(pi), atol=1e-6):
        return None, None
    return pi + 0.0, d + 0.0
