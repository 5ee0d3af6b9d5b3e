"""Six wells pump a coastal aquifer at least cost. Heads on a grid, in m, days and 1000 m3."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    few_superbasics,
    healthy,
    slip,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

ROWS, COLUMNS, SEA, RECHARGE = 9, 14, 20.0, 0.09
WELLS = ((1, 3), (6, 4), (3, 7), (7, 9), (1, 11), (5, 12))


def seepage(head, *around):
    return 0.012 * sum(other * other - head * head for other in around) + RECHARGE


def build(demand=7.0, budget_too=False):
    m = Model(tolerance=1e-4)
    pumped = m.vector("pumped", len(WELLS), 0, 2.5, 1)
    head = m.vector("head", ROWS * COLUMNS, 5, 45, 24).reshape(ROWS, COLUMNS)
    for (i, j), h in np.ndenumerate(head):
        if j == 0:
            m.fix(h, SEA)
            continue
        near = ((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1))
        around = [head[a, b] for a, b in near if 0 <= a < ROWS and b < COLUMNS]
        if (i, j) in WELLS:
            well = pumped[WELLS.index((i, j))]
            m.law("darcy", lambda q, *v: seepage(*v) - q, well, h, *around)
            m.cost(lambda q, h, j=j: q * (30 + 0.6 * j - h + 2 * q), well, h)
        else:
            m.law("darcy", seepage, h, *around)
    for h in head[:, 2]:
        m.limit("salt_barrier", 21, INF, h)
    for h in head[7:, 12:].flat:
        m.limit("wetland", 22.5, INF, h)
    m.limit("town_supply", demand, INF, pumped.sum())
    if budget_too:

        def budget(*v):
            return 0.012 * sum(h * h - SEA**2 for h in v[:ROWS]) + sum(v[ROWS:]) - 10.5301

        m.law("water_budget", budget, *head[:, 1], *pumped)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("wetland", "the wetland kept at 33 m", bound("wetland", low=33)),
    conflict("town_supply", "a demand of 9,500 m3 a day", demand=9.5),
    slip("town_supply", "demand in litres a second", demand=81.0),
    Case(
        "redundant", "water_budget darcy", "whole budget too, rounded", given={"budget_too": True}
    ),
    wrong_derivative("darcy", "pumped", -1, verify=0),
    wrong_unit("pumped", 3.65e8, "pumping in litres a year"),
    few_superbasics(0.6),
]
