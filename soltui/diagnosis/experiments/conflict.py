"""Find the limits that end a conflict, and a round value for each with which the model solves.

A suspect costs one solve, in which that limit gives way and the solver minimises by how much. If
a feasible point turns up, a second solve tries a round value just beyond, on the user's own
objective and start. Only what that one shows is reported.
"""

import math
from dataclasses import replace

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.experiments.functions import start_of
from soltui.diagnosis.experiments.lab import Lab, Trial
from soltui.diagnosis.experiments.starts import from_start
from soltui.diagnosis.experiments.suspects import Suspect, suspects_of
from soltui.diagnosis.wording import tested
from soltui.diagnosis.wording.alternatives import MOST_TESTED
from soltui.model.cause import Cause, Culprit
from soltui.model.codes import Floats
from soltui.model.problem import Easing, Setup
from soltui.support.median import median

_ENOUGH_SOLVES = 14  # once one limit cures, no further suspect is begun after so many
_NO_MOVE = 1e-5  # of a limit's size
_MARGINS = (0.02, 0.4, 2.0)  # shares of the least move, each tried if the one before fails


def ease_limits(lab: Lab, cures: list[Culprit]) -> Cause | None:
    """Add each limit that cures to `cures`. If none has to move, the start may be to blame."""
    if any(trial.is_feasible for trial in lab.with_own_limits):
        return None
    nearest = min(lab.with_own_limits, key=lambda trial: trial.violation)
    for suspect in suspects_of(lab):
        if len(cures) == MOST_TESTED or (cures and lab.solves >= _ENOUGH_SOLVES):
            break
        if (eased := _least_easing(lab, suspect, nearest)) is None:
            continue
        move = _least_move(suspect, eased)
        if abs(move) <= _NO_MOVE * suspect.size:
            cures.clear()  # there is no conflict to cure
            lab.found_feasible_point = True
            point = eased.solution.columns.activity
            return from_start(lab, "a feasible point that an earlier trial found", point)
        if cure := _round_cure(lab, suspect, move):
            cures.append(cure)
    return None


def _least_easing(lab: Lab, suspect: Suspect, nearest: Trial) -> Trial | None:
    """The trial that found a feasible point as this limit gave way, if one did."""
    starts = [start_of(lab)]
    is_target = suspect.culprit.side == "fixed"
    if is_target and suspect.culprit.section == "columns":
        groups = grouping(lab.own.solution.columns)
        alike = groups.indices(groups.member[suspect.entries[0]])
        starts[0][suspect.entries] = median(starts[0][alike])
    # The least infeasible point goes first, unless a target that is far off has bent it.
    if nearest.outcome.x is not None and nearest.violation < math.inf:
        starts.insert(1 if is_target else 0, nearest.outcome.x)
    for start in starts:
        eased = lab.solve("least", tested.easing(suspect.culprit), _eased(lab, suspect, start))
        if eased.is_feasible or eased.solved:
            return eased
        if eased.solution.verdict == "infeasible":
            break  # any other failure settles nothing
    return None


def list_at_least_violation(lab: Lab) -> None:
    """Find a point for an infeasible run that left none: let all its limits give way at once."""
    own, n = lab.own.setup, lab.outline.n
    is_row = np.arange(len(own.lower)) >= n
    # A row that must be 0 is taken for a law, which does not give way.
    gives = (own.lower < own.upper) | ~is_row | (own.lower != 0)
    easings = [
        Easing(int(k), sign * max(abs(limits[k]), 1.0), *_one_side(sign, limits[k]))
        for sign, limits in ((-1.0, own.lower), (1.0, own.upper))
        for k in np.flatnonzero(gives & np.isfinite(limits))
    ]
    lower, upper = np.where(gives, -np.inf, own.lower), np.where(gives, np.inf, own.upper)
    setup = replace(own, lower=lower, upper=upper, easings=tuple(easings))
    x = lab.solve("least", "all limits eased together", setup).outcome.x if easings else None
    if x is not None:
        lab.list_at(x, "the solver left no usable point, so this one breaks the limits least")


