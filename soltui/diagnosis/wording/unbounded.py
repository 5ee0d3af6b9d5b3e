"""The words for an objective that improves without end."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording.explanation import Explanation, Wording, Wordings
from soltui.diagnosis.wording.phrases import ADD_MISSING_LIMIT, logged_trend, names_of
from soltui.support.words import figure


def _unbounded(evidence: Evidence, diagnosis: Diagnosis, opening: str) -> Explanation:
    """After the opening sentence, name the variables that nothing limits."""
    culprits, runaway = diagnosis.culprits, evidence.runaway
    text = opening
    if runaway and runaway.culprits == culprits:
        side = "upper" if runaway.furthest > 0 else "lower"
        furthest = figure(runaway.furthest, 2)
        text += f" {names_of(culprits)} ran out to {furthest}, with no {side} limit."
    elif culprits:
        text += f" It gains from {names_of(culprits)}, with no limit that way."
    brief = f"nothing stops {culprits[0].name}" if culprits else "the objective is unbounded"
    return Explanation(brief, text, ADD_MISSING_LIMIT)


def _opening_with(sentence: str) -> Wording:
    return lambda evidence, diagnosis: _unbounded(evidence, diagnosis, sentence)


def _ran_away(evidence: Evidence, diagnosis: Diagnosis) -> Explanation:
    last = figure(logged_trend(evidence).merit.last, 3)
    return _unbounded(evidence, diagnosis, f"The {evidence.run.merit_name} ran on to {last}.")


WORDINGS: Wordings = {
    ("unbounded", "exit"): _opening_with("The objective improves without end."),
    ("unbounded", "violation limit"): _opening_with(
        'The steps broke the constraints by more than "Violation limit" allows.'
    ),
    ("unbounded", "called optimal"): _opening_with(
        "The run ended optimal, yet the objective can still improve."
    ),
    ("unbounded", "ran away"): _ran_away,
    ("unbounded", "subproblem"): _opening_with("One of its subproblems found no end."),
}
