"""The causes of a failed run: each diagnosis, with its words filled in from the evidence."""

from string import Formatter
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.rules.rules import diagnose
from soltui.diagnosis.wording.cause_phrases import Phrases
from soltui.diagnosis.wording.cause_words import WORDS
from soltui.model.cause import Cause
from soltui.model.solution import Solution
from soltui.support.words import figure, printable

_FOUND: WeakKeyDictionary[Solution, list[Cause]] = WeakKeyDictionary()


def causes(solution: Solution) -> list[Cause]:
    """Most probable first. Worked out once for each solution."""
    if solution not in _FOUND:
        evidence = Evidence(solution)
        with np.errstate(all="ignore"):  # failed runs are full of NaN and overflow
            found = [] if solution.stray else diagnose(evidence)
            _FOUND[solution] = [_in_words(evidence, one, one is found[0]) for one in found]
    return _FOUND[solution]


def _in_words(evidence: Evidence, found: Diagnosis, is_first: bool) -> Cause:
    phrases, words = Phrases(evidence, found), WORDS[found.kind, found.sign]
    brief, text, advice = (printable(_Filler().format(part, phrases)) for part in words)
    if is_first and "{go_on}" not in words.advice:
        text += phrases.spent()
    place = found.line, found.culprits
    return Cause(
        found.kind, found.certainty, brief, text, advice, *place, found.rank, {**found.options}
    )


class _Filler(Formatter):
    def get_value(self, key: int | str, args: Any, kwargs: Any) -> Any:
        (phrases,) = args
        phrase = getattr(Phrases, str(key), None)
        return phrase(phrases) if phrase else getattr(phrases.evidence, str(key))

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, float):
            return figure(value, int(format_spec or 3))
        return f"{value:,}" if isinstance(value, int) else str(value)
