"""The functions of the public API that take another solver's result."""

from collections.abc import Sequence
from typing import Any

from soltui.adapters.highs import result as highs_result
from soltui.adapters.scipy import linprog, minimize
from soltui.api.solution import Solution, public


def from_highs(highs: Any, *, name: str = "", objective_name: str = "Obj") -> Solution:
    """The result of a `highspy.Highs` that has been run; that object is left as it is.

    The objective is listed as a last, free row. An infeasible model gives a least-infeasible
    point, and an integer model gets its duals from the LP with the integers fixed.
    """
    return public(highs_result.convert(highs, name, objective_name))


def from_linprog(
    result: Any,
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    *,
    integrality: Any = None,
    row_names: Sequence[str] | None = None,
    column_names: Sequence[str] | None = None,
) -> Solution:
    """A `linprog` result, with the arguments that were given to it. Rows: A_ub, then A_eq."""
    call = linprog.Call(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality)
    return public(linprog.convert(result, call, row_names, column_names))


def from_minimize(
    result: Any,
    bounds: Any = None,
    constraints: Any = (),
    *,
    row_names: Sequence[str] | None = None,
    column_names: Sequence[str] | None = None,
) -> Solution:
    """A `minimize` result, with the bounds and constraints that were given to it.

    Rows follow `constraints`. Duals come from trust-constr, and from SLSQP since scipy 1.16.
    """
    return public(minimize.convert(result, bounds, constraints, row_names, column_names))
