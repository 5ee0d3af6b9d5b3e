"""The words for limits that conflict, and for a poor starting point."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.iteration_limits import step_limit_option
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording import limit_words
from soltui.diagnosis.wording.alternatives import conflict_advice, conflict_brief, easing_may_do
from soltui.diagnosis.wording.explanation import Explanation, Wordings, always
from soltui.diagnosis.wording.phrases import logged_trend, names_of, stopped_at_limit
from soltui.model.cause import Culprits

_START_ELSEWHERE = "Start from another point, nearer to one that is feasible."


def _proved_conflict(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        f"{names_of(diagnosis.culprits)} cannot all hold",
        f"No point meets all of these: {limit_words.conflicting_limits(evidence.solution)}.",
        "Ease any one of them. Other conflicts may remain.",
    )


def _conflict_at_limits(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    limits = diagnosis.culprits
    blamed = limit_words.blamed_limits(evidence.limit_moves[: len(limits)])
    if evidence.run.verdict != "infeasible":
        opening = (
            f"{_no_feasible_point(evidence)}{stopped_at_limit(evidence)} The limits may conflict."
        )
    else:
        opening = "These limits conflict." if limits[1:] else "The limits conflict."
    closing = _or_another_start(evidence)
    return Explanation(
        brief=conflict_brief(limits),
        text=f"{_no_feasible_point(evidence)} Most to blame: {blamed}.",
        advice=conflict_advice(limits) + closing,
        heading=f"{opening} {easing_may_do(len(limits))}",
        closing=closing.strip(),
    )


def _conflict_without_duals(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    solution, culprits = evidence.solution, diagnosis.culprits
    text = _no_feasible_point(evidence)
    if solution.tables_damaged:
        text += " The listing is not whole, so it cannot tell which limit is to blame."
    elif solution.has_listing:
        text += " The duals do not tell which limit is to blame."
    where = f", at {culprits[0].name}" if culprits else ""
    advice = _how_to_find_the_limit(evidence, culprits) + _or_another_start(evidence)
    return Explanation(f"limits that conflict{where}", text, advice)


def _no_feasible_point(evidence: Evidence) -> str:
    # SQOPT's elastic exit weighs violations against the objective, so it proves no conflict.
    if evidence.run.verdict != "infeasible" or evidence.run.reason == "elastic":
        return "The solver had to relax the constraints, and still did not meet them."
    if evidence.is_linear:
        return "No point meets the linear constraints and the bounds."
    return "No point near this one is feasible."


def _or_another_start(evidence: Evidence) -> str:
    if evidence.is_linear:
        return ""
    source = "one file" if evidence.run.from_log else "one run"
    return f" From {source}, a poor start can look the same: try another too."


def _how_to_find_the_limit(evidence: Evidence, culprits: Culprits) -> str:
    solution = evidence.solution
    if solution.tables_damaged:
        return "Open a whole listing."
    sentences = []
    if culprits:
        others = "variables" if culprits[0].section == "rows" else "rows"
        sentences.append(f"Check the limits of {culprits[0].name} and of its {others}.")
    if not solution.has_listing:
        sentences.append("A listing's duals would tell which limit is to blame.")
    return " ".join(sentences) or "Check the limits of the entries that are keyed I."


def _was_feasible(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    iteration, run = logged_trend(evidence).last_feasible, evidence.run
    shorter_steps = f'a smaller "{step_limit_option(run)}"' if run.from_log else "shorter steps"
    return Explanation(
        "it lost a feasible point",
        f"Iteration {iteration:,} was feasible, so the limits need not conflict.",
        f"Start again from that point, or from another one, with {shorter_steps}.",
    )


WORDINGS: Wordings = {
    ("conflict", "proof"): _proved_conflict,
    ("conflict", "limit"): _conflict_at_limits,
    ("conflict", "no duals"): _conflict_without_duals,
    ("start", "was feasible"): _was_feasible,
    ("start", "never moved"): always(
        "stuck at the starting point", "The solver gave up at its starting point.", _START_ELSEWHERE
    ),
    ("start", "no limit cures it"): always(
        "infeasible from this start",
        "No point near this one is feasible, and no modest change of one limit would make it so.",
        _START_ELSEWHERE,
    ),
}
