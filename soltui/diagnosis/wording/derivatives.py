"""The words for wrong derivatives, and for the noise that passes for them."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wordings, always
from soltui.diagnosis.wording.phrases import (
    LOOK_FOR_KINKS,
    logged_trend,
    look_first_at,
    may_be_wrong_point,
)
from soltui.support.words import figure, plural

_LOOK_FOR_NOISE = "Look for a jump, or for noise such as a loosely converged inner solver."
_CHECK_AT_THE_END = "They passed at the start, so compare them with differences at the final point."


def _marked_bad(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    bad = evidence.bad_derivative
    assert bad
    supplied, differenced = bad.worst.supplied, bad.worst.differenced
    text = f"The derivative of {bad.row} with respect to {bad.column} "
    if supplied is None or differenced is None:
        text += f"is off by a relative error of {figure(bad.worst.error, 3)}"
    else:
        text += f"is given as {figure(supplied, 4)}, but differences give {figure(differenced, 4)}"
    if bad.total > 1:
        text += f" ({plural(bad.total, 'element')} are marked bad)"
    return Explanation(
        f"wrong derivative of {bad.row} by {bad.column}",
        f"{text}.{may_be_wrong_point(evidence)}",
        "Correct that derivative. If it is right, the function has a kink or noise there.",
    )


def _values_rounded(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    bad = evidence.bad_derivative
    assert bad
    return Explanation(
        f"rounding or noise in {bad.row}",
        f"The solver's check marks {plural(bad.total, 'derivative')} as bad, such as that of"
        f" {bad.row} with respect to {bad.column}, but each difference is exactly 0. The values do"
        " not change over a small step, as when they are rounded or noisy.",
        "Compute and pass the values in full precision. If they already are, those derivatives"
        " should be 0.",
    )


def _constraint_check_failed(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    check, row = evidence.constraint_check, diagnosis.culprits[0].name
    assert check
    error, usual = figure(check.error, 3), figure(check.error / check.excess, 1)
    return Explanation(
        f"a derivative of {row} looks wrong",
        f"A derivative of {row} looks wrong: the solver's quick check is off by {error} there,"
        f" where its own step explains about {usual}.{may_be_wrong_point(evidence)}",
        _how_to_verify(diagnosis),
    )


def _objective_check_failed(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "the objective's gradient looks wrong",
        f"The objective's gradient looks wrong: the solver's quick check has {_slopes(evidence)}."
        f"{may_be_wrong_point(evidence)}",
        _how_to_verify(diagnosis),
    )


def _frozen_steps(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    step, passed = figure(logged_trend(evidence).step, 1), evidence.run.derivatives.jacobian_passed
    return Explanation(
        "a derivative looks wrong",
        f"Half of the late steps were as short as {step}, so the functions do not change as their"
        f" derivatives promise.{look_first_at(diagnosis.culprits)}",
        _CHECK_AT_THE_END if passed else _how_to_verify(diagnosis),
    )


def _noise_in_constraint(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    row = diagnosis.culprits[0].name
    return Explanation(
        f"noise or a jump in {row}",
        f"The line search gave up, and in the solver's quick check {row} did not change as"
        " its derivatives promise.",
        _LOOK_FOR_NOISE,
    )


def _noise_in_objective(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "noise or a kink in the objective",
        "The line search gave up, and the solver's quick check of the objective has"
        f" {_slopes(evidence)}.",
        f"{LOOK_FOR_KINKS} {_LOOK_FOR_NOISE}",
    )


def _slopes(evidence: Evidence) -> str:
    slopes = evidence.run.derivatives.objective
    assert slopes
    supplied, differenced = figure(slopes.supplied, 3), figure(slopes.differenced, 3)
    return f"a slope of {supplied} where differences give {differenced}"


def _how_to_verify(diagnosis: Diagnosis) -> str:
    if diagnosis.options:
        return 'Run once with "Verify level 3", which names each wrong element.'
    return "Compare the derivatives with finite differences of your own."


WORDINGS: Wordings = {
    ("derivative", "marked"): _marked_bad,
    ("derivative", "exit"): always(
        "wrong derivatives",
        "The solver stopped at its check of the derivatives.",
        "The print file names each wrong element on a line that ends with bad?.",
    ),
    ("derivative", "constraints"): _constraint_check_failed,
    ("derivative", "objective"): _objective_check_failed,
    ("derivative", "frozen"): _frozen_steps,
    ("stalled", "rounded"): _values_rounded,
    ("stalled", "constraints"): _noise_in_constraint,
    ("stalled", "objective"): _noise_in_objective,
}
