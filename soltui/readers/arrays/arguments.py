"""What a caller knows of a point: as it was given, and once it is checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
from numpy.typing import ArrayLike

from soltui.errors import SoltuiError
from soltui.limits import MAX_ENTRIES
from soltui.model.codes import DEFAULT_TOLERANCE, Codes, Floats, Mask, Names, Sense
from soltui.model.exits import VERDICTS
from soltui.model.matrix import Matrix
from soltui.model.run import Verdict
from soltui.readers.arrays.checks import (
    check_choice,
    limits,
    matrix,
    names,
    positive,
    scalar,
    states,
    unknown,
    vector,
)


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
    feasibility_tolerance: float = 1e-6
    optimality_tolerance: float = 1e-6


@dataclass(frozen=True, eq=False)
class Entries:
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
    ftol: float
    otol: float


def checked(given: Arrays) -> Entries:
    x = vector(given.x, "x", None)
    n = len(x)
    row_activity, derivative = _rows(given, x)
    m = len(row_activity)
    if n == 0 or m + n > MAX_ENTRIES:
        raise SoltuiError(f"x must have from 1 to {MAX_ENTRIES - m:,} values, not {n:,}")
    check_choice(given.sense, "sense", get_args(Sense))
    check_choice(given.verdict, "verdict", VERDICTS)
    gradient, no_gradient = vector(given.gradient, "gradient", n), unknown(given.gradient, n)
    dual, no_dual = _duals(given, gradient, derivative, m)
    return Entries(
        n=n,
        m=m,
        activity=np.append(x, row_activity),
        lower=np.append(
            limits(given.lower, "lower", n, -np.inf),
            limits(given.row_lower, "row_lower", m, -np.inf),
        ),
        upper=np.append(
            limits(given.upper, "upper", n, np.inf), limits(given.row_upper, "row_upper", m, np.inf)
        ),
        scale=np.append(
            positive(given.column_scales, "column_scales", n, 1),
            positive(given.row_scales, "row_scales", m, 1),
        ),
        dual=dual,
        no_dual=no_dual,
        basis=np.append(
            states(given.column_states, "column_states", n),
            states(given.row_states, "row_states", m),
        ),
        gradient=gradient,
        no_gradient=no_gradient,
        row_names=names(given.row_names, "row_names", "rows", m),
        column_names=names(given.column_names, "column_names", "columns", n),
        derivative=derivative,
        objective=scalar(given.objective, "objective"),
        ftol=_tolerance(given.feasibility_tolerance, "feasibility_tolerance"),
        otol=_tolerance(given.optimality_tolerance, "optimality_tolerance"),
    )


def _tolerance(given: float, name: str) -> float:
    return float(positive(given, name, 1, DEFAULT_TOLERANCE)[0])


def _rows(given: Arrays, x: Floats) -> tuple[Floats, Matrix | None]:
    """The row activities F(x) + Ax, and their derivative if it is known."""
    n = len(x)
    linear, jacobian = matrix(given.matrix, "matrix", n), matrix(given.jacobian, "jacobian", n)
    if given.row_values is None:
        if jacobian:
            raise SoltuiError("jacobian is the derivative of row_values, which was not given")
        if linear:
            return linear.times(x), linear
        for name in ("row_lower", "row_upper", "pi", "row_states", "row_names", "row_scales"):
            if getattr(given, name) is not None:
                raise SoltuiError(f"{name} needs rows: give matrix or row_values")
        return np.empty(0), None
    values = vector(given.row_values, "row_values", linear.shape[0] if linear else None)
    if jacobian and jacobian.shape[0] != len(values):
        raise SoltuiError(f"jacobian must have shape {len(values), n}, not {jacobian.shape}")
    if linear is None:
        return values, jacobian
    return values + linear.times(x), jacobian and jacobian.plus(linear)


def _duals(
    given: Arrays, gradient: Floats, derivative: Matrix | None, m: int
) -> tuple[Floats, Mask]:
    """d and then π, and which of them are unknown."""
    n = len(gradient)
    pi, no_pi = vector(given.pi, "pi", m), unknown(given.pi, m)
    d = vector(given.reduced_gradient, "reduced_gradient", n)
    no_d = unknown(given.reduced_gradient, n)
    if not no_pi.any() and (derivative or m == 0):
        d = np.where(no_d, gradient - (derivative.transposed_times(pi) if derivative else 0), d)
        no_d &= unknown(given.gradient, n)
    no_dual = np.append(no_d, no_pi)
    return np.where(no_dual, np.nan, np.append(d, pi)), no_dual
