"""A car's pack is charged fast with the least ageing. One cell, in A, V, C, W and minutes."""

import numpy as np

from ..faults import (
    Case,
    conflict,
    crossed,
    guess,
    healthy,
    limits,
    multiplied,
    together,
    variant,
    wrong_derivative,
)
from ..model import INF, Model

KNOTS, CAPACITY, AMBIENT = 25, 60.0, 25.0


def build(smooth_pump=True):
    m = Model(parameters=("current", "cell_temperature"))
    stop = m.scalar("stop_length", 2, 30, 25)
    charge = m.vector("state_of_charge", KNOTS, 0.02, 0.98, np.linspace(0.1, 0.8, KNOTS))
    current = m.vector("current", KNOTS, 0, 180, 100)
    lag = m.vector("polarisation", KNOTS, -INF, INF, 0.05)
    heat = m.vector("cell_temperature", KNOTS, 10, 45, 32)
    cooling = m.vector("cooling", KNOTS, 0, 14, 5)
    for variable, value in ((charge[0], 0.1), (lag[0], 0), (heat[0], AMBIENT), (charge[-1], 0.8)):
        m.fix(variable, value)
    step = stop / (KNOTS - 1)
    resistance = 1.1e-3 * np.exp(2500 * (1 / (heat + 273) - 1 / 298))
    rest = 3.55 + 0.55 * charge + 0.06 * np.log(charge)
    losses = current * (resistance * current + lag)
    m.integrate("coulombs", charge, current / (60 * CAPACITY), step)
    m.integrate("relaxation", lag, (6e-4 * current - lag) / 2, step)
    m.integrate("warming", heat, (losses - cooling - 0.1 * (heat - AMBIENT)) * 0.055, step)
    voltage = rest + lag + resistance * current
    m.limit("voltage", -INF, 4.15, voltage)
    m.limit("anode_margin", 0.02, INF, 0.21 - 0.14 * charge - 0.45 * (lag + resistance * current))
    m.limit("post_power", -INF, 120, 0.192 * voltage * current)
    m.minimise(*(1e-5 * current**2 * np.exp((heat - 25) / 15) * step), 0.15 * stop)
    m.minimise(*(0.002 * cooling**2 if smooth_pump else 0.02 * abs(cooling - 6)))
    return m


CASES = [
    healthy(),
    conflict("a stop of 15 minutes", "stop_length", upper=15),
    conflict("a post of 50 kW", "post_power", upper=50),
    conflict("the anode's margin in mV", "anode_margin", lower=20),
    conflict("cells of at most 3.95 V", "voltage", upper=3.95),
    Case(
        "nan",
        "charge has no floor and no guess",
        together(limits("state_of_charge", lower=-INF), guess(state_of_charge=0)),
    ),
    variant("stalled", "the pump's wear as an absolute value", smooth_pump=False),
    crossed("the final charge in per cent", "state_of_charge[-1]", fixed=80),
    multiplied("the heat balance in joules for a fleet", "warming", 2e10),
    wrong_derivative("a slope by the hour, and steps in minutes", "coulombs", "current", 60),
]
