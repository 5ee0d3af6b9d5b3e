"""The records above a listing's tables, and the way its solver laid the page out."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from soltui.model.codes import Sense
from soltui.model.run import Verdict

Layout = Literal["classic", "modern", "minos"]
LAYOUTS: tuple[Layout, ...] = get_args(Layout)
Notation = Literal["print", "solution"]

STATUS_WORDS: dict[Verdict, str] = {
    "optimal": "Optimal Soln",
    "infeasible": "Infeasible",
    "unbounded": "Unbounded",
    "limit": "Excess itns",
    "error": "Error condn",
    "unfinished": "Proceeding",
}
# There are fewer Status words than verdicts, so each of these is printed for other verdicts too.
_ALSO_STANDS_FOR = {"optimal": ("feasible",), "error": ("limit", "inaccurate")}


@dataclass(frozen=True)
class Header:
    """The records above the tables. A number that is None prints as asterisks.

    Names are bytes, since real files hold uninitialised memory there.
    """

    name: bytes | None = None  # None: there is no Name record
    objective: float | None = None
    infeasible: bool = False  # the Name record has the next two in place of the objective
    infeasibilities: int | None = None
    infeasibility_sum: float | None = None
    status: str | None = None  # None: there is no Status record
    iterations: int | None = None
    superbasics: int | None = None
    sense: Sense | None = None
    # Objective, RHS, Ranges and Bounds; SQOPT prints none of them.
    set_names: dict[str, bytes] = field(default_factory=dict)

    @property
    def claim(self) -> Verdict:
        """The verdict that the Status word claims, which is often not the true one."""
        status = (self.status or "").lower()
        return next((v for v, word in STATUS_WORDS.items() if word.lower() == status), "unknown")

    def contradicts(self, verdict: Verdict) -> bool:
        """Whether the Status word cannot be true of a run with this verdict."""
        if verdict == "unknown" or self.claim in (verdict, "unknown", "unfinished"):
            return False
        return verdict not in _ALSO_STANDS_FOR.get(self.claim, ())


@dataclass(frozen=True)
class Style:
    """A style is how the listing was printed, kept so that it can be printed so again."""

    layout: Layout = "classic"
    notation: Notation = "print"
    # The blank and page records before each part, which vary from build to build.
    gaps: dict[str, tuple[str, ...]] = field(default_factory=dict)
