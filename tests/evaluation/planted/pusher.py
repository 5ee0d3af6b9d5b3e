"""A finger shoves a block along a table. A plain program with complementarity, in m, s and N."""

import numpy as np
from pydrake.solvers import MathematicalProgram

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, healthy, wrong_derivative

STEPS, PERIOD, MASS, DRAG = 20, 0.1, 2.0, 5.0


def build(goal=0.6, rewarded=False):
    program = MathematicalProgram()
    finger, block, speed = (program.NewContinuousVariables(STEPS + 1) for _ in range(3))
    force = program.NewContinuousVariables(STEPS)
    program.AddBoundingBoxConstraint(-0.1, 0.5, finger)
    program.AddBoundingBoxConstraint(0, 15, force)
    program.AddBoundingBoxConstraint([0, 0.15, 0], [0, 0.15, 0], [finger[0], block[0], speed[0]])
    groups = {"apart": [], "touch": [], "quick": []}
    for k in range(STEPS):
        friction = DRAG * speed[k + 1] / (speed[k + 1] ** 2 + 0.01) ** 0.5
        gap, stroke = block[k + 1] - finger[k + 1], finger[k + 1] - finger[k]
        program.AddLinearConstraint(block[k + 1] == block[k] + PERIOD * speed[k + 1])
        program.AddConstraint(MASS * (speed[k + 1] - speed[k]) == PERIOD * (force[k] - friction))
        groups["apart"].append(program.AddLinearConstraint(gap >= 0))
        groups["touch"].append(program.AddConstraint(gap * force[k] <= 0.02))
        groups["quick"].append(program.AddLinearConstraint(stroke, -0.1, 0.1))
        program.AddQuadraticCost(100 * stroke**2 + 0.001 * force[k] ** 2)
    ends = [block[-1], speed[-1]]
    low, high = [goal - 0.005, -0.02], [goal + 0.005, 0.02]
    groups["placed"] = [program.AddLinearConstraint(np.eye(2), low, high, ends)]
    if rewarded:
        margin = program.NewContinuousVariables(1)
        groups["edge"] = [program.AddLinearConstraint(margin[0] >= 0.8 - block[-1])]
        groups["margin"] = margin
        program.AddLinearCost(-margin[0])
    program.SetInitialGuess(block, np.linspace(0.15, 0.6, STEPS + 1))
    program.SetInitialGuess(finger, np.linspace(0, 0.5, STEPS + 1))
    program.SetInitialGuess(force, np.full(STEPS, 3.0))
    groups |= {"finger": finger, "block": block, "speed": speed, "force": force}
    return Adopted(program, (), 1e-5, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("placed[0]", "a goal 1.2 m away", goal=1.2),
    conflict("force", "a finger that pushes with 4 N", bound("force", high=4)),
    Case("unbounded", "margin edge", "margin to the edge has >= for <=", given={"rewarded": True}),
    Case("crossed", "quick", "stroke limits swapped", bound("quick", low=0.1, high=-0.1)),
    wrong_derivative("touch", "finger", -1, verify=3),
    converging(0.6, "Iterations limit"),
]
