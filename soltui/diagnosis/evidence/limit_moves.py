"""How far each binding limit would have to move to end a conflict, and how plausible that is.

At the least infeasible point the solver pays a penalty of |dual| × violation for each broken limit.
Easing a limit by 1 takes its duals off that penalty, so the penalty ÷ its duals is the move that
would clear it.
"""

import math
from typing import NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.evidence.binding_limits import (
    SIZEABLE,
    BindingLimit,
    binding_limits,
    unpriced_limits,
)
from soltui.diagnosis.evidence.optimality import duals_belong_to
from soltui.model.solution import Solution
from soltui.support.median import median

# How much more or less often such a limit is to blame than its duals suggest. Chosen on the
# runs of tests/evaluation/planted.
_TARGET = 0.3  # a value that something must equal is given more often than chosen
_ZERO = 0.3  # a limit of 0 is seldom a figure that someone chose
_LONE = 3.0  # one that stands alone mostly is: a budget, a deadline, a rating
_ALL_ITS_OWN = 3.0  # nothing else is broken, so moving it is sure to cure
_INITIAL_STATE = 0.5
_LINKED = 0.1  # see `_is_linked`
_SATURATED = 6.0  # most of a group presses on it
_WRONG_UNIT = 5.0
_SPREAD = 0.3  # the power of the count of entries that press on it

DEGREES = 57.3  # in a radian
_UNIT_RATIO = 6.0  # a target this many times what it can be may be in the wrong unit
_NOWHERE_NEAR = 20.0  # the same, as a multiple of the value that the solver reached
_MODEST, _FAR, _FAR_FOR_ONE = 0.5, 1.0, 2.5  # times the size of the values
_VERY_FAR = 5.0  # times its own value
_MUCH_OF_GROUP = 1 / 3
_NARROW = 0.05  # of their size: limits this close together are a target with a tolerance
_NEARLY_ALL = 0.9
_WORTH_NAMING = 1e-3  # of the best score


class LimitMove(NamedTuple):
    """A change to one limit that is estimated to end the conflict."""

    limit: BindingLimit
    symmetric: bool  # the limit is ±value, and `limit` holds the entries on both sides
    shift: float  # what to add to it
    unit: float | None  # the factor by which it may be in the wrong unit
    goes_negative: bool  # an amount would have to go below zero
    score: float  # higher for a limit that is more often to blame
    is_only_violation: bool = False  # the last point breaks this limit and no other

    @property
    def needs(self) -> float | None:
        """The value that the limit is estimated to need, if that is one number, and can be."""
        value = self.value
        if value is None or self.goes_negative or not self.shift:
            return None
        return value / self.unit if self.unit else value + self.shift

    @property
    def value(self) -> float | None:
        return float(self.limit.limits[0]) if self.symmetric else self.limit.value

    @property
    def relative_size(self) -> float:
        """The move as a share of the group's size."""
        return abs(self.shift) / self.limit.size

    @property
    def is_very_far(self) -> bool:
        """One figure would have to grow or shrink several times over, and its entry with it."""
        value, needs, limit = self.value, self.needs, self.limit
        if not (value and needs) or value * needs < 0:
            return False
        if len(limit.which) > 1 and self.is_plausible:
            return False  # a limit that holds back much of its group is just too tight
        if limit.section.violated[limit.which[0]]:
            needs = float(limit.section.activity[limit.which[0]]) or needs  # as near as it came
        # A small limit on large values, such as a tolerance, can grow tenfold and hardly move.
        takes_its_entry_along = self.relative_size >= 1 - 1 / _VERY_FAR
        return takes_its_entry_along and max(needs / value, value / needs) >= _VERY_FAR

    @property
    def is_convincing(self) -> bool:
        """A poor start can make any one limit look too tight, but seldom in one of these ways."""
        is_modest = self.relative_size <= _MODEST
        return self.is_plausible and (is_modest or bool(self.unit) or self.limit.is_saturated)

    @property
    def is_plausible(self) -> bool:
        """A limit that is far too tight shows on much of its group. A far move of few does not."""
        if self.goes_negative:
            return False
        if self.unit:
            return True
        limit = self.limit
        if limit.group_size < SIZEABLE:
            return self.relative_size <= _FAR_FOR_ONE
        return self.relative_size <= _FAR or len(limit.which) > _MUCH_OF_GROUP * limit.group_size


