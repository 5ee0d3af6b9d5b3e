"""The words for limits that conflict, and for a poor starting point."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording import limit_words
from soltui.diagnosis.wording.explanation import Explanation, Wordings, always
from soltui.diagnosis.wording.phrases import logged_trend, names_of
from soltui.model.cause import Culprits

_MOST_LIMITS = 3  # in a sentence
_START_ELSEWHERE = "Start from another point, nearer to one that is feasible."


def _proved_conflict(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    return Explanation(
        f"{names_of(diagnosis.culprits)} cannot all hold",
        f"No point meets all of these: {limit_words.conflicting_limits(evidence.solution)}.",
        "Ease any one of them. Other conflicts may remain.",
    )


def _conflict_at_limits(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    moves = evidence.limit_moves[:_MOST_LIMITS]
    return Explanation(
        limit_words.too_tight(moves[0]),
        f"{_no_feasible_point(evidence)} Most to blame: {limit_words.blamed_limits(moves)}.",
        limit_words.ease(moves[0]) + _or_another_start(evidence),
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
    if evidence.run.verdict != "infeasible":
        return "The solver had to relax the constraints, and got no nearer to them."
    if evidence.is_linear:
        return "No point meets the linear constraints and the bounds."
    return "No point near this one is feasible."


def _or_another_start(evidence: Evidence) -> str:
    moves = evidence.limit_moves
    start_is_a_cause_already = bool(moves) and not moves[0].is_plausible
    return "" if evidence.is_linear or start_is_a_cause_already else " Or try another start."


def _how_to_find_the_limit(evidence: Evidence, culprits: Culprits) -> str:
    solution = evidence.solution
    if solution.tables_damaged:
        return "Open a whole listing."
    sentences = []
    if culprits:
        others = "variables" if culprits[0].section == "rows" else "rows"
        sentences.append(f"Check the limits of {culprits[0].name} and of its {others}.")
    if not solution.has_listing:
        sentences.append("A listing's duals would tell which is to blame.")
    return " ".join(sentences) or "Check the limits of the entries that are keyed I."


def _was_feasible(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    iteration = logged_trend(evidence).last_feasible
    return Explanation(
        "it lost a feasible point",
        f"Iteration {iteration:,} was feasible, so the limits need not conflict.",
        'Start again from that point, or from another one, with a smaller "Major step limit".',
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
