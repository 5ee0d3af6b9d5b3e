"""A cinema chain prices seats by show and by audience, for the most profit. In $ and hundreds."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, noise, slip, wrong_derivative
from .model import INF, Model

SHOWS, CROWDS = 7, {"adult": (30, 0.16), "student": (14, 0.26), "senior": (9, 0.22)}
APPEAL = np.array([0.0, -0.3, -0.1, 0.2, 0.9, 1.3, 0.7])


def demand(show, size, thrift):
    def gap(sold, *prices):
        pulls = [np.exp(a - thrift * p) for a, p in zip(APPEAL, prices, strict=True)]
        return sold - size * pulls[show] / (1 + sum(pulls))

    return gap


def build(visitors=22.0, snacks_tied=True):
    m = Model(tolerance=1e-4)
    prices = np.array([m.vector(f"{crowd}_price", SHOWS, 3, 25, 10) for crowd in CROWDS])
    sold = np.array([m.vector(f"{crowd}_sold", SHOWS, 0, INF, 1) for crowd in CROWDS])
    snacks = m.scalar("snacks_sold", 0, INF, 5)
    for crowd, taste in enumerate(CROWDS.values()):
        for show in range(SHOWS):
            m.law("demand", demand(show, *taste), sold[crowd, show], *prices[crowd])
            m.cost(lambda p, q: (2.5 - p) * q, prices[crowd, show], sold[crowd, show])
    for show in range(SHOWS):
        m.limit("seats", -INF, 4.5, sold[:, show].sum())
        for reduced in prices[1:, show]:
            m.limit("concession", -INF, 0, reduced - 0.8 * prices[0, show])
    m.limit("footfall", visitors, INF, sold.sum())
    m.limit("snack_buyers", *((-INF, 0) if snacks_tied else (0, INF)), snacks - 0.4 * sold.sum())
    m.cost(-4 * snacks)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("seats", "halls of 280 seats", bound("seats", high=2.8)),
    conflict("adult_price", "adults pay at least $19", bound("adult_price", low=19)),
    slip("footfall", "footfall in people, not hundreds", visitors=2200.0),
    Case("unbounded", "snacks_sold", "an inequality the wrong way", given={"snacks_tied": False}),
    wrong_derivative("demand", "student_price", 1.3, verify=0),
    noise("cost", 1e-3),
    converging(0.3),
]
