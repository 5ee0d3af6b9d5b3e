"""Green times at five junctions on one cycle, for the least delay. In s and vehicles an hour."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, noise, slip, wrong_derivative
from .model import INF, Model

FLOWS = np.array(
    [[1250, 180, 380], [1380, 140, 300], [1150, 240, 430], [1420, 110, 260], [1200, 200, 350]]
)
CAPACITIES, LOST = np.array([3600, 1600, 1800]), 13.0


def delay(flow, capacity):
    """Webster's, in vehicle hours an hour."""

    def function(cycle, green, load):
        uniform = (cycle - green) ** 2 / (2 * cycle * (1 - flow / capacity))
        return 0.9 * (flow * uniform / 3600 + load**2 / (2 * (1 - load)))

    return function


def build(credited=False):
    m = Model(tolerance=1e-5)
    cycle = m.scalar("cycle", 40, 120, 90)
    size = len(FLOWS)
    greens = m.interleaved(size, main=(15, INF, 40), turn=(6, INF, 14), side=(12, INF, 23))
    loads = m.vector("saturation", 3 * size, 0.05, 0.92, 0.8).reshape(size, 3)
    for flows, green, load in zip(FLOWS, greens.T, loads, strict=True):
        m.law("ring", sum(green) + LOST - cycle)
        for flow, capacity, g, x in zip(flows, CAPACITIES, green, load, strict=True):
            m.law("demand", lambda x, g, c, y=flow / capacity: x * g - y * c, x, g, cycle)
            m.cost(delay(flow, capacity), cycle, g, x)
        m.limit("turn_bay", -INF, 45, 6.5 * flows[1] / 3600 * (cycle - green[1]))
        m.limit("walker_wait", -INF, 85, cycle - green[2])
    for green in greens[0]:
        m.limit("bus_share", 0.38, INF, lambda g, c: g / c, green, cycle)
    if credited:
        band = m.scalar("green_wave", 0, INF, 20)
        for green in greens[0]:
            m.limit("wave_fits", 0, INF, band - green)
        m.cost(-0.2 * band)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("cycle", "a cycle of at most 50 s", bound("cycle", high=50)),
    conflict("side", "45 s for walkers to cross", bound("side", low=45)),
    conflict("saturation", "saturation of at most 0.75", bound("saturation", high=0.75)),
    slip("turn_bay", "the bay's length in cars", bound("turn_bay", high=7)),
    Case("unbounded", "green_wave wave_fits", "a cap as a floor", given={"credited": True}),
    wrong_derivative("cost", "cycle", 0, verify=0),
    noise("cost", 1e-3),
    converging(0.5),
]
