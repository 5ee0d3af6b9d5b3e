"""Rules for how a run was going when it ended: converging, slow, diverging or stalled."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.trend import Trend
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank

# Measured on the runs of tests/causes/planted, and on real logs.
_FEW = 2  # iterations that show no trend
_LONG = 30  # iterations; a shorter run that is flat may just not have got going
_TELLING = 10  # iterations from which a trend is trusted
_FAR_FROM_OPTIMAL = 1e-3
_NOWHERE_NEAR = 0.05  # sound runs with a settled objective wander below 0.02
_CYCLING = 20  # minor iterations for each row and column, in a run of few majors


def diverging(evidence: Evidence) -> Iterator[Diagnosis]:
    """Feasibility and optimality both got far worse."""
    trend = evidence.trend
    if trend and evidence.failed and trend.feasibility.is_rising and trend.optimality.is_rising:
        certainty, options = likely_if(trend.iterations >= _LONG), remedies.shorter_steps(evidence)
        yield Diagnosis("diverging", "trend", certainty, Rank.SUSPECT, trend.line, (), options)


def cut_off(evidence: Evidence) -> Iterator[Diagnosis]:
    """Would more iterations do? Sound runs crawl and wander too, so a doubt counts for them."""
    run, trend = evidence.run, evidence.trend
    if not evidence.was_cut_off or run.reason == "superbasics limit":
        return

    def found(kind: str, sign: str, sure: bool) -> Diagnosis:
        sure = sure and (run.verdict == "limit" or (run.majors_done or 0) >= _TELLING)
        options = {} if kind == "stalled" else remedies.higher_limits(evidence)
        return Diagnosis(
            kind, sign, likely_if(sure), Rank.SYMPTOM, run.last_major_line, (), options
        )

    size = (run.rows or 0) + (run.columns or 0)
    if (trend is None or trend.iterations < _LONG) and (run.iterations or 0) > _CYCLING * size > 0:
        yield found("stalled", "cycled", False)
    elif trend is None or (trend.iterations <= _FEW and not _is_going_well(trend)):
        if evidence.spent_limits:
            yield found("limit", "too soon" if trend else "no log", True)
    elif _is_on_a_kink(trend):
        yield found(
            "stalled", "kink", trend.merit.is_still or trend.optimality.last > _NOWHERE_NEAR
        )
    elif trend.is_falling:
        yield found("converging", "falling", _is_going_well(trend))
    elif trend.has_tiny_steps:
        yield _no_step(evidence, trend)
    elif trend.merit.is_moving:
        yield found("converging", "gaining", _is_going_well(trend))
    elif trend.iterations >= _LONG or evidence.spent_limits:
        yield found("converging", "no trend", trend.iterations < _LONG and _is_going_well(trend))


def gave_up(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver found no better point."""
    trend = evidence.trend
    never_relaxed = (
        trend and evidence.run.reason == "nonlinear infeasible" and trend.elastic is False
    )
    if not trend or not (evidence.gave_up or never_relaxed):
        return
    if trend.feasibility.met and trend.merit.is_flat and trend.iterations >= _TELLING:
        near = trend.optimality.last < _FAR_FROM_OPTIMAL
        differenced = evidence.run.derivatives.supplied == 0
        sign = "differences" if differenced else "near the optimum" if near else "kink"
        yield Diagnosis("stalled", sign, likely_if(sign == "kink"), Rank.SYMPTOM, trend.line)
    else:
        yield _no_step(evidence, trend)


def _is_going_well(trend: Trend) -> bool:
    return trend.span > 0 and trend.has_long_steps and not trend.elastic


def _is_on_a_kink(trend: Trend) -> bool:
    """Long feasible and with a settled objective, yet no nearer to optimal."""
    settled = (
        trend.feasibility.mostly_met and not trend.merit.is_moving and trend.iterations >= _LONG
    )
    return settled and trend.optimality.last > _FAR_FROM_OPTIMAL and not trend.optimality.is_falling


def _no_step(evidence: Evidence, trend: Trend) -> Diagnosis:
    sign = "at the start" if trend.iterations == 0 else "no step"
    options = remedies.verify(evidence)
    return Diagnosis("stalled", sign, "possible", Rank.SYMPTOM, trend.line, (), options)
