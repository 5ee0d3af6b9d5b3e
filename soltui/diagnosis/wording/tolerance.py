"""The words for a run that is solved in effect, and for a tolerance that does not suit it."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wordings
from soltui.diagnosis.wording.phrases import last_measures, logged_trend, set_options
from soltui.support.words import figure


def _too_tight(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "converged, but the tolerance is out of reach",
        f"It converged as far as the arithmetic allows: {last_measures(evidence)}.",
        set_options(diagnosis),
    )


def _solved_in_effect(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "solved in effect",
        f"It is all but converged: {last_measures(evidence)}.",
        f"If that is close enough, keep the point. {set_options(diagnosis)}",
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
        set_options(diagnosis),
    )


WORDINGS: Wordings = {
    ("tolerance", "too tight"): _too_tight,
    ("tolerance", "solved"): _solved_in_effect,
    ("tolerance", "objective vanished"): _objective_vanished,
    ("tolerance", "too loose"): _too_loose,
}
