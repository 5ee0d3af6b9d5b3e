"""Two pumps bring four linked tanks to new levels. DirectTranscription, in m and l/s."""

import numpy as np
from pydrake.planning import DirectTranscription
from pydrake.symbolic import Variable
from pydrake.systems.primitives import SymbolicVectorSystem

from .adopted import Adopted
from .faults import (
    bound,
    conflict,
    converging,
    cost_times,
    healthy,
    tolerance,
    wrong_unit,
)

STEPS, PERIOD, FIRST = 24, 10.0, np.array([0.3, 0.35, 0.1, 0.12])


def build(targets=(0.7, 0.55)):
    levels = np.array([Variable(f"level{k}") for k in range(4)])
    pumps = np.array([Variable("left"), Variable("right")])
    out = 0.9 * np.array([np.sqrt(level) for level in levels])
    fed = [0.6 * pumps[0] + out[2], 0.55 * pumps[1] + out[3], 0.45 * pumps[1], 0.4 * pumps[0]]
    after = levels + PERIOD * (fed - out) / 70
    rig = SymbolicVectorSystem(state=levels, input=pumps, dynamics=after, time_period=PERIOD)
    context = rig.CreateDefaultContext()
    plan = DirectTranscription(rig, context, STEPS)
    program = plan.prog()
    x = np.array([plan.state(k) for k in range(STEPS)])
    u = np.array([plan.input(k) for k in range(STEPS)])
    program.AddBoundingBoxConstraint(0.01, 1.0, x[:, :2])
    program.AddBoundingBoxConstraint(0.01, 0.4, x[:, 2:])
    program.AddBoundingBoxConstraint(0, 1.6, u)
    program.AddBoundingBoxConstraint(FIRST, FIRST, x[0])
    groups = {
        "target": [program.AddLinearEqualityConstraint(np.eye(2), targets, x[-1, :2])],
        "ramp": [program.AddLinearConstraint(d, -0.2, 0.2) for d in np.diff(u[:-1], axis=0).flat],
        "water": [program.AddLinearConstraint(PERIOD * u.sum() <= 420)],
    }
    error = plan.state()[:2] - [0.7, 0.55]
    plan.AddRunningCost(error @ error + 0.02 * plan.input() @ plan.input())
    program.SetInitialGuess(x, np.tile(FIRST, (STEPS, 1)))
    program.SetInitialGuess(u, np.full(u.shape, 0.7))
    return Adopted(program, (rig, context, plan), lower=x[:, :2], upper=x[:, 2:], **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("u", "pumps of 0.6 l/s", bound("u", high=0.6)),
    conflict("water", "250 litres of water", bound("water", high=250)),
    conflict("target lower(46)", "target above the brim", bound("lower", high=0.65)),
    wrong_unit("u", 1e-6, "flows in thousands of m3 a second"),
    cost_times(1e-7, "cost times 1e-7"),
    tolerance(optimality=0.1, feasibility=0.1),
    converging(0.7, "Iterations limit"),
]
