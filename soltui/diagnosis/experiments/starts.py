"""Solve from other starts, which tells a poor start from limits that conflict."""

from dataclasses import replace

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.experiments.cures import group_sizes, result_words
from soltui.diagnosis.experiments.functions import start_of
from soltui.diagnosis.experiments.lab import Lab
from soltui.diagnosis.wording import tested
from soltui.model.cause import Cause
from soltui.model.codes import Floats, Mask

_FENCE = 100  # times a variable's size: the middle of limits so far apart is no place to start


def other_starts(lab: Lab) -> Cause | None:
    own = lab.own.solution
    is_linear = not lab.outline.nonlinear.any() or own.run.reason == "linear infeasible"
    if is_linear and own.verdict == "infeasible":
        return None  # linear constraints conflict from any start
    n, start = lab.outline.n, start_of(lab)
    lower, upper = lab.outline.lower[:n], lab.outline.upper[:n]
    size = group_sizes(lab, start)
    bounded = upper - lower <= _FENCE * np.maximum(size, 1.0)
    middle = np.where(bounded, (lower + upper) / 2, np.where(start == 0, size / 2, start))
    spread = np.where(bounded, (upper - lower) / 2, size)
    groups = grouping(own.columns)

    def shaken(centre: Floats, by: float) -> Floats:
        """A group moves mostly as one, so that a trajectory stays smooth."""
        together = lab.random.uniform(-1, 1, len(groups.sizes))[groups.member]
        return centre + by * spread * (together + lab.random.uniform(-0.3, 0.3, n))

    lines = _between_fixed_values(lab, middle, bounded)
    is_middle = np.array_equal(lines, middle)
    first = "the middle of the variables' limits"
    starts = {
        first if is_middle else f"straight lines between the fixed values, or else {first}": lines,
        "a random point near the first start": shaken(start, 0.3),
        "a random point within the limits": shaken(middle if bounded.all() else lines, 0.7),
    }
    for words, x in starts.items():
        x = np.clip(x, lower, upper)
        if not np.array_equal(x, start) and (cause := from_start(lab, words, x)):
            return cause
    return None


def _between_fixed_values(lab: Lab, middle: Floats, bounded: Mask) -> Floats:
    """A trajectory starts on the line between its ends, unless they are alike and it has limits."""
    columns, x = lab.own.solution.columns, middle.copy()
    groups, fixed = grouping(columns), (columns.lower == columns.upper)
    for group in np.unique(groups.member[fixed & ~groups.mixed]):
        members = groups.indices(group)
        ends = members[fixed[members]]
        if np.ptp(middle[ends]) > 0 or not bounded[members].all():
            x[members] = np.interp(members, ends, middle[ends])
    return x


def from_start(lab: Lab, words: str, x: Floats) -> Cause | None:
    trial = lab.solve("start", f"start from {words}", replace(lab.own.setup, start=x))
    if not trial.solved:
        return None
    return tested.start(words, len(lab.trials) - 1, result_words(lab, trial))
