"""Solve a changed clone of a Pyomo model."""

import math
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.common.tempfiles import TempfileManager
from pyomo.opt.solver import SystemCallSolver

from soltui.adapters.pyomo.model import PyomoModel
from soltui.adapters.pyomo.results import Values, outcome_of
from soltui.model.codes import Floats
from soltui.model.problem import Evaluation, Outcome, Setup
from soltui.model.run import Run
from soltui.support.errors import SoltuiError

_COMPLAINT = re.compile("unknown|error|invalid|can.t|not a valid", re.IGNORECASE)
_LOG_OPTIONS = {"output_file", "OF_output_file", "log_file", "logfile", "LogFile"}


class PyomoProblem:
    """A Pyomo model with its solver."""

    can_scale, caveat = True, ""

    def __init__(self, pyomo_model: Any, solver: Any, options: Any) -> None:
        self._pyomo_model, self._model = pyomo_model, PyomoModel(pyomo_model)
        _refuse_unsupported(pyomo_model, self._model)
        self._model.evaluate(self._model.outline.start)  # which finds the nonlinear rows
        self.outline = self._model.outline
        self._solver = _solver_of(solver)
        if options is not None and not isinstance(options, Mapping):
            raise SoltuiError(f"options must be a dictionary, not a {type(options).__name__}")
        self._options = dict(options or {})

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation:
        return self._model.evaluate(x)

    def solve(self, setup: Setup, seconds: float) -> Outcome:
        clone = self._pyomo_model.clone()
        model = PyomoModel(clone)
        _change(clone, model, setup)
        with _own_temporary_folder() as folder:
            try:
                results = self._call_solver(clone, self._options_for(setup, folder), seconds)
            except Exception as error:
                complaint = _complaint(self._solver)
                raised = RuntimeError(complaint) if complaint else error
                return Outcome(Run("error", solver=_name_of(self._solver)), raised=raised)
            values = _in_sol_file(folder, results)
            outcome = outcome_of(model, clone, results, _log_in(folder), values)
        if outcome.x is None or setup.column_scales is None:
            return outcome
        fixed = np.array([variable.fixed for variable in model.variables])
        return outcome._replace(x=np.where(fixed, outcome.x, outcome.x * setup.column_scales))

    def _options_for(self, setup: Setup, folder: Path) -> dict[str, Any]:
        """A log that the user asked for goes to the temporary folder, and spares their own."""
        solver, options = self._solver, self._options | setup.options
        own = solver.options if hasattr(solver, "options") else solver.config.solver_options
        for name in {*own, *options} & _LOG_OPTIONS:
            options[name] = str(folder / "asked-for.txt")
        return options

    def _call_solver(self, clone: Any, options: dict[str, Any], seconds: float) -> Any:
        solver = self._solver
        if not hasattr(solver, "options"):  # pyomo.contrib.solver
            return solver.solve(
                clone,
                solver_options=options,
                time_limit=min(solver.config.time_limit or seconds, seconds),
                load_solutions=False,
                raise_exception_on_nonoptimal_result=False,
            )
        if not isinstance(solver, SystemCallSolver):
            return solver.solve(clone, options=options, timelimit=seconds, load_solutions=False)
        if solver.name == "ipopt":  # `timelimit` would kill it, and lose the point
            own = {**solver.options, **options}.get("max_wall_time", seconds)
            options["max_wall_time"] = min(float(own), seconds)
            seconds += 10
        return solver.solve(
            clone, options=options, timelimit=seconds, load_solutions=False, keepfiles=True
        )


def _name_of(solver: Any) -> str:
    return str(getattr(solver, "name", None) or "Pyomo's solver")


def _solver_of(solver: Any) -> Any:
    if solver is None or isinstance(solver, str):
        name = solver or "ipopt"
        solver = pyo.SolverFactory(name)
    elif hasattr(solver, "options") or "solver_options" in getattr(solver, "config", ()):
        name = _name_of(solver)
    else:
        raise SoltuiError(
            f"solver must be one that SolverFactory made, not a {type(solver).__name__}"
        )
    if not (solver.available(False) if hasattr(solver, "options") else solver.available()):
        raise SoltuiError(f"Pyomo cannot find the solver {name}")
    return solver


