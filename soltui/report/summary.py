"""What SUMMARY and `check` say of a solve: the cause, what to do, then only what adds to that."""

import re
from typing import Literal, NamedTuple

from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.culprits import culprit, file_line, first_line_of
from soltui.diagnosis.evidence.derivative_checks import can_verify
from soltui.diagnosis.findings import Finding, findings
from soltui.diagnosis.findings.remarks import may_maximise_by_mistake
from soltui.diagnosis.wording.alternatives import Alternative, alternatives_of, label_of
from soltui.diagnosis.wording.prices import Price, prices
from soltui.diagnosis.wording.verdicts import meaning
from soltui.model.cause import Cause, Culprit, Rank
from soltui.model.codes import Kind
from soltui.model.exits import FAILURES, SUCCESSES
from soltui.model.solution import Solution
from soltui.support.limits import MAX_FILTER
from soltui.support.words import printable

_ROLES = {"certain": "bad", "likely": "bad", "possible": "doubt"}
_LEVEL_ROLES = {"error": "bad", "warning": "doubt", "note": "muted"}
# These findings are left to JSON and to the entry's own pane. The first two hold for nearly every
# failed run, and "violations" names the groups.
_LEFT_TO_JSON = ("status", "unkeyed", "group")
# The solver's messages that tell nothing about the run's outcome.
_ROUTINE_MESSAGE = re.compile(
    "no linear objective|RHS is zero|selected as linear part"
    "|Major iterations terminated|line search has evaluated"
)
# The kinds of cause whose culprits are found from the listing.
_TRACED_IN_A_LISTING = ("conflict", "unbounded", "redundant")
# The findings that only repeat a cause of each kind.
_SAID_BY = {
    "crossed": ("crossed-limits",),
    "nan": ("nonfinite", "huge-duals"),
    "conflict": ("conflict", "huge-duals"),
    "unbounded": ("wrong-sign", "scaling"),
    "redundant": ("huge-duals",),
    "scaling": ("scaling", "huge-duals"),
}
# Patterns for the solver's messages that only repeat a cause of each kind.
_WARNINGS_SAID_BY = {
    "crossed": "inconsistent",
    "nan": "inconsistent",
    "derivative": "incorrect",
    "stalled": "incorrect|not really optimal",
    "conflict": "Infeasible subproblem",
}


class SummaryItem(NamedTuple):
    """One thing to say, and where it leads: to entries, and to a line of the log."""

    kind: Literal["cause", "alternative", "price", "finding"]
    label: str  # what stands before it: a certainty, a level or "price"
    role: str  # the viewer turns this into a style
    text: str
    advice: str = ""
    filter: str = ""
    sort: str = ""
    section: Kind | None = None
    line: int | None = None
    first: Culprit | None = None  # the culprit whose group is worth a picture


def summary_items(solution: Solution) -> list[SummaryItem]:
    """List the causes, the errors, an optimum's prices and the lesser findings, in that order."""
    shown_causes = _worth_saying(causes(solution))
    items = [item for cause in shown_causes for item in _of_cause(solution, cause)]
    if not shown_causes and (unknown := nothing_tells(solution)):
        items.append(SummaryItem("cause", label="cause", role="doubt", text=unknown))
    shown_findings = [
        finding
        for finding in findings(solution)
        if not _is_routine(solution, finding) and not _repeats_a_cause(finding, shown_causes)
    ]
    errors = [finding for finding in shown_findings if finding.level == "error"]
    items += map(_of_finding, errors)
    if not shown_causes and not errors:
        items += map(_of_price, prices(solution))
    return items + [_of_finding(finding) for finding in shown_findings if finding.level != "error"]


def _worth_saying(found: list[Cause]) -> list[Cause]:
    """Keep the first cause and any that is sure. If all are guesses, keep the next best too."""
    sure = [cause for cause in found[1:] if cause.certainty != "possible"]
    if found and found[0].certainty == "possible" and not sure:
        guesses = [c for c in found[1:2] if c.rank != Rank.HINT and c.advice != found[0].advice]
        return found[:1] + guesses
    return found[:1] + sure


