"""Rules for limits that cannot all be met, and for starts from which they cannot."""

from collections.abc import Iterator

import numpy as np

from soltui.diagnosis.evidence.culprits import culprits_in, file_line
from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.diagnosis.rules.limit_values import limit_to_ease
from soltui.model.cause import Rank

_OFFERED = 3  # limits; a file does not tell which of the first few was meant otherwise
# Measured on the runs of tests/evaluation/planted.
_LEFT_OUT = 0.1  # share of all limits' scores; above it, one list in five lacks the planted limit
_FAR_FROM_FEASIBLE = 10.0  # times the tolerance
_RELAXED_OPTIMUM = 1e-3  # optimality at which the relaxed problem is as good as solved
_FEW = 10  # iterations, in which a sound run may still be far from feasible
_SETTLED = 30  # iterations; sound runs leave elastic mode, or go on gaining, within these
_NARROW_MISS = 1e-4  # a violation; planted conflicts miss by 2e-4 or more
_SLOW = 0.02  # share of the merit gained in the last quarter; a run that recovers gains more


def conflicting_set(evidence: Evidence) -> Iterator[Diagnosis]:
    """HiGHS proved that some limits cannot all hold."""
    solution = evidence.solution
    culprits = tuple(
        found
        for section in (solution.sections if solution.conflict else ())
        for found in culprits_in(section, np.isin(section.number, solution.conflict))
    )
    if culprits:
        yield Diagnosis("conflict", "proof", "certain", Rank.VERDICT, None, culprits)


def infeasible_exit(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver found no feasible point. That is doubtful if it barely missed, or never tried."""
    run, trend = evidence.run, evidence.trend
    if run.verdict != "infeasible" or not run.solver or evidence.solution.conflict:
        return
    never_relaxed = trend is not None and (trend.elastic is False or not trend.iterations)
    hardly_tried = run.reason == "nonlinear infeasible" and never_relaxed
    barely_missed = evidence.violations.largest < _NARROW_MISS
    yield _conflict(evidence, Rank.VERDICT, sure=not (hardly_tried or barely_missed))


def stayed_elastic(evidence: Evidence) -> Iterator[Diagnosis]:
    """The exit is another failure, but the solver was relaxing the constraints to no avail."""
    trend = evidence.trend
    failed_otherwise = evidence.failed and evidence.run.verdict != "infeasible"
    if not (failed_otherwise and trend and trend.elastic):
        return
    feasibility, optimality = trend.feasibility, trend.optimality
    if feasibility.times_tolerance < _FAR_FROM_FEASIBLE or feasibility.is_falling:
        return
    relaxed_problem_solved = optimality.last <= _RELAXED_OPTIMUM or optimality.met
    had_its_chance = trend.iterations >= _FEW or feasibility.is_level
    merit_settled = trend.iterations >= _SETTLED and abs(trend.merit.gain) < _SLOW
    if relaxed_problem_solved and had_its_chance:
        yield _conflict(evidence, Rank.VERDICT, sure=True)
    elif merit_settled:
        yield _conflict(evidence, Rank.SUSPECT, sure=True)
    else:
        yield _conflict(evidence, Rank.HINT, sure=False)


def poor_start(evidence: Evidence) -> Iterator[Diagnosis]:
    """The run ended infeasible, but was feasible once, never moved, or no one limit cures it."""
    trend = evidence.trend
    if not trend or evidence.run.reason != "nonlinear infeasible":
        return
    if evidence.lost_feasibility:
        yield Diagnosis("start", "was feasible", "possible", Rank.MEASURED, trend.line)
    elif trend.iterations == 0:
        yield Diagnosis("start", "never moved", "possible", Rank.MEASURED, trend.line)
    elif evidence.limit_moves and not evidence.limit_moves[0].is_plausible:
        # A far move may also mean a wrong unit, so it goes first only if no move is possible.
        rank = Rank.MEASURED if evidence.limit_moves[0].goes_negative else Rank.HINT
        yield Diagnosis("start", "no limit cures it", "possible", rank, evidence.run.line)


def _conflict(evidence: Evidence, rank: Rank, *, sure: bool) -> Diagnosis:
    """The violated equations are only where a conflict shows. The duals tell what is behind it."""
    run, moves = evidence.run, evidence.limit_moves
    if not moves:
        culprits = () if evidence.solution.tables_damaged else evidence.violations.culprits
        return Diagnosis("conflict", "no duals", likely_if(sure), rank, run.last_line, culprits)
    first = moves[0]
    culprits = tuple(limit_to_ease(move, is_first=move is first) for move in moves[:_OFFERED])
    # The label covers the list, so it is in doubt if the limits left out weigh much too.
    left_out = sum(move.score for move in moves[_OFFERED:])
    list_is_whole = left_out <= _LEFT_OUT * sum(move.score for move in moves)
    sure = sure and list_is_whole and (first.is_convincing or evidence.is_linear)
    line = file_line(first.limit.section, first.limit.which[0])
    return Diagnosis("conflict", "limit", likely_if(sure), rank, line, culprits)
