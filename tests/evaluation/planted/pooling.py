"""Crudes are mixed in pools and sold as blends with limits on sulphur. In kt, per cent and $M."""

import numpy as np

from .faults import Case, bound, conflict, healthy, slip, tolerance, wrong_derivative
from .model import INF, Model

SULPHUR, COSTS = np.array([3.0, 1.0, 2.2, 0.4, 1.6]), np.array([0.36, 0.52, 0.41, 0.66, 0.47])
SPECS, PRICES = (2.4, 1.5, 0.9, 1.9), np.array([0.49, 0.58, 0.7, 0.53])
POOLS = 3


def mixing(quality, *feeds):
    return quality * sum(feeds) - sum(s * f for s, f in zip(SULPHUR, feeds, strict=True))


def carried(quality, sold, *pools):
    return quality * sold - sum(pools[p] * pools[POOLS + p] for p in range(POOLS))


def build(contract=40.0, export_price=0.3):
    m = Model()
    feed = m.vector("feed", 5 * POOLS, 0, INF, 10 + np.arange(15) % 4).reshape(POOLS, 5)
    draw = m.vector("draw", 4 * POOLS, 0, INF, 14).reshape(POOLS, 4)
    pool = m.vector("pool_sulphur", POOLS, 0, 3, (0.8, 1.6, 2.4))
    sold, blend = m.interleaved(4, sold=(0, 120, 45), blend_sulphur=(0, SPECS, 1))
    spot, export = m.scalar("spot_purchase", 0, INF, 0), m.scalar("export", 0, INF, 0)
    for p in range(POOLS):
        m.law("mixing", mixing, pool[p], *feed[p])
        m.law("pool_balance", feed[p].sum() - draw[p].sum())
        m.limit("pool_size", -INF, 110, feed[p].sum())
    for b in range(4):
        m.law("blending", carried, blend[b], sold[b], *pool, *draw[:, b])
        m.law("sales", sold[b] - draw[:, b].sum())
        m.limit("contract", contract, INF, sold[b])
    for c in range(1, 5):
        m.limit("supply", -INF, 80, feed[:, c].sum())
    m.limit("sour_supply", -INF, 80, feed[:, 0].sum() + export - spot)
    m.cost(feed.sum(axis=0) @ COSTS - sold @ PRICES)
    m.cost(lambda bought, sent: 0.4 * bought - export_price * sent, spot, export)
    for amount in sold:
        m.cost(lambda s: 4e-4 * s * s, amount)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("pool_size", "pools of 45 kt", bound("pool_size", high=45)),
    conflict("blend_sulphur(2)", "0.3% of sulphur in a blend", bound("blend_sulphur(2)", high=0.3)),
    slip("contract", "contracts in tonnes", contract=40000),
    Case(
        "unbounded",
        "export spot_purchase",
        "export pays more than spot costs, with no limit",
        given={"export_price": 0.45},
    ),
    wrong_derivative("mixing", "pool_sulphur", -1, verify=3),
    tolerance(optimality=0.1, feasibility=0.1),
]
