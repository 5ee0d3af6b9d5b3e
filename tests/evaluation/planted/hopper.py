"""A one-legged hopper lands and jumps a gap, in m, m/s, N and s. Knot by knot; ends by bounds."""

import numpy as np

from .faults import Case, bound, conflict, healthy, wrong_derivative, wrong_unit
from .model import GRAVITY, INF, Model

KNOTS = 13
MASS, LEG = 32.0, 0.8


def leg_length(forward, up):
    return np.sqrt(forward * forward + up * up)


def rates(forward, up, run, rise, thrust):
    push = thrust / (MASS * leg_length(forward, up))
    return run, rise, push * forward, push * up - GRAVITY


def leg_power(forward, up, run, rise, thrust):
    return thrust * (forward * run + up * rise) / leg_length(forward, up)


def build(drop=0.0, clipped=False):
    def jump(run, rise):
        return run * (rise + np.sqrt(rise * rise + 2 * GRAVITY * drop)) / GRAVITY

    def work(*knot):
        return 0.02 * max(leg_power(*knot), 0 * knot[0])

    m = Model()
    paths = m.interleaved(
        KNOTS,
        hip_x=(-0.6, 0.6, np.linspace(-0.25, 0.25, KNOTS)),
        hip_z=(0.3, 0.85, 0.7),
        run=(0, 5, 2.5),
        rise=(-4, 5, np.linspace(-1.5, 1.5, KNOTS)),
        thrust=(0, 1800, 600),
    )
    forward, up, run, rise, thrust = paths
    stance = m.scalar("stance_time", 0.1, 0.5, 0.22)
    m.collocate(("travel", "lift", "push_x", "push_z"), paths, rates, stance, True)
    for k in range(KNOTS):
        low = LEG if k in (0, KNOTS - 1) else 0.5
        m.limit("leg_stroke", low, LEG, leg_length, forward[k], up[k])
        m.limit("friction_cone", -INF, 0.36, lambda x, z: (x / z) ** 2, forward[k], up[k])
        m.limit("motor_power", -INF, 3000, leg_power, *paths[:, k])
        m.cost(lambda f: 1e-6 * f * f, thrust[k])
        if clipped:
            m.cost(work, *paths[:, k])
    m.limit("clear_gap", 1.3, INF, jump, run[-1], rise[-1])
    m.fix(run[0], 2.5)
    m.fix(rise[0], -1.5)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("thrust", "bound: leg thrust at most 450 N", bound("thrust", high=450)),
    conflict(
        "hip_z leg_stroke[0] leg_stroke[12] friction_cone[0] friction_cone[12]",
        "boundary against path: hip under 0.65 m, with a straight leg at touchdown",
        bound("hip_z", high=0.65),
    ),
    wrong_derivative("push_z", "stance_time", 0, verify=0),
    Case("stalled", "-", "cost has max(leg power, 0)", given={"clipped": True}),
    Case(
        "nan",
        "clear_gap rise(12)",
        "sqrt of a jump too low for a 0.2 m ledge",
        given={"drop": -0.2},
    ),
    wrong_unit("stance_time", 1e6, "stance time in µs"),
]
