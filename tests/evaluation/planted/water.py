"""Pipe sizes and pump head for a looped water network on a three by three grid."""

import numpy as np

from .faults import Case, bound, conflict, healthy, wrong_derivative
from .model import Model

PIPES = [(i, i + 1) for i in range(9) if i % 3 < 2] + [(i, i + 3) for i in range(6)]
PIPES[5] = (8, 7)  # Drawn against its flow.
LENGTHS = [800, 650, 900, 700, 750, 600, 500, 850, 700, 650, 550, 900]
GROUND = np.array([10, 14, 19, 12, 18, 25, 16, 23, 31])
DEMAND = np.array([0, 18, 25, 20, 35, 15, 22, 28, 30]) / 1000


def velocity(flow, diameter):
    return flow / (np.pi / 4 * diameter * diameter)


def build(signed=True, source_balance=False):
    m = Model()
    diameter = m.vector("diameter", 12, 0.1, 0.6, 0.3)
    flow = m.vector("flow", 12, -0.3, 0.3, 0.02)
    head = m.vector("head", 9, 0, 110, 70)
    lift = m.scalar("pump_head", 0, 90, 60)
    for p, (i, j) in enumerate(PIPES):

        def loss(q, d, up, down, length=LENGTHS[p]):
            power = q * (q * q + 1e-8) ** 0.426 if signed else q**1.852
            return up - down - 10.67 * length * power / (130**1.852 * d**4.87)

        m.law("head_loss", loss, flow[p], diameter[p], head[i], head[j])
        m.cost(lambda d, length=LENGTHS[p]: 900 * length * d**1.4, diameter[p])
    for p in range(12):
        m.limit("velocity", -2.0, 2.0, velocity, flow[p], diameter[p])
    for node in range(0 if source_balance else 1, 9):
        signs = np.array([(j == node) - (i == node) for i, j in PIPES], float)
        m.law("continuity", signs @ flow - (DEMAND[node] if node else -DEMAND.sum()))
    for node in range(1, 9):
        m.limit("service_pressure", 250e3, 700e3, 9810 * (head[node] - float(GROUND[node])))
    m.law("pump", head[0] - lift - float(GROUND[0]))
    m.cost(14000 * lift)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict(
        "pump_head",
        "bound: pump head at most 42 m, below the top node's need",
        bound("pump_head", high=42),
    ),
    conflict("velocity", "group: velocity at most 0.3 m/s", bound("velocity", low=-0.3, high=0.3)),
    wrong_derivative("cost", "diameter(6)", -1, verify=3),
    Case(
        "nan",
        "head_loss flow",
        "flow**1.852 with a flow that turns negative",
        given={"signed": False},
    ),
    Case("redundant", "continuity", "continuity at the source too", given={"source_balance": True}),
]
