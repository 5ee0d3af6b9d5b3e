"""Evaluate `minimize`'s constraints at a point, since its result does not hold their values."""

from collections.abc import Callable
from typing import Any

import numpy as np

from soltui.adapters.arrays import checks
from soltui.adapters.scipy.results import Rows
from soltui.model.codes import Floats
from soltui.support.errors import SoltuiError

_STEP = float(np.sqrt(np.finfo(np.float64).eps))


def listed(constraints: Any) -> list[Any]:
    """Make a list of constraints given as scipy takes them: none, one, or any collection."""
    if constraints is None:
        return []
    if isinstance(constraints, dict) or not np.iterable(constraints):
        constraints = [constraints]
    found = list(constraints)
    for k, one in enumerate(found):
        if not (hasattr(one, "lb") or (isinstance(one, dict) and {"type", "fun"} <= one.keys())):
            raise SoltuiError(
                f"constraints[{k}] must be a LinearConstraint, a NonlinearConstraint or a dict"
                f' with "type" and "fun", not this {type(one).__name__}'
            )
    return found


def has_derivative(constraint: Any) -> bool:
    return hasattr(constraint, "A") or callable(_jac(constraint))


def rows_of(constraint: Any, x: Floats, lower: Floats, upper: Floats) -> Rows:
    """Evaluate one constraint and its Jacobian at x.

    `lower` and `upper` are the variables' bounds, beyond which it may be undefined.
    """
    if isinstance(constraint, dict):
        fun, extra = constraint["fun"], constraint.get("args", ())
        low, high = 0.0, 0.0 if constraint["type"].lower() == "eq" else np.inf
    else:
        fun, extra = getattr(constraint, "fun", None), ()
        low, high = constraint.lb, constraint.ub

    def values_at(at: Floats) -> Floats:
        return np.array(fun(at.copy(), *extra), np.float64).ravel()

    if hasattr(constraint, "A"):
        values, jacobian = np.ravel(constraint.A @ x), constraint.A
    elif has_derivative(constraint):
        values, jacobian = values_at(x), _jac(constraint)(x, *extra)
    else:
        values, jacobian = values_at(x), _differences(values_at, x, lower, upper)
    jacobian = jacobian if hasattr(jacobian, "tocoo") else np.atleast_2d(jacobian)
    matrix = checks.matrix(jacobian, "constraints", len(x))
    assert matrix is not None
    return Rows(values, low + np.zeros(len(values)), high + np.zeros(len(values)), matrix)


def _jac(constraint: Any) -> Any:
    return constraint.get("jac") if isinstance(constraint, dict) else constraint.jac


def _differences(
    values_at: Callable[[Floats], Floats], x: Floats, lower: Floats, upper: Floats
) -> Floats:
    """Forward differences, or backward ones at an upper bound. A fixed variable's are left 0."""
    step = _STEP * np.maximum(np.abs(x), 1.0)
    forward = (x + step <= upper) | (upper - x >= x - lower)
    ends = np.where(forward, np.minimum(x + step, upper), np.maximum(x - step, lower))
    base = values_at(x)
    jacobian = np.zeros((len(base), len(x)))
    for j in np.flatnonzero((lower < upper) & (ends != x)):
        moved = x.copy()
        moved[j] = ends[j]
        jacobian[:, j] = (values_at(moved) - base) / (ends[j] - x[j])
    return jacobian
