"""Twenty years of fishing a stock, in t, boat days, boats and $. Year by year."""

from dataclasses import replace

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative
from .model import INF, Model

YEARS = 20


def recruitment(after, stock, catch):
    return after - stock - 0.35 * stock * (1 - stock / 4e5) + catch


def landings(catch, stock, effort):
    return catch - stock * (1 - np.exp(-1.2e-5 * effort))


def build(lease_backed=True):
    m = Model()
    stock, catch, effort, fleet, built = m.interleaved(
        YEARS,
        stock=(8e4, 4e5, 1.8e5),
        catch=(0, INF, 3e4),
        effort=(0, INF, 14000),
        fleet=(0, 150, 80),
        boats_built=(0, 12, 5),
    )
    leased = m.scalar("quota_leased_out", 0, INF, 0)
    m.fix(stock[0], 1.3e5)
    m.fix(fleet[0], 90)
    for k in range(YEARS):
        m.law("landings", landings, catch[k], stock[k], effort[k])
        m.limit("days_at_sea", -INF, 0, effort[k] - 200 * fleet[k])
        m.limit("cannery_supply", 15000, INF, catch[k])
        if k + 1 < YEARS:
            m.law("recruitment", recruitment, stock[k + 1], stock[k], catch[k])
            m.law("fleet_ageing", fleet[k + 1] - 0.93 * fleet[k] - built[k])
        discount = 0.95**k
        m.cost(lambda c, d=discount: -d * c * (1800 - 0.012 * c), catch[k])
        m.cost(discount * (900 * effort[k] + 4e5 * built[k]))
    m.limit("rebuilt_stock", 2.2e5, INF, stock[-1])
    m.limit("quota", -INF, 7e5, sum(catch) + (leased if lease_backed else -leased))
    m.cost(-150 * leased)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict(
        "cannery_supply",
        "row: the cannery takes 33 kt a year",
        bound("cannery_supply", low=33000),
    ),
    conflict(
        "quota cannery_supply", "linear: a quota of 250 kt in all", bound("quota", high=2.5e5)
    ),
    replace(wrong_derivative("cost", "catch", 0.6, verify=0), blame="-"),
    converging(0.95, "Iterations limit"),
    Case(
        "unbounded",
        "quota_leased_out quota",
        "quota leased out is added to the allowance",
        given={"lease_backed": False},
    ),
]
