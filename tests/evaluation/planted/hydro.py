"""A day's schedule for two dams in a row, in m, m³/s, MW and $. State by state."""

import numpy as np

from .faults import Case, bound, conflict, healthy, wrong_derivative
from .model import INF, Model

PERIODS, SECONDS = 12, 7200
PRICE = np.array([31, 28, 34, 58, 66, 52, 47, 55, 84, 92, 61, 39.0])
INFLOW = 60.0
DAMS = {"upper": (9e5, 410.0, 340.0), "lower": (4e5, 335.0, 295.0)}  # Area, level, tailwater.


def build(capped_sales=True):
    m = Model()
    arriving, total = np.full(PERIODS, INFLOW), 0
    for dam, (area, start, tail) in DAMS.items():
        level = m.vector(f"{dam}_level", PERIODS + 1, start - 3, start + 2, start)
        release = m.vector(f"{dam}_release", PERIODS, 10, 130, INFLOW)
        power = m.vector(f"{dam}_power", PERIODS, 0, 70, 25)

        def turbine(p, q, h, tail=tail):
            return p - 0.0088 * q * (h - tail - 4e-4 * q * q)

        for k in range(PERIODS):
            m.law(f"{dam}_turbine", turbine, power[k], release[k], level[k])
            gain = SECONDS * (arriving[k] - release[k])
            m.law(f"{dam}_water", area * (level[k + 1] - level[k]) - gain)
        m.fix(level[0], start)
        m.limit(f"{dam}_end_level", start, INF, level[-1])
        arriving, total = release, total + power
    sale = m.vector("sale", PERIODS, 0, INF, 50)
    for k in range(PERIODS):
        if capped_sales or k < PERIODS - 1:
            m.law("delivery", sale[k] - total[k])
        m.limit("firm_contract", 25, INF, sale[k])
    for k in range(PERIODS - 1):
        m.limit("river_ramp", -35, 35, release[k + 1] - release[k])
    m.cost(-2 * PRICE @ sale)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("firm_contract", "group: at least 62 MW all day", bound("firm_contract", low=62)),
    conflict(
        "lower_release", "linear: river flow at least 70 m3/s", bound("lower_release", low=70)
    ),
    wrong_derivative("upper_turbine", "upper_release", 1.3, verify=0),
    Case(
        "unbounded",
        "sale(11)",
        "the last period's delivery row is missing",
        given={"capped_sales": False},
        evident=False,
    ),
]
