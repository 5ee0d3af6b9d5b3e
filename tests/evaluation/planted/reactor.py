"""Six cooled stirred tanks in series make B from A, while B decays. Tank by tank."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, noise, wrong_derivative, wrong_unit
from .model import INF, Model

TANKS = 6
FLOW, HEAT_CAPACITY, REACTION_HEAT = 0.002, 4.0e6, 9.0e4


def making(a, temperature):
    return 4e6 * np.exp(-7200 / temperature) * a


def heat(before, temperature, a, volume, cooling):
    released = REACTION_HEAT * volume * making(a, temperature)
    return FLOW * HEAT_CAPACITY * (before - temperature) + released - cooling


def balance_a(before, a, temperature, volume):
    return FLOW * (before - a) - volume * making(a, temperature)


def build(decay_order=1.0, product_guess=800.0):
    def balance_b(before, b, a, temperature, volume):
        decay = 2e9 * np.exp(-10200 / temperature) * 1000 * (b / 1000) ** decay_order
        return FLOW * (before - b) + volume * (making(a, temperature) - decay)

    m = Model()
    a, b, temperature = m.interleaved(
        TANKS + 1,
        conc_a=(0, 2500, np.linspace(2000, 200, TANKS + 1)),
        conc_b=(0, 2500, product_guess),
        temperature=(295, 355, 330),
    )
    volume, cooling = m.interleaved(TANKS, volume=(0.1, 2.0, 0.8), cooling=(0, 150e3, 30e3))
    for k in range(TANKS):
        state = temperature[k + 1], volume[k]
        m.law("balance_a", balance_a, a[k], a[k + 1], *state)
        m.law("balance_b", balance_b, b[k], b[k + 1], a[k + 1], *state)
        m.law("heat_balance", heat, *temperature[k : k + 2], a[k + 1], volume[k], cooling[k])
        m.cost(lambda v: 25 * v**0.7, volume[k])
    m.equal("feed_a", 2000, a[0])
    m.equal("feed_b", 0, b[0])
    m.equal("feed_temperature", 320, temperature[0])
    m.limit("unreacted", -INF, 200, a[-1])
    m.limit("plot_space", -INF, 7, volume.sum())
    m.cost(2e-5 * cooling.sum() - 0.7 * b[-1])
    return m


OPTIONS = {"Major iterations limit": 600}
CASES = [
    healthy(),
    conflict("temperature", "bound: tanks at most 322 K", bound("temperature", high=322)),
    conflict("cooling", "bound: cooling at most 1.5 kW a tank", bound("cooling", high=1500)),
    wrong_derivative("balance_b", "temperature", 0, verify=3),
    converging(0.9, "Iterations limit", evident=False),
    noise("balance_a", 1e-3),
    Case(
        "nan",
        "balance_b conc_b",
        "half-order decay, started from no product",
        given={"decay_order": 0.5, "product_guess": 0.0},
    ),
    wrong_unit("volume", 1e9, "volume in mm3"),
]
