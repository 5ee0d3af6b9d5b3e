"""Findings about limits that are broken."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from soltui.analysis.blocks import whereabouts
from soltui.analysis.groups import group_section, grouping
from soltui.diagnosis.evidence.culprits import number_filter
from soltui.diagnosis.evidence.log_entries import (
    logged_nonlinear,
    logged_worst,
    violation_of,
)
from soltui.diagnosis.findings.finding import SHOWN, Finding, Level, about
from soltui.model.exits import SUCCESSES
from soltui.model.solution import Entry, Solution
from soltui.support.limits import MAX_FILTER
from soltui.support.words import entries, figure, series


class _Place(NamedTuple):
    """A group with violations."""

    worst: Entry
    group: int
    total: int


def violations(solution: Solution) -> Iterator[Finding]:
    """Where they are, in one sentence; and for programs, the worst groups one by one."""
    if (worst := solution.worst) is None:
        return
    places, expression = _places(solution), "infeasible"
    total = sum(int((s.infeasible & solution.evaluated(s)).sum()) for s in solution.sections)
    if total < solution.infeasible_count:
        evaluated = number_filter(solution.rows.number[solution.unevaluated_rows], "!=")
        expression += f" {evaluated}" if len(evaluated) < MAX_FILTER // 2 else ""
    by = f"{worst.name} by {violation_of(solution, worst)}"
    if total == 1:
        text = f"1 entry is infeasible: {by}."
    elif places[0].total == total and not grouping(worst.section).mixed[worst.at]:
        text = _group_words(solution, places[0])
    else:
        names = [_place_name(place) for place in places[:SHOWN]]
        names += ["others"] if len(places) > SHOWN else []
        text = f"{entries(total)} are infeasible, in {series(names)}; worst {by}."
    yield _about("violations", text, expression, worst)
    for place in [place for place in places if 1 < place.total < total][:SHOWN]:
        within = f"{expression} {grouping(place.worst.section).filter(place.group)}"
        yield _about("group", _group_words(solution, place), within, place.worst)


def _about(code: str, text: str, expression: str, worst: Entry) -> Finding:
    return Finding(code, "error", text, expression, "violation:desc", worst, worst.line)


def _places(solution: Solution) -> list[_Place]:
    """Worst first."""
    places = []
    for section in solution.sections:
        if (broken := section.infeasible & solution.evaluated(section)).any():
            groups = group_section(section, broken)
            for at in np.argsort(-np.fmax(groups["violation"], -1), kind="stable")[: SHOWN + 1]:
                worst = Entry(section, int(groups["worst"][at]))
                places.append(_Place(worst, int(groups["group"][at]), int(groups["size"][at])))
    return sorted(places, key=lambda place: -np.fmax(place.worst.violation, -1))


def _place_name(place: _Place) -> str:
    return place.worst.name if place.total == 1 else grouping(place.worst.section).name(place.group)


def _group_words(solution: Solution, place: _Place) -> str:
    worst, section = place.worst, place.worst.section
    found = grouping(section)
    members, size = (
        np.flatnonzero((found.member == place.group) & section.infeasible),
        found.sizes[place.group],
    )
    parts = (
        f"{found.name(place.group)}: {place.total:,} of {size:,} {section.kind} infeasible",
        whereabouts(section, members, size, within="all within"),
        f"worst {worst.name} by {violation_of(solution, worst)}.",
    )
    return ", ".join(filter(None, parts))


def logged_violations(solution: Solution) -> Iterator[Finding]:
    """All that a run with no listing tells of them."""
    run, worst, nonlinear = solution.run, logged_worst(solution), logged_nonlinear(solution)
    if solution.entry_count or not (worst or run.infeasibilities or nonlinear):
        return
    parts = []
    if run.infeasibilities:
        parts.append(f"{entries(run.infeasibilities)} infeasible")
    if nonlinear:  # "Max Primal infeas" is then only that of a linearisation
        parts.append(f"at worst a nonlinear row off by {figure(nonlinear)}")
    elif worst:
        parts.append(f"worst {worst[0].name} by {figure(worst[1])}")
    level: Level = "warning" if solution.verdict in SUCCESSES else "error"
    yield Finding("violations", level, f"By the log: {', '.join(parts)}.", line=run.line)


def unevaluated(solution: Solution) -> Iterator[Finding]:
    if solution.run.never_evaluated and solution.has_listing:
        text = "The nonlinear rows were never evaluated: their values and keys mean nothing."
        yield Finding("unevaluated", "warning", text, line=solution.run.line)


def unkeyed(solution: Solution) -> Iterator[Finding]:
    def say(count: str, entry: Entry) -> str:
        return (
            f"The solver printed no I key for {count} outside the limits (marked ! in the tables),"
            f" such as {entry.name}."
        )

    if solution.run.never_evaluated:
        return iter(())
    return about(solution, "unkeyed", "warning", "unkeyed", "violation", say)


def false_success(solution: Solution) -> Iterator[Finding]:
    if solution.verdict in SUCCESSES and (worst := solution.worst):
        text = f"The run ended {solution.verdict}, yet its point breaks the limits."
        if solution.run.from_log:
            text += " The solver judges nonlinear rows relative to the size of x, after scaling."
        yield _about("false-success", text, "infeasible", worst)


def conflict(solution: Solution) -> Iterator[Finding]:
    shown = [entry for entry in map(solution.find, solution.conflict[:8]) if entry]
    if shown:
        names = ", ".join(entry.name for entry in shown)
        more = len(solution.conflict) - len(shown)
        text = (
            f"These limits cannot all hold at once: {names}{f' and {more:,} more' if more else ''}."
        )
        expression = "number=" + ",".join(map(str, solution.conflict[:200]))
        yield Finding("conflict", "error", text, expression, entry=shown[0])
