"""A derivative that looks wrong, where no full check has named one.

Evidence: the cheap check's figures, which the solver calls OK even when they are a thousand times
those of a sound model; or steps that stay tiny.
"""

from collections.abc import Iterator

import numpy as np

from soltui.analysis.causes.cause import (
    Cause,
    Certainty,
    Rank,
    culprit,
    logged_culprit,
    names_of,
)
from soltui.analysis.causes.trend import ended_elastic, trend_of
from soltui.analysis.groups import grouping
from soltui.analysis.log_entries import by_number, by_position
from soltui.model.exits import FAILURES, SUCCESSES
from soltui.model.run import Run, Slopes
from soltui.model.solution import Solution
from soltui.words import figure

_SOUND = 1e-3  # no smaller discrepancy is taken for an error
_INTERVAL = 5.5e-7  # the solver's usual difference interval
_BEYOND = 20  # sound models stay below 4 times what `_explained` allows
_LINE_SEARCH = ("no improvement", "no progress", "inaccurate", "derivatives")
_VERIFY = 'Run once with "Verify level 3", which names each wrong element.'


def find(solution: Solution) -> Iterator[Cause]:
    run = solution.run
    if run.derivatives.mismatches:
        return  # `bad_derivative` has better evidence
    found = [cause for cause in (_constraints(solution), _objective(solution)) if cause]
    if all(cause.certainty == "possible" for cause in found) and (frozen := _frozen(solution)):
        found = [frozen]
    yield from found
    if run.reason == "derivatives" and not found:
        text = f'The solver stopped at its check of the derivatives: "{run.message}".'
        advice = "The print file names each wrong element on a line that ends with bad?."
        yield Cause(
            "derivative", "likely", "wrong derivatives", text, advice, run.line, (), Rank.MEASURED
        )


def _explained(solution: Solution) -> float:
    """The discrepancy that the check's own step accounts for.

    That step grows with the largest variable, so it can be a long one for the smallest.
    """
    columns, largest = solution.columns, solution.run.largest_x
    sizes = grouping(columns).largest(columns.activity) if len(columns) else np.empty(0)
    sizes = sizes[sizes > 0]
    if largest is None:
        largest = sizes.max(initial=100.0)
    return float(_INTERVAL * (1 + largest) / (sizes.min() if len(sizes) else 0.1))


def _is_stuck(run: Run) -> bool:
    """A wrong derivative gives a direction along which the line search finds nothing."""
    if run.verdict in SUCCESSES:
        return False
    return run.reason in _LINE_SEARCH or ((trend := trend_of(run)) is not None and trend.stuck)


def _weigh(solution: Solution, error: float, incorrect: bool) -> tuple[Certainty, Rank] | None:
    """How much a cheap check's error counts, given the sizes of x and how the run went."""
    run = solution.run
    if not error >= _SOUND:
        return None
    # With no listing the sizes are a guess, so the figure alone must be far more striking.
    guessed = not (len(solution.columns) or incorrect or _is_stuck(run))
    if guessed and run.largest_x is None:
        return None
    if error >= _BEYOND * (50 if guessed else 1) * _explained(solution):
        return "likely", Rank.MEASURED if incorrect else Rank.SUSPECT
    matters = _is_stuck(run) or (incorrect and run.verdict not in SUCCESSES)
    return ("possible", Rank.HINT) if matters else None


def _weigh_slopes(solution: Solution, slopes: Slopes) -> tuple[Certainty, Rank] | None:
    run, gap = solution.run, abs(slopes.supplied - slopes.differenced)
    smaller, larger = sorted((abs(slopes.supplied), abs(slopes.differenced)))
    if not gap > 0.02 * larger:
        return None
    weight = _weigh(solution, gap / (1 + abs(slopes.supplied)), slopes.incorrect)
    if _is_stuck(run) and gap >= _SOUND / 100 and smaller >= larger / 5:
        return weight if weight and weight[0] == "likely" else ("likely", Rank.SUSPECT)
    # A kink or a minimum at the start gives no slope to supply, yet a difference. And a run that
    # failed while taking full steps has some other trouble.
    level = abs(slopes.supplied) < 1e-3 * abs(slopes.differenced)
    if (
        weight
        and run.reason != "derivatives"
        and (level or (run.verdict in FAILURES and not _is_stuck(run)))
    ):
        return None if run.verdict in SUCCESSES else ("possible", Rank.HINT)
    return weight


def _frozen(solution: Solution) -> Cause | None:
    """On a kink or noise the line search gives up; on a wrong derivative it creeps on."""
    run, rows, trend = solution.run, solution.rows, trend_of(solution.run)
    checks = run.derivatives
    if not (trend and trend.frozen and checks.supplied) or checks.jacobian_passed:
        return None
    if run.verdict not in ("limit", "unfinished") or ended_elastic(run):
        return None
    text = (
        f"A derivative may be wrong: the steps have stayed near {figure(trend.step, 1)}, so the"
        " functions do not change as their derivatives promise."
    )
    worst = np.argsort(-np.nan_to_num(rows.violation * np.fmax(np.abs(rows.dual), 1e-300)))[:3]
    culprits = tuple(
        culprit(rows, worst[k : k + 1]) for k in range(len(worst)) if rows.violated[worst[k]]
    )
    if culprits:
        text += f" Look first at {names_of(culprits)}, which it could not satisfy."
    line = int(run.majors.line[-1]) or None
    return Cause(
        "derivative",
        "possible",
        "a derivative may be wrong",
        text,
        _advice(solution),
        line,
        culprits,
        Rank.SUSPECT,
    )


def _after_success(solution: Solution) -> str:
    return " The run may have ended at the wrong point." if solution.verdict in SUCCESSES else ""


def _advice(solution: Solution) -> str:
    if solution.run.option("Verify level") == "3":
        return "Compare that derivative with finite differences of your own."
    return _VERIFY


def _constraints(solution: Solution) -> Cause | None:
    checks = solution.run.derivatives
    if (cheap := checks.constraints) is None or checks.jacobian_passed:
        return None
    if (weight := _weigh(solution, cheap.discrepancy, cheap.incorrect)) is None:
        return None
    if solution.run.is_minos:
        row = by_position(solution, "rows", cheap.constraint)
    else:
        row = by_number(solution, cheap.constraint)
    said = "calls it incorrect:" if cheap.incorrect else 'says "seem to be OK", but'
    text = (
        f"A derivative of {row.name} looks wrong. The solver's quick check {said} the discrepancy"
        f" there is {figure(cheap.discrepancy, 3)}, against about 1e-07 in a sound model."
    ) + _after_success(solution)
    brief, culprits = f"a derivative of {row.name} looks wrong", (logged_culprit(row),)
    return Cause(
        "derivative", weight[0], brief, text, _advice(solution), cheap.line, culprits, weight[1]
    )


def _objective(solution: Solution) -> Cause | None:
    checks = solution.run.derivatives
    if (slopes := checks.objective) is None or checks.gradient_passed:
        return None
    if (weight := _weigh_slopes(solution, slopes)) is None:
        return None
    said = "calls it incorrect:" if slopes.incorrect else 'says "seem to be OK", but'
    text = (
        f"The objective's gradient looks wrong. The solver's quick check {said} it gives a slope"
        f" of {figure(slopes.supplied, 3)} where differences give {figure(slopes.differenced, 3)}."
    ) + _after_success(solution)
    brief = "the objective's gradient looks wrong"
    return Cause(
        "derivative", weight[0], brief, text, _advice(solution), slopes.line, (), weight[1]
    )
