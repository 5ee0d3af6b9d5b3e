"""Order sizes and safety stocks for fourteen spare parts in a depot. In units, m3, years and $."""

import numpy as np

from ..faults import (
    Case,
    conflict,
    crossed,
    guess,
    healthy,
    limits,
    noise,
    together,
    variant,
)
from ..model import INF, Model

DEMANDS = np.array([900, 2400, 450, 5200, 1300, 760, 3100, 280, 1900, 640, 4100, 1500, 350, 2700.0])
PRICES = np.array([42, 8, 130, 3, 25, 61, 12, 210, 17, 75, 5, 33, 150, 9.0])
VOLUMES = np.array([30, 8, 90, 4, 25, 45, 12, 140, 20, 35, 6, 28, 60, 15]) * 1e-3
SPREADS = 4 * np.sqrt(DEMANDS * 0.06)  # Of the demand during a delivery.


def build(level_work=False, rebate=False):
    m = Model(parameters=("fill_rate", "shelf_space", "capital"))
    size = len(DEMANDS)
    lot = m.vector("lot", size, 1, INF, DEMANDS / 10)
    factor = m.vector("safety_factor", size, 0, 3, 1.5)
    stock = m.vector("mean_stock", size, 0, INF, DEMANDS / 15)
    orders = DEMANDS / lot
    short = SPREADS * np.exp(-0.92 - 1.19 * factor - 0.37 * factor**2)
    m.law("stock_level", stock - lot / 2 - SPREADS * factor)
    m.limit("fill_rate", 0.98, INF, 1 - short / lot)
    m.limit("shelf_space", -INF, 70, VOLUMES @ (stock + lot / 2))
    m.limit("capital", -INF, 52000, PRICES @ stock)
    m.limit("deliveries", -INF, 160, sum(orders))
    m.minimise(*(60 * orders), (0.22 * PRICES) @ stock)
    if level_work:
        m.minimise(*(80 * abs(orders - 10)))
    if rebate:
        forward = m.scalar("forward_buy", 0, INF, 0)
        m.limit("contract", 0, INF, forward - 0.1 * PRICES @ lot)
        m.minimise(-0.02 * forward)
    return m


CASES = [
    healthy(),
    conflict("40 m3 of shelves", "shelf_space", upper=40),
    conflict("capital in thousands", "capital", upper=52),
    conflict("a fill rate in per cent", "fill_rate", lower=98),
    conflict("a dock for 60 deliveries", "deliveries", upper=60),
    Case(
        "nan", "lots have no floor and no guess", together(limits("lot", lower=-INF), guess(lot=0))
    ),
    variant("unbounded", "a rebate on forward buying, with its cap as a floor", rebate=True),
    variant("stalled", "level work as absolute values", level_work=True),
    noise("shortages from a simulation", "fill_rate", 1e-4),
    crossed("the safety factor's floor given as a service level", "safety_factor", lower=95),
]
