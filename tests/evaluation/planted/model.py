"""A model that can still be edited, and its translation into a Drake program."""

from dataclasses import dataclass, field

import numpy as np
from pydrake.solvers import MathematicalProgram
from pydrake.symbolic import DecomposeAffineExpressions, Variable

INF = np.inf
GRAVITY = 9.81


@dataclass
class Column:
    variable: Variable
    group: str
    low: float
    high: float
    guess: float
    fixed: float | None = None
    unit: float = 1.0  # SNOPT sees the value times this.


@dataclass
class Row:
    """A constraint or a term of the cost: a linear expression, or a function of `inputs`."""

    group: str
    body: object
    inputs: list = field(default_factory=list)
    low: float = 0.0
    high: float = 0.0
    law: bool = False  # Physics or bookkeeping, which nobody could relax.


class Model:
    def __init__(self, tolerance=1e-3):
        self.tolerance = tolerance  # The largest violation of a point that counts as feasible.
        self.columns = {}
        self.rows = []
        self.costs = []

    def scalar(self, name, low, high, guess, group=None):
        self.columns[name] = Column(Variable(name), group or name, low, high, guess)
        return self.columns[name].variable

    def vector(self, name, size, low, high, guess):
        return self.interleaved(size, **{name: (low, high, guess)})[0]

    def interleaved(self, size, **groups):
        """Groups of variables laid out knot by knot, each given as (low, high, guess)."""
        knots = [
            [
                self.scalar(f"{name}({k})", *(np.broadcast_to(v, size)[k] for v in spec), name)
                for name, spec in groups.items()
            ]
            for k in range(size)
        ]
        return np.array(knots).T

    def fix(self, variable, value):
        self.columns[variable.get_name()].fixed = value

    def law(self, name, body, *inputs):
        self.rows.append(Row(name, body, list(inputs), law=True))

    def limit(self, name, low, high, body, *inputs):
        self.rows.append(Row(name, body, list(inputs), low, high))

    def equal(self, name, value, body, *inputs):
        self.limit(name, value, value, body, *inputs)

    def cost(self, body, *inputs):
        self.costs.append(Row("cost", body, list(inputs)))

    def collocate(self, names, paths, rates, duration, by_knot):
        """Trapezoid defects, one name a state. `paths` has the states, then the controls."""
        width, steps = len(paths), len(paths[0]) - 1
        free = [duration] if isinstance(duration, Variable) else []
        pairs = [(part, k) for part in range(len(names)) for k in range(steps)]
        for part, k in sorted(pairs, key=lambda pair: pair[by_knot]):

            def defect(*v, part=part):
                now, after = v[:width], v[width : 2 * width]
                step = (v[-1] if free else duration) / steps
                slope = (rates(*now)[part] + rates(*after)[part]) / 2
                return after[part] - now[part] - step * slope

            self.law(names[part], defect, *(p[j] for j in (k, k + 1) for p in paths), *free)

    def columns_of(self, name):
        return [column for key, column in self.columns.items() if name in (key, column.group)]

    def rows_of(self, name):
        group, _, index = name.rstrip("]").partition("[")
        rows = [row for row in self.rows + self.costs if row.group == group]
        return [rows[int(index)]] if index else rows

    def entries(self):
        """The columns and rows by their Numbers in the listing. The objective's row is None."""
        rows = sorted(self.rows, key=lambda row: not row.inputs)
        return dict(enumerate([*self.columns.values(), None, *rows], 1))

    def numbers(self, names):
        wanted = set()
        for name in set(names) - {"-"}:
            found = [None] if name == "cost" else self.columns_of(name) or self.rows_of(name)
            assert found, f"nothing is called {name}"
            wanted |= set(map(id, found))
        return {number for number, entry in self.entries().items() if id(entry) in wanted}

    def point(self, values):
        """The solver's values by name, in the model's own units."""
        columns = self.columns.items()
        return {name: value / c.unit for (name, c), value in zip(columns, values, strict=True)}

    def program(self):
        program = MathematicalProgram()
        program.AddDecisionVariables(np.array([c.variable for c in self.columns.values()]))
        for c in self.columns.values():
            low, high = (c.low, c.high) if c.fixed is None else (c.fixed, c.fixed)
            program.AddBoundingBoxConstraint(low * c.unit, high * c.unit, c.variable)
            program.SetInitialGuess(c.variable, c.guess * c.unit)
        for row in self.rows:
            if row.inputs:
                function = self._function(row, vector=True)
                binding = program.AddConstraint(function, [row.low], [row.high], row.inputs)
            else:
                # In matrix form, or Drake turns a row of one variable into a bound.
                expression = self._linear(row)
                present = expression.GetVariables()
                used = [c.variable for c in self.columns.values() if c.variable in present]
                matrix, constant = DecomposeAffineExpressions([expression], used)
                low, high = row.low - constant, row.high - constant
                binding = program.AddLinearConstraint(matrix, low, high, used)
            binding.evaluator().set_description(row.group)
        for term in self.costs:
            if term.inputs:
                program.AddCost(self._function(term, vector=False), term.inputs)
            else:
                program.AddLinearCost(self._linear(term))
        return program

    def _linear(self, row):
        units = {c.variable: c.variable / c.unit for c in self.columns.values() if c.unit != 1}
        return (1.0 * row.body).Substitute(units).Expand()

    def _function(self, row, vector):
        units = np.array([self.columns[v.get_name()].unit for v in row.inputs])
        rescaled = any(units != 1)

        def function(values):
            result = row.body(*(values / units if rescaled else values))
            return [result] if vector else result

        return function
