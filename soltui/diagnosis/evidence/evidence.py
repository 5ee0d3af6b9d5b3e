"""One record of all the evidence. Each part is worked out once, when it is first asked for."""

from dataclasses import dataclass
from functools import cached_property

from soltui.diagnosis.evidence import derivative_checks, duals, entries, sizes
from soltui.diagnosis.evidence.iteration_limits import (
    SpentLimit,
    option_value,
    spent_limits,
    step_limit_option,
)
from soltui.diagnosis.evidence.limit_moves import LimitMove, limit_moves
from soltui.diagnosis.evidence.trend import Trend, trend_of
from soltui.diagnosis.evidence.undefined import Undefined, undefined_in
from soltui.model.cause import Culprits
from soltui.model.exits import FAILURES, SUCCESSES
from soltui.model.run import Run, SolverWarning
from soltui.model.solution import Solution

_WORK_ARRAYS = {
    "character storage": "character",
    "integer storage": "integer",
    "real storage": "real",
}
_LOST_FEASIBILITY = 1e3  # times the tolerance; below it the relative measure may just be lenient


@dataclass(frozen=True, eq=False)
class Evidence:
    solution: Solution

    @property
    def run(self) -> Run:
        return self.solution.run

    @property
    def failed(self) -> bool:
        return self.run.verdict in FAILURES

    @property
    def succeeded(self) -> bool:
        return self.run.verdict in SUCCESSES

    @property
    def was_cut_off(self) -> bool:
        """A limit on iterations or time ended the run, or its log just stops."""
        return self.run.verdict in ("limit", "unfinished")

    @property
    def gave_up(self) -> bool:
        """The solver itself saw no way on."""
        return self.run.reason in ("no improvement", "no progress", "inaccurate")

    @property
    def is_linear(self) -> bool:
        """Only linear constraints took part, so what holds here holds from any start."""
        run = self.run
        minos_took_no_majors = run.is_minos and not run.nonlinear_rows and not run.majors_done
        is_from_highs = run.solver.startswith("HiGHS")
        only_linear = run.nonlinear_rows == 0 or minos_took_no_majors or is_from_highs
        return only_linear or run.reason == "linear infeasible"

    @property
    def full_work_array(self) -> str | None:
        """The kind of work array that the exit calls too small, if it names one."""
        return _WORK_ARRAYS.get(self.run.reason)

    @property
    def is_snopt_or_kin(self) -> bool:
        """SNOPT or one of its kin made the run, as its log or its INFO code shows."""
        return self.run.from_log or self.run.info is not None

    @property
    def ignores_objective(self) -> bool:
        """The solver was asked only for a feasible point."""
        return self.run.verdict == "feasible" or self.solution.sense == "feasible"

    @property
    def broke_down(self) -> bool:
        """The solver's linear algebra failed."""
        return self.run.reason in ("singular basis", "constraint accuracy")

    @property
    def lost_feasibility(self) -> bool:
        """An earlier iteration was feasible, and the last is far from it."""
        trend = self.trend
        if not trend or trend.last_feasible is None:
            return False
        return trend.feasibility.times_tolerance > _LOST_FEASIBILITY

    @property
    def not_optimal_warning(self) -> SolverWarning | None:
        """MINOS follows its exit "near-optimal" with a warning that the point is not."""
        return next((said for said in self.run.warnings if "not really optimal" in said.text), None)

    @property
    def step_limit(self) -> float | None:
        return self.option_value(step_limit_option(self.run))

    def option_value(self, name: str) -> float | None:
        return option_value(self.run, name)

    @cached_property
    def trend(self) -> Trend | None:
        return trend_of(self.run)

    @cached_property
    def spent_limits(self) -> list[SpentLimit]:
        return spent_limits(self.run)

    @cached_property
    def limit_moves(self) -> list[LimitMove]:
        return limit_moves(self.solution)

    @cached_property
    def violations(self) -> entries.Violations:
        return entries.violations_in(self.solution)

    @cached_property
    def crossed(self) -> entries.Crossed | None:
        return entries.crossed_in(self.solution)

    @cached_property
    def refused_limits(self) -> entries.RefusedLimits | None:
        return entries.refused_limits(self.solution)

    @cached_property
    def undefined(self) -> Undefined | None:
        return undefined_in(self.solution)

    @cached_property
    def bad_derivative(self) -> derivative_checks.BadDerivative | None:
        return derivative_checks.bad_derivative(self.solution)

    @cached_property
    def constraint_check(self) -> derivative_checks.QuickCheck | None:
        return derivative_checks.constraint_check(self.solution)

    @cached_property
    def objective_check(self) -> derivative_checks.QuickCheck | None:
        return derivative_checks.objective_check(self.solution)

    @cached_property
    def can_verify(self) -> bool:
        return derivative_checks.can_verify(self.run)

    @cached_property
    def outlier(self) -> sizes.Outlier | None:
        return sizes.outlier(self.solution)

    @cached_property
    def spread(self) -> sizes.Spread | None:
        return sizes.spread(self.solution)

    @cached_property
    def huge_row(self) -> sizes.Outlier | None:
        return sizes.huge_row(self.solution)

    @cached_property
    def runaway(self) -> sizes.Runaway | None:
        return sizes.runaway(self.solution)

    @cached_property
    def objective_size(self) -> sizes.ObjectiveSize | None:
        return sizes.objective_size(self.solution)

    @cached_property
    def cancelling_duals(self) -> duals.CancellingDuals | None:
        return duals.cancelling_duals(self.solution)

    @cached_property
    def largest_dual(self) -> float:
        return duals.largest_dual(self.solution)

    @cached_property
    def dual_growth(self) -> float:
        return duals.dual_growth(self.solution)

    @cached_property
    def weightiest_equalities(self) -> Culprits:
        return duals.weightiest_equalities(self.solution)

    @cached_property
    def gaining_without_limit(self) -> Culprits:
        return duals.gaining_without_limit(self.solution)
