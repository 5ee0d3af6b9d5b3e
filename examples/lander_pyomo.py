"""The lander of lander_drake.py in Pyomo. Needs `pip install '.[pyomo]'` and the ipopt program."""

import pyomo.environ as pyo

import soltui

STEPS = 24
START = {"x": -8, "height": 6, "vx": 3, "vz": -2.5}


def landing(max_thrust):
    model = pyo.ConcreteModel("lander")
    knots, steps = range(STEPS + 1), range(STEPS)
    for name, value in START.items():
        state = pyo.Var(knots, initialize={k: value * (1 - k / STEPS) for k in knots})
        model.add_component(name, state)
        state[0].fix(value)
        state[STEPS].fix(0)
    model.height.setlb(0)
    model.thrust = pyo.Var(knots, bounds=(0.5, max_thrust), initialize=min(2, max_thrust))
    model.tilt = pyo.Var(knots, bounds=(-1, 1), initialize=0)
    model.tilt[STEPS].fix(0)
    model.duration = pyo.Var(bounds=(3, 7), initialize=5)

    rates = {
        "x": lambda k: model.vx[k],
        "height": lambda k: model.vz[k],
        "vx": lambda k: model.thrust[k] * pyo.sin(model.tilt[k]),
        "vz": lambda k: model.thrust[k] * pyo.cos(model.tilt[k]) - 1.62,
    }
    step = model.duration / STEPS
    for name, rate in rates.items():
        state = model.component(name)
        defects = {k: state[k + 1] - state[k] == step * (rate(k) + rate(k + 1)) / 2 for k in steps}
        model.add_component(f"defect_{name}", pyo.Constraint(steps, rule=defects))
    model.ridge = pyo.Constraint(
        range(1, STEPS), rule=lambda m, k: m.height[k] - 1.5 * pyo.exp(-((m.x[k] + 2.5) ** 2)) >= 0
    )
    model.tilt_rate = pyo.Constraint(
        steps, rule=lambda m, k: (-0.15, m.tilt[k + 1] - m.tilt[k], 0.15)
    )
    model.effort = pyo.Objective(expr=step * sum(model.thrust[k] ** 2 for k in knots))
    return model


if __name__ == "__main__":
    soltui.view(soltui.investigate(landing(max_thrust=1.7), pyo.SolverFactory("ipopt")))
