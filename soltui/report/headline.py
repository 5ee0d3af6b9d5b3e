"""The one headline of a solve: its name, verdict and objective, and how much of it is infeasible.

`list`, `check`, a notebook and the viewer's header all draw from here, and differ only in how much
of it they have room for.
"""

from typing import NamedTuple

import numpy as np

from soltui.diagnosis.evidence.log_entries import (
    logged_count,
    logged_nonlinear,
    logged_worst,
    violation_of,
)
from soltui.diagnosis.wording.verdicts import meaning
from soltui.model.codes import Key, among
from soltui.model.exits import SUCCESSES
from soltui.model.run import Verdict
from soltui.model.solution import Entry, Solution
from soltui.report.spans import Span
from soltui.support.words import figure, plural, printable

VERDICT_ROLES: dict[Verdict, str] = {
    "optimal": "good",
    "feasible": "good",
    "inaccurate": "doubt",
    "unfinished": "doubt",
    "unknown": "doubt",
}


class Headline(NamedTuple):
    """What a solve is and how it ended. A part that is not known has no text."""

    name: Span
    verdict: Span
    info: Span
    objective: Span
    size: Span


class Tally(NamedTuple):
    """How many entries are in trouble. Counting takes a pass over them all."""

    not_finite: int
    infeasible: int  # with no entries, as the log gives it
    keys: dict[str, int]  # of I, !, N, D and A, those that occur; I and ! add up to `infeasible`


def headline(solution: Solution, brief: bool = False) -> Headline:
    """With `brief`, figures are rounded, and counts are left to the `Tally` that stands beside."""
    return Headline(
        name=(printable(solution.name), "strong"),
        verdict=(meaning(solution).title, f"verdict-{verdict_role(solution)}"),
        info=("" if solution.info is None else f"INFO {solution.info}", ""),
        objective=(_brief_objective(solution) if brief else _objective(solution), ""),
        size=(size_words(solution), "muted"),
    )


def tally(solution: Solution) -> Tally:
    if not solution.entry_count:
        return Tally(0, logged_count(solution) or 0, {})
    not_finite = sum(int(np.count_nonzero(~np.isfinite(s.activity))) for s in solution.sections)
    counts = solution.key_counts | {"!": solution.infeasible_count - solution.key_counts["I"]}
    keys = {key: counts[key] for key in "I!NDA" if counts[key]}
    return Tally(not_finite, solution.infeasible_count, keys)


def verdict_role(solution: Solution) -> str:
    return VERDICT_ROLES.get(solution.verdict, "bad")


def verdict_words(solution: Solution) -> str:
    return meaning(solution).title + (
        f" (INFO {solution.info})" if solution.info is not None else ""
    )


def _objective(solution: Solution) -> str:
    header = solution.header
    maximised = " (maximised)" if solution.sense == "max" else ""
    states_count = solution.run.from_log or not solution.run.feasibility_tolerance
    if header.infeasible and states_count:
        count = "" if header.infeasibilities is None else f" {header.infeasibilities:,}"
        total = "" if header.infeasibility_sum is None else f", sum {header.infeasibility_sum:.4E}"
        return f"solver's count:{count} infeasible{total}{maximised}"
    if header.infeasible and header.infeasibility_sum is not None:
        return f"sum of infeasibilities {header.infeasibility_sum:.4E}{maximised}"
    if solution.objective is None:
        return maximised.strip()
    return f"objective {solution.objective:.8E}".replace("NAN", "NaN") + maximised


def _brief_objective(solution: Solution) -> str:
    total = solution.header.infeasibility_sum
    if solution.header.infeasible:
        return "" if total is None else f"sum of infeasibilities {figure(total, 5)}"
    maximised = " (maximised)" if solution.sense == "max" else ""
    return (
        "" if solution.objective is None else f"objective {figure(solution.objective)}{maximised}"
    )


def size_words(solution: Solution) -> str:
    if not solution.has_listing:
        return "no listing"
    words = f"{plural(len(solution.rows), 'row')} × {plural(len(solution.columns), 'column')}"
    return f"{words} (damaged)" if solution.tables_damaged else words


def first_line(solution: Solution) -> list[Span]:
    """The parts of the headline that are known."""
    return [span for span in headline(solution) if span[0]]


