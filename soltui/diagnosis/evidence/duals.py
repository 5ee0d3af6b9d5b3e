"""What the duals show: equalities that cancel each other, and variables that would still gain."""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.evidence.culprits import culprits_in, line_of, logged_culprit
from soltui.diagnosis.evidence.log_entries import by_number
from soltui.diagnosis.evidence.optimality import improving, wrong_sign_size
from soltui.model.cause import Culprits
from soltui.model.solution import Solution

_HUGE = 1e6  # times what the objective or the elastic weight accounts for; sound runs reach 1e5
_GAP = 1e3
_ALIKE = 30.0  # duals within this factor of the largest can cancel it


class PairedDuals(NamedTuple):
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
    maybe_elastic = solution.verdict in ("infeasible", "unknown") and not run.last_elastic_weight
    if maybe_elastic and (solution.verdict == "infeasible" or solution.infeasible_count):
        return 0.0  # the weight is not known
    gradient = np.nan_to_num(np.abs(solution.columns.gradient), posinf=0.0).max(initial=1.0)
    return float(largest_dual(solution) / max(run.last_elastic_weight or 1.0, gradient))


def paired_duals(solution: Solution) -> PairedDuals | None:
    rows = solution.rows
    if len(rows) < 3 or dual_growth(solution) < _HUGE:
        return None
    sizes = np.where(np.isfinite(rows.dual), np.abs(rows.dual), 0.0)
    order = np.sort(sizes)[::-1][: max(len(rows) // 2, 3) + 1]
    gaps = np.flatnonzero(order[:-1] >= _GAP * np.maximum(order[1:], 1e-300))
    # Down to the first gap; or if that takes in rows that they drag along, just the largest.
    for least in (order[gaps[0]], order[0] / _ALIKE) if len(gaps) else ():
        huge = sizes >= least
        if 1 < huge.sum() < len(order) and (rows.lower == rows.upper)[huge].all():
            others, culprits = sizes[~huge].max(), culprits_in(rows, huge, rows.dual)
            line = line_of(rows, huge.argmax())
            return PairedDuals(int(huge.sum()), order[0], others, culprits, line)
    return None


def weightiest_equalities(solution: Solution) -> Culprits:
    rows = solution.rows
    return culprits_in(rows, (rows.lower == rows.upper) & (np.abs(rows.dual) > 0), rows.dual)[:3]


def gaining_without_limit(solution: Solution) -> Culprits:
    """The variables that would improve the objective on a side where they have no limit."""
    columns = solution.columns
    if named := solution.run.unbounded:  # MINOS says which
        return (logged_culprit(by_number(solution, named.number)),)
    least = wrong_sign_size(solution) if solution.verdict == "optimal" else 0.0
    up, down = improving(solution, columns, least)
    if solution.run.majors.flagged("u")[-3:].any():  # its duals are those of a broken subproblem
        slope = columns.gradient * (-1 if solution.sense == "max" else 1)
        pulled = ((slope < 0) & (columns.upper == np.inf)) | (
            (slope > 0) & (columns.lower == -np.inf)
        )
        if pulled.any():
            return culprits_in(columns, pulled, slope)
    free = (up & (columns.upper == np.inf)) | (down & (columns.lower == -np.inf))
    costed = free & (columns.gradient != 0)
    return culprits_in(columns, costed if costed.any() else free, columns.dual)