def limit_moves(solution: Solution) -> list[LimitMove]:
    """A move for each limit that takes part in the conflict, most plausible first."""
    minimised = duals_belong_to(solution)
    if solution.tables_damaged or minimised not in ("elastic", "infeasibility"):
        return []
    first_phase = minimised == "infeasibility"
    penalty = _total_penalty(solution, first_phase)
    if (limits := binding_limits(solution)) or not first_phase:
        return _worth_offering(_ranked(solution, limits, penalty))
    # SNOPT can end its first phase with every dual 0. Then a broken limit is surely part of the
    # conflict, and one that binds may be the other part.
    if not (broken := _ranked(solution, unpriced_limits(solution, broken=True), penalty)):
        return []
    named = {(move.limit.section.kind, move.limit.group, move.value) for move in broken}
    binding = [
        limit
        for limit in unpriced_limits(solution, broken=False)
        if limit.group_size == 1 or (limit.section.kind, limit.group, limit.value) not in named
    ]
    return broken + _ranked(solution, binding, penalty)


def _worth_offering(moves: list[LimitMove]) -> list[LimitMove]:
    """Beside a first limit that needs a modest move, drop those for which no value makes sense.

    A weak dual sends the estimate far off, which says nothing of the unit of a limit that is met.
    And a limit of 0 on an amount has nowhere to go.
    """
    if not moves or moves[0].unit or not moves[0].is_convincing:
        return moves

    def makes_sense(move: LimitMove) -> bool:
        is_met = not move.limit.section.violated[move.limit.which].any()
        unit_by_estimate = is_met and move.unit is not None and move.unit != DEGREES
        return not unit_by_estimate and not (move.goes_negative and move.value == 0)

    return list(filter(makes_sense, moves))


def _ranked(solution: Solution, limits: list[BindingLimit], penalty: float) -> list[LimitMove]:
    moves = [_move(limit, symmetric, penalty) for limit, symmetric in _join_symmetric(limits)]
    moves = [move for move in moves if math.isfinite(move.shift + move.score)]
    least = _WORTH_NAMING * max((move.score for move in moves), default=0.0)
    moves = [
        move._replace(is_only_violation=_is_only_violation(solution, move.limit))
        for move in moves
        if move.score >= least
    ]
    return sorted(moves, key=lambda move: (move.goes_negative, -move.score))


def _is_only_violation(solution: Solution, limit: BindingLimit) -> bool:
    own_count = np.count_nonzero(limit.section.infeasible[limit.which])
    all_known = not solution.run.never_evaluated
    return bool(all_known and own_count and own_count == solution.infeasible_count)


def _total_penalty(solution: Solution, first_phase: bool) -> float:
    if first_phase and (total := solution.run.infeasibility_sum):
        return total  # the solver's own sum is scaled as its duals are
    penalty = 0.0
    for section in solution.sections:
        broken = solution.evaluated(section) & (section.violation > 0)
        prices = np.abs(section.dual[broken])
        if first_phase:  # there a broken limit may be basic, and show no dual
            prices[prices == 0] = 1.0
        penalty += float(np.nansum(prices * section.violation[broken]))
    return penalty


def _join_symmetric(limits: list[BindingLimit]) -> list[tuple[BindingLimit, bool]]:
    """A limit ±value is one choice, so its two sides are one suspect."""
    paired: dict[object, tuple[BindingLimit, bool]] = {}
    for position, limit in enumerate(limits):
        section, value = limit.section, limit.value
        mirrored = (section.lower == -section.upper)[limit.which].all()
        if not (value and mirrored and limit.group_size > 1):
            paired[position] = limit, False
        elif (key := (section.kind, limit.group, abs(value))) in paired:
            first = paired[key][0]
            price = math.copysign(abs(first.price) + abs(limit.price), first.price)
            which = np.union1d(first.which, limit.which)
            paired[key] = first._replace(which=which, price=price), True
        else:
            paired[key] = limit, False
    return list(paired.values())


