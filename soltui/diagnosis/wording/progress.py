"""The words for how a run was going when it ended: converging, slow, diverging or stalled."""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.trend import MeasureTrend
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wordings
from soltui.diagnosis.wording.phrases import (
    LOOK_FOR_DEPENDENCE,
    LOOK_FOR_KINKS,
    it_is_feasible,
    last_measures,
    logged_measures,
    logged_trend,
    raise_spent_limits,
    set_options,
)
from soltui.support.words import figure, plural

_LAST_FEW = 10  # iterations
_TOO_FEW_LINES = "A limit stopped it. The log has too few iteration lines to show a trend."


def _stopped_too_soon(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = "A limit stopped it too soon to show a trend."
    if evidence.run.minor_history:  # MINOS prints only some of these lines
        text = _TOO_FEW_LINES
    return Explanation("stopped by a limit", text, raise_spent_limits(evidence, diagnosis))


def _stopped_with_no_log(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = "A limit stopped it. No iteration lines show how it went."
    if len(evidence.run.majors):
        text = _TOO_FEW_LINES
    return Explanation("stopped by a limit", text, raise_spent_limits(evidence, diagnosis))


def _diverging(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    measures = logged_measures(logged_trend(evidence))
    return Explanation(
        "diverging",
        f"It is diverging: {_changes(evidence, measures)}.",
        _how_to_hold_it(diagnosis),
    )


def _diverged_not_unbounded(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    objective = evidence.solution.objective
    while_objective = (
        "" if objective is None else f", while the objective is {figure(objective, 3)}"
    )
    return Explanation(
        "diverged",
        f"It diverged: the violation grew to {figure(evidence.violations.largest, 2)}"
        f"{while_objective}. So the problem need not be unbounded.",
        _how_to_hold_it(diagnosis),
    )


def _how_to_hold_it(diagnosis: Diagnosis) -> str:
    advice = "Bound the variables, and choose units that bring them near 1."
    return f"{advice} {set_options(diagnosis)}".rstrip()


def _held_by_step_limit(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    ((option, default),) = diagnosis.options.items()
    now = "" if evidence.step_limit is None else f" {evidence.step_limit:g}"
    return Explanation(
        f'held back by "{option}"',
        f'Nearly every step has the flag l: "{option}"{now} cut it to about'
        f" {figure(logged_trend(evidence).step, 1)} of its length.",
        f'Raise "{option}" to {default:g}, its default.',
    )


def _held_by_violation_limit(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        'held back by "Violation limit"',
        'Nearly every step has the flag d: "Violation limit" cut it to about'
        f" {figure(logged_trend(evidence).step, 1)} of its length.",
        'Choose units that bring the constraints near 1, or raise "Violation limit".',
    )


def _still_converging(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    measures = logged_measures(logged_trend(evidence))
    falling = [(name, measure) for name, measure in measures if measure.fell]
    return Explanation(
        "still converging",
        f"It was still converging: {_changes(evidence, falling)}.{_pace(evidence)}",
        raise_spent_limits(evidence, diagnosis),
    )


def _still_gaining(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    merit = logged_trend(evidence).merit
    return Explanation(
        "slow, but still improving",
        f"It was still moving: in its last quarter, the {evidence.run.merit_name} went from"
        f" {figure(merit.before, 4)} to {figure(merit.last, 4)}.{_pace(evidence)}",
        raise_spent_limits(evidence, diagnosis),
    )


def _no_trend(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "no clear trend yet",
        f"It was still taking steps, with no clear trend: {last_measures(evidence)}."
        f"{_pace(evidence)}",
        raise_spent_limits(evidence, diagnosis),
    )


def _changes(evidence: Evidence, measures: list[tuple[str, MeasureTrend]]) -> str:
    """`over the last 6 majors, optimality went from around 0.2 to 0.001`.

    The first figure is the typical one of its neighbourhood, and need not be on that very line.
    """
    changes = [
        f"{name} went from around {figure(measure.middle, 2)} to {figure(measure.last, 2)}"
        for name, measure in measures
    ]
    noun = evidence.run.history_noun
    span = logged_trend(evidence).span
    return f"over the last {noun if span == 1 else plural(span, noun)}, {' and '.join(changes)}"


def _pace(evidence: Evidence) -> str:
    """A sentence on what slowed the run, if the log shows that."""
    trend = logged_trend(evidence)
    if trend.elastic:
        return " It was relaxing the constraints to do so."
    if evidence.run.majors.flagged("T")[-_LAST_FEW:].all() and not evidence.run.is_minos:
        return ' Its last subproblems were all cut short by "New superbasics limit".'
    if trend.has_long_steps or math.isnan(trend.step) or trend.step == 0:
        return ""
    return f" Its steps are only about {figure(trend.step, 1)}, which better scaling may mend."


def _on_a_kink(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "stalled, as on a kink",
        f"{_settled(evidence)}, yet optimality is still {_optimality(evidence)}, as is"
        " usual where a function has a kink.",
        LOOK_FOR_KINKS,
    )


def _near_the_optimum(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "stalled near the optimum",
        f"{_settled(evidence)}, with optimality at {_optimality(evidence)}.",
        "The point may be good enough. If not, look for a kink or for noise in the functions.",
    )


def _rough_differences(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "stalled, with derivatives from differences",
        f"{_settled(evidence)}, yet optimality is still {_optimality(evidence)}. Every"
        " derivative came from finite differences.",
        "Supply the derivatives. If it stalls again, look for a kink.",
    )


def _settled(evidence: Evidence) -> str:
    return f"{it_is_feasible(evidence)} and the {evidence.run.merit_name} has settled"


def _optimality(evidence: Evidence) -> str:
    return figure(logged_trend(evidence).optimality.last, 1)


def _no_step_helps(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "no step improves it",
        f"The solver could get no further from a point where {last_measures(evidence)}.",
        _what_to_check(evidence, diagnosis),
    )


def _stuck_at_the_start(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "stuck at the starting point",
        f"The run never left its starting point, where {last_measures(evidence)}.",
        f"Try another start. {_what_to_check(evidence, diagnosis)}",
    )


def _stuck(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    trend = logged_trend(evidence)
    return Explanation(
        "stuck",
        f"It is stuck: in its last quarter the {evidence.run.merit_name} has stayed at"
        f" {figure(trend.merit.last, 4)}, with steps of about {figure(trend.step, 1)}, and"
        f" {last_measures(evidence)}.",
        "Rather than give it more iterations, check the derivatives and the scaling, or try another"
        " start.",
    )


def _not_really_optimal(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    assert evidence.not_optimal_warning
    warning = evidence.not_optimal_warning.text.removeprefix("WARNING:").strip()
    verify = ' Check the derivatives with "Verify level 3".' if diagnosis.options else ""
    return Explanation(
        "not really optimal",
        f'The solver itself warns: "{warning}".',
        f'Choose units that bring the variables near 1, or set "Scale option 2".{verify}',
    )


def _what_to_check(evidence: Evidence, diagnosis: Diagnosis) -> str:
    if diagnosis.options:
        return 'Check the derivatives with "Verify level 3". If they pass, check the scaling.'
    if evidence.run.derivatives.supplied == 0:
        return "All derivatives came from differences, which may be too rough: supply them."
    checks = evidence.run.derivatives
    if checks.mismatches or not (checks.jacobian_passed or checks.gradient_passed):
        return "Check the derivatives and the scaling, then look for noise."
    return "The derivatives passed at the start, so check the scaling, then look for noise."


def _subproblem_cycled(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "a subproblem cycled",
        f"Its subproblems took {evidence.run.iterations:,} iterations, far too many for its size.",
        LOOK_FOR_DEPENDENCE,
    )


WORDINGS: Wordings = {
    ("limit", "too soon"): _stopped_too_soon,
    ("limit", "no log"): _stopped_with_no_log,
    ("limit", "step limit"): _held_by_step_limit,
    ("limit", "violation limit"): _held_by_violation_limit,
    ("diverging", "trend"): _diverging,
    ("diverging", "exit"): _diverged_not_unbounded,
    ("stalled", "stuck"): _stuck,
    ("stalled", "warned"): _not_really_optimal,
    ("converging", "falling"): _still_converging,
    ("converging", "gaining"): _still_gaining,
    ("converging", "no trend"): _no_trend,
    ("stalled", "kink"): _on_a_kink,
    ("stalled", "near the optimum"): _near_the_optimum,
    ("stalled", "differences"): _rough_differences,
    ("stalled", "no step"): _no_step_helps,
    ("stalled", "at the start"): _stuck_at_the_start,
    ("stalled", "cycled"): _subproblem_cycled,
}
