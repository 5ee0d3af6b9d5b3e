"""What the solver said about a run, apart from its listing."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

Verdict = Literal[
    "optimal",
    "feasible",
    "inaccurate",
    "infeasible",
    "unbounded",
    "limit",
    "error",
    "unfinished",
    "unknown",
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
SUCCESSES = ("optimal", "feasible")


class Major(NamedTuple):
    """One line of the major iteration log. A blank field is NaN."""

    iteration: int
    feasibility: float
    optimality: float
    merit: float


class SolverWarning(NamedTuple):
    """The first of some lines that differ only in their numbers."""

    text: str
    times: int
    line: int


@dataclass(frozen=True)
class Run:
    verdict: Verdict = "unknown"
    info: int | None = None
    message: str = ""
    solver: str = ""
    problem: str = ""
    objective: float | None = None
    iterations: int | None = None
    major_iterations: int | None = None
    seconds: float | None = None
    feasibility_tolerance: float | None = None
    optimality_tolerance: float | None = None
    nonlinear_rows: int | None = None
    # "Max Primal infeas", which has digits where five decimals show none.
    worst_number: int | None = None
    worst_violation: float | None = None
    history: tuple[Major, ...] = ()
    merit_name: str = "merit function"
    warnings: tuple[SolverWarning, ...] = ()
    why_no_listing: str = ""
    line: int | None = None  # of the exit, or else of the run's start


def verdict_of(info: int) -> Verdict:
    """The verdict that a SNOPT or SQOPT INFO code stands for."""
    if info in (1, 4):
        return "optimal"
    if info == 2:
        return "feasible"
    if info == 3:
        return "inaccurate"
    if 5 <= info <= 19:
        return "infeasible"
    if 21 <= info <= 29:
        return "unbounded"
    if 31 <= info <= 39:
        return "limit"
    return "error"
