"""What each exit is called, and what it means. What to do about it comes from the causes."""

from typing import NamedTuple

from soltui.model.solution import Solution
from soltui.support.words import printable


class Meaning(NamedTuple):
    """The verdict as a heading, and a sentence on it."""

    title: str
    text: str = ""


_INFEASIBLE, _NUMERICAL, _STORAGE = "INFEASIBLE", "NUMERICAL ERROR", "STORAGE ERROR"
_NO_SOLUTION = "This point is where it stopped, and no solution."
_DEPENDENT = "Constraints that nearly repeat each other, or bad scaling, can cause that."
# The keys are the exits' reasons. A text is given where the solver's own words need one.
_MEANINGS = {
    "optimal": Meaning("OPTIMAL"),
    "weak": Meaning("OPTIMAL", "Other points are as good."),
    "feasible": Meaning("FEASIBLE", "The point is not claimed to be optimal."),
    "inaccurate": Meaning("INACCURATE", "The solver takes the point for nearly optimal."),
    "elastic": Meaning(_INFEASIBLE, "Some violations remain."),
    "linear infeasible": Meaning(_INFEASIBLE, "No other starting point will help."),
    "nonlinear infeasible": Meaning(_INFEASIBLE, "Another start may still find a feasible point."),
    "subproblem infeasible": Meaning(_INFEASIBLE, "The linearised constraints had no solution."),
    "infeasible": Meaning(_INFEASIBLE),
    "unbounded": Meaning("UNBOUNDED"),
    "violation limit": Meaning("UNBOUNDED"),
    "iteration limit": Meaning("ITERATION LIMIT", _NO_SOLUTION),
    "major limit": Meaning("ITERATION LIMIT", _NO_SOLUTION),
    "superbasics limit": Meaning("SUPERBASICS LIMIT", _NO_SOLUTION),
    "time limit": Meaning("TIME LIMIT", _NO_SOLUTION),
    "limit": Meaning("LIMIT REACHED", _NO_SOLUTION),
    "no progress": Meaning("NO PROGRESS", "It went round degenerate points without gaining."),
    "no improvement": Meaning(_NUMERICAL, "Its line search found no better point."),
    "singular basis": Meaning(_NUMERICAL, f"It could not factorise its basis. {_DEPENDENT}"),
    "constraint accuracy": Meaning(
        _NUMERICAL, "It could not solve the linearised constraints accurately."
    ),
    "numerical": Meaning(_NUMERICAL, "Rounding errors or noise left it no reliable step to take."),
    "indefinite": Meaning("INDEFINITE HESSIAN"),
    "irregular": Meaning("IRREGULAR FUNCTIONS"),
    "derivatives": Meaning("DERIVATIVE ERROR"),
    "second derivatives": Meaning("DERIVATIVE ERROR"),
    "undefined": Meaning("UNDEFINED FUNCTIONS"),
    "stopped": Meaning("STOPPED BY USER"),
    "character storage": Meaning(_STORAGE),
    "integer storage": Meaning(_STORAGE),
    "real storage": Meaning(_STORAGE),
    "storage": Meaning(_STORAGE),
    "basis file": Meaning("INPUT ERROR"),
    "input": Meaning("INPUT ERROR"),
    "basis count": Meaning("SYSTEM ERROR"),
    "too large": Meaning("PROBLEM TOO LARGE"),
    "system": Meaning("SYSTEM ERROR"),
    "error": Meaning("ERROR"),
    "unfinished": Meaning("UNFINISHED"),
    "finished": Meaning("FINISHED", "The INFO line is missing, so its code is not known."),
    "unknown": Meaning("UNKNOWN", "Nothing here says how the run ended."),
}
# Exits that share a reason, but mean more than it says. The keys are words of their messages.
_BY_MESSAGE = {
    "superbasic to replace": "A variable had to leave the basis, and none could take its place"
    f" without making it singular. {_DEPENDENT}",
    "twice in a row": f"Its basis was still inaccurate when freshly factorised. {_DEPENDENT}",
    "LU factors": f"It could not factorise its basis accurately. {_DEPENDENT}",
    "near-optimal": "The reduced gradient is still large, so the point may be far from optimal.",
}
_UNCONFIRMED = (
    'There is no EXIT line here, and the Status word can say "Optimal Soln" after a failed run.'
    " The run's whole PRINT file has the true verdict."
)
_STRAY = "These records have no header and no EXIT line, so their run's outcome is not known."


def meaning(solution: Solution) -> Meaning:
    run = solution.run
    if solution.stray:
        return Meaning("STRAY PIECE", _STRAY)
    status = None if run.solver.startswith("scipy") else solution.header.status
    if run.reason == "unknown" and status:
        return Meaning(f"{printable(status)} (unconfirmed)", _UNCONFIRMED)
    found = _MEANINGS[run.reason]
    verdict_without_exit = not run.message and run.verdict != "unknown"
    if verdict_without_exit and solution.has_listing:
        return found._replace(text="This verdict was given with the numbers, or follows from them.")
    if run.reason == "limit" and "iteration" in run.message.lower():
        return _MEANINGS["iteration limit"]
    text = next((text for words, text in _BY_MESSAGE.items() if words in run.message), found.text)
    return found._replace(text=text)
