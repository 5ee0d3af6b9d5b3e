"""The wing and cruise of a light aircraft that burns least fuel. Static, in SI units."""

import numpy as np

from .faults import (
    bound,
    conflict,
    guess,
    healthy,
    noise,
    slip,
    start,
    tolerance,
    wrong_derivative,
)
from .model import INF, Model


def polar(drag, area, friction, lift, aspect):
    return drag - 0.031 / area - 2.46 * friction - lift * lift / (2.98 * aspect)


def structure(wing, area, aspect, weight):
    return wing - 45.2 * area - 2.76e-3 * aspect**1.5 * np.sqrt(4940 * weight * area)


def build(distance=1.0e6, landing=25.0):
    m = Model()
    aspect = m.scalar("aspect_ratio", 4, 20, 9)
    area = m.scalar("wing_area", 5, 40, 16)
    speed = m.scalar("cruise_speed", 30, 90, 45)
    weight = m.scalar("take_off_weight", 4000, INF, 8500)
    wing = m.scalar("wing_weight", 0, INF, 2400)
    fuel = m.scalar("fuel_weight", 0, INF, 900)
    lift = m.scalar("lift_coefficient", 0.1, 1.2, 0.45)
    drag = m.scalar("drag_coefficient", 0.005, INF, 0.02)
    friction = m.scalar("skin_friction", 0.001, INF, 0.0036)
    hours = m.scalar("flight_hours", 0, 8, 6)
    m.law("polar", polar, drag, area, friction, lift, aspect)
    m.law(
        "friction",
        lambda f, v, s, a: f - 0.074 / (6.9e4 * v * np.sqrt(s / a)) ** 0.2,
        friction,
        speed,
        area,
        aspect,
    )
    m.law("structure", structure, wing, area, aspect, weight)
    m.law(
        "level_flight",
        lambda w, f, c, s, v: w - f / 2 - 0.615 * c * s * v * v,
        weight,
        fuel,
        lift,
        area,
        speed,
    )
    m.law(
        "burn",
        lambda f, t, c, s, v: f - 0.4 * t * 0.615 * c * s * v * v,
        fuel,
        hours,
        drag,
        area,
        speed,
    )
    m.law("weights", weight - wing - fuel - 4940)
    m.limit("range", distance, INF, lambda t, v: 3600 * t * v, hours, speed)
    m.limit("stall_speed", -INF, landing, lambda w, s: np.sqrt(w / (0.98 * s)), weight, area)
    m.limit("hangar_span", -INF, 14, lambda a, s: np.sqrt(a * s), aspect, area)
    m.limit(
        "tank_volume",
        -INF,
        0,
        lambda f, s, a: f / 8000 - 0.012 * s**1.5 / np.sqrt(a),
        fuel,
        area,
        aspect,
    )
    m.limit("engine_power", -INF, 6e4, lambda c, s, v: 0.77 * c * s * v**3, drag, area, speed)
    m.cost(fuel)
    return m


OPTIONS = {"Scale option": 1}
CASES = [
    healthy(),
    conflict("stall_speed", "stall at most 13 m/s", landing=13.0),
    conflict("flight_hours", "at most 2.5 hours", bound("flight_hours", high=2.5)),
    slip("engine_power", "power in kW", bound("engine_power", high=60)),
    wrong_derivative("structure", "aspect_ratio", 0.667, verify=3),
    start("no initial guess", guess()),
    noise("polar", 1e-5),
    tolerance(optimality=0.1, feasibility=0.1),
]
