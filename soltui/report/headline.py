"""The facts that head every view of a solve, as spans of text with a role each."""

import numpy as np

from soltui.diagnosis.evidence.log_entries import (
    logged_count,
    logged_nonlinear,
    logged_worst,
    violation_of,
)
from soltui.diagnosis.wording.verdicts import meaning
from soltui.model.run import Verdict
from soltui.model.solution import Solution
from soltui.support.words import figure, plural, printable

# Text, and a role that the viewer turns into a style.
Span = tuple[str, str]

VERDICT_ROLES: dict[Verdict, str] = {
    "optimal": "good",
    "feasible": "good",
    "inaccurate": "doubt",
    "unfinished": "doubt",
    "unknown": "doubt",
}


def verdict_role(solution: Solution) -> str:
    return VERDICT_ROLES.get(solution.verdict, "bad")


def verdict_words(solution: Solution) -> str:
    return meaning(solution).title + (
        f" (INFO {solution.info})" if solution.info is not None else ""
    )


def objective_words(solution: Solution) -> str:
    header = solution.header
    maximised = " (maximised)" if solution.sense == "max" else ""
    if header.infeasible and (solution.run.from_log or not solution.run.feasibility_tolerance):
        count = "" if header.infeasibilities is None else f" {header.infeasibilities:,}"
        total = "" if header.infeasibility_sum is None else f", sum {header.infeasibility_sum:.4E}"
        return f"solver's count:{count} infeasible{total}{maximised}"
    if header.infeasible and header.infeasibility_sum is not None:
        return f"sum of infeasibilities {header.infeasibility_sum:.4E}{maximised}"
    if solution.objective is None:
        return maximised.strip()
    return f"objective {solution.objective:.8E}".replace("NAN", "NaN") + maximised


def short_objective_words(solution: Solution) -> str:
    """For the viewer's header, which has its own count of infeasible entries."""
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
    spans = [
        (printable(solution.name), "strong"),
        (meaning(solution).title, f"verdict-{verdict_role(solution)}"),
        ("" if solution.info is None else f"INFO {solution.info}", ""),
        (objective_words(solution), ""),
        (size_words(solution), "muted"),
    ]
    return [span for span in spans if span[0]]


def violation_spans(solution: Solution) -> list[Span]:
    """How many entries are infeasible, and then which is the worst."""
    if not solution.entry_count:
        return _logged_spans(solution)
    undefined = sum(int(np.count_nonzero(~np.isfinite(s.activity))) for s in solution.sections)
    nan = f"{undefined:,} not finite, " if undefined else ""
    if not solution.infeasible_count:
        among = " among those here" if solution.tables_damaged else ""
        return [(f"{nan}no infeasible entry{among}", "bad" if nan else "")]
    count, keyed = solution.infeasible_count, solution.key_counts["I"]
    words = f"{nan}{count:,} infeasible" + (f" ({keyed:,} keyed I), " if keyed != count else ", ")
    if (worst := solution.worst) is None or solution.run.never_evaluated:
        rest = f"; else {worst.name} by {violation_of(solution, worst)}" if worst else ""
        return [(words, "bad"), (f"but nonlinear rows were never evaluated{rest}", "doubt")]
    return [(words, "bad"), (f"worst {worst.name} by {violation_of(solution, worst)}", "bad")]


def count_spans(solution: Solution) -> list[Span]:
    """The one count of infeasible entries, and then those of the keys."""
    if not solution.entry_count:
        count = logged_count(solution)
        return [(f"{count:,} infeasible", "bad")] if count else []
    count = solution.infeasible_count
    undefined = sum(int(np.count_nonzero(~np.isfinite(s.activity))) for s in solution.sections)
    among = " here" if solution.tables_damaged else ""
    words = f"{count:,} infeasible" if count else f"none infeasible{among}"
    if undefined:
        words = f"{undefined:,} not finite, {words}"
    return [(words, "bad" if count or undefined else ""), *key_spans(solution)]


def worst_span(solution: Solution) -> Span | None:
    if solution.run.never_evaluated and solution.entry_count:
        return "nonlinear rows were never evaluated", "doubt"
    if worst := solution.worst:
        return f"worst {worst.name} by {violation_of(solution, worst)}", ""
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
    spans = violation_spans(solution)
    joined = [("".join(text for text, _ in spans), spans[0][1])] if spans else []
    if not solution.has_listing and solution.run.message:
        joined.insert(0, (printable(solution.run.message), ""))
    return joined + key_spans(solution)


def plain(spans: list[Span]) -> str:
    return "   ".join(text for text, _ in spans)


def run_facts(solution: Solution) -> list[tuple[str, str]]:
    run = solution.run
    iterations = solution.header.iterations if run.iterations is None else run.iterations
    majors = run.majors_done
    counts = [(majors, "major"), (iterations, "minor" if majors is not None else "")]
    tolerances = [
        ("feasibility", run.feasibility_tolerance),
        ("optimality", run.optimality_tolerance),
    ]
    facts = {
        "Solver": printable(run.solver),
        "Iterations": ", ".join(f"{n:,} {kind}".strip() for n, kind in counts if n is not None),
        "Tolerances": ", ".join(f"{name} {value:g}" for name, value in tolerances if value),
        "Time": "" if run.seconds is None else f"{run.seconds:,.2f} s",
    }
    return [(label, text) for label, text in facts.items() if text]
