"""Find a NaN or an infinity. It spreads, so the one nearest to its source counts."""

import math
from typing import Literal, NamedTuple

import numpy as np

from soltui.diagnosis.evidence.culprits import culprits_in, file_line, logged_culprit
from soltui.diagnosis.evidence.log_entries import by_number
from soltui.model.cause import Culprits
from soltui.model.codes import Mask
from soltui.model.section import ACTIVITY, DUAL, SLOTS, Section
from soltui.model.solution import Solution


class Undefined(NamedTuple):
    """A number that is not finite, and the part of the file in which it shows."""

    where: Literal["values", "objective", "gradient", "exit", "iterations", "duals"]
    line: int | None
    culprits: Culprits = ()
    name: str = ""  # of the first entry with such a value
    value: float = math.nan
    total: int = 0
    at_zero: bool = False  # the culprits are exactly 0, where roots and logarithms have their edge


def undefined_in(solution: Solution) -> Undefined | None:
    return (
        _in_values(solution) or _in_objective(solution) or _in_log(solution) or _in_duals(solution)
    )


def _nonfinite(section: Section, slot: int) -> Mask:
    found = ~np.isfinite(section.values[slot])
    return found & ~section.unknown(slot) if found.any() else found


def _in_values(solution: Solution) -> Undefined | None:
    # A NaN variable makes NaN rows, and not the other way round.
    for section in (solution.columns, solution.rows):
        if (found := _nonfinite(section, ACTIVITY)).any():
            at = int(found.argmax())
            return Undefined(
                "values",
                file_line(section, at),
                culprits_in(section, found),
                name=section.spoken_name(at),
                value=section.activity[at],
                total=int(found.sum()),
            )
    return None


def _with_suspects(found: Undefined, columns: Section, among: Mask) -> Undefined:
    """Blame these columns, first those that are exactly 0; if all are suspect, just those."""
    at_zero = among & (columns.activity == 0) & (columns.lower < columns.upper)
    others = () if among.all() else culprits_in(columns, among & ~at_zero)
    culprits = culprits_in(columns, at_zero) + others
    return found._replace(culprits=culprits[:5], at_zero=bool(at_zero.any()))


def _in_objective(solution: Solution) -> Undefined | None:
    columns, objective, line = solution.columns, solution.objective, solution.run.line
    bad_gradient = _nonfinite(columns, SLOTS["gradient"])
    if objective is not None and not math.isfinite(objective) and solution.verdict != "unbounded":
        # With no bad gradient, any column may be at fault.
        among = bad_gradient if bad_gradient.any() else np.ones_like(bad_gradient)
        return _with_suspects(Undefined("objective", line, value=objective), columns, among)
    if bad_gradient.any():
        return _with_suspects(Undefined("gradient", line), columns, bad_gradient)
    return None


def _in_log(solution: Solution) -> Undefined | None:
    run, history = solution.run, solution.run.majors
    if run.worst_number and run.worst_violation and not math.isfinite(run.worst_violation):
        entry = by_number(solution, run.worst_number)
        culprits = (logged_culprit(entry),)
        return Undefined(
            "values", run.line, culprits, name=entry.name, value=run.worst_violation, total=1
        )
    if (check := run.derivatives.objective) and math.isnan(check.supplied + check.differenced):
        return Undefined("gradient", check.line)
    if run.reason == "undefined":
        return Undefined("exit", run.line)
    if len(history) and np.isnan(history.merit[-1]) and np.isnan(history.optimality[-1]):
        return Undefined("iterations", int(history.line[np.isnan(history.merit).argmax()]) or None)
    return None


def _in_duals(solution: Solution) -> Undefined | None:
    columns = solution.columns
    found = _nonfinite(columns, DUAL)
    if not found.any() and not _nonfinite(solution.rows, DUAL).any():
        return None
    line = file_line(columns, found.argmax()) if found.any() else solution.run.line
    return _with_suspects(Undefined("duals", line), columns, found)
