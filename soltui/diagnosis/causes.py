"""Find the causes of a failed run: gather the evidence, run the rules, and word their results."""

from weakref import WeakKeyDictionary

import numpy as np

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.rules.rules import diagnose
from soltui.diagnosis.wording.cause_words import explanation_of
from soltui.model.cause import Cause
from soltui.model.solution import Solution

_CACHE: WeakKeyDictionary[Solution, list[Cause]] = WeakKeyDictionary()


def causes(solution: Solution) -> list[Cause]:
    """The solution's causes, root causes before symptoms. They are worked out only once."""
    if solution.known_causes is not None:
        return list(solution.known_causes)
    if solution not in _CACHE:
        evidence = Evidence(solution)
        with np.errstate(all="ignore"):  # failed runs are full of NaN and overflow
            diagnoses = [] if solution.stray else diagnose(evidence)
            _CACHE[solution] = [
                _as_cause(evidence, diagnosis, is_first=diagnosis is diagnoses[0])
                for diagnosis in diagnoses
            ]
    return _CACHE[solution]


def _as_cause(evidence: Evidence, diagnosis: Diagnosis, *, is_first: bool) -> Cause:
    explanation = explanation_of(evidence, diagnosis, is_first=is_first)
    return Cause(
        kind=diagnosis.kind,
        certainty=diagnosis.certainty,
        brief=explanation.brief,
        text=explanation.text,
        advice=explanation.advice,
        line=diagnosis.line,
        culprits=diagnosis.culprits,
        rank=diagnosis.rank,
        options=dict(diagnosis.options),
        heading=explanation.heading,
        closing=explanation.closing,
    )
