"""A spaceplane re-enters with the least heat load, in m, m/s, rad, Pa and W/m². State by state."""

import numpy as np

from .faults import Case, bound, conflict, converging, wrong_derivative
from .model import GRAVITY, INF, Model

KNOTS = 14
MASS, AREA, EARTH = 9000.0, 25.0, 6.371e6


def pressure(altitude, speed):
    return 0.6125 * np.exp(-altitude / 7250) * speed * speed


def heat_flux(altitude, speed):
    return 1.9e-4 * np.exp(-altitude / 14500) * speed**3


def rates(altitude, speed, angle, _downrange, lift):
    push = pressure(altitude, speed) * AREA / MASS
    return (
        speed * np.sin(angle),
        -push * (0.1 + lift * lift) - GRAVITY * np.sin(angle),
        push * lift / speed + (speed / (EARTH + altitude) - GRAVITY / speed) * np.cos(angle),
        speed * np.cos(angle),
    )


def build():
    m = Model()
    altitude = m.vector("altitude", KNOTS, 2e4, 9e4, np.linspace(68000, 36000, KNOTS))
    speed = m.vector("speed", KNOTS, 500, 8000, np.linspace(6000, 1500, KNOTS))
    angle = m.vector("path_angle", KNOTS, -0.3, 0.05, -0.02)
    downrange = m.vector("downrange", KNOTS, 0, INF, np.linspace(0, 2.4e6, KNOTS))
    lift = m.vector("lift_coefficient", KNOTS, 0.1, 0.8, 0.5)
    duration = m.scalar("entry_time", 200, 1500, 620)
    names = ("sink", "braking", "pull_up", "ground_track")
    m.collocate(names, (altitude, speed, angle, downrange, lift), rates, duration, False)
    for k in range(KNOTS):
        m.limit("heat_flux", -INF, 6e5, heat_flux, altitude[k], speed[k])
    for k in range(KNOTS):
        m.limit("dynamic_pressure", -INF, 14000, pressure, altitude[k], speed[k])
        m.cost(lambda h, v, t: 1e-6 * heat_flux(h, v) * t / KNOTS, altitude[k], speed[k], duration)
    for k in range(KNOTS - 1):
        m.cost(lambda a, b: 100 * (a - b) ** 2, lift[k], lift[k + 1])
    for path, first in ((altitude, 68000), (speed, 6000), (angle, -0.01), (downrange, 0)):
        m.fix(path[0], first)
    for path, last in ((altitude, 36000), (speed, 1500)):
        m.fix(path[-1], last)
    m.limit("reach_runway", 2.4e6, INF, downrange[-1])
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    # SNOPT's cheap test calls this model's exact derivatives incorrect.
    Case("none", "-", "nothing", evident=False),
    conflict("reach_runway", "row: a runway 6000 km away", bound("reach_runway", low=6e6)),
    conflict(
        "dynamic_pressure altitude(13) speed(13)",
        "boundary against path: at most 8 kPa, with 9.6 kPa at the handover",
        bound("dynamic_pressure", high=8000),
    ),
    wrong_derivative("braking", "altitude", -1, verify=3),
    converging(0.9),
    Case(
        "crossed",
        "speed(7)",
        "a gate of at most 4.2 km/s entered as 4.2 m/s",
        bound("speed(7)", high=4.2),
    ),
]
