"""A result of `scipy.optimize.minimize` as a Solution."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from soltui.adapters.arrays import checks
from soltui.adapters.arrays.build import Arrays
from soltui.adapters.scipy.constraints import has_derivative, listed, rows_of
from soltui.adapters.scipy.results import Rows, limits_of, run_of, scipy_solution, stacked
from soltui.model.codes import DEFAULT_TOLERANCE, Floats, Mask
from soltui.model.run import Verdict
from soltui.model.solution import Solution
from soltui.support.errors import SoltuiError

# Most methods stop on a change in f of about 1e-6, which leaves gradients right to its square root.
_USUAL_TOLERANCE = 1e-3
_LIMIT_WORDS = r"limit|max(imum|\.) number|maxfun|maxiter|stopiteration|callback"
_COBYLA_LIMITS = (3, 20)  # its statuses for too many evaluations and too many iterations


def convert(
    result: Any,
    bounds: Any,
    constraints: Any,
    row_names: Sequence[str] | None,
    column_names: Sequence[str] | None,
) -> Solution:
    x = np.atleast_1d(np.asarray(result.x, np.float64))
    lower, upper = limits_of((None, None) if bounds is None else bounds, len(x))
    constraints = listed(constraints)
    parts = [rows_of(constraint, x, lower, upper) for constraint in constraints]
    rows, fixed = stacked(parts, len(x)), lower == upper
    gradient, pi = _gradient(result, fixed), _duals(result, parts)
    d = None
    if gradient is not None and pi is not None:
        # No difference can be taken along a fixed variable.
        unknown = np.zeros_like(fixed) if all(map(has_derivative, constraints)) else fixed
        d = np.ma.masked_array(gradient - rows.jacobian.transposed_times(pi), unknown)
    arrays = Arrays(
        x=x,
        lower=lower,
        upper=upper,
        objective=result.fun,
        gradient=gradient,
        pi=pi,
        reduced_gradient=d,
        row_names=row_names,
        column_names=column_names,
        optimality_tolerance=_tolerance(result),
    )
    return scipy_solution(arrays, rows, run_of(result, "minimize", _verdict(result)))


def _is_trust_constr(result: Any) -> bool:
    """Whether trust-constr made this result. It alone calls its multipliers `v`."""
    return "v" in result


def _gradient(result: Any, fixed: Mask) -> Floats | None:
    """The objective's gradient, masked at fixed variables, where minimize leaves NaN."""
    reported = result.get("grad" if _is_trust_constr(result) else "jac")
    if reported is None:
        return None
    gradient = checks.vector(np.ravel(reported), "the result's gradient", len(fixed))
    return np.ma.masked_array(gradient, fixed & np.isnan(gradient))


def _tolerance(result: Any) -> float:
    if not _is_trust_constr(result):
        return _USUAL_TOLERANCE
    # At a barrier's end, distance × dual = μ: what is smaller than √μ stands for zero.
    return max(DEFAULT_TOLERANCE, float(np.sqrt(result.get("barrier_parameter", 0.0))))


def _verdict(result: Any) -> Verdict:
    message = str(result.message).lower()
    if result.success:
        return "optimal"
    if "satisfying the constraints" in message:  # COBYLA says this whatever stopped it
        return "limit" if result.get("status") in _COBYLA_LIMITS else "infeasible"
    if "incompatible" in message or "constraint violation" in message:
        return "infeasible"
    return "limit" if re.search(_LIMIT_WORDS, message) else "error"


def _duals(result: Any, parts: list[Rows]) -> Floats | None:
    if _is_trust_constr(result):
        # trust-constr's Lagrangian is f + v'c, and ours f − π'c.
        pi = -np.concatenate([[], *result.v[: len(parts)]]) + 0.0
        return checks.vector(pi, "the result's v", sum(len(part.values) for part in parts))
    if "multipliers" in result:
        return _slsqp_duals(np.asarray(result.multipliers), parts) + 0.0
    return None


def _slsqp_duals(multipliers: Floats, parts: list[Rows]) -> Floats:
    """Sum SLSQP's multipliers into one dual for each row.

    SLSQP lists all the equalities, then each constraint's lower limits and upper limits.
    A constraint that mixes equalities with inequalities has its inequalities moved to the end.
    """
    equal, unequal, moved = [], list[tuple[int, int]](), list[tuple[int, int]]()
    start = 0
    for part in parts:
        rows, fixed = start + np.arange(len(part.values)), part.lower == part.upper
        equal += [(row, 1) for row in rows[fixed]]
        sides = [(row, 1) for row in rows[~fixed & (part.lower > -np.inf)]]
        sides += [(row, -1) for row in rows[~fixed & (part.upper < np.inf)]]
        if fixed.any():
            moved += sides
        else:
            unequal += sides
        start += len(rows)
    order = equal + unequal + moved
    if len(order) != len(multipliers):
        raise SoltuiError(
            f"constraints have {len(order)} limits, but the result has {len(multipliers)}"
        )
    pi = np.zeros(start)
    for (row, sign), multiplier in zip(order, multipliers, strict=True):
        pi[row] += sign * multiplier
    return pi
