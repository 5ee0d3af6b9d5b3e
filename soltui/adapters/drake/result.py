"""Read a Drake `MathematicalProgramResult`: the verdict, the point and the duals."""

from dataclasses import replace
from typing import Any

import numpy as np

from soltui.adapters.drake.program import DrakeModel
from soltui.adapters.live.ipopt import ipopt_run
from soltui.adapters.live.tables import solution_of, without_point
from soltui.model.codes import DEFAULT_TOLERANCE, Floats
from soltui.model.exits import SUCCESSES, exit_of
from soltui.model.problem import Outcome
from soltui.model.run import Run, Verdict
from soltui.model.solution import Solution
from soltui.support.errors import SoltuiError

# These end at their last iterate whatever happens. The convex solvers leave 2e9, NaN or zeros.
LOCAL_SOLVERS = ("SNOPT", "Ipopt", "NLopt")
_MOST_EVALUATED = 5000  # bindings; to evaluate each takes longer than it took to add it
_VERDICTS: dict[str, Verdict] = {
    "kSolutionFound": "optimal",
    "kInfeasibleConstraints": "infeasible",
    "kInfeasibleOrUnbounded": "infeasible",
    "kUnbounded": "unbounded",
    "kDualInfeasible": "unbounded",
    "kIterationLimit": "limit",
}


def solver_name(solver_id: Any) -> str:
    """Drake has spelled Ipopt's name in two ways."""
    return str(solver_id.name()).replace("IPOPT", "Ipopt")


def convert(program: Any, result: Any) -> Solution:
    model = DrakeModel(program)
    if result.get_solution_result().name == "kSolutionResultNotSet":
        raise SoltuiError("result is empty: pass what Solve(program) returned")
    if (count := len(result.get_x_val())) != model.outline.n:
        raise SoltuiError(f"result has {count:,} variables, but program has {model.outline.n:,}")
    is_large = len(model.blocks) > _MOST_EVALUATED
    if is_large and (solution := _from_details(model, result)):
        return solution
    outcome = outcome_of(model, result)
    if outcome.x is None:
        return without_point(model.outline, outcome.run)
    return solution_of(model.outline, outcome, model.evaluate(outcome.x))


def _from_details(model: DrakeModel, result: Any) -> Solution | None:
    """SNOPT and Ipopt keep every row's value and dual, in the listing's order, but no matrix."""
    run, x = _run_of(result), np.array(result.get_x_val())
    if run.solver not in ("SNOPT", "Ipopt") or model.program.GetVariableScaling():
        return None
    details = result.get_solver_details()
    if run.solver == "SNOPT":
        values, pi, d = details.F[1:], details.Fmul[1:], details.xmul
    else:
        values, pi, d = details.g, -details.lambda_val, details.z_L - details.z_U
    evaluation = model.evaluate_cost(x)
    if len(values) != len(evaluation.rows) - 1 or not np.isfinite(x).all():
        return None
    evaluation.rows[1:] = values
    outcome = Outcome(run, x, np.append(0.0, pi), _are_of_violation(run), reduced_gradient=d)
    return solution_of(model.outline, outcome, evaluation)


def _are_of_violation(run: Run) -> bool:
    """After INFO 13, SNOPT's duals are those of the objective plus the weighted violations."""
    return run.verdict == "infeasible" and run.info != 13


def outcome_of(model: DrakeModel, result: Any, bindings: list[Any] | None = None) -> Outcome:
    """If a changed copy was solved, `bindings` has its binding for each of the model's blocks."""
    run, x = _run_of(result), np.array(result.get_x_val()[: model.outline.n])
    is_local = solver_name(result.get_solver_id()) in LOCAL_SOLVERS
    has_point = is_local or run.verdict in (*SUCCESSES, "limit")
    if not has_point or np.isnan(x).all():
        return Outcome(run)
    return Outcome(run, x, _duals(model, result, bindings), _are_of_violation(run))


def _run_of(result: Any) -> Run:
    solver, status = solver_name(result.get_solver_id()), result.get_solution_result().name
    if solver == "Ipopt":
        return ipopt_run(result.get_solver_details().ConvertStatusToString())
    run = Run(_VERDICTS.get(status, "error"), message=status, solver=solver)
    if solver != "SNOPT":
        return run
    info = result.get_solver_details().info
    verdict = exit_of(info, "").verdict
    return replace(run, verdict=verdict, info=info, optimality_tolerance=2 * DEFAULT_TOLERANCE)


def _duals(model: DrakeModel, result: Any, bindings: list[Any] | None) -> Floats | None:
    pi = np.zeros(len(model.outline.row_names))
    if bindings is None and solver_name(result.get_solver_id()) == "SNOPT":
        multipliers = result.get_solver_details().Fmul  # the same, at once and with cones too
        return np.append(0.0, multipliers[1:]) if len(multipliers) == len(pi) else None
    bindings = bindings or [block.binding for block in model.blocks]
    for block, binding in zip(model.blocks, bindings, strict=True):
        try:
            dual = result.GetDualSolution(binding)
        except (ValueError, RuntimeError):  # NLopt gives none
            return None
        if len(dual) != block.size:  # a conic solver's dual of a cone is another thing
            return None
        pi[block.rows] = dual
    return pi
