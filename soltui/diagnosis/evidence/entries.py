"""Find the limits that are crossed or broken, from the listing or else from the log."""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.evidence.culprits import culprits_in, file_line, logged_culprit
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


class RefusedLimits(NamedTuple):
    """The first limits that the solver calls inconsistent, where they are not crossed."""

    name: str
    lower: float
    upper: float
    culprits: Culprits
    line: int


class Violations(NamedTuple):
    """Where limits are broken, and by how much at worst."""

    culprits: Culprits  # worst first
    largest: float  # NaN if not known


def crossed_in(solution: Solution) -> Crossed | None:
    return _crossed_in_log(solution) or _crossed_in_listing(solution)


def _crossed_in_log(solution: Solution) -> Crossed | None:
    run = solution.run
    # The solver also refuses equal limits that are infinite, with the same words.
    crossings = [crossing for crossing in run.crossings if crossing.lower > crossing.upper]
    if not crossings:
        return None
    named = [
        by_position(solution, "rows" if crossing.is_row else "columns", crossing.position)
        for crossing in crossings[:5]
        if crossing.position
    ]
    first = crossings[0]
    unnumbered = "a row" if first.is_row else "a variable"
    return Crossed(
        name=named[0].name if first.position else unnumbered,
        lower=first.lower,
        upper=first.upper,
        total=sum(said.times for said in run.warnings if said.text.startswith("The bounds on")),
        culprits=tuple(map(logged_culprit, named)),
        line=first.line,
    )


def _crossed_in_listing(solution: Solution) -> Crossed | None:
    for section in solution.sections:
        if (crossed := section.lower > section.upper).any():
            at = int(crossed.argmax())
            return Crossed(
                name=section.spoken_name(at),
                lower=section.lower[at],
                upper=section.upper[at],
                total=int(crossed.sum()),
                culprits=culprits_in(section, crossed),
                line=file_line(section, at),
            )
    return None


def refused_limits(solution: Solution) -> RefusedLimits | None:
    if not solution.run.crossings:
        return None
    first = solution.run.crossings[0]
    name, culprits = "a row" if first.is_row else "a variable", Culprits()
    if first.position:
        entry = by_position(solution, "rows" if first.is_row else "columns", first.position)
        name, culprits = entry.name, (logged_culprit(entry),)
    return RefusedLimits(name, first.lower, first.upper, culprits, first.line)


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
