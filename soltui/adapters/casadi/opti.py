"""Read a CasADi `Opti`: its limits and start, its functions at a point, and its last solve.

To `Opti` every bound is a row of g. Those on a single variable are folded back into its column.
"""

from collections.abc import Mapping
from typing import Any

import casadi
import numpy as np

from soltui.adapters.casadi.names import column_names, row_names
from soltui.adapters.live.bounds import Bounds
from soltui.adapters.live.ipopt import ipopt_history, ipopt_run
from soltui.adapters.live.tables import solution_of, without_point
from soltui.model.codes import Floats, Mask
from soltui.model.history import NO_HISTORY
from soltui.model.matrix import Matrix
from soltui.model.problem import OBJECTIVE, Evaluation, Outcome, Outline
from soltui.model.run import Run, Verdict
from soltui.model.solution import Solution
from soltui.support.errors import SoltuiError

_VERDICTS: dict[str, Verdict] = {
    "SOLVER_RET_LIMITED": "limit",
    "SOLVER_RET_INFEASIBLE": "infeasible",
}


class CasadiModel:
    """An `Opti`, read once. It is only ever read."""

    def __init__(self, opti: Any, names: Mapping[str, Any] | None) -> None:
        if names is not None and not isinstance(names, Mapping):
            raise SoltuiError(f"names must be a dictionary, not a {type(names).__name__}")
        self.x, self.g, self.f, p = opti.x, opti.g, opti.f, opti.p
        try:
            self._parameters = _flat(opti.value(p, opti.value_parameters()) if p.nnz() else [])
        except RuntimeError:
            raise SoltuiError("a parameter has no value: call opti.set_value") from None
        inputs = [self.x, p]
        self._values = casadi.Function("values", inputs, [self.f, self.g])
        self._inputs = inputs
        self._gradient, self._jacobian = _derivatives_of_solver(opti, self.g.numel()) or (
            casadi.Function("gradient", inputs, [self.f, casadi.gradient(self.f, self.x)]),
            casadi.Function("jacobian", inputs, [self.g, casadi.jacobian(self.g, self.x)]),
        )
        limits = casadi.Function("limits", [p], [opti.lbg, opti.ubg])(self._parameters)
        lower, upper = map(_flat, limits)

        n = self.x.nnz()
        nonlinear = np.array(self._values.which_depends("i0", ["o1"], 2, True), np.bool_)
        self.is_bound, column = self._find_bounds(nonlinear)
        self.bounds = Bounds(column[self.is_bound], lower[self.is_bound], upper[self.is_bound])
        column_lower, column_upper = self.bounds.folded(n)
        is_row = ~self.is_bound
        self.outline = Outline(
            name="casadi",
            column_names=column_names(self.x, names or {}),
            row_names=np.array(row_names(opti, names or {}), object)[is_row].tolist(),
            lower=np.append(column_lower, lower[is_row]),
            upper=np.append(column_upper, upper[is_row]),
            start=_flat(opti.value(self.x, opti.initial())),
            nonlinear=nonlinear[is_row],
            sense="feasible" if self.f.is_constant() else "min",
        )

    def _find_bounds(self, nonlinear: Mask) -> tuple[Mask, Any]:
        """By row of g: whether it is one variable and nothing more, and that variable's column."""
        n, size = self.x.nnz(), len(nonlinear)
        row, column = (np.array(a, np.int64) for a in self._jacobian.sparsity_out(1).get_triplet())
        only_column = np.zeros(size, np.int64)
        only_column[row] = column
        is_bound = (np.bincount(row, minlength=size) == 1) & ~nonlinear
        # Only the constraints that may be bounds are evaluated, so that no callback is called.
        is_stacked = self.g.op() == casadi.OP_VERTCAT
        parts = [self.g.dep(k) for k in range(self.g.n_dep())] if is_stacked else [self.g]
        part_of = np.repeat(np.arange(len(parts)), [part.numel() for part in parts])
        chosen = np.bincount(part_of[~is_bound], minlength=len(parts)) == 0
        is_bound = chosen[part_of]
        stacked = casadi.vertcat(*(parts[k] for k in np.flatnonzero(chosen)))
        function = casadi.Function("bounds", self._inputs, [casadi.MX(stacked)])
        at_1, at_2 = (_flat(function(np.full(n, value), self._parameters)) for value in (1.0, 2.0))
        is_bound[is_bound] = (at_1 == 1) & (at_2 == 2)
        return is_bound, only_column

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation:
        is_row = ~self.is_bound
        m = int(is_row.sum())
        try:
            objective, g = self._values(x, self._parameters)
            if not derivatives:
                return Evaluation(float(objective), _flat(g)[is_row], None, None, {})
            gradient, slopes = (f(x, self._parameters)[1] for f in (self._gradient, self._jacobian))
        except Exception as error:  # from a callback; all functions are evaluated as one
            return Evaluation(np.nan, np.full(m, np.nan), None, None, {OBJECTIVE: error})
        row, column = (np.array(a, np.int64) for a in slopes.sparsity().get_triplet())
        kept, renumbered = is_row[row], np.cumsum(is_row) - 1
        values = np.array(slopes.nonzeros(), np.float64)
        jacobian = Matrix((m, len(x)), renumbered[row[kept]], column[kept], values[kept])
        return Evaluation(float(objective), _flat(g)[is_row], _flat(gradient), jacobian, {})


