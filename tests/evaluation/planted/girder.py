"""The cheapest prestressed concrete girder, at transfer and in service. In m, MN and MPa."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    healthy,
    noise,
    slip,
    tolerance,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

STATIONS = np.linspace(0, 0.5, 11)


def stress(side, kept, live, span, place):
    """Compression in the top (1) or the bottom (-1) fibre."""

    def function(force, offset, area, inertia, depth):
        moment = (0.025 * area + live) * span**2 * place * (1 - place) / 2
        return kept * force / area + side * (moment - kept * force * offset) * depth / (2 * inertia)

    return function


def second_moment(inertia, depth, width, flange, web):
    return inertia - (width * depth**3 - (width - web) * (depth - 2 * flange) ** 3) / 12


def build(span=32.0, live=0.03, credited=False):
    m = Model(tolerance=1e-5)
    depth, width = m.scalar("depth", 0.8, 2.2, 1.5), m.scalar("flange_width", 0.4, 1.2, 0.8)
    flange, web = m.scalar("flange_depth", 0.15, 0.35, 0.2), m.scalar("web", 0.16, 0.4, 0.2)
    area, inertia = m.scalar("area", 0.1, INF, 0.6), m.scalar("inertia", 0.005, INF, 0.15)
    force = m.scalar("prestress", 0.5, 12, 5)
    offset = m.vector("eccentricity", len(STATIONS), -1, 1, STATIONS)
    section = depth, width, flange, web
    m.law("section_area", lambda a, d, b, t, w: a - 2 * b * t - w * (d - 2 * t), area, *section)
    m.law("section_inertia", second_moment, inertia, *section)
    for place, e in zip(STATIONS, offset, strict=True):
        inputs = force, e, area, inertia, depth
        m.limit("transfer_top", -1.5, INF, stress(1, 1, 0, span, place), *inputs)
        m.limit("transfer_bottom", -INF, 20, stress(-1, 1, 0, span, place), *inputs)
        m.limit("service_top", -INF, 22, stress(1, 0.8, live, span, place), *inputs)
        m.limit("service_bottom", 0, INF, stress(-1, 0.8, live, span, place), *inputs)
        m.limit("cover", 0.15, INF, depth / 2 - e)
    for bend in np.diff(offset, 2):
        m.limit("duct_curvature", -0.03, 0, bend)
    m.limit("deflection", -INF, 0.05, lambda i: 5 * live * span**4 / (384 * 36000 * i), inertia)
    m.limit("crane_load", -INF, 70, 2.5 * span * area)
    m.cost(span * (0.4 * area + 0.12 * depth + 0.03 * force))
    if credited:
        recycled = m.scalar("recycled_mix", 0, INF, 0.1)
        m.limit("recycled_share", 0.3, INF, lambda r, a: r / a, recycled, area)
        m.cost(-span * 0.05 * recycled)
    m.cost(lambda *e: sum(np.diff(e) ** 2), *offset)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("depth", "headroom for a girder 1.05 m deep", bound("depth", high=1.05)),
    conflict("crane_load", "a crane of 35 t", bound("crane_load", high=35)),
    slip("service_top", "allowable stress in ksi", bound("service_top", high=3.2)),
    wrong_derivative("service_bottom", "eccentricity(8)", -1, verify=3),
    wrong_unit("inertia", 1e12, "second moment in mm4"),
    noise("cost", 1e-4),
    tolerance(feasibility=0.05, optimality=0.05),
    Case("unbounded", "recycled_mix recycled_share", "a cap as a floor", given={"credited": True}),
]
