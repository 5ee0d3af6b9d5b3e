"""Turn what HiGHS found into a Solution."""

from dataclasses import replace
from typing import Any

import numpy as np

from soltui.adapters.arrays.build import Arrays, build
from soltui.adapters.highs.conflict import conflict_of
from soltui.adapters.highs.point import SolvedPoint, least_infeasible_point, point_of
from soltui.adapters.highs.problem import (
    HighsProblem,
    SolveLp,
    gradient_at,
    problem_of,
    solve_quietly,
)
from soltui.adapters.highs.ranging import ranges_of
from soltui.adapters.semicontinuous import SWITCHED_OFF, at_zero, down_to_zero
from soltui.listing.header import cut_name
from soltui.model.codes import DEFAULT_TOLERANCE, Floats
from soltui.model.matrix import Matrix
from soltui.model.run import Run, Verdict
from soltui.model.solution import Notice, Solution
from soltui.support.errors import SoltuiError

_VERDICTS: dict[str, Verdict] = {
    "kOptimal": "optimal",
    "kInfeasible": "infeasible",
    "kUnbounded": "unbounded",
    "kUnboundedOrInfeasible": "unbounded",  # unless no feasible point is found either
    "kObjectiveBound": "limit",
    "kObjectiveTarget": "limit",
    "kTimeLimit": "limit",
    "kIterationLimit": "limit",
    "kSolutionLimit": "limit",
    "kMemoryLimit": "limit",
    "kInterrupt": "limit",
    "kHighsInterrupt": "limit",
}
_FEASIBLE = 2  # HiGHS's kSolutionStatusFeasible
_LEAST_INFEASIBLE = Notice("this point has the least sum of infeasibilities; duals are that sum's")
_ANY_FEASIBLE = Notice("this is just one feasible point; others improve on it without end")


def convert(highs: Any, name: str, objective_name: str, solve: SolveLp = solve_quietly) -> Solution:
    """Make a Solution of a solved `highs`, which is left as it is.

    `solve` runs the further models that some results need.
    """
    if not hasattr(highs, "getModelStatus"):
        raise SoltuiError(f"highs must be a highspy.Highs, not {type(highs).__name__}")
    if highs.getModelStatus().name == "kNotset":
        raise SoltuiError(
            "highs has not been run since its model last changed, or it refused the model"
            " and its log says why"
        )
    problem, run = problem_of(highs), _run_record(highs, name)
    has_point = highs.getInfo().primal_solution_status == _FEASIBLE
    elastic = run.verdict == "infeasible" or (run.verdict == "unbounded" and not has_point)
    point = least_infeasible_point(problem, solve) if elastic else point_of(highs, problem, solve)
    if point is None:
        return Solution(run=replace(run, why_no_listing="HiGHS stopped before it had a point."))

    arrays = _arrays(problem, point.x, run, objective_name)
    notices = _notices(problem, point.x, run.verdict)
    if not elastic:
        solution = _build(_with_basis(arrays, problem, point), run, notices, objective_name)
        optimal = run.verdict == "optimal"
        return replace(solution, ranges=ranges_of(problem, solution) if optimal else None)
    if point.solved.getInfo().objective_function_value > arrays.feasibility_tolerance / 1000:
        run = replace(run, verdict="infeasible", message="infeasible")
        notices.append(_LEAST_INFEASIBLE)
    elif run.verdict == "unbounded":
        run = replace(run, message="unbounded")
        return _build(arrays, run, [*notices, _ANY_FEASIBLE], objective_name)
    solution = _build(_with_elastic_duals(arrays, problem, point), run, notices, objective_name)
    conflict = conflict_of(problem)
    return replace(solution, conflict=tuple(conflict), conflict_sides=tuple(conflict.values()))


def _run_record(highs: Any, name: str) -> Run:
    status, info = highs.getModelStatus(), highs.getInfo()
    return Run(
        _VERDICTS.get(status.name, "error"),
        message=highs.modelStatusToString(status).lower(),
        solver=f"HiGHS {highs.version()}",
        problem=name or highs.getLp().model_name_,
        iterations=max(info.simplex_iteration_count, 0) + max(info.ipm_iteration_count, 0),
        seconds=highs.getRunTime(),
    )


