"""Steam reforming in three beds at equilibrium, for the cheapest hydrogen. In mol/s, K and bar."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    healthy,
    slip,
    tolerance,
    wrong_derivative,
)
from .model import INF, Model

BEDS = 3
SPECIES = ("methane", "steam", "monoxide", "dioxide", "hydrogen")
ATOMS = {"carbon": (1, 0, 1, 1, 0), "oxygen": (0, 1, 1, 2, 0), "protons": (4, 2, 0, 0, 2)}


def reforming(t, p, methane, steam, monoxide, dioxide, hydrogen):
    total = methane + steam + monoxide + dioxide + hydrogen
    quotient = np.log(monoxide) + 3 * np.log(hydrogen) - np.log(methane) - np.log(steam)
    return quotient + 2 * np.log(p / total) - 30.1 + 26830 / t


def shifting(t, steam, monoxide, dioxide, hydrogen):
    return np.log(dioxide * hydrogen / (monoxide * steam)) - 4400 / t + 4.04


def build(moles_too=False):
    m = Model(tolerance=1e-4)
    pressure = m.scalar("pressure", 15, 40, 20)
    gas, water = m.scalar("gas_feed", 0, 60, 35), m.scalar("steam_feed", 0, 200, 110)
    starts = zip(SPECIES, (8, 70, 15, 10, 90), strict=True)
    heat, *flows = m.interleaved(
        BEDS,
        temperature=(750, (900, 1050, 1180), (850, 1000, 1100)),
        **{name: (1e-4, INF, first) for name, first in starts},
    )
    flows, before = np.array(flows).T, np.array([gas, water, 0, 0, 0])
    for t, flow in zip(heat, flows, strict=True):
        m.law("reforming", reforming, t, pressure, *flow)
        m.law("shifting", shifting, t, *flow[1:])
        for atom, counts in ATOMS.items():
            m.law(atom, (flow - before) @ counts)
        m.cost(lambda t, w, g: 2e-7 * (t - 600) ** 2 * (w + g), t, water, gas)
        before = flow
    m.limit("methane_slip", -INF, 0.05, lambda out, fed: out / fed, flows[-1, 0], gas)
    m.limit("coking", 0, INF, water - 2.5 * gas)
    m.equal("demand", 100, flows[-1, 4])
    m.limit("preheat_share", 0.08, INF, lambda left, fed: 1 - left / fed, flows[0, 0], gas)
    if moles_too:
        m.law("gas_used", lambda a, b, c, g: (a + b + c) / g - 1.00001, *flows[-1, [0, 2, 3]], gas)
    m.cost(0.9 * gas + 0.06 * water - 0.2 * pressure)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("temperature(2)", "last bed at most 1000 K", bound("temperature(2)", high=1000)),
    slip("preheat_share", "share 8 (per cent) for 0.08", bound("preheat_share", low=8)),
    Case(
        "redundant",
        "gas_used carbon",
        "overall carbon balance too, rounded",
        given={"moles_too": True},
    ),
    wrong_derivative("reforming", "temperature", -1, verify=0),
    Case(
        "crossed", "temperature(0)", "an upper limit in Celsius", bound("temperature(0)", high=627)
    ),
    tolerance(optimality=1e-16),
]
