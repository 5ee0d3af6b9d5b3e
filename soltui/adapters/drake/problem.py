"""Solve a changed copy of a Drake program.

Clones of a program share their constraints, so to move a limit in a clone would move the user's.
Each solve therefore builds a new program, with a new constraint wherever a limit differs.
"""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from pydrake import solvers

from soltui.adapters.drake.names import RowBlock
from soltui.adapters.drake.program import LINEAR, DrakeModel, coefficients
from soltui.adapters.drake.result import LOCAL_SOLVERS, outcome_of, solver_name
from soltui.adapters.live.ipopt import history_in_log, ipopt_run
from soltui.model.codes import Floats
from soltui.model.problem import Easing, Evaluation, Outcome, Setup, SolverSettings
from soltui.model.run import Run
from soltui.model.solution import Solution
from soltui.support.errors import SoltuiError

# By Drake's name for each solver.
_TIME_LIMITS = {"SNOPT": "Time limit", "Ipopt": "max_wall_time", "NLopt": "max_time"}
# The least move is wanted to a few digits. With t as its whole objective, SNOPT crawls to more.
_SNOPT_EASING: SolverSettings = {"Major optimality tolerance": 1e-4}
_SLIGHT = 1e-6
_OUTPUT_OPTIONS = ("file", "print_level", "print level")  # how those end that would leave output


class DrakeProblem:
    """`read_print_file` gives SNOPT's log and basis; the readers lie above the adapters."""

    caveat = ""

    def __init__(
        self,
        program: Any,
        solver: Any,
        options: Any,
        read_print_file: Callable[[str], Solution | None],
    ) -> None:
        self.model = DrakeModel(program)
        _refuse_unsupported(self.model)
        self.outline = self.model.outline
        self.solver = solver or _default_solver(program)
        if not isinstance(self.solver, solvers.SolverInterface):
            raise SoltuiError(f"solver must be one such as SnoptSolver(), not {solver!r}")
        if options is not None and not isinstance(options, solvers.SolverOptions):
            raise SoltuiError(f"options must be SolverOptions, not a {type(options).__name__}")
        self.solver_name = solver_name(self.solver.solver_id())
        self.can_scale = self.solver_name == "SNOPT"
        self._own_options = {
            name: value
            for given in (program.solver_options(), options or solvers.SolverOptions())
            for name, value in given.options.get(self.solver.solver_id().name(), {}).items()
            if not name.lower().endswith(_OUTPUT_OPTIONS)
        }
        self._read_print_file = read_print_file

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation:
        return self.model.evaluate(x, derivatives)

    def solve(self, setup: Setup, seconds: float) -> Outcome:
        program, bindings = _rebuilt(self.model, setup)
        last_point = np.full(self.outline.n, np.nan)
        if self.solver_name in LOCAL_SOLVERS:  # to tell where a callback raised
            program.AddVisualizationCallback(
                lambda x: np.copyto(last_point, x), self.model.variables
            )
        solver = self.solver
        is_changed = not np.array_equal(setup.upper, self.outline.upper) or bool(setup.easings)
        if is_changed and not solver.AreProgramAttributesSatisfied(program):
            solver = _default_solver(program)  # Drake's solvers of equalities take no other limit
        with tempfile.TemporaryDirectory() as folder:
            log = Path(folder, "run.out")
            try:
                result = solver.Solve(program, None, self._options(setup, seconds, log))
            except Exception as error:
                x = None if np.isnan(last_point).all() else last_point
                return Outcome(Run("error", solver=self.solver_name), x, raised=error)
            return self._with_log(outcome_of(self.model, result, bindings), log, setup)

    def _options(self, setup: Setup, seconds: float, log: Path) -> Any:
        settings = dict(self._own_options)
        if time_limit := _TIME_LIMITS.get(self.solver_name):
            settings[time_limit] = float(min(settings.get(time_limit, seconds), seconds))
        is_easing = bool(setup.easings) and self.solver_name == "SNOPT"
        for name, value in (_SNOPT_EASING if is_easing else setup.options).items():
            settings = {key: old for key, old in settings.items() if key.lower() != name.lower()}
            settings[name] = value
        options = solvers.SolverOptions()
        for name, value in settings.items():
            options.SetOption(self.solver.solver_id(), name, value)
        if self.solver_name in ("SNOPT", "Ipopt"):
            options.SetOption(solvers.CommonSolverOption.kPrintFileName, str(log))
        return options

    def _with_log(self, outcome: Outcome, log: Path, setup: Setup) -> Outcome:
        if not log.exists():
            return outcome
        if self.solver_name == "Ipopt":
            history = history_in_log(log.read_text(errors="replace"))
            return outcome._replace(run=ipopt_run(outcome.run.message, history))
        printed = self._read_print_file(str(log))
        if printed is None or printed.info != outcome.run.info:
            return outcome
        states = [*printed.columns.state.tolist(), *printed.rows.state.tolist()]
        is_same_table = len(states) == len(setup.lower) and not setup.easings
        run = replace(printed.run, why_no_listing="")
        return outcome._replace(run=run, states=states if is_same_table else None)


