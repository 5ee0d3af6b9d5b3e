"""What the log says about entries, which is all there is when a run has no listing."""

from typing import NamedTuple

import numpy as np

from soltui.model.codes import Kind
from soltui.model.section import ACTIVITY
from soltui.model.solution import Entry, Solution
from soltui.support.words import figure


class LogEntry(NamedTuple):
    """An entry that the log points to. What cannot be told without the sizes is None."""

    kind: Kind | None
    number: int | None
    name: str


def _column_count(solution: Solution) -> int | None:
    return solution.size[1] or solution.run.columns


def by_position(solution: Solution, kind: Kind, position: int) -> LogEntry:
    """The entry that the log calls row i or column j."""
    n = _column_count(solution)
    number = position if kind == "columns" else n and n + position
    if number and (entry := solution.find(number)):
        return LogEntry(kind, number, entry.name)
    name = solution.known_names.name(kind, position) if solution.known_names else ""
    return LogEntry(kind, number, name or f"{'r' if kind == 'rows' else 'x'} {position}")


def by_number(solution: Solution, number: int) -> LogEntry:
    """The entry with this Number, which counts the columns and then the rows."""
    known = solution.known_names
    n = _column_count(solution) or (len(known.columns) if known else 0)
    if not n:
        return LogEntry(None, number, f"Number {number}")
    if number <= n:
        return by_position(solution, "columns", number)
    return by_position(solution, "rows", number - n)._replace(number=number)


def logged_worst(solution: Solution) -> tuple[LogEntry, float] | None:
    """The log's worst violation, if it is beyond the tolerance."""
    run = solution.run
    if not run.worst_number or run.worst_violation is None:
        return None
    if run.worst_violation <= run.feasibility_threshold:
        return None
    return by_number(solution, run.worst_number), run.worst_violation


def logged_count(solution: Solution) -> int | None:
    """How many entries are infeasible, if the log tells."""
    run = solution.run
    if run.infeasibilities is not None:
        return run.infeasibilities
    tolerance = run.feasibility_threshold
    if run.worst_violation is None or run.verdict == "infeasible":
        return None
    within = run.worst_violation <= tolerance and (run.nonlinear_violation or 0) <= tolerance
    return 0 if within else None


def known_violation(solution: Solution, entry: Entry) -> float:
    """An entry's violation. The log's figure is used where five decimals show none."""
    run = solution.run
    if entry.violation == 0 and run.worst_number == entry.number and run.worst_violation:
        return run.worst_violation
    return entry.violation


def violation_of(solution: Solution, entry: Entry) -> str:
    """An entry's violation in words."""
    violation = known_violation(solution, entry)
    if violation == 0 and entry.section.rounding(ACTIVITY, np.array([entry.at]))[0]:
        return "less than the digits show"
    return figure(violation)


def logged_nonlinear(solution: Solution) -> float | None:
    """The log's worst nonlinear violation, if it tells more than `logged_worst`."""
    run, worst = solution.run, logged_worst(solution)
    known = 1.1 * worst[1] if worst else run.feasibility_threshold
    violation = run.nonlinear_violation
    if not violation or run.never_evaluated:
        return None
    return violation if violation > known else None
