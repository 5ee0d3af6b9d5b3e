"""Phrases that several kinds of cause share.

One that may have nothing to say returns "", or else a sentence with a blank before it.
"""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.log_entries import logged_nonlinear, logged_worst
from soltui.diagnosis.evidence.trend import MeasureTrend, Trend
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.model.cause import Culprits
from soltui.support.words import figure, join_with_and

_MOST_NAMES = 3  # in a sentence
_SMALL_VIOLATION = 1e-3

LOOK_FOR_KINKS = "Look for abs, max, min, a norm or a table look-up, and smooth it."
LOOK_FOR_DOMAIN_EDGE = (
    "Look for a root, logarithm, power or division at the edge of its domain, and keep off it."
)
ADD_MISSING_LIMIT = "Add the limit or constraint that is missing, or check the objective's sign."
LOOK_FOR_DEPENDENCE = (
    "Look for constraints that repeat others, or whose gradients vanish or are huge."
)


def names_of(culprits: Culprits) -> str:
    """`thrust, duration(0), vz and others`."""
    names = list(dict.fromkeys(culprit.name for culprit in culprits))
    return join_with_and([*names[:_MOST_NAMES], "others"] if len(names) > _MOST_NAMES else names)


def look_first_at(culprits: Culprits) -> str:
    return f" Look first at {names_of(culprits)}." if culprits else ""


def may_be_wrong_point(evidence: Evidence) -> str:
    return " The run may have ended at the wrong point." if evidence.succeeded else ""


def logged_trend(evidence: Evidence) -> Trend:
    """The trend, for a clue that a rule finds only where the log has iteration lines."""
    assert evidence.trend
    return evidence.trend


def logged_measures(trend: Trend) -> list[tuple[str, MeasureTrend]]:
    """Feasibility and optimality with their names, leaving out one that the log lacks."""
    both = ("feasibility", trend.feasibility), ("optimality", trend.optimality)
    return [(name, measure) for name, measure in both if not math.isnan(measure.last)]


def last_measures(evidence: Evidence, *, every_tolerance: bool = False) -> str:
    """`feasibility is 1e-09 and optimality is 0.4 (tolerance 2e-06)`."""
    parts = []
    for name, measure in logged_measures(logged_trend(evidence)):
        part = f"{name} is {figure(measure.last, 2)}"
        if measure.tolerance and (every_tolerance or not measure.met):
            part += f" (tolerance {measure.tolerance:g})"
        parts.append(part)
    return " and ".join(parts) or "its measures are not numbers"


def it_is_feasible(evidence: Evidence) -> str:
    """`It is feasible`, with a reservation if the file shows a violation all the same."""
    if not logged_trend(evidence).feasibility.met:
        is_near = not evidence.violations.largest > _SMALL_VIOLATION
        return "It is all but feasible" if is_near else "It was feasible in most late iterations"
    solution = evidence.solution
    is_broken = solution.infeasible_count or logged_worst(solution) or logged_nonlinear(solution)
    return "It passes the solver's relative test of feasibility" if is_broken else "It is feasible"


def set_options(diagnosis: Diagnosis, otherwise: str = "") -> str:
    """`Set "Major step limit" to 0.1.`, or `otherwise` if there is no option to set."""
    if not diagnosis.options:
        return otherwise
    settings = [f'"{name}" to {value:g}' for name, value in diagnosis.options.items()]
    return f"Set {join_with_and(settings)}."


def raise_spent_limits(evidence: Evidence, diagnosis: Diagnosis) -> str:
    """`Raise "Major iterations limit" from 12 to 300.`"""
    if evidence.run.verdict == "unfinished":
        return "Let it run; if it was killed, give it more time."
    changes = []
    for limit in evidence.spent_limits:
        new = diagnosis.options.get(limit.option)
        values = f" from {figure(limit.value or 0, 9)} to {new}" if new else ""
        changes.append(f'"{limit.option}"{values}')
    nearly = ", which is nearly spent" if len(changes) > 1 else ""
    return f"Raise {join_with_and(changes) or 'the limit that the exit names'}{nearly}."


def stopped_at_limit(evidence: Evidence) -> str:
    """` It stopped at "Major iterations limit" 80.`, and how much it had used of other limits."""
    sentences: list[str] = []
    for limit in evidence.spent_limits:
        setting = f'"{limit.option}"'
        if limit.value is not None:
            setting += f" {figure(limit.value, 9)}"
        if sentences:
            sentences.append(f" It had used {figure(limit.used or 0, 9)} of {setting}.")
        else:
            sentences.append(f" It stopped at {setting}.")
    return "".join(sentences)
