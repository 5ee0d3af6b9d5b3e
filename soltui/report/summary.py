"""What SUMMARY and `check` say of a solve: causes, then prices, then findings."""

from typing import NamedTuple

from soltui.analysis.binding_limits import BindingLimit, binding_limits
from soltui.analysis.causes.cause import Cause, Culprit, culprit, line_of
from soltui.analysis.causes.rules import causes, nothing_tells
from soltui.analysis.findings import Finding, findings
from soltui.analysis.groups import grouping
from soltui.model.codes import DEFAULT_TOLERANCE, Kind
from soltui.model.solution import Solution
from soltui.report.verdicts import meaning
from soltui.words import figure, printable

_ROLES = {"certain": "bad", "likely": "bad", "possible": "doubt"}
_LEVEL_ROLES = {"error": "bad", "warning": "doubt", "note": "muted"}
_PRICES = 5
# The findings that only repeat a cause of each kind.
_SAID_BY = {
    "crossed": ("crossed-limits",),
    "nan": ("nonfinite",),
    "conflict": ("conflict", "unevaluated"),
    "unbounded": ("wrong-sign", "scaling"),
    "redundant": ("huge-duals",),
    "scaling": ("scaling",),
}
_WARNINGS_SAID_BY = {"crossed": "inconsistent", "derivative": "incorrect"}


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
    found = causes(solution)
    said = [_of_cause(cause) for cause in found]
    if unknown := nothing_tells(solution):
        said.append(Point("cause", "doubt", unknown))
    rest = [_of_finding(f) for f in findings(solution) if not _repeats(f, found)]
    errors = [point for point in rest if point.label == "error"]
    prices = [] if found else [_of_price(solution, held) for held in _priced(solution)]
    return [*said, *errors, *prices, *rest[len(errors) :]]


def _of_cause(cause: Cause) -> Point:
    blamed = [found for found in cause.culprits[:3] if found.filter]
    expression = " or ".join(found.filter for found in blamed)
    return Point(
        cause.certainty,
        _ROLES[cause.certainty],
        printable(cause.text),
        printable(cause.advice),
        expression if len(expression) < 2000 else blamed[0].filter,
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
    for cause in found:
        if finding.code in _SAID_BY.get(cause.kind, ()):
            return True
        if finding.text.startswith("By the log, the") and cause.brief.startswith("conflict at"):
            return True
        word = _WARNINGS_SAID_BY.get(cause.kind)
        if finding.code == "solver-warning" and word and word in finding.text:
            return True
    return False


def _priced(solution: Solution) -> list[BindingLimit]:
    if solution.verdict != "optimal" or solution.sense == "feasible":
        return []
    least = solution.run.optimality_tolerance or DEFAULT_TOLERANCE
    return [held for held in binding_limits(solution) if abs(held.price) > 10 * least][:_PRICES]


def _of_price(solution: Solution, held: BindingLimit) -> Point:
    count, size = len(held.which), grouping(held.section).sizes[held.group]
    where = f" ({count:,} of {size:,} entries, all together)" if count > 1 else ""
    # Say it for the way in which the limit gives.
    lowering = held.side == "lower"
    change = -held.price if lowering else held.price
    text = (
        f"{'Lowering' if lowering else 'Raising'} {held.words}{where}"
        f" {'raises' if change > 0 else 'lowers'} the objective by {figure(abs(change), 3)} a unit."
    )
    blamed, line = culprit(held.section, held.which), line_of(held.section, held.which[0])
    return Point(
        "price", "good", text, "", blamed.filter, "abs(dual):desc", blamed.section, line, blamed
    )


def exit_words(solution: Solution) -> str:
    """The verdict in the solver's words and in ours, and why there are no tables."""
    run = solution.run
    said = f'The solver\'s exit: "{printable(run.message).rstrip(".")}".' if run.message else ""
    return " ".join(filter(None, (said, meaning(solution).text, printable(run.why_no_listing))))
