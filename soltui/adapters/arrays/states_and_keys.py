"""The rules that give states, keys and slacks to a solution that came without them."""

from typing import NamedTuple

import numpy as np

from soltui.model.codes import Codes, Floats, Key, Mask, State, among

# A state that says only "not in the basis"; where the value lies settles the rest.
NONBASIC = 100


class ScaledEntries(NamedTuple):
    """Columns and rows together, as the tests see them: scaled, and as if minimising."""

    above_lower: Floats  # negative where the limit is broken
    below_upper: Floats
    fixed: Mask
    d: Floats  # the duals; NaN where unknown
    ftol: float  # the feasibility tolerance
    otol: float  # the optimality tolerance

    @property
    def clearance(self) -> Floats:
        return np.minimum(self.above_lower, self.below_upper)


def distances(activity: Floats, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """How far inside each limit the values lie. An absent limit is infinitely far."""
    with np.errstate(invalid="ignore", over="ignore"):
        above_lower = np.where(lower == -np.inf, np.inf, activity - lower)
        below_upper = np.where(upper == np.inf, np.inf, upper - activity)
    return above_lower, below_upper


def slack_of(activity: Floats, lower: Floats, upper: Floats) -> Floats:
    """The nearest limit minus the activity; for a free row, minus the activity."""
    above_lower, below_upper = distances(activity, lower, upper)
    slack = np.where(np.abs(above_lower) <= np.abs(below_upper), -above_lower, below_upper)
    return np.where((lower == -np.inf) & (upper == np.inf), -activity, slack) + 0.0


def settle_states(basis: Codes, point: ScaledEntries, m: int) -> Codes:
    """Keep the states that were given, place the merely nonbasic, and infer the blank ones."""
    states = basis.copy()
    at_limit = point.clearance <= point.ftol
    blank = among(basis, State.BLANK)
    if blank.any():
        # An interior-point method stops just short of its limits; a dual that is larger than
        # the distance left, and pushes that way, shows that the limit holds all the same.
        push = np.where(point.above_lower <= point.below_upper, point.d, -point.d)
        near = point.clearance <= max(np.sqrt(point.ftol), point.otol)
        at_limit |= blank & near & (push > np.fmax(point.clearance, point.otol))
        states[blank] = _infer(basis, point, at_limit, m)[blank]
    nearer = np.where(point.above_lower <= point.below_upper, State.LL, State.UL)
    placed = np.where(at_limit, nearer, State.FR)
    # A nonlinear row's state is its slack's, so only a column can be caught off its limit.
    misplaced = off_their_limit(states, point) & (np.arange(len(states)) < len(states) - m)
    states = np.where(among(states, NONBASIC) | misplaced, placed, states).astype(np.uint8)
    states[point.fixed & among(states, State.LL, State.UL, State.FR)] = State.EQ
    return states


def off_their_limit(states: Codes, point: ScaledEntries) -> Mask:
    """LL or UL, though the value is well inside that limit."""
    off = among(states, State.LL) & (point.above_lower > point.ftol)
    return off | (among(states, State.UL) & (point.below_upper > point.ftol))


def _infer(basis: Codes, point: ScaledEntries, at_limit: Mask, m: int) -> Codes:
    """Off its limits a row is basic. So is a column, until the basis is full."""
    blank, outside = among(basis, State.BLANK), point.clearance < -point.ftol
    is_row = np.arange(len(basis)) >= len(basis) - m
    states = np.where(at_limit & ~outside, NONBASIC, np.where(is_row, State.BS, State.SBS))
    room = m - np.count_nonzero(np.where(blank, states, basis) == State.BS)
    # A basic column has no reduced gradient, so one that has stays superbasic and can get its N.
    free = ~at_limit & ~(np.abs(point.d) > point.otol)
    columns = blank & ~is_row
    basic = np.append(np.flatnonzero(columns & outside), np.flatnonzero(columns & free)[::-1])
    states[basic[: max(int(room), 0)]] = State.BS
    return states.astype(np.uint8)


def keys_of(states: Codes, point: ScaledEntries) -> Codes:
    """The first test that holds wins. An unknown d fails every test, so it gives no A or N."""
    basic, d, otol = among(states, State.BS, State.SBS), point.d, point.otol
    wrong_sign = (among(states, State.LL) & (d < -otol)) | (among(states, State.UL) & (d > otol))
    tests = {
        Key.I: point.clearance < -point.ftol,
        Key.N: wrong_sign | (among(states, State.FR, State.SBS) & (np.abs(d) > otol)),
        Key.D: basic & (point.clearance <= point.ftol),
        Key.A: ~basic & (np.abs(d) <= otol),
    }
    return np.select(list(tests.values()), list(tests), Key.BLANK).astype(np.uint8)
