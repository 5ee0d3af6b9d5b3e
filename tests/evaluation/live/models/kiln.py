"""The cheapest raw mix and fuels for a cement kiln, on three product lines. In t/h, % and $."""

import numpy as np

from ..faults import (
    Case,
    conflict,
    converging,
    crossed,
    guess,
    healthy,
    limits,
    multiplied,
    variant,
)
from ..model import INF, Model

# Limestone, marl, clay, sand, iron ore and fly ash: lime, silica, alumina and iron oxide.
OXIDES = (
    np.array(
        [
            [52, 3, 1, 0.5],
            [36, 22, 6, 2.5],
            [3, 58, 17, 7],
            [1, 92, 3, 1],
            [2, 9, 3, 78],
            [5, 50, 26, 8],
        ]
    )
    / 100
)
PRICES = np.array([6, 4, 5, 14, 60, 9])
LINES = ("grey", "sulphate_proof", "rapid")
ORDERS, ALUMINA_RATIOS = (90, 35, 50), (1.6, 0.9, 1.9)


def build(total_too=False, gate_fee=False):
    m = Model(parameters=("orders", "quarry"))
    feeds = np.array([m.vector(line, 6, 0, INF, [60, 20, 5, 3, 1, 2]) for line in LINES])
    clinker = m.vector("clinker", 3, 0, 120, 60)
    coal, tyres = m.vector("coal", 3, 0, 14, 6), m.vector("tyres", 3, 0, 2.5, 1)
    lime, silica, alumina, iron = (feeds @ OXIDES).T
    m.law("burning", clinker - (lime + silica + alumina + iron))
    saturation = lime / (2.8 * silica + 1.2 * alumina + 0.65 * iron)
    m.limit("lime_saturation", 0.94, 0.98, saturation)
    m.limit("silica_ratio", 2.2, 2.7, silica / (alumina + iron))
    m.equal("alumina_ratio", ALUMINA_RATIOS, alumina / iron)
    m.limit("heat", 0, INF, 27 * coal + 31 * tyres - clinker * (1.3 + 2 * saturation))
    m.limit("orders", ORDERS, INF, clinker * (1.05 - 0.0002 * clinker))
    m.limit("quarry", -INF, [190, 90, 30, 20, 6, 12], feeds.sum(axis=0))
    m.limit("mill_load", -INF, 300, feeds.sum())
    if total_too:
        m.equal("site_balance", 0.01, sum(clinker) - sum(lime + silica + alumina + iron))
    m.minimise(sum(feeds @ PRICES) + 110 * sum(coal) + (-25 if gate_fee else 40) * sum(tyres))
    m.minimise(*(0.02 * feeds.sum(axis=1) ** 2))
    return m


CASES = [
    healthy(),
    conflict("a mill of 230 t/h", "mill_load", upper=230),
    conflict("an order in tonnes a day", "orders[1]", lower=840),
    conflict("coal feeders of 6 t/h", "coal", upper=6),
    Case("nan", "no guess, so each ratio is 0/0", guess()),
    variant("redundant", "the whole site's balance too, with a loss", total_too=True),
    variant(
        "unbounded", "paid to take tyres, with no cap", limits("tyres", upper=INF), gate_fee=True
    ),
    crossed("saturation's floor in per cent", "lime_saturation", lower=94),
    multiplied("cost in cents over twenty years", "objective", 1.75e7),
    converging(4),
]
