"""The lightest three-stage rocket that puts a payload in orbit. Static, in kg, m/s, kN and s."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    cost_times,
    healthy,
    slip,
    wrong_derivative,
)
from .model import GRAVITY, INF, Model

IMPULSE, TANKS, LEAST_PUSH = (290, 340, 445), (0.05, 0.07, 0.12), (1.25, 0.8, 0.5)
LOSSES = (0.75, 0.3, 0.05)


def build(payload=4000.0):
    m = Model()
    fuel = m.vector("propellant", 3, 100, 6e5, [1.5e5, 4e4, 1e4])
    dry = m.vector("dry_mass", 3, 50, INF, [1.2e4, 4e3, 1.5e3])
    lit = m.vector("ignition_mass", 3, 1000, INF, [2.2e5, 6e4, 1.6e4])
    thrust = m.vector("thrust", 3, 10, 6000, [3000, 600, 100])
    burn = m.vector("burn_time", 3, 30, [200, 300, 800], [140, 220, 430])
    gain = m.vector("delta_v", 3, 0, INF, 3000)
    cargo = m.scalar("payload", 0, INF, payload)
    m.fix(cargo, payload)
    for k, above in enumerate([*lit[1:], cargo]):
        exhaust = GRAVITY * IMPULSE[k]

        def tsiolkovsky(dv, mass, used, exhaust=exhaust):
            return dv - exhaust * np.log(mass / (mass - used))

        def mass_flow(kn, time, used, exhaust=exhaust):
            return 1000 * kn * time / exhaust - used

        m.law("stack", lit[k] - fuel[k] - dry[k] - above)
        m.law("structure", dry[k] - TANKS[k] * fuel[k] - 1.4 * thrust[k] - 0.01 * above - 200)
        m.law("rocket_equation", tsiolkovsky, gain[k], lit[k], fuel[k])
        m.law("mass_flow", mass_flow, thrust[k], burn[k], fuel[k])
        m.limit("thrust_to_weight", LEAST_PUSH[k], INF, lambda t, w: 102 * t / w, thrust[k], lit[k])
        burnout = thrust[k], lit[k], fuel[k]
        m.limit("g_load", -INF, 4.5, lambda t, w, f: 102 * t / (w - f), *burnout)
    m.limit("orbit_speed", 9800, INF, gain.sum() - GRAVITY * np.dot(LOSSES, burn))
    m.limit("drop_zone", -INF, 2600, gain[0] - GRAVITY * LOSSES[0] * burn[0])
    m.cost(lit[0] / 1000)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict("payload", "a payload of 15 t", payload=15000.0),
    conflict("g_load", "at most 1.8 g", bound("g_load", high=1.8)),
    slip("orbit_speed", "orbital speed in ft/s", bound("orbit_speed", low=32150)),
    wrong_derivative("rocket_equation", "ignition_mass", 0, verify=0),
    Case("crossed", "burn_time(2)", "longest burn in minutes", bound("burn_time(2)", high=13.3)),
    cost_times(1e-9, "cost times 1e-9"),
]
