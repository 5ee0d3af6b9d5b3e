"""The smoothest forward curve that prices nine bonds within their quotes. Half years, per cent."""

from itertools import pairwise

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    cost_times,
    few_superbasics,
    healthy,
    slip,
    wrong_derivative,
)
from .model import Model

PERIODS = 40
COUPONS = {1: 2.0, 2: 4.5, 4: 3.0, 6: 5.0, 10: 3.5, 14: 4.0, 20: 2.5, 30: 4.75, 40: 4.25}
_YEARS = np.arange(PERIODS) / 2
DISCOUNTS = np.exp(-np.cumsum(4.6 - 2.4 * np.exp(-_YEARS / 3) + 0.4 * np.sin(_YEARS / 2)) / 200)


def price(discounts, term):
    return COUPONS[term] / 2 * discounts[:term].sum() + 100 * discounts[term - 1]


def compounding(after, rate, before=1.0):
    return after - before * np.exp(-rate / 200)


def build(stale=0.0, kinked=False):
    m = Model(tolerance=1e-5)
    forward, discount = m.interleaved(
        PERIODS, forward=(0, 12, 4), discount=(0.01, 1, np.exp(-0.04 * (_YEARS + 0.5)))
    )
    for k in range(PERIODS):
        m.law("compounding", compounding, discount[k], forward[k], *discount[max(k - 1, 0) : k])
    for term in COUPONS:
        quote = round(price(DISCOUNTS, term), 2) + stale * (term == 6)
        m.limit("quote", quote - 0.03, quote + 0.03, price(discount, term))
    m.limit("long_rate", 3.5, 5, forward[-1])
    for pair in pairwise(forward):
        m.cost(lambda a, b: abs(b - a) if kinked else 10 * (b - a) ** 2, *pair)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("quote[3]", "one price mistyped by 9 points", stale=9.0),
    slip("forward", "cap on rates as a fraction", bound("forward", high=0.12)),
    Case("stalled", "-", "total variation as the roughness", given={"kinked": True}),
    wrong_derivative("cost", "forward(12)", -1, verify=1),
    cost_times(1e-8, "cost times 1e-8"),
    few_superbasics(0.8),
]
