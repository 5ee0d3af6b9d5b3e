"""Arrays that come with a solver's own account of its run, and so get the same diagnosis."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from soltui.adapters.arrays import checks
from soltui.adapters.arrays.arguments import Arrays
from soltui.adapters.arrays.build import build
from soltui.model.history import NO_HISTORY, History, history_of
from soltui.model.solution import Solution
from soltui.support.errors import SoltuiError, did_you_mean

_MEASURES = ("feasibility", "optimality", "merit", "step")


def build_from_solver(
    arrays: Arrays, solver: Any, message: Any, iterations: Any, history: Any
) -> Solution:
    if not isinstance(solver, str) or not solver.strip():
        raise SoltuiError(f"solver must be the solver's name, not {solver!r}")
    if arrays.verdict is None:
        raise SoltuiError("solver needs verdict: give how that solver said that it ended")
    if iterations is not None and not (
        isinstance(iterations, int | np.integer) and iterations >= 0
    ):
        raise SoltuiError(f"iterations must be a count, not {iterations!r}")
    majors = NO_HISTORY if history is None else _history(history)
    if iterations is None and len(majors):
        iterations = len(majors) - 1

    # A solver that gives up as infeasible ends where the violations are least, with their duals.
    of_violation = arrays.verdict == "infeasible"
    arrays = replace(
        arrays,
        gradient=np.zeros(np.size(arrays.x)) if of_violation else arrays.gradient,
        pi=_nan_as_unknown(arrays.pi, "pi"),
        reduced_gradient=_nan_as_unknown(arrays.reduced_gradient, "reduced_gradient"),
    )
    solution = build(arrays, elastic=of_violation)
    run = replace(
        solution.run,
        solver=solver,
        message=str(message),
        iterations=None if iterations is None else int(iterations),
        majors=majors,
        merit_name="objective",
        sense=arrays.sense,
        nonlinear_rows=0 if arrays.row_values is None else len(solution.rows),
    )
    return replace(
        solution, run=run, header=replace(solution.header, iterations=run.iterations or 0)
    )


def _nan_as_unknown(duals: Any, name: str) -> Any:
    if duals is None:
        return None
    values = checks.array(duals, name)
    return np.ma.masked_array(values, np.isnan(values) | np.ma.getmaskarray(duals))


def _history(columns: Any) -> History:
    if not isinstance(columns, Mapping) or not columns:
        raise SoltuiError(f"history must be a dictionary with some of {', '.join(_MEASURES)}")
    for name in columns:
        if name not in _MEASURES:
            raise SoltuiError(
                f"history: unknown field {name!r}{did_you_mean(str(name), _MEASURES)}"
            )
    first = next(iter(columns))
    count = len(checks.vector(columns[first], f"history[{first!r}]", None))
    measures = {
        name: checks.vector(columns.get(name), f"history[{name!r}]", count) for name in _MEASURES
    }
    return history_of(np.arange(count), **measures)