def _notices(problem: HighsProblem, x: Floats, verdict: Verdict) -> list[Notice]:
    notices = []
    if problem.relaxed:
        notices.append(Notice("this is the relaxation: every column was taken as continuous"))
    if problem.discrete.any():
        notices.append(Notice("duals and states are those of the LP with the integers fixed"))
        if verdict == "limit":
            gap = problem.highs.getInfo().mip_gap
            notices.append(Notice(f"the gap to the best bound is still {gap:.2%}"))
    if (problem.semicontinuous & at_zero(x)).any():
        notices.append(SWITCHED_OFF)
    if offset := problem.highs.getObjectiveOffset()[1]:
        notices.append(Notice(f"the objective's constant, {offset:g}, is not in its row"))
    return notices


def _arrays(problem: HighsProblem, x: Floats, run: Run, objective_name: str) -> Arrays:
    """Gather the point, with no duals or basis yet. The costs make a last, free row."""
    lp, (m, n) = problem.highs.getLp(), problem.matrix.shape
    used = np.flatnonzero(problem.cost)
    costs = Matrix((m + 1, n), np.full(len(used), m), used, problem.cost[used])
    gradient = gradient_at(problem, x)
    _, tolerance = problem.highs.getOptionValue("primal_feasibility_tolerance")
    return Arrays(
        x=x,
        lower=down_to_zero(problem.lower, problem.semicontinuous & at_zero(x)),
        upper=problem.upper,
        matrix=problem.matrix.plus(costs),
        row_lower=np.append(problem.row_lower, -np.inf),
        row_upper=np.append(problem.row_upper, np.inf),
        objective=lp.offset_ + float((problem.cost + gradient) @ x) / 2,
        gradient=gradient,
        row_names=[*(lp.row_names_ or [""] * m), objective_name],
        column_names=lp.col_names_ or None,
        name=run.problem,
        sense="max" if lp.sense_.name == "kMaximize" else "min",
        feasibility_tolerance=max(DEFAULT_TOLERANCE, tolerance),
    )


def _pi(problem: HighsProblem, point: SolvedPoint) -> Floats | None:
    """The rows' duals. HiGHS's signs are SNOPT's in either sense: π is d(objective)/d(limit)."""
    solution = point.solved.getSolution()
    if not solution.dual_valid:
        return None
    pi: Floats = np.append(solution.row_dual[: len(problem.row_lower)], 0.0) + 0.0
    return pi


def _with_elastic_duals(arrays: Arrays, problem: HighsProblem, point: SolvedPoint) -> Arrays:
    """Add the gradient and the duals of the sum of infeasibilities."""
    x, ftol = point.x, arrays.feasibility_tolerance
    above, below = x > problem.upper + ftol, x < np.asarray(arrays.lower) - ftol
    return replace(arrays, gradient=above.astype(float) - below, pi=_pi(problem, point))


def _with_basis(arrays: Arrays, problem: HighsProblem, point: SolvedPoint) -> Arrays:
    pi, basis = _pi(problem, point), point.solved.getBasis()
    if not basis.valid:
        return replace(arrays, pi=pi)
    d = None if pi is None else np.array(point.solved.getSolution().col_dual) + 0.0
    words = {"kBasic": "BS", "kNonbasic": "SBS"}  # the QP solver's word for superbasic
    columns = zip(basis.col_status, problem.discrete.tolist(), strict=True)
    return replace(
        arrays,
        pi=pi,
        reduced_gradient=d,
        row_states=[*(words.get(status.name, "nonbasic") for status in basis.row_status), "BS"],
        column_states=[words.get(s.name, "EQ" if fixed else "nonbasic") for s, fixed in columns],
    )


def _build(arrays: Arrays, run: Run, notices: list[Notice], objective_name: str) -> Solution:
    elastic = run.verdict == "infeasible"
    solution = build(replace(arrays, verdict=run.verdict), objective_row=True, elastic=elastic)
    set_names = {**solution.header.set_names, "Objective": cut_name(objective_name.encode())}
    return replace(
        solution,
        header=replace(solution.header, iterations=run.iterations, set_names=set_names),
        run=replace(
            run, objective=solution.objective, feasibility_tolerance=arrays.feasibility_tolerance
        ),
        notices=(*notices, *solution.notices),
    )
