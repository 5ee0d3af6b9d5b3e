"""A radio dish swings to a new source round the Sun. KinematicTrajectoryOptimization, in rad, s."""

import numpy as np
from pydrake.multibody.inverse_kinematics import AngleBetweenVectorsConstraint
from pydrake.planning import KinematicTrajectoryOptimization

from .adopted import Adopted
from .faults import bound, conflict, converging, guess, healthy, slip, start, tolerance, wrong_unit
from .robots import Link, robot

POINTS = 10
FIRST, LAST = np.array([-1.0, 0.45, 0.0]), np.array([1.3, 0.6, 0.9])
SUN = np.array([np.cos(0.45) * np.cos(0.1), np.cos(0.45) * np.sin(0.1), np.sin(0.45)])
RATES = np.array([0.06, 0.03, 0.08])


def build(source=LAST, keep_out=0.5):
    plant = robot(
        Link("azimuth", "0 0 6", "0 0 1"),
        Link("elevation", "0 0 2", "0 -1 0"),
        Link("rotator", "3 0 0", "1 0 0"),
    )
    context, world = plant.CreateDefaultContext(), plant.world_frame()
    feed = plant.GetFrameByName("rotator")
    plan = KinematicTrajectoryOptimization(3, POINTS)
    program, points, duration = plan.get_mutable_prog(), plan.control_points(), plan.duration()
    plan.AddDurationCost(0.1)
    plan.AddPathEnergyCost(1.0)
    plan.AddDurationConstraint(5, 70)
    plan.AddPositionBounds([-3, 0.15, -2], [3, 1.45, 2])
    shade = AngleBetweenVectorsConstraint(
        plant, feed, [1, 0, 0], world, SUN, keep_out, np.pi, context
    )
    zero, wrap = np.zeros((3, 1)), points[0] + points[2]
    groups = {
        "parked": [plan.AddPathPositionConstraint(FIRST, FIRST, 0)],
        "source": [plan.AddPathPositionConstraint(source, source, 1)],
        "still": [plan.AddPathVelocityConstraint(zero, zero, s) for s in (0, 1)],
        "sun": [plan.AddPathPositionConstraint(shade, s) for s in np.linspace(0.1, 0.9, 17)],
        "drives": plan.AddVelocityBounds(-RATES, RATES),
        "torque": plan.AddAccelerationBounds(-RATES / 6, RATES / 6),
        "cable_wrap": [program.AddLinearConstraint(turn, -2.6, 2.6) for turn in wrap],
    }
    arch = np.outer([0, 0.5, 0], np.sin(np.linspace(0, np.pi, POINTS)))
    program.SetInitialGuess(points, np.linspace(FIRST, LAST, POINTS).T + arch)
    program.SetInitialGuess(duration, 60)
    groups |= dict(zip(("azimuth", "elevation", "rotator"), points, strict=True))
    return Adopted(program, (plant, context, plan), 1e-4, duration=duration, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("duration", "35 s between scans", bound("duration", high=35)),
    conflict("elevation", "a stop at 0.7 rad for wind", bound("elevation", high=0.7)),
    conflict("cable_wrap", "a wrap of 1.8 rad", bound("cable_wrap", low=-1.8, high=1.8)),
    slip("source[2]", "the feed's angle in degrees", source=np.array([1.3, 0.6, 52])),
    start("a guess that passes under the Sun", guess(elevation=0.2)),
    wrong_unit("duration", 1e6, "duration in microseconds"),
    converging(0.5),
    tolerance(feasibility=0.05, optimality=0.1),
]