def _refuse_unsupported(pyomo_model: Any, model: PyomoModel) -> None:
    for variable in model.variables:
        if not (variable.is_continuous() or variable.fixed):
            raise SoltuiError(f"investigate takes no integer variables, such as {variable.name}")
    for kind in pyomo_model.collect_ctypes(active=True):
        if kind.__name__ in ("Disjunction", "LogicalConstraint", "SOSConstraint"):
            raise SoltuiError(f"investigate takes no {kind.__name__}")


def _change(clone: Any, model: PyomoModel, setup: Setup) -> None:
    outline, entries = model.outline, [*model.variables, *model.constraints]
    expressions = [*model.variables, *model.bodies]
    for j in np.flatnonzero(setup.start != outline.start):
        if not model.variables[j].fixed:
            model.variables[j].set_value(float(setup.start[j]), skip_validation=True)
    for k in np.flatnonzero((setup.lower != outline.lower) | (setup.upper != outline.upper)):
        _set_limits(entries[k], _finite(setup.lower[k]), _finite(setup.upper[k]))
    clone.del_component("dual")
    clone.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    added = clone.soltui_trial = pyo.Block()
    if model.objective is not None and setup.objective_factor != 1:
        model.objective.expr = setup.objective_factor * model.objective.expr
    if setup.easings:
        if model.objective is not None:
            model.objective.deactivate()
        added.t = pyo.Var(bounds=(0, None), initialize=0.0)
        added.objective = pyo.Objective(expr=added.t)
        added.rows = pyo.ConstraintList()
        for entry, rate, lower, upper in setup.easings:
            added.rows.add((_finite(lower), expressions[entry] - rate * added.t, _finite(upper)))
    if setup.column_scales is not None:
        clone.del_component("scaling_factor")
        clone.scaling_factor = pyo.Suffix(direction=pyo.Suffix.LOCAL)
        for variable, scale in zip(model.variables, setup.column_scales.tolist(), strict=True):
            if not variable.fixed:
                clone.scaling_factor[variable] = 1 / scale
        pyo.TransformationFactory("core.scale_model").apply_to(clone, rename=False)


def _finite(limit: float) -> float | None:
    return float(limit) if math.isfinite(limit) else None


def _set_limits(entry: Any, lower: float | None, upper: float | None) -> None:
    is_target = lower is not None and lower == upper
    if entry.ctype is pyo.Constraint:
        if lower is None and upper is None:
            entry.deactivate()
        else:
            entry.set_value(entry.body == lower if is_target else (lower, entry.body, upper))
    elif entry.fixed and is_target:
        entry.fix(lower, skip_validation=True)
    elif entry.fixed:
        entry.unfix()  # its own bounds hold again
    else:
        entry.bounds = lower, upper


@contextmanager
def _own_temporary_folder() -> Iterator[Path]:
    """Pyomo's files go where they can be read after the solve, and are then sure to be removed."""
    before = TempfileManager.tempdir
    with tempfile.TemporaryDirectory() as folder:
        TempfileManager.tempdir = folder
        try:
            yield Path(folder)
        finally:
            TempfileManager.tempdir = before


def _log_in(folder: Path) -> str:
    return "".join(path.read_text(errors="replace") for path in folder.glob("*.log"))


def _complaint(solver: Any) -> str:
    """The first words of a solver program that did not end normally, after its banner."""
    log = getattr(solver, "_log", None) if getattr(solver, "_rc", 0) else None
    lines = [line.strip() for line in str(log or "").splitlines() if line.strip()]
    return next((line for line in lines if _COMPLAINT.search(line)), "")


def _in_sol_file(folder: Path, results: Any) -> Values | None:
    """Pyomo drops the point of a solve that ended in an error or unbounded. AMPL's file has it.

    The file ends with a dual for each row, a value for each column, and a line `objno 0 500`.
    """
    path, symbols = next(folder.glob("*.sol"), None), getattr(results, "_smap", None)
    if path is None or symbols is None or len(results.solution):
        return None
    parts = [
        part for letter in "cv" for name, part in symbols.bySymbol.items() if name[0] == letter
    ]
    lines = path.read_text(errors="replace").partition("\nobjno")[0].splitlines()
    try:
        return {
            id(part): float(line) for part, line in zip(parts, lines[-len(parts) :], strict=True)
        }
    except ValueError:
        return None
