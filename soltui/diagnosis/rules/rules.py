"""Run every rule on the evidence, check the diagnoses against the log, and put them in order."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules import (
    bad_input,
    conflict,
    derivatives,
    progress,
    redundant,
    scaling,
    tolerance,
    unbounded,
)
from soltui.diagnosis.rules.cross_check import cross_checked
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.model.cause import Rank

# Within a rank, what is only "possible" goes last; otherwise this order holds.
RULES = (
    bad_input.crossed_limits,
    bad_input.refused_limits,
    bad_input.not_finite,
    bad_input.undefined_steps,
    bad_input.telling_exit,
    unbounded.unbounded_exit,
    unbounded.running_away,
    redundant.duals_cancel,
    tolerance.loose_tolerance,
    scaling.outlying_group,
    scaling.outlying_row,
    scaling.wide_spread,
    derivatives.full_check,
    scaling.outlying_objective,
    derivatives.quick_check,
    derivatives.frozen_steps,
    conflict.conflicting_set,
    conflict.poor_start,
    conflict.infeasible_exit,
    progress.diverging,
    conflict.stayed_elastic,
    redundant.feasible_yet_elastic,
    redundant.rounded_repeat,
    redundant.broken_algebra,
    tolerance.solved_in_effect,
    tolerance.infeasible_by_a_hair,
    progress.not_really_optimal,
    progress.cut_off,
    progress.gave_up,
)


def diagnose(evidence: Evidence) -> list[Diagnosis]:
    """The diagnoses that the evidence supports, in order of Rank, and one of each kind."""
    found = cross_checked(evidence, [diagnosis for rule in RULES for diagnosis in rule(evidence)])
    if evidence.run.verdict == "unfinished":
        found = [_while_running(diagnosis) for diagnosis in found]
    found.sort(key=lambda diagnosis: (diagnosis.rank, diagnosis.certainty == "possible"))
    if found and found[0].rank == Rank.FATAL:
        return found[:1]
    kept: dict[str, Diagnosis] = {}
    for diagnosis in found:
        sure_ranks = [earlier.rank for earlier in kept.values() if earlier.certainty != "possible"]
        if sure_ranks and diagnosis.rank == Rank.SYMPTOM:
            continue
        # A lower rank is a deeper cause. If more than "possible", it may have caused this one.
        has_deeper_cause = any(rank < Rank.VERDICT for rank in sure_ranks)
        if has_deeper_cause and diagnosis.rank >= Rank.VERDICT and diagnosis.certainty == "likely":
            diagnosis = diagnosis._replace(certainty="possible")
        kept.setdefault(diagnosis.kind, diagnosis)
    return list(kept.values())


def _while_running(diagnosis: Diagnosis) -> Diagnosis:
    """A run that has not ended may still come good, so most of its causes are only possible.

    Those stay as they are that describe its progress, or say that it died or cannot work at all.
    """
    if diagnosis.kind in ("converging", "stopped") or diagnosis.rank == Rank.FATAL:
        return diagnosis
    return diagnosis._replace(certainty="possible")
