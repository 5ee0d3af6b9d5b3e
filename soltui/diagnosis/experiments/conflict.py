"""Find the limits that end a conflict, and a round value for each with which the model solves.

A suspect costs one solve, in which that limit gives way and the solver minimises by how much. If
a feasible point turns up, a second solve tries a round value just beyond, on the user's own
objective and start. Only what that one shows is reported.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.evidence.binding_limits import BindingLimit, binding_limits, unpriced_limits
from soltui.diagnosis.evidence.culprits import culprit
from soltui.diagnosis.evidence.limit_moves import limit_moves
from soltui.diagnosis.experiments.functions import start_of
from soltui.diagnosis.experiments.lab import Lab, Trial
from soltui.diagnosis.experiments.starts import from_start
from soltui.diagnosis.wording import tested
from soltui.diagnosis.wording.alternatives import MOST_TESTED
from soltui.model.cause import Cause, Culprit
from soltui.model.codes import Floats, Ints
from soltui.model.problem import Easing, Setup
from soltui.support.median import median

_ENOUGH_SOLVES = 14  # once one limit cures, no further suspect is begun after so many
_NO_MOVE = 1e-5  # of a limit's size
_MARGINS = (0.02, 0.4, 2.0)  # shares of the least move, each tried if the one before fails


class Suspect(NamedTuple):
    """A limit that some entries of a group share, or a profile of limits that shift together."""

    culprit: Culprit
    entries: Ints
    limits: Floats  # of those entries, on the culprit's side
    size: float

    @property
    def sides(self) -> list[tuple[str, float]]:
        """Each side that gives way, and the sign of its move."""
        is_both = self.culprit.side == "fixed" or self.culprit.symmetric
        both = [("lower", -1.0), ("upper", 1.0)]
        return [(side, sign) for side, sign in both if is_both or side == self.culprit.side]


def ease_limits(lab: Lab, cures: list[Culprit]) -> Cause | None:
    """Add each limit that cures to `cures`. If none has to move, the start may be to blame."""
    if any(trial.is_feasible for trial in lab.with_own_limits):
        return None
    nearest = min(lab.with_own_limits, key=lambda trial: trial.violation)
    for suspect in _suspects(lab):
        if len(cures) == MOST_TESTED or (cures and lab.solves >= _ENOUGH_SOLVES):
            break
        if (eased := _least_easing(lab, suspect, nearest)) is None:
            continue
        move = _least_move(suspect, eased)
        if abs(move) <= _NO_MOVE * suspect.size:
            cures.clear()  # there is no conflict to cure
            lab.found_feasible_point = True
            return from_start(
                lab, "a feasible point that an earlier trial found", eased.solution.columns.activity
            )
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
        if eased.is_feasible or (
            eased.solution.verdict == "feasible" and eased.violation < math.inf
        ):
            return eased
        if eased.solution.verdict == "infeasible":
            break  # any other failure settles nothing
    return None


def list_at_least_violation(lab: Lab) -> None:
    """Find a point for an infeasible run that left none: let all its limits give way at once."""
    own, n = lab.own.setup, lab.outline.n
    is_row = np.arange(len(own.lower)) >= n
    gives = (own.lower < own.upper) | ~is_row | (own.lower != 0)
    easings = [
        Easing(int(k), sign * max(abs(limits[k]), 1.0), *_one_side(sign, limits[k]))
        for sign, limits in ((-1.0, own.lower), (1.0, own.upper))
        for k in np.flatnonzero(gives & np.isfinite(limits))
    ]
    lower, upper = np.where(gives, -np.inf, own.lower), np.where(gives, np.inf, own.upper)
    setup = replace(own, lower=lower, upper=upper, easings=tuple(easings))
    if (
        easings
        and (x := lab.solve("least", "all limits eased together", setup).outcome.x) is not None
    ):
        lab.list_at(x, "the solver left no usable point, so this one breaks the limits least")


def _one_side(sign: float, limit: float) -> tuple[float, float]:
    return (-math.inf, float(limit)) if sign > 0 else (float(limit), math.inf)


def _suspects(lab: Lab) -> Iterator[Suspect]:
    """Each once: first as the duals of the infeasible runs rank them, then any limit that binds."""
    solutions = [trial.solution for trial in lab.with_own_limits if trial.solution.has_listing]
    limits = [move.limit for solution in solutions for move in limit_moves(solution)]
    own = lab.own.solution
    limits += binding_limits(own) + unpriced_limits(own, broken=True)
    limits += unpriced_limits(own, broken=False)
    limits.sort(key=_is_equation)
    seen = set()
    for suspect in (suspect for limit in limits for suspect in _suspects_in(limit)):
        key = suspect.entries.tobytes(), len(suspect.sides) == 2 or suspect.culprit.side
        if key not in seen:
            seen.add(key)
            yield suspect


def _is_equation(limit: BindingLimit) -> bool:
    """A row that must be 0 is mostly a law or a definition, which nobody can ease."""
    return limit.section.kind == "rows" and limit.side == "fixed" and limit.value == 0


def _suspects_in(limit: BindingLimit) -> Iterator[Suspect]:
    """The user changes a limit for all of a group that share it, whether they bind or not."""
    section, side, groups = limit.section, limit.side, grouping(limit.section)
    limits = section.upper if side == "upper" else section.lower
    at = limit.which[np.nan_to_num(np.abs(section.dual[limit.which])).argmax()]
    in_group = (groups.member == limit.group) & ~groups.mixed & (section.lower < section.upper)
    stands_alone = side == "fixed" or groups.mixed[at]
    which = limit.which if stands_alone else np.flatnonzero(in_group & (limits == limits[at]))
    symmetric = side != "fixed" and bool((section.lower == -section.upper)[which].all())
    blamed = culprit(section, which)._replace(
        side=side, limit=float(limits[at]), symmetric=symmetric
    )
    yield Suspect(blamed, section.number[which] - 1, limits[which], limit.size)
    if limit.value is None and not stands_alone and not symmetric:
        which = np.flatnonzero(in_group & np.isfinite(limits))
        blamed = culprit(section, which)._replace(side=side)
        yield Suspect(blamed, section.number[which] - 1, limits[which], limit.size)


def _eased(lab: Lab, suspect: Suspect, start: Floats) -> Setup:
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
    own, blamed = lab.own.setup, suspect.culprit
    # Of a profile, it is the shift that is round.
    now = 0.0 if blamed.limit is None else blamed.limit
    values = [round_beyond(now, now + move, margin) for margin in _MARGINS]
    if blamed.side == "fixed":  # a target can overshoot, or have just one value that fits
        values[-1] = float(f"{now + move:.7g}")
    for value in dict.fromkeys(values):
        limits = {"lower": own.lower.copy(), "upper": own.upper.copy()}
        for side, sign in suspect.sides:
            moved = sign * abs(value) if blamed.symmetric else value
            limits[side][suspect.entries] = (
                suspect.limits + value if blamed.limit is None else moved
            )
        if blamed.limit is None:
            cure = blamed._replace(shift=value)
        else:
            cure = blamed._replace(needs=now + move, advised=value)
        setup = replace(own, lower=limits["lower"], upper=limits["upper"])
        if (trial := lab.solve("limits", tested.moving(cure), setup)).solved:
            objective = None if lab.outline.sense == "feasible" else trial.solution.objective
            return cure._replace(tested=True, objective=objective)
    return None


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