def violation_spans(solution: Solution) -> list[Span]:
    """Say how many entries are infeasible, and then which is the worst."""
    if not solution.entry_count:
        return _logged_spans(solution)
    not_finite = tally(solution).not_finite
    nan = f"{not_finite:,} not finite, " if not_finite else ""
    if not solution.infeasible_count:
        among = " among those here" if solution.tables_damaged else ""
        return [(f"{nan}no infeasible entry{among}", "bad" if nan else "")]
    count, keyed = solution.infeasible_count, solution.key_counts["I"]
    words = f"{nan}{count:,} infeasible" + (f" ({keyed:,} keyed I), " if keyed != count else ", ")
    if (worst := solution.worst) is None or solution.run.never_evaluated:
        rest = f"; else {worst.name} by {violation_of(solution, worst)}" if worst else ""
        return [(words, "bad"), (f"but nonlinear rows were never evaluated{rest}", "doubt")]
    return [(words, "bad"), (f"worst {worst.name} by {violation_of(solution, worst)}", "bad")]


def entry_to_see_first(solution: Solution) -> Entry | None:
    """The worst entry; with nothing infeasible, the one keyed N that has the largest dual."""
    if solution.infeasible_count or not solution.key_counts["N"]:
        return solution.worst
    found, largest = None, -1.0
    for section in solution.sections:
        which = np.flatnonzero(among(section.key_code, Key.N))
        size = np.fmax(np.abs(section.dual[which]), 0.0)
        if len(which) and size.max() > largest:
            found, largest = Entry(section, int(which[size.argmax()])), size.max()
    return found


def worst_span(solution: Solution, first: Entry | None) -> Span | None:
    """Name the entry to see `first`, or with no tables the worst that the log gives."""
    if solution.run.never_evaluated and solution.entry_count:
        return "nonlinear rows were never evaluated", "doubt"
    if worst := solution.worst:
        return f"worst {worst.name} by {violation_of(solution, worst)}", ""
    if first and solution.verdict not in SUCCESSES:
        return f"most nonoptimal {first.name}", ""
    if not solution.entry_count and (logged := logged_worst(solution)):
        return f"worst {logged[0].name} by {figure(logged[1])}", ""
    return None


def _logged_spans(solution: Solution) -> list[Span]:
    count, worst = logged_count(solution), logged_worst(solution)
    parts = [f"{count:,} infeasible"] if count else []
    if worst:
        parts.append(f"worst {worst[0].name} by {figure(worst[1])}")
    if nonlinear := logged_nonlinear(solution):
        parts.append(f"a nonlinear row off by {figure(nonlinear)}")
    return [(f"from the log: {', '.join(parts)}", "bad")] if parts else []


def key_spans(solution: Solution) -> list[Span]:
    counts = solution.key_counts
    if not solution.entry_count:
        return []
    return [(f"{key} {counts[key]:,}", f"key-{key}" if counts[key] else "muted") for key in "INDA"]


def second_line(solution: Solution) -> list[Span]:
    """What follows the headline in print: the violations, and the count of each key."""
    spans = violation_spans(solution)
    joined = [("".join(text for text, _ in spans), spans[0][1])] if spans else []
    if not solution.has_listing and solution.run.message:
        joined.insert(0, (printable(solution.run.message), ""))
    return joined + key_spans(solution)


def plain(spans: list[Span]) -> str:
    """The parts of one line of a headline, as text."""
    return "   ".join(text for text, _ in spans)


def run_facts(solution: Solution) -> list[tuple[str, str]]:
    """The problem, the solver and its effort, each with a label, as far as they are known."""
    run = solution.run
    iterations = solution.header.iterations if run.iterations is None else run.iterations
    majors = run.majors_done
    counts = [(majors, "major"), (iterations, "minor" if majors is not None else "")]
    tolerances = [
        ("feasibility", run.feasibility_tolerance),
        ("optimality", run.optimality_tolerance),
    ]
    facts = {
        "Problem": printable(solution.name),
        "Objective": "" if solution.objective is None else figure(solution.objective, 10),
        "Solver": printable(run.solver),
        "Iterations": ", ".join(f"{n:,} {kind}".strip() for n, kind in counts if n is not None),
        "Tolerances": ", ".join(f"{name} {value:g}" for name, value in tolerances if value),
        "Time": "" if run.seconds is None else f"{run.seconds:,.2f} s",
    }
    return [(label, text) for label, text in facts.items() if text]
