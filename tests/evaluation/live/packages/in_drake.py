"""A model as a Drake MathematicalProgram, solved by SNOPT."""

import numpy as np
from pydrake import math, symbolic
from pydrake.autodiffutils import AutoDiffXd
from pydrake.solvers import ExpressionConstraint, MathematicalProgram, SnoptSolver, SolverOptions

from ..expressions import as_function, has_kink, is_linear, variables_of
from . import Outcome


class Native:
    ITERATIONS = "Major iterations limit"

    def __init__(self, model, options):
        self.model, self.program, self.options = model, MathematicalProgram(), SolverOptions()
        for name, value in options.items():
            self.options.SetOption(SnoptSolver.id(), name, value)
        self.groups, self.symbols = {}, {}
        for name, group in model.columns.items():
            self._add_variables(name, group)
        for name, group in model.rows.items():
            for row in group:
                self._add_constraint(row).evaluator().set_description(name)
        for term in model.objective:
            self._add_cost(term, -1 if model.maximising else 1)

    def solve(self):
        try:
            with np.errstate(all="ignore"):
                result = SnoptSolver().Solve(self.program, None, self.options)
        except RuntimeError as error:  # A symbolic expression had no value.
            return Outcome(False, str(error))
        message = f"INFO {result.get_solver_details().info}"
        if not result.is_success():
            return Outcome(False, message)
        return Outcome(True, message, {n: result.GetSolution(x) for n, x in self.groups.items()})

    def hand_to(self, investigate):
        return investigate(self.program, SnoptSolver(), options=self.options)

    def _add_variables(self, name, group):
        x = self.groups[name] = self.program.NewContinuousVariables(len(group), name)
        self.symbols.update(zip(group, x, strict=True))
        self.program.AddBoundingBoxConstraint([v.low for v in group], [v.high for v in group], x)
        self.program.SetInitialGuess(x, [v.guess for v in group])
        for v in group:
            if v.fixed is not None:
                self.program.AddBoundingBoxConstraint(v.fixed, v.fixed, self.symbols[v])

    def _add_constraint(self, row):
        inputs, low, high = self._inputs(row), [row.low], [row.high]
        if self._needs_callback(row):
            function = _callback(row)
            return self.program.AddConstraint(lambda x: [function(x)], low, high, inputs)
        expression = self._symbolic(row)
        if not is_linear(row.body):
            constraint = ExpressionConstraint([expression], low, high)
            return self.program.AddConstraint(constraint, constraint.vars())
        matrix, _ = symbolic.DecomposeAffineExpressions([expression.Expand()], inputs)
        if low == high:
            return self.program.AddLinearEqualityConstraint(matrix, low, inputs)
        return self.program.AddLinearConstraint(matrix, low, high, inputs)

    def _add_cost(self, term, sign):
        if self._needs_callback(term):
            function = _callback(term)
            self.program.AddCost(lambda x: sign * function(x), self._inputs(term))
        else:
            self.program.AddCost(sign * self._symbolic(term))

    def _needs_callback(self, row):
        # The symbolic `abs` raises at 0, so those who use it write a function.
        by_choice = self.model.callbacks and not is_linear(row.body)
        return by_choice or row.is_hand_written or has_kink(row.body)

    def _inputs(self, row):
        return np.array([self.symbols[v] for v in variables_of(row.body)])

    def _symbolic(self, row):
        return 1.0 * as_function(row.body, symbolic)(self.symbols)


def _callback(row):
    variables, formula = variables_of(row.body), as_function(row.body, math)

    def function(x):
        values = dict(zip(variables, x, strict=True))
        with_slopes = isinstance(x[0], AutoDiffXd)
        if with_slopes:
            for v, factor in row.wrong_slopes.items():
                values[v] = AutoDiffXd(values[v].value(), factor * values[v].derivatives())
        if not row.noise:
            return formula(values)
        total = sum(x).value() if with_slopes else sum(x)
        return formula(values) + row.noise * np.sin(1e9 * total)

    return function
