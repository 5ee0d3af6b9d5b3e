"""Small models, each written once and built in Drake, Pyomo or CasADi with its real solver."""

import importlib.util
import math
import shutil
from contextlib import suppress
from types import SimpleNamespace

import numpy as np
import pytest

import soltui
from tests.support import EXAMPLES

INF = math.inf


def _needs(module, program=None):
    missing = importlib.util.find_spec(module) is None or (program and not shutil.which(program))
    return pytest.mark.skipif(
        missing, reason=f"needs {module}{f' and {program}' if program else ''}"
    )


needs_drake, needs_casadi = _needs("pydrake"), _needs("casadi")
needs_pyomo = _needs("pyomo", "ipopt")


class InDrake:
    """`variables` are (name, lower, upper, start); `rows` are (name, lower, function, upper)."""

    def __init__(self, variables, rows, objective, maximise=False, solver="SnoptSolver"):
        from pydrake import math as functions
        from pydrake import solvers

        self.model = program = solvers.MathematicalProgram()
        self.solver = getattr(solvers, solver)()
        x = [program.NewContinuousVariables(1, name)[0] for name, *_ in variables]
        for variable, (_, lower, upper, start) in zip(x, variables, strict=True):
            program.AddBoundingBoxConstraint(lower, upper, variable)
            program.SetInitialGuess(variable, start)
        for name, lower, body, upper in rows:
            program.AddConstraint(lambda v, f=body: [f(functions, *v)], [lower], [upper], x, name)
        self.sign = -1 if maximise else 1  # Drake only minimises
        program.AddCost(lambda v: self.sign * objective(functions, *v), x)

    def solve(self):
        return soltui.from_drake(self.model, self.solver.Solve(self.model))

    def investigate(self, **limits):
        return soltui.investigate(self.model, self.solver, **limits)

    def limit_iterations(self, count):
        self.model.SetSolverOption(self.solver.id(), "Major iterations limit", count)

    def snapshot(self):
        program = self.model
        limits = [
            (b.evaluator().lower_bound(), b.evaluator().upper_bound())
            for b in program.GetAllConstraints()
        ]
        return repr(
            (len(program.GetAllCosts()), limits, program.initial_guess(), program.solver_options())
        )


class InPyomo:
    sign = 1

    def __init__(self, variables, rows, objective, maximise=False, solver="ipopt"):
        import pyomo.environ as pyo

        self.model = model = pyo.ConcreteModel()
        self.solver = pyo.SolverFactory(solver)
        x = []
        for name, lower, upper, start in variables:
            x.append(variable := pyo.Var(initialize=min(max(start, lower), upper)))
            model.add_component(name, variable)
            if lower == upper:
                variable.fix(lower)
            else:
                variable.bounds = lower, upper
        for name, lower, body, upper in rows:
            expression = body(pyo, *x)
            rule = expression == lower if lower == upper else (lower, expression, upper)
            model.add_component(name, pyo.Constraint(expr=rule))
        sense = pyo.maximize if maximise else pyo.minimize
        model.goal = pyo.Objective(expr=objective(pyo, *x), sense=sense)

    def solve(self, duals=True, **arguments):
        import pyomo.environ as pyo

        if duals and self.model.component("dual") is None:
            self.model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        return soltui.from_pyomo(self.model, self.solver.solve(self.model, **arguments))

    def investigate(self, **limits):
        return soltui.investigate(self.model, self.solver, **limits)

    def limit_iterations(self, count):
        self.solver.options["max_iter"] = count

    def snapshot(self):
        import io

        self.model.pprint(text := io.StringIO())
        # Any solve of any model marks every variable as stale.
        lines = [line.rsplit(":", 2)[0] for line in text.getvalue().splitlines()]
        return lines, dict(self.solver.options)


class InCasadi:
    def __init__(self, variables, rows, objective, maximise=False):
        import casadi

        self.model = opti = casadi.Opti()
        self.names = {name: opti.variable() for name, *_ in variables}
        for name, lower, upper, start in variables:
            variable = self.names[name]
            opti.subject_to(
                variable == lower if lower == upper else opti.bounded(lower, variable, upper)
            )
            opti.set_initial(variable, start)
        for name, lower, body, upper in rows:
            constraint = opti.bounded(lower, body(casadi, *self.names.values()), upper)
            opti.subject_to(constraint)
            opti.update_user_dict(constraint, {"name": name})
        self.sign = -1 if maximise else 1
        opti.minimize(self.sign * objective(casadi, *self.names.values()))
        opti.solver("ipopt")

    def solve(self):
        with suppress(RuntimeError):
            self.model.solve()
        return soltui.from_casadi(self.model, self.names)

    def investigate(self, **limits):
        return soltui.investigate(self.model, names=self.names, **limits)

    def limit_iterations(self, count):
        self.model.solver("ipopt", {}, {"max_iter": count})

    def snapshot(self):
        opti = self.model
        return repr((str(opti), opti.g, opti.lbg, opti.ubg, opti.f, opti.initial()))


PACKAGES = [
    pytest.param(InDrake, id="drake", marks=needs_drake),
    pytest.param(InPyomo, id="pyomo", marks=needs_pyomo),
    pytest.param(InCasadi, id="casadi", marks=needs_casadi),
]
in_every_package = pytest.mark.parametrize("package", PACKAGES)


def box(package, width=3.0, height=2.0, area=5.0, **how):
    """A rectangle of some area within a width and a height. Beyond 3 × 2 these conflict."""
    variables = [("width", 0.1, width, 1.0), ("height", 0.1, height, 1.0)]
    rows = [("area", area, lambda m, w, h: w * h, INF)]
    return package(variables, rows, lambda m, w, h: w + h, **how)


def plain_name(name):
    """Drake calls a single variable `width(0)`."""
    return name.removesuffix("(0)")


def by_name(solution):
    """Each entry by its name, with its fields as attributes."""
    entries = [*solution.rows, *solution.columns]
    return {plain_name(entry["name"]): SimpleNamespace(**entry) for entry in entries}


def example(name):
    spec = importlib.util.spec_from_file_location(name, EXAMPLES / f"{name}.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def same_numbers(one, other, tolerance):
    return np.allclose(one, other, rtol=tolerance, atol=tolerance)
