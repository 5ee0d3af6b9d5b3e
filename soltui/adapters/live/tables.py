"""Make a Solution of what a solver gave back, with the model's own names and limits."""

import math
from dataclasses import replace

import numpy as np

from soltui.adapters.arrays.build import INFERRED, Arrays, build
from soltui.adapters.live.duals import with_all_duals
from soltui.model.codes import DEFAULT_TOLERANCE, Floats
from soltui.model.exits import SUCCESSES
from soltui.model.problem import Evaluation, Outcome, Outline
from soltui.model.run import Run
from soltui.model.section import DUAL
from soltui.model.solution import Notice, Solution
from soltui.support.errors import SoltuiError

# Ipopt widens every limit by 1e-8 of its size, up to 1e-4, and accepts as much again beyond that.
_WIDENED_BY = 2e-8
_ACCEPTED = 2e-4
# An interior-point method ends where distance × dual is about 1e-9, so neither is ever 0.
_OPTIMALITY_TOLERANCE = 1e-4
_ESTIMATED = Notice("the solver gave no duals, so those of the violations are estimated")


def without_point(outline: Outline, run: Run) -> Solution:
    """A solve that left nothing to list. There is no evidence either, so it gets no cause."""
    run = replace(
        run,
        problem=outline.name,
        rows=len(outline.row_names),
        columns=outline.n,
        sense=outline.sense,
        why_no_listing=f"{run.solver or 'The solver'} left no usable point.",
    )
    return Solution(run=run, known_causes=())


@np.errstate(all="ignore")
def solution_of(outline: Outline, outcome: Outcome, evaluation: Evaluation) -> Solution:
    """List the outcome's point. `evaluation` is of the model's functions there."""
    _refuse_nan_limits(outline)
    had_duals = outcome.pi is not None and bool(np.isfinite(outcome.pi).all())
    outcome = with_all_duals(
        outline, outcome if had_duals else outcome._replace(pi=None), evaluation
    )
    assert outcome.x is not None
    n, run, pi, states = outline.n, outcome.run, outcome.pi, outcome.states
    of_violation, activity = outcome.duals_of_violation, np.append(outcome.x, evaluation.rows)
    notices = [_ESTIMATED] if pi is not None and not had_duals else []
    arrays = Arrays(
        x=outcome.x,
        lower=outline.lower[:n],
        upper=outline.upper[:n],
        row_values=evaluation.rows,
        row_lower=outline.lower[n:],
        row_upper=outline.upper[n:],
        objective=evaluation.objective,
        gradient=evaluation.gradient,
        pi=pi,
        reduced_gradient=outcome.reduced_gradient,
        column_states=states[:n] if states else None,
        row_states=states[n:] if states else None,
        row_names=outline.row_names,
        column_names=outline.column_names,
        name=outline.name,
        sense=outline.sense,
        verdict=None if run.verdict == "unknown" and not run.solver else run.verdict,
        feasibility_tolerance=_tolerance(outline, activity, run),
        optimality_tolerance=run.optimality_tolerance or _OPTIMALITY_TOLERANCE,
    )
    built = build(arrays, elastic=of_violation)
    if outline.has_cost_row and pi is not None and not of_violation:
        built.rows.values[DUAL][0] = -1.0  # as every listing shows its objective row
    run = replace(
        run,
        verdict=built.verdict,
        objective=evaluation.objective,
        sense=outline.sense,
        feasibility_tolerance=built.run.feasibility_tolerance,
        optimality_tolerance=built.run.optimality_tolerance,
        nonlinear_rows=int(outline.nonlinear.sum()),
    )
    header = replace(built.header, iterations=run.iterations or 0)
    if run.from_log:  # there a count of infeasibilities would pass for SNOPT's own
        header = replace(header, infeasible=False, infeasibilities=None, infeasibility_sum=None)
    return replace(
        built,
        run=run,
        header=header,
        # That the states are inferred is the rule here, and no news.
        notices=(*(notice for notice in built.notices if notice != INFERRED), *notices),
        matrix=evaluation.jacobian,
        objective_row=1 if outline.has_cost_row else None,
    )


def _refuse_nan_limits(outline: Outline) -> None:
    if (undefined := np.isnan(outline.lower) | np.isnan(outline.upper)).any():
        name = [*outline.column_names, *outline.row_names][undefined.argmax()]
        raise SoltuiError(f"a limit of {name} is NaN")


def _tolerance(outline: Outline, activity: Floats, run: Run) -> float:
    """The usual feasibility tolerance, or more where a solver's own leeway explains a violation."""
    least = run.feasibility_tolerance or DEFAULT_TOLERANCE
    violation = np.fmax(outline.lower - activity, activity - outline.upper)
    if run.verdict in SUCCESSES:
        excused = violation <= _ACCEPTED
    else:
        excused = violation <= np.minimum(_WIDENED_BY * np.abs(activity), _ACCEPTED)
    largest = float(violation[excused].max(initial=0.0))
    if largest <= least:
        return least
    return min(10.0 ** math.ceil(math.log10(largest)), _ACCEPTED)
