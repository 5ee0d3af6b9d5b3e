"""The lightest finned heat sink and fan for eight chips in a row. In mm, m/s, W, C and g."""

import numpy as np

from ..faults import (
    Case,
    conflict,
    converging,
    guess,
    healthy,
    limits,
    together,
    variant,
    wrong_derivative,
)
from ..model import INF, Model

POWERS = np.array([18, 25, 32, 22, 30, 15, 28, 20.0])
WIDTH, PITCH, INLET = 80.0, 30.0, 35.0


def build(matched=False):
    m = Model(parameters=("junction",), callbacks=True)
    height, gap = m.scalar("fin_height", 5, 45, 30), m.scalar("fin_gap", 1, 8, 3)
    fin, base = m.scalar("fin_thickness", 0.4, 3, 1), m.scalar("base_thickness", 2, 12, 5)
    speed = m.scalar("air_speed", 0.2, 12, 4)
    film = m.scalar("film_coefficient", 1, INF, 40)
    conductance = m.scalar("conductance", 0.01, INF, 1)
    air = m.vector("air", 9, 0, INF, 45)
    plate = m.vector("plate", 8, 0, INF, 70)
    junction = m.vector("junction", 8, 0, 95, 85)
    m.fix(air[0], INLET)
    fins = WIDTH / (gap + fin)
    flow = fins * gap * height * speed * 1e-6
    reach = height * 1e-3 * np.sqrt(2 * film / (0.2 * fin))
    m.law("convection", film - 24 * speed**0.6 / gap**0.3)
    m.law("fin_law", conductance - film * fins * 2e-6 * height * PITCH * np.tanh(reach) / reach)
    given_off = conductance * (plate - (air[1:] + air[:-1]) / 2)
    along = 0.2 * WIDTH / PITCH * base * np.diff(plate)
    m.law("plate_balance", POWERS - given_off + np.r_[along, 0] - np.r_[0, along])
    m.law("air_balance", 1150 * flow * np.diff(air) - given_off)
    m.law("spreading", junction - plate - POWERS * (0.25 + 0.8 / base))
    drop = 28 * speed / gap**2 + 0.9 * speed**2
    m.limit("pressure_drop", -INF, 90, drop)
    m.limit("fan_noise", -INF, 52, 25 + 10 * np.log(speed**2.5) / np.log(10))
    m.minimise(2.7e-3 * 8 * PITCH * (WIDTH * base + fins * fin * height), 150 * drop * flow)
    if matched:
        m.minimise(40 * sum(abs(junction - 75)))
    return m


CASES = [
    healthy(),
    conflict("junctions of at most 54 C", "junction", upper=54),
    conflict("the fan's pressure in inches of water", "pressure_drop", upper=0.36),
    conflict("the inlet in kelvin", "air[0]", fixed=308),
    conflict("a case 7 mm high", "fin_height", upper=7),
    Case(
        "nan",
        "the fan may stand still, and starts so",
        together(limits("air_speed", lower=-INF), guess(air_speed=0)),
    ),
    wrong_derivative("the slope is by metre, the height by mm", "fin_law", "fin_height", 1000),
    variant("stalled", "distance from 75 C as a sum of absolute values", matched=True),
    converging(6),
]
