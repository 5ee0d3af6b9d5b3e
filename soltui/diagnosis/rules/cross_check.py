"""Check each diagnosis against the log before it is given.

A rule looks at one clue. The checks here look at the rest of the file, and ask of every diagnosis
whether anything there speaks against it. Each returns it as it is, a better one, or None.
"""

from soltui.diagnosis.evidence.early_stop import early_stop
from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank

_RECOVERED = 3.0  # times by which feasibility has come down from its peak

# A sure cause of the first kind says that none of the others holds.
_DENIES = {
    "converging": ("diverging", "stalled"),
    "diverging": ("converging", "stalled"),
    "stalled": ("converging", "diverging"),
    "tolerance": ("conflict", "start", "stalled", "redundant"),
}


def cross_checked(evidence: Evidence, found: list[Diagnosis]) -> list[Diagnosis]:
    """Pass each diagnosis through every check, and then drop those that a surer one denies."""
    for check in _CHECKS:
        found = [checked for diagnosis in found if (checked := check(evidence, diagnosis))]
    sure_kinds = {diagnosis.kind for diagnosis in found if diagnosis.certainty != "possible"}
    denied = {kind for sure_kind in sure_kinds for kind in _DENIES.get(sure_kind, ())}
    return [d for d in found if d.certainty != "possible" or d.kind not in denied]


def _solver_explains_it(evidence: Evidence, diagnosis: Diagnosis) -> Diagnosis | None:
    """Does the solver's own step, mode or warning account for the evidence?"""
    if diagnosis.kind == "tolerance" and diagnosis.clue != "too loose":
        return None if evidence.not_optimal_warning else diagnosis
    if diagnosis.kind == "conflict" and evidence.broke_down:  # which keeps it infeasible too
        return diagnosis._replace(certainty="possible")
    if diagnosis.kind not in ("derivative", "stalled"):
        return diagnosis
    bad = evidence.bad_derivative
    if diagnosis.clue == "marked" and bad and bad.within_precision:
        return diagnosis._replace(certainty="possible", rank=Rank.HINT)
    if diagnosis.clue == "objective" and evidence.ignores_objective:
        return None
    checks = {"constraints": evidence.constraint_check, "objective": evidence.objective_check}
    check = checks.get(diagnosis.clue)
    if check and check.is_explained(succeeded=evidence.succeeded):
        return None
    outlier = evidence.outlier
    if check and outlier and outlier.size < outlier.others:  # its step is long for tiny variables
        return diagnosis._replace(certainty="possible", rank=Rank.HINT)
    return diagnosis


def _figures_move_as_said(evidence: Evidence, diagnosis: Diagnosis) -> Diagnosis | None:
    """Do the figures that a trend quotes go the way that it says?"""
    trend = evidence.trend
    if not trend:
        return diagnosis
    if diagnosis.kind == "diverging" and diagnosis.clue == "trend":
        # One long step can throw both measures up, on the way to a far better point.
        recovering = trend.feasibility.last * _RECOVERED <= trend.feasibility.peak
        return None if recovering and trend.merit.has_improved else diagnosis
    if diagnosis.kind != "converging":
        return diagnosis
    if trend.stands_still:
        return Diagnosis("stalled", "stuck", "possible", diagnosis.rank, diagnosis.line)
    if diagnosis.clue == "falling" and not (trend.feasibility.fell or trend.optimality.fell):
        if trend.merit.is_moving:
            return diagnosis._replace(clue="gaining")
        return diagnosis._replace(clue="no trend", certainty="possible")
    return diagnosis


def _names_what_held_it_back(evidence: Evidence, diagnosis: Diagnosis) -> Diagnosis | None:
    """Where an option cut nearly every step, short steps show nothing else."""
    trend = evidence.trend
    goes_by_the_steps = diagnosis.rank == Rank.SYMPTOM or diagnosis.clue == "frozen"
    if not (trend and goes_by_the_steps) or trend.has_long_steps:
        return diagnosis
    # A log need not echo the option. The default lets each step change the point a great deal.
    limit_is_small = evidence.step_limit is not None or trend.feasibility.is_level
    options = remedies.longer_steps(evidence)
    if trend.cut_by == "step limit" and limit_is_small and options:
        certainty = likely_if(evidence.failed and evidence.step_limit is not None)
        return Diagnosis(
            "limit", "step limit", certainty, Rank.SUSPECT, trend.line, options=options
        )
    if trend.cut_by == "violation limit" and diagnosis.kind != "converging":
        return Diagnosis("limit", "violation limit", "possible", Rank.SYMPTOM, trend.line)
    return diagnosis


def _tolerance_keeps_the_point(evidence: Evidence, diagnosis: Diagnosis) -> Diagnosis | None:
    """Would the advised tolerance have stopped the run at a far worse point?"""
    if diagnosis.clue not in ("too tight", "solved") or not evidence.trend:
        return diagnosis
    feasibility, optimality = remedies.tolerances_to_meet(evidence.trend)
    stop = early_stop(evidence.run, feasibility=feasibility, optimality=optimality)
    if stop and stop.is_far_worse:
        return diagnosis._replace(clue="keep the point", options={})
    return diagnosis


def _file_does_not_deny_it(evidence: Evidence, diagnosis: Diagnosis) -> Diagnosis | None:
    """Does another line of the file tell against it?"""
    if diagnosis.kind == "conflict" and evidence.lost_feasibility:
        return diagnosis._replace(certainty="possible")
    check = evidence.constraint_check
    if diagnosis.clue == "kink" and check and check.incorrect:  # as good a reason for a stall
        return diagnosis._replace(certainty="possible")
    if diagnosis.kind == "redundant" and diagnosis.clue == "elastic":
        # A limit that is only just too tight also leaves the point all but feasible.
        first = next(iter(evidence.limit_moves), None)
        if evidence.run.verdict == "infeasible" and first and first.limit.side != "fixed":
            return diagnosis._replace(certainty="possible", rank=Rank.HINT)
    return diagnosis


def _options_would_change_something(evidence: Evidence, diagnosis: Diagnosis) -> Diagnosis | None:
    """Drop an option that this solver does not have, or that the run had already."""
    options = {
        name: value
        for name, value in diagnosis.options.items()
        if evidence.is_snopt_or_kin and (value is None or evidence.option_value(name) != value)
    }
    return diagnosis._replace(options=options)


_CHECKS = (
    _solver_explains_it,
    _figures_move_as_said,
    _names_what_held_it_back,
    _tolerance_keeps_the_point,
    _file_does_not_deny_it,
    _options_would_change_something,
)
