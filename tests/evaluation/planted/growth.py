"""Saving and abatement in a warming economy, by decade. In $ trillion, GtC and kelvin."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    converging,
    healthy,
    slip,
    together,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

DECADES = 14


def build(warming=2.6):
    m = Model()
    capital = m.vector("capital", DECADES + 1, 50, INF, np.linspace(220, 900, DECADES + 1))
    carbon = m.vector("carbon", DECADES + 1, 600, INF, 950)
    consumption = m.vector("consumption", DECADES, 10, INF, 120)
    investment = m.vector("investment", DECADES, 0, INF, 40)
    abatement = m.vector("abatement", DECADES, 0, 1, 0.5)
    m.fix(capital[0], 220)
    m.fix(carbon[0], 850)
    for t in range(DECADES):

        def output(k, t=t):
            return 20 * 1.08**t * k**0.3

        def spending(c, i, k, a, stock, output=output):
            return c + i - output(k) * (1 - 0.07 * a**2 - 0.02 * (stock / 850) ** 2)

        def emissions(after, stock, k, a, output=output, t=t):
            return after - stock + 0.03 * (stock - 590) - 0.55 * 0.93**t * output(k) * (1 - a)

        m.law(
            "budget", spending, consumption[t], investment[t], capital[t], abatement[t], carbon[t]
        )
        m.law("emissions", emissions, carbon[t + 1], carbon[t], capital[t], abatement[t])
        m.law("accumulation", capital[t + 1] - 0.4 * capital[t] - 8 * investment[t])
        m.limit("warming", -INF, warming, lambda s: 4.3 * np.log(s / 590), carbon[t + 1])
        m.cost(lambda c, t=t: -100 * 0.86**t * np.log(c), consumption[t])
    for t in range(DECADES - 1):
        m.limit("abatement_pace", -INF, 0.15, abatement[t + 1] - abatement[t])
    m.limit("first_pledge", -INF, 0.2, abatement[0])
    m.limit("bequest", 600, INF, capital[-1])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("warming", "warming at most 1.6 K", warming=1.6),
    slip("bequest", "bequest in $ billion", bound("bequest", low=6e5)),
    wrong_derivative("budget", "capital", 3.33, verify=0),
    wrong_derivative("cost", "consumption(3)", -1, verify=3),
    Case(
        "unbounded",
        "investment consumption capital",
        "last investment has no floor",
        together(*(bound(name, low=-INF) for name in ("investment", "bequest", "capital(14)"))),
    ),
    wrong_unit("carbon", 1e9, "carbon in tonnes"),
    converging(0.5),
]
