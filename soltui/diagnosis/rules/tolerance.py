"""Rules for a run that is solved in effect, and for one that a loose tolerance ended early."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.trend import MeasureTrend, Trend
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import AdvisedOptions, Diagnosis, likely_if
from soltui.model.cause import Rank
from soltui.model.codes import DEFAULT_TOLERANCE

# Measured on the runs of tests/evaluation/planted, and on real logs.
_NEAR = 10.0  # times the tolerance
_FAIRLY_NEAR = 100.0  # runs that stall on a kink or noise stay above 200
_NEARLY_OPTIMAL = 1e-3  # whatever the tolerance
_SMALL_VIOLATION = 1e-3  # the log's feasibility is relative to x, and can hide more
_LOOSE = 1e-2
_VANISHED = 1e-4  # of the objective's first value
_NEAR_ZERO = 1e-3


def _is_within(measure: MeasureTrend, times: float) -> bool:
    """The measure is within `times` its tolerance, or meets the default one, or is not logged."""
    return measure.last <= DEFAULT_TOLERANCE or not measure.times_tolerance > times


def _is_too_tight(measure: MeasureTrend) -> bool:
    """The measure misses its tolerance, though it would meet the default one."""
    return not measure.met and measure.last <= DEFAULT_TOLERANCE


def _is_met_loosely(measure: MeasureTrend) -> bool:
    is_loose = max(measure.last, measure.tolerance or 0.0) > _LOOSE
    return measure.met and is_loose and measure.last > _NEARLY_OPTIMAL


def solved_in_effect(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver could get no further, at a point that is all but feasible and optimal."""
    trend, run = evidence.trend, evidence.run
    if not trend or trend.elastic or evidence.violations.largest > _SMALL_VIOLATION:
        return
    feasibility, optimality = trend.feasibility, trend.optimality
    stuck = evidence.gave_up or (run.verdict == "limit" and not trend.is_falling)
    if not stuck or not _is_within(feasibility, _NEAR):
        return
    optimality_is_small = optimality.last <= _NEARLY_OPTIMAL or optimality.met
    objective_vanished = trend.merit.shrinkage <= _VANISHED and abs(trend.merit.last) < _NEAR_ZERO
    if optimality_is_small and _is_within(optimality, _FAIRLY_NEAR):
        yield from _all_but_converged(evidence, trend)
    elif evidence.gave_up and objective_vanished:
        yield Diagnosis("tolerance", "objective vanished", "likely", Rank.SYMPTOM, trend.line)


def _all_but_converged(evidence: Evidence, trend: Trend) -> Iterator[Diagnosis]:
    options = _tolerances_to_meet(evidence, trend)
    too_tight = _is_too_tight(trend.feasibility) or _is_too_tight(trend.optimality)
    if options and (evidence.gave_up or too_tight):
        clue = "too tight" if too_tight else "solved"
        sure = _is_within(trend.optimality, _NEAR)
        rank = Rank.MEASURED if too_tight and sure else Rank.SYMPTOM
        yield Diagnosis("tolerance", clue, likely_if(sure), rank, trend.line, options=options)


def infeasible_by_a_hair(evidence: Evidence) -> Iterator[Diagnosis]:
    """The exit says infeasible, but full steps had just brought the point to the tolerance."""
    trend = evidence.trend
    if not trend or evidence.run.reason != "nonlinear infeasible":
        return
    all_but_feasible = _is_within(trend.feasibility, _NEAR)
    hides_a_violation = evidence.violations.largest > _SMALL_VIOLATION
    converged = trend.last_step_converged and trend.optimality.met
    if all_but_feasible and converged and not hides_a_violation:
        options = _tolerances_to_meet(evidence, trend)
        yield Diagnosis("tolerance", "solved", "likely", Rank.MEASURED, trend.line, options=options)


def _tolerances_to_meet(evidence: Evidence, trend: Trend) -> AdvisedOptions:
    feasibility, optimality = remedies.tolerances_to_meet(trend)
    return remedies.tolerances(evidence, feasibility=feasibility, optimality=optimality)


def loose_tolerance(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver took a measure for small enough while it was still large."""
    trend, run = evidence.trend, evidence.run
    if not trend or run.minor_history or run.verdict not in ("optimal", "infeasible"):
        return
    options = remedies.tolerances(
        evidence,
        feasibility=DEFAULT_TOLERANCE if _is_met_loosely(trend.feasibility) else None,
        optimality=DEFAULT_TOLERANCE if _is_met_loosely(trend.optimality) else None,
    )
    if options:
        certainty = likely_if(evidence.failed)
        yield Diagnosis("tolerance", "too loose", certainty, Rank.ROOT, trend.line, options=options)
