"""Six struts point a dish and hold its feed in place. InverseKinematics on a parallel machine."""

import numpy as np
from pydrake.multibody.inverse_kinematics import InverseKinematics

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, guess, healthy, slip, start, wrong_derivative
from .robots import Link, robot

SLIDES = ("x", "1 0 0"), ("y", "0 1 0"), ("z", "0 0 1")
TURNS = ("yaw", "0 0 1"), ("pitch", "0 1 0"), ("roll", "1 0 0")
HOME, UP = np.array([0, 0, 0.9, 0, 0, 0]), np.array([0.0, 0, 1])


def ring(radius, spread):
    angles = np.radians([120 * pair + side * spread for pair in range(3) for side in (-1, 1)])
    return radius * np.c_[np.cos(angles), np.sin(angles), 0 * angles]


def build(zenith=0.35, feed=(0.2, 0.05, 1.4)):
    plant = robot(
        *(Link(name, "0 0 0", axis, (-1.5, 1.5), joint="prismatic") for name, axis in SLIDES),
        *(Link(name, "0 0 0", axis, (-3, 3)) for name, axis in TURNS),
    )
    ik, world, dish = InverseKinematics(plant), plant.world_frame(), plant.GetFrameByName("roll")
    program, q = ik.prog(), ik.q()
    star = [np.sin(zenith) * 0.8, np.sin(zenith) * 0.6, np.cos(zenith)]
    struts = list(zip(ring(0.7, 12), ring(0.4, 48), strict=True))
    low, high = np.subtract(feed, 0.02), np.add(feed, 0.02)
    groups = {
        "stroke": [
            ik.AddPointToPointDistanceConstraint(world, foot, dish, head, 0.85, 1.2)
            for foot, head in struts
        ],
        "swivel": [
            ik.AddGazeTargetConstraint(world, foot, UP, dish, head, 0.7) for foot, head in struts
        ],
        "aim": [ik.AddAngleBetweenVectorsConstraint(dish, UP, world, star, 0, 0.01)],
        "feed": [ik.AddPositionConstraint(dish, 0.5 * UP, world, low, high)],
    }
    program.AddQuadraticErrorCost(np.eye(6), HOME, q)
    program.SetInitialGuess(q, HOME)
    return Adopted(program, (plant, ik), 1e-5, place=q[:3], attitude=q[3:], **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("aim", "a star 65 degrees from the zenith", zenith=1.13),
    conflict("stroke", "struts at most 1.02 m long", bound("stroke", high=1.02**2)),
    slip("feed", "feed position in cm", feed=(20, 5, 140)),
    start("guess of the dish upside down under the floor", guess(place=-1, attitude=-2)),
    Case(
        "crossed", "stroke", "stroke of 0.35 m as the longest length", bound("stroke", high=0.35**2)
    ),
    wrong_derivative("stroke", "attitude", np.pi / 180, verify=1),
    converging(0.5),
]
