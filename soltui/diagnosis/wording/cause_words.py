"""Put a diagnosis into words, by the wording function for its kind and clue."""

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording import (
    bad_input,
    conflict,
    derivatives,
    progress,
    redundant,
    scaling,
    tolerance,
    unbounded,
)
from soltui.diagnosis.wording.explanation import Explanation, Wordings
from soltui.diagnosis.wording.phrases import stopped_at_limit
from soltui.support.words import printable

ALL_WORDINGS: Wordings = {
    **bad_input.WORDINGS,
    **conflict.WORDINGS,
    **derivatives.WORDINGS,
    **progress.WORDINGS,
    **redundant.WORDINGS,
    **scaling.WORDINGS,
    **tolerance.WORDINGS,
    **unbounded.WORDINGS,
}


def explanation_of(evidence: Evidence, diagnosis: Diagnosis, *, is_first: bool) -> Explanation:
    """Word a diagnosis. The first names any solver limit that ended the run, if no advice does."""
    explanation = ALL_WORDINGS[diagnosis.kind, diagnosis.clue](evidence, diagnosis)
    advice_names_it = any(limit.option in diagnosis.options for limit in evidence.spent_limits)
    if is_first and not advice_names_it:
        explanation = explanation._replace(text=explanation.text + stopped_at_limit(evidence))
    return Explanation(*map(printable, explanation))
