"""The words for how a run was going when it ended: converging, slow, diverging or stalled."""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.trend import MeasureTrend
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wordings
from soltui.diagnosis.wording.phrases import (
    LOOK_FOR_DEPENDENCE,
    LOOK_FOR_KINKS,
    last_measures,
    logged_measures,
    logged_trend,
    raise_spent_limits,
    set_options,
)
from soltui.support.words import figure, plural


def _stopped_too_soon(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = "A limit stopped it too soon to show a trend."
    return Explanation("stopped by a limit", text, raise_spent_limits(evidence, diagnosis))


def _stopped_with_no_log(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    text = "A limit stopped it. No iteration lines show how it went."
    return Explanation("stopped by a limit", text, raise_spent_limits(evidence, diagnosis))


def _diverging(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    measures = logged_measures(logged_trend(evidence))
    return Explanation(
        "diverging",
        f"It is diverging: {_changes(evidence, measures)}.",
        f"Bound the variables, and choose units that bring them near 1. {set_options(diagnosis)}",
    )


def _still_converging(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    measures = logged_measures(logged_trend(evidence))
    falling = [(name, measure) for name, measure in measures if measure.fall > 0]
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
    """`over the last 6 majors, optimality went from 0.2 to 0.001`."""
    changes = [
        f"{name} went from {figure(measure.middle, 2)} to {figure(measure.last, 2)}"
        for name, measure in measures
    ]
    noun = "iteration" if evidence.run.minor_history else "major"
    return f"over the last {plural(logged_trend(evidence).span, noun)}, {' and '.join(changes)}"


def _pace(evidence: Evidence) -> str:
    """A sentence on what slowed the run, if the log shows that."""
    trend = logged_trend(evidence)
    if trend.elastic:
        return " It was relaxing the constraints to do so."
    if trend.has_long_steps or math.isnan(trend.step):
        return ""
    return f" Its steps are only about {figure(trend.step, 1)}, which better scaling may mend."


def _on_a_kink(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        "stalled, as on a kink",
        f"{_settled(evidence)}, yet optimality stays near {_optimality(evidence)}, as it does"
        " where a function has a kink.",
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
        f"{_settled(evidence)}, yet optimality stays near {_optimality(evidence)}. Every"
        " derivative came from finite differences.",
        "Supply the derivatives. If it stalls again, look for a kink.",
    )


def _settled(evidence: Evidence) -> str:
    return f"It is feasible and the {evidence.run.merit_name} has settled"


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


def _what_to_check(evidence: Evidence, diagnosis: Diagnosis) -> str:
    if diagnosis.options:
        return 'Check the derivatives with "Verify level 3". If they pass, check the scaling.'
    if evidence.run.derivatives.supplied == 0:
        return "All derivatives came from differences, which may be too rough: supply them."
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
    ("diverging", "trend"): _diverging,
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