def nothing_tells(solution: Solution) -> str:
    """For a failed run with no cause, say what to switch on so that the next file does tell."""
    run = solution.run
    if run.verdict not in FAILURES or solution.stray:
        return ""
    if run.verdict == "unfinished":
        return "The log shows no clear trend so far." if len(run.majors) else ""
    wanted = []
    if run.from_log and not len(run.majors) and run.major_iterations != 0:
        wanted.append('"Print level 1"' if run.is_minos else '"Major print level 1"')
    if can_verify(run):
        wanted.append('"Verify level 3" if you supply derivatives')
    if run.from_log and not run.is_minos and run.option("System information") != "Yes":
        wanted.append('"System information Yes"')
    more = f" For the next run, set {'; '.join(wanted)}." if wanted else ""
    return f"Nothing here tells why.{more}"


def _of_cause(solution: Solution, cause: Cause) -> list[SummaryItem]:
    """One item; for a conflict among limits, a heading and then an item for each limit."""
    blamed = [found for found in cause.culprits[:3] if found.filter]
    expression = " or ".join(found.filter for found in blamed)
    item = SummaryItem(
        "cause",
        label=label_of(cause),
        role=_ROLES[cause.certainty],
        text=printable(cause.text),
        advice=printable(cause.advice),
        filter=expression if len(expression) < MAX_FILTER else blamed[0].filter,
        section=blamed[0].section if blamed else None,
        line=cause.line,
        first=blamed[0] if blamed else None,
    )
    if not (listed := alternatives_of(cause)):
        return [item]
    *others, last = (_of_alternative(solution, one, item.role) for one in listed.alternatives)
    heading = item._replace(text=listed.heading, advice="")
    return [heading, *others, last._replace(advice=listed.closing)]


def _of_alternative(solution: Solution, alternative: Alternative, role: str) -> SummaryItem:
    limit = alternative.culprit
    return SummaryItem(
        "alternative",
        label="",
        role=role,
        text=alternative.text,
        filter=limit.filter,
        section=limit.section,
        line=first_line_of(solution, limit),
        first=limit if limit.filter else None,
    )


def _of_finding(finding: Finding) -> SummaryItem:
    return SummaryItem(
        "finding",
        label=finding.level,
        role=_LEVEL_ROLES[finding.level],
        text=finding.text,
        filter=finding.filter,
        sort=finding.sort,
        section=finding.entry.section.kind if finding.entry else None,
        line=finding.line,
    )


def _is_routine(solution: Solution, finding: Finding) -> bool:
    if finding.code == "maximised":  # the headline says so too
        return not may_maximise_by_mistake(solution.run)
    if finding.level == "note" and _ROUTINE_MESSAGE.search(finding.solver_words):
        return True
    return finding.code in _LEFT_TO_JSON


def _repeats_a_cause(finding: Finding, shown: list[Cause]) -> bool:
    for cause in shown:
        pattern = _WARNINGS_SAID_BY.get(cause.kind)
        quotes_the_solver = cause.rank != Rank.SYMPTOM
        if pattern and quotes_the_solver and re.search(pattern, finding.solver_words):
            return True
        if finding.code in _SAID_BY.get(cause.kind, ()):
            return True
    return False


def _of_price(price: Price) -> SummaryItem:
    section, which = price.limit.section, price.limit.which
    blamed = culprit(section, which)
    return SummaryItem(
        "price",
        label="price",
        role="good",
        text=price.text,
        filter=blamed.filter,
        sort="abs(dual):desc",
        section=blamed.section,
        line=file_line(section, which[0]),
        first=blamed,
    )


def exit_words(
    solution: Solution, speaker: str = "The solver's exit", *, why_no_listing: bool = True
) -> str:
    """The exit in the solver's words, in ours if there is no cause, and why there are no tables."""
    run = solution.run
    said = f'{speaker}: "{printable(run.message).rstrip(".")}".' if run.message else ""
    ours = "" if run.message and causes(solution) else meaning(solution).text
    why = printable(run.why_no_listing) if why_no_listing else ""
    return " ".join(filter(None, (said, ours, why)))


def listing_would_help(solution: Solution) -> bool:
    """Whether a run with no listing is worth the words on why, and on how to get one."""
    if solution.verdict in SUCCESSES:
        return False
    first = next(iter(causes(solution)), None)
    return first is None or (first.kind in _TRACED_IN_A_LISTING and first.certainty != "certain")
