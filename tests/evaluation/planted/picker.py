"""A seven-joint arm reaches into a shelf. InverseKinematics on a MultibodyPlant."""

import numpy as np
from pydrake.math import RotationMatrix
from pydrake.multibody.inverse_kinematics import InverseKinematics

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, guess, healthy, slip, start, tolerance
from .robots import Link, robot

REST = np.array([0.1, 0.5, 0.1, 1.2, 0.1, -0.4, 0.1])
RISES = (0.16, 0.2, 0.2, 0.22, 0.18, 0.22, 0.08)


def build(target=(0.55, 0.25, 0.5), elbow_height=0.55, point_too=False):
    plant = robot(
        *(
            Link(f"link{k}", f"0 0 {rise}", *(("0 1 0", (-2, 2)) if k % 2 else ("0 0 1", (-3, 3))))
            for k, rise in enumerate(RISES)
        )
    )
    ik, world = InverseKinematics(plant), plant.world_frame()
    hand, elbow = plant.GetFrameByName("link6"), plant.GetFrameByName("link3")
    program, q, target = ik.prog(), ik.q(), np.array(target)
    level = RotationMatrix.MakeYRotation(np.pi / 2)
    groups = {
        "grasp": [ik.AddPositionConstraint(hand, [0, 0, 0.12], world, target, target)],
        "level": ik.AddOrientationConstraint(world, level, hand, RotationMatrix(), 0.05),
        "elbow_room": ik.AddPositionConstraint(
            elbow, [0, 0, 0], world, [-0.3, -0.4, elbow_height], [0.4, 0.4, 1.5]
        ),
    }
    if point_too:
        reach = round(np.linalg.norm(target), 5)
        groups["distance"] = ik.AddPointToPointDistanceConstraint(
            hand, [0, 0, 0.12], world, [0, 0, 0], reach, reach
        )
    program.AddQuadraticErrorCost(np.eye(7), REST, q)
    program.SetInitialGuess(q, REST)
    return Adopted(program, (plant, ik), 1e-4, **groups, **{f"joint{k}": q[k] for k in range(7)})


OPTIONS = {}
CASES = [
    healthy(),
    conflict("grasp", "target out of reach", target=(1.05, 0.45, 0.5)),
    slip("grasp[2]", "shelf height 50 (cm) for 0.5", target=(0.55, 0.25, 50)),
    conflict("joint3", "elbow bends at most 0.6 rad", bound("joint3", low=-0.6, high=0.6)),
    conflict("elbow_room", "elbow kept above 0.85 m", elbow_height=0.85),
    start("guess folded backwards", guess(joint0=-2.9, joint1=-1.9, joint3=1.9, joint5=1.9)),
    Case("redundant", "grasp distance", "distance given too, rounded", given={"point_too": True}),
    converging(0.7),
    tolerance(optimality=1e-16),
]
