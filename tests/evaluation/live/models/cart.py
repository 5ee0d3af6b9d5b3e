"""A delivery cart steers round two pillars to a dock in the least time. In m, rad and s."""

import numpy as np

from ..faults import conflict, crossed, guess, healthy, start, variant, wrong_derivative
from ..model import INF, Model

KNOTS = 20
PILLARS = np.array([[3.0, 0.6], [6.5, 2.9]])


def build(by_distance=False):
    m = Model(parameters=("turn_rate", "clearance"))
    duration = m.scalar("duration", 1, 12, 10)
    x = m.vector("x", KNOTS, -1, 11, np.linspace(0, 10, KNOTS))
    y = m.vector("y", KNOTS, -0.5, 4, np.linspace(0, 3, KNOTS))
    heading = m.vector("heading", KNOTS, -INF, INF, 0.3)
    speed = m.vector("speed", KNOTS, 0, 1.5, 1)
    turn_rate = m.vector("turn_rate", KNOTS, -0.7, 0.7, 0)
    for variable in (x[0], y[0], heading[0], speed[0], speed[-1]):
        m.fix(variable, 0)
    m.fix(x[-1], 10)
    m.fix(y[-1], 3)
    m.fix(heading[-1], 1.2)
    step = duration / (KNOTS - 1)
    m.integrate("roll_x", x, speed * np.cos(heading), step)
    m.integrate("roll_y", y, speed * np.sin(heading), step)
    m.integrate("steer", heading, turn_rate, step)
    m.limit("acceleration", -1, 1, np.diff(speed) / step)
    squares = np.array([(x[1:-1] - a) ** 2 + (y[1:-1] - b) ** 2 for a, b in PILLARS])
    m.limit("clearance", 1.0, INF, np.sqrt(squares))
    m.minimise(duration, 0.05 * turn_rate @ turn_rate)
    if by_distance:
        m.limit("route_length", -INF, 14, sum(np.sqrt(np.diff(x) ** 2 + np.diff(y) ** 2)))
    return m


CASES = [
    healthy(),
    conflict("a slot of 8 s", "duration", upper=8),
    conflict("a turn rate of 0.1 rad/s", "turn_rate", lower=-0.1, upper=0.1),
    conflict("the dock's heading in degrees", "heading[-1]", fixed=69),
    start("heading guessed in degrees", heading=17),
    start("no guess but for the duration", x=0, y=0, heading=0, speed=0),
    variant(
        "nan", "a route's length, from a guess that stands still", guess(x=0, y=0), by_distance=True
    ),
    wrong_derivative("the slope of the cosine has lost its sign", "roll_x", "heading", -1),
    crossed("the dock lies beyond the floor's edge", "y[-1]", fixed=4.5),
]
