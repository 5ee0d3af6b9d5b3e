"""An optimum's prices: what easing each of its costliest limits would gain.

A dual is a slope, so it holds only until another limit binds. An LP's ranges tell how far that is.
Without them, a degenerate entry warns that it may be no distance at all.
"""

import math
from typing import NamedTuple

import numpy as np

from soltui.diagnosis.evidence.binding_limits import BindingLimit, binding_limits
from soltui.diagnosis.wording.limit_words import limit_name
from soltui.model.codes import Floats
from soltui.model.solution import Solution
from soltui.support.words import figure

_MOST_PRICES = 3


class Price(NamedTuple):
    text: str
    limit: BindingLimit


def prices(solution: Solution) -> list[Price]:
    if solution.verdict != "optimal" or solution.sense == "feasible":
        return []
    limits = [limit for limit in binding_limits(solution) if _is_worth_a_price(solution, limit)]
    return [Price(_sentence(solution, limit), limit) for limit in limits[:_MOST_PRICES]]


def _is_worth_a_price(solution: Solution, limit: BindingLimit) -> bool:
    # Nobody can make an amount negative, unbalance an equation or move a trajectory's ends.
    in_trajectory = limit.section.kind == "columns" and limit.group_size > 1
    is_a_choice = limit.value != 0 and not (limit.side == "fixed" and in_trajectory)
    is_sizeable = abs(limit.price) > 10 * solution.run.optimality_threshold
    # Easing an inequality cannot do harm, so a dual that says so is only within the tolerance.
    gains = (_objective_change(limit) > 0) == (solution.sense == "max")
    has_no_range = np.isclose(_range_ends(solution, limit), limit.limits, rtol=1e-9, atol=0).any()
    return is_a_choice and is_sizeable and (gains or limit.side == "fixed") and not has_no_range


def _objective_change(limit: BindingLimit) -> float:
    """For each unit by which the limit gives: a lower limit goes down, and any other goes up."""
    return -limit.price if limit.side == "lower" else limit.price


def _range_ends(solution: Solution, limit: BindingLimit) -> Floats:
    """How far each entry's limit can give before its dual changes; NaN if that is not known."""
    if solution.ranges is None:
        return np.full(len(limit.which), np.nan)
    ends = solution.ranges.limit_low if limit.side == "lower" else solution.ranges.limit_high
    return ends[limit.section.number[limit.which] - 1]


def _sentence(solution: Solution, limit: BindingLimit) -> str:
    count, change = len(limit.which), _objective_change(limit)
    where = f" ({count:,} of {limit.group_size:,} entries, all together)" if count > 1 else ""
    easing = f"{'Lowering' if limit.side == 'lower' else 'Raising'} {limit_name(limit)}{where}"
    verb = "raise" if change > 0 else "lower"
    effect = f"the objective by {figure(abs(change), 3)} a unit"
    end = _range_ends(solution, limit)[0] if count == 1 else math.nan  # ranges hold one at a time
    if math.isinf(end):
        return f"{easing} {verb}s {effect}."
    if not math.isnan(end):
        return f"{easing} {verb}s {effect}, as far as {figure(end, 6)}."
    if solution.key_counts["D"]:
        return f"{easing} may {verb} {effect}, but the optimum is degenerate."
    return f"{easing} {verb}s {effect}, at first."
