"""Rules that need no inference: crossed limits, a NaN, and exits that explain themselves."""

import math
from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.model.cause import Certainty, Rank

_INFINITE = 1e15  # a limit that a solver may take for none
# The kind and certainty for each exit's reason. The reason is also the clue.
_EXITS: dict[str, tuple[str, Certainty]] = {
    "storage": ("storage", "certain"),
    "basis file": ("input", "certain"),
    "input": ("input", "likely"),
    "basis count": ("input", "likely"),
    "too large": ("input", "certain"),
    "system": ("system", "likely"),
    "stopped": ("stopped", "likely"),
    "superbasics limit": ("limit", "likely"),
    "indefinite": ("nonconvex", "certain"),
    "second derivatives": ("derivative", "likely"),
    "irregular": ("scaling", "likely"),
}


def crossed_limits(evidence: Evidence) -> Iterator[Diagnosis]:
    """A lower limit is above its upper."""
    if crossed := evidence.crossed:
        yield Diagnosis("crossed", "limits", "certain", Rank.FATAL, crossed.line, crossed.culprits)


def refused_limits(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver calls some limits inconsistent, though they are not crossed."""
    if evidence.crossed or not (refused := evidence.refused_limits):
        return
    line, culprits = refused.line, refused.culprits
    if math.isnan(refused.lower) or math.isnan(refused.upper):
        yield Diagnosis("nan", "limit", "certain", Rank.FATAL, line, culprits)
    elif refused.lower < refused.upper or abs(refused.lower) < _INFINITE:
        yield Diagnosis("input", "workspace", "likely", Rank.FATAL, line)
    else:
        yield Diagnosis("input", "infinite limits", "likely", Rank.FATAL, line, culprits)


def undefined_steps(evidence: Evidence) -> Iterator[Diagnosis]:
    """The run failed with nearly every step cut short by a function that had no value."""
    trend = evidence.trend
    if trend and trend.cut_by == "undefined" and evidence.failed:
        yield Diagnosis("nan", "steps", "likely", Rank.MEASURED, trend.line)


def not_finite(evidence: Evidence) -> Iterator[Diagnosis]:
    """A value is NaN or infinite. In the duals or the iterations, the solver may have made it."""
    if found := evidence.undefined:
        certainty: Certainty = "likely" if found.where in ("duals", "iterations") else "certain"
        yield Diagnosis("nan", found.where, certainty, Rank.FATAL, found.line, found.culprits)


def telling_exit(evidence: Evidence) -> Iterator[Diagnosis]:
    """The exit says what is wrong; or there is none, and the shell says that the run died."""
    run = evidence.run
    reason = "storage" if evidence.full_work_array else run.reason
    if reason in _EXITS:
        kind, certainty = _EXITS[reason]
        options = {**remedies.higher_limits(evidence), **remedies.workspaces(evidence)}
        yield Diagnosis(kind, reason, certainty, Rank.VERDICT, run.line, options=options)
    elif run.last_words:
        yield Diagnosis("stopped", "died", "certain", Rank.VERDICT, run.last_words.line)
