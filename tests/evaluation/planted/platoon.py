"""Four lorries leave roadworks and close up. DirectTranscription on a LinearSystem, in m and s."""

import numpy as np
from pydrake.planning import DirectTranscription
from pydrake.systems.primitives import LinearSystem

from .adopted import Adopted
from .faults import Case, bound, conflict, cost_times, few_superbasics, healthy, slip

STEPS, PERIOD, TONNES = 22, 1.5, np.array([28.0, 36, 24, 40])
FIRST = np.array([30.0, 42, 26, 14, 14, 13, 14])


def build(cruise=22.0, kinked=False):
    closing = np.eye(3, 4) - np.eye(3, 4, 1)
    a = np.block([[np.eye(3), PERIOD * closing], [np.zeros((4, 3)), 0.99 * np.eye(4)]])
    b = np.vstack([PERIOD**2 / 2 * closing, PERIOD * np.eye(4)])
    convoy = LinearSystem(a, b, np.eye(7), np.zeros((7, 4)), PERIOD)
    context = convoy.CreateDefaultContext()
    plan = DirectTranscription(convoy, context, STEPS)
    program = plan.prog()
    x = np.array([plan.state(k) for k in range(STEPS)])
    u = np.array([plan.input(k) for k in range(STEPS)])
    gaps, speeds = x[:, :3], x[:, 3:]
    program.AddBoundingBoxConstraint(10, 60, gaps)
    program.AddBoundingBoxConstraint(5, 25, speeds)
    program.AddBoundingBoxConstraint(-2, 0.9, u)
    program.AddBoundingBoxConstraint(FIRST, FIRST, x[0])
    groups = {
        "cruise": [program.AddLinearEqualityConstraint(np.eye(4), np.full(4, cruise), speeds[-1])],
        "headway": [program.AddLinearConstraint(d >= 0) for d in (gaps - 0.7 * speeds[:, 1:]).flat],
        "formed": [program.AddLinearConstraint(gaps[-1].sum() <= 54)],
        "power": [program.AddConstraint(p, -np.inf, 420) for p in (TONNES * u * speeds)[:-1].flat],
    }
    pedals, slack = plan.input(), plan.state()[:3] - 16
    effort = sum(abs(pedal) for pedal in pedals) if kinked else pedals @ pedals
    plan.AddRunningCost(effort + 1e-3 * slack @ slack)
    program.SetInitialGuess(x, np.tile(FIRST, (STEPS, 1)))
    return Adopted(program, (convoy, context, plan), gap=gaps, speed=speeds, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("power", "engines of 240 kW", bound("power", high=240)),
    conflict("formed", "42 m of gaps in all", bound("formed", high=42)),
    slip("cruise", "cruising speed in km/h", cruise=79.2),
    Case("crossed", "u", "braking limit with no minus sign", bound("u", low=2)),
    cost_times(1e-7, "cost times 1e-7"),
    few_superbasics(0.5),
]
