"""Read what a Pyomo solver returned, through the classic interface or `pyomo.contrib.solver`."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from pyomo.common.gc_manager import PauseGC

from soltui.adapters.arrays.build import NO_DUALS
from soltui.adapters.live.ipopt import history_in_log, ipopt_run
from soltui.adapters.live.tables import solution_of, without_point
from soltui.adapters.pyomo.model import PyomoModel
from soltui.model.problem import Outcome
from soltui.model.run import Run, Verdict
from soltui.model.solution import Notice, Solution
from soltui.support.errors import SoltuiError

# By the name of the termination condition, in either interface.
_CONDITIONS: dict[Verdict, tuple[str, ...]] = {
    "optimal": ("optimal", "locallyOptimal", "globallyOptimal", "convergenceCriteriaSatisfied"),
    "feasible": ("feasible",),
    "infeasible": ("infeasible", "locallyInfeasible", "provenInfeasible", "infeasibleOrUnbounded"),
    "unbounded": ("unbounded",),
    "limit": ("maxIterations", "maxTimeLimit", "maxEvaluations", "iterationLimit"),
    "unknown": ("unknown",),
}
_NO_SUFFIX = Notice(
    "Pyomo keeps duals only if asked: before solving, set"
    " model.dual = Suffix(direction=Suffix.IMPORT)"
)
Values = dict[int, float]  # by the id of a variable or a constraint


def convert(pyomo_model: Any, results: Any) -> Solution:
    with PauseGC():  # which would walk through the whole model, again and again
        model = PyomoModel(pyomo_model)
        outcome = outcome_of(model, pyomo_model, results)
        if outcome.x is None and results is None:
            raise SoltuiError("the model's variables have no values: solve it, and pass results")
        if outcome.x is None:
            return without_point(model.outline, outcome.run)
        evaluation = model.evaluate(outcome.x)
    solution = solution_of(model.outline, outcome, evaluation)
    lacks_suffix = NO_DUALS in solution.notices and pyomo_model.component("dual") is None
    return solution.with_notice(_NO_SUFFIX) if lacks_suffix else solution


def outcome_of(
    model: PyomoModel, pyomo_model: Any, results: Any, log: str = "", values: Values | None = None
) -> Outcome:
    """`values` are the point and the duals, if the caller has read them from elsewhere."""
    run = _run_of(results, log, -1.0 if model.outline.sense == "max" else 1.0)
    if values is None:
        values = _returned(results) if results is not None else None
    if values is None and _was_loaded(run, results):
        values = {id(v): v.value for v in model.variables if v.value is not None}
        duals = pyomo_model.component("dual")
        if hasattr(duals, "import_enabled"):
            values |= {id(constraint): dual for constraint, dual in duals.items()}
    if not values or not any(id(v) in values for v in model.variables if not v.fixed):
        return Outcome(run)
    x = np.array([values[id(v)] if id(v) in values else _unsolved(v) for v in model.variables])
    pi = np.array([values.get(id(c), np.nan) for c in model.constraints], np.float64)
    if len(pi) and np.isnan(pi).all():
        return Outcome(run, x)
    of_violation = run.verdict == "infeasible"
    if of_violation and model.outline.sense == "max":
        pi = -pi  # Pyomo turns them round as if they were the objective's
    return Outcome(run, x, np.nan_to_num(pi), of_violation)  # a constant row has no dual


def _unsolved(variable: Any) -> float:
    """The value of a variable that never reached the solver: it is fixed, or in no expression."""
    value, (lower, upper) = float(variable.value or 0.0), variable.bounds
    if variable.fixed:
        return value
    return float(
        min(max(value, -np.inf if lower is None else lower), np.inf if upper is None else upper)
    )


def _run_of(results: Any, log: str, sign: float) -> Run:
    if results is None:
        return Run()
    if hasattr(results, "solution_loader"):
        condition, solver = results.termination_condition, getattr(results, "solver_name", None)
        extra = results.extra_info.value() if hasattr(results, "extra_info") else {}
        message = extra.get("solver_message")
        log = getattr(results, "solver_log", None) or ""
    elif hasattr(results, "solver"):
        condition, solver = results.solver.termination_condition, results.solver.name
        message = results.solver.message or results.solver.termination_message
    else:
        raise SoltuiError(f"results must be what solve returned, not a {type(results).__name__}")
    # What is not set is an object of Pyomo's own, and a colon is spelled out.
    message = message.replace("\\x3a", ":").strip() if isinstance(message, str) else ""
    if message.startswith("Ipopt"):
        version, _, words = message.partition(": ")
        run = ipopt_run(words.partition(";")[0], history_in_log(log, sign))
        return replace(run, solver=version)
    verdicts = (verdict for verdict, names in _CONDITIONS.items() if condition.name in names)
    return Run(
        next(verdicts, "error"),
        message=message or condition.name,
        solver=solver if isinstance(solver, str) else "Pyomo's solver",
    )


def _returned(results: Any) -> Values | None:
    """The solution that the results still hold, as they do if it was not loaded into the model."""
    values: Values = {}
    if loader := getattr(results, "solution_loader", None):
        point = getattr(loader, "get_vars", None) or loader.get_primals
        # Each solver has its own exceptions for "no solution" and "no duals".
        with suppress(Exception):
            values |= {id(variable): value for variable, value in point().items()}
            values |= {id(constraint): dual for constraint, dual in loader.get_duals().items()}
        return values
    if (symbols := getattr(results, "_smap", None)) is None:
        return None
    if len(results.solution):
        solution = results.solution(0)
        for entries, field in ((solution.variable, "Value"), (solution.constraint, "Dual")):
            for symbol, entry in entries.items():
                if field in entry:
                    values[id(symbols.getObject(symbol))] = entry[field]
    return values


def _was_loaded(run: Run, results: Any) -> bool:
    """Whether the model's values are the solver's. After most failures they are still the start."""
    if results is None or run.verdict in ("optimal", "feasible", "inaccurate", "limit"):
        return True
    return run.verdict == "infeasible" and run.solver.startswith("Ipopt")
