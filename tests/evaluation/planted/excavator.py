"""An excavator scoops a trench on one pump. KinematicTrajectoryOptimization, in m, rad and s."""

import numpy as np
from pydrake.multibody.inverse_kinematics import PositionConstraint
from pydrake.planning import KinematicTrajectoryOptimization

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, guess, healthy, slip, tolerance, wrong_unit
from .robots import Link, robot

POINTS, OIL = 9, np.array([9.0, 6, 3])  # litres a radian
FIRST, LAST = np.array([-0.5, 0.9, 0.2]), np.array([-0.8, 2.0, 1.6])
RATES = np.array([0.35, 0.5, 0.8])


def build(depth=1.2):
    plant = robot(
        Link("boom", "0.3 0 1.5", "0 1 0"),
        Link("stick", "4.6 0 0", "0 1 0"),
        Link("bucket", "2.5 0 0", "0 1 0"),
    )
    context, world = plant.CreateDefaultContext(), plant.world_frame()
    bucket, tooth = plant.GetFrameByName("bucket"), [1.2, 0, 0]
    plan = KinematicTrajectoryOptimization(3, POINTS)
    program, points, duration = plan.get_mutable_prog(), plan.control_points(), plan.duration()
    plan.AddDurationCost(1.0)
    plan.AddPathEnergyCost(0.5)
    plan.AddDurationConstraint(2, 15)
    plan.AddPositionBounds([-1.0, 0.5, -0.5], [0.7, 2.6, 2.4])

    def tooth_at(reach, s):
        low, high = [reach - 0.2, -1, -depth - 0.03], [reach + 0.2, 1, -depth + 0.03]
        spot = PositionConstraint(plant, world, low, high, bucket, tooth, context)
        return plan.AddPathPositionConstraint(spot, s)

    zero, swept = np.zeros((3, 1)), np.diff(points).T * OIL
    groups = {
        "raised": [plan.AddPathPositionConstraint(FIRST, FIRST, 0)],
        "curled": [plan.AddPathPositionConstraint(LAST, LAST, 1)],
        "rest": [plan.AddPathVelocityConstraint(zero, zero, s) for s in (0, 1)],
        "cut": [tooth_at(reach, s) for reach, s in ((6.5, 0.3), (5.5, 0.45), (4.5, 0.6))],
        "rams": plan.AddVelocityBounds(-RATES, RATES),
        "pump": [program.AddConstraint(6 * (v @ v) ** 0.5 / duration, 0, 4) for v in swept[1:-1]],
    }
    program.SetInitialGuess(points, np.linspace(FIRST, LAST, POINTS).T)
    program.SetInitialGuess(duration, 8)
    groups |= dict(zip(("boom", "stick", "bucket"), points, strict=True))
    return Adopted(program, (plant, context, plan), duration=duration, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("cut[2] cut[5] cut[8]", "a trench 5 m deep", depth=5.0),
    conflict("pump", "a pump of 0.8 litres a second", bound("pump", high=0.8)),
    slip("duration", "longest cycle in minutes", bound("duration", low=2 / 60, high=15 / 60)),
    Case(
        "nan",
        "pump boom stick bucket",
        "a guess that stands still",
        guess(boom=0, stick=1, bucket=1),
    ),
    wrong_unit("duration", 1e6, "duration in microseconds"),
    converging(0.5),
    tolerance(feasibility=0.1, optimality=0.1),
]
