"""Rules for equalities that repeat each other."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank

# Measured on the runs of tests/evaluation/planted.
_BLOWN_UP = 1e6  # times what the objective or the elastic weight accounts for
_ALL_BUT_FEASIBLE = 1e-4  # a violation; planted conflicts miss by more
_ROUNDING = 5e-4  # of a value's size; planted conflicts need over 4e-3
_ENOUGH_ITERATIONS = 10
_OFTEN_SINGULAR = 5


def duals_cancel(evidence: Evidence) -> Iterator[Diagnosis]:
    """A few equalities have duals so large that they can only cancel among themselves."""
    if duals := evidence.cancelling_duals:
        yield Diagnosis(
            "redundant", "duals cancel", "likely", Rank.ROOT, duals.line, duals.culprits
        )


def feasible_yet_elastic(evidence: Evidence) -> Iterator[Diagnosis]:
    """The point meets the constraints, or all but, yet their linearisation stays inconsistent."""
    trend = evidence.trend
    if not (trend and trend.elastic and evidence.failed) or evidence.cancelling_duals:
        return
    feasible = trend.feasibility.mostly_met and evidence.run.verdict != "infeasible"
    all_but_feasible = feasible or evidence.violations.largest < _ALL_BUT_FEASIBLE
    if all_but_feasible and trend.iterations >= _ENOUGH_ITERATIONS:
        certainty, culprits = likely_if(feasible), evidence.weightiest_equalities
        yield Diagnosis("redundant", "elastic", certainty, Rank.MEASURED, trend.line, culprits)


def rounded_repeat(evidence: Evidence) -> Iterator[Diagnosis]:
    """The run ended infeasible, but by no more than the rounding of one equality's figure."""
    if evidence.run.reason != "nonlinear infeasible" or not evidence.limit_moves:
        return
    first = evidence.limit_moves[0]
    if first.limit.side == "fixed" and first.relative_size < _ROUNDING:
        line, culprits = evidence.run.line, evidence.weightiest_equalities
        yield Diagnosis("redundant", "rounded", "possible", Rank.MEASURED, line, culprits)


def broken_algebra(evidence: Evidence) -> Iterator[Diagnosis]:
    """The duals blew up, or the basis was singular again and again."""
    run = evidence.run
    elastic = evidence.trend is not None and evidence.trend.elastic
    if not (evidence.failed or elastic) or evidence.cancelling_duals:
        return
    broke_down = evidence.broke_down
    rank = Rank.SUSPECT if broke_down or elastic else Rank.HINT
    had_trouble = broke_down or elastic or bool(run.elastic_weight)
    if evidence.dual_growth >= _BLOWN_UP and had_trouble:
        culprits = evidence.weightiest_equalities
        yield Diagnosis(
            "redundant", "huge duals", "possible", Rank.SUSPECT, run.last_line, culprits
        )
    elif evidence.failed and run.singular_bases >= _OFTEN_SINGULAR:
        yield Diagnosis("redundant", "singular", "possible", rank, run.last_line)
    elif broke_down:
        yield Diagnosis("redundant", "exit", "possible", rank, run.last_line)
