"""Ramp meters on four cells of a freeway through a rush hour. In vehicles, km and hours."""

import numpy as np

from .faults import (
    bound,
    conflict,
    converging,
    healthy,
    noise,
    wrong_derivative,
)
from .model import INF, Model

STEPS, CELLS, PERIOD, LENGTH = 10, 4, 0.02, 2.5
RUSH = 1 + 0.5 * np.sin(np.linspace(0, np.pi, STEPS))


def flux(density):
    return 100 * density * np.exp(-0.5 * (density / 33) ** 2)


def build(storage=40.0):
    m = Model()
    density = m.vector("density", (STEPS + 1) * CELLS, 0, 45, 22).reshape(-1, CELLS)
    queue = m.vector("queue", (STEPS + 1) * 2, 0, storage, 5).reshape(-1, 2)
    meter = m.vector("meter", STEPS * 2, 100, 900, 400).reshape(-1, 2)
    for variable, first in zip([*density[0], *queue[0]], (15, 20, 22, 26, 3, 3), strict=True):
        m.fix(variable, first)
    for t in range(STEPS):
        for c in range(CELLS):

            def conserved(after, now, *sources, c=c, t=t):
                inflow = flux(sources[0]) + sum(sources[1:]) if c else 1150 * RUSH[t]
                return after - now - PERIOD / LENGTH * (inflow - flux(now))

            sources = [density[t, c - 1]] * (c > 0) + [meter[t, c // 2]] * (c % 2)
            m.law("conservation", conserved, density[t + 1, c], density[t, c], *sources)
        for r in range(2):
            m.law(
                "queueing", queue[t + 1, r] - queue[t, r] - PERIOD * (330 * RUSH[t] - meter[t, r])
            )
            m.cost(
                lambda q, u: PERIOD * (q + 0.03 * q * q) + 1e-6 * (u - 400) ** 2,
                queue[t + 1, r],
                meter[t, r],
            )
    m.cost(PERIOD * LENGTH * density.sum())
    m.limit("cleared", -INF, 50, queue[-1].sum())
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("meter", "meters pass at most 250 an hour", bound("meter", high=250)),
    conflict("density", "at most 27 a km", bound("density", high=27)),
    wrong_derivative("conservation", "meter", 0, verify=3),
    noise("cost", 1e-3),
    converging(0.8),
]
