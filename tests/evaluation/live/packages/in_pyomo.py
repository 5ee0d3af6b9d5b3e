"""A model as a Pyomo ConcreteModel, solved by the `ipopt` program."""

import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError, InfeasibleConstraintException
from pyomo.common.log import LoggingIntercept

from ..expressions import as_function
from ..model import INF
from . import NotPossible, Outcome


class Native:
    ITERATIONS = "max_iter"

    def __init__(self, model, options):
        rows = [row for group in (*model.rows.values(), model.objective) for row in group]
        if any(row.is_hand_written for row in rows):
            raise NotPossible("Pyomo takes no function written in Python")
        self.model, self.block, self.symbols = model, pyo.ConcreteModel(), {}
        self.solver = pyo.SolverFactory("ipopt")
        self.solver.options.update(options)
        with LoggingIntercept():  # It warns of each guess outside its bounds.
            for name, group in model.columns.items():
                self._add_variables(name, group)
        for name, group in model.rows.items():
            self._add_constraints(name, group)
        self.block.objective = pyo.Objective(
            expr=sum(map(self._symbolic, model.objective)),
            sense=pyo.maximize if model.maximising else pyo.minimize,
        )

    def solve(self):
        try:
            with LoggingIntercept():
                results = self.solver.solve(self.block, load_solutions=False)
        except (ApplicationError, InfeasibleConstraintException) as error:
            return Outcome(False, str(error))
        message = str(results.solver.message).partition("x3a ")[2]
        if not pyo.check_optimal_termination(results):
            return Outcome(False, message)
        self.block.solutions.load_from(results)
        groups = self.model.columns.items()
        return Outcome(True, message, {n: [self.symbols[v].value for v in g] for n, g in groups})

    def hand_to(self, investigate):
        return investigate(self.block, self.solver)

    def _add_variables(self, name, group):
        low, high = self._limits(name, group)
        x = pyo.Var(range(len(group))) if len(group) > 1 else pyo.Var()
        self.block.add_component(name, x)
        for k, (v, symbol) in enumerate(zip(group, x.values(), strict=True)):
            self.symbols[v] = symbol
            symbol.bounds, symbol.value = (low[k], high[k]), v.guess
            if v.fixed is not None:
                symbol.fix(v.fixed)

    def _add_constraints(self, name, group):
        if name not in self.model.parameters and any(row.low > row.high for row in group):
            raise NotPossible("Pyomo refuses a constraint whose constant limits are crossed")
        low, high = self._limits(name, group)

        def rule(_, k):
            body = self._symbolic(group[k])
            return body == low[k] if group[k].low == group[k].high else (low[k], body, high[k])

        if len(group) > 1:
            self.block.add_component(name, pyo.Constraint(range(len(group)), rule=rule))
        else:
            self.block.add_component(name, pyo.Constraint(expr=rule(self.block, 0)))

    def _limits(self, name, group):
        low = self._side(name, "min", [entry.low for entry in group])
        high = self._side(name, "max", [entry.high for entry in group])
        return low, high

    def _side(self, name, suffix, values):
        finite = {k: value for k, value in enumerate(values) if abs(value) < INF}
        if finite and name in self.model.parameters:
            shared = len(set(values)) == 1
            index = [] if shared else [list(finite)]
            param = pyo.Param(*index, initialize=values[0] if shared else finite, mutable=True)
            self.block.add_component(f"{name}_{suffix}", param)
            finite = {k: param if shared else param[k] for k in finite}
        return [finite.get(k) for k in range(len(values))]

    def _symbolic(self, row):
        return as_function(row.body, pyo)(self.symbols)
