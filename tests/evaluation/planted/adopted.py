"""A program built with Drake's own classes, made editable like any other model.

What is not edited goes back to Drake as it came, under its default name.
"""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from pydrake.solvers import MathematicalProgram
from pydrake.symbolic import Variable

from .model import INF, Column, Model, Row

# In the order of SNOPT's rows.
KINDS = ("generic", "quadratic", "linear", "linear_equality")


@dataclass
class Output:
    """One output of one of Drake's constraints or costs, as a function."""

    evaluator: object
    place: int

    def __call__(self, *values):
        return self.evaluator.Eval(np.array(values))[self.place]


class Adopted(Model):
    """`groups` names variables, or the bindings of a requirement. The other rows are `laws`.

    These names serve only to plant faults: the solver's files never see them.
    """

    def __init__(self, program, owners=(), tolerance=1e-3, **groups):
        super().__init__(tolerance)
        self.owners = owners  # The plants and contexts that the constraints point into.
        self.source = program
        named = [(item, name) for name, items in groups.items() for item in _flat(items)]
        self._take_columns({v.get_id(): name for v, name in named if isinstance(v, Variable)})
        requirements = {item: name for item, name in named if not isinstance(item, Variable)}
        self.blocks = []
        for kind in KINDS:
            for binding in getattr(program, f"{kind}_constraints")():
                name = next((n for b, n in requirements.items() if _same(b, binding)), None)
                rows = self._take_rows(binding, name or "laws", linear=kind.startswith("linear"))
                self.blocks.append((kind, binding, rows))
                self.rows += rows
        self.terms = program.GetAllCosts()
        self.costs = [Row("cost", Output(b.evaluator(), 0), self._inputs(b)) for b in self.terms]

    def _take_columns(self, names):
        counts = Counter()
        for variable in self.source.decision_variables():
            group = names.get(variable.get_id(), variable.get_name().split("(")[0])
            key = f"{group}({counts[group]})"
            counts[group] += 1
            guess = np.nan_to_num(self.source.GetInitialGuess(variable))
            self.columns[key] = Column(Variable(key), group, -INF, INF, guess)
        for box in self.source.bounding_box_constraints():
            limits = box.evaluator().lower_bound(), box.evaluator().upper_bound()
            for variable, low, high in zip(self._inputs(box), *limits, strict=True):
                column = self.columns[variable.get_name()]
                if low == high:
                    column.fixed = low
                else:
                    column.low, column.high = max(column.low, low), min(column.high, high)

    def _take_rows(self, binding, name, linear):
        evaluator, inputs = binding.evaluator(), [] if linear else self._inputs(binding)
        limits = zip(evaluator.lower_bound(), evaluator.upper_bound(), strict=True)
        return [
            Row(name, Output(evaluator, place), inputs, low, high, law=name == "laws")
            for place, (low, high) in enumerate(limits)
        ]

    def _inputs(self, binding):
        columns = list(self.columns.values())
        places = self.source.FindDecisionVariableIndices(binding.variables())
        return [columns[place].variable for place in places]

    def point(self, values):
        return dict(zip(self.columns, values, strict=True))

    def program(self):
        program = MathematicalProgram()
        variables = self.source.decision_variables()
        program.AddDecisionVariables(variables)
        for variable, c in zip(variables, self.columns.values(), strict=True):
            program.AddBoundingBoxConstraint(c.low, c.high, variable)
            if c.fixed is not None:
                program.AddBoundingBoxConstraint(c.fixed, c.fixed, variable)
            program.SetInitialGuess(variable, c.guess)
            if c.unit != 1:
                program.SetVariableScaling(variable, 1 / c.unit)
        kept = {id(row) for row in self.rows}
        for kind, blocks in groupby(self.blocks, key=lambda block: block[0]):
            parts = [(binding, rows, *_limits(rows, kept)) for _, binding, rows in blocks]
            # A quadratic that is wrapped becomes generic, so all must be to keep their order.
            wrap_all = kind == "quadratic" and any(_is_edited(*part) for part in parts)
            for binding, rows, low, high in parts:
                if not (wrap_all or _is_edited(binding, rows, low, high)):
                    program.AddConstraint(binding.evaluator(), binding.variables())
                elif kind.startswith("linear"):
                    _add_linear(program, kind, binding, low, high)
                else:
                    function = _vector_function(binding, rows)
                    name = binding.evaluator().get_description()
                    program.AddConstraint(function, low, high, binding.variables(), name)
        for binding, term in zip(self.terms, self.costs, strict=False):
            if isinstance(term.body, Output):
                program.AddCost(binding.evaluator(), binding.variables())
            else:
                program.AddCost(lambda values, term=term: term.body(*values), binding.variables())
        return program


def _flat(items):
    nested = isinstance(items, list | np.ndarray)
    return [item for part in items for item in _flat(part)] if nested else [items]


def _same(one, other):
    return one.evaluator() is other.evaluator() and all(
        a.EqualTo(b) for a, b in zip(one.variables(), other.variables(), strict=True)
    )


def _limits(rows, kept):
    """A row that was dropped keeps its place, with no limits."""
    return np.transpose([(r.low, r.high) if id(r) in kept else (-INF, INF) for r in rows])


def _is_edited(binding, rows, low, high):
    evaluator = binding.evaluator()
    same = (low == evaluator.lower_bound()).all() and (high == evaluator.upper_bound()).all()
    return not (same and all(isinstance(row.body, Output) for row in rows))


def _add_linear(program, kind, binding, low, high):
    matrix = binding.evaluator().GetDenseA()
    if kind == "linear_equality" and (low == high).all():
        program.AddLinearEqualityConstraint(matrix, low, binding.variables())
    else:
        program.AddLinearConstraint(matrix, low, high, binding.variables())


def _vector_function(binding, rows):
    def function(values):
        results = binding.evaluator().Eval(values)
        return [
            result if isinstance(row.body, Output) else row.body(*values)
            for row, result in zip(rows, results, strict=True)
        ]

    return function
