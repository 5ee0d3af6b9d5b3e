"""Seven membranes in a row desalt seawater on the least energy. In m3/h, g/l, bar and kWh/m3."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    converging,
    guess,
    healthy,
    slip,
    together,
    tolerance,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

ELEMENTS = 7


def water_flux(made, pressure, salt, flow):
    return made - 0.04 * (pressure - 0.78 * salt * np.exp(0.7 * made / flow))


def friction(after, before, flow):
    return after - before + 0.008 * np.exp(1.7 * np.log(flow))


def purity(*v):
    return 1000 * sum(v[:ELEMENTS]) / sum(v[ELEMENTS:])


def build(seawater=35.0):
    m = Model(tolerance=1e-4)
    flow = m.vector("brine_flow", ELEMENTS + 1, 2, 16, np.linspace(10, 6, ELEMENTS + 1))
    salt = m.vector("brine_salt", ELEMENTS + 1, 0, 75, np.linspace(35, 58, ELEMENTS + 1))
    pressure = m.vector("pressure", ELEMENTS + 1, 1, 70, 58)
    made = m.vector("permeate", ELEMENTS, 0, 1.1, 0.55)
    leak = m.vector("salt_leak", ELEMENTS, 0, INF, 0.1)
    m.fix(salt[0], seawater)
    for k in range(ELEMENTS):
        m.law("water_balance", flow[k + 1] - flow[k] + made[k])
        streams = flow[k], salt[k], flow[k + 1], salt[k + 1], leak[k]
        m.law("salt_balance", lambda q, c, r, d, s: q * c - r * d - s, *streams)
        m.law("water_flux", water_flux, made[k], pressure[k], salt[k], flow[k])
        m.law("salt_flux", leak[k] - 0.0015 * (salt[k] + salt[k + 1]))
        m.law("friction", friction, pressure[k + 1], pressure[k], flow[k])
        m.limit("element_recovery", -INF, 0.13, lambda p, q: p / q, made[k], flow[k])
    m.limit("output", 3.8, INF, made.sum())
    m.limit("drinkable", -INF, 350, purity, *leak, *made)
    ends = flow[0], pressure[0], flow[-1], pressure[-1]
    m.cost(lambda q, p, r, b: ((q * p - 0.9 * r * b) / 30 + 0.3 * q) / (q - r), *ends)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("drinkable", "at most 100 mg/l of salt", bound("drinkable", high=100)),
    slip("pressure", "vessel rating in MPa", bound("pressure", high=7)),
    Case(
        "nan",
        "brine_flow friction water_flux element_recovery",
        "no floor to the flows, and no guess of them",
        together(bound("brine_flow", low=-INF), guess(brine_flow=0, permeate=0)),
    ),
    Case("crossed", "brine_flow", "largest flow in m3/s", bound("brine_flow", high=16 / 3600)),
    wrong_derivative("water_flux", "brine_salt", 0, verify=3),
    wrong_unit("pressure", 1e5, "pressures in Pa"),
    converging(0.6),
    tolerance(feasibility=1e-17),
]
