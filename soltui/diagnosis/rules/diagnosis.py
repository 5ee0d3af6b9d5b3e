"""What a rule returns."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from soltui.model.cause import Certainty, Culprits, Rank

# Options to set, in that solver's spelling; None where no value can be advised.
Options = Mapping[str, float | str | None]
NO_OPTIONS: Options = MappingProxyType({})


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
