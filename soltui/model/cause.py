"""A cause of a failed run, as the API gives it and as JSON stores it."""

from enum import IntEnum
from typing import Literal, NamedTuple

from soltui.model.codes import Kind

Certainty = Literal["certain", "likely", "possible"]
LimitSide = Literal["lower", "upper", "fixed"]


class Rank(IntEnum):
    """The order of causes. One that would bring the others about stands above them."""

    FATAL = 0  # the solver could not work at all, so nothing else is reported
    ROOT = 1  # it can bring about any exit, as bad scaling can
    MEASURED = 2  # the solver's own check found it
    VERDICT = 3  # what the exit says, traced to its entries
    SUSPECT = 4  # evidence that fits how the run ended
    SYMPTOM = 5  # how the run went; left out beside a surer cause
    HINT = 6


class Culprit(NamedTuple):
    """One entry, group or block that is to blame. A `side` is given where it is a limit."""

    section: Kind | None
    name: str
    count: int  # type: ignore[assignment]  # the name is part of the JSON; no one counts in this tuple
    filter: str
    side: LimitSide | None = None
    needs: float | None = None  # the nearest value of the limit that is estimated to be feasible
    advised: float | None = None  # the value to set, as the text prints it
    tested: bool = False  # whether that was shown on the model itself
    limit: float | None = None  # the limit's value now
    objective: float | None = None  # of the solve that showed `advised` to cure
    symmetric: bool = False  # the limits are ±`limit`, and both sides are to move
    shift: float | None = None  # what to add to each limit, if they differ and so have no `advised`
    remark: str = ""  # a few words beside the advised value, such as a doubt of its unit


Culprits = tuple[Culprit, ...]


class Cause(NamedTuple):
    """Why a run failed, and what to do about it."""

    kind: str
    certainty: Certainty
    brief: str  # a few words, for the header
    text: str
    advice: str
    line: int | None
    culprits: Culprits
    rank: Rank
    options: dict[str, float | str | None]  # to set; None where no value can be advised
    tested: bool = False  # whether it was shown on the model itself
    # Where a conflict's limits are shown as a list, these stand above and below it.
    heading: str = ""
    closing: str = ""

    def __hash__(self) -> int:
        return hash((self.kind, self.text))
