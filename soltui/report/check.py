"""What `soltui check` prints, for people and for scripts."""

from typing import Any

from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.log_entries import known_violation, logged_count, logged_worst
from soltui.diagnosis.findings import Finding, findings, passes
from soltui.model.cause import Cause, Culprit
from soltui.model.run import Run
from soltui.model.solution import Solution
from soltui.readers.json.schema import to_json
from soltui.report.headline import first_line
from soltui.report.summary import exit_words, listing_would_help, summary_items
from soltui.report.wrapping import flowed, paragraph
from soltui.support.words import decode, plural, printable

_LABEL = 9  # columns


def is_ok(solution: Solution, strict: bool) -> bool:
    """Whether `check` passes the solve. `strict` also fails it for a sure cause or an error."""
    if not strict or not passes(solution):
        return passes(solution)
    sure = any(cause.certainty != "possible" for cause in causes(solution))
    return not sure and not any(finding.level == "error" for finding in findings(solution))


def check_text(solution: Solution, width: int) -> str:
    lines, items = [], summary_items(solution)
    for item in items:
        indent = _LABEL + 2 if item.kind == "alternative" else _LABEL
        lines.append(paragraph(item.text, width, item.label.ljust(indent)))
        if item.advice:
            lines.append(paragraph(item.advice, width, "→ ".rjust(_LABEL + 2)))
    if passes(solution) and all(item.kind == "price" for item in items):
        lines.append("No findings.")
    speaker = _solver_and_effort(solution.run)
    if ending := exit_words(solution, speaker, why_no_listing=listing_would_help(solution)):
        lines.append(paragraph(ending, width))
    head = flowed([text for text, _ in first_line(solution)], width)
    return head + "".join(f"{line}\n" for line in lines)


def _solver_and_effort(run: Run) -> str:
    """`SNOPT 7.4-1.2, after 20 majors`."""
    solver = printable(run.solver) or "The solver"
    if run.majors_done and not run.minor_history:
        return f"{solver}, after {plural(run.majors_done, 'major')}"
    return f"{solver}, after {plural(run.iterations, 'iteration')}" if run.iterations else solver


def check_facts(number: int, solution: Solution, strict: bool = False) -> Any:
    """One solve as `check --json` gives it. What is not known is None, never 0."""
    listed, run = solution.has_listing, solution.run
    facts = {
        "solve": number,
        "ok": is_ok(solution, strict),
        "verdict": solution.verdict,
        "info": solution.info,
        "message": run.message,
        "status": solution.header.status,
        "objective": solution.objective,
        "sense": solution.sense,
        "listing": listed,
        "damaged": solution.damaged,
        "rows": len(solution.rows) if listed else run.rows,
        "columns": len(solution.columns) if listed else run.columns,
        "keys": solution.key_counts if listed else dict.fromkeys(solution.key_counts),
        "infeasible": solution.infeasible_count if solution.entry_count else logged_count(solution),
        "worst": _worst(solution),
        "causes": [_cause(cause) for cause in causes(solution)],
        "findings": [_finding(finding) for finding in findings(solution)],
    }
    return to_json(facts)


def _worst(solution: Solution) -> dict[str, object] | None:
    if worst := solution.worst:
        name = decode(worst.section.label[worst.at])
        violation = known_violation(solution, worst)
        found: tuple[object, ...] = worst.section.kind, worst.number, name, violation
    elif not solution.entry_count and (logged := logged_worst(solution)):
        found = *logged[0], logged[1]
    else:
        return None
    return dict(zip(("section", "number", "name", "violation"), found, strict=True))


def _cause(cause: Cause) -> dict[str, object]:
    return {
        "kind": cause.kind,
        "certainty": cause.certainty,
        "text": cause.text,
        "advice": cause.advice,
        "line": cause.line,
        "culprits": [_culprit(culprit) for culprit in cause.culprits],
        "options": cause.options,
        "tested": cause.tested,
    }


def _culprit(culprit: Culprit) -> dict[str, object]:
    return {
        "section": culprit.section,
        "name": culprit.name,
        "count": culprit.count,
        "filter": culprit.filter,
        "side": culprit.side,
        "limit": culprit.limit,
        "needs": culprit.needs,
        "advised": culprit.advised,
        "symmetric": culprit.symmetric,
        "shift": culprit.shift,
        "tested": culprit.tested,
        "objective": culprit.objective,
    }


def _finding(finding: Finding) -> dict[str, object]:
    return {
        "code": finding.code,
        "level": finding.level,
        "text": finding.text,
        "filter": finding.filter or None,
        "line": finding.line,
    }
