"""A magnet lifts a steel ball to a new gap. DirectTranscription, in cm, A, V and s."""

import numpy as np
from pydrake.planning import DirectTranscription
from pydrake.symbolic import Variable
from pydrake.systems.primitives import SymbolicVectorSystem

from .adopted import Adopted
from .faults import (
    Case,
    bound,
    conflict,
    converging,
    cost_times,
    healthy,
    slip,
)

STEPS, PERIOD, PULL = 40, 0.005, 3900.0


def holding(gap):
    return gap * np.sqrt(981 / PULL)


def build(final_gap=1.0, hover_too=False):
    gap, fall, current, volts = (Variable(name) for name in ("gap", "fall", "current", "volts"))
    rates = [fall, 981 - PULL * (current / gap) ** 2, (volts - 10 * current) / 0.4]
    rig = SymbolicVectorSystem(state=[gap, fall, current], input=[volts], dynamics=rates)
    context = rig.CreateDefaultContext()
    plan = DirectTranscription(
        rig, context, STEPS, fixed_time_step=DirectTranscription.TimeStep(PERIOD)
    )
    program = plan.prog()
    x = np.array([plan.state(k) for k in range(STEPS)])
    u = np.array([plan.input(k) for k in range(STEPS)])
    program.AddBoundingBoxConstraint(0.3, 2.5, x[:, 0])
    program.AddBoundingBoxConstraint(0, 1.5, x[:, 2])
    program.AddBoundingBoxConstraint(-24, 24, u)
    first, last = ([g, 0, holding(g)] for g in (2.0, final_gap))
    program.AddBoundingBoxConstraint(first, first, x[0])
    groups = {"settled": [program.AddLinearEqualityConstraint(np.eye(3), last, x[-1])]}
    if hover_too:
        groups["hover"] = [program.AddConstraint(PULL * (x[-1, 2] / x[-1, 0]) ** 2, 981.01, 981.01)]
    groups["heating"] = [program.AddConstraint(10 * PERIOD * x[:, 2] @ x[:, 2], 0, 2)]
    plan.AddRunningCost(plan.input()[0] ** 2)
    program.SetInitialGuess(x, np.linspace(first, [1, 0, holding(1)], STEPS))
    program.SetInitialGuess(u, np.full(u.shape, 7.0))
    return Adopted(
        program, (rig, context, plan), gap=x[:, 0], fall=x[:, 1], current=x[:, 2], **groups
    )


OPTIONS = {}
CASES = [
    healthy(),
    conflict("u", "a supply of 10.05 V", bound("u", low=-10.05, high=10.05)),
    conflict("heating", "coil heat at most 0.7 J", bound("heating", high=0.7)),
    slip("settled[0] settled[2]", "final gap in mm", final_gap=10.0),
    Case("redundant", "hover settled", "hovering asked twice, rounded", given={"hover_too": True}),
    cost_times(1e-8, "cost times 1e-8"),
    converging(0.6),
]
