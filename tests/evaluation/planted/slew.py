"""A satellite turns 60 degrees on reaction wheels, in rad/s, N m, kg m² and s. Knot by knot."""

import numpy as np

from .faults import Case, bound, conflict, healthy, wrong_derivative, wrong_unit
from .model import INF, Model

KNOTS, DURATION = 9, 180.0
INERTIA = np.array([420.0, 610.0, 350.0])
TARGET = np.array([np.sqrt(0.75), 1 / 3, 1 / 6, 1 / 3])


def rates(w, x, y, z, p, q, r, *torque):
    return (
        -(x * p + y * q + z * r) / 2,
        (w * p + y * r - z * q) / 2,
        (w * q + z * p - x * r) / 2,
        (w * r + x * q - y * p) / 2,
        *(t / inertia for t, inertia in zip(torque, INERTIA, strict=True)),
    )


def momentum(p, q, r):
    return (INERTIA[0] * p) ** 2 + (INERTIA[1] * q) ** 2 + (INERTIA[2] * r) ** 2


def build(norm_too=False, thrusters=False):
    m = Model(tolerance=1e-6)
    attitude = np.linspace([1, 0, 0, 0], TARGET, KNOTS).T
    paths = m.interleaved(
        KNOTS,
        **{f"q{axis}": (-1.1, 1.1, a) for axis, a in zip("wxyz", attitude, strict=True)},
        **{f"rate_{axis}": (-0.02, 0.02, 0.003) for axis in "xyz"},
        **{f"torque_{axis}": (-0.1, 0.1, 0) for axis in "xyz"},
    )
    names = [f"turn_{axis}" for axis in "wxyz"] + [f"euler_{axis}" for axis in "xyz"]
    m.collocate(names, paths, rates, DURATION, True)
    for path, first in zip(paths[:7], (1, 0, 0, 0, 0, 0, 0), strict=True):
        m.fix(path[0], first)
    for path, last in zip(paths[1:4], TARGET[1:], strict=True):
        m.equal("on_target", last, path[-1])
    for path in paths[4:7]:
        m.equal("at_rest", 0, path[-1])
    if norm_too:
        m.equal("unit_quaternion", 1, lambda *q: sum(part * part for part in q), *paths[:4, -1])
    for knot in paths.T:
        m.limit("wheel_momentum", -INF, 12, momentum, *knot[4:7])
        m.cost(lambda *torque: 900 * sum(t * t for t in torque), *knot[7:])
        if thrusters:
            m.cost(lambda *torque: 50 * sum(abs(t) for t in torque), *knot[7:])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict(
        "wheel_momentum on_target",
        "row: wheels hold at most 2 N m s",
        bound("wheel_momentum", high=4),
    ),
    conflict(
        "torque_x on_target",
        "bound: a weak x wheel, of 5 mN m",
        bound("torque_x", low=-0.005, high=0.005),
    ),
    wrong_derivative("turn_y", "rate_y", 2, verify=0),
    Case("stalled", "-", "cost has abs(torque)", given={"thrusters": True}),
    wrong_unit("rate_z", 7.4e8, "yaw rate in arcseconds an hour"),
    Case(
        "redundant",
        "unit_quaternion turn_w",
        "a unit quaternion at the end, which the kinematics already give",
        given={"norm_too": True},
    ),
]
