"""What SUMMARY and `check` say of a solve: the cause, what to do, then only what adds to that."""

import re
from typing import Literal, NamedTuple

from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.binding_limits import BindingLimit, binding_limits
from soltui.diagnosis.evidence.culprits import culprit, file_line, first_line_of
from soltui.diagnosis.evidence.derivative_checks import can_verify
from soltui.diagnosis.findings import Finding, findings
from soltui.diagnosis.findings.remarks import may_maximise_by_mistake
from soltui.diagnosis.wording.alternatives import Alternative, alternatives_of, label_of
from soltui.diagnosis.wording.limit_words import limit_name
from soltui.diagnosis.wording.verdicts import meaning
from soltui.model.cause import Cause, Culprit, Rank
from soltui.model.codes import Kind
from soltui.model.exits import FAILURES
from soltui.model.solution import Solution
from soltui.support.limits import MAX_FILTER
from soltui.support.words import figure, printable

_ROLES = {"certain": "bad", "likely": "bad", "possible": "doubt"}
_LEVEL_ROLES = {"error": "bad", "warning": "doubt", "note": "muted"}
_MOST_PRICES = 3
# These findings are left to JSON and to the entry's own pane. The first two hold for nearly every
# failed run, and "violations" names the groups.
_LEFT_TO_JSON = ("status", "unkeyed", "group")
# The solver's messages that tell nothing about the run's outcome.
_ROUTINE_MESSAGE = re.compile(
    "no linear objective|RHS is zero|selected as linear part"
    "|Major iterations terminated|line search has evaluated"
)
# The findings that only repeat a cause of each kind.
_SAID_BY = {
    "crossed": ("crossed-limits",),
    "nan": ("nonfinite", "huge-duals"),
    "conflict": ("conflict", "huge-duals"),
    "unbounded": ("wrong-sign", "scaling"),
    "redundant": ("huge-duals",),
    "scaling": ("scaling", "huge-duals"),
}
# A word of the solver's message that only repeats a cause of each kind.
_WARNINGS_SAID_BY = {
    "crossed": "inconsistent",
    "derivative": "incorrect",
    "stalled": "incorrect",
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
        items += map(_of_price, _limits_worth_a_price(solution))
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
        word = _WARNINGS_SAID_BY.get(cause.kind)
        if word and word in finding.solver_words:
            return True
        if finding.code in _SAID_BY.get(cause.kind, ()):
            return True
    return False


def _limits_worth_a_price(solution: Solution) -> list[BindingLimit]:
    if solution.verdict != "optimal" or solution.sense == "feasible":
        return []
    least = 10 * solution.run.optimality_threshold
    limits = binding_limits(solution)
    return [limit for limit in limits if abs(limit.price) > least and _is_a_choice(limit)][
        :_MOST_PRICES
    ]


def _is_a_choice(limit: BindingLimit) -> bool:
    """Nobody can make an amount negative, unbalance an equation or move a trajectory's ends."""
    in_trajectory = limit.section.kind == "columns" and limit.group_size > 1
    return limit.value != 0 and not (limit.side == "fixed" and in_trajectory)


def _of_price(limit: BindingLimit) -> SummaryItem:
    count = len(limit.which)
    where = f" ({count:,} of {limit.group_size:,} entries, all together)" if count > 1 else ""
    # Say it for the way in which the limit gives.
    lowering = limit.side == "lower"
    change = -limit.price if lowering else limit.price
    text = (
        f"{'Lowering' if lowering else 'Raising'} {limit_name(limit)}{where}"
        f" {'raises' if change > 0 else 'lowers'} the objective by {figure(abs(change), 3)} a unit."
    )
    blamed, line = culprit(limit.section, limit.which), file_line(limit.section, limit.which[0])
    return SummaryItem(
        "price",
        label="price",
        role="good",
        text=text,
        filter=blamed.filter,
        sort="abs(dual):desc",
        section=blamed.section,
        line=line,
        first=blamed,
    )


def exit_words(solution: Solution, speaker: str = "The solver's exit") -> str:
    """The exit in the solver's words, in ours if there is no cause, and why there are no tables."""
    run = solution.run
    said = f'{speaker}: "{printable(run.message).rstrip(".")}".' if run.message else ""
    ours = "" if run.message and causes(solution) else meaning(solution).text
    return " ".join(filter(None, (said, ours, printable(run.why_no_listing))))
