"""The words for equalities that repeat each other."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wordings
from soltui.diagnosis.wording.phrases import (
    LOOK_FOR_DEPENDENCE,
    it_is_feasible,
    look_first_at,
    may_be_wrong_point,
    names_of,
)
from soltui.support.words import figure

_DROP_REPEATS = "Drop each equality that follows from the others."


def _duals_cancel(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    duals = evidence.cancelling_duals
    assert duals
    return Explanation(
        f"{diagnosis.culprits[0].name} repeats other rows",
        f"{duals.total:,} equalities in {names_of(diagnosis.culprits)} repeat each other, or"
        f" nearly: their duals reach {figure(duals.largest, 2)}, and no other row's is above"
        f" {figure(duals.others, 2)}.{may_be_wrong_point(evidence)}",
        _DROP_REPEATS,
    )


def _feasible_yet_elastic(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    feasible = it_is_feasible(evidence)
    return Explanation(
        "equalities that repeat each other",
        f"{feasible}, yet the linearised constraints stayed inconsistent, as they do when"
        f" equalities repeat each other.{look_first_at(diagnosis.culprits)}",
        _DROP_REPEATS,
    )


def _rounded_repeat(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "equalities that all but repeat each other",
        "The equalities miss each other by a rounding error, as they do when one repeats the others"
        f" with a rounded figure.{look_first_at(diagnosis.culprits)}",
        _DROP_REPEATS,
    )


def _duals_blew_up(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "dependent constraints",
        f"The duals blew up to {figure(evidence.largest_dual, 2)}, as they do when constraints"
        f" repeat each other.{look_first_at(diagnosis.culprits)}",
        LOOK_FOR_DEPENDENCE,
    )


def _often_singular(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = f"The basis was singular {evidence.run.singular_bases:,} times."
    return Explanation("dependent constraints", text, LOOK_FOR_DEPENDENCE)


def _linearisation_unsolved(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    where = " at its starting point" if evidence.run.major_iterations == 0 else ""
    return Explanation(
        "dependent or badly scaled constraints",
        f"The solver could not solve the linearised constraints{where}.",
        LOOK_FOR_DEPENDENCE,
    )


WORDINGS: Wordings = {
    ("redundant", "duals cancel"): _duals_cancel,
    ("redundant", "elastic"): _feasible_yet_elastic,
    ("redundant", "rounded"): _rounded_repeat,
    ("redundant", "huge duals"): _duals_blew_up,
    ("redundant", "singular"): _often_singular,
    ("redundant", "exit"): _linearisation_unsolved,
}
