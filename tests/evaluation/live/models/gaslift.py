"""Lift gas and chokes for eight oil wells on one separator, for most oil. In m3/d, bar and MW."""

import numpy as np

from ..faults import (
    conflict,
    converging,
    guess,
    healthy,
    variant,
    wrong_derivative,
    wrong_unit,
)
from ..model import INF, Model

RESERVOIRS = np.array([210, 195, 230, 180, 205, 220, 190, 200.0])
INDICES = np.array([9, 12, 6, 15, 8, 7, 11, 10.0])
WATER_CUTS = np.array([0.2, 0.55, 0.1, 0.7, 0.35, 0.25, 0.6, 0.4])


def build(total_too=False, root_law=False):
    m = Model(parameters=("water_plant", "sales"))
    lift = m.vector("lift_gas", 8, 0, 120, 40)  # In thousands.
    liquid = m.vector("liquid", 8, 50, INF, 500)
    bottom = m.vector("bottom_pressure", 8, 120, INF, 150)
    head = m.vector("head_pressure", 8, 0, 80, 30)
    choke = m.vector("choke", 8, 0.05, 1, 0.6)
    separator = m.scalar("separator_pressure", 12, 30, 18)
    oil, water = (1 - WATER_CUTS) * liquid, WATER_CUTS * liquid
    column = (150 + 40 * WATER_CUTS) / (1 + 5 * (lift + 0.06 * oil) / liquid)
    m.law("inflow", liquid - INDICES * (RESERVOIRS - bottom))
    m.law("tubing", bottom - head - column - 2e-5 * (liquid + 4 * lift) ** 2)
    if root_law:
        m.law("valve", liquid - 260 * choke * np.sqrt(head - separator))
    else:
        m.law("valve", (liquid / 260) ** 2 - choke**2 * (head - separator))
    m.limit("compressor", -INF, 1.6, 0.006 * sum(lift) * ((140 / separator) ** 0.28 - 1))
    m.limit("water_plant", -INF, 1900, sum(water))
    m.limit("sales", 2800, INF, sum(oil))
    if total_too:
        m.equal("field_rate", 15581, sum(liquid) + INDICES @ bottom)
    m.maximise(0.45 * sum(oil) - 0.03 * sum(water) - 0.25 * sum(lift))
    return m


CASES = [
    healthy(),
    conflict("a water plant for 700 m3/d", "water_plant", upper=700),
    conflict("sales in barrels", "sales", lower=17600),
    conflict("165 bar downhole, against sand", "bottom_pressure", lower=165),
    variant(
        "nan",
        "the choke's square root, from heads guessed below the separator",
        guess(head_pressure=10),
        root_law=True,
    ),
    variant("redundant", "the field's inflow too, rounded", total_too=True),
    wrong_unit(
        "pressures in Pa, rates in m3/s",
        bottom_pressure=1e5,
        head_pressure=1e5,
        separator_pressure=1e5,
        liquid=1 / 86400,
    ),
    wrong_derivative("the slope by lift gas has the wrong sign", "tubing", "lift_gas", -1),
    converging(7),
]
