"""A triplet of thin lenses with a flat field and no colour. Paraxial rays, in mm and dioptres."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    guess,
    healthy,
    slip,
    start,
    tolerance,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

RADIUS = 10.0


def refraction(after, before, height, power):
    return after - before + height * power / 1000


def colour(*v):
    heights, powers, abbes = np.reshape(v, (3, 3))
    return sum(heights**2 * powers / abbes) / RADIUS**2


def build(focal=100.0, barrel=45.0):
    m = Model(tolerance=1e-4)
    power, index, abbe, height, slope = m.interleaved(
        3,
        power=(-60, 60, [18, -30, 20]),
        index=(1.48, 1.85, 1.62),
        abbe=(25, 70, [58, 36, 58]),
        height=(2, 15, [10, 8, 8.5]),
        slope=(-0.5, 0.5, [-0.18, 0.05, -0.1]),
    )
    air = m.vector("air", 2, 3, 40, 12)
    m.fix(height[0], RADIUS)
    m.law("refraction", lambda u, y, p: refraction(u, 0, y, p), slope[0], height[0], power[0])
    for k in (1, 2):
        passing = height[k], height[k - 1], air[k - 1], slope[k - 1]
        m.law("transfer", lambda after, before, d, u: after - before - d * u, *passing)
        m.law("refraction", refraction, slope[k], slope[k - 1], height[k], power[k])
    for n, v in zip(index, abbe, strict=True):
        m.limit("glass_map", -INF, 2.02, n + 0.0065 * v)
    m.equal("focal_length", focal, lambda u: -RADIUS / u, slope[2])
    m.limit("back_focus", 75, INF, lambda y, u: -y / u, height[2], slope[2])
    m.limit("petzval", -3, 3, lambda *v: sum(np.divide(v[:3], v[3:])), *power, *index)
    m.limit("axial_colour", -0.01, 0.01, colour, *height, *power, *abbe)
    m.limit("barrel", -INF, barrel, air.sum())
    for y, p, n in zip(height, power, index, strict=True):
        m.cost(lambda y, p, n: (y * p / 100) ** 4 / (n - 1) ** 2 + 20 * (n - 1.5) ** 2, y, p, n)
    m.cost(lambda a, b: 0.01 * (a - b) ** 2, *air)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("back_focus", "a back focus of 160 mm", bound("back_focus", low=160)),
    conflict("abbe", "crown glasses only", bound("abbe", low=66)),
    slip("focal_length", "focal length in m", focal=0.1),
    start("guess of flat plates and a level ray", guess(power=0, slope=1e-6)),
    Case("nan", "focal_length back_focus slope(2)", "a level ray as the guess", guess(slope=0)),
    wrong_derivative("petzval", "index", -1, verify=3),
    wrong_unit("power", 1e-6, "powers in inverse micrometres"),
    tolerance(optimality=0.1, feasibility=0.01),
]
