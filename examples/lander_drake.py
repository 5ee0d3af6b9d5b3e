"""The lander in Drake, with an engine that is too weak. Needs `pip install '.[drake]'`."""

import numpy as np
from pydrake.solvers import MathematicalProgram

import soltui

STEPS = 24
MOON_GRAVITY = np.array([0.0, -1.62])


def landing(max_thrust):
    """A lunar lander brakes, clears a ridge and touches down, on as little effort as it can.

    Lengths are in units of 100 m and times in units of 10 s; thrust is an acceleration in m/s².
    """
    program = MathematicalProgram()
    x, height, vx, vz, thrust, tilt = (
        program.NewContinuousVariables(STEPS + 1, name)
        for name in ("x", "height", "vx", "vz", "thrust", "tilt")
    )
    (duration,) = program.NewContinuousVariables(1, "duration")
    state = np.stack([x, height, vx, vz], axis=1)

    def rates(z):
        return np.array(
            [z[2], z[3], *(z[4] * np.array([np.sin(z[5]), np.cos(z[5])]) + MOON_GRAVITY)]
        )

    for part, name in enumerate(("defect_x", "defect_height", "defect_vx", "defect_vz")):

        def defect(v, part=part):
            now, after, step = v[:6], v[6:12], v[12] / STEPS
            return [after[part] - now[part] - step * (rates(now) + rates(after))[part] / 2]

        for k in range(STEPS):
            knots = [[*state[j], thrust[j], tilt[j]] for j in (k, k + 1)]
            program.AddConstraint(defect, [0], [0], [*knots[0], *knots[1], duration], name)
    for k in range(1, STEPS):
        program.AddConstraint(
            lambda v: [v[1] - 1.5 * np.exp(-((v[0] + 2.5) ** 2))],
            [0],
            [np.inf],
            state[k, :2],
            "ridge",
        )
    for k in range(STEPS):
        rate = program.AddLinearConstraint(tilt[k + 1] - tilt[k], -0.15, 0.15)
        rate.evaluator().set_description("tilt_rate")

    program.AddBoundingBoxConstraint([-8, 6, 3, -2.5], [-8, 6, 3, -2.5], state[0])
    program.AddBoundingBoxConstraint(np.zeros(5), np.zeros(5), [*state[-1], tilt[-1]])
    program.AddBoundingBoxConstraint(0, np.inf, height)
    program.AddBoundingBoxConstraint(0.5, max_thrust, thrust)
    program.AddBoundingBoxConstraint(-1, 1, tilt)
    program.AddBoundingBoxConstraint(3, 7, duration)
    program.AddCost(duration * sum(push * push for push in thrust) / STEPS)
    program.SetInitialGuess(state, np.linspace([-8, 6, 3, -2.5], np.zeros(4), STEPS + 1))
    program.SetInitialGuess(thrust, np.full(STEPS + 1, 2.0))
    program.SetInitialGuess(duration, 5)
    return program


if __name__ == "__main__":
    soltui.view(soltui.investigate(landing(max_thrust=1.7)))
