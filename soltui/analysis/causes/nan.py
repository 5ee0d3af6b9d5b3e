"""A function or derivative that is not finite.

Evidence, strongest first: a value, the objective or its gradient, the derivative check, the exit.
A NaN spreads to every dual, so duals alone only show that a derivative had one.
"""

import math
from collections.abc import Iterator

import numpy as np

from soltui.analysis.blocks import whereabouts
from soltui.analysis.causes.cause import (
    Cause,
    Certainty,
    Culprit,
    Rank,
    by_group,
    culprit,
    culprits_in,
    line_of,
    logged_culprit,
    names_of,
)
from soltui.analysis.log_entries import by_number
from soltui.model.codes import Mask
from soltui.model.section import ACTIVITY, DUAL, SECOND, Section
from soltui.model.solution import Solution
from soltui.words import entries, figure

_ADVICE = (
    "Look there for a square root, logarithm, power or division at the edge of its domain;"
    " start inside it, and set limits that keep the variables there."
)


def _odd(section: Section, slot: int) -> Mask:
    odd = ~np.isfinite(section.values[slot])
    return odd & ~section.unknown(slot) if odd.any() else odd


def _on_zero(columns: Section) -> Mask:
    """Where such functions most often have their edge."""
    return np.asarray((columns.activity == 0) & (columns.lower < columns.upper))


def _cause(
    certainty: Certainty, brief: str, text: str, line: int | None, culprits: list[Culprit]
) -> Cause:
    return Cause("nan", certainty, brief, text, _ADVICE, line, tuple(culprits), Rank.FATAL)


def find(solution: Solution) -> Iterator[Cause]:
    found = _values(solution) or _objective(solution) or _log(solution) or _duals(solution)
    if found:
        yield found


def _values(solution: Solution) -> Cause | None:
    # A NaN variable makes NaN rows, and not the other way round.
    for section in (solution.columns, solution.rows):
        if not len(which := np.flatnonzero(odd := _odd(section, ACTIVITY))):
            continue
        groups = by_group(section, odd)
        culprits = [culprit(section, members) for members in groups]
        word, first = figure(section.activity[which[0]]), section.spoken_name(int(which[0]))
        text, brief = f"The value of {first} is {word}.", f"{word} in {first}"
        if len(which) > 1:
            undefined = int(np.isnan(section.activity[which]).sum())
            word = {0: "infinite", len(which): "NaN"}.get(undefined, "NaN or infinite")
            where = whereabouts(section, groups[0], len(section)) or f"in {culprits[0].name}"
            text = f"The values of {entries(len(which))} are {word}, starting with {first}."
            text += f" {len(groups[0]):,} lie {where}." if groups[1:] else f" They lie {where}."
            if groups[1:]:
                text += f" Others are in {names_of(culprits[1:])}."
            brief = f"{'NaN' if undefined else 'infinity'} {where}"
        return _cause("certain", brief, text, line_of(section, which[0]), culprits)
    return None


def _objective(solution: Solution) -> Cause | None:
    columns, objective = solution.columns, solution.objective
    odd = _odd(columns, SECOND)
    if objective is not None and not math.isfinite(objective) and solution.verdict != "unbounded":
        what, text = "objective", f"The objective is {figure(objective)}."
    elif odd.any():
        what, text = "objective's gradient", "The objective's gradient is not finite."
    else:
        return None
    suspects = _on_zero(columns) & (odd if odd.any() else True)
    culprits = culprits_in(columns, suspects if suspects.any() else odd)
    if suspects.any():
        text += f" It may come from {names_of(culprits)}, where some values are exactly 0."
    elif culprits:
        text += f" The gradient is undefined for {names_of(culprits)}."
    return _cause("certain", f"the {what} is not finite", text, solution.run.line, culprits)


def _log(solution: Solution) -> Cause | None:
    run, checks = solution.run, solution.run.derivatives
    if run.worst_number and run.worst_violation and not math.isfinite(run.worst_violation):
        entry = by_number(solution, run.worst_number)
        text = f"The log gives the violation of {entry.name} as {figure(run.worst_violation)}."
        return _cause(
            "certain", f"{entry.name} is not finite", text, run.line, [logged_culprit(entry)]
        )
    if (slopes := checks.objective) and math.isnan(slopes.supplied + slopes.differenced):
        text = "The derivative check found NaN in the objective or its gradient."
        return _cause("certain", "NaN in the objective", text, slopes.line, [])
    if run.reason == "undefined":
        text = (
            f'Your functions could not be evaluated where the solver needed them: "{run.message}".'
        )
        return _cause("certain", "functions undefined", text, run.line, [])
    if len(run.majors) and np.isnan(run.majors.merit[-1]) and np.isnan(run.majors.optimality[-1]):
        at = int(np.isnan(run.majors.merit).argmax())
        text = (
            f"The {run.merit_name} is not a number from major iteration {run.majors.iteration[at]}."
        )
        return _cause("likely", "NaN in the iterations", text, int(run.majors.line[at]) or None, [])
    return None


def _duals(solution: Solution) -> Cause | None:
    columns = solution.columns
    odd = _odd(columns, DUAL)
    if not odd.any() and not _odd(solution.rows, DUAL).any():
        return None
    text = "All values are finite but some duals are not, so a derivative was NaN or infinite."
    suspects = _on_zero(columns) & odd
    groups = by_group(columns, suspects) + by_group(columns, odd & ~suspects)
    culprits = [culprit(columns, which) for which in groups[:5]]
    if suspects.any():
        text += (
            f" It may be one with respect to {culprits[0].name}, where some values are exactly 0."
        )
    elif culprits:
        text += f" It shows in {names_of(culprits)}."
    line = line_of(columns, groups[0][0]) if groups else solution.run.line
    return _cause("likely", "a derivative is not finite", text, line, culprits)