def _one_side(sign: float, limit: float) -> tuple[float, float]:
    """The lower and upper limit of a row that has just this one: the upper, if `sign` is +1."""
    return (-math.inf, float(limit)) if sign > 0 else (float(limit), math.inf)


def _eased(lab: Lab, suspect: Suspect, start: Floats) -> Setup:
    """The setup in which the suspect's limits are replaced by ones that give way."""
    own, entries = lab.own.setup, suspect.entries
    limits = {"lower": own.lower.copy(), "upper": own.upper.copy()}
    easings: list[Easing] = []
    for side, sign in suspect.sides:
        easings += [
            Easing(int(k), sign * suspect.size, *_one_side(sign, limits[side][k])) for k in entries
        ]
        # Nobody cures a model with a negative amount, and its functions may need it positive.
        is_amount = suspect.culprit.side == "lower" and (suspect.limits > 0).all()
        limits[side][entries] = 0.0 if is_amount else sign * np.inf
    return replace(
        own, lower=limits["lower"], upper=limits["upper"], start=start, easings=tuple(easings)
    )


def _least_move(suspect: Suspect, eased: Trial) -> float:
    """What must be added to the limit for the trial's point to meet it."""
    activity = np.append(eased.solution.columns.activity, eased.solution.rows.activity)
    values, side = activity[suspect.entries], suspect.culprit.side
    if suspect.culprit.symmetric:
        values = np.copysign(values, suspect.limits)
    moves = np.append(values - suspect.limits, 0.0)
    if side == "fixed":
        return float(moves[np.abs(moves).argmax()])
    return float(moves.max() if side == "upper" else moves.min())


def _round_cure(lab: Lab, suspect: Suspect, move: float) -> Culprit | None:
    """The suspect with the first round value beyond the least move that solves, if one does."""
    blamed = suspect.culprit
    is_profile = blamed.limit is None  # then it is the shift that is round
    now = blamed.limit or 0.0
    values = [round_beyond(now, now + move, margin) for margin in _MARGINS]
    if blamed.side == "fixed":  # a target can overshoot, or have just one value that fits
        values[-1] = float(f"{now + move:.7g}")
    for value in dict.fromkeys(values):
        if is_profile:
            cure = blamed._replace(shift=value)
        else:
            cure = blamed._replace(needs=now + move, advised=value)
        trial = lab.solve("limits", tested.moving(cure), _moved(lab.own.setup, suspect, value))
        if trial.solved:
            objective = None if lab.outline.sense == "feasible" else trial.solution.objective
            return cure._replace(tested=True, objective=objective)
    return None


def _moved(own: Setup, suspect: Suspect, value: float) -> Setup:
    """The model's own setup, but with the suspect's limit at `value`, or its profile so shifted."""
    limits = {"lower": own.lower.copy(), "upper": own.upper.copy()}
    for side, sign in suspect.sides:
        if suspect.culprit.limit is None:
            limits[side][suspect.entries] += value
        else:
            limits[side][suspect.entries] = (
                sign * abs(value) if suspect.culprit.symmetric else value
            )
    return replace(own, lower=limits["lower"], upper=limits["upper"])


def round_beyond(value: float, least: float, margin: float) -> float:
    """A round number past `least`, as seen from `value`: 1.7 and 2.215 give 2.3.

    The margin is a share of the move. A limit that shrinks keeps its sign.
    """
    move = least - value
    if abs(least) < _NO_MOVE * abs(move):
        return 0.0
    reach = min(abs(move), abs(least))
    wanted = least + math.copysign(margin * reach, move)
    if wanted * least <= 0.1 * least**2:
        wanted = 0.1 * least
    # Two digits, or more if the move is too small to show in those.
    digits = max(1 - math.floor(math.log10(abs(wanted))), -math.floor(math.log10(abs(move))))
    outwards = math.ceil if move > 0 else math.floor
    return round(outwards(wanted * 10.0**digits) / 10.0**digits, digits)
