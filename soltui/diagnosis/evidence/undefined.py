"""Where a NaN or an infinity shows. It spreads, so the place nearest its source counts."""

import math
from typing import Literal, NamedTuple

import numpy as np

from soltui.diagnosis.evidence.culprits import culprits_in, line_of, logged_culprit
from soltui.diagnosis.evidence.log_entries import by_number
from soltui.model.cause import Culprits
from soltui.model.codes import Mask
from soltui.model.section import ACTIVITY, DUAL, SECOND, Section
from soltui.model.solution import Solution


class Undefined(NamedTuple):
    where: Literal["values", "objective", "gradient", "exit", "iterations", "duals"]
    line: int | None
    culprits: Culprits = ()
    name: str = ""  # of the first entry with such a value
    value: float = math.nan
    total: int = 0
    at_zero: bool = False  # the culprits are exactly 0, where roots and logarithms have their edge


def undefined_in(solution: Solution) -> Undefined | None:
    return _values(solution) or _objective(solution) or _log(solution) or _duals(solution)


def _nonfinite(section: Section, slot: int) -> Mask:
    found = ~np.isfinite(section.values[slot])
    return found & ~section.unknown(slot) if found.any() else found


def _values(solution: Solution) -> Undefined | None:
    # A NaN variable makes NaN rows, and not the other way round.
    for section in (solution.columns, solution.rows):
        if (found := _nonfinite(section, ACTIVITY)).any():
            at, culprits = int(found.argmax()), culprits_in(section, found)
            first = section.spoken_name(at), section.activity[at]
            return Undefined("values", line_of(section, at), culprits, *first, int(found.sum()))
    return None


def _suspects(found: Undefined, columns: Section, among: Mask) -> Undefined:
    at_zero = among & (columns.activity == 0) & (columns.lower < columns.upper)
    others = () if among.all() else culprits_in(columns, among & ~at_zero)
    culprits = culprits_in(columns, at_zero) + others
    return found._replace(culprits=culprits[:5], at_zero=bool(at_zero.any()))


def _objective(solution: Solution) -> Undefined | None:
    columns, objective, line = solution.columns, solution.objective, solution.run.line
    slopes = _nonfinite(columns, SECOND)
    if objective is not None and not math.isfinite(objective) and solution.verdict != "unbounded":
        among = slopes if slopes.any() else ~slopes
        return _suspects(Undefined("objective", line, value=objective), columns, among)
    return _suspects(Undefined("gradient", line), columns, slopes) if slopes.any() else None


def _log(solution: Solution) -> Undefined | None:
    run, history = solution.run, solution.run.majors
    if run.worst_number and run.worst_violation and not math.isfinite(run.worst_violation):
        entry = by_number(solution, run.worst_number)
        culprits = (logged_culprit(entry),)
        return Undefined("values", run.line, culprits, entry.name, run.worst_violation, 1)
    if (slopes := run.derivatives.objective) and math.isnan(slopes.supplied + slopes.differenced):
        return Undefined("gradient", slopes.line)
    if run.reason == "undefined":
        return Undefined("exit", run.line)
    if len(history) and np.isnan(history.merit[-1]) and np.isnan(history.optimality[-1]):
        return Undefined("iterations", int(history.line[np.isnan(history.merit).argmax()]) or None)
    return None


def _duals(solution: Solution) -> Undefined | None:
    columns = solution.columns
    found = _nonfinite(columns, DUAL)
    if not found.any() and not _nonfinite(solution.rows, DUAL).any():
        return None
    line = line_of(columns, found.argmax()) if found.any() else solution.run.line
    return _suspects(Undefined("duals", line), columns, found)
