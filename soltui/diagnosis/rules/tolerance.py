"""Rules for a run that is solved in effect, and for one that a loose tolerance ended early."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.trend import Course
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank
from soltui.model.codes import DEFAULT_TOLERANCE

# Measured on the runs of tests/causes/planted, and on real logs.
_NEAR = 10.0  # times the tolerance
_FAIRLY_NEAR = 100.0  # runs that stall on a kink or noise stay above 200
_NEARLY_OPTIMAL = 1e-3  # whatever the tolerance
_SMALL_VIOLATION = 1e-3  # the log's feasibility is relative to x, and can hide more
_LOOSE = 1e-2
_VANISHED = 1e-4  # of the objective's first value


def _is_near(course: Course, times: float) -> bool:
    return course.last <= DEFAULT_TOLERANCE or not course.times_tolerance > times


def _is_met_loosely(course: Course) -> bool:
    is_loose = max(course.last, course.tolerance or 0.0) > _LOOSE
    return course.met and is_loose and course.last > _NEARLY_OPTIMAL


def solved_in_effect(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver could get no further, at a point that is all but feasible and optimal."""
    trend, run = evidence.trend, evidence.run
    if not trend or trend.elastic or evidence.violations.largest > _SMALL_VIOLATION:
        return
    feasibility, optimality = trend.feasibility, trend.optimality
    stuck = evidence.gave_up or (run.verdict == "limit" and not trend.is_falling)
    if not stuck or not _is_near(feasibility, _NEAR):
        return
    if _is_near(optimality, _FAIRLY_NEAR) and (
        optimality.last <= _NEARLY_OPTIMAL or optimality.met
    ):
        wanted = [None if c.met else remedies.reachable(c.last) for c in (feasibility, optimality)]
        options = remedies.tolerances(evidence, *wanted)
        tight = any(not c.met and c.last <= DEFAULT_TOLERANCE for c in (feasibility, optimality))
        sign, sure = "too tight" if tight else "solved", _is_near(optimality, _NEAR)
        rank = Rank.MEASURED if tight and sure else Rank.SYMPTOM
        if options and (evidence.gave_up or tight):
            yield Diagnosis("tolerance", sign, likely_if(sure), rank, trend.line, (), options)
    elif evidence.gave_up and trend.merit.shrinkage <= _VANISHED and abs(trend.merit.last) < 1e-3:
        yield Diagnosis("tolerance", "objective vanished", "likely", Rank.SYMPTOM, trend.line)


def loose_tolerance(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver took a measure for small enough while it was still large."""
    trend, run = evidence.trend, evidence.run
    if not trend or run.minor_history or run.verdict not in ("optimal", "infeasible"):
        return
    courses = trend.feasibility, trend.optimality
    wanted = [DEFAULT_TOLERANCE if _is_met_loosely(c) else None for c in courses]
    if options := remedies.tolerances(evidence, *wanted):
        certainty = likely_if(evidence.failed)
        yield Diagnosis("tolerance", "too loose", certainty, Rank.ROOT, trend.line, (), options)
