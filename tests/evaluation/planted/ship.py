"""Concept design of a bulk carrier for the cheapest freight, in m, m/s, t, kW and $. Static."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative
from .model import GRAVITY, INF, Model

ROUND_TRIP = 9.26e6


def propulsion(power, displacement, speed, block, froude):
    calm = 4977.06 * block * block - 8105.61 * block + 4456.51
    waves = -10847.2 * block * block + 12817 * block - 6960.32
    return power - displacement ** (2 / 3) * (speed / 0.5144) ** 3 / (calm + waves * froude)


def steel_weight(steel, length, beam, depth, block):
    return steel - 0.034 * length**1.7 * beam**0.7 * depth**0.4 * block**0.5


def outfit_weight(outfit, length, beam, depth, block):
    return outfit - length**0.8 * beam**0.6 * depth**0.3 * block**0.1


def yard_price(price, steel, outfit, power):
    return price - 1.3 * (2000 * steel**0.85 + 3500 * outfit + 2400 * power**0.8)


def metacentre(gm, beam, draught, depth, block):
    radius = (0.085 * block - 0.002) * beam * beam / (draught * block)
    return gm - (0.53 * draught + radius - 1 - 0.52 * depth)


def schedule(trips, speed, cargo):
    return trips - 350 / (ROUND_TRIP / (86400 * speed) + cargo / 4000 + 1)


def freight_rate(price, deadweight, bunkers, trips, cargo):
    voyage = 100 * bunkers + 6.3 * deadweight**0.8
    return (0.2 * price + 40000 * deadweight**0.3 + voyage * trips) / (cargo * trips)


def build(contract=5e5, schedule_too=False):
    m = Model()
    length = m.scalar("length", 120, 274, 190)
    beam = m.scalar("beam", 18, 32.3, 30)
    depth = m.scalar("depth", 10, 25, 16)
    draught = m.scalar("draught", 7, 12.0, 11)
    block = m.scalar("block_coefficient", 0.63, 0.75, 0.7)
    speed = m.scalar("service_speed", 7.2, 9.3, 7.8)
    froude = m.scalar("froude", 0.1, 0.25, 0.18)
    displacement = m.scalar("displacement", 5000, INF, 45000)
    power = m.scalar("engine_power", 1000, 15000, 7000)
    steel = m.scalar("steel", 500, INF, 7000)
    outfit = m.scalar("outfit", 100, INF, 1000)
    machinery = m.scalar("machinery", 0, INF, 500)
    deadweight = m.scalar("deadweight", 25000, 5e5, 36000)
    cargo = m.scalar("cargo", 1000, INF, 35000)
    daily = m.scalar("daily_fuel", 0, 60, 30)
    bunkers = m.scalar("bunkers", 0, 1200, 600)
    sea = m.scalar("sea_days", 5, 30, 14)
    port = m.scalar("port_days", 1, 20, 10)
    trips = m.scalar("trips", 4, 30, 14)
    price = m.scalar("price", 0, 2.5e7, 1.2e7)
    gm = m.scalar("metacentric_height", 0.15, 6, 2.5)
    hull = length, beam, depth, block
    m.law(
        "buoyancy",
        lambda w, a, b, t, c: w - 1.025 * a * b * t * c,
        *(displacement, length, beam, draught, block),
    )
    m.law("froude_number", lambda f, v, a: f - v / np.sqrt(GRAVITY * a), froude, speed, length)
    m.law("propulsion", propulsion, power, displacement, speed, block, froude)
    m.law("steel_weight", steel_weight, steel, *hull)
    m.law("outfit_weight", outfit_weight, outfit, *hull)
    m.law("engine_weight", lambda w, p: w - 0.17 * p**0.9, machinery, power)
    m.law("weight_sum", displacement - steel - outfit - machinery - deadweight)
    m.law("consumption", daily - 0.00456 * power - 0.2)
    m.law("passage", lambda d, v: d - ROUND_TRIP / (86400 * v), sea, speed)
    m.law("fuel_carried", lambda b, f, d: b - f * (d + 5), bunkers, daily, sea)
    m.law("payload", lambda c, w, b: c - w + b + 2 * np.sqrt(w), cargo, deadweight, bunkers)
    m.law("handling", port - cargo / 4000 - 1)
    m.law("calendar", lambda n, a, b: n * (a + b) - 350, trips, sea, port)
    if schedule_too:
        m.law("schedule", schedule, trips, speed, cargo)
    m.law("yard_price", yard_price, price, steel, outfit, power)
    m.law("metacentre", metacentre, gm, beam, draught, depth, block)
    m.limit("annual_cargo", contract, INF, lambda c, n: c * n, cargo, trips)
    m.limit("slenderness", 0, INF, length - 6 * beam)
    m.limit("girder_stiffness", -INF, 0, length - 15 * depth)
    m.limit("freeboard", -INF, 0.7, draught - 0.7 * depth)
    m.limit("stability", 0, INF, gm - 0.07 * beam)
    m.cost(freight_rate, price, deadweight, bunkers, trips, cargo)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict("engine_power", "bound: engine of 2.8 MW", bound("engine_power", high=2800)),
    conflict("annual_cargo", "row: a contract for 800 kt a year", contract=8e5),
    wrong_derivative("propulsion", "service_speed", 0.5144, verify=0),
    converging(0.4),
    Case(
        "redundant",
        "schedule calendar passage handling",
        "trips a year worked out twice",
        given={"schedule_too": True},
    ),
]
