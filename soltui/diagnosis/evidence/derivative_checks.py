"""What the solver's checks of the derivatives found, and how much of that its own step explains.

The quick check compares slopes along one direction, and runs by default. The full check, under
"Verify level 3", compares each element and marks the wrong ones `bad?`.
"""

from typing import NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.evidence.culprits import culprits_in, logged_culprit
from soltui.diagnosis.evidence.iteration_limits import option_value
from soltui.diagnosis.evidence.log_entries import by_number, by_position
from soltui.model.cause import Culprits
from soltui.model.codes import Kind
from soltui.model.run import Mismatch, Run
from soltui.model.solution import Solution

_INTERVAL = 5.5e-7  # the solver's usual difference interval
_PRECISION = 3e-13  # and the relative accuracy that it assumes of the functions
_SOUND = 1e-3  # no sound planted model with values near 1 has a larger discrepancy
_SOUND_SLOPE = 0.02  # the share by which its two slopes may differ
_EXPLAINED = 4.0  # times the error that differencing would cause; sound models seldom reach it
_EXPLAINED_IN_SUCCESS = 100.0  # they stay below 50, and wrong derivatives that end optimal pass 140
_JUMP = 10.0  # times the supplied slope: the difference then measures a jump, and no slope
_SMALL_JUMP = 3.0  # the same, from which it may be a jump or a wrong slope
_JUMP_LOW, _JUMP_HIGH = 0.6, 1.05  # the solver's discrepancy tends to 1 as a jump grows


class BadDerivative(NamedTuple):
    """The worst element that the full check marks `bad?`."""

    row: str
    column: str
    worst: Mismatch
    total: int
    culprits: Culprits
    no_differences: bool  # each marked element's function did not change at all over the step
    within_precision: bool  # the objective is so large that its rounding explains every mark


class QuickCheck(NamedTuple):
    """A check along one direction that disagreed. The solver calls most of these OK."""

    error: float
    excess: float  # as a multiple of the error that differencing would cause here
    incorrect: bool  # by the solver's own word
    shows_a_jump: bool  # the difference is far larger than the derivative, as with noise or a kink
    line: int
    culprits: Culprits = ()
    slopes_comparable: bool = False  # they differ by over a tenth, but within a factor of 5
    may_be_noise: bool = False  # the error is large, yet no more than a jump would give

    def is_explained(self, *, succeeded: bool) -> bool:
        """Whether the check's own step may cause the error. A success gets the benefit of doubt."""
        return self.excess < (_EXPLAINED_IN_SUCCESS if succeeded else _EXPLAINED)


def can_verify(run: Run) -> bool:
    """Whether there are supplied derivatives that no full check has looked at."""
    checks = run.derivatives
    checked = checks.jacobian_passed is not None or run.option("Verify level") == "3"
    return run.from_log and checks.supplied != 0 and not checked


def bad_derivative(solution: Solution) -> BadDerivative | None:
    checks = solution.run.derivatives
    if not checks.mismatches:
        return None
    worst = checks.mismatches[0]
    row = "the objective" if worst.row is None else by_position(solution, "rows", worst.row).name
    column = by_position(solution, "columns", worst.column).name
    rows, columns = _marked(solution, "rows"), _marked(solution, "columns")
    culprits = (*rows[:1], *columns[:1], *rows[1:3], *columns[1:3])
    return BadDerivative(
        row=row,
        column=column,
        worst=worst,
        total=checks.mismatch_count,
        culprits=culprits,
        no_differences=all(bad.differenced == 0 for bad in checks.mismatches),
        within_precision=all(_is_within_precision(solution.run, bad) for bad in checks.mismatches),
    )


def _is_within_precision(run: Run, bad: Mismatch) -> bool:
    """A difference of the objective is only as good as its last digits, divided by the step."""
    if bad.row is not None or bad.supplied is None or bad.differenced is None:
        return False
    objective = abs(run.majors.merit[0]) if len(run.majors) else 0.0
    noise = (option_value(run, "Function precision") or _PRECISION) * objective
    return bool(abs(bad.supplied - bad.differenced) <= noise / _step(run, run.largest_x or 0.0))


def _step(run: Run, largest_x: float) -> float:
    return (option_value(run, "Difference interval") or _INTERVAL) * (1 + largest_x)


def _marked(solution: Solution, kind: Kind) -> Culprits:
    """The rows, or the columns, that have an element marked `bad?`, worst first."""
    errors: dict[int, float] = {}
    for bad in solution.run.derivatives.mismatches:
        if position := bad.row if kind == "rows" else bad.column:
            errors.setdefault(position, bad.error)
    section = solution.section(kind)
    blamed = np.isin(section.position, list(errors))
    if not blamed.any():
        return tuple(logged_culprit(by_position(solution, kind, at)) for at in list(errors)[:3])
    weight = np.zeros(len(section))
    weight[blamed] = [errors[position] for position in section.position[blamed].tolist()]
    return culprits_in(section, blamed, weight)


def constraint_check(solution: Solution) -> QuickCheck | None:
    run, checks = solution.run, solution.run.derivatives
    found = checks.constraints
    if found is None or checks.jacobian_passed or not found.discrepancy >= _SOUND:
        return None
    if run.is_minos:
        row = by_position(solution, "rows", found.constraint)
    else:
        row = by_number(solution, found.constraint)
    return QuickCheck(
        error=found.discrepancy,
        excess=found.discrepancy / _differencing_error(solution),
        incorrect=found.incorrect,
        shows_a_jump=_JUMP_LOW <= found.discrepancy <= _JUMP_HIGH,
        line=found.line,
        culprits=(logged_culprit(row),),
        may_be_noise=found.incorrect and found.discrepancy <= _JUMP_HIGH,
    )


def objective_check(solution: Solution) -> QuickCheck | None:
    checks = solution.run.derivatives
    if (slopes := checks.objective) is None or checks.gradient_passed:
        return None
    supplied, differenced = abs(slopes.supplied), abs(slopes.differenced)
    gap, larger = abs(slopes.supplied - slopes.differenced), max(supplied, differenced)
    comparable = min(supplied, differenced) >= larger / 5 and gap >= larger / 10
    error = gap / (1 + supplied)
    least_error = _SOUND / 100 if comparable else _SOUND
    if not (gap > _SOUND_SLOPE * larger and error >= least_error):
        return None
    return QuickCheck(
        error=error,
        excess=error / _differencing_error(solution),
        incorrect=slopes.incorrect,
        shows_a_jump=differenced > _JUMP * supplied,
        line=slopes.line,
        slopes_comparable=comparable,
        may_be_noise=slopes.incorrect and differenced > _SMALL_JUMP * supplied,
    )


def _differencing_error(solution: Solution) -> float:
    """The check's step grows with the largest variable, so it can be long for the smallest."""
    columns, largest = solution.columns, solution.run.largest_x
    sizes = grouping(columns).largest(columns.activity) if len(columns) else np.empty(0)
    sizes = sizes[sizes > 0]
    if largest is None:
        largest = sizes.max(initial=1e3)
    step = _step(solution.run, largest)
    # A function can bend within a unit, however large its variables are. With no listing, allow
    # for variables as small as the planted models' smallest.
    return float(step / (sizes.min(initial=1.0) if len(sizes) else 0.01))
