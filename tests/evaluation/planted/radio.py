"""Six links share three channels for the greatest total rate. In mW and bits a second a hertz."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    converging,
    few_superbasics,
    healthy,
    slip,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

LINKS, CHANNELS = 6, 3
_PHASES = np.arange(CHANNELS * LINKS * LINKS).reshape(CHANNELS, LINKS, LINKS)
GAINS = (0.012 + np.eye(LINKS)) * (1 + 0.7 * np.sin(1.3 * _PHASES))


def capacity(link, rate, *powers):
    for gains, power in zip(GAINS[:, link], np.reshape(powers, (CHANNELS, LINKS)), strict=True):
        signal = gains[link] * power[link]
        rate = rate - np.log(1 + signal / (0.5 + gains @ power - signal)) / np.log(2)
    return rate


def build(promised=8.0, tied=True):
    m = Model()
    rate = m.vector("rate", LINKS, 0, INF, 8)
    power = m.vector("power", CHANNELS * LINKS, 0, 40, 10)
    grid = power.reshape(CHANNELS, LINKS)
    for link in range(LINKS):
        if tied or link < LINKS - 1:
            m.limit(
                "shannon", -INF, 0, lambda *v, link=link: capacity(link, *v), rate[link], *power
            )
            m.rows[-1].law = True
        m.limit("battery", -INF, 70, grid[:, link].sum())
        m.limit("promise", promised, INF, rate[link])
        m.cost(lambda r: -r - 2 * np.log(1 + r), rate[link])
    for channel in grid:
        m.limit("mask", -INF, 120, channel.sum())
    m.cost(0.02 * power.sum())
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("battery", "5 mW a link", bound("battery", high=5)),
    slip("mask", "mask in W", bound("mask", high=0.12)),
    Case("unbounded", "rate(5)", "the last link has no capacity row", given={"tied": False}),
    wrong_derivative("shannon[2]", "power(8)", -1, verify=3),
    wrong_unit("power", 1e6, "power in nW"),
    few_superbasics(0.6),
    converging(0.2),
]
