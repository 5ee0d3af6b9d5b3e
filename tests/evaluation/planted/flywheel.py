"""The lightest steel flywheel for a given energy, ring by ring. In m, MPa, rad/s, kg and MJ."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, slip, wrong_derivative, wrong_unit
from .model import INF, Model

RINGS, DENSITY, POISSON = 13, 7850.0, 0.3
PLACES = np.linspace(0.15, 1, RINGS)  # Shares of the outer radius.
WIDTHS = np.gradient(PLACES) * np.r_[0.5, np.ones(RINGS - 2), 0.5]


def equilibrium(inner, outer):
    def function(t0, t1, radial0, radial1, hoop0, hoop1, tip_speed):
        spin = DENSITY * 1e-6 * tip_speed**2
        loads = t0 * (hoop0 - spin * inner**2) + t1 * (hoop1 - spin * outer**2)
        return t1 * outer * radial1 - t0 * inner * radial0 - loads * (outer - inner) / 2

    return function


def mass(radius, *thickness):
    return 2 * np.pi * DENSITY * radius**2 * ((PLACES * WIDTHS) @ thickness)


def stored(tip_speed, radius, *thickness):
    moment = (PLACES**3 * WIDTHS) @ thickness
    return 1e-6 * np.pi * DENSITY * (tip_speed * radius) ** 2 * moment


def build(kinked=False):
    m = Model(tolerance=1e-4)
    radius, tip_speed = m.scalar("radius", 0.1, 0.45, 0.4), m.scalar("tip_speed", 10, INF, 250)
    thickness, radial, hoop = m.interleaved(
        RINGS, thickness=(0.02, 0.2, 0.1), radial=(-INF, INF, 100), hoop=(-INF, INF, 250)
    )
    m.fix(radial[0], -20)
    m.fix(radial[-1], 0)
    for k in range(RINGS - 1):
        pair, (inner, outer) = slice(k, k + 2), PLACES[k : k + 2]
        inputs = *thickness[pair], *radial[pair], *hoop[pair], tip_speed
        m.law("equilibrium", equilibrium(inner, outer), *inputs)
        strain = hoop[pair] - POISSON * radial[pair]
        shear = sum((radial[pair] - hoop[pair]) / PLACES[pair]) * (outer - inner) / 2
        m.law("compatibility", strain[1] - strain[0] - (1 + POISSON) * shear)
        m.limit("taper", -0.03, 0.03, thickness[k + 1] - thickness[k])
    for r, h in zip(radial, hoop, strict=True):
        m.limit("von_mises", -INF, 520, lambda r, h: (r * r - r * h + h * h) ** 0.5, r, h)
    m.limit("energy", 9, INF, stored, tip_speed, radius, *thickness)
    m.limit("bearing_speed", -INF, 7500, lambda v, r: 30 / np.pi * v / r, tip_speed, radius)
    m.cost(lambda *v: mass(*v) / 100, radius, *thickness)
    rough = (lambda d: abs(d) / 10) if kinked else (lambda d: d * d)
    m.cost(lambda *t: 20 * sum(map(rough, np.diff(t, 2))), *thickness)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict("radius", "a housing for a radius of 0.28 m", bound("radius", high=0.28)),
    conflict("bearing_speed", "bearings for 3000 rpm", bound("bearing_speed", high=3000)),
    conflict("energy", "30 MJ to be stored", bound("energy", low=30)),
    slip("von_mises", "allowable stress in ksi", bound("von_mises", high=75)),
    wrong_derivative("energy", "tip_speed", 0.5, verify=0),
    wrong_unit("hoop", 1e6, "hoop stress in Pa"),
    Case("stalled", "-", "roughness in absolute values", given={"kinked": True}),
    converging(0.6),
]
