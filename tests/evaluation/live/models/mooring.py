"""The cheapest chains to moor a floating turbine on six lines. In m, mm, kN and $1000."""

import numpy as np

from ..faults import (
    Case,
    conflict,
    converging,
    guess,
    healthy,
    limits,
    multiplied,
    together,
    variant,
    wrong_derivative,
)
from ..model import INF, Model

DEPTHS = np.array([110, 120, 135, 150, 140, 125.0])
STORMS = np.array([1500, 1150, 800, 700, 850, 1250.0])  # Each line's worst horizontal pull.
BEARINGS = np.radians(np.arange(6) * 60)


def build(salvage=False):
    m = Model(parameters=("safety_factor", "anchor_radius"), callbacks=True)
    chain = m.vector("diameter", 6, 40, 140, 100)
    length = m.vector("length", 6, 100, INF, 650)
    radius = m.vector("anchor_radius", 6, 100, 750, 600)
    hanging = m.vector("suspended", 6, 1, INF, 400)
    pretension = m.vector("pretension", 6, 100, 900, 400)
    weight = 1.7e-4 * chain**2

    def lift_off(pull):
        return np.sqrt(DEPTHS**2 + 2 * DEPTHS * pull / weight)

    def reach(pull, hung):
        ratio = weight * hung / pull
        return length - hung + pull / weight * np.log(ratio + np.sqrt(ratio**2 + 1))

    m.law("catenary", hanging - lift_off(STORMS))
    m.law("at_rest", radius - reach(pretension, lift_off(pretension)))
    m.law("balance", [np.cos(BEARINGS) @ pretension, np.sin(BEARINGS) @ pretension])
    breaking = 0.0223 * chain**2 * (44 - 0.08 * chain)
    m.limit("safety_factor", 3, INF, breaking / (STORMS + weight * DEPTHS))
    m.limit("on_seabed", 60, INF, length - hanging)
    m.limit("offset", -INF, 18, reach(STORMS, hanging) - radius)
    m.limit("hull_load", -INF, 3600, sum(weight * lift_off(pretension)))
    m.minimise(*(0.28 * weight * length + 0.1 * pretension))
    if salvage:
        spare = m.scalar("spare_chain", 0, INF, 50)
        m.limit("spares", 0, INF, spare - 0.05 * sum(length))
        m.minimise(-0.1 * spare)
    return m


CASES = [
    healthy(),
    conflict("a lease that allows anchors 300 m out", "anchor_radius", upper=300),
    conflict("chain of at most 70 mm", "diameter", upper=70),
    conflict("the hull's load in tonnes", "hull_load", upper=367),
    Case(
        "nan",
        "no floor to the pull, and no guess of it",
        together(limits("pretension", lower=-INF), guess(pretension=0)),
    ),
    variant("unbounded", "spare chain's cost has the wrong sign", salvage=True),
    wrong_derivative("a slope by diameter that forgets the square", "catenary", "diameter", 0.5),
    multiplied("the catenary in nm", "catenary", 1e9),
    converging(6),
]
