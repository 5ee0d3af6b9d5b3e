"""What the duals show: equalities that cancel each other, and variables that would still gain."""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.evidence.culprits import culprits_in, file_line, logged_culprit
from soltui.diagnosis.evidence.log_entries import by_number
from soltui.diagnosis.evidence.optimality import improving, wrong_sign_size
from soltui.model.cause import Culprits
from soltui.model.solution import Solution

_HUGE = 1e6  # times what the objective or the elastic weight accounts for; sound runs reach 1e5
_GAP = 1e3  # between one dual and the next smaller
_ALIKE = 30.0  # duals within this factor of the largest can cancel it


class CancellingDuals(NamedTuple):
    """A few equalities whose duals are so large that they can only cancel among themselves."""

    total: int
    largest: float
    others: float  # the largest dual of any other row
    culprits: Culprits
    line: int | None


def largest_dual(solution: Solution) -> float:
    duals = solution.rows.dual
    return float(np.abs(duals[np.isfinite(duals)]).max(initial=solution.run.largest_pi or 0.0))


def dual_growth(solution: Solution) -> float:
    """The largest dual, as a multiple of what the objective or the elastic weight accounts for."""
    run = solution.run
    looks_infeasible = solution.verdict == "unknown" and solution.infeasible_count > 0
    if (solution.verdict == "infeasible" or looks_infeasible) and not run.last_elastic_weight:
        return 0.0  # the duals may be elastic, and the weight is not known
    gradient = np.nan_to_num(np.abs(solution.columns.gradient), posinf=0.0).max(initial=1.0)
    return float(largest_dual(solution) / max(run.last_elastic_weight or 1.0, gradient))


def cancelling_duals(solution: Solution) -> CancellingDuals | None:
    """Look for a wide gap among the rows' duals that has only a few equalities above it."""
    rows = solution.rows
    if len(rows) < 3 or dual_growth(solution) < _HUGE:
        return None
    sizes = np.where(np.isfinite(rows.dual), np.abs(rows.dual), 0.0)
    top_half = np.sort(sizes)[::-1][: max(len(rows) // 2, 3) + 1]
    gaps = np.flatnonzero(top_half[:-1] >= _GAP * np.maximum(top_half[1:], 1e-300))
    if not len(gaps):
        return None
    # Down to the first gap; or if that takes in rows that they drag along, just the largest.
    for least in (top_half[gaps[0]], top_half[0] / _ALIKE):
        huge = sizes >= least
        is_a_few = 1 < huge.sum() < len(top_half)
        if is_a_few and (rows.lower == rows.upper)[huge].all():
            return CancellingDuals(
                total=int(huge.sum()),
                largest=top_half[0],
                others=sizes[~huge].max(),
                culprits=culprits_in(rows, huge, rows.dual),
                line=file_line(rows, huge.argmax()),
            )
    return None


def weightiest_equalities(solution: Solution) -> Culprits:
    """The groups of equality rows with the largest duals."""
    rows = solution.rows
    return culprits_in(rows, (rows.lower == rows.upper) & (np.abs(rows.dual) > 0), rows.dual)[:3]


def gaining_without_limit(solution: Solution) -> Culprits:
    """The variables that would improve the objective on a side where they have no limit."""
    columns = solution.columns
    if named := solution.run.unbounded:  # MINOS says which
        return (logged_culprit(by_number(solution, named.number)),)
    least = wrong_sign_size(solution) if solution.verdict == "optimal" else 0.0
    up, down = improving(solution, columns, least)
    no_lower, no_upper = columns.lower == -np.inf, columns.upper == np.inf
    if solution.run.majors.flagged("u")[-3:].any():  # its duals are those of a broken subproblem
        slope = columns.gradient * (-1 if solution.sense == "max" else 1)
        pulled = ((slope < 0) & no_upper) | ((slope > 0) & no_lower)
        if pulled.any():
            return culprits_in(columns, pulled, slope)
    free = (up & no_upper) | (down & no_lower)
    costed = free & (columns.gradient != 0)
    return culprits_in(columns, costed if costed.any() else free, columns.dual)
