"""A tram runs between two stops on the least energy. Knot by knot, in m, s, kN and kW."""

import numpy as np

from ..faults import (
    conflict,
    converging,
    healthy,
    noise,
    variant,
    wrong_derivative,
    wrong_unit,
)
from ..model import GRAVITY, INF, Model

KNOTS, MASS, LENGTH = 21, 42.0, 800.0  # The mass is in tonnes.


def build(one_pedal=False):
    m = Model(parameters=("traction", "line_power"))
    duration = m.scalar("duration", 1, 80, 75)
    place = m.vector("place", KNOTS, -INF, INF, np.linspace(0, LENGTH, KNOTS))
    speed = m.vector("speed", KNOTS, 0, 16, 10)
    traction = m.vector("traction", KNOTS, 0, 55, 10)
    braking = m.vector("braking", KNOTS, 0, 50, 5)
    for variable, value in ((place[0], 0), (speed[0], 0), (speed[-1], 0), (place[-1], LENGTH)):
        m.fix(variable, value)
    hill = 0.03 * np.exp(-(((place - 350) / 150) ** 2))
    drag = 0.8 + 0.006 * speed**2 + MASS * GRAVITY * hill
    step, force = duration / (KNOTS - 1), traction - braking
    m.integrate("motion", place, speed, step)
    m.integrate("momentum", speed, (force - drag) / MASS, step)
    m.limit("line_power", -INF, 480, traction * speed)
    m.limit("comfort", -25, 25, np.diff(force))
    if one_pedal:
        m.minimise(sum(abs(force - drag) * speed) * step / 3600)
    else:
        m.minimise(*((traction * speed + 0.05 * (traction**2 + braking**2)) * step / 3600))
    return m


CASES = [
    healthy(),
    conflict("a timetable of 58 s", "duration", upper=58),
    conflict("a substation of 130 kW", "line_power", upper=130),
    conflict("the line's power in MW", "line_power", upper=0.48),
    conflict("the stop's distance in feet", "place[-1]", fixed=2625),
    wrong_derivative("drag's slope has the wrong sign", "momentum", "speed", -1),
    variant("stalled", "energy as the absolute value of power", one_pedal=True),
    noise("energy from a coarse simulation", "objective", 1e-4),
    wrong_unit("places in micrometres", place=1e6),
    converging(10),
]
