"""A mine's plan of digging, cut-off grade and stockpile, by year. In Mt, per cent and $M."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    cost_times,
    healthy,
    slip,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

YEARS = 12


def build(contract=0.05, totals_too=False):
    m = Model(tolerance=1e-4)
    dug, cutoff, ore, milled, metal, pile = m.interleaved(
        YEARS,
        dug=(0, 30, 20),
        cutoff=(0.1, 1.5, 0.4),
        ore=(0, INF, 10),
        milled=(0, 12, 10),
        metal=(0, INF, 0.08),
        stockpile=(0, 6, 1),
    )
    for t in range(YEARS):
        m.law("sorting", lambda o, d, c: o - d * np.exp(-c / 0.55), ore[t], dug[t], cutoff[t])
        m.law(
            "recovery",
            lambda y, q, c: y - 0.01 * q * (c + 0.55) * (0.95 - 0.008 * q),
            metal[t],
            milled[t],
            cutoff[t],
        )
        m.law("stock", pile[t] - (pile[t - 1] if t else 0) - ore[t] + milled[t])
        m.limit("offtake", contract, INF, metal[t])
        m.cost(0.91**t * (9 * milled[t] + 0.8 * pile[t] - 6000 * metal[t]))
        m.cost(lambda d, t=t: 0.91**t * (3 * d + 0.08 * d * d), dug[t])
    m.limit("reserve", -INF, 260, dug.sum())
    m.limit("waste_dump", -INF, 150, dug.sum() - ore.sum())
    if totals_too:
        m.law(
            "ore_total",
            lambda *v: sum(v[:YEARS]) / sum(v[YEARS:]) - 1.00001,
            *ore,
            *milled,
            pile[-1],
        )
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("reserve", "a reserve of 60 Mt", bound("reserve", high=60)),
    slip("offtake", "contract in kt", contract=50),
    Case(
        "redundant", "ore_total stock", "total ore balance too, rounded", given={"totals_too": True}
    ),
    wrong_derivative("recovery", "cutoff", 0.5, verify=0),
    Case("crossed", "cutoff", "upper grade as a fraction", bound("cutoff", high=0.015)),
    cost_times(1e9, "value in thousandths of a dollar"),
    wrong_unit("metal", 1e9, "metal in kg"),
]
