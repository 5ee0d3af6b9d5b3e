"""Rules for variables, or an objective, in units that the solver's tolerances do not suit."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank

# Measured on the runs of tests/evaluation/planted, and on real logs.
_EXTREME_RATIO = 3e5  # to the next group; sound models reach 1e5
_EXTREME_SIZE = 5e6
_HIDDEN = 100.0  # times the feasibility tolerance
_STEEP = 1e7  # the objective for each unit of x; sound models reach 3e4
_FLAT = 2e-5  # the objective itself, all along: a few times the optimality tolerance


def outlying_group(evidence: Evidence) -> Iterator[Diagnosis]:
    """One group is far from all others in size. It is likely the cause if there was harm too."""
    run = evidence.run
    if not run.from_log or not (outlier := evidence.outlier):
        return
    tiny = outlier.size < outlier.others
    extreme = outlier.ratio >= _EXTREME_RATIO
    far_off = tiny or extreme or outlier.size >= _EXTREME_SIZE
    upset_quick_check = bool(evidence.constraint_check or evidence.objective_check)
    if not tiny and _is_stuck_on_hidden_violations(evidence):
        sure, rank = True, Rank.ROOT
    elif evidence.bad_derivative or evidence.was_cut_off:
        sure, rank = False, Rank.SUSPECT if extreme else Rank.HINT
    elif run.verdict == "infeasible":
        sure = outlier.could_still_help or extreme
        rank = Rank.ROOT if sure else Rank.HINT
    elif evidence.failed and (extreme or tiny):
        sure, rank = extreme, Rank.ROOT
    elif evidence.failed:
        sure, rank = False, Rank.SUSPECT if far_off else Rank.HINT
    elif extreme or (far_off and upset_quick_check):
        sure, rank = upset_quick_check, Rank.ROOT
    else:
        return
    clue = "tiny" if tiny else "huge"
    yield Diagnosis("scaling", clue, likely_if(sure), rank, outlier.line, outlier.culprits)


def _is_stuck_on_hidden_violations(evidence: Evidence) -> bool:
    """The log's feasibility, which is relative to the largest variable, passes a broken point."""
    trend = evidence.trend
    if not (trend and evidence.failed) or evidence.bad_derivative:
        return False
    is_broken = evidence.violations.largest > _HIDDEN * evidence.run.feasibility_threshold
    is_stuck = not (trend.merit.is_moving or trend.is_falling or trend.has_long_steps)
    return trend.feasibility.mostly_met and is_broken and is_stuck


def outlying_row(evidence: Evidence) -> Iterator[Diagnosis]:
    """A run failed with its worst violation in a row that is far larger than all others."""
    failed_otherwise = evidence.failed and evidence.run.verdict != "infeasible"
    if failed_otherwise and evidence.run.from_log and (row := evidence.huge_row):
        sure = evidence.trend is not None and evidence.trend.has_tiny_steps
        rank = Rank.ROOT if sure else Rank.HINT
        yield Diagnosis("scaling", "huge row", likely_if(sure), rank, row.line, row.culprits)


def wide_spread(evidence: Evidence) -> Iterator[Diagnosis]:
    """The variables span so many powers of ten that no tolerance can suit them all."""
    if evidence.run.from_log and (spread := evidence.spread):
        rank = Rank.HINT if evidence.was_cut_off else Rank.SUSPECT
        yield Diagnosis("scaling", "spread", "possible", rank, spread.line, spread.culprits)


def outlying_objective(evidence: Evidence) -> Iterator[Diagnosis]:
    """A steep objective defeats the line search. A flat one passes for optimal too soon."""
    size, run = evidence.objective_size, evidence.run
    if not size or evidence.ignores_objective:
        return
    failed_otherwise = evidence.failed and run.verdict != "infeasible"
    if size.slope >= _STEEP and failed_otherwise:
        sure = evidence.gave_up and not evidence.bad_derivative
        rank = Rank.MEASURED if sure else Rank.SUSPECT
        yield Diagnosis("scaling", "steep objective", likely_if(sure), rank, run.line)
    elif size.size <= _FLAT and run.verdict in ("optimal", "limit"):
        yield Diagnosis("scaling", "flat objective", "possible", Rank.SUSPECT, run.line)
