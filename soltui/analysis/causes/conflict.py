"""Limits that cannot all be met.

Evidence: an infeasible exit, or a run that ended in elastic mode with feasibility no longer
falling. The duals then measure what each limit adds to the violations. The violated equations
are only where the conflict shows, so the blame goes to bounds, inequalities and boundary values.
"""

from collections.abc import Iterator

import numpy as np

from soltui.analysis.binding_limits import BindingLimit, binding_limits
from soltui.analysis.causes.cause import (
    Cause,
    Certainty,
    Culprit,
    Rank,
    culprit,
    culprits_in,
    line_of,
    logged_culprit,
    names_of,
    series,
)
from soltui.analysis.causes.trend import ended_elastic, stayed_infeasible
from soltui.analysis.groups import grouping
from soltui.analysis.log_entries import logged_worst, nonlinear_rows
from soltui.analysis.optimality import duals_belong_to
from soltui.model.codes import DEFAULT_TOLERANCE, Mask
from soltui.model.section import Section
from soltui.model.solution import Solution
from soltui.words import figure

_WORTH_NAMING = 1e-3  # of the first culprit's weight
_NEED_LISTING = 'The duals in the listing ("Solution Yes") would tell which limits are to blame.'
_SANE = 1e6  # times the elastic weight; larger duals are the arithmetic's failure


def find(solution: Solution) -> Iterator[Cause]:
    run = solution.run
    if solution.conflict:
        return  # `conflicting_set` has the proof
    if run.verdict == "infeasible" and run.solver:
        lead = "The solver found no point that meets all the limits."
        if run.reason == "linear infeasible" or (run.reason, run.nonlinear_rows) == (
            "infeasible",
            0,
        ):
            lead = "No point meets the linear constraints and the bounds."
        # With no sign of elastic mode, a stuck line search may have ended it instead.
        doubtful = (
            run.reason == "nonlinear infeasible" and len(run.majors) and not ended_elastic(run)
        )
        total, tolerance = run.infeasibility_sum, run.feasibility_tolerance or DEFAULT_TOLERANCE
        if total is not None and total < 100 * tolerance:
            doubtful = True
            lead = f"The solver found no feasible point, but it missed by only {figure(total, 2)}"
            lead += " in all, so rounding or scaling may be the reason."
        yield _blame(solution, lead, "possible" if doubtful else "likely", Rank.VERDICT)
    elif run.verdict in ("limit", "error", "unfinished") and stayed_infeasible(run):
        lead = "The limits may conflict: the solver had to relax the constraints to go on."
        settled = len(run.majors) >= 10 and run.verdict != "error"
        # With no duals to show, it leads only if the relaxed problem was all but solved.
        settled = settled and (solution.has_listing or run.majors.optimality[-1] < 1e-3)
        yield _blame(solution, lead, "possible", Rank.SUSPECT if settled else Rank.HINT)


def _meaningless(solution: Solution) -> Mask:
    """The rows whose values were never computed; if unsure which, those with no dual."""
    rows = solution.rows
    if not solution.run.never_evaluated:
        return np.zeros(len(rows), np.bool_)
    if (nonlinear := nonlinear_rows(solution)) is not None:
        return nonlinear
    return np.asarray((rows.dual == 0) & (rows.number != (solution.run.worst_number or 0)))


def _broken(section: Section) -> Mask:
    """SNOPT can key even a free row I."""
    return section.infeasible & (np.isfinite(section.lower) | np.isfinite(section.upper))


def _blame(solution: Solution, lead: str, certainty: Certainty, rank: Rank) -> Cause:
    run, skip = solution.run, _meaningless(solution)
    violated = [
        *culprits_in(solution.rows, _broken(solution.rows) & ~skip, solution.rows.violation),
        *culprits_in(solution.columns, _broken(solution.columns), solution.columns.violation),
    ]
    sane = not (run.largest_pi or 0) > _SANE * (run.elastic_weight or 1e10)
    sane = sane and duals_belong_to(solution) != "nothing" and not solution.damaged
    held = binding_limits(solution, skip) if sane else []
    held = [found for found in held if found.weight >= _WORTH_NAMING * held[0].weight][:4]
    line = run.last_line
    if held:
        first = held[0]
        text, advice = _held_words(held, violated), _remedy(first, len(held) > 1)
        culprits = [culprit(found.section, found.which) for found in held]
        brief, line = (
            f"conflict: {first.words.removeprefix('the ')}",
            line_of(first.section, first.which[0]) or line,
        )
    elif solution.damaged:
        text, advice = "The listing is not whole, so it cannot tell which.", "Open a whole listing."
        brief, culprits = "limits that conflict", []
    elif violated:
        text = f"It shows in {names_of(violated)}; the duals do not tell which limit is behind it."
        advice = f"Check the limits of {violated[0].name} against those of its variables."
        brief, culprits = f"conflict at {violated[0].name}", violated
    elif worst := logged_worst(solution):
        text = f"It shows most in {worst[0].name}, which is off by {figure(worst[1])}."
        advice = _NEED_LISTING
        brief, culprits = f"conflict at {worst[0].name}", [logged_culprit(worst[0])]
    else:
        text, advice = "", _NEED_LISTING
        brief, culprits = "limits that conflict", []
    if solution.run.never_evaluated:
        text += " The nonlinear rows were never evaluated, so their values mean nothing."
    return Cause(
        "conflict", certainty, brief, f"{lead} {text}".strip(), advice, line, tuple(culprits), rank
    )


def _held_words(held: list[BindingLimit], violated: list[Culprit]) -> str:
    first = held[0]
    text = f"Most to blame: {first.words}"
    count, size = len(first.which), int(grouping(first.section).sizes[first.group])
    broken = int(first.section.infeasible[first.which].sum())
    verb = "break" if broken == count else "sit on or break" if broken else "sit on"
    if count > 1:
        every = "both" if count == 2 else f"all {count:,}"
        text += f", which {every if count == size else f'{count:,} of its {size:,}'}"
        text += f" entries {verb}"
    elif broken:
        text += f", which it misses by {figure(first.section.violation[first.which[0]], 4)}"
    text += "."
    if len(held) > 1:
        text += f" Next: {series([found.words for found in held[1:3]])}."
    if shows := [found for found in violated if found.name != first.name]:
        text += f" It shows as violations in {names_of(shows, 2)}."
    return text


def _remedy(held: BindingLimit, are_others: bool) -> str:
    if held.side == "fixed" and held.section.kind == "rows" and not held.limits.any():
        return f"Check the equation {held.name}, and the limits on the variables in it."
    if held.side == "fixed":
        return f"Check the value of {held.name}, or let it vary."
    verb = "Raise" if held.side == "upper" else "Reduce"
    others = ", or ease one of the others" if are_others else ""
    return f"{verb} the {held.side} limit of {held.name}{others}."
