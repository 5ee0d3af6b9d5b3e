"""Limits in words: which one is to blame, and where it must go."""

import math

from soltui.diagnosis.evidence.binding_limits import BindingLimit
from soltui.diagnosis.evidence.limit_moves import DEGREES, LimitMove
from soltui.model.solution import Entry, Solution
from soltui.support.words import figure, join_with_and

_SHOWN = 6


def limit_name(limit: BindingLimit) -> str:
    """`the upper limit 1.7 of thrust`."""
    noun = "value" if limit.side == "fixed" else f"{limit.side} limit"
    if limit.value is None:
        return f"the {noun}s of {limit.name}"
    return f"the {noun} {figure(limit.value, 6)} of {limit.name}"


def _name(move: LimitMove) -> str:
    if move.symmetric:
        return f"the limit ±{figure(abs(move.value or 0), 6)} of {move.limit.name}"
    return limit_name(move.limit)


def _estimate(move: LimitMove) -> str:
    """The value that the limit needs, with as few digits as tell it from the value now."""
    assert move.needs is not None and move.value is not None
    digits = min(max(math.ceil(math.log10(abs(move.value / move.shift) + 1)) + 1, 2), 9)
    rounded = float(f"{move.needs:.{digits}g}")
    text = (
        f"{rounded:#.{digits}g}"
        if 1e-4 <= abs(rounded) < 10 ** (digits - 1)
        else figure(rounded, 9)
    )
    return f"±{text.lstrip('-')}" if move.symmetric else text


def _beyond(move: LimitMove) -> str:
    return "or more" if move.shift > 0 or move.symmetric else "or less"


def too_tight(move: LimitMove) -> str:
    if move.unit:
        return f"{_name(move)} may be in the wrong unit"
    if move.needs is None:
        return f"conflict at {_name(move)}"
    way = "tight" if move.symmetric else "low" if move.shift > 0 else "high"
    return f"{_name(move)} is too {way}; it needs about {_estimate(move)} {_beyond(move)}"


def blamed_limits(moves: list[LimitMove]) -> str:
    first, *others = moves
    count, size = len(first.limit.which), first.limit.group_size
    share = f"all {size:,}" if count == size else f"{count:,} of {size:,}"
    where = f" ({share} entries)" if count > 1 else ""
    names = [move.limit.name for move in others if move.limit.name != first.limit.name]
    return (
        _name(first)
        + where
        + (f", then {join_with_and(list(dict.fromkeys(names)))}" if names else "")
    )


def ease(move: LimitMove) -> str:
    limit, value = move.limit, move.value or 0.0
    if move.unit:
        slip = "in degrees" if move.unit == DEGREES else f"{move.unit:,.0f} times too large"
        meant = figure(value / move.unit, 3)
        return f"Check the unit of {limit.name}: {figure(value, 6)} may be {slip}, for {meant}."
    if limit.side == "fixed" and limit.section.kind == "rows" and move.value == 0:
        return f"Check the equation {limit.name}: it would have to give {figure(move.shift, 2)}."
    verb = "Raise" if move.shift > 0 else "Reduce"
    what, now = f"the {limit.side} limit of {limit.name}", figure(value, 6)
    if move.symmetric:
        verb, what, now = "Widen", f"the limits of {limit.name}", f"±{figure(abs(value), 6)}"
    elif limit.side == "fixed":
        what = limit.name
    if move.needs is not None:
        doubt = " A gap this wide may mean a wrong unit." if move.is_absurd else ""
        return f"{verb} {what} from {now} to about {_estimate(move)} {_beyond(move)}.{doubt}"
    if move.goes_negative or not move.shift:
        return f"Check {what}."
    return f"{verb} {what} by about {figure(abs(move.shift), 2)}."


def conflicting_limits(solution: Solution) -> str:
    """`need ≥ 9, x ≤ 2 and y ≤ 3`: the set of limits that HiGHS proved to conflict."""
    numbers = solution.conflict
    sides = solution.conflict_sides or ("both",) * len(numbers)
    shown = [(solution.find(n), side) for n, side in zip(numbers[:_SHOWN], sides, strict=False)]
    limits = [_inequality(entry, side) for entry, side in shown if entry]
    return join_with_and(
        limits + ([f"{len(numbers) - _SHOWN:,} more"] if len(numbers) > _SHOWN else [])
    )


def _inequality(entry: Entry, side: str) -> str:
    lower, upper = entry.section.lower[entry.at], entry.section.upper[entry.at]
    if lower == upper:
        return f"{entry.name} = {figure(lower)}"
    if side == "lower" or upper == math.inf:
        return f"{entry.name} ≥ {figure(lower)}"
    if side == "upper" or lower == -math.inf:
        return f"{entry.name} ≤ {figure(upper)}"
    return f"{figure(lower)} ≤ {entry.name} ≤ {figure(upper)}"
