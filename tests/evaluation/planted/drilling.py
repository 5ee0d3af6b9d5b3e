"""An oil well curves past an old one to its target. DirectCollocation along the hole, in km."""

import numpy as np
from pydrake.planning import DirectCollocation
from pydrake.symbolic import Variable, cos, sin
from pydrake.systems.primitives import SymbolicVectorSystem

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, few_superbasics, guess, healthy, slip, start

KNOTS, OLD_WELL = 15, np.array([0.45, 0.22])


def build(target=(1.3, 0.8, 2.1), landing=(1.5, 0.9), kinked=False):
    state = [Variable(name) for name in ("north", "east", "depth", "tilt", "heading")]
    lift, turn = Variable("lift"), Variable("turn")
    tilt, heading = state[3:]
    rates = [sin(tilt) * cos(heading), sin(tilt) * sin(heading), cos(tilt), lift, turn]
    bit = SymbolicVectorSystem(state=state, input=[lift, turn], dynamics=rates)
    context = bit.CreateDefaultContext()
    plan = DirectCollocation(bit, context, KNOTS, 0.05, 0.25)
    program = plan.prog()
    plan.AddEqualTimeIntervalsConstraints()
    x = np.array([plan.state(k) for k in range(KNOTS)])
    u = np.array([plan.input(k) for k in range(KNOTS)])
    program.AddBoundingBoxConstraint(0, 1.6, x[:, 3])
    program.AddBoundingBoxConstraint(-3, 3, u)
    program.AddBoundingBoxConstraint([0, 0, 0.5, 0], [0, 0, 0.5, 0], x[0, :4])
    doglegs = [b**2 + (t * sin(i)) ** 2 for (b, t), i in zip(u, x[:, 3], strict=True)]
    low, high = np.subtract(target, 0.01), np.add(target, 0.01)
    groups = {
        "target": [program.AddLinearConstraint(np.eye(3), low, high, x[-1, :3])],
        "landing": [program.AddLinearEqualityConstraint(np.eye(2), landing, x[-1, 3:])],
        "dogleg": [program.AddConstraint(d, -np.inf, 1.2**2) for d in doglegs],
        "clear": [program.AddConstraint(d @ d, 0.15**2, np.inf) for d in x[1:, :2] - OLD_WELL],
    }
    steer = plan.input()
    plan.AddRunningCost(1 + (abs(steer[0]) + abs(steer[1]) if kinked else steer @ steer))
    program.SetInitialGuess(x, np.linspace([0, 0, 0.5, 0, 0.2], [1.3, 0.8, 2.1, 1.5, 0.9], KNOTS))
    program.SetInitialGuess(u, np.tile([0.6, 0.3], (KNOTS, 1)))
    for k in range(KNOTS - 1):
        program.SetInitialGuess(plan.time_step(k), [0.17])
    groups |= dict(zip(("north", "east", "depth", "tilt", "heading"), x.T, strict=True))
    return Adopted(program, (bit, context, plan), 1e-4, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("dogleg", "casing that bends 1 degree in 30 m", bound("dogleg", high=0.58**2)),
    conflict("target[0]", "a target 3.4 km to the north", target=(3.4, 0.8, 2.1)),
    slip("landing", "landing angles in degrees", landing=(86, 52)),
    start("angles guessed in degrees", guess(heading=45, tilt=45)),
    Case("stalled", "-", "steering cost in absolute values", given={"kinked": True}),
    few_superbasics(0.6),
    converging(0.7),
]