def _refuse_unsupported(model: DrakeModel) -> None:
    for variable in model.variables:
        if variable.get_type().name != "CONTINUOUS":
            raise SoltuiError(f"investigate takes no integer variables, such as {variable}")
    for block in model.blocks:
        if block.kind not in ("generic", "quadratic", "linear", "linear_equality"):
            name = model.outline.row_names[block.first]
            raise SoltuiError(f"investigate takes no cones or complementarity, such as {name}")


def _default_solver(program: Any) -> Any:
    """The one that Drake would choose."""
    try:
        return solvers.MakeSolver(solvers.ChooseBestSolver(program))
    except (ValueError, RuntimeError) as error:
        raise SoltuiError(f"Drake has no solver for this program: {error}") from None


def _rebuilt(model: DrakeModel, setup: Setup) -> tuple[Any, list[Any]]:
    """The program to solve, and its binding for each of the model's blocks."""
    n, variables = model.outline.n, model.variables
    program = solvers.MathematicalProgram()
    program.AddDecisionVariables(variables)
    program.SetInitialGuessForAllVariables(setup.start)
    bounds = model.bounds.moved(setup.lower[:n], setup.upper[:n])
    if len(bounds.column):
        program.AddBoundingBoxConstraint(*bounds.folded(n), variables)
    scales = dict(model.program.GetVariableScaling())
    if setup.column_scales is not None:
        scales |= {j: scale for j, scale in enumerate(setup.column_scales) if scale != 1}
    for j, scale in scales.items():
        program.SetVariableScaling(variables[j], scale)

    lower, upper = setup.lower[n:], setup.upper[n:]
    moved = (lower != model.outline.lower[n:]) | (upper != model.outline.upper[n:])
    bindings = [
        _add_with_limits(program, block, lower[block.rows], upper[block.rows])
        if moved[block.rows].any()
        else program.AddConstraint(block.binding)
        for block in model.blocks
    ]
    if setup.easings:
        (t,) = program.NewContinuousVariables(1, "t")
        program.SetInitialGuess(t, 0.0)
        program.AddBoundingBoxConstraint(0, np.inf, t)
        program.AddLinearCost(1.0 * t)
        if model.program.quadratic_costs():  # OSQP takes no program without one
            program.AddQuadraticCost(_SLIGHT * t * t)
        for easing in setup.easings:
            _add_easing(program, model, easing, t)
        return program, bindings
    factor = setup.objective_factor
    for binding, (cost, _) in zip(model.program.GetAllCosts(), model.costs, strict=True):
        if factor == 1:
            program.AddCost(binding)
        else:
            program.AddCost(lambda x, cost=cost: factor * cost.Eval(x)[0], binding.variables())
    return program, bindings


def _add_with_limits(program: Any, block: RowBlock, lower: Floats, upper: Floats) -> Any:
    old, variables = block.evaluator, block.binding.variables()
    if block.kind == "linear_equality" and (lower == upper).all():
        return program.AddLinearEqualityConstraint(coefficients(old), lower, variables)
    if block.kind in LINEAR:
        return program.AddLinearConstraint(coefficients(old), lower, upper, variables)
    if block.kind == "quadratic":
        return program.AddQuadraticConstraint(old.Q(), old.b(), lower[0], upper[0], variables)
    binding = program.AddConstraint(old.Eval, lower, upper, variables)
    if (pattern := old.gradient_sparsity_pattern()) is not None:
        binding.evaluator().SetGradientSparsityPattern(pattern)
    return binding


def _add_easing(program: Any, model: DrakeModel, easing: Easing, t: Any) -> None:
    entry, rate, limits = easing.entry, easing.rate, ([easing.lower], [easing.upper])
    row = entry - model.outline.n
    if row < 0:
        program.AddLinearConstraint([[1.0, -rate]], *limits, [model.variables[entry], t])
        return
    block = next(block for block in model.blocks if row < block.first + block.size)
    at, variables = row - block.first, np.append(block.binding.variables(), t)
    if block.kind in LINEAR:
        matrix = np.append(block.evaluator.GetDenseA()[at], -rate)[None, :]
        program.AddLinearConstraint(matrix, *limits, variables)
    else:
        function = block.evaluator.Eval
        program.AddConstraint(lambda v: [function(v[:-1])[at] - rate * v[-1]], *limits, variables)
