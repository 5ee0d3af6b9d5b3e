"""The record that every wording function returns."""

from collections.abc import Callable
from typing import NamedTuple

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis


class Explanation(NamedTuple):
    """A diagnosis in words."""

    brief: str  # a few words, for the viewer's header
    text: str  # what the file shows
    advice: str
    heading: str = ""  # these two go round a list of alternatives
    closing: str = ""


Wording = Callable[[Evidence, Diagnosis], Explanation]
# The keys are a diagnosis's kind and clue.
Wordings = dict[tuple[str, str], Wording]


def always(brief: str, text: str, advice: str) -> Wording:
    """Make a wording that quotes nothing from the evidence."""
    return lambda evidence, diagnosis: Explanation(brief, text, advice)


def under_exit_message(text: str, advice: str) -> Wording:
    """Make a wording that is headed by the solver's own message."""
    return lambda evidence, diagnosis: Explanation(evidence.run.message, text, advice)
