"""What a rule returns."""

from collections.abc import Mapping
from enum import IntEnum
from types import MappingProxyType
from typing import Literal, NamedTuple

from soltui.diagnosis.evidence.culprits import Culprits

Certainty = Literal["certain", "likely", "possible"]
# Options to set, in that solver's spelling; None where no value can be advised.
Options = Mapping[str, float | str | None]
NO_OPTIONS: Options = MappingProxyType({})


class Rank(IntEnum):
    """Which cause goes first. One that would bring the others about stands above them."""

    FATAL = 0  # the solver could not work at all, so nothing else is reported
    ROOT = 1  # it can bring about any exit, as bad scaling can
    MEASURED = 2  # the solver's own check found it
    VERDICT = 3  # what the exit says, traced to its entries
    SUSPECT = 4  # evidence that fits how the run ended
    SYMPTOM = 5  # how the run went; left out beside a surer cause
    HINT = 6


class Diagnosis(NamedTuple):
    """A cause as data. Its remedy is `options`, or the `side` and `needs` of its culprits."""

    kind: str
    sign: str  # the clue that showed it; with the kind, the key of its `WORDS`
    certainty: Certainty
    rank: Rank
    line: int | None = None  # of its evidence in the file
    culprits: Culprits = ()
    options: Options = NO_OPTIONS


def likely_if(condition: bool) -> Certainty:
    return "likely" if condition else "possible"
