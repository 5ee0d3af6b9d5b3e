"""A picture of an entry's activity between its limits."""

import math

from soltui.model.solution import Entry
from soltui.report.explain import limits_and_value
from soltui.report.spans import Span
from soltui.support.words import figure


def gauge(entry: Entry, width: int) -> list[Span]:
    """`0 ├───●────┤ 5`, or outside, `├ 0 ──── 5 ┤┈┈┈● 7`. Only two limits give it a scale."""
    lower, activity, upper = limits_and_value(entry)
    if not 0 < upper - lower < math.inf or not math.isfinite(activity):
        return []
    if entry.section.violated[entry.at]:
        return _broken(lower, activity, upper, width)
    left, right = f"{figure(lower, 5)} ├", f"┤ {figure(upper, 5)}"
    room = max(width - len(left) - len(right) - 1, 4)
    at = round(room * min(max((activity - lower) / (upper - lower), 0.0), 1.0))
    return [(left + "─" * at, "muted"), ("●", "strong"), ("─" * (room - at) + right, "muted")]


def _broken(lower: float, activity: float, upper: float, width: int) -> list[Span]:
    value, left, right = figure(activity, 5), f"├ {figure(lower, 5)} ", f" {figure(upper, 5)} ┤"
    room = max(width - len(left) - len(right) - len(value) - 2, 4)
    amount = min(max(lower - activity, activity - upper), 1e300)
    dots = min(max(round(room * (amount / (amount + upper - lower))), 2), room - 1)
    limits = left + "─" * (room - dots) + right
    if activity < lower:
        return [(f"{value} ●" + "┈" * dots, "bad"), (limits, "muted")]
    return [(limits, "muted"), ("┈" * dots + f"● {value}", "bad")]
