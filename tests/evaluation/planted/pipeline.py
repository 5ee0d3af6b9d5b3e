"""The least fuel to push gas down a line of compressor stations, in bar, kg/s and MW."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    converging,
    cost_times,
    guess,
    healthy,
    slip,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

STATIONS = 9
LENGTHS = 90 + 25 * np.sin(1.7 * np.arange(STATIONS))
OFFTAKES = 9 + 5 * np.cos(2.3 * np.arange(STATIONS))


def work(power, flow, suction, discharge):
    return power - 0.62 * flow * ((discharge / suction) ** 0.23 - 1)


def build(delivery=45.0, rooted=False):
    m = Model()
    suction = m.vector("suction", STATIONS + 1, 30, 80, 55)
    discharge = m.vector("discharge", STATIONS, 30, 75, 65)
    flow = m.vector("flow", STATIONS + 1, 0, 400, 200)
    power = m.vector("power", STATIONS, 0, 14, 6)
    m.fix(suction[0], 52)
    for k, length in enumerate(LENGTHS):

        def friction(after, before, q, drag=4.2e-4 * length):
            if rooted:
                return q - np.sqrt((before * before - after * after) / drag)
            return before * before - after * after - drag * q * q

        m.law("friction", friction, suction[k + 1], discharge[k], flow[k])
        m.law("compression", work, power[k], flow[k], suction[k], discharge[k])
        m.limit("ratio", 1, 1.6, lambda s, d: d / s, suction[k], discharge[k])
        m.law("offtake", flow[k] - flow[k + 1] - OFFTAKES[k] - 0.06 * power[k])
        m.cost(lambda p, k=k: (2.6 + 0.1 * (k % 3)) * p + 0.05 * p * p, power[k])
    m.equal("city_demand", 150, flow[-1])
    m.limit("city_pressure", delivery, INF, suction[-1])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("power", "stations of 4 MW", bound("power", high=4)),
    conflict("ratio", "pressure ratio at most 1.12", bound("ratio", high=1.12)),
    slip("city_pressure", "delivery pressure in kPa", delivery=4500),
    wrong_derivative("compression", "discharge", 0.5, verify=0),
    wrong_derivative("friction[4]", "flow(4)", -1, verify=3),
    Case(
        "nan",
        "friction suction discharge",
        "root of a pressure drop that starts negative",
        guess(discharge=50),
        {"rooted": True},
    ),
    wrong_unit("power", 1e6, "power in W"),
    cost_times(1e-8, "fuel in units of 1e8"),
    converging(0.85, "Iterations limit"),
]
