"""A ferry crosses a river past a shoal, against the stream, on the least fuel. In m, rad and s."""

import numpy as np

from ..faults import (
    conflict,
    converging,
    healthy,
    start,
    variant,
    wrong_derivative,
)
from ..model import INF, Model

KNOTS, WIDTH = 22, 600.0


def build(rudder_wear=False):
    m = Model(parameters=("crossing_time", "shoal"))
    time = m.scalar("crossing_time", 30, 300, 250)
    across = m.vector("across", KNOTS, 0, WIDTH, np.linspace(0, WIDTH, KNOTS))
    upstream = m.vector("upstream", KNOTS, -300, 400, np.linspace(0, 150, KNOTS))
    course = m.vector("course", KNOTS, -INF, INF, 0.6)
    speed = m.vector("speed", KNOTS, 0.5, 6, 3.5)
    yaw_rate = m.vector("yaw_rate", KNOTS, -0.03, 0.03, 0)
    for variable, value in ((across[0], 0), (upstream[0], 0), (course[0], 0), (speed[0], 1)):
        m.fix(variable, value)
    m.fix(across[-1], WIDTH)
    m.fix(upstream[-1], 150)
    m.fix(course[-1], 1.0)
    step, stream = time / (KNOTS - 1), 1.8 * np.sin(np.pi * across / WIDTH)
    m.integrate("track_across", across, speed * np.cos(course), step)
    m.integrate("track_up", upstream, speed * np.sin(course) - stream, step)
    m.integrate("helm", course, yaw_rate, step)
    power = 4 * speed**3
    m.limit("engine", -INF, 520, power)
    m.limit("surge", -0.08, 0.08, np.diff(speed) / step)
    shoal = (((across - 320) / 120) ** 2 + ((upstream - 50) / 60) ** 2)[1:-1]
    m.limit("shoal", 1, INF, shoal)
    m.minimise(*(power * step * 6e-5))
    m.minimise(*(30 * abs(yaw_rate) if rudder_wear else 300 * yaw_rate**2))
    return m


CASES = [
    healthy(),
    conflict("a crossing of 150 s", "crossing_time", upper=150),
    conflict("an engine of 55 kW", "engine", upper=55),
    conflict("the berth's course in degrees", "course[-1]", fixed=57),
    start("the course guessed in degrees", course=35),
    start("the course guessed as a compass bearing", course=np.radians(235)),
    variant("stalled", "rudder wear as absolute values", rudder_wear=True),
    wrong_derivative("the stream's slope is left out", "track_up", "across", 0),
    converging(12),
]
