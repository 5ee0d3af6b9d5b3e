"""A small submarine dives under an ice keel to its dock. DirectCollocation, in m, rad, s and N."""

import numpy as np
from pydrake.planning import DirectCollocation
from pydrake.symbolic import Variable, cos, exp, sin
from pydrake.systems.primitives import SymbolicVectorSystem

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, healthy, slip, wrong_derivative

KNOTS, MASS = 15, 90.0


def build(dock=(120.0, 9.0), kinked=False):
    state = [Variable(name) for name in ("ahead", "depth", "pitch", "speed")]
    thrust, plane = Variable("thrust"), Variable("plane")
    pitch, speed = state[2:]
    drag = (7 + 20 * plane**2) * speed**2
    turning = 0.12 * speed * plane - 0.02 * sin(pitch)
    rates = [speed * cos(pitch), speed * sin(pitch), turning, (thrust - drag) / MASS]
    boat = SymbolicVectorSystem(state=state, input=[thrust, plane], dynamics=rates)
    context = boat.CreateDefaultContext()
    plan = DirectCollocation(boat, context, KNOTS, 1, 12)
    program = plan.prog()
    plan.AddEqualTimeIntervalsConstraints()
    x = np.array([plan.state(k) for k in range(KNOTS)])
    u = np.array([plan.input(k) for k in range(KNOTS)])
    steps = np.array([plan.time_step(k)[0] for k in range(KNOTS - 1)])
    for path, low, high in zip(x.T[1:], (1, -0.6, 0.3), (30, 0.6, 2.5), strict=True):
        program.AddBoundingBoxConstraint(low, high, path)
    program.AddBoundingBoxConstraint(0, 35, u[:, 0])
    program.AddBoundingBoxConstraint(-0.4, 0.4, u[:, 1])
    program.AddBoundingBoxConstraint([0, 3, 0, 1], [0, 3, 0, 1], x[0])
    program.AddBoundingBoxConstraint(0, 0, x[-1, 2])
    ice = [depth - 15 * exp(-(((ahead - 65) / 25) ** 2)) for ahead, depth in x[1:, :2]]
    groups = {
        "dock": [program.AddLinearEqualityConstraint(np.eye(2), dock, x[-1, :2])],
        "under_ice": [program.AddConstraint(gap, 2, np.inf) for gap in ice],
        "slack_water": [program.AddLinearConstraint(steps.sum() <= 85)],
    }
    push, fin = plan.input()
    steering = 20 * abs(fin) if kinked else 50 * fin**2
    plan.AddRunningCost((push * plan.state()[3] + 0.02 * push**2 + steering + 10) / 1000)
    program.SetInitialGuess(x, np.linspace([0, 12, 0, 1.5], [120, 12, 0, 1.5], KNOTS))
    program.SetInitialGuess(u, np.tile([15, 0.02], (KNOTS, 1)))
    program.SetInitialGuess(steps, np.full(KNOTS - 1, 5.5))
    groups |= dict(zip(("ahead", "depth", "pitch", "speed"), x.T, strict=True))
    return Adopted(program, (boat, context, plan), 1e-4, thrust=u[:, 0], plane=u[:, 1], **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("thrust", "a thruster of 13 N", bound("thrust", high=13)),
    conflict("slack_water", "slack water for 50 s", bound("slack_water", high=50)),
    conflict("plane", "planes that turn 0.05 rad", bound("plane", low=-0.05, high=0.05)),
    slip("dock[0]", "the range to the dock in feet", dock=(394.0, 9.0)),
    Case("stalled", "-", "steering cost in absolute values", given={"kinked": True}),
    converging(0.6),
    wrong_derivative("under_ice", "ahead", -1, verify=0),
]
