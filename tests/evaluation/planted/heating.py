"""A heat pump warms a house through a winter's day, in K, W, J/K and $. State by state."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative, wrong_unit
from .model import INF, Model

STEPS = 16
STEP = 86400 / STEPS
HOURS = 24 * np.arange(STEPS) / STEPS
OUTSIDE = 270 + 4 * np.sin(2 * np.pi * (HOURS - 9) / 24)
GAINS = 300 + 1500 * np.exp(-(((HOURS - 12.5) / 2.5) ** 2))
PRICE = (0.18 + 0.2 * np.exp(-(((HOURS - 18) / 2.5) ** 2))) * STEP / 3.6e6
COMFORT = np.where((HOURS > 6) & (HOURS < 22), 293.5, 290.0)


def build(switching=0.0, rebate=False):
    m = Model()
    room = m.vector("room", STEPS, COMFORT, 297, 294)
    slab = m.vector("slab", STEPS, 288, 302, 298)
    supply = m.vector("supply", STEPS, 293, 328, 308)
    heat = m.vector("heat", STEPS, 0, INF, 5000)
    power = m.vector("compressor", STEPS, 0, 2600, 1500)
    for k in range(STEPS):
        floor = 900 * (slab[k] - room[k])
        lost = 240 * (room[k] - OUTSIDE[k])
        m.law("air_balance", 4e6 * (room[k] - room[k - 1]) / STEP - floor + lost - GAINS[k])
        m.law("slab_balance", 2.5e7 * (slab[k] - slab[k - 1]) / STEP - heat[k] + floor)
        m.law("floor_loop", heat[k] - 650 * (supply[k] - slab[k]))
        m.law(
            "heat_pump",
            lambda p, q, t, cold=OUTSIDE[k] - 6: p - q * (t - cold) / (0.48 * t),
            *(power[k], heat[k], supply[k]),
        )
        if switching:
            m.cost(lambda a, b: switching * abs(a - b), power[k], power[k - 1])
    m.limit("daily_energy", -INF, 45, power.sum() * STEP / 3.6e6)
    m.cost(PRICE @ power)
    if rebate:
        claimed = m.scalar("rebate_claimed", 0, INF, 0)
        m.limit("rebate_cap", 0, INF, claimed - heat.sum() * STEP / 3.6e6)
        m.cost(-0.03 * claimed)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("supply", "bound: supply water at most 302 K", bound("supply", high=302)),
    conflict("compressor", "bound: compressor at most 1.2 kW", bound("compressor", high=1200)),
    wrong_derivative("heat_pump[10]", "supply(10)", -1, verify=0),
    converging(0.9, evident=False),
    wrong_unit("heat", 3600, "heat in J an hour"),
    Case("stalled", "-", "cost has abs(change of power)", given={"switching": 1e-3}),
    Case(
        "unbounded",
        "rebate_claimed rebate_cap",
        "the cap on the rebate is written the wrong way round",
        given={"rebate": True},
    ),
]
