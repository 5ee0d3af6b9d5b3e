"""The record that every rule yields."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from soltui.model.cause import Certainty, Culprits, Rank

# Options to set, in that solver's spelling. A value is None where none can be advised.
AdvisedOptions = Mapping[str, float | str | None]
_NO_OPTIONS: AdvisedOptions = MappingProxyType({})


class Diagnosis(NamedTuple):
    """A cause as data, before it has words. Its remedy is in `options`, or in its culprits."""

    kind: str
    clue: str  # what in the evidence showed it; the kind and the clue choose the wording
    certainty: Certainty
    rank: Rank
    line: int | None = None  # of its evidence in the file
    culprits: Culprits = ()
    options: AdvisedOptions = _NO_OPTIONS


def likely_if(condition: bool) -> Certainty:
    return "likely" if condition else "possible"
