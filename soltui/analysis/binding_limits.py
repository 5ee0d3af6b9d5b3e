"""The limits that hold a solution back, by group: a conflict's culprits, or an optimum's prices."""

from typing import Literal, NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.analysis.median import median
from soltui.model.codes import Floats, Ints, Mask, State, among
from soltui.model.section import Section
from soltui.model.solution import Solution
from soltui.words import figure

Side = Literal["lower", "upper", "fixed"]
_SIDES: tuple[Side, ...] = ("lower", "upper", "fixed")
_FEW = 3  # equalities in a larger group are the model's physics, not a choice of the user's
# A boundary value is given more often than chosen, so a limit of like weight goes first.
_FIXED_SHARE = 0.3
_NEGLIGIBLE = 1e-4  # of the largest dual in the group


class BindingLimit(NamedTuple):
    """The entries of one group that press on one side's limit."""

    section: Section
    group: int
    which: Ints
    side: Side
    price: float  # the sum of their duals: what raising all those limits by 1 does
    weight: float  # what changing them by their own size does, which no choice of units changes

    @property
    def name(self) -> str:
        if len(self.which) == 1:
            return self.section.spoken_name(int(self.which[0]))
        return grouping(self.section).name(self.group)

    @property
    def limits(self) -> Floats:
        return (self.section.upper if self.side == "upper" else self.section.lower)[self.which]

    @property
    def words(self) -> str:
        """`the upper limit 1.7 of thrust`."""
        noun = "value" if self.side == "fixed" else f"{self.side} limit"
        if self.side == "fixed" and self.section.kind == "columns":
            noun = "fixed value"
        low, high = self.limits.min(), self.limits.max()
        if low == high:
            return f"the {noun} {figure(low, 6)} of {self.name}"
        return f"the {noun}s of {self.name} ({figure(low, 4)} to {figure(high, 4)})"


def is_dynamics(section: Section) -> Mask:
    """The equality rows that come in numbers: defects, balances and the like."""
    found, equal = grouping(section), section.lower == section.upper
    if section.kind == "columns":
        return np.zeros(len(section), np.bool_)
    many = np.bincount(found.member[equal], minlength=len(found.names)) > _FEW
    return np.asarray(equal & many[found.member] & ~found.mixed)


def binding_limits(
    solution: Solution, skip_rows: Mask | None = None, most: int = 8
) -> list[BindingLimit]:
    """Bounds, inequalities and boundary conditions that have duals, weightiest first."""
    found = _held(solution.rows, skip_rows, most) + _held(solution.columns, None, most)
    return sorted(found, key=lambda held: -held.weight)[:most]


@np.errstate(invalid="ignore", over="ignore")
def _held(section: Section, skip: Mask | None, most: int) -> list[BindingLimit]:
    lower, activity, upper, dual = section.lower, section.activity, section.upper, section.dual
    pressed = section.binding | section.infeasible | (activity <= lower) | (activity >= upper)
    pressed &= np.isfinite(dual) & (dual != 0) & (np.isfinite(lower) | np.isfinite(upper))
    # An integer is fixed for the solve that gives the duals, wherever its limits are.
    pressed &= ~(among(section.state_code, State.EQ) & (lower < upper))
    if skip is not None:
        pressed &= ~skip
    if not pressed.any() or not len(which := np.flatnonzero(pressed & ~is_dynamics(section))):
        return []
    found = grouping(section)
    at_upper = np.abs(upper - activity)[which] < np.abs(activity - lower)[which]
    fixed = (lower == upper)[which]
    side = np.where(fixed, 2, at_upper)
    limit = np.where(at_upper, upper[which], lower[which])

    group, mixed = found.member[which], found.mixed[which]
    size = np.where(mixed, np.abs(activity[which]), found.largest(activity)[group])
    size = np.fmax(np.fmax(size, np.abs(limit)), 0.0)
    size[size == 0] = _typical_size(section)
    weight = np.abs(dual[which]) * size * np.where(fixed, _FIXED_SHARE, 1.0)

    # A broken equation of the form f(x) = 0 is where a conflict shows, however few such there are.
    weight[fixed & (limit == 0) & section.infeasible[which]] *= _FIXED_SHARE

    alone = mixed | (fixed & (section.kind == "columns"))
    keys, member = np.unique(np.where(alone, -1 - which, group * 3 + side), return_inverse=True)
    weights = np.nan_to_num(np.bincount(member, weight, len(keys)))
    held = []
    for key in np.argsort(-weights, kind="stable")[:most]:
        inside = np.flatnonzero(member == key)
        duals = dual[which[inside]]
        counted = which[inside[np.abs(duals) >= _NEGLIGIBLE * np.abs(duals).max()]]
        first = inside[0]
        price, side_name = float(duals.sum()), _SIDES[side[first]]
        held.append(
            BindingLimit(section, int(group[first]), counted, side_name, price, weights[key])
        )
    return held


def _typical_size(section: Section) -> float:
    """For a group that is all zeros, which tells nothing of its units."""
    sizes = grouping(section).largest(section.activity)
    return float(min(median(sizes[sizes > 0]), 1.0)) if sizes.any() else 1.0
