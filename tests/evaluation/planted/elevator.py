"""A lift on a stretchy rope rises twelve floors. DirectTranscription on a LinearSystem, in m, s."""

import numpy as np
from pydrake.planning import DirectTranscription
from pydrake.systems.primitives import LinearSystem

from .adopted import Adopted
from .faults import Case, bound, conflict, cost_times, few_superbasics, healthy, slip, wrong_unit

STEPS, PERIOD = 33, 0.5
CAR, DRUM, ROPE, DAMPING, IMBALANCE = 1.6, 2.2, 14.0, 1.5, 3.0  # in t, kN/m, kN s/m and kN


def sampled():
    """Height, speed, the rope's stretch and the drum's speed, a period later."""
    pull = np.array([0, -DAMPING, ROPE, DAMPING, 0])
    rates = np.array(
        [[0, 1, 0, 0, 0], pull / CAR, [0, -1, 0, 1, 0], (np.eye(5)[4] - pull) / DRUM, np.zeros(5)]
    )
    step = np.linalg.matrix_power(np.eye(5) + rates * PERIOD / 4096, 4096)
    return step[:4, :4], step[:4, 4:]


def build(rise=42.0):
    lift = LinearSystem(*sampled(), np.eye(4), np.zeros((4, 1)), PERIOD)
    context = lift.CreateDefaultContext()
    plan = DirectTranscription(lift, context, STEPS)
    program = plan.prog()
    x = np.array([plan.state(k) for k in range(STEPS)])
    force = np.array([plan.input(k)[0] for k in range(STEPS)])
    height, speed, stretch, drum = x.T
    program.AddBoundingBoxConstraint(0, 4, speed)
    program.AddBoundingBoxConstraint(-0.15, 0.15, stretch)
    program.AddBoundingBoxConstraint(-6, 6, force)
    program.AddBoundingBoxConstraint(0, 0, x[0])
    program.AddBoundingBoxConstraint(0, 0, x[-1, 1:])
    jerks = np.diff(speed, 2) / PERIOD**2
    powers = ((force + IMBALANCE) * drum)[1:-1]
    groups = {
        "landing": [program.AddLinearEqualityConstraint([[1.0]], [rise], height[-1:])],
        "jerk": [program.AddLinearConstraint(jerk, -1.2, 1.2) for jerk in jerks],
        "drive": [program.AddConstraint(power, -np.inf, 19) for power in powers],
    }
    plan.AddRunningCost(0.1 * plan.input()[0] ** 2 + 20 * plan.state()[2] ** 2)
    program.SetInitialGuess(height, np.linspace(0, 42, STEPS))
    groups |= {"height": height, "speed": speed, "stretch": stretch, "drum": drum, "force": force}
    return Adopted(program, (lift, context, plan), 1e-4, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("speed", "a rated speed of 2.5 m/s", bound("speed", high=2.5)),
    conflict("drive", "a drive of 11 kW", bound("drive", high=11)),
    conflict("force", "a motor of 2 kN", bound("force", low=-2, high=2)),
    slip("jerk", "jerk in g a second", bound("jerk", low=-0.12, high=0.12)),
    Case("crossed", "stretch", "stretch limits swapped", bound("stretch", low=0.15, high=-0.15)),
    wrong_unit("force", 1e6, "force in mN"),
    cost_times(1e-7, "cost times 1e-7"),
    few_superbasics(0.5),
]
