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
from soltui.diagnosis.findings.finding import MOST_NAMED, Finding, Level, finding_by_filter
from soltui.model.exits import SUCCESSES
from soltui.model.solution import Entry, Solution
from soltui.support.limits import MAX_FILTER
from soltui.support.words import entries, figure, join_with_and


class _ViolatedGroup(NamedTuple):
    """A group that has infeasible entries."""

    worst: Entry
    group: int
    total: int  # of its infeasible entries


def violations(solution: Solution) -> Iterator[Finding]:
    """Say in one sentence where the violations are; then, for programs, give the worst groups."""
    if (worst := solution.worst) is None:
        return
    groups, expression = _violated_groups(solution), "infeasible"
    total = sum(int((s.infeasible & solution.evaluated(s)).sum()) for s in solution.sections)
    if total < solution.infeasible_count:
        evaluated = number_filter(solution.rows.number[solution.unevaluated_rows], "!=")
        expression += f" {evaluated}" if len(evaluated) < MAX_FILTER // 2 else ""
    by = f"{worst.name} by {violation_of(solution, worst)}"
    if total == 1:
        text = f"1 entry is infeasible: {by}."
    elif groups[0].total == total and not grouping(worst.section).mixed[worst.at]:
        text = _group_words(solution, groups[0])
    else:
        names = [_group_name(violated) for violated in groups[:MOST_NAMED]]
        names += ["others"] if len(groups) > MOST_NAMED else []
        text = f"{entries(total)} are infeasible, in {join_with_and(names)}; worst {by}."
    yield _worst_first("violations", text, expression, worst)
    not_yet_described = [violated for violated in groups if 1 < violated.total < total]
    for violated in not_yet_described[:MOST_NAMED]:
        within = f"{expression} {grouping(violated.worst.section).filter(violated.group)}"
        yield _worst_first("group", _group_words(solution, violated), within, violated.worst)


def _worst_first(code: str, text: str, expression: str, worst: Entry) -> Finding:
    return Finding(
        code, "error", text, filter=expression, sort="violation:desc", entry=worst, line=worst.line
    )


def _violated_groups(solution: Solution) -> list[_ViolatedGroup]:
    """The few groups of each table with the largest violations, worst first."""
    groups = []
    for section in solution.sections:
        if (broken := section.infeasible & solution.evaluated(section)).any():
            table = group_section(section, broken)
            for at in np.argsort(-np.fmax(table["violation"], -1), kind="stable")[: MOST_NAMED + 1]:
                worst = Entry(section, int(table["worst"][at]))
                groups.append(
                    _ViolatedGroup(worst, int(table["group"][at]), int(table["size"][at]))
                )
    return sorted(groups, key=lambda violated: -np.fmax(violated.worst.violation, -1))


def _group_name(violated: _ViolatedGroup) -> str:
    return (
        violated.worst.name
        if violated.total == 1
        else grouping(violated.worst.section).name(violated.group)
    )


def _group_words(solution: Solution, violated: _ViolatedGroup) -> str:
    worst, section = violated.worst, violated.worst.section
    found = grouping(section)
    members = np.flatnonzero((found.member == violated.group) & section.infeasible)
    size = found.sizes[violated.group]
    parts = (
        f"{found.name(violated.group)}: {violated.total:,} of {size:,} {section.kind} infeasible",
        whereabouts(section, members, size, within="all within"),
        f"worst {worst.name} by {violation_of(solution, worst)}.",
    )
    return ", ".join(filter(None, parts))


def logged_violations(solution: Solution) -> Iterator[Finding]:
    """For a run with no listing, give what the log tells of its violations."""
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
    return finding_by_filter(
        solution, "unkeyed", "warning", expression="unkeyed", largest_by="violation", say=say
    )


def false_success(solution: Solution) -> Iterator[Finding]:
    if solution.verdict in SUCCESSES and (worst := solution.worst):
        text = f"The run ended {solution.verdict}, yet its point breaks the limits."
        if solution.run.from_log and solution.run.nonlinear_rows != 0:
            text += " The solver judges nonlinear rows relative to the size of x, after scaling."
        yield _worst_first("false-success", text, "infeasible", worst)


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
