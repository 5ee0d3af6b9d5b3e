"""The cheapest insulated gas receiver on saddles, in m, Pa, kg, W and $. Static."""

import numpy as np

from .faults import Case, bound, conflict, wrong_derivative
from .model import GRAVITY, INF, Model

GAS_CONSTANT, TEMPERATURE, CORROSION = 297.0, 420.0, 0.002


def capacity(volume, radius, length, dish):
    return volume - np.pi * radius * radius * (length + 4 * dish / 3)


def hoop(stress, pressure, radius, wall):
    return stress - pressure * (radius / (wall - CORROSION) + 0.6)


def knuckle(stress, pressure, radius, dish, wall):
    return stress - pressure * radius * (2 + (radius / dish) ** 2) / (6 * (wall - CORROSION))


def sagging(stress, shell, length, radius, wall):
    return stress - shell * GRAVITY * length / (8 * np.pi * radius * radius * wall)


def head_weight(mass, radius, dish, wall):
    return mass - 7850 * 2 * np.pi * wall * (radius * radius + dish * dish)


def conduction(loss, radius, length, lagging):
    return loss - 2 * np.pi * 0.05 * 130 * (length + radius) / np.log(1 + lagging / radius)


def reinforcement(pad, thickness, bore, wall):
    return 2 * pad * thickness - bore * wall


def build(scrap_sold=False):
    m = Model(tolerance=1e-4)
    radius = m.scalar("inner_radius", 0.4, 1.6, 1)
    length = m.scalar("shell_length", 1, 12, 7)
    dish = m.scalar("head_depth", 0.15, 1.6, 0.6)
    wall = m.scalar("shell_thickness", 0.006, 0.05, 0.025)
    cap = m.scalar("head_thickness", 0.006, 0.06, 0.025)
    bore = m.scalar("nozzle_bore", 0.05, 0.5, 0.15)
    pad = m.scalar("pad_width", 0.03, 0.25, 0.1)
    thickness = m.scalar("pad_thickness", 0.005, 0.03, 0.02)
    saddle = m.scalar("saddle_width", 0.15, 0.8, 0.3)
    lagging = m.scalar("insulation", 0.02, 0.25, 0.1)
    pressure = m.scalar("pressure", 8e5, 6e6, 3e6)
    volume = m.scalar("volume", 1, INF, 24)
    stored = m.scalar("gas_mass", 0, INF, 600)
    shell_stress = m.scalar("hoop_stress", 0, 1.38e8, 1.3e8)
    head_stress = m.scalar("head_stress", 0, 1.38e8, 1.1e8)
    bending = m.scalar("bending_stress", 0, 2e7, 1e6)
    shell = m.scalar("shell_mass", 0, INF, 8600)
    heads = m.scalar("head_mass", 0, INF, 1700)
    loss = m.scalar("heat_loss", 0, 4000, 3400)
    velocity = m.scalar("nozzle_velocity", 0, 20, 14)
    plate = m.scalar("plate_bought", 0, INF, 12000)
    scrap = m.scalar("offcuts", 0, INF, 1500)
    m.law("capacity", capacity, volume, radius, length, dish)
    m.law(
        "gas_law",
        lambda g, p, v: g - p * v / (GAS_CONSTANT * TEMPERATURE),
        stored,
        pressure,
        volume,
    )
    m.law("hoop", hoop, shell_stress, pressure, radius, wall)
    m.law("knuckle", knuckle, head_stress, pressure, radius, dish, cap)
    m.law("sagging", sagging, bending, shell, length, radius, wall)
    m.law("shell_weight", lambda w, r, a, t: w - 49323 * r * a * t, shell, radius, length, wall)
    m.law("head_weight", head_weight, heads, radius, dish, cap)
    m.law("conduction", conduction, loss, radius, length, lagging)
    m.law("discharge", lambda u, d, p: u - 9.5e5 / (p * d * d), velocity, bore, pressure)
    m.law("cutting", plate - shell - heads - scrap)
    m.limit("cutting_waste", 0, INF, scrap - 0.08 * shell - 0.3 * heads)
    m.limit("storage", 600, INF, stored)
    m.limit("reinforcement", 0, INF, reinforcement, pad, thickness, bore, wall)
    m.limit(
        "bearing", -INF, 9e4, lambda s, h, w, r: 3 * (s + h) / (w * r), shell, heads, saddle, radius
    )
    m.limit("head_shape", -INF, 0, dish - radius)
    m.limit("road_width", -INF, 2.9, 2 * (radius + wall + lagging))
    m.limit("road_length", -INF, 12, length + 2 * dish)
    m.limit("crane_load", -INF, 14000, shell + heads)
    m.cost(1.4 * plate + 2.5 * heads + 900 * saddle + 0.002 * pressure)
    m.cost(-(1.9 if scrap_sold else 0.19) * scrap)
    m.cost(lambda t, a, r: 4e5 * t * t * (a + 12 * r), wall, length, radius)
    m.cost(lambda i, a, r: 2500 * i * r * (a + r), lagging, length, radius)
    m.cost(lambda w, t, d: 2e5 * w * t * (d + w), pad, thickness, bore)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    conflict("crane_load storage", "row: a crane of 6 t", bound("crane_load", high=6000)),
    conflict("heat_loss", "bound: heat loss at most 400 W", bound("heat_loss", high=400)),
    wrong_derivative("capacity", "inner_radius", 0.5, verify=3),
    Case(
        "unbounded",
        "offcuts plate_bought",
        "offcuts sell for 1.9 $/kg, not 0.19: more than plate costs",
        given={"scrap_sold": True},
    ),
]
