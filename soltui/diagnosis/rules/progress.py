"""Rules for how a run was going when it ended: converging, slow, diverging or stalled."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.trend import Trend
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank

# Measured on the runs of tests/evaluation/planted, and on real logs.
_FEW = 2  # iterations that show no trend
_LONG = 30  # iterations; a shorter run that is flat may just not have got going
_TELLING = 10  # iterations from which a trend is trusted
_FAR_FROM_OPTIMAL = 1e-3
_NOWHERE_NEAR = 0.05  # sound runs with a settled objective wander below 0.02
_WORSENING = 0.02  # share by which a merit may rise in the last quarter, and still be settled
_CYCLING = 20  # minor iterations for each row and column, in a run of few majors


def diverging(evidence: Evidence) -> Iterator[Diagnosis]:
    """Feasibility and optimality both got far worse."""
    trend = evidence.trend
    if not (trend and evidence.failed):
        return
    if trend.feasibility.is_rising and trend.optimality.is_rising:
        certainty, options = likely_if(trend.iterations >= _LONG), remedies.shorter_steps(evidence)
        yield Diagnosis("diverging", "trend", certainty, Rank.SUSPECT, trend.line, options=options)


def cut_off(evidence: Evidence) -> Iterator[Diagnosis]:
    """Would more iterations do? Sound runs crawl and wander too, so a doubt counts for them."""
    run, trend = evidence.run, evidence.trend
    if not evidence.was_cut_off or run.reason == "superbasics limit":
        return
    ran_long_enough = run.verdict == "limit" or (run.majors_done or 0) >= _TELLING

    def diagnosis(kind: str, clue: str, *, sure: bool) -> Diagnosis:
        certainty = likely_if(sure and ran_long_enough)
        options = {} if kind == "stalled" else remedies.higher_limits(evidence)
        return Diagnosis(kind, clue, certainty, Rank.SYMPTOM, run.last_major_line, options=options)

    if _has_cycled(evidence):
        yield diagnosis("stalled", "cycled", sure=False)
    elif trend is None or _is_too_short(trend):
        if evidence.spent_limits:
            yield diagnosis("limit", "too soon" if trend else "no log", sure=True)
    elif _is_on_a_kink(trend):
        sure = trend.merit.is_still or trend.optimality.last > _NOWHERE_NEAR
        yield diagnosis("stalled", "kink", sure=sure)
    elif trend.is_falling:
        yield diagnosis("converging", "falling", sure=_is_going_well(trend))
    elif trend.has_tiny_steps:
        yield _no_step(evidence, trend)
    elif trend.merit.is_moving:
        yield diagnosis("converging", "gaining", sure=_is_going_well(trend))
    elif trend.iterations >= _LONG:
        yield diagnosis("converging", "no trend", sure=False)
    elif evidence.spent_limits:
        yield diagnosis("converging", "no trend", sure=_is_going_well(trend))


def not_really_optimal(evidence: Evidence) -> Iterator[Diagnosis]:
    """MINOS calls its point near-optimal, and then warns that it is not."""
    if warning := evidence.not_optimal_warning:
        line, options = warning.line or None, remedies.verify(evidence)
        yield Diagnosis("stalled", "warned", "likely", Rank.VERDICT, line, options=options)


def gave_up(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver found no better point."""
    trend, run = evidence.trend, evidence.run
    if not trend:
        return
    never_relaxed = run.reason == "nonlinear infeasible" and trend.elastic is False
    if not (evidence.gave_up or never_relaxed):
        return
    settled = trend.feasibility.met and trend.merit.is_flat and trend.iterations >= _TELLING
    if not settled:
        yield _no_step(evidence, trend)
    elif run.derivatives.supplied == 0:
        yield Diagnosis("stalled", "differences", "possible", Rank.SYMPTOM, trend.line)
    elif trend.optimality.last < _FAR_FROM_OPTIMAL:
        yield Diagnosis("stalled", "near the optimum", "possible", Rank.SYMPTOM, trend.line)
    else:
        yield Diagnosis("stalled", "kink", "likely", Rank.SYMPTOM, trend.line)


def _has_cycled(evidence: Evidence) -> bool:
    """A few majors took far more minor iterations than a problem of this size needs."""
    run, trend = evidence.run, evidence.trend
    size = (run.rows or 0) + (run.columns or 0)
    few_majors = trend is None or trend.iterations < _LONG
    return few_majors and size > 0 and (run.iterations or 0) > _CYCLING * size


def _is_too_short(trend: Trend) -> bool:
    return trend.iterations <= _FEW and not _is_going_well(trend)


def _is_going_well(trend: Trend) -> bool:
    return trend.span > 0 and trend.has_long_steps and not trend.elastic


def _is_on_a_kink(trend: Trend) -> bool:
    """The run has long been feasible with a settled objective, yet is no nearer to optimal."""
    long_feasible = trend.feasibility.mostly_met and trend.iterations >= _LONG
    stays_nonoptimal = trend.optimality.last > _FAR_FROM_OPTIMAL and not trend.optimality.is_falling
    settled = not trend.merit.is_moving and trend.merit.gain > -_WORSENING
    return long_feasible and settled and stays_nonoptimal


def _no_step(evidence: Evidence, trend: Trend) -> Diagnosis:
    clue = "at the start" if trend.iterations == 0 else "no step"
    options = remedies.verify(evidence)
    return Diagnosis("stalled", clue, "possible", Rank.SYMPTOM, trend.line, options=options)
