"""Find faults in the model's functions by evaluating them, which costs no solve.

All functions are probed at once, along one random direction. The objective comes last among
them, so that OBJECTIVE (−1) is its position.
"""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.experiments.lab import Lab
from soltui.model.codes import Floats, Ints, Mask
from soltui.model.problem import OBJECTIVE, Evaluation

# Steps are shares of each variable's size.
_ASIDE = 1e-2  # how far from a point its neighbours lie; there no kink is hit by design
_STEPS = (1e-3, 1e-4, 1e-5, 1e-6)
_ROUNDING = 1e-12  # of a function's terms: the most that arithmetic adds to its value
_WRONG = 1e-3  # of the slope's terms; forward differences in a user's callback stay below it
_AGREEMENT = 100  # an error is this many times the differences' own spread
_KINK_JUMP = 1e-3  # of the slope's terms
_HALVINGS = 20  # after which a smooth slope has all but stopped changing


class UndefinedFunction(NamedTuple):
    """A function whose value or derivative is not finite, or that raised."""

    row: int
    columns: Ints  # those by which its derivative is not finite; none if the value is not
    error: Exception | None


class WrongSlope(NamedTuple):
    row: int
    column: int
    supplied: float
    differenced: float
    share: float  # the error, as a share of the larger


class Noise(NamedTuple):
    row: int
    size: float | None  # of the scatter in its value; None if it moves in steps


def undefined_at(lab: Lab, x: Floats) -> UndefinedFunction | None:
    evaluation, nothing = lab.evaluate(x), np.empty(0, np.int64)
    if evaluation.errors:
        first = next(iter(evaluation.errors))
        return UndefinedFunction(first, nothing, evaluation.errors[first])
    if (bad := _functions(lab, ~np.isfinite(_values(evaluation)))).size:
        return UndefinedFunction(int(bad[0]), nothing, None)
    row, column, slope = _triplets(evaluation)
    bad_slopes = ~np.isfinite(slope) & _is_free(lab)[column]
    if (bad := _functions(lab, np.bincount(row[bad_slopes], minlength=_count(lab)) > 0)).size:
        in_row = row == bad[0] % _count(lab)
        return UndefinedFunction(int(bad[0]), column[bad_slopes & in_row], None)
    return None


def neighbour(lab: Lab, x: Floats) -> Floats:
    """A random point near x, and well within the variables' limits."""
    n, size = len(x), sizes(lab, x)
    lower, upper = lab.outline.lower[:n], lab.outline.upper[:n]
    room = np.minimum(2 * _STEPS[0] * size, (upper - lower) / 2)
    moved = x + _ASIDE * size * lab.random.uniform(-1, 1, n)
    moved = np.where(moved < lower, 2 * lower - moved, np.minimum(moved, 2 * upper - moved))
    return np.clip(moved, lower + room, upper - room)


def sizes(lab: Lab, x: Floats) -> Floats:
    """The size by which to step each variable: its own, or near 0 the less of 1 and its range."""
    n = len(x)
    width = lab.outline.upper[:n] - lab.outline.lower[:n]
    return np.where(_is_free(lab), np.maximum(np.abs(x), np.minimum(width, 1.0)), 0.0)


def compare_with_differences(lab: Lab, x: Floats) -> tuple[WrongSlope | None, list[Noise]]:
    """Differences that agree with each other judge the derivative. If they do not, it is noise."""
    evaluation, direction = lab.evaluate(x), _direction(lab, x)
    supplied, terms = _slopes(evaluation, direction)
    differences = np.array([_difference(lab, x, direction, step) for step in _STEPS])
    rounding = _ROUNDING * (np.abs(_values(evaluation)) + _slopes(evaluation, x)[1]) / _STEPS[-1]
    terms = np.maximum(terms, np.abs(differences[0]))
    least = _WRONG * terms + rounding

    in_steps = (differences[-1] == 0) & (np.abs(differences[0]) > least)
    # Noise grows as the step shrinks. The error that curvature or a kink causes does not.
    coarse, fine = np.abs(differences[0] - differences[1]), np.abs(differences[2] - differences[3])
    scattered = (fine > least) & (fine > 3 * coarse)
    noise = [
        Noise(int(row), None if in_steps[row] else float(fine[row] * _STEPS[-1]))
        for row in _functions(lab, in_steps | scattered)
    ]
    error, spread = np.abs(supplied - differences[2]), np.ptp(differences[1:], axis=0)
    wrong = _functions(lab, (error > least) & (error > _AGREEMENT * spread) & ~in_steps)
    if not wrong.size:
        return None, noise
    worst = int(wrong[np.argmax(error[wrong] / terms[wrong])])
    return _wrong_column(lab, x, evaluation, direction, worst), noise


