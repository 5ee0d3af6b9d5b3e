"""A model as a CasADi Opti, solved by its Ipopt."""

import casadi
import numpy as np

from ..expressions import as_function, variables_of
from . import Outcome


class Native:
    ITERATIONS = "max_iter"

    def __init__(self, model, options):
        self.model, self.opti = model, casadi.Opti()
        self.names, self.symbols = {}, {}
        for name, group in model.columns.items():
            self._add_variables(name, group)
        for name, group in model.rows.items():
            constraint = self._between(name, group, casadi.vertcat(*map(self._symbolic, group)))
            if constraint is not None:
                self.opti.subject_to(constraint)
                self.opti.update_user_dict(constraint, {"name": name})
        objective = sum(map(self._symbolic, model.objective))
        self.opti.minimize(-objective if model.maximising else objective)
        quiet = {"print_time": False, "show_eval_warnings": False}
        options = {name.removeprefix("ipopt."): value for name, value in options.items()}
        self.opti.solver(
            "ipopt", {"expand": True, **quiet}, {"print_level": 0, "sb": "yes"} | options
        )

    def solve(self):
        try:
            result = self.opti.solve()
        except RuntimeError as error:
            if "return_status is" not in str(error):  # It refused the problem.
                return Outcome(False, str(error).splitlines()[-1])
            return Outcome(False, self.opti.return_status())
        point = {name: np.ravel(result.value(self.names[name])) for name in self.model.columns}
        return Outcome(True, self.opti.return_status(), point)

    def hand_to(self, investigate):
        return investigate(self.opti, names=self.names)

    def _add_variables(self, name, group):
        x = self.names[name] = self.opti.variable(len(group))
        self.opti.set_initial(x, [v.guess for v in group])
        bounds = self._between(name, group, x)
        if bounds is not None:
            self.opti.subject_to(bounds)
        for k, v in enumerate(group):
            self.symbols[v] = x[k]
            if v.fixed is not None:
                self.opti.subject_to(x[k] == v.fixed)

    def _between(self, name, group, body):
        """The constraint that keeps `body` within the group's limits. None if it has none."""
        lows, highs = [entry.low for entry in group], [entry.high for entry in group]
        if lows == highs:
            return body == self._side(name, "target", lows)
        low, high = self._side(name, "min", lows), self._side(name, "max", highs)
        if low is None:
            return None if high is None else body <= high
        return body >= low if high is None else self.opti.bounded(low, body, high)

    def _side(self, name, suffix, values):
        if np.isinf(values).all():
            return None
        value = casadi.DM(values[:1] if len(set(values)) == 1 else values)
        if name not in self.model.parameters:
            return value
        parameter = self.names[f"{name}_{suffix}"] = self.opti.parameter(value.numel())
        self.opti.set_value(parameter, value)
        return parameter

    def _symbolic(self, row):
        if row.is_hand_written:
            inputs = [self.symbols[v] for v in variables_of(row.body)]
            return _hand_written(row)(casadi.vcat(inputs))
        return as_function(row.body, casadi, casadi.fabs)(self.symbols)


def _hand_written(row):
    """A Function whose Jacobian is given, and so can be wrong or leave out the noise."""
    variables = variables_of(row.body)
    x = casadi.SX.sym("x", len(variables))
    values = dict(zip(variables, casadi.vertsplit(x), strict=True))
    value = as_function(row.body, casadi, casadi.fabs)(values)
    factors = casadi.DM([row.wrong_slopes.get(v, 1.0) for v in variables]).T
    slopes = casadi.jacobian(value, x) * factors
    inputs = [x, casadi.SX.sym("out_y")]
    jacobian = casadi.Function("jac_own", inputs, [slopes], ["x", "out_y"], ["jac_y_x"])
    value += row.noise * casadi.sin(1e9 * casadi.sum1(x))
    options = {"custom_jacobian": jacobian, "jac_penalty": 0, "never_inline": True}
    options |= {"enable_forward": False, "enable_reverse": False}
    return casadi.Function("own", [x], [value], ["x"], ["y"], options)
