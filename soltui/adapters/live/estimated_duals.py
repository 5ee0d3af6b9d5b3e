"""Duals for an infeasible run whose solver kept none, as Pyomo's do unless they are asked.

Where the sum of the violations is least, the pulls of the violated rows (±1 each) are balanced by
those of the rows that bind, for every variable that is free to move. That fixes their duals.
"""

import numpy as np

from soltui.model.codes import Floats
from soltui.model.problem import Evaluation, Outline

_NEAR = 1e-5  # of a value's size: so near a limit it binds, and beyond that it is violated
_BALANCED = 1e-2  # what may be left of the pulls, at a point that really is least infeasible
_MOST_CELLS = 4_000_000  # of the dense Jacobian


def duals_of_violation(outline: Outline, x: Floats, evaluation: Evaluation) -> Floats | None:
    """None if the model is too large, or the point is not one of least violation."""
    n, jacobian = outline.n, evaluation.jacobian
    if jacobian is None or n * len(outline.row_names) > _MOST_CELLS:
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
