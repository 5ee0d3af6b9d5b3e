"""The words for variables, or an objective, in unsuitable units."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wordings
from soltui.diagnosis.wording.phrases import may_be_wrong_point
from soltui.support.words import figure

_BADLY_SCALED_OBJECTIVE = "the objective is badly scaled"


def _huge_group(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    outlier, name = evidence.outlier, diagnosis.culprits[0].name
    assert outlier
    return _rescale(
        name,
        f"The values of {name} reach {figure(outlier.size, 2)}, and no other variable is above"
        f" {figure(outlier.others, 2)}. The solver measures its tolerances against the largest.",
    )


def _tiny_group(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    outlier, name = evidence.outlier, diagnosis.culprits[0].name
    assert outlier
    return _rescale(
        name,
        f"The values of {name} are below {figure(outlier.size, 1)}, as small as the solver's"
        f" tolerances, while every other group reaches {figure(outlier.others, 2)}.",
    )


def _huge_row(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    row, name = evidence.huge_row, diagnosis.culprits[0].name
    assert row
    return _rescale(
        name,
        f"The values of {name} reach {figure(row.size, 2)}, and no other row is above"
        f" {figure(row.others, 2)}. The solver holds them all to one tolerance.",
    )


def _wide_spread(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    spread, (large, small) = evidence.spread, diagnosis.culprits
    assert spread
    return Explanation(
        "the variables are badly scaled",
        f"The values of {large.name} reach {figure(spread.largest, 2)}, while those of {small.name}"
        f" stay within {figure(spread.smallest, 1)}. The solver measures its tolerances against the"
        f" largest.{may_be_wrong_point(evidence)}",
        "Change the units of the variables so that their values are near 1.",
    )


def _rescale(name: str, text: str) -> Explanation:
    advice = f"Change the units of {name} so that its values are near 1."
    return Explanation(f"{name} is badly scaled", text, advice)


def _steep_objective(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    objective = evidence.objective_size
    assert objective
    return Explanation(
        _BADLY_SCALED_OBJECTIVE,
        f"The objective is {figure(objective.value, 2)}, while no variable is above"
        f" {figure(objective.largest_x, 2)}.",
        "Divide the objective by a constant that brings it near 1.",
    )


def _flat_objective(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    objective = evidence.objective_size
    assert objective
    return Explanation(
        _BADLY_SCALED_OBJECTIVE,
        f"The objective was no larger than {figure(objective.size, 2)} at the start or the end, so"
        " almost any feasible point passes for optimal.",
        "Multiply the objective by a constant that brings it near 1.",
    )


WORDINGS: Wordings = {
    ("scaling", "huge"): _huge_group,
    ("scaling", "tiny"): _tiny_group,
    ("scaling", "huge row"): _huge_row,
    ("scaling", "spread"): _wide_spread,
    ("scaling", "steep objective"): _steep_objective,
    ("scaling", "flat objective"): _flat_objective,
}
