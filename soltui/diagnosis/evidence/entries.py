"""Limits that are crossed or broken, from the listing or else from the log."""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.evidence.culprits import culprits_in, line_of, logged_culprit
from soltui.diagnosis.evidence.log_entries import by_position, logged_worst
from soltui.model.cause import Culprits
from soltui.model.solution import Solution


class Crossed(NamedTuple):
    """The first entry whose lower limit is above its upper, and how many there are."""

    name: str
    lower: float
    upper: float
    total: int
    culprits: Culprits
    line: int | None


class Violations(NamedTuple):
    culprits: Culprits  # worst first
    largest: float  # NaN if not known


def crossed_in(solution: Solution) -> Crossed | None:
    run = solution.run
    # The solver also refuses equal limits that are infinite, with the same words.
    if crossings := [crossing for crossing in run.crossings if crossing.lower > crossing.upper]:
        named = [
            by_position(solution, "rows" if c.is_row else "columns", c.position)
            for c in crossings[:5]
            if c.position
        ]
        first, culprits = crossings[0], tuple(map(logged_culprit, named))
        total = sum(w.times for w in run.warnings if w.text.startswith("The bounds on"))
        unnumbered = "a row" if first.is_row else "a variable"
        name = named[0].name if first.position else unnumbered
        return Crossed(name, first.lower, first.upper, total, culprits, first.line)
    for section in solution.sections:
        if (crossed := section.lower > section.upper).any():
            at, culprits = int(crossed.argmax()), culprits_in(section, crossed)
            limits, total = (section.lower[at], section.upper[at]), int(crossed.sum())
            return Crossed(section.spoken_name(at), *limits, total, culprits, line_of(section, at))
    return None


def violations_in(solution: Solution) -> Violations:
    run, culprits = solution.run, Culprits()
    sizes = [run.worst_violation, None if run.never_evaluated else run.nonlinear_violation]
    for section in solution.sections:
        # SNOPT can key even a free row I.
        limited = np.isfinite(section.lower) | np.isfinite(section.upper)
        broken = section.infeasible & limited & solution.evaluated(section)
        culprits += culprits_in(section, broken, section.violation)
    if solution.worst:
        sizes.append(solution.worst.violation)
    if not culprits and (logged := logged_worst(solution)):
        culprits = (logged_culprit(logged[0]),)
    return Violations(culprits, max((size for size in sizes if size is not None), default=np.nan))
