"""Break a row's activity, or a column's reduced gradient, into the terms that add up to it."""

from typing import NamedTuple

import numpy as np

from soltui.model.section import SECOND
from soltui.model.solution import Entry, Solution
from soltui.support.words import plural


class Term(NamedTuple):
    """One term of the sum: `value` = `coefficient` × `factor`, which is `entry`'s x or π."""

    value: float
    label: str
    entry: Entry | None = None
    coefficient: float = 0.0
    factor: float = 0.0


def breakdown(solution: Solution, entry: Entry, limit: int = 50) -> list[Term]:
    """The largest terms, and one more for whatever they leave, so that they add up."""
    matrix, section = solution.matrix, entry.section
    if matrix is None:
        return []
    is_row = section.kind == "rows"
    other = solution.columns if is_row else solution.rows
    own, across = (matrix.row, matrix.column) if is_row else (matrix.column, matrix.row)
    used = np.flatnonzero(own == section.position[entry.at] - 1)
    positions, slot = np.unique(across[used] + 1, return_inverse=True)
    coefficients = np.bincount(slot, matrix.value[used], len(positions))
    _, at, found = np.intersect1d(other.position, positions, return_indices=True)
    if not is_row:  # the objective row is g itself
        keep = other.position[at] != (solution.objective_row or 0)
        at, found = at[keep], found[keep]

    factors = other.activity[at] if is_row else other.dual[at]
    coefficients = coefficients[found] * (1 if is_row else -1)
    total = (section.activity if is_row else section.dual)[entry.at]
    lacks_gradient = not is_row and section.unknown(SECOND)[entry.at]
    if np.isnan(total) or lacks_gradient:
        return []
    terms = [] if is_row else [Term(float(section.gradient[entry.at]), "objective gradient g")]
    with np.errstate(invalid="ignore", over="ignore"):
        values = coefficients * factors + 0.0
    for k in np.argsort(-np.abs(values), kind="stable")[:limit]:
        target = Entry(other, int(at[k]))
        terms.append(Term(float(values[k]), target.name, target, coefficients[k], factors[k]))
    rest = float(total) - sum(term.value for term in terms)
    if abs(rest) > 1e-9 * max([1.0, *(abs(term.value) for term in terms)]):
        more = len(values) - limit
        terms.append(Term(rest, plural(more, "smaller term") if more > 0 else "nonlinear or other"))
    return terms
