"""A two-link arm lifts a load past a fixture. Knot by knot; ends fixed by equality rows."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative
from .model import GRAVITY, INF, Model

KNOTS = 12
DURATION = 1.4
UPPER, FORE = 0.6, 0.5
ELBOW_MASS, LOAD = 6.0, 4.0


def rates(shoulder, elbow, shoulder_rate, elbow_rate, shoulder_torque, elbow_torque):
    coupling = LOAD * UPPER * FORE
    cross, whirl = coupling * np.cos(elbow), coupling * np.sin(elbow)
    m22 = LOAD * FORE**2
    m11, m12 = (ELBOW_MASS + LOAD) * UPPER**2 + m22 + 2 * cross, m22 + cross
    hang = LOAD * GRAVITY * FORE * np.cos(shoulder + elbow)
    weight = hang + (ELBOW_MASS + LOAD) * GRAVITY * UPPER * np.cos(shoulder)
    first = shoulder_torque - weight + whirl * elbow_rate * (2 * shoulder_rate + elbow_rate)
    second = elbow_torque - hang - whirl * shoulder_rate * shoulder_rate
    det = m11 * m22 - m12 * m12
    return (
        shoulder_rate,
        elbow_rate,
        (m22 * first - m12 * second) / det,
        (m11 * second - m12 * first) / det,
    )


def tool_x(shoulder, elbow):
    return UPPER * np.cos(shoulder) + FORE * np.cos(shoulder + elbow)


def tool_z(shoulder, elbow):
    return UPPER * np.sin(shoulder) + FORE * np.sin(shoulder + elbow)


def reach_squared(elbow):
    return UPPER**2 + FORE**2 + 2 * UPPER * FORE * np.cos(elbow)


def build(target=(0.45, 0.8), kinked=False, reach_too=False):
    def clearance(*joints):
        return np.sqrt((tool_x(*joints) - 1.0) ** 2 + (tool_z(*joints) - 0.3) ** 2)

    def work(rate, torque):
        return abs(rate * torque) * DURATION / KNOTS

    m = Model()
    paths = m.interleaved(
        KNOTS,
        shoulder=(-1.6, 2.0, np.linspace(-1.0, 0.5, KNOTS)),
        elbow=(0.1, 2.6, 1.2),
        shoulder_rate=(-3, 3, 0),
        elbow_rate=(-4, 4, 0),
        shoulder_torque=(-120, 120, 50),
        elbow_torque=(-40, 40, 10),
    )
    shoulder, elbow, shoulder_rate, elbow_rate, shoulder_torque, elbow_torque = paths
    names = ("shoulder_motion", "elbow_motion", "shoulder_dynamics", "elbow_dynamics")
    m.collocate(names, paths, rates, DURATION, True)
    for k in range(KNOTS):
        m.limit("fixture_clearance", 0.25, INF, clearance, shoulder[k], elbow[k])
        if kinked:
            m.cost(work, shoulder_rate[k], shoulder_torque[k])
            m.cost(work, elbow_rate[k], elbow_torque[k])
        else:
            m.cost(lambda a, b: 0.002 * a * a + 0.01 * b * b, shoulder_torque[k], elbow_torque[k])
    m.equal("place_x", target[0], tool_x, shoulder[-1], elbow[-1])
    m.equal("place_z", target[1], tool_z, shoulder[-1], elbow[-1])
    if reach_too:
        m.equal("place_reach", target[0] ** 2 + target[1] ** 2, reach_squared, elbow[-1])
    m.equal("start_shoulder", -1.0, shoulder[0])
    m.equal("start_elbow", 1.0, elbow[0])
    for name, k in (("start_at_rest", 0), ("end_at_rest", -1)):
        m.equal(name, 0, shoulder_rate[k])
        m.equal(name, 0, elbow_rate[k])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict(
        "shoulder_torque",
        "bound: shoulder torque at most 40 N m",
        bound("shoulder_torque", low=-40, high=40),
    ),
    conflict(
        "place_x place_z fixture_clearance[11]",
        "boundary against path: target in the fixture",
        target=(0.9, 0.38),
    ),
    conflict(
        "shoulder_rate start_shoulder",
        "bound: shoulder at most 0.7 rad/s",
        bound("shoulder_rate", low=-0.7, high=0.7),
    ),
    wrong_derivative("elbow_dynamics[5]", "elbow_torque(5)", -1, verify=3),
    converging(0.8),
    Case("stalled", "-", "cost is the sum of abs(joint power)", given={"kinked": True}),
    Case(
        "redundant",
        "place_reach place_x place_z",
        "final reach fixed as well as x and z",
        given={"reach_too": True},
    ),
]
