"""The value to advise for a limit in a conflict.

The duals' estimate is a tangent to a curve that flattens, so it falls short of the value that
solves. An inequality therefore gets a margin. A value that something must equal gets none, since
it can overshoot. Both are rounded away from the limit's present value.
"""

import math

from soltui.diagnosis.evidence.culprits import culprit
from soltui.diagnosis.evidence.limit_moves import DEGREES, LimitMove
from soltui.model.cause import Culprit

# Times the estimated move. Of the planted limits, 3 solved four in five, and 1 under half.
_MARGIN = 3.0
_MARGIN_IF_REACHED = 1.5  # the solver's last point already meets the moved limit, and all others
_SLACK = 0.01  # of a last digit: an estimate this near to a round value is that value


def limit_to_ease(move: LimitMove, *, is_first: bool) -> Culprit:
    """The culprit for one limit of a conflict, with where it is and where it should go."""
    limit, value = move.limit, move.value
    return culprit(limit.section, limit.which)._replace(
        side=limit.side,
        needs=move.needs,
        advised=None if value is None else _advised(move, value),
        limit=value,
        symmetric=move.symmetric,
        shift=_common_shift(move) if value is None else None,
        remark=_doubt_of_unit(move, is_first=is_first),
    )


def _advised(move: LimitMove, value: float) -> float | None:
    if move.unit:
        meant = math.radians(value) if move.unit == DEGREES else value / move.unit
        return float(f"{meant:.6g}")
    if move.goes_negative:  # as far as an amount's limit can go
        return 0.0 if value else None
    if not move.shift:
        return None
    needs = value + move.shift
    if move.limit.side == "fixed":
        # Two digits of the move and of the value, unless the value is 0 but for rounding.
        distance = abs(move.shift)
        return _round_away(needs, value, unit=min(distance, max(abs(needs), distance / 100)) / 10)
    margin = _margin(move)
    target = value + margin * move.shift
    if value * needs > 0 and abs(needs) < abs(value):
        # A limit that shrinks does so by a factor, which keeps it on its side of zero.
        target = value * max((needs / value) ** margin, needs / value / margin)
    return _round_away(target, value, unit=min(abs(target - value) / 2, abs(target) / 10))


def _common_shift(move: LimitMove) -> float | None:
    """What to add to limits that differ from entry to entry."""
    if move.goes_negative or not move.shift:
        return None
    shift = move.shift * _margin(move)
    return _round_away(shift, 0.0, unit=abs(shift) / 10)


def _margin(move: LimitMove) -> float:
    return _MARGIN_IF_REACHED if move.is_only_violation else _MARGIN


def _round_away(target: float, origin: float, *, unit: float) -> float:
    """Round away from `origin`, to the largest power of ten that is no more than `unit`."""
    if not unit > 0:
        return target
    exponent = math.floor(math.log10(unit))
    steps = target / 10.0**exponent
    whole = math.ceil(steps - _SLACK) if target > origin else math.floor(steps + _SLACK)
    return float(f"{whole}e{exponent}")


def _doubt_of_unit(move: LimitMove, *, is_first: bool) -> str:
    if move.unit == DEGREES:
        return "it may be in degrees"
    if move.unit:
        return f"it may be {move.unit:,.0f} times too large"
    # Any limit that hardly matters must move far, so that is a hint only for the first.
    return "so far a move may mean a wrong unit" if is_first and move.is_very_far else ""
