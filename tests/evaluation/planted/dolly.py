"""A camera crane on rails keeps an actor in shot. KinematicTrajectoryOptimization with gaze."""

import numpy as np
from pydrake.multibody.inverse_kinematics import GazeTargetConstraint, PositionConstraint
from pydrake.planning import KinematicTrajectoryOptimization

from .adopted import Adopted
from .faults import bound, conflict, converging, cost_times, healthy, slip, tolerance
from .robots import Link, robot

POINTS, ACTOR = 8, [2.5, 5.0, 1.6]
FIRST, LAST = np.array([0, 1.2, 0.1, -0.2, 0.1]), np.array([4.5, 1.9, -0.6, 0.1, 1.0])


def build(longest=12.0, closing=(3.9, 1.9, 2.9)):
    plant = robot(
        Link("rail", "0 0 0", "1 0 0", joint="prismatic"),
        Link("swing", "0 0 1.4", "0 0 1"),
        Link("boom", "0 0 0", "0 1 0"),
        Link("pan", "2.5 0 0", "0 0 1"),
        Link("tilt", "0 0 0", "0 1 0"),
    )
    context, world = plant.CreateDefaultContext(), plant.world_frame()
    camera, origin = plant.GetFrameByName("tilt"), np.zeros(3)
    plan = KinematicTrajectoryOptimization(5, POINTS)
    program, points = plan.get_mutable_prog(), plan.control_points()
    plan.AddDurationCost(0.3)
    plan.AddPathEnergyCost(1.0)
    plan.AddDurationConstraint(1, longest)
    plan.AddPositionBounds([0, 0.3, -0.8, -1.5, -1.2], [5, 2.8, 0.3, 1.5, 1.2])
    gaze = GazeTargetConstraint(plant, camera, origin, [1, 0, 0], world, ACTOR, 0.1, context)
    low, high = np.subtract(closing, 0.05), np.add(closing, 0.05)
    mark = PositionConstraint(plant, world, low, high, camera, origin, context)
    zero, top = np.zeros((5, 1)), np.array([0.8, 0.3, 0.2, 0.6, 0.6])
    groups = {
        "opening": [plan.AddPathPositionConstraint(FIRST, FIRST, 0)],
        "closing": [plan.AddPathPositionConstraint(mark, 1)],
        "still": [plan.AddPathVelocityConstraint(zero, zero, s) for s in (0, 1)],
        "shot": [plan.AddPathPositionConstraint(gaze, s) for s in np.linspace(0.2, 1, 9)],
        "speed": plan.AddVelocityBounds(-top, top),
        "smooth": plan.AddAccelerationBounds(-top / 2, top / 2),
    }
    program.SetInitialGuess(points, np.linspace(FIRST, LAST, POINTS).T)
    program.SetInitialGuess(plan.duration(), 9)
    groups |= dict(zip(("rail", "swing", "boom", "pan", "tilt"), points, strict=True))
    return Adopted(program, (plant, context, plan), duration=plan.duration(), **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("duration", "a take of 3.5 s", longest=3.5),
    conflict("tilt", "the head tilts down at most 0.4 rad", bound("tilt", high=0.4)),
    slip("closing", "closing mark in feet", closing=(12.8, 6.2, 9.5)),
    cost_times(1e10, "cost times 1e10"),
    converging(0.5, "Iterations limit"),
    tolerance(optimality=0.2),
]
