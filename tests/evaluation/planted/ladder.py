"""A fire engine's boom puts its basket at a window, over a tree. InverseKinematics, in m."""

import numpy as np
from pydrake.multibody.inverse_kinematics import InverseKinematics

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, guess, healthy, slip, start, wrong_derivative
from .robots import Link, robot

JOINTS = ("slew", "luff", "extension", "jib", "levelling", "swivel")
STOWED = np.array([0.3, -0.7, 4, 0.6, 0, 0])
UP, AHEAD = np.array([0.0, 0, 1]), np.array([1.0, 0, 0])


def build(window=(11.0, 8.0, 19.0)):
    plant = robot(
        Link("slew", "0 0 2.5", "0 0 1", (-3.1, 3.1)),
        Link("luff", "-0.8 0 0.6", "0 1 0", (-1.35, 0.15)),
        Link("extension", "9 0 0", "1 0 0", (0, 16), joint="prismatic"),
        Link("jib", "0.5 0 0", "0 1 0", (0, 1.4)),
        Link("levelling", "4 0 0", "0 1 0", (-1.5, 1.5)),
        Link("swivel", "0.4 0 0", "0 0 1", (-0.8, 0.8)),
    )
    ik, world = InverseKinematics(plant), plant.world_frame()
    program, q = ik.prog(), ik.q()
    basket, boom = plant.GetFrameByName("swivel"), plant.GetFrameByName("luff")
    low, high = np.subtract(window, 0.15), np.add(window, 0.15)
    tree, facing = [6.5, 4.0, 8.5], [0.3, 0.95, 0]
    arm = (9 + 0.8 * q[2]) * np.cos(q[1]) + 2 * np.cos(q[1] + q[3])
    groups = {
        "window": [ik.AddPositionConstraint(basket, 0.8 * AHEAD, world, low, high)],
        "level": [ik.AddAngleBetweenVectorsConstraint(basket, UP, world, UP, 0, 0.03)],
        "square": [ik.AddAngleBetweenVectorsConstraint(basket, AHEAD, world, facing, 0, 0.15)],
        "tree": [
            ik.AddPointToPointDistanceConstraint(world, tree, boom, along * AHEAD, 2.5, 40)
            for along in (6, 8, 10, 12)
        ],
        "tipping": [program.AddConstraint(14 * arm, -np.inf, 190)],
    }
    program.AddQuadraticErrorCost(np.diag([1, 1, 0.02, 1, 1, 1]), STOWED, q)
    program.SetInitialGuess(q, STOWED)
    return Adopted(program, (plant, ik), 1e-5, **dict(zip(JOINTS, q, strict=True)), **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("tipping", "jacks half out, for 120 kN m", bound("tipping", high=120)),
    conflict("extension", "a boom that extends 5 m", bound("extension", high=5)),
    conflict("swivel", "a basket that swivels 0.3 rad", bound("swivel", low=-0.3, high=0.3)),
    slip("window[2]", "the window's height in feet", window=(11.0, 8.0, 62.0)),
    start("guess with the boom over the tail", guess(slew=-2.8, luff=0)),
    Case("crossed", "luff", "greatest luff with the wrong sign", bound("luff", low=1.35)),
    wrong_derivative("window", "luff", -1, verify=3),
    converging(0.5),
]
