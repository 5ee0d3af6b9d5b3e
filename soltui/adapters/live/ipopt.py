"""Ipopt's exits and its iteration log, whichever package called it.

An iteration line has the objective, the two infeasibilities, and the primal step with a letter:

    iter    objective    inf_pr   inf_du lg(mu)  ||d||  lg(rg) alpha_du alpha_pr  ls
      13r-2.0004996e+00 1.00e+00 8.31e-01   0.0 1.82e-03    -  1.00e+00 1.00e+00f  1
"""

import re
from collections.abc import Sequence

import numpy as np

from soltui.model.history import NO_HISTORY, History, history_of
from soltui.model.run import Run, Verdict

# Each package words the exit in its own way. The first that fits wins, and none is an error.
_EXITS: tuple[tuple[str, Verdict], ...] = (
    ("acceptable (level|point)", "inaccurate"),
    ("optimal solution found|solve succeeded|^success", "optimal"),
    ("feasible point (found|for square)", "feasible"),
    ("local infeasibility|locally infeasible|infeasible problem", "infeasible"),
    ("diverging", "unbounded"),
    ("exceeded", "limit"),
)
_ITERATION = re.compile(
    r"^ *(?P<iteration>\d+)r? *(?P<objective>-?\d\.\d{7}e[-+]\d+) +(?P<primal>\S+) +(?P<dual>\S+)"
    r"(?: +\S+){4} +(?P<step>\d\.\d\de[-+]\d+)",
    re.MULTILINE,
)


def ipopt_run(message: str, history: History = NO_HISTORY) -> Run:
    words = message.replace("_", " ").lower()
    verdict = next((verdict for pattern, verdict in _EXITS if re.search(pattern, words)), None)
    return Run(
        verdict or "error",
        message=message,
        solver="Ipopt",
        iterations=int(history.iteration[-1]) if len(history) else None,
        majors=history,
        merit_name="objective",
    )


def ipopt_history(
    objective: Sequence[float],
    primal: Sequence[float],
    dual: Sequence[float],
    step: Sequence[float],
    iteration: Sequence[int] | None = None,
) -> History:
    numbers = np.arange(len(objective)) if iteration is None else np.array(iteration, np.int64)
    return history_of(
        numbers,
        feasibility=np.array(primal, np.float64),
        optimality=np.array(dual, np.float64),
        merit=np.array(objective, np.float64),
        step=np.where(numbers == 0, np.nan, step),
    )


def history_in_log(log: str, sign: float = 1.0) -> History:
    """Ipopt always minimises, so `sign` is −1 for a model that maximises."""
    lines = list(_ITERATION.finditer(log))
    return ipopt_history(
        objective=[sign * float(line["objective"]) for line in lines],
        primal=[float(line["primal"]) for line in lines],
        dual=[float(line["dual"]) for line in lines],
        step=[float(line["step"]) for line in lines],
        iteration=[int(line["iteration"]) for line in lines],
    )
