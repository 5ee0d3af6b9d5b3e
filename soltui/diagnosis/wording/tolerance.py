"""The words for a run that is solved in effect, and for a tolerance that does not suit it."""

from soltui.diagnosis.evidence.early_stop import early_stop
from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.rules.remedies import tolerances_to_meet
from soltui.diagnosis.wording.explanation import Explanation, Wordings
from soltui.diagnosis.wording.phrases import last_measures, logged_trend, set_options
from soltui.support.words import figure

_SMALL_OBJECTIVE = 1e-3


def _too_tight(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "converged, but the tolerance is out of reach",
        f"It converged as far as the arithmetic allows: {last_measures(evidence)}.",
        set_options(diagnosis, otherwise="Keep the point, or loosen the tolerance."),
    )


def _solved_in_effect(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "solved in effect",
        f"It is all but converged: {last_measures(evidence)}.",
        f"If that is close enough, keep the point. {set_options(diagnosis)}".rstrip(),
    )


def _keep_the_point(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    trend = logged_trend(evidence)
    feasibility, optimality = tolerances_to_meet(trend)
    stop = early_stop(evidence.run, feasibility=feasibility, optimality=optimality)
    assert stop
    advice = "Keep the point."
    if abs(trend.merit.last) < _SMALL_OBJECTIVE:
        advice = "Keep the point, or scale the objective so that it is near 1."
    return Explanation(
        "solved in effect",
        f"It is all but converged: {last_measures(evidence)}. Loosening the tolerance to"
        f" {optimality or feasibility:g} would have stopped it at iteration {stop.iteration:,},"
        f" with the {evidence.run.merit_name} at {figure(stop.merit, 3)} rather than"
        f" {figure(trend.merit.last, 3)}.",
        advice,
    )


def _objective_vanished(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    merit = logged_trend(evidence).merit
    return Explanation(
        "solved in effect: the objective is near 0",
        f"The {evidence.run.merit_name} fell from {figure(merit.first, 3)} to"
        f" {figure(merit.last, 2)}. If it is a norm, 0 is its least value and a kink, where the"
        " optimality tolerance cannot be met.",
        "Keep the point, or minimise the norm's square.",
    )


def _too_loose(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    measures = last_measures(evidence, every_tolerance=True)
    return Explanation(
        "a loose tolerance ended it early",
        f"The solver took the point for converged, though {measures}.",
        set_options(diagnosis, otherwise="Tighten the tolerance."),
    )


WORDINGS: Wordings = {
    ("tolerance", "too tight"): _too_tight,
    ("tolerance", "solved"): _solved_in_effect,
    ("tolerance", "keep the point"): _keep_the_point,
    ("tolerance", "objective vanished"): _objective_vanished,
    ("tolerance", "too loose"): _too_loose,
}
