"""A four-joint arm welds a seam. KinematicTrajectoryOptimization, jerk limited."""

import numpy as np
from pydrake.multibody.inverse_kinematics import PositionConstraint
from pydrake.planning import KinematicTrajectoryOptimization

from .adopted import Adopted
from .faults import (
    bound,
    conflict,
    converging,
    few_superbasics,
    guess,
    healthy,
    slip,
    start,
)
from .robots import Link, robot

POINTS, REST = 12, np.array([-0.6, 1.2, 0.5, -0.1])
SEAM = np.array([[0.65, y, 0.3] for y in np.linspace(-0.2, 0.25, 4)])


def build(seam=SEAM, jerk=40.0, longest=4.0):
    plant = robot(
        Link("inner", "0 0 0.5", "0 0 1"),
        Link("outer", "0.4 0 0", "0 0 1"),
        Link("wrist", "0.3 0 0", "0 0 1"),
        Link("torch", "0.15 0 0", "0 0 1", joint="prismatic"),
    )
    context, world = plant.CreateDefaultContext(), plant.world_frame()
    torch = plant.GetFrameByName("torch")
    plan = KinematicTrajectoryOptimization(4, POINTS, spline_order=5)
    program, points = plan.get_mutable_prog(), plan.control_points()
    plan.AddDurationCost(2.0)
    plan.AddPathEnergyCost(0.5)
    plan.AddDurationConstraint(0.5, longest)
    plan.AddPositionBounds([-2, 0.1, -2, -0.3], [2, 2.4, 2, 0])
    zero, one = np.zeros((4, 1)), np.ones(4)
    spots = [
        PositionConstraint(plant, world, p - 0.002, p + 0.002, torch, [0, 0, 0], context)
        for p in seam
    ]
    groups = {
        "parked": [plan.AddPathPositionConstraint(REST, REST, s) for s in (0, 1)],
        "still": [plan.AddPathVelocityConstraint(zero, zero, s) for s in (0, 1)],
        "seam": [
            plan.AddPathPositionConstraint(*pair)
            for pair in zip(spots, np.linspace(0.25, 0.7, 4), strict=True)
        ],
        "speed": plan.AddVelocityBounds(-1.5 * one, 1.5 * one),
        "jerk": plan.AddJerkBounds(-jerk * one, jerk * one),
    }
    program.SetInitialGuess(points, np.tile(REST, (POINTS, 1)).T)
    program.SetInitialGuess(plan.duration(), 3)
    groups |= dict(zip(("inner", "outer", "wrist", "plunge"), points, strict=True))
    return Adopted(program, (plant, context, plan), 1e-4, duration=plan.duration(), **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("jerk", "jerk at most 1 rad/s3", jerk=1.0),
    conflict("plunge", "a plunge of 12 cm", bound("plunge", low=-0.12)),
    slip("seam", "seam in mm", seam=1000 * SEAM),
    start("guess of an arm turned away", guess(inner=-2, outer=0.1, wrist=-2)),
    converging(0.7, "Iterations limit"),
    few_superbasics(0.5),
]
