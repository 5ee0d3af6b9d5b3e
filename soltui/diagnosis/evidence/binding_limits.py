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
_MOST_TARGETS = (
    3  # equalities in a larger group are the model's physics, not a choice of the user's
)
_HANDFUL = 8  # equality rows that may share one target
_NEGLIGIBLE = 1e-4  # of the largest dual in the group
SIZEABLE = 6  # entries of a group, from which a share of them means something
_MOST_OF_GROUP = 0.75
_MOST_LIMITS = 24  # of each table


class BindingLimit(NamedTuple):
    """The entries of one group that sit on, or break, one side's limit."""

    section: Section
    group: int
    which: Ints  # the entries' offsets in the section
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
        """The limit's value, if all the entries have the same."""
        limits = self.limits
        return float(limits[0]) if (limits == limits[0]).all() else None

    @property
    def priced_count(self) -> int:
        """How many of the entries have a dual that is not negligible."""
        duals = np.abs(self.section.dual[self.which])
        return int(np.count_nonzero(duals >= _NEGLIGIBLE * duals.max()))

    @property
    def is_saturated(self) -> bool:
        """The limit holds back most of a sizeable group."""
        size = self.group_size
        return size >= SIZEABLE and self.priced_count >= _MOST_OF_GROUP * size

    @property
    def group_size(self) -> int:
        """The size of the entries' group; 1 for an entry that belongs with no others."""
        found = grouping(self.section)
        return 1 if found.mixed[self.which[0]] else int(found.sizes[self.group])


def binding_limits(solution: Solution) -> list[BindingLimit]:
    """The bounds, inequalities and boundary values that have duals, weightiest first."""
    found = [
        limit
        for section in solution.sections
        for limit in _limits_in(section, section.dual, solution.evaluated(section))
    ]
    return sorted(found, key=lambda limit: -abs(limit.price) * limit.size)


def unpriced_limits(solution: Solution, *, broken: bool) -> list[BindingLimit]:
    """The limits that are broken, or else those that only bind, each with a dual of 1 an entry."""
    limits = []
    for section in solution.sections:
        counted = solution.evaluated(section) & (section.violated == broken)
        limits += _limits_in(section, np.ones(len(section)), counted)
    return limits


def _is_dynamics(section: Section) -> Mask:
    """The equality rows that come in numbers: defects, balances and the like."""
    if section.kind == "columns":
        return np.zeros(len(section), np.bool_)
    found, equal = grouping(section), section.lower == section.upper
    many = np.bincount(found.member[equal], minlength=len(found.names)) > _MOST_TARGETS
    return np.asarray(equal & many[found.member] & ~found.mixed)


def _is_shared_target(section: Section) -> Mask:
    """A handful of equality rows that all miss one figure, such as four final speeds."""
    found, value = grouping(section), section.lower
    missed = section.violated & (value == section.upper) & (value != 0)
    missed &= np.abs(value) == found.largest(value)[found.member]
    whole = np.bincount(found.member[missed], minlength=len(found.names)) == found.sizes
    return np.asarray((whole & (found.sizes <= _HANDFUL))[found.member] & ~found.mixed)


def _is_on_a_limit(section: Section) -> Mask:
    """The entries that sit on a finite limit, or are beyond it."""
    lower, activity, upper = section.lower, section.activity, section.upper
    near = section.tolerance + section.rounding(ACTIVITY)
    on_a_limit = section.binding | section.infeasible
    on_a_limit |= (activity <= lower + near) | (activity >= upper - near)
    has_a_limit = np.isfinite(lower) | np.isfinite(upper)
    # An integer is fixed for the solve that gives the duals, wherever its limits are.
    is_integer = among(section.state_code, State.EQ) & (lower < upper)
    return np.asarray(on_a_limit & has_a_limit & ~is_integer)


@np.errstate(invalid="ignore", over="ignore")
def _limits_in(section: Section, dual: Floats, counted: Mask) -> list[BindingLimit]:
    """Gather the `counted` entries of one table into the limits that their author chose."""
    candidates = _is_on_a_limit(section) & counted & np.isfinite(dual)
    if not dual[candidates].any():
        return []
    shared = _is_shared_target(section)
    which = np.flatnonzero(candidates & (shared | ~_is_dynamics(section)))
    if not len(which):
        return []
    groups = grouping(section)
    lower, activity, upper = section.lower[which], section.activity[which], section.upper[which]
    at_upper, fixed = np.abs(upper - activity) < np.abs(activity - lower), lower == upper
    side = np.where(fixed, _SIDES.index("fixed"), at_upper)
    group, ungrouped = groups.member[which], groups.mixed[which]
    size = np.where(ungrouped, np.abs(activity), groups.largest(section.activity)[group])
    size = np.fmax(size, np.abs(np.where(at_upper, upper, lower)))
    size[size == 0] = _typical_size(section)

    # Each target is a choice of its own, but a group's bounds on one side are set together.
    alone = ungrouped | (fixed & ~shared[which])
    choice_key = np.where(alone, -1 - which, group * len(_SIDES) + side)
    choice_of_entry = np.unique(choice_key, return_inverse=True)[1]
    prices = np.bincount(choice_of_entry, dual[which])
    weights = np.nan_to_num(np.bincount(choice_of_entry, np.abs(dual[which]) * size))
    limits = []
    for choice in np.argsort(-weights, kind="stable")[:_MOST_LIMITS]:
        if prices[choice] != 0:
            members = np.flatnonzero(choice_of_entry == choice)
            limit = BindingLimit(
                section,
                group=int(group[members[0]]),
                which=which[members],
                side=_SIDES[side[members[0]]],
                price=float(prices[choice]),
                size=float(size[members].max()),
            )
            limits.append(limit)
    return limits


def _typical_size(section: Section) -> float:
    """The size to assume for a group that is all zeros, which tells nothing of its units."""
    sizes = grouping(section).largest(section.activity)
    return float(min(median(sizes[sizes > 0]), 1.0)) if sizes.any() else 1.0
