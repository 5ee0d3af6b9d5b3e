"""The lightest steel cantilever truss, with lengths in mm, forces in N and stresses in MPa."""

import numpy as np

from .faults import bound, conflict, healthy, wrong_derivative
from .model import INF, Model

BAYS = 4
MODULUS, DENSITY, LOAD = 200e3, 7.85e-6, 40e3
NODES = np.array([(1500 * (i // 2), 1200 * (i % 2)) for i in range(2 * BAYS + 2)])
BARS = [(2 * b + i, 2 * b + j) for b in range(BAYS) for i, j in ((0, 2), (1, 3), (1, 2), (2, 3))]
BARS += [(2 * b, 2 * b + 3) for b in range(BAYS)]
SPANS = np.array([NODES[j] - NODES[i] for i, j in BARS])
LENGTHS = np.hypot(*SPANS.T)


def geometry():
    """Stretch of each bar for a unit move of each free node. Nodes 0 and 1 are on the wall."""
    matrix = np.zeros((len(BARS), len(NODES), 2))
    for bar, (i, j) in enumerate(BARS):
        matrix[bar, j] = SPANS[bar] / LENGTHS[bar]
        matrix[bar, i] = -matrix[bar, j]
    return matrix[:, 2:].reshape(len(BARS), -1)


def build():
    m, stretch = Model(), geometry()
    area = m.vector("area", len(BARS), 100, 5000, 2000)
    force = m.vector("force", len(BARS), -INF, INF, 0)
    move = m.vector("displacement", 4 * BAYS, -INF, INF, 0)
    for bar, length in enumerate(LENGTHS):
        used = np.flatnonzero(stretch[bar])

        def hooke(a, f, *u, stiffness=MODULUS / length * stretch[bar, used]):
            return f - a * sum(k * v for k, v in zip(stiffness, u, strict=True))

        m.law("hooke", hooke, area[bar], force[bar], *move[used])
    for bar in range(len(BARS)):
        m.limit("stress", -160, 160, lambda a, f: f / a, area[bar], force[bar])
    for freedom in range(4 * BAYS):
        m.law("equilibrium", stretch[:, freedom] @ force + LOAD * (freedom == 4 * BAYS - 3))
    m.limit("tip_sag", -20, INF, move[-3])
    m.limit("mass_budget", -INF, 600, DENSITY * LENGTHS @ area)
    m.cost(DENSITY * LENGTHS @ area)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict("area", "bound: sections at most 7 cm2", bound("area", high=700)),
    conflict("tip_sag", "group: sag at most 4 mm within the mass budget", bound("tip_sag", low=-4)),
    wrong_derivative("hooke[4]", "area(4)", 2, verify=3, evident=False),
]
