"""A robot's poses round a warehouse, from odometry and beacons. A plain program, in m."""

import numpy as np
from pydrake.solvers import MathematicalProgram

from .adopted import Adopted
from .faults import (
    Case,
    bound,
    conflict,
    cost_times,
    few_superbasics,
    guess,
    healthy,
    slip,
    start,
    wrong_derivative,
)

POSES = 14
_ANGLES = 2 * np.pi * np.arange(POSES) / POSES
PLACES = np.c_[12 * np.sin(_ANGLES), 8 - 8 * np.cos(_ANGLES)]
FACING = np.c_[np.cos(_ANGLES), np.sin(_ANGLES)]
BEACONS = np.array([[15.0, -2], [-14, 3], [2, 20]])


def seen_from(facing, vector):
    return np.array([facing @ vector, facing[0] * vector[1] - facing[1] * vector[0]])


def build(echo=0.0, range_unit=1.0, turns_too=False):
    random = np.random.default_rng(9)
    program = MathematicalProgram()
    p, r = program.NewContinuousVariables(POSES, 2), program.NewContinuousVariables(POSES, 2)
    program.AddBoundingBoxConstraint(-20, 20, p)
    program.AddBoundingBoxConstraint(0, 0, p[0])
    groups = {"unit": [program.AddConstraint(f @ f == 1) for f in r], "range": [], "stride": []}
    for k in range(POSES):
        j = (k + 1) % POSES
        moved = seen_from(FACING[k], PLACES[j] - PLACES[k]) + random.normal(0, 0.1, 2)
        turned = seen_from(FACING[k], FACING[j]) + random.normal(0, 0.02, 2)
        step = p[j] - p[k]
        slid, spun = seen_from(r[k], step) - moved, seen_from(r[k], r[j]) - turned
        program.AddCost(slid @ slid + 25 * spun @ spun)
        groups["stride"].append(program.AddConstraint(step @ step, 0, 6.0**2))
        if turns_too:
            turn = seen_from(r[k], r[j])
            groups.setdefault("rigid", []).append(program.AddConstraint(turn @ turn == 1))
    for k in range(1, POSES, 2):
        for beacon in np.delete(BEACONS, k % 3, axis=0):
            heard = range_unit * np.hypot(*PLACES[k] - beacon) + random.normal(0, 0.05)
            heard += echo * (len(groups["range"]) == 6)
            offset = p[k] - beacon
            band = (heard - 0.2) ** 2, (heard + 0.2) ** 2
            groups["range"].append(program.AddConstraint(offset @ offset, *band))
    program.SetInitialGuess(p, PLACES + random.normal(0, 1, p.shape))
    program.SetInitialGuess(r, FACING + random.normal(0, 0.2, r.shape))
    return Adopted(program, (), 1e-4, place=p, facing=r, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("range[6]", "one range is an echo, 14 m too long", echo=14.0),
    conflict("stride", "at most 3.5 m between poses", bound("stride", high=3.5**2)),
    slip("range", "ranges in feet", range_unit=3.281),
    start("no initial guess", guess()),
    wrong_derivative("cost", "place", -1, verify=0),
    cost_times(1e-6, "errors weighed in km"),
    few_superbasics(0.7),
    Case("redundant", "rigid unit", "unit length for each turn too", given={"turns_too": True}),
]
