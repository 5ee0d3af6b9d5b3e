"""The quickest smooth move of three joints past a post. KinematicTrajectoryOptimization."""

import numpy as np
from pydrake.multibody.inverse_kinematics import PointToLineDistanceConstraint, PositionConstraint
from pydrake.planning import KinematicTrajectoryOptimization

from .adopted import Adopted
from .faults import (
    Case,
    bound,
    conflict,
    converging,
    guess,
    healthy,
    noise,
    slip,
    start,
    wrong_unit,
)
from .robots import Link, robot

POINTS, TIP, HOME = 10, [0.4, 0, 0], np.array([-1.0, -0.3, 0.8])


def build(goal=(0.3, 0.6, 0.35), speed=1.5, longest=3.0, home=HOME):
    plant = robot(
        Link("turret", "0 0 0.3", "0 0 1"),
        Link("upper", "0 0 0", "0 1 0"),
        Link("fore", "0.45 0 0", "0 1 0"),
    )
    context, world = plant.CreateDefaultContext(), plant.world_frame()
    tool = plant.GetFrameByName("fore")
    plan = KinematicTrajectoryOptimization(3, POINTS)
    program, points = plan.get_mutable_prog(), plan.control_points()
    plan.AddDurationCost(1.0)
    plan.AddPathEnergyCost(1.0)
    plan.AddDurationConstraint(0.3, longest)
    plan.AddPositionBounds([-2.5, -1.5, -2.4], [2.5, 1.0, 2.4])
    arrival = PositionConstraint(plant, world, goal, goal, tool, TIP, context)
    post = PointToLineDistanceConstraint(
        plant, tool, TIP, world, [0.75, 0, 0], [0, 0, 1], 0.22, 10, context
    )
    zero, one = np.zeros((3, 1)), np.ones(3)
    groups = {
        "home": plan.AddPathPositionConstraint(home, home, 0),
        "goal": plan.AddPathPositionConstraint(arrival, 1),
        "post": [plan.AddPathPositionConstraint(post, s) for s in np.linspace(0.1, 0.9, 9)],
        "rest": [plan.AddPathVelocityConstraint(zero, zero, s) for s in (0, 1)],
        "speed": plan.AddVelocityBounds(-speed * one, speed * one),
        "acceleration": plan.AddAccelerationBounds(-4 * one, 4 * one),
    }
    program.SetInitialGuess(points, np.linspace(HOME, [1.1, -0.7, 1.4], POINTS).T)
    joints = dict(zip(("turret", "upper", "fore"), points, strict=True))
    return Adopted(program, (plant, context, plan), duration=plan.duration(), **joints, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("duration", "at most 1 s", longest=1.0),
    conflict("acceleration", "at most 0.5 rad/s2", bound("acceleration", low=-0.5, high=0.5)),
    conflict("turret goal", "turret stops short of the goal", bound("turret", high=0.8)),
    slip("home", "home in degrees", home=np.degrees(HOME)),
    start("guess of a straight arm in the post", guess(turret=0, upper=0, fore=0, duration=0.3)),
    noise("post", 1e-3),
    converging(0.35),
    wrong_unit("duration", 1e6, "duration in microseconds"),
    Case("crossed", "duration", "longest duration below the shortest", bound("duration", high=0.2)),
]
