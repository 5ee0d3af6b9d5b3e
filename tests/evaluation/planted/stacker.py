"""A stacker lifts a swinging crate along an aisle. DirectCollocation on a MultibodyPlant."""

import numpy as np
from pydrake.planning import DirectCollocation
from pydrake.trajectories import PiecewisePolynomial

from .adopted import Adopted
from .faults import (
    bound,
    conflict,
    converging,
    healthy,
    slip,
    tolerance,
    wrong_unit,
)
from .robots import Link, robot

KNOTS = 11


def build(shelf=(6.0, 2.0), sway=0.15):
    plant = robot(
        Link("mast", "0 0 0", "1 0 0", mass=120, motor=True, joint="prismatic"),
        Link("fork", "0 0 1.5", "0 0 1", mass=20, motor=True, joint="prismatic"),
        Link("crate", "0 0 0", "0 1 0", mass=40, centre="0 0 -1.2"),
    )
    context = plant.CreateDefaultContext()
    port = plant.get_actuation_input_port().get_index()
    plan = DirectCollocation(plant, context, KNOTS, 0.1, 0.7, input_port_index=port)
    program = plan.prog()
    plan.AddEqualTimeIntervalsConstraints()
    x = np.array([plan.state(k) for k in range(KNOTS)])
    u = np.array([plan.input(k) for k in range(KNOTS)])
    program.AddBoundingBoxConstraint(-300, 300, u[:, 0])
    program.AddBoundingBoxConstraint(0, 800, u[:, 1])
    program.AddBoundingBoxConstraint(-sway, sway, x[:, 2])
    program.AddBoundingBoxConstraint(-2, 2, x[:, 3])
    goal = [*shelf, 0, 0, 0, 0]
    ends = {
        "floor": [program.AddLinearEqualityConstraint(np.eye(6), np.zeros(6), x[0])],
        "shelf": [program.AddLinearEqualityConstraint(np.eye(6), goal, x[-1])],
    }
    drive, hoist = plan.input()
    plan.AddRunningCost(1e-4 * (drive**2 + (hoist - 589) ** 2))
    plan.AddFinalCost(plan.time()[0])
    hold = PiecewisePolynomial.FirstOrderHold
    plan.SetInitialTrajectory(
        hold([0, 5], [[20, -20], [600, 580]]), hold([0, 5], np.column_stack([np.zeros(6), goal]))
    )
    names = ("travel", "lift", "sway", "speed", "lift_rate", "sway_rate", "drive", "hoist")
    groups = dict(zip(names, [*x.T, *u.T], strict=True))
    return Adopted(program, (plant, context, plan), **groups, **ends)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("hoist", "hoist of 580 N, less than the weight", bound("hoist", high=580)),
    conflict("sway", "sway at most 0.02 rad", sway=0.02),
    slip("shelf[0] shelf[1]", "shelf in cm", shelf=(600, 200)),
    wrong_unit("drive", 1e5, "drive force in dynes"),
    converging(0.4),
    tolerance(optimality=0.05),
]
