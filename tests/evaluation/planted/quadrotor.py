"""A planar quadrotor flies over a wall to a perch. Knot by knot; ends fixed by equality rows."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative
from .model import GRAVITY, INF, Model

KNOTS = 13
MASS, INERTIA, ARM, DURATION = 1.4, 0.02, 0.17, 3.0


def rates(_y, _z, roll, vy, vz, roll_rate, left, right):
    push = (left + right) / MASS
    spin = ARM * (right - left) / INERTIA
    return vy, vz, roll_rate, -push * np.sin(roll), push * np.cos(roll) - GRAVITY, spin


def build(perch_height=1.5, kinked=False):
    def effort(left, right):
        if kinked:
            return abs(left - MASS * GRAVITY / 2) + abs(right - MASS * GRAVITY / 2)
        return 0.25 * (left**1.5 + right**1.5)

    m = Model()
    paths = m.interleaved(
        KNOTS,
        y=(-INF, INF, np.linspace(0, 8, KNOTS)),
        z=(0.2, 4, 2),
        roll=(-0.7, 0.7, 0),
        vy=(-6, 6, 2),
        vz=(-3, 3, 0),
        roll_rate=(-5, 5, 0),
        thrust_left=(0.5, 12, 7),
        thrust_right=(0.5, 12, 7),
    )
    y, z, *_, left, right = paths
    names = [f"defect_{state}" for state in ("y", "z", "roll", "vy", "vz", "roll_rate")]
    m.collocate(names, paths, rates, DURATION, True)
    for k in range(KNOTS):
        m.limit("over_wall", 0, INF, lambda a, b: b - 2.6 * np.exp(-((a - 4) ** 2) / 3), y[k], z[k])
        m.limit("battery_power", -INF, 420, lambda a, b: 7 * (a**1.5 + b**1.5), left[k], right[k])
        m.cost(effort, left[k], right[k])
    for path, start, end in zip(
        paths[:6], (0, 1, 0, 0, 0, 0), (8, perch_height, 0, 0, 0, 0), strict=True
    ):
        m.equal("launch", start, path[0])
        m.equal("perch", end, path[-1])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("roll", "bound: roll within 0.15 rad", bound("roll", low=-0.15, high=0.15)),
    conflict("battery_power", "group: power at most 250 W", bound("battery_power", high=250)),
    conflict("perch[1] z(12)", "linear: perch above the ceiling", perch_height=4.5),
    wrong_derivative("defect_vy", "roll", 0.5, verify=0),
    converging(0.85),
    Case("stalled", "-", "cost is abs(thrust - hover)", given={"kinked": True}),
]
