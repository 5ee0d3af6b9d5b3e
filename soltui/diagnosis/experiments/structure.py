"""Faults in which constraints there are: equalities that repeat others, and a missing limit."""

from dataclasses import replace

import numpy as np

from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.culprits import culprits_in
from soltui.diagnosis.experiments import probes
from soltui.diagnosis.experiments.functions import start_of
from soltui.diagnosis.experiments.lab import Lab
from soltui.diagnosis.wording import tested
from soltui.model.cause import Cause
from soltui.model.codes import Floats, Ints
from soltui.model.problem import Setup

_DEPENDENT = 1e-8  # what is left of a unit gradient that the earlier ones span
_STILL_HOLDS, _NEARLY_HOLDS = 1e-7, 1e-2  # of the size of a dropped row's terms
_FENCE = 1e3  # times the largest number in the model's limits and start


def repeated_equalities(lab: Lab) -> Cause | None:
    """It solves without some equalities whose gradients are combinations of the others'."""
    n, own = lab.outline.n, lab.own
    # Some repeat each other everywhere, and some only where they all hold.
    dropped = _dependent_rows(lab, probes.neighbour(lab, start_of(lab)))
    is_everywhere = len(dropped) > 0
    if not is_everywhere and own.outcome.x is not None:
        dropped = _dependent_rows(lab, own.outcome.x)
    if not len(dropped):
        return None
    lower, upper = own.setup.lower.copy(), own.setup.upper.copy()
    lower[n + dropped], upper[n + dropped] = -np.inf, np.inf
    culprits = culprits_in(own.solution.rows, np.isin(np.arange(len(lower) - n), dropped))
    setup = replace(own.setup, lower=lower, upper=upper)
    trial = lab.solve("limits", tested.dropping(culprits), setup)
    if not trial.solved or (jacobian := trial.solution.matrix) is None:
        return None
    size = 1 + jacobian.absolute().times(np.abs(trial.solution.columns.activity))[dropped]
    miss = np.abs(trial.solution.rows.activity[dropped] - own.setup.lower[n + dropped])
    if (miss <= _STILL_HOLDS * size).all():
        return tested.redundant(culprits, len(dropped), None)
    # A wide miss is a target that is out of reach, which the search for a conflict finds.
    is_near_miss = is_everywhere and (miss <= _NEARLY_HOLDS * size).all()
    return tested.redundant(culprits, len(dropped), float(miss.max())) if is_near_miss else None


def _dependent_rows(lab: Lab, x: Floats) -> Ints:
    """The equalities whose gradients are combinations of those of earlier ones."""
    outline, jacobian = lab.outline, lab.evaluate(x).jacobian
    rows = np.flatnonzero((outline.lower == outline.upper)[outline.n :])
    if jacobian is None or not jacobian.is_small:
        return rows[:0]
    gradients = np.nan_to_num(jacobian.dense()[rows] * probes.sizes(lab, x), posinf=0.0, neginf=0.0)
    basis, rank, dependent = np.zeros_like(gradients), 0, []
    for row, gradient in zip(rows, gradients, strict=True):
        if not gradient.any():
            continue  # it has only fixed variables, or is flat just here
        rest = gradient / np.linalg.norm(gradient)
        for _ in range(2):  # Gram-Schmidt loses digits in one pass
            rest = rest - (basis[:rank] @ rest) @ basis[:rank]
        if (left := np.linalg.norm(rest)) < _DEPENDENT:
            dependent.append(row)
        else:
            basis[rank], rank = rest / left, rank + 1
    return np.array(dependent, np.int64)


def looks_unbounded(lab: Lab) -> bool:
    """The solver or the evidence says so, or a variable ran out past the fence."""
    own = lab.own.solution
    ran_away = bool(np.abs(own.columns.activity).max() > _fence(lab.own.setup))
    is_guessed = any(guess.kind == "unbounded" for guess in causes(own))
    return ran_away or is_guessed or own.verdict == "unbounded"


def _fence(own: Setup) -> float:
    numbers = np.abs(np.concatenate([own.lower, own.upper, own.start]))
    return float(_FENCE * 10.0 ** np.ceil(np.log10(numbers[numbers < 1e15].max(initial=1.0))))


def missing_limit(lab: Lab) -> Cause | None:
    """With a distant fence round every variable it solves, and some lean on that fence."""
    own, n, fence = lab.own, lab.outline.n, _fence(lab.own.setup)
    if np.isfinite([own.setup.lower[:n], own.setup.upper[:n]]).all():
        return None
    lower, upper = own.setup.lower.copy(), own.setup.upper.copy()
    lower[:n], upper[:n] = np.maximum(lower[:n], -fence), np.minimum(upper[:n], fence)
    trial = lab.solve("limits", tested.fencing(fence), replace(own.setup, lower=lower, upper=upper))
    if trial.outcome.x is None or not trial.solved:
        return None
    leaning = np.abs(trial.outcome.x) >= 0.999 * fence
    if not leaning.any():
        return None
    culprits = culprits_in(
        own.solution.columns, leaning, np.nan_to_num(trial.solution.columns.dual)
    )
    return tested.unbounded(culprits, fence, trial.solution.objective)
