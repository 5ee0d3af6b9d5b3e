"""A model that belongs to no package, and that can still be edited."""

from dataclasses import dataclass, field

import numpy as np

from .expressions import Expression, Variable, as_function, constant_of, is_linear, variables_of

INF = np.inf
GRAVITY = 9.81


@dataclass(eq=False)
class Row:
    """A constraint, `low <= body <= high`, or a term of the objective."""

    body: Expression
    low: float = -INF
    high: float = INF
    wrong_slopes: dict = field(default_factory=dict)  # The factor, for each variable that has one.
    noise: float = 0.0  # In the value alone, as from a loosely converged inner solver.

    @property
    def is_hand_written(self):
        """Whether it needs a function that gives its own derivatives."""
        return bool(self.wrong_slopes or self.noise)


class Model:
    """Groups of variables and of constraints, under the user's names.

    The limits of the groups in `parameters` are Pyomo's mutable Params and CasADi's parameters.
    With `callbacks`, Drake gets Python functions in place of symbolic expressions.
    """

    def __init__(self, parameters=(), callbacks=False):
        self.parameters, self.callbacks = parameters, callbacks
        self.columns, self.rows = {}, {}
        self.objective, self.maximising = [], False

    def vector(self, name, size, low, high, guess):
        numbers = np.broadcast_arrays(low, high, guess, np.empty(size))[:3]
        self.columns[name] = [Variable(name, *map(float, n)) for n in zip(*numbers, strict=True)]
        return np.array(self.columns[name])

    def scalar(self, name, low, high, guess):
        return self.vector(name, 1, low, high, guess)[0]

    def fix(self, variable, value):
        variable.fixed = float(value)

    def limit(self, name, low, high, bodies):
        """One constraint, or an array of them."""
        entries = zip(*np.broadcast_arrays(np.ravel(bodies), low, high), strict=True)
        self.rows[name] = [Row(body, float(lower), float(upper)) for body, lower, upper in entries]
        for row in self.rows[name]:
            if is_linear(row.body):
                assert len(variables_of(row.body)) > 1, f"{name} is a bound"
                # Drake would move the constant, and the limit would not be the user's number.
                assert abs(constant_of(row.body)) < 1e-9, f"{name} has a constant in its body"

    def equal(self, name, value, bodies):
        self.limit(name, value, value, bodies)

    def law(self, name, residuals):
        """Physics or bookkeeping: each residual is 0. A linear one's constant goes to the right."""
        residuals = np.ravel(residuals)
        constants = np.array([constant_of(r) if is_linear(r) else 0.0 for r in residuals])
        bodies = [r - c if c else r for r, c in zip(residuals, constants, strict=True)]
        self.equal(name, 0 - constants, bodies)

    def integrate(self, name, path, rates, step):
        """The trapezoid rule's defects for one state."""
        self.law(name, path[1:] - path[:-1] - (rates[1:] + rates[:-1]) * (step / 2))

    def minimise(self, *terms):
        self.objective += map(Row, terms)

    def maximise(self, *terms):
        self.maximising = True
        self.minimise(*terms)

    def group(self, name):
        return self.objective if name == "objective" else (self.columns | self.rows)[name]

    def entries(self, name):
        """A whole group, or one entry such as `thrust[3]`."""
        group, _, index = name.rstrip("]").partition("[")
        return [self.group(group)[int(index)]] if index else self.group(group)

    def start_from(self, point):
        for name, values in point.items():
            for variable, value in zip(self.columns[name], values, strict=True):
                variable.guess = float(value)

    def objective_at(self, point):
        values = {}
        for name, group in self.columns.items():
            values.update(zip(group, point[name], strict=True))
        return sum(as_function(term.body)(values) for term in self.objective)


def limits_of(entry):
    """A variable's or a row's limits as the solver has them: a fixed variable's are its value."""
    fixed = getattr(entry, "fixed", None)
    return (entry.low, entry.high) if fixed is None else (fixed, fixed)


def set_limit(entry, side, value):
    if side == "lower":
        entry.low = value
    elif side == "upper":
        entry.high = value
    elif getattr(entry, "fixed", None) is not None:
        entry.fixed = value
    else:
        entry.low = entry.high = value
