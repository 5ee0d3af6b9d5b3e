"""The fastest lap of an electric racing car on a fixed line. Station by station."""

import numpy as np

from .faults import Case, bound, conflict, healthy, noise, wrong_derivative
from .model import GRAVITY, INF, Model

STATIONS, STEP, MASS = 24, 60.0, 850.0
CORNERS = ((5, 45.0), (12, 90.0), (19, 30.0))
CURVATURE = sum(np.exp(-((np.arange(STATIONS) - at) ** 2) / 2) / radius for at, radius in CORNERS)


def motion(speed, after, drive, brake):
    return MASS * (after * after - speed * speed) / (2 * STEP) - drive + brake + 0.8 * speed * speed


def build(trap_speed=None):
    m = Model()
    speed, drive, brake = m.interleaved(
        STATIONS, speed=(5, 75, 25), drive_force=(0, 7000, 500), brake_force=(0, 12000, 0)
    )
    for k in range(STATIONS):
        after = speed[(k + 1) % STATIONS]

        def grip(v, push, stop, curvature=CURVATURE[k]):
            available = 1.4 * (MASS * GRAVITY + 1.1 * v * v)
            return ((push - stop) ** 2 + (MASS * curvature * v * v) ** 2) / available**2

        m.law("motion", motion, speed[k], after, drive[k], brake[k])
        m.limit("tyre_grip", -INF, 1, grip, speed[k], drive[k], brake[k])
        m.limit("motor_power", -INF, 200e3, lambda v, f: v * f, speed[k], drive[k])
        m.cost(lambda a, b: 2 * STEP / (a + b), speed[k], after)
    m.limit("energy_allowance", -INF, 3e6, STEP * drive.sum())
    if trap_speed:
        m.fix(speed[18], trap_speed)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict(
        "speed(18) tyre_grip[18]", "boundary against path: 45 m/s into the hairpin", trap_speed=45
    ),
    conflict("speed", "bound: at least 24 m/s everywhere", bound("speed", low=24)),
    wrong_derivative("motor_power", "speed", 0, verify=3),
    noise("cost", 1e-3),
    Case("crossed", "speed(9)", "yellow flag below the least speed", bound("speed(9)", high=4)),
]
