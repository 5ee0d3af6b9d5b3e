"""Findings about limits that are broken."""

from collections.abc import Iterator

import numpy as np

from soltui.analysis.blocks import whereabouts
from soltui.analysis.findings.finding import SHOWN, Finding, Level, about, matches
from soltui.analysis.groups import group_section, grouping
from soltui.analysis.log_entries import (
    logged_nonlinear,
    logged_worst,
    nonlinear_rows,
    violation_of,
)
from soltui.model.exits import SUCCESSES
from soltui.model.section import Section
from soltui.model.solution import Entry, Solution
from soltui.words import entries, figure, plural


def violations(solution: Solution) -> Iterator[Finding]:
    expression = "infeasible"
    if (
        solution.run.never_evaluated
        and (nonlinear := nonlinear_rows(solution)) is not None
        and nonlinear.any()
    ):
        numbers = solution.rows.number[nonlinear]
        expression = f"infeasible number!={numbers.min()}..{numbers.max()}"
    total, top = matches(solution, expression, "violation")
    if not total:
        return
    groups = list(_violated_groups(solution)) if expression == "infeasible" else []
    if groups and groups[0][0] == total:  # the two would say the same
        text = groups[0][1].text
    else:
        if total > len(top):  # or else each of them is named below
            yield from (finding for _, finding in groups)
        top = [entry for entry in top if entry.violation != 0] or top
        worst = ", ".join(f"{entry.name} by {violation_of(solution, entry)}" for entry in top)
        among = "" if expression == "infeasible" else " among the linear"
        text = f"{entries(total)} infeasible{among}. Worst: {worst}."
    yield Finding("violations", "error", text, expression, "violation:desc", top[0], top[0].line)


def logged_violations(solution: Solution) -> Iterator[Finding]:
    """All that a run with no listing tells of them."""
    run, worst = solution.run, logged_worst(solution)
    nonlinear = logged_nonlinear(solution)
    if solution.entry_count or not (worst or run.infeasibilities or nonlinear):
        return
    parts = []
    if run.infeasibilities:
        total = (
            "" if run.infeasibility_sum is None else f", {figure(run.infeasibility_sum, 3)} in all"
        )
        if worst and worst[1] > (run.infeasibility_sum or np.inf):
            total += " after scaling"
        count = plural(run.infeasibilities, "infeasibility", "infeasibilities")
        parts.append(f"The solver counts {count}{total}.")
    if worst:
        parts.append(f"By the log, the worst is {worst[0].name}, off by {figure(worst[1])}.")
    if nonlinear:
        parts.append(f"By the log, a nonlinear row is off by {figure(nonlinear)}.")
    level: Level = "warning" if solution.verdict in SUCCESSES else "error"
    yield Finding("violations", level, " ".join(parts), line=run.line)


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
        text = (
            f"The run ended {solution.verdict}, yet {worst.name} is violated by"
            f" {violation_of(solution, worst)}."
        )
        if solution.run.from_log:
            text += (
                " The solver judges nonlinear rows relative to the size of x, after any scaling."
            )
        yield Finding(
            "false-success", "error", text, "infeasible", "violation:desc", worst, worst.line
        )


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


def _violated_groups(solution: Solution) -> Iterator[tuple[int, Finding]]:
    """The worst groups or blocks, each with its count of infeasible entries."""
    ranked: list[tuple[float, Section, int]] = []
    for section in solution.sections:
        if section.infeasible.any():
            found, groups = grouping(section), group_section(section, section.infeasible)
            worst = np.fmax(groups["violation"], -1)
            telling = found.sizes[groups["group"]] > 1
            if found.blocks:
                telling &= [not found.blocks[group].mixed for group in groups["group"]]
            for at in np.flatnonzero(telling)[np.argsort(-worst[telling], kind="stable")][:SHOWN]:
                ranked.append((float(worst[at]), section, int(groups["group"][at])))
    for _, section, group in sorted(ranked, key=lambda item: -item[0])[:SHOWN]:
        found = grouping(section)
        members = np.flatnonzero((found.member == group) & section.infeasible)
        entry = Entry(section, int(members[np.fmax(section.violation[members], -1).argmax()]))
        size = found.sizes[group]
        parts = (
            f"{found.name(group)}: {len(members):,} of {size:,} {section.kind} infeasible",
            whereabouts(section, members, size).replace("within", "all within"),
            f"worst {entry.name} by {violation_of(solution, entry)}.",
        )
        text = ", ".join(filter(None, parts))
        expression = f"infeasible {found.filter(group)}"
        yield (
            len(members),
            Finding("group", "error", text, expression, "violation:desc", entry, entry.line),
        )
