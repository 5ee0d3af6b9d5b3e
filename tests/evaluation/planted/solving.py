"""Solve a model, and judge the problem and the answer by solving again."""

import logging
import re
import tempfile
import warnings
from functools import cache
from pathlib import Path

import numpy as np
from pydrake.solvers import CommonSolverOption, SnoptSolver, SolverOptions

import soltui

logging.getLogger("drake").setLevel(logging.ERROR)  # It warns of each quadratic constraint.

DEFAULTS = {"Major iterations limit": 300}
COUNTS = {
    "Major iterations limit": r"No\. of major iterations +(\d+)",
    "Iterations limit": r"No\. of iterations +(\d+)",
    "Superbasics limit": r"Superbasics +(\d+)",
}


def solve(model, settings, path=None):
    """The INFO code and the final point. INFO is 0 if a symbolic expression had no value."""
    program, options = model.program(), SolverOptions()
    for key, value in (DEFAULTS | settings).items():
        options.SetOption(SnoptSolver.id(), key, value)
    if path:
        path.unlink(missing_ok=True)
        options.SetOption(CommonSolverOption.kPrintFileName, str(path))
        with warnings.catch_warnings(action="ignore"):  # of scaled variables
            soltui.write_drake_names(program, path)
    try:
        with np.errstate(all="ignore"):
            result = SnoptSolver().Solve(program, None, options)
    except RuntimeError as error:
        if not re.search("Division by zero|out of domain|NaN is detected", str(error)):
            raise
        return 0, {name: column.guess for name, column in model.columns.items()}
    return result.get_solver_details().info, model.point(result.get_x_val())


def solve_with_log(model, settings):
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "run.out")
        return *solve(model, settings, path), path.read_text()


@cache
def healthy_run(family):
    """The optimum and the log."""
    info, optimum, log = solve_with_log(family.build(), family.OPTIONS)
    assert info == 1, f"the healthy {family.__name__} ends with INFO {info}"
    return optimum, log


def needed(family, limit):
    return int(re.search(COUNTS[limit], healthy_run(family)[1])[1])


def faulty(family, case):
    model = family.build(**case.given)
    if case.edit:
        case.edit(model)
    return model


def settings_of(family, case):
    settings = DEFAULTS | family.OPTIONS | case.options
    if case.stop_at:
        limit, share = case.stop_at
        settings[limit] = int(share * needed(family, limit))
    return settings


def start_from(model, point):
    for name, column in model.columns.items():
        column.guess = point.get(name, column.guess)


def satisfies(model, point):
    program = model.program()
    return program.CheckSatisfied(program.GetAllConstraints(), [*point.values()], model.tolerance)


def objective(model, point):
    program = model.program()
    values = np.array([*point.values()])
    return sum(program.EvalBinding(cost, values)[0] for cost in program.GetAllCosts())


def feasible(model, optimum, *others):
    """Whether SNOPT, with no cost, finds a feasible point from the guess or from these points."""
    model.costs = []
    for start, scale in (({}, 0), (optimum, 0), (optimum, 2), *((p, 0) for p in others)):
        start_from(model, start)
        settings = {
            "Major iterations limit": 40,
            "Major feasibility tolerance": 1e-9,
            "Scale option": scale,
        }
        if satisfies(model, solve(model, settings)[1]):
            return True
    return False


def is_right_answer(family, case, point):
    """Whether the point is feasible without the fault, and solving on from it gains under 1%.

    So another local optimum is a right answer. A kink or a root stays: it is the user's model.
    """
    if case.kind in ("conflict", "crossed"):
        return False
    model = family.build(**(case.given if case.kind in ("stalled", "nan", "scaling") else {}))
    if list(point) != list(model.columns):
        model = family.build(**case.given)
    start_from(model, point)
    _, better = solve(model, family.OPTIONS | {"Major iterations limit": 100})
    before, after = objective(model, point), objective(model, better)
    gains = satisfies(model, better) and before - after > 0.01 * abs(after) + 1e-6
    moved = max(abs(better[k] - point[k]) / (1 + abs(point[k])) for k in point)
    return (satisfies(model, point) or moved < model.tolerance) and not gains
