"""Where a run would have stopped with other tolerances, as its own log shows.

Advice to loosen a tolerance is checked by this, since it may stop the run far too soon.
"""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.evidence.trend import within_tolerance
from soltui.model.run import Run

_WORSE = 0.01  # share of the final merit
# A share of all that the run gained. It keeps a merit that tends to 0 from counting as far worse.
_OF_WHOLE_GAIN = 1e-5


class EarlyStop(NamedTuple):
    """The first iteration that meets some tolerances."""

    iteration: int
    merit: float
    is_far_worse: bool  # than the merit at which the run really ended


def early_stop(
    run: Run, *, feasibility: float | None, optimality: float | None
) -> EarlyStop | None:
    """Replay the log with these tolerances. One that is None stays as the run had it."""
    history = run.majors
    feasible, optimal = within_tolerance(run)
    if feasibility is not None:
        feasible = ~(history.feasibility > feasibility)  # a blank, which is NaN, counts as met
    if optimality is not None:
        optimal = history.optimality <= optimality
    if not len(stops := np.flatnonzero(feasible & optimal)):
        return None
    first, merit, last = history.merit[0], history.merit[stops[0]], history.merit[-1]
    loss = last - merit if run.sense == "max" else merit - last
    is_far_worse = loss > _WORSE * abs(last) and loss > _OF_WHOLE_GAIN * abs(first - last)
    return EarlyStop(int(history.iteration[stops[0]]), float(merit), bool(is_far_worse))