def _move(limit: BindingLimit, symmetric: bool, penalty: float) -> LimitMove:
    section, which, side = limit.section, limit.which, limit.side
    value = float(limit.limits[0])
    own_violation = float(np.nanmax(section.violation[which], initial=0.0))
    distance = max(penalty / abs(limit.price), own_violation)
    if side != "fixed":
        shift = distance if side == "upper" else -distance
    elif own_violation:
        shift = math.copysign(distance, section.activity[which[0]] - value)
    else:
        shift = math.copysign(distance, -limit.price)
    unit = _wrong_unit(limit, value, value + shift, own_violation > 0)
    is_amount = side == "lower" and value >= 0 and (section.kind == "columns" or value > 0)
    goes_negative = is_amount and value + shift < 0 and not unit
    solver_stayed_positive = own_violation > 0 and value - own_violation > 0
    if goes_negative and solver_stayed_positive and len(which) == 1:
        # Other broken limits share the penalty, so go only as far as the solver did.
        shift, goes_negative = -own_violation, False
    score = _score(limit, penalty, in_wrong_unit=unit is not None)
    return LimitMove(limit, symmetric, shift, unit, goes_negative, score)


def _score(limit: BindingLimit, penalty: float, *, in_wrong_unit: bool) -> float:
    """How much a relative change of the limit would help, weighted by how often such limits err."""
    section, which, side = limit.section, limit.which, limit.side
    value = float(limit.limits[0])
    own_penalty = float(np.nansum(np.abs(section.dual[which]) * section.violation[which]))
    factors = (
        (side == "fixed", _TARGET),
        (value == 0, _ZERO),
        (limit.group_size == 1, _LONE),
        (own_penalty > _NEARLY_ALL * penalty, _ALL_ITS_OWN),
        (side == "fixed" and _is_first_of_group(limit), _INITIAL_STATE),
        (_is_linked(limit), _LINKED),
        (limit.is_saturated and value != 0, _SATURATED),
        (in_wrong_unit, _WRONG_UNIT),
    )
    score: float = abs(limit.price) * _leeway(limit) * limit.priced_count**_SPREAD
    return score * math.prod(factor for applies, factor in factors if applies)


def _leeway(limit: BindingLimit) -> float:
    """The size to measure a move against: less than the values' for a narrow band around them."""
    at = limit.which[0]
    width = float(limit.section.upper[at] - limit.section.lower[at]) / limit.size
    if 0 < width < _NARROW:
        return limit.size * math.sqrt(max(width, 1e-3))
    return limit.size


def _is_first_of_group(limit: BindingLimit) -> bool:
    """An initial state is given more often than chosen."""
    first = grouping(limit.section).indices(limit.group)[0]
    return limit.section.kind == "columns" and limit.group_size > 3 and limit.which[0] == first


def _is_linked(limit: BindingLimit) -> bool:
    """Many entries on the limit and one dual: equalities tie them, as they do equal time steps."""
    whole_group = len(limit.which) == limit.group_size
    return whole_group and limit.group_size > 3 and limit.priced_count == 1


def _wrong_unit(limit: BindingLimit, value: float, needs: float, broken: bool) -> float | None:
    """What to divide a target by, if it is far more than it can be and a unit explains that."""
    if abs(value) < 10 or limit.value is None or not (broken or limit.side == "fixed"):
        return None
    excess = abs(value / needs) if needs else math.inf
    # An angle can be turned through in part, so its estimate falls well short.
    is_round_angle = value % 45 == 0 and abs(value) <= 360
    if is_round_angle and excess >= 1.5:
        others = np.abs(limit.section.activity)
        if abs(value) >= _UNIT_RATIO * median(np.append(others[others > 0], 1.0)):
            return DEGREES
    reached = abs(float(limit.section.activity[limit.which[0]]))
    if broken and reached > 0 and abs(value) >= _NOWHERE_NEAR * reached:
        return 1000.0 if abs(value) >= 300 * reached else 100.0
    # The estimate alone is evidence only for a target. Any inequality can seem far too tight.
    if limit.side != "fixed" or excess < _UNIT_RATIO:
        return None
    return 1000.0 if abs(value) >= 1000 else 100.0
