"""The lander of lander_drake.py in CasADi. Needs `pip install '.[casadi]'`."""

import casadi
import numpy as np

import soltui

STEPS = 24


def landing(max_thrust):
    """The Opti, and a dictionary from which soltui takes the variables' names."""
    opti = casadi.Opti()
    state = opti.variable(4, STEPS + 1)
    x, height, vx, vz = (state[row, :] for row in range(4))
    thrust, tilt = opti.variable(1, STEPS + 1), opti.variable(1, STEPS + 1)
    duration = opti.variable()

    def require(name, constraint):
        opti.subject_to(constraint)
        opti.update_user_dict(constraint, {"name": name})

    rates = casadi.vertcat(vx, vz, thrust * casadi.sin(tilt), thrust * casadi.cos(tilt) - 1.62)
    step = duration / STEPS
    defects = state[:, 1:] - state[:, :-1] - step * (rates[:, 1:] + rates[:, :-1]) / 2
    for row, name in enumerate(("x", "height", "vx", "vz")):
        require(f"defect_{name}", defects[row, :] == 0)
    require("ridge", (height - 1.5 * casadi.exp(-((x + 2.5) ** 2)))[1:-1] >= 0)
    require("tilt_rate", opti.bounded(-0.15, casadi.diff(tilt), 0.15))

    start = np.array([-8, 6, 3, -2.5])
    opti.subject_to([state[:, 0] == start, state[:, -1] == 0, tilt[-1] == 0, height >= 0])
    opti.subject_to(opti.bounded(0.5, thrust, max_thrust))
    opti.subject_to([opti.bounded(-1, tilt, 1), opti.bounded(3, duration, 7)])
    opti.minimize(step * casadi.sumsqr(thrust))
    opti.set_initial(state, np.linspace(start, 0, STEPS + 1).T)
    opti.set_initial(thrust, 2)
    opti.set_initial(duration, 5)
    opti.solver("ipopt")
    return opti, locals()


if __name__ == "__main__":
    opti, names = landing(max_thrust=1.7)
    soltui.view(soltui.investigate(opti, names=names))
