"""A satellite raises its circular orbit, in km, m/s, kg and N. State by state; ends by bounds."""

import numpy as np

from .faults import Case, bound, conflict, healthy, wrong_derivative, wrong_unit
from .model import INF, Model

KNOTS = 11
MU, EXHAUST_SPEED = 3.986e14, 2900.0
START, END = 6778.0, 7378.0


def circular(radius):
    return np.sqrt(MU / (1000 * radius))


def build(softening=100.0, thrust_guess=50.0):
    def rates(radius, radial, along, mass, up, forward):
        r = 1000 * radius
        thrust = np.sqrt(up * up + forward * forward + softening)
        return (
            radial / 1000,
            along * along / r - MU / (r * r) + up / mass,
            -radial * along / r + forward / mass,
            -thrust / EXHAUST_SPEED,
        )

    m = Model()
    line = np.linspace(START, END, KNOTS)
    radius = m.vector("radius", KNOTS, 6600, 8000, line)
    radial = m.vector("radial_speed", KNOTS, -1000, 1000, 100)
    along = m.vector("along_speed", KNOTS, 6000, 9000, circular(line))
    mass = m.vector("mass", KNOTS, 800, 1000, np.linspace(1000, 880, KNOTS))
    up = m.vector("thrust_radial", KNOTS, -INF, INF, 0)
    forward = m.vector("thrust_along", KNOTS, -INF, INF, thrust_guess)
    duration = m.scalar("transfer_time", 1000, 4200, 3500)
    names = ("rise", "radial_motion", "along_motion", "burn")
    m.collocate(names, [radius, radial, along, mass, up, forward], rates, duration, False)
    for k in range(KNOTS):
        m.limit("engine", -INF, 220**2, lambda a, b: a * a + b * b, up[k], forward[k])
    for k, value in ((0, START), (-1, END)):
        m.fix(radius[k], value)
        m.fix(radial[k], 0)
        m.fix(along[k], circular(value))
    m.fix(mass[0], 1000)
    m.cost(-mass[-1])
    return m


OPTIONS = {"Scale option": 2, "Major iterations limit": 500}
CASES = [
    healthy(),
    conflict("engine", "group: thrust at most 60 N", bound("engine", high=60**2)),
    conflict("mass", "bound: only 70 kg of propellant", bound("mass", low=930)),
    conflict("transfer_time", "bound: transfer within 1800 s", bound("transfer_time", high=1800)),
    wrong_derivative("radial_motion[6]", "along_speed(6)", -1, verify=3),
    Case(
        "nan",
        "burn thrust_radial thrust_along",
        "norm of thrust, started from no thrust",
        given={"softening": 0.0, "thrust_guess": 0.0},
    ),
    wrong_unit("radius", 1e6, "radius in mm"),
]
