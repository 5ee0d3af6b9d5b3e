"""The limits that hold a solution back, by group: a conflict's suspects, or an optimum's prices."""

from typing import NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.model.cause import LimitSide
from soltui.model.codes import Floats, Ints, Mask, State, among
from soltui.model.section import ACTIVITY, Section
from soltui.model.solution import Solution
from soltui.support.median import median

_SIDES: tuple[LimitSide, ...] = ("lower", "upper", "fixed")
_FEW = 3  # equalities in a larger group are the model's physics, not a choice of the user's
_HANDFUL = 8
_NEGLIGIBLE = 1e-4  # of the largest dual in the group
SIZEABLE = 6  # entries of a group, from which a share of them means something
_MOST_OF_GROUP = 0.75
_MOST = 24  # limits of each table


class BindingLimit(NamedTuple):
    """The entries of one group that sit on, or break, one side's limit."""

    section: Section
    group: int
    which: Ints
    side: LimitSide
    price: float  # the sum of their duals: what raising all those limits by 1 does
    size: float  # of the group's values; price × size is the same in any units

    @property
    def name(self) -> str:
        if len(self.which) == 1:
            return self.section.spoken_name(int(self.which[0]))
        return grouping(self.section).name(self.group)

    @property
    def limits(self) -> Floats:
        return (self.section.upper if self.side == "upper" else self.section.lower)[self.which]

    @property
    def value(self) -> float | None:
        """The limit, if all the entries have the same."""
        limits = self.limits
        return float(limits[0]) if (limits == limits[0]).all() else None

    @property
    def pressing(self) -> int:
        """How many of the entries have a dual that counts."""
        duals = np.abs(self.section.dual[self.which])
        return int(np.count_nonzero(duals >= _NEGLIGIBLE * duals.max()))

    @property
    def is_saturated(self) -> bool:
        """Most of a sizeable group presses on it."""
        return self.group_size >= SIZEABLE and self.pressing >= _MOST_OF_GROUP * self.group_size

    @property
    def group_size(self) -> int:
        """1 for a leftover, which stands for itself."""
        found = grouping(self.section)
        return 1 if found.mixed[self.which[0]] else int(found.sizes[self.group])


def binding_limits(solution: Solution) -> list[BindingLimit]:
    """The bounds, inequalities and boundary values that have duals, weightiest first."""
    found = [b for s in solution.sections for b in _of_table(s, s.dual, solution.evaluated(s))]
    return sorted(found, key=lambda limit: -abs(limit.price) * limit.size)


def unpriced_limits(solution: Solution, broken: bool) -> list[BindingLimit]:
    """Those that are violated, or else those that only bind, as if each entry had a dual of 1."""
    return [
        limit
        for s in solution.sections
        for limit in _of_table(s, np.ones(len(s)), solution.evaluated(s) & (s.violated == broken))
    ]


def _is_dynamics(section: Section) -> Mask:
    """The equality rows that come in numbers: defects, balances and the like."""
    if section.kind == "columns":
        return np.zeros(len(section), np.bool_)
    found, equal = grouping(section), section.lower == section.upper
    many = np.bincount(found.member[equal], minlength=len(found.names)) > _FEW
    return np.asarray(equal & many[found.member] & ~found.mixed)


def _is_shared_target(section: Section) -> Mask:
    """A handful of equality rows that all miss one figure, such as four final speeds."""
    found, value = grouping(section), section.lower
    missed = section.violated & (value == section.upper) & (value != 0)
    missed &= np.abs(value) == found.largest(value)[found.member]
    whole = np.bincount(found.member[missed], minlength=len(found.names)) == found.sizes
    return np.asarray((whole & (found.sizes <= _HANDFUL))[found.member] & ~found.mixed)


@np.errstate(invalid="ignore", over="ignore")
def _of_table(section: Section, dual: Floats, counted: Mask) -> list[BindingLimit]:
    lower, activity, upper = section.lower, section.activity, section.upper
    near = section.tolerance + section.rounding(ACTIVITY)
    pressed = section.binding | section.infeasible
    pressed |= (activity <= lower + near) | (activity >= upper - near)
    pressed &= counted & np.isfinite(dual) & (np.isfinite(lower) | np.isfinite(upper))
    # An integer is fixed for the solve that gives the duals, wherever its limits are.
    pressed &= ~(among(section.state_code, State.EQ) & (lower < upper))
    if not dual[pressed].any():
        return []
    shared = _is_shared_target(section)
    if not len(which := np.flatnonzero(pressed & (shared | ~_is_dynamics(section)))):
        return []
    found = grouping(section)
    at_upper = np.abs(upper - activity)[which] < np.abs(activity - lower)[which]
    fixed = (lower == upper)[which]
    side = np.where(fixed, _SIDES.index("fixed"), at_upper)
    group, mixed = found.member[which], found.mixed[which]
    size = np.where(mixed, np.abs(activity[which]), found.largest(activity)[group])
    size = np.fmax(size, np.abs(np.where(at_upper, upper[which], lower[which])))
    size[size == 0] = _typical_size(section)

    # Each target is a choice of its own, but a group's bounds on one side are set together.
    alone = mixed | (fixed & ~shared[which])
    choice = np.where(alone, -1 - which, group * len(_SIDES) + side)
    member = np.unique(choice, return_inverse=True)[1]
    prices = np.bincount(member, dual[which])
    weights = np.nan_to_num(np.bincount(member, np.abs(dual[which]) * size))
    limits = []
    for key in np.argsort(-weights, kind="stable")[:_MOST]:
        if prices[key] != 0:
            inside = np.flatnonzero(member == key)
            place = section, int(group[inside[0]]), which[inside], _SIDES[side[inside[0]]]
            limits.append(BindingLimit(*place, float(prices[key]), float(size[inside].max())))
    return limits


def _typical_size(section: Section) -> float:
    """For a group that is all zeros, which tells nothing of its units."""
    sizes = grouping(section).largest(section.activity)
    return float(min(median(sizes[sizes > 0]), 1.0)) if sizes.any() else 1.0
