"""A wrong derivative. Evidence: the lines that the solver's full check marks `bad?`."""

from collections.abc import Iterator

import numpy as np

from soltui.analysis.causes.cause import (
    Cause,
    Certainty,
    Culprit,
    Rank,
    culprits_in,
    logged_culprit,
)
from soltui.analysis.log_entries import by_position
from soltui.model.codes import Kind
from soltui.model.exits import SUCCESSES
from soltui.model.run import Mismatch
from soltui.model.solution import Solution
from soltui.words import figure, plural


def find(solution: Solution) -> Iterator[Cause]:
    run, checks = solution.run, solution.run.derivatives
    if not checks.mismatches:
        return
    worst = checks.mismatches[0]
    column = by_position(solution, "columns", worst.column).name
    row = "the objective" if worst.row is None else by_position(solution, "rows", worst.row).name
    text = f"The derivative of {row} with respect to {column} "
    if worst.supplied is None or worst.differenced is None:
        text += f"is off by a relative error of {figure(worst.error, 3)}."
    else:
        text += f"is given as {figure(worst.supplied, 4)},"
        text += f" but finite differences give {figure(worst.differenced, 4)}."
    rows = _culprits(solution, "rows", checks.mismatches)
    columns = _culprits(solution, "columns", checks.mismatches)
    if checks.mismatch_count > 1:
        text += f" The check marks {plural(checks.mismatch_count, 'element')} as bad."
    if run.verdict in SUCCESSES:
        text += " The run ended well all the same, but perhaps at the wrong point."
    certainty: Certainty = "certain" if run.reason == "derivatives" else "likely"
    if worst.error < 1e-3 and run.reason != "derivatives":
        certainty = "possible"
    advice = "Correct that derivative; if it is right, the function has a kink or noise there."
    culprits = (*rows[:1], *columns[:1], *rows[1:3], *columns[1:3])
    rank = Rank.SUSPECT if certainty == "possible" else Rank.MEASURED
    brief = f"wrong derivative of {row} by {column}"
    yield Cause("derivative", certainty, brief, text, advice, worst.line, culprits, rank)


def _culprits(solution: Solution, kind: Kind, mismatches: tuple[Mismatch, ...]) -> list[Culprit]:
    errors: dict[int, float] = {}
    for bad in mismatches:
        if position := bad.row if kind == "rows" else bad.column:
            errors.setdefault(position, bad.error)
    section = solution.section(kind)
    blamed = np.isin(section.position, list(errors))
    if not blamed.any():
        return [
            logged_culprit(by_position(solution, kind, position)) for position in list(errors)[:3]
        ]
    weight = np.zeros(len(section))
    weight[blamed] = [errors[position] for position in section.position[blamed].tolist()]
    return culprits_in(section, blamed, weight)
