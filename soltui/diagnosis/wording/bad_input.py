"""The words for crossed limits, for a NaN, and for exits that explain themselves."""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wordings, always, under_exit_message
from soltui.diagnosis.wording.phrases import (
    LOOK_FOR_DOMAIN_EDGE,
    names_of,
    raise_spent_limits,
)
from soltui.support.words import entries, figure, join_with_and


def _crossed_limits(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    crossed = evidence.crossed
    assert crossed
    text = (
        f"The lower limit {figure(crossed.lower)} of {crossed.name} is above its upper limit"
        f" {figure(crossed.upper)}."
    )
    if crossed.total > 1:
        text += f" In all, {entries(crossed.total)} have crossed limits."
    advice = "Look for swapped limits, or for two that were set in different places."
    return Explanation(f"crossed limits on {crossed.name}", text, advice)


def _nan_in_values(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    undefined, culprits = evidence.undefined, diagnosis.culprits
    assert undefined
    value = figure(undefined.value)
    text = f"The value of {undefined.name} is {value}."
    if undefined.total > 1:
        text += f" In all, {entries(undefined.total)} are not finite, in {names_of(culprits)}."
    return Explanation(f"{value} in {culprits[0].name}", text, LOOK_FOR_DOMAIN_EDGE)


def _nan_in_objective(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    assert evidence.undefined
    text = f"The objective is {figure(evidence.undefined.value)}.{_source_of_nan(evidence)}"
    return Explanation("the objective is not finite", text, LOOK_FOR_DOMAIN_EDGE)


def _nan_in_gradient(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = f"The objective or its gradient is not finite.{_source_of_nan(evidence)}"
    return Explanation("the objective's gradient is not finite", text, LOOK_FOR_DOMAIN_EDGE)


def _nan_in_duals(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = "Some duals are not finite, so a derivative was NaN or infinite."
    text += _source_of_nan(evidence)
    return Explanation("a derivative is not finite", text, LOOK_FOR_DOMAIN_EDGE)


def _nan_in_iterations(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = f"The {evidence.run.merit_name} became NaN during the run."
    return Explanation("NaN in the iterations", text, LOOK_FOR_DOMAIN_EDGE)


def _nan_in_limit(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    refused = evidence.refused_limits
    assert refused
    side = "lower" if math.isnan(refused.lower) else "upper"
    return Explanation(
        f"NaN in a limit of {refused.name}",
        f"The {side} limit of {refused.name} is NaN.",
        "Look at how that limit is computed, and for an array that was never filled.",
    )


def _undefined_at_each_step(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "functions undefined at each full step",
        "Nearly every late step has the flag D: it was cut short, as a function had no value"
        " further on.",
        LOOK_FOR_DOMAIN_EDGE,
    )


def _bad_workspace(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    refused = evidence.refused_limits
    assert refused
    return Explanation(
        "the workspace was not initialised, or was overwritten",
        f"The solver refused the limits {figure(refused.lower)} and {figure(refused.upper)} of"
        f" {refused.name}, which are consistent. So its workspace, which holds its idea of"
        " infinity, was not initialised or was overwritten.",
        "Initialise the solver first, with the same work arrays, and leave their start alone.",
    )


def _infinite_limits(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    refused = evidence.refused_limits
    assert refused
    return Explanation(
        f"{refused.name} is fixed at infinity",
        f"Both limits of {refused.name} are {figure(refused.lower)}, which counts as infinite.",
        "For no limits, give the lower one a minus sign and the upper one none.",
    )


def _source_of_nan(evidence: Evidence) -> str:
    undefined = evidence.undefined
    if not undefined or not undefined.culprits:
        return ""
    if undefined.at_zero:
        return f" It may come from {undefined.culprits[0].name}, where some values are exactly 0."
    return f" It shows in {names_of(undefined.culprits)}."


def _too_little_storage(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    run = evidence.run
    sizes = [f"{array.needed} {array.kind}s" for array in run.workspaces]
    kind = evidence.full_work_array
    if sizes:
        advice = f"Pass work arrays of at least {join_with_and(sizes)}, as the log asks."
    elif kind:
        advice = f'Pass a larger {kind} work array, and set "Total {kind} workspace" to match.'
    else:
        advice = "Pass a larger work array."
    return Explanation(run.message, "The solver's workspace was too small.", advice)


def _process_died(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    assert evidence.run.last_words
    shell_said = evidence.run.last_words.text
    if "kill" in shell_said.lower():
        advice = "Look for a limit on memory or time in the job or the container."
    else:
        advice = "Look for a crash in your functions, or for arrays shorter than the sizes passed."
    text = f'The process died before the solver ended: "{shell_said}".'
    return Explanation("the process died", text, advice)


def _too_few_superbasics(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "too few superbasics allowed",
        "The problem has more degrees of freedom than the solver was allowed to hold.",
        raise_spent_limits(evidence, diagnosis),
    )


WORDINGS: Wordings = {
    ("crossed", "limits"): _crossed_limits,
    ("nan", "values"): _nan_in_values,
    ("nan", "objective"): _nan_in_objective,
    ("nan", "gradient"): _nan_in_gradient,
    ("nan", "duals"): _nan_in_duals,
    ("nan", "iterations"): _nan_in_iterations,
    ("nan", "limit"): _nan_in_limit,
    ("nan", "steps"): _undefined_at_each_step,
    ("input", "workspace"): _bad_workspace,
    ("input", "infinite limits"): _infinite_limits,
    ("nan", "exit"): always(
        "functions undefined",
        "Your functions could not be evaluated where the solver needed them.",
        LOOK_FOR_DOMAIN_EDGE,
    ),
    ("storage", "storage"): _too_little_storage,
    ("stopped", "died"): _process_died,
    ("limit", "superbasics limit"): _too_few_superbasics,
    ("input", "basis file"): under_exit_message(
        "The basis file is from a problem of another size.",
        "Start cold, or from a basis that was saved for this problem.",
    ),
    ("input", "input"): under_exit_message(
        "The solver refused its input.",
        "Its messages before the exit name the argument or the line to correct.",
    ),
    ("input", "basis count"): under_exit_message(
        "The basis has the wrong number of basic variables.",
        "Check the states that are passed for a warm start, or start cold.",
    ),
    ("input", "too large"): always(
        "the problem is too large",
        "The problem is larger than this build of the solver takes.",
        "Use a build with no limit on the size, or make the problem smaller.",
    ),
    ("system", "system"): under_exit_message(
        "The solver's basis routines reported an internal error.",
        "Check the matrix for indices out of range or given twice, and the work arrays' lengths.",
    ),
    ("stopped", "stopped"): under_exit_message(
        "Your own code, or an interrupt, told the solver to stop.",
        "Look in your program's output for an exception, a time-out or a failed evaluation.",
    ),
    ("nonconvex", "indefinite"): always(
        "the Hessian is indefinite",
        "The Hessian is not positive semidefinite, and this solver needs a convex problem.",
        "Check the Hessian's signs, or solve it as a nonlinear problem.",
    ),
    ("derivative", "second derivatives"): under_exit_message(
        "The second derivatives that you supply disagree with finite differences.",
        "Check the Hessian routine against differences of the gradient.",
    ),
    ("scaling", "irregular"): under_exit_message(
        "The solver found the functions irregular or badly scaled.",
        "Look for jumps, kinks or noise in them, and choose units that bring values near 1.",
    ),
}
