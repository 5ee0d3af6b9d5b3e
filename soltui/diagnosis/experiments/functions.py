"""What the probes show about the model's functions, as causes."""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.experiments import probes
from soltui.diagnosis.experiments.lab import Lab
from soltui.diagnosis.wording import tested
from soltui.model.cause import Cause
from soltui.model.codes import Floats

CLOSE, FAR = 0.05, 0.5  # shares of the variables' sizes
_PLAINLY_WRONG = 0.02  # a derivative's relative error; a solver often gets by with less


class Fault(NamedTuple):
    cause: Cause
    is_decisive: bool  # it explains any failure. Solvers often get past a kink or a little noise


def undefined_function(lab: Lab) -> Fault | None:
    """A function has no value where the solver ended, or at a start that it never left."""
    own = lab.own
    points = {"at the final point": own.outcome.x}
    if own.outcome.x is None or not own.solution.run.iterations:
        points = {"at the starting point": start_of(lab), **points}
    for where, x in points.items():
        if x is not None and np.isfinite(x).all() and (found := probes.undefined_at(lab, x)):
            return Fault(tested.undefined(own.solution, *found, where), is_decisive=True)
    if own.outcome.raised is not None:
        return Fault(tested.solve_raised(own.outcome.raised), is_decisive=True)
    return None


def rough_function(lab: Lab) -> Fault | None:
    """A derivative is wrong, or a function is noisy, kinked or undefined near the final point."""
    solution, x = lab.own.solution, lab.own.finite_point
    if x is None:
        x = start_of(lab)
    near_end = probes.neighbour(lab, x)
    noisy = []
    for point in (near_end, probes.neighbour(lab, start_of(lab))):
        wrong, noise = probes.compare_with_differences(lab, point)
        if wrong:
            cause = tested.wrong_derivative(solution, *wrong[:4])
            return Fault(cause, is_decisive=wrong.share >= _PLAINLY_WRONG)
        noisy.append(noise)
    if lab.own.solved:
        return None
    # Once may be a kink that happened to lie between the steps.
    for found in noisy[0]:
        if any(found.row == other.row for other in noisy[1]):
            return Fault(tested.noise(solution, *found), is_decisive=False)
    if undefined := probes.undefined_at(lab, near_end):
        cause = tested.undefined(solution, *undefined, "close to the final point")
        return Fault(cause, is_decisive=False)
    return kink(lab, CLOSE)


def kink(lab: Lab, window: float) -> Fault | None:
    """The objective, or a row that matters, has a kink this near to the final point."""
    solution, x = lab.own.solution, lab.own.finite_point
    if x is None:
        return None
    row = probes.kink_near(lab, x, solution.rows.binding | solution.rows.infeasible, window)
    return None if row is None else Fault(tested.kink(solution, row, window), is_decisive=False)


def start_of(lab: Lab) -> Floats:
    """The start, moved within the variables' limits as every solver moves it."""
    outline = lab.outline
    return np.clip(outline.start, outline.lower[: outline.n], outline.upper[: outline.n])
