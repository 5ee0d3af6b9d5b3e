"""The arguments of `Solution.from_arrays`, before and after they are checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
from numpy.typing import ArrayLike

from soltui.adapters.arrays import checks
from soltui.model.codes import DEFAULT_TOLERANCE, Codes, Floats, Mask, Names, Sense
from soltui.model.exits import VERDICTS
from soltui.model.matrix import Matrix
from soltui.model.run import Verdict
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_ENTRIES


@dataclass(frozen=True)
class Arrays:
    """What is known of a point: the arguments of `Solution.from_arrays`, not yet checked."""

    x: ArrayLike
    lower: ArrayLike | None = None
    upper: ArrayLike | None = None
    matrix: Any = None
    row_values: ArrayLike | None = None
    row_lower: ArrayLike | None = None
    row_upper: ArrayLike | None = None
    jacobian: Any = None
    objective: float | None = None
    gradient: ArrayLike | None = None
    pi: ArrayLike | None = None
    reduced_gradient: ArrayLike | None = None
    row_states: ArrayLike | None = None
    column_states: ArrayLike | None = None
    row_names: Sequence[str] | None = None
    column_names: Sequence[str] | None = None
    row_scales: ArrayLike | None = None
    column_scales: ArrayLike | None = None
    name: str = ""
    sense: Sense = "min"
    verdict: Verdict | None = None
    feasibility_tolerance: float = DEFAULT_TOLERANCE
    optimality_tolerance: float = DEFAULT_TOLERANCE


@dataclass(frozen=True, eq=False)
class CheckedArrays:
    """The checked arrays. Unless marked, each holds the n columns and then the m rows."""

    n: int
    m: int
    activity: Floats
    lower: Floats
    upper: Floats
    scale: Floats
    dual: Floats
    no_dual: Mask
    basis: Codes
    gradient: Floats  # columns only
    no_gradient: Mask  # columns only
    row_names: Names
    column_names: Names
    derivative: Matrix | None
    objective: float | None
    feasibility_tolerance: float
    optimality_tolerance: float


def checked(arrays: Arrays) -> CheckedArrays:
    x = checks.vector(arrays.x, "x", None)
    n = len(x)
    row_activity, derivative = _rows(arrays, x)
    m = len(row_activity)
    if n == 0 or m + n > MAX_ENTRIES:
        raise SoltuiError(f"x must have from 1 to {MAX_ENTRIES - m:,} values, not {n:,}")
    checks.choice(arrays.sense, "sense", get_args(Sense))
    checks.choice(arrays.verdict, "verdict", VERDICTS)
    gradient = checks.vector(arrays.gradient, "gradient", n)
    dual, no_dual = _duals(arrays, gradient, derivative, m)
    return CheckedArrays(
        n=n,
        m=m,
        activity=np.append(x, row_activity),
        lower=np.append(
            checks.limits(arrays.lower, "lower", n, -np.inf),
            checks.limits(arrays.row_lower, "row_lower", m, -np.inf),
        ),
        upper=np.append(
            checks.limits(arrays.upper, "upper", n, np.inf),
            checks.limits(arrays.row_upper, "row_upper", m, np.inf),
        ),
        scale=np.append(
            checks.positive(arrays.column_scales, "column_scales", n, 1),
            checks.positive(arrays.row_scales, "row_scales", m, 1),
        ),
        dual=dual,
        no_dual=no_dual,
        basis=np.append(
            checks.states(arrays.column_states, "column_states", n),
            checks.states(arrays.row_states, "row_states", m),
        ),
        gradient=gradient,
        no_gradient=checks.unknown(arrays.gradient, n),
        row_names=checks.names(arrays.row_names, "row_names", "rows", m),
        column_names=checks.names(arrays.column_names, "column_names", "columns", n),
        derivative=derivative,
        objective=checks.scalar(arrays.objective, "objective"),
        feasibility_tolerance=_tolerance(arrays.feasibility_tolerance, "feasibility_tolerance"),
        optimality_tolerance=_tolerance(arrays.optimality_tolerance, "optimality_tolerance"),
    )


def _tolerance(value: float, name: str) -> float:
    return float(checks.positive(value, name, 1, DEFAULT_TOLERANCE)[0])


def _rows(arrays: Arrays, x: Floats) -> tuple[Floats, Matrix | None]:
    """The row activities F(x) + Ax, and their derivative if it is known."""
    n = len(x)
    linear = checks.matrix(arrays.matrix, "matrix", n)
    jacobian = checks.matrix(arrays.jacobian, "jacobian", n)
    if arrays.row_values is None:
        if jacobian:
            raise SoltuiError("jacobian is the derivative of row_values, which was not given")
        if linear:
            return linear.times(x), linear
        for name in ("row_lower", "row_upper", "pi", "row_states", "row_names", "row_scales"):
            if getattr(arrays, name) is not None:
                raise SoltuiError(f"{name} needs rows: give matrix or row_values")
        return np.empty(0), None
    values = checks.vector(arrays.row_values, "row_values", linear.shape[0] if linear else None)
    if jacobian and jacobian.shape[0] != len(values):
        raise SoltuiError(f"jacobian must have shape {len(values), n}, not {jacobian.shape}")
    if linear is None:
        return values, jacobian
    return values + linear.times(x), jacobian and jacobian.plus(linear)


def _duals(
    arrays: Arrays, gradient: Floats, derivative: Matrix | None, m: int
) -> tuple[Floats, Mask]:
    """d and then π, and which of them are unknown."""
    n = len(gradient)
    pi, no_pi = checks.vector(arrays.pi, "pi", m), checks.unknown(arrays.pi, m)
    d = checks.vector(arrays.reduced_gradient, "reduced_gradient", n)
    no_d = checks.unknown(arrays.reduced_gradient, n)
    if not no_pi.any() and (derivative or m == 0):
        d = np.where(no_d, gradient - (derivative.transposed_times(pi) if derivative else 0), d)
        no_d &= checks.unknown(arrays.gradient, n)
    no_dual = np.append(no_d, no_pi)
    return np.where(no_dual, np.nan, np.append(d, pi)), no_dual
