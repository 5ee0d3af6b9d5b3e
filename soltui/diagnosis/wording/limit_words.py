"""Limits in words, as a conflict or a price names them."""

import math

from soltui.diagnosis.evidence.binding_limits import BindingLimit
from soltui.diagnosis.evidence.limit_moves import LimitMove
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
