"""The adapters on 100,000 entries, beside the time that building the model took.

The model is a pendulum over 25,000 steps: two variables and two equations for each, written step
by step. Its solver is stopped at once, since only the result's size matters.
"""

import time
from contextlib import suppress

import soltui
from soltui.support.quiet import quiet_solvers
from tests.benchmarks.measure import row

STEPS, STEP = 25_000, 0.01


def in_drake():
    from pydrake import solvers, symbolic

    program = solvers.MathematicalProgram()
    angle, rate = (program.NewContinuousVariables(STEPS + 1, name) for name in ("angle", "rate"))
    program.AddBoundingBoxConstraint(-2, 2, rate)
    for k in range(STEPS):
        program.AddConstraint(angle[k + 1] == angle[k] + STEP * rate[k])
        program.AddConstraint(rate[k + 1] == rate[k] - STEP * symbolic.sin(angle[k]))
    program.AddQuadraticCost((angle[-1] - 1) ** 2)

    def solve():
        program.SetSolverOption(solvers.IpoptSolver.id(), "max_iter", 0)
        result = solvers.IpoptSolver().Solve(program)
        return lambda: soltui.from_drake(program, result)

    return solve


def in_pyomo():
    import pyomo.environ as pyo

    model = pyo.ConcreteModel()
    model.angle = pyo.Var(range(STEPS + 1), initialize=0)
    model.rate = pyo.Var(range(STEPS + 1), initialize=0, bounds=(-2, 2))
    model.turn = pyo.Constraint(
        range(STEPS), rule=lambda m, k: m.angle[k + 1] == m.angle[k] + STEP * m.rate[k]
    )
    model.swing = pyo.Constraint(
        range(STEPS), rule=lambda m, k: m.rate[k + 1] == m.rate[k] - STEP * pyo.sin(m.angle[k])
    )
    model.miss = pyo.Objective(expr=(model.angle[STEPS] - 1) ** 2)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)

    def solve():
        results = pyo.SolverFactory("ipopt").solve(model, options={"max_iter": 0})
        return lambda: soltui.from_pyomo(model, results)

    return solve


def in_casadi():
    import casadi

    opti = casadi.Opti()
    angle, rate = opti.variable(STEPS + 1), opti.variable(STEPS + 1)
    opti.subject_to(opti.bounded(-2, rate, 2))
    for k in range(STEPS):
        opti.subject_to(angle[k + 1] == angle[k] + STEP * rate[k])
        opti.subject_to(rate[k + 1] == rate[k] - STEP * casadi.sin(angle[k]))
    opti.minimize((angle[-1] - 1) ** 2)

    def solve():
        opti.solver("ipopt", {}, {"max_iter": 0, "hessian_approximation": "limited-memory"})
        with suppress(RuntimeError):
            opti.solve()
        return lambda: soltui.from_casadi(opti, {"angle": angle, "rate": rate})

    return solve


def _timed(work):
    began = time.process_time()
    return work(), time.process_time() - began


def adapters(bench):
    for name, build in (("drake", in_drake), ("pyomo", in_pyomo), ("casadi", in_casadi)):
        with quiet_solvers():
            build()  # so that the imports are not counted
            solve, building = _timed(build)
            convert = solve()
        assert convert().entry_count >= 4 * STEPS
        (converting,) = bench.medians(lambda convert=convert: _timed(convert)[1])
        row(f"`from_{name}`, 100,000", converting, building, "s", "building the model")
