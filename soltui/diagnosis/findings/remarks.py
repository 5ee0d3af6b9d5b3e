"""Findings about the file, and about what the solver said."""

import re
from collections.abc import Iterator

from soltui.diagnosis.evidence.derivative_checks import constraint_check
from soltui.diagnosis.evidence.log_entries import by_position
from soltui.diagnosis.findings.finding import MOST_NAMED, Finding, Level
from soltui.model.exits import SUCCESSES
from soltui.model.run import Alteration, Run
from soltui.model.solution import Solution
from soltui.support.words import join_with_and, plural, printable

# These match the solver's own messages.
_SERIOUS_WARNING = re.compile(r"incorrect|inconsistent|invalid arguments |singular basis", re.I)
_HOUSEKEEPING = re.compile(r"workspace parameters had to be|^lu\w+ warning|largest relative error")
# Messages on refused options and on a faulty MPS file, which have findings of their own.
_SAID_ELSEWHERE = re.compile(
    r"(?i)keyword not rec|non-existent|bounds back|duplicate|no\. of errors"
)


def damage(solution: Solution) -> Iterator[Finding]:
    for notice in solution.notices:
        if notice.damage:
            yield Finding("damage", "error", printable(f"Damaged: {notice}."), line=notice.line)


def may_maximise_by_mistake(run: Run) -> bool:
    """SNOPT reads any option that starts with "Max" as Maximize."""
    return run.from_log and not run.is_minos


def maximised(solution: Solution) -> Iterator[Finding]:
    if solution.sense == "max":
        text = "The run maximised its objective."
        if may_maximise_by_mistake(solution.run):
            text += ' If it should not have, look for an option that starts with "Max".'
        yield Finding("maximised", "note", text)


def status(solution: Solution) -> Iterator[Finding]:
    has_exit = solution.run.from_log and bool(solution.run.message)
    if has_exit and solution.header.contradicts(solution.verdict):
        status = printable(solution.header.status or "")
        text = f'The Status record says "{status}", which the exit contradicts. Go by the exit.'
        yield Finding("status", "note", text, line=solution.run.line)


def altered_model(solution: Solution) -> Iterator[Finding]:
    """MINOS mends a faulty MPS file by itself, and goes on to solve another model."""
    run = solution.run
    changes = [_change(solution, change) for change in run.alterations[:MOST_NAMED]]
    if (more := (run.mps_errors or 0) - len(changes)) > 0:
        changes.append(f"met {plural(more, 'more error' if changes else 'error')} in the MPS file")
    if changes:
        text = f"The solver {join_with_and(changes)}, so this is not the model that you wrote."
        line = run.alterations[0].line if run.alterations else None
        yield Finding("altered-model", "error", printable(text), line=line)


def _change(solution: Solution, change: Alteration) -> str:
    if change.kind == "swapped":
        name = by_position(solution, "columns", change.column or 0).name
        return f"swapped the crossed limits of {name}"
    where = f" on line {change.mps_line} of the MPS file" if change.mps_line else ""
    if change.kind == "repeated":
        return f"dropped a repeated number for {change.name}{where}"
    noun = "row" if change.is_row else "column"
    return f"dropped the number for the unknown {noun} {change.name}{where}"


def _step_explains_it(solution: Solution) -> bool:
    check = constraint_check(solution)
    return check is not None and check.is_explained(succeeded=solution.verdict in SUCCESSES)


def solver_warnings(solution: Solution) -> Iterator[Finding]:
    run = solution.run
    if refused := [f'"{printable(option.text)}"' for option in run.refused_options]:
        text = (
            f"The solver refused the option{'s' if refused[1:] else ''} {join_with_and(refused)}."
        )
        yield Finding("solver-warning", "warning", text, line=run.refused_options[0].line or None)
    input_was_faulty = refused or run.alterations or run.mps_errors
    for text, times, line in run.warnings:
        said_elsewhere = input_was_faulty and _SAID_ELSEWHERE.search(text)
        harmless = solution.verdict in SUCCESSES and _HOUSEKEEPING.search(text)
        if said_elsewhere or harmless:
            continue
        level: Level = "warning" if _SERIOUS_WARNING.search(text) else "note"
        repeats = f" ({plural(times, 'line')} like this)" if times > 1 else ""
        words = f"The solver said: {printable(text)}{repeats}"
        if "constraint gradients seem to be incorrect" in text and _step_explains_it(solution):
            level, words = "note", f"{words} The long step of its check would explain that."
        yield Finding("solver-warning", level, words, line=line or None, solver_words=text)
