"""A day's dispatch of a shop's battery and solar panels, in W, Wh and $. Hour by hour."""

import numpy as np

from .faults import Case, bound, conflict, healthy, wrong_derivative
from .model import INF, Model

HOURS = np.arange(24)
DEMAND = 9000 + 7000 * np.exp(-(((HOURS - 18) / 3) ** 2)) + 3000 * np.exp(-(((HOURS - 9) / 2) ** 2))
SOLAR = 14000 * np.exp(-(((HOURS - 12.5) / 2.8) ** 2))
PRICE = (0.11 + 0.25 * np.exp(-(((HOURS - 18.5) / 2.5) ** 2)) + 0.002 * HOURS) / 1000


def storage(before, after, charge, discharge):
    loss = 3e-6 * (charge * charge + discharge * discharge)
    return after - before - 0.97 * charge + discharge / 0.97 + loss


def build(feed_in=0.05e-3, connection=14000.0):
    m = Model()
    energy, charge, discharge, bought, sold = m.interleaved(
        24,
        energy=(4000, 40000, 20000),
        charge=(0, 10000, 0),
        discharge=(0, 10000, 0),
        grid_import=(0, connection, 5000),
        grid_export=(0, connection, 0),
    )
    for k in HOURS:
        if k < 23:
            m.law("storage", storage, energy[k], energy[k + 1], charge[k], discharge[k])
        m.law(
            "power_balance", bought[k] - sold[k] + discharge[k] - charge[k] + SOLAR[k] - DEMAND[k]
        )
        m.cost(lambda d: 2e-5 * d + 2e-9 * d * d, discharge[k])
    m.fix(energy[0], 20000)
    m.fix(discharge[-1], 0)
    m.limit("overnight_reserve", 15000, INF, energy[-1])
    m.limit("warranty_throughput", -INF, 45000, discharge.sum())
    m.cost(PRICE @ bought - feed_in * sold.sum())
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict("grid_import", "bound: import at most 7.5 kW", bound("grid_import", high=7500)),
    conflict(
        "warranty_throughput",
        "linear: 2 kWh of discharge cannot cover the peak",
        bound("warranty_throughput", high=2000),
    ),
    wrong_derivative("storage", "charge", 0.5, verify=0),
    Case(
        "unbounded",
        "grid_import grid_export",
        "feed-in pays more than night power costs, and the connection has no limit",
        given={"feed_in": 0.12e-3, "connection": INF},
        evident=False,
    ),
]
