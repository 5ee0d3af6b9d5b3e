"""Every way in which SNOPT, SQOPT and MINOS end, and the verdict that each stands for."""

import re
from collections.abc import Collection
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
FAILURES = ("inaccurate", "infeasible", "unbounded", "limit", "error", "unfinished")


class Exit(NamedTuple):
    """One way to end, and the INFO codes or the words that show it."""

    reason: str
    verdict: Verdict
    infos: Collection[int] = ()
    words: str = ""  # MINOS, SNOPT before 7 and NPSOL end with words alone


# The first that fits wins.
EXITS = (
    Exit("inaccurate", "inaccurate", (3,), "near-optimal|accuracy|weak"),
    Exit("optimal", "optimal", (1,), "optimal solution"),
    Exit("finished", "unknown", (), "finished successfully"),  # EXIT 0, with no INFO line
    Exit("weak", "optimal", (4,)),
    Exit("elastic", "infeasible", (5, 6)),
    Exit("linear infeasible", "infeasible", (11, 12, 14), "no feasible point for the linear"),
    Exit("nonlinear infeasible", "infeasible", (13,)),
    Exit("subproblem infeasible", "infeasible", (15,)),
    Exit("infeasible", "infeasible", range(7, 20), "infeasible|no feasible"),
    Exit("feasible", "feasible", (2,), "feasible (point|solution)"),
    Exit("violation limit", "unbounded", (22,), "violation limit"),
    Exit("unbounded", "unbounded", range(20, 30), "unbounded"),
    Exit("basis count", "error", (141,), "basic variables"),
    Exit("superbasics limit", "limit", (33,), "superbasics? limit"),
    Exit("time limit", "limit", (34,), "(cpu|time) limit"),
    Exit("major limit", "limit", (32,), "major iteration"),
    Exit("iteration limit", "limit", (31,), "too many .*iterations|iterations? limit"),
    Exit("limit", "limit", range(30, 40)),
    Exit("no progress", "error", (), "has not changed"),
    Exit("no improvement", "error", (41,), "cannot be improved"),
    Exit("singular basis", "error", (42, 44), "singular"),
    Exit("constraint accuracy", "error", (43,), "general constraints"),
    Exit("numerical", "error", range(40, 50), "superbasic to replace|twice in a row|numerical"),
    Exit("indefinite", "error", (53, 93), "indefinite"),
    Exit("second derivatives", "error", (54,)),
    Exit("irregular", "error", (56,)),
    Exit("derivatives", "error", range(50, 60), "incorrect gradients|errors .* derivatives"),
    Exit("undefined", "error", range(60, 70), "not defined|undefined"),
    Exit("stopped", "error", range(70, 80), "terminat|interrupt"),
    Exit("character storage", "error", (82,)),
    Exit("integer storage", "error", (83,)),
    Exit("real storage", "error", (84,)),
    Exit("storage", "error", range(80, 90), "not enough .*storage"),
    Exit("basis file", "error", (92,), "basis file"),
    Exit("input", "error", range(90, 140), "mps file|invalid input"),
    Exit("too large", "error", (143,), "too large"),
    Exit("system", "error", range(140, 1000), "basis package|system error"),
)
_OTHER = Exit("error", "error")


def exit_of(info: int | None, message: str) -> Exit:
    """The exit with this INFO code. Words vary between versions, so they count only without one."""
    if info is not None:
        return next((found for found in EXITS if info in found.infos), _OTHER)
    return next((e for e in EXITS if e.words and re.search(e.words, message, re.I)), _OTHER)
