"""The least switching energy for a tree of logic gates that meets its clock. In ps, fF and um2."""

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
    wrong_unit,
)
from .model import INF, Model

GATES = 31
LEAVES = range(GATES // 2, GATES)


def delay(after, before, size, supply, *fanout, wire):
    return after - before - 6 * (wire + sum(fanout)) / size * supply / (supply - 0.3) ** 1.3 - 4


def build(clock=190.0, kinked=False):
    m = Model()
    supply = m.scalar("supply", 0.6, 1.2, 1.0)
    depth = np.floor(np.log2(np.arange(GATES) + 1))
    size, arrival = m.interleaved(GATES, width=(1, 40, 4), arrival=(0, INF, 35 * (depth + 1)))
    launch = m.scalar("launch", 0, INF, 10)
    for g in range(GATES):
        fanout = [] if g in LEAVES else size[2 * g + 1 : 2 * g + 3]
        wire = 3 + 2 * np.sin(g) + 12 * (g in LEAVES)
        before = arrival[(g - 1) // 2] if g else launch
        m.law(
            "delay",
            lambda *v, wire=wire: delay(*v, wire=wire),
            arrival[g],
            before,
            size[g],
            supply,
            *fanout,
        )
        m.cost(lambda s, v, wire=wire: (s + wire) * v * v, size[g], supply)
        if kinked:
            m.cost(lambda s: 3 * abs(s - 3), size[g])
    m.law("driver", launch - 1.5 * size[0])
    for g in LEAVES:
        m.limit("clock", -INF, clock, arrival[g])
    m.limit("area", -INF, 130, 0.8 * size.sum())
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("area", "area at most 40 um2", bound("area", high=40)),
    conflict("supply", "supply at most 0.5 V", bound("supply", low=0.45, high=0.5)),
    slip("clock", "clock in ns", clock=0.19),
    wrong_derivative("delay[9]", "width(9)", 2, verify=3),
    Case("stalled", "-", "penalty abs(size - 3)", given={"kinked": True}),
    wrong_unit("arrival", 1e-12, "arrival times in s"),
    cost_times(1e-15, "energy in J"),
    few_superbasics(0.4),
]
