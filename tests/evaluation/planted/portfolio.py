"""Rebalance a fund of 18 shares, in $, under a cap on risk."""

from dataclasses import replace

import numpy as np

from .faults import Case, bound, conflict, healthy, wrong_derivative
from .model import INF, Model

SHARES, FUND = 18, 500e3
INDEX = np.arange(SHARES)
BETA = 1 + 0.4 * np.sin(1.7 * INDEX)
OWN_RISK = 0.22 + 0.08 * np.cos(2.3 * INDEX)
RETURN = 0.02 + 0.05 * BETA + 0.012 * np.sin(4.1 * INDEX)
HELD = FUND / SHARES


def risk(*holding):
    market = sum(0.15 * beta * h for beta, h in zip(BETA, holding, strict=True))
    own = sum((s * h) ** 2 for s, h in zip(OWN_RISK, holding, strict=True))
    return np.sqrt(market * market + own)


def build(kinked=False, geared=False):
    m = Model()
    holding = m.vector("holding", SHARES, 0, INF if geared else 60e3, HELD)
    cash = m.scalar("cash", -INF if geared else 0, 50e3, 0)
    sector = m.vector("sector", 3, 0, INF, FUND / 3)
    m.limit("risk_cap", -INF, INF if geared else 72e3, risk, *holding)
    m.law("budget", holding.sum() + cash - FUND)
    for s in range(3):
        m.law("sector_sum", holding[s::3].sum() - sector[s])
    for s in range(3):
        m.limit("sector_mandate", 100e3, INF if geared else 220e3, sector[s])
    for h in holding:
        if kinked:
            m.cost(lambda v: 0.01 * abs(v - HELD), h)
        elif not geared:
            m.cost(lambda v: 2e-7 * (v - HELD) ** 2, h)
    m.cost(-RETURN @ holding - 0.02 * cash)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("risk_cap", "group: risk at most $50k", bound("risk_cap", high=50e3)),
    conflict(
        "sector_mandate",
        "linear: three sectors of at least $175k",
        bound("sector_mandate", low=175e3),
    ),
    replace(wrong_derivative("cost", "holding", -1, verify=0, evident=False), blame="-"),
    Case("stalled", "-", "trading cost is abs(trade)", given={"kinked": True}),
    Case(
        "unbounded",
        "holding cash sector",
        "borrowing allowed, with no caps",
        given={"geared": True},
    ),
]
