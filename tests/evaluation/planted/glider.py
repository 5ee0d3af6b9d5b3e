"""A hang glider flies furthest through a thermal, in m, m/s and s. State by state."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative
from .model import GRAVITY, INF, Model

KNOTS = 16
MASS, AREA, DENSITY = 100.0, 14.0, 1.13


def updraught(distance):
    spread = (distance / 250 - 2) ** 2
    return 2.0 * np.exp(-spread) * (1 - spread)


def airspeed(distance, forward, climb):
    return np.sqrt(forward * forward + (climb - updraught(distance)) ** 2)


def rates(distance, _height, forward, climb, lift):
    rise = climb - updraught(distance)
    push = DENSITY * AREA * np.sqrt(forward * forward + rise * rise) / (2 * MASS)
    drag = 0.034 + 0.069662 * lift * lift
    return (
        forward,
        climb,
        -push * (lift * rise + drag * forward),
        push * (lift * forward - drag * rise) - GRAVITY,
    )


def build():
    m = Model()
    distance = m.vector("distance", KNOTS, 0, INF, np.linspace(0, 1200, KNOTS))
    height = m.vector("height", KNOTS, 850, 1100, np.linspace(1000, 900, KNOTS))
    forward = m.vector("forward_speed", KNOTS, 0, 25, 13)
    climb = m.vector("climb_rate", KNOTS, -4, 4, -1.3)
    lift = m.vector("lift_coefficient", KNOTS, 0, 1.4, 0.8)
    duration = m.scalar("flight_time", 30, 200, 95)
    names = ("track", "descent", "surge", "heave")
    m.collocate(names, (distance, height, forward, climb, lift), rates, duration, False)
    for k in range(KNOTS):
        m.limit("airspeed", 9.5, 20, airspeed, distance[k], forward[k], climb[k])
    for k in range(KNOTS - 1):
        m.cost(lambda a, b: 200 * (a - b) ** 2, lift[k], lift[k + 1])
    for path, first in ((distance, 0), (height, 1000), (forward, 13.2), (climb, -1.3)):
        m.fix(path[0], first)
    for path, last in ((height, 900), (forward, 13.2), (climb, -1.3)):
        m.fix(path[-1], last)
    m.limit("reach_field", 900, INF, distance[-1])
    m.cost(-distance[-1])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict(
        "flight_time reach_field", "bound: at the field within 42 s", bound("flight_time", high=42)
    ),
    conflict(
        "lift_coefficient",
        "bound: lift coefficient at most 0.25",
        bound("lift_coefficient", high=0.25),
    ),
    wrong_derivative("heave[7]", "lift_coefficient(7)", -1, verify=3),
    converging(0.85),
    Case(
        "crossed",
        "height(9)",
        "a ridge at 1120 m under a ceiling of 1100 m",
        bound("height(9)", low=1120),
    ),
]
