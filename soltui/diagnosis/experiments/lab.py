"""Solve a live model again and again, within a budget, and keep each solve as a trial."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from soltui.adapters.live.tables import solution_of, without_point
from soltui.diagnosis.findings import passes
from soltui.model.codes import DEFAULT_TOLERANCE, Floats
from soltui.model.exits import SUCCESSES
from soltui.model.problem import Evaluation, Outcome, Problem, Setup
from soltui.model.solution import Notice, Solution
from soltui.support.words import printable

# One trial may take this share of all the time, or this many times as long as the model's own run.
_SHARE_OF_TIME = 1 / 8
_TIMES_OWN_RUN = 5
# However large x is, a success may break a row only by this much, or by this share of its terms.
_MOST_LEEWAY, _SHARE_OF_TERMS = 1e-2, 1e-5


class OutOfBudget(Exception):
    """The solves or the time are used up. The message says which."""


# What a trial changes. "least" lets limits give way, and "limits" sets them.
Changed = Literal["nothing", "options", "scaling", "start", "least", "limits"]


class Trial(NamedTuple):
    """One solve: how it was set up, and what came of it."""

    changed: Changed
    setup: Setup
    outcome: Outcome
    solution: Solution

    @property
    def solved(self) -> bool:
        """The solver says so, and its point bears that out. SNOPT judges relative to x."""
        if self.solution.verdict not in SUCCESSES or self.outcome.x is None:
            return False
        if passes(self.solution):
            return True
        if (jacobian := self.solution.matrix) is None:
            return False
        x, (rows, columns) = np.abs(self.outcome.x), self.solution.sections
        by_x = min(DEFAULT_TOLERANCE * (1 + x.max()), _MOST_LEEWAY)
        leeway = np.fmax(by_x, _SHARE_OF_TERMS * jacobian.absolute().times(x))
        return bool((rows.violation <= leeway).all() and (columns.violation <= by_x).all())

    @property
    def finite_point(self) -> Floats | None:
        """Where the solver ended, if functions can be evaluated there."""
        x = self.outcome.x
        return x if x is not None and np.isfinite(x).all() else None

    @property
    def violation(self) -> float:
        """The largest; infinite if there is no point, or a value is NaN."""
        if self.outcome.x is None:
            return np.inf
        violations = np.concatenate([section.violation for section in self.solution.sections])
        return float(np.nan_to_num(violations, nan=np.inf).max(initial=0.0))

    @property
    def is_feasible(self) -> bool:
        return self.violation < np.inf and not self.solution.infeasible_count


class Lab:
    """`checkpoint` is told of each step. It shows progress, and raises after Ctrl-C."""

    own: Trial  # the model's own run, once `run_own` has made it

    def __init__(
        self, problem: Problem, max_solves: int, seconds: float, checkpoint: Callable[[str], None]
    ) -> None:
        self.problem, self.outline = problem, problem.outline
        self.trials: list[Trial] = []
        self.found_feasible_point = False  # in a trial whose limits could give way, but did not
        self.was_own_run_cut_short = False  # by `seconds`, which is no fault of the model's
        self.random = np.random.default_rng(0)
        self._max_solves, self._seconds, self._checkpoint = max_solves, seconds, checkpoint
        self._deadline = time.monotonic() + seconds
        self._seconds_a_trial = seconds

    def run_own(self) -> None:
        began = time.monotonic()
        self._checkpoint("solving")
        outline = self.outline
        self.own = self._solved("nothing", Setup(outline.lower, outline.upper, outline.start))
        took, self.was_own_run_cut_short = time.monotonic() - began, self.is_late
        self._seconds_a_trial = max(_SHARE_OF_TIME * self._seconds, _TIMES_OWN_RUN * took)

    def solve(self, changed: Changed, change: str, setup: Setup) -> Trial:
        """One trial. `change` says in words how `setup` differs from the model's own."""
        if self.solves >= self._max_solves:
            raise OutOfBudget(f"max_solves={self._max_solves}")
        self._begin(f"solve {self.solves + 1}: {change}")
        trial = self._solved(changed, setup)
        trial = trial._replace(solution=replace(trial.solution, change=printable(change)))
        self.trials.append(trial)
        return trial

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation:
        self._begin("evaluating the functions")
        return self.problem.evaluate(x, derivatives)

    @property
    def solves(self) -> int:
        return 1 + len(self.trials)

    @property
    def with_own_limits(self) -> list[Trial]:
        """The model's own run, and the trials that solved the same problem."""
        return [t for t in (self.own, *self.trials) if t.changed not in ("least", "limits")]

    @property
    def is_late(self) -> bool:
        return time.monotonic() >= self._deadline

    def list_at(self, x: Floats, notice: str) -> None:
        """Give tables to an own run that left no point, so that a cause can point at entries."""
        solution = solution_of(self.outline, self.own.outcome._replace(x=x), self.evaluate(x))
        self.own = self.own._replace(solution=replace(solution, notices=(Notice(notice),)))

    def _begin(self, doing: str) -> None:
        self._checkpoint(doing)
        if self.is_late:
            raise OutOfBudget(f"seconds={self._seconds:g}")

    def _solved(self, changed: Changed, setup: Setup) -> Trial:
        left = max(self._deadline - time.monotonic(), 0.01)
        outcome = self.problem.solve(setup, min(left, self._seconds_a_trial))
        self._checkpoint("")  # a solver may swallow Ctrl-C, and report it as a failure
        if outcome.raised is not None:
            message = f"raised {type(outcome.raised).__name__}"
            outcome = outcome._replace(run=replace(outcome.run, message=message))
        if setup.easings:  # its duals and its optimum are those of another objective
            verdict = "feasible" if outcome.run.verdict == "optimal" else outcome.run.verdict
            outcome = outcome._replace(run=replace(outcome.run, verdict=verdict), pi=None)
        elif outcome.pi is not None and not outcome.duals_of_violation:
            outcome = outcome._replace(pi=outcome.pi / setup.objective_factor)
        outline = replace(self.outline, lower=setup.lower, upper=setup.upper)
        if outcome.x is None:
            return Trial(changed, setup, outcome, without_point(outline, outcome.run))
        solution = solution_of(outline, outcome, self.problem.evaluate(outcome.x))
        if setup.easings:
            solution = replace(solution, known_causes=())
        return Trial(changed, setup, outcome, solution)