def _derivatives_of_solver(opti: Any, size: int) -> tuple[Any, Any] | None:
    """Those that a solve has made already, if they are of the model as the user wrote it."""
    advanced = opti.advanced
    if not advanced.solved():
        return None
    solver, names = advanced.casadi_solver, ("nlp_grad_f", "nlp_jac_g")
    scales = (opti.x_linear_scale, opti.g_linear_scale, opti.f_linear_scale)
    is_scaled = any((_flat(scale) != 1).any() for scale in scales)
    is_offset = _flat(opti.x_linear_scale_offset).any()
    if is_scaled or is_offset or not all(map(solver.has_function, names)):
        return None
    gradient, jacobian = map(solver.get_function, names)
    # With `detect_simple_bounds` the solver has fewer rows.
    return (gradient, jacobian) if jacobian.size1_out(1) == size else None


def _flat(values: Any) -> Floats:
    dense = values.full() if hasattr(values, "full") else values
    return np.array(dense, np.float64).ravel()


def holds_a_solve(opti: Any) -> bool:
    try:
        opti.stats()
    except RuntimeError:
        return False
    return True


def convert(opti: Any, names: Mapping[str, Any] | None) -> Solution:
    if not holds_a_solve(opti):
        raise SoltuiError(
            "this Opti holds no solve: it has not been solved since it changed, or its solver"
            " raised before it had a point"
        )
    model = CasadiModel(opti, names)
    outcome = outcome_of(model, opti)
    if outcome.x is None:
        return without_point(model.outline, outcome.run)
    return solution_of(model.outline, outcome, model.evaluate(outcome.x))


def outcome_of(model: CasadiModel, solved: Any) -> Outcome:
    """`solved` is the Opti or a copy of it, whose first rows are the model's."""
    run = _run_of(solved.stats(), solved.advanced.casadi_solver.class_name())
    x = _flat(solved.value(model.x))
    is_ipopt = run.solver == "Ipopt"
    if np.isnan(x).all() or (run.verdict == "infeasible" and not is_ipopt):
        return Outcome(run)
    # `opti.dual` drops the sign, and CasADi's Lagrangian is f + λ'g where ours is f − π'g.
    multipliers = _flat(solved.value(solved.lam_g)) if solved.ng else np.empty(0)
    pi = -multipliers[: len(model.is_bound)][~model.is_bound] + 0.0
    return Outcome(run, x, pi, duals_of_violation=run.verdict == "infeasible")


def _run_of(stats: dict[str, Any], class_name: str) -> Run:
    message = str(stats.get("return_status", ""))
    if class_name != "IpoptInterface":
        failure = _VERDICTS.get(stats.get("unified_return_status", ""), "error")
        return Run(
            "optimal" if stats.get("success") else failure,
            message=message,
            solver=class_name.removesuffix("Interface"),
            iterations=stats["iter_count"] if stats.get("iter_count", -1) >= 0 else None,
        )
    if not (log := stats.get("iterations")):
        return ipopt_run(message, NO_HISTORY)
    history = ipopt_history(log["obj"], log["inf_pr"], log["inf_du"], log["alpha_pr"])
    return ipopt_run(message, history)
