"""Complete a solver's duals: derive the columns', and estimate those that it did not keep."""

import math
from dataclasses import replace

import numpy as np

from soltui.model.codes import Floats
from soltui.model.problem import Evaluation, Outcome, Outline

_NEAR = 1e-5  # of a value's size: so near a limit it binds, and beyond that it is violated
_BALANCED = 1e-2  # what may be left of the pulls, at a point that really is least infeasible


def with_all_duals(outline: Outline, outcome: Outcome, evaluation: Evaluation) -> Outcome:
    """The outcome with its reduced gradients. Duals of the violations come as 1 for each unit."""
    run, x, pi = outcome.run, outcome.x, outcome.pi
    assert x is not None
    of_violation, is_infeasible = outcome.duals_of_violation, run.verdict == "infeasible"
    if pi is None and is_infeasible:
        pi = _estimated(outline, x, evaluation)
        of_violation = pi is not None
    d = _reduced_gradient(evaluation, pi, of_violation)
    d = outcome.reduced_gradient if d is None else d
    if pi is not None and d is not None and is_infeasible and not run.from_log:
        weight = _weight_of_violations(outline, np.append(x, evaluation.rows), np.append(d, pi))
        if of_violation:
            pi, d = pi / weight, d / weight
        else:
            run = replace(run, elastic_weight=weight)
    return outcome._replace(run=run, pi=pi, reduced_gradient=d, duals_of_violation=of_violation)


def _weight_of_violations(outline: Outline, activity: Floats, duals: Floats) -> float:
    """What the solver charged for a unit of violation, as the worst entry's dual shows it.

    Ipopt charges about 1000, and SNOPT its elastic weight.
    """
    violation = np.nan_to_num(np.fmax(outline.lower - activity, activity - outline.upper))
    weight = abs(float(duals[violation.argmax()]))
    return weight if 1 <= weight < math.inf and violation.max() > 0 else 1.0


def _reduced_gradient(
    evaluation: Evaluation, pi: Floats | None, of_violation: bool
) -> Floats | None:
    """d = g − J′π, which also gives a dual to the variables that the solver never saw."""
    gradient, jacobian = evaluation.gradient, evaluation.jacobian
    if pi is None or gradient is None or jacobian is None:
        return None
    # An infinite slope in a row that does not bind takes no part.
    counted = replace(jacobian, value=np.where(pi[jacobian.row] == 0, 0.0, jacobian.value))
    return (0.0 if of_violation else gradient) - counted.transposed_times(pi)


def _estimated(outline: Outline, x: Floats, evaluation: Evaluation) -> Floats | None:
    """The rows' duals at a point of least violation; None at any other, or for a large model.

    There the pulls of the violated rows (±1 each) are balanced by those of the rows that bind, for
    every variable that is free to move.
    """
    n, jacobian = outline.n, evaluation.jacobian
    if jacobian is None or not jacobian.is_small:
        return None
    activity = np.append(x, evaluation.rows)
    if not (np.isfinite(activity).all() and np.isfinite(jacobian.value).all()):
        return None
    near = _NEAR * np.maximum(np.abs(activity), 1.0)
    below, above = activity < outline.lower - near, activity > outline.upper + near
    inside = (activity > outline.lower + near) & (activity < outline.upper - near)
    pi = (below * 1.0 - above)[n:]
    binds = ~(below | above | inside)[n:]
    slopes = jacobian.dense()[:, inside[:n]].T
    pull = slopes @ pi
    pi[binds] = np.linalg.lstsq(slopes[:, binds], -pull)[0]
    is_balanced = np.linalg.norm(slopes @ pi) <= _BALANCED * max(float(np.linalg.norm(pull)), 1.0)
    return pi if is_balanced and (below | above)[n:].any() else None
