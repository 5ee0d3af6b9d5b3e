"""What SUMMARY and `check` say of a solve: the cause, what to do, then only what adds to that."""

import re
from typing import NamedTuple

from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.binding_limits import BindingLimit, binding_limits
from soltui.diagnosis.evidence.culprits import culprit, line_of
from soltui.diagnosis.evidence.derivative_checks import can_verify
from soltui.diagnosis.findings import Finding, findings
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
_PRICES = 3
# True of nearly every failed run, so they are left to JSON and to the entry's own pane.
_ROUTINE = ("status", "unkeyed")
_ROUTINE_NOTE = re.compile(
    r"^The run maximised its objective\.$|no linear objective|RHS is zero|selected as linear part"
    r"|Major iterations terminated|line search has evaluated"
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
_WARNINGS_SAID_BY = {
    "crossed": "inconsistent",
    "derivative": "incorrect",
    "stalled": "incorrect",
    "conflict": "Infeasible subproblem",
}


class Point(NamedTuple):
    """One thing to say, and where it leads: to entries, and to a line of the log."""

    label: str
    role: str
    text: str
    advice: str = ""
    filter: str = ""
    sort: str = ""
    section: Kind | None = None
    line: int | None = None
    first: Culprit | None = None  # whose group is worth a picture


def points(solution: Solution) -> list[Point]:
    found = _worth_saying(causes(solution))
    said = [_of_cause(cause) for cause in found]
    if not found and (unknown := nothing_tells(solution)):
        said.append(Point("cause", "doubt", unknown))
    rest = [_of_finding(f) for f in findings(solution) if not _repeats(f, found)]
    errors = [point for point in rest if point.label == "error"]
    prices = [] if found or errors else [_of_price(limit) for limit in _priced(solution)]
    return [*said, *errors, *prices, *rest[len(errors) :]]


def _worth_saying(found: list[Cause]) -> list[Cause]:
    """The first, and any other that is sure. If the first is a guess, the next best guess too."""
    sure = [cause for cause in found[1:] if cause.certainty != "possible"]
    if found and found[0].certainty == "possible" and not sure:
        guesses = [c for c in found[1:2] if c.rank != Rank.HINT and c.advice != found[0].advice]
        return found[:1] + guesses
    return found[:1] + sure


def nothing_tells(solution: Solution) -> str:
    """For a failed run with no cause: what to switch on so that the next run's file does tell."""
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


def _of_cause(cause: Cause) -> Point:
    blamed = [found for found in cause.culprits[:3] if found.filter]
    expression = " or ".join(found.filter for found in blamed)
    return Point(
        cause.certainty,
        _ROLES[cause.certainty],
        cause.text,
        cause.advice,
        expression if len(expression) < MAX_FILTER else blamed[0].filter,
        section=blamed[0].section if blamed else None,
        line=cause.line,
        first=blamed[0] if blamed else None,
    )


def _of_finding(finding: Finding) -> Point:
    section = finding.entry.section.kind if finding.entry else None
    role = _LEVEL_ROLES[finding.level]
    return Point(
        finding.level, role, finding.text, "", finding.filter, finding.sort, section, finding.line
    )


def _repeats(finding: Finding, found: list[Cause]) -> bool:
    if finding.code in _ROUTINE or finding.code == "group":  # "violations" has the groups
        return True
    if finding.level == "note" and _ROUTINE_NOTE.search(finding.text):
        return True
    for cause in found:
        word = _WARNINGS_SAID_BY.get(cause.kind)
        quoted = finding.code == "solver-warning" and word is not None and word in finding.text
        if quoted or finding.code in _SAID_BY.get(cause.kind, ()):
            return True
    return False


def _priced(solution: Solution) -> list[BindingLimit]:
    if solution.verdict != "optimal" or solution.sense == "feasible":
        return []
    least = 10 * solution.run.optimality_threshold
    limits = binding_limits(solution)
    return [limit for limit in limits if abs(limit.price) > least and _is_a_choice(limit)][:_PRICES]


def _is_a_choice(limit: BindingLimit) -> bool:
    """Nobody can make an amount negative, unbalance an equation or move a trajectory's ends."""
    in_trajectory = limit.section.kind == "columns" and limit.group_size > 1
    return limit.value != 0 and not (limit.side == "fixed" and in_trajectory)


def _of_price(limit: BindingLimit) -> Point:
    count = len(limit.which)
    where = f" ({count:,} of {limit.group_size:,} entries, all together)" if count > 1 else ""
    # Say it for the way in which the limit gives.
    lowering = limit.side == "lower"
    change = -limit.price if lowering else limit.price
    text = (
        f"{'Lowering' if lowering else 'Raising'} {limit_name(limit)}{where}"
        f" {'raises' if change > 0 else 'lowers'} the objective by {figure(abs(change), 3)} a unit."
    )
    blamed, line = culprit(limit.section, limit.which), line_of(limit.section, limit.which[0])
    return Point(
        "price", "good", text, "", blamed.filter, "abs(dual):desc", blamed.section, line, blamed
    )


def exit_words(solution: Solution, speaker: str = "The solver's exit") -> str:
    """The exit in the solver's words, in ours if there is no cause, and why there are no tables."""
    run = solution.run
    said = f'{speaker}: "{printable(run.message).rstrip(".")}".' if run.message else ""
    ours = "" if run.message and causes(solution) else meaning(solution).text
    return " ".join(filter(None, (said, ours, printable(run.why_no_listing))))
