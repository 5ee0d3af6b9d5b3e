"""A cart swings its pole upright, in m, rad, s and N. Knot by knot; ends fixed by equality rows."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative, wrong_unit
from .model import GRAVITY, INF, Model

KNOTS, DURATION = 15, 2.0
CART, BOB, POLE = 1.0, 0.3, 0.5


def build(friction=0.0):
    def rates(_position, angle, speed, spin, force):
        sine, cosine = np.sin(angle), np.cos(angle)
        push = force + BOB * sine * (POLE * spin * spin + GRAVITY * cosine)
        if friction:
            push -= friction if speed > 0 else -friction
        surge = push / (CART + BOB * sine * sine)
        return speed, spin, surge, -(surge * cosine + GRAVITY * sine) / POLE

    m = Model()
    ramp = np.linspace(0, 1, KNOTS)
    paths = m.interleaved(
        KNOTS,
        cart_x=(-1.2, 1.2, 0.8 * ramp),
        pole_angle=(-INF, INF, np.pi * ramp),
        cart_speed=(-4, 4, 0.4),
        pole_rate=(-15, 15, 1.5),
        force=(-20, 20, 0.5),
    )
    m.collocate(("roll", "swing", "cart_newton", "pole_newton"), paths, rates, DURATION, True)
    for path, last in zip(paths[:4], (0.8, np.pi, 0, 0), strict=True):
        m.equal("hanging", 0, path[0])
        m.equal("balanced", last, path[-1])
    for position, angle, _, _, force in paths.T:
        m.limit("tip_clearance", -1.5, 1.5, lambda x, a: x + POLE * np.sin(a), position, angle)
        m.cost(lambda f: f * f * DURATION / KNOTS, force)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("force", "bound: force at most 2 N", bound("force", low=-2, high=2)),
    conflict(
        "cart_speed",
        "bound: cart speed at most 0.35 m/s",
        bound("cart_speed", low=-0.35, high=0.35),
    ),
    wrong_derivative("pole_newton[6]", "pole_angle(6)", -1, verify=3),
    wrong_derivative("cost", "force(4)", 0.5, verify=3),
    Case("stalled", "-", "dry friction jumps with the sign of the speed", given={"friction": 1.5}),
    converging(0.75),
    wrong_unit("force", 1e5, "force in dynes"),
]
