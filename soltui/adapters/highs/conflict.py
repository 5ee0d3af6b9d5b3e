"""Find a set of limits that cannot all hold: HiGHS's IIS, proved by solving it alone."""

from typing import Any

import numpy as np

from soltui.adapters.highs.problem import HighsProblem, copy_of, quiet_highs
from soltui.adapters.semicontinuous import down_to_zero
from soltui.model.solution import ConflictSide

_SECONDS = 10.0
# HiGHS's IisBoundStatus. An entry with any other status is in the set with no limit of its own.
_SIDES: dict[int, ConflictSide] = {2: "lower", 3: "upper", 4: "both"}


def conflict_of(problem: HighsProblem) -> dict[int, ConflictSide]:
    """Map each member's Number to its limit that takes part, rows first; empty without proof."""
    import highspy

    helper = _with_time_limit(_constraints_only(problem))
    helper.setOptionValue("iis_strategy", int(highspy.IisStrategy.kIisStrategyIrreducible))
    helper.setOptionValue("iis_time_limit", _SECONDS)
    _, found = helper.getIis()
    if not found.valid_:
        return {}
    members: dict[int, ConflictSide] = {}
    for first, indices, bounds in (
        (len(problem.cost) + 1, found.row_index_, found.row_bound_),
        (1, found.col_index_, found.col_bound_),
    ):
        for index, bound in zip(indices, bounds, strict=False):
            if int(bound) in _SIDES:
                members[first + index] = _SIDES[int(bound)]
    return members if members and cannot_hold(problem, members) else {}


def cannot_hold(problem: HighsProblem, members: dict[int, ConflictSide]) -> bool:
    """Whether the model is still infeasible with no limits but these."""
    lp, n = _constraints_only(problem), len(problem.cost)
    lower, upper = np.append(lp.col_lower_, lp.row_lower_), np.append(lp.col_upper_, lp.row_upper_)
    kept_lower, kept_upper = np.full(len(lower), -np.inf), np.full(len(upper), np.inf)
    for number, side in members.items():
        if side != "upper":
            kept_lower[number - 1] = lower[number - 1]
        if side != "lower":
            kept_upper[number - 1] = upper[number - 1]
    lp.col_lower_, lp.row_lower_ = kept_lower[:n], kept_lower[n:]
    lp.col_upper_, lp.row_upper_ = kept_upper[:n], kept_upper[n:]
    helper = _with_time_limit(lp)
    helper.run()
    # With no costs, it cannot be unbounded.
    return helper.getModelStatus().name in ("kInfeasible", "kUnboundedOrInfeasible")


def _constraints_only(problem: HighsProblem) -> Any:
    """The constraints alone, with each semi-continuous column free to go down to 0.

    HiGHS's search would take such a column's lower limit for one that must hold.
    """
    import highspy

    lp, kinds = copy_of(problem), highspy.HighsVarType
    lp.col_cost_ = np.zeros(len(problem.cost))
    if problem.semicontinuous.any():
        plain = {kinds.kSemiContinuous: kinds.kContinuous, kinds.kSemiInteger: kinds.kInteger}
        lp.integrality_ = [plain.get(kind, kind) for kind in lp.integrality_]
        lp.col_lower_ = down_to_zero(problem.lower, problem.semicontinuous)
    return lp


def _with_time_limit(lp: Any) -> Any:
    helper = quiet_highs(lp)
    helper.setOptionValue("time_limit", _SECONDS)
    return helper