def kink_near(lab: Lab, x: Floats, rows: Mask, window: float) -> int | None:
    """One of these rows, or the objective, whose slope jumps within a share of x's size."""
    direction = window * _direction(lab, x)
    n = len(x)
    # The whole line stays within the limits, beyond which a function may be undefined.
    room = np.minimum(x - lab.outline.lower[:n], lab.outline.upper[:n] - x)
    direction = np.clip(direction, -np.maximum(room, 0), np.maximum(room, 0))

    def slopes_at(t: float) -> tuple[Floats, Floats]:
        return _slopes(lab.evaluate(x + t * direction), direction)

    grid = np.linspace(-0.9, 0.9, 8)
    slopes, terms = (np.array(part) for part in zip(*map(slopes_at, grid), strict=True))
    changes, least = np.diff(slopes, axis=0), _KINK_JUMP * terms.max(axis=0)
    smooth = np.sort(changes, axis=0)[len(changes) // 2]
    odd = np.nan_to_num(np.abs(changes - smooth))
    suspects = _functions(lab, (odd.max(axis=0) > least) & np.append(rows, True))
    # A kink stands out from the smooth change, while a curve only bends.
    prominence = odd.max(axis=0) / (np.sort(odd, axis=0)[len(odd) // 2 + 1] + least)
    for row in suspects[np.argsort(-prominence[suspects])][:3]:
        k, expected = odd[:, row].argmax(), smooth[row]
        (left, right), (before, after) = grid[k : k + 2], slopes[k : k + 2, row]
        for _ in range(_HALVINGS):
            middle, expected = (left + right) / 2, expected / 2
            between = slopes_at(middle)[0][row]
            if abs(between - before - expected) > abs(after - between - expected):
                right, after = middle, between
            else:
                left, before = middle, between
            if not abs(after - before - expected) > least[row]:
                break
        else:
            return int(row)
    return None


def _wrong_column(
    lab: Lab, x: Floats, evaluation: Evaluation, direction: Floats, row: int
) -> WrongSlope:
    """Halve the variables until one is left whose derivative is wrong."""

    def both(columns: Ints) -> tuple[float, float]:
        part = np.zeros(len(x))
        part[columns] = direction[columns]
        return _slopes(evaluation, part)[0][row], _difference(lab, x, part, _STEPS[2])[row]

    columns = np.flatnonzero(direction)
    while len(columns) > 1:
        columns = max(np.array_split(columns, 2), key=lambda half: abs(np.subtract(*both(half))))
    supplied, differenced = (float(slope / direction[columns[0]]) for slope in both(columns))
    share = abs(supplied - differenced) / max(abs(supplied), abs(differenced), 1e-300)
    return WrongSlope(row, int(columns[0]), supplied, differenced, share)


def _count(lab: Lab) -> int:
    return len(lab.outline.row_names) + 1


def _is_free(lab: Lab) -> Mask:
    n = lab.outline.n
    return lab.outline.lower[:n] < lab.outline.upper[:n]


def _functions(lab: Lab, chosen: Mask) -> Ints:
    """The positions of the chosen functions, less a cost row, which repeats the objective."""
    positions = np.flatnonzero(chosen)
    positions = positions[positions >= int(lab.outline.has_cost_row)]
    return np.where(positions == len(chosen) - 1, OBJECTIVE, positions)


def _direction(lab: Lab, x: Floats) -> Floats:
    signs = lab.random.choice([-1.0, 1.0], len(x))
    return np.asarray(sizes(lab, x) * signs * lab.random.uniform(0.5, 1.0, len(x)))


def _values(evaluation: Evaluation) -> Floats:
    return np.append(evaluation.rows, evaluation.objective)


def _triplets(evaluation: Evaluation) -> tuple[Ints, Ints, Floats]:
    """The derivatives of all the functions: the Jacobian's, and then the gradient's."""
    jacobian, gradient, m = evaluation.jacobian, evaluation.gradient, len(evaluation.rows)
    if jacobian is None or gradient is None:
        return np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0)
    row = np.append(jacobian.row, np.full(len(gradient), m))
    column = np.append(jacobian.column, np.arange(len(gradient)))
    return row, column, np.append(jacobian.value, gradient)


def _slopes(evaluation: Evaluation, direction: Floats) -> tuple[Floats, Floats]:
    """Each function's supplied slope along a direction, and the sum of the sizes of its terms."""
    row, column, slope = _triplets(evaluation)
    terms = np.where(direction[column] == 0, 0.0, slope * direction[column])
    count = len(evaluation.rows) + 1
    total, size = np.bincount(row, terms, count), np.bincount(row, np.abs(terms), count)
    return total.astype(np.float64), size.astype(np.float64)


def _difference(lab: Lab, x: Floats, direction: Floats, step: float) -> Floats:
    above, below = (lab.evaluate(x + sign * step * direction, False) for sign in (1, -1))
    return (_values(above) - _values(below)) / (2 * step)
