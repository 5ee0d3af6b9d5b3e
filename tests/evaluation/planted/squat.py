"""A humanoid squats to take a box, and keeps its balance. InverseKinematics with a free base."""

import numpy as np
from pydrake.math import RotationMatrix
from pydrake.multibody.inverse_kinematics import ComPositionConstraint, InverseKinematics

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, guess, healthy, slip, start
from .robots import Link, robot

SIDES, PITCH, ROLL = {"left": 1, "right": -1}, "0 1 0", "1 0 0"


def humanoid():
    links = [
        Link("forward", "0 0 0", "1 0 0", (-1, 1), 0.01, joint="prismatic"),
        Link("sideways", "0 0 0", "0 1 0", (-1, 1), 0.01, joint="prismatic"),
        Link("height", "0 0 0", "0 0 1", (0.2, 1), 0.01, joint="prismatic"),
        Link("trunk", "0 0 0", PITCH, (-0.2, 1.1), 30, "0 0 0.25"),
    ]
    for side, sign in SIDES.items():
        links += [
            Link(f"{side}_splay", f"0 {0.1 * sign} 0", ROLL, (-0.5, 0.5), parent="trunk"),
            Link(f"{side}_hip", "0 0 0", PITCH, (-2.4, 0.4), 7, "0 0 -0.2"),
            Link(f"{side}_knee", "0 0 -0.42", PITCH, (0, 2.4), 3, "0 0 -0.2"),
            Link(f"{side}_ankle", "0 0 -0.4", PITCH, (-0.9, 0.6)),
            Link(f"{side}_foot", "0 0 0", ROLL, (-0.4, 0.4)),
            Link(f"{side}_wing", f"0 {0.2 * sign} 0.45", ROLL, (-0.8, 0.8), parent="trunk"),
            Link(f"{side}_shoulder", "0 0 0", PITCH, (-2.8, 0.8), 2, "0 0 -0.15"),
            Link(f"{side}_elbow", "0 0 -0.3", PITCH, (-2.3, 0), 2, "0 0 -0.15"),
        ]
    return robot(*links)


def build(box=(0.42, 0.04, 0.45), stance=0.16):
    plant = humanoid()
    ik, world, level = InverseKinematics(plant), plant.world_frame(), RotationMatrix()
    program, q = ik.prog(), ik.q()
    groups = {"stance": [], "flat": [], "grip": []}
    for side, sign in SIDES.items():
        foot, arm = (plant.GetFrameByName(f"{side}_{part}") for part in ("foot", "elbow"))
        spot, handle = [0, sign * stance, 0], np.add(box, [0, 0.15 * sign, 0])
        groups["stance"].append(ik.AddPositionConstraint(foot, [0, 0, -0.06], world, spot, spot))
        groups["flat"].append(ik.AddOrientationConstraint(foot, level, world, level, 0.03))
        groups["grip"].append(
            ik.AddPositionConstraint(arm, [0, 0, -0.32], world, handle - 0.005, handle + 0.005)
        )
    centre = program.NewContinuousVariables(3, "r")
    program.AddConstraint(ComPositionConstraint(plant, None, world, ik.context()), [*q, *centre])
    program.AddBoundingBoxConstraint(-0.06, 0.06, centre[:2])
    stand = np.zeros(len(q))
    stand[2] = 0.85
    for part, angle in {"hip": -0.3, "knee": 0.6, "ankle": -0.3, "elbow": -0.4}.items():
        places = [plant.GetJointByName(f"{side}_{part}").position_start() for side in SIDES]
        groups[part], stand[places] = q[places], angle
    program.AddQuadraticErrorCost(np.eye(len(q)), stand, q)
    program.SetInitialGuess(q, stand)
    groups |= {"base": q[:3], "trunk": q[3], "balance": centre[:2]}
    return Adopted(program, (plant, ik), 1e-4, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("grip[0] grip[3]", "a box 0.95 m ahead", box=(0.95, 0.04, 0.45)),
    conflict("knee", "knees bend at most 0.7 rad", bound("knee", high=0.7)),
    slip("stance[1] stance[4]", "stance in inches", stance=6.3),
    start("no initial guess", guess()),
    Case("crossed", "elbow", "elbow bent the other way", bound("elbow", low=0, high=-2.3)),
    converging(0.6),
]
