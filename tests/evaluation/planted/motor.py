"""The cheapest surface-magnet motor for 60 N m, in m, T, A, V, ohm, W, K, kg and $. Static."""

import numpy as np

from .faults import Case, bound, conflict, healthy, noise, wrong_derivative
from .model import INF, Model

PAIRS, SLOTS = 4, 24
SPEED, TORQUE = 314.0, 60.0


def gap_field(flux, magnet, gap):
    return flux - 1.2 * magnet / (magnet + 1.15 * gap)


def slot_geometry(area, bore, slot, tooth):
    return area - slot * (np.pi * (2 * bore + slot) / SLOTS - tooth)


def wire_length(turns, stack, bore):
    return 2 * turns * (stack + 1.4 * np.pi * bore / PAIRS)


def ohms_law(resistance, wire, temperature, *coil):
    return resistance - 1.72e-8 * (1 + 0.0039 * (temperature - 293)) * wire_length(*coil) / wire


def back_emf(emf, flux, turns, stack, bore):
    return emf - 1.5 * SPEED * flux * turns * stack * bore


def gap_inductance(inductance, magnet, gap, turns, stack, bore):
    return inductance - 4e-6 * turns * turns * stack * bore / (PAIRS**2 * (magnet + gap))


def phase_voltage(emf, current, resistance, inductance):
    return np.sqrt((emf + resistance * current) ** 2 + (PAIRS * SPEED * inductance * current) ** 2)


def heat_balance(temperature, copper, iron, outer, stack):
    return copper + iron - 90 * 2 * np.pi * outer * (stack + outer) * (temperature - 313)


def core_mass(mass, outer, stack, area, bore):
    return mass - 7650 * stack * (np.pi * (outer * outer - 0.5 * bore * bore) - SLOTS * area)


def build(power_too=False):
    m = Model(tolerance=1e-6)
    bore = m.scalar("bore_radius", 0.03, 0.12, 0.06)
    outer = m.scalar("outer_radius", 0.05, 0.13, 0.1)
    stack = m.scalar("stack_length", 0.04, 0.2, 0.12)
    gap = m.scalar("air_gap", 7e-4, 3e-3, 1e-3)
    magnet = m.scalar("magnet_thickness", 2e-3, 0.012, 4e-3)
    slot = m.scalar("slot_depth", 0.008, 0.045, 0.025)
    tooth = m.scalar("tooth_width", 3e-3, 0.02, 8e-3)
    yoke = m.scalar("yoke_depth", 5e-3, 0.04, 0.015)
    area = m.scalar("slot_area", 2e-5, INF, 2.5e-4)
    wire = m.scalar("wire_area", 1e-6, 5e-5, 8e-6)
    turns = m.scalar("turns", 12, 200, 50)
    current = m.scalar("current", 0, 55, 40)
    flux = m.scalar("gap_flux", 0.4, 1.05, 0.85)
    tooth_flux = m.scalar("tooth_flux", 0, 1.7, 1.5)
    yoke_flux = m.scalar("yoke_flux", 0, 1.45, 1.3)
    emf = m.scalar("emf", 0, INF, 150)
    resistance = m.scalar("resistance", 0, INF, 0.06)
    inductance = m.scalar("inductance", 0, INF, 1e-3)
    copper_loss = m.scalar("copper_loss", 0, INF, 350)
    iron_loss = m.scalar("iron_loss", 0, INF, 250)
    temperature = m.scalar("winding_temperature", 313, 403, 370)
    iron = m.scalar("iron_mass", 0, 40, 18)
    coil = turns, stack, bore
    m.law("gap_field", gap_field, flux, magnet, gap)
    m.law(
        "tooth_field",
        lambda t, w, b, r: t - 2 * np.pi * r * b / (SLOTS * w),
        *(tooth_flux, tooth, flux, bore),
    )
    m.law("yoke_field", lambda y, d, b, r: y - b * r / (PAIRS * d), yoke_flux, yoke, flux, bore)
    m.law("slot_geometry", slot_geometry, area, bore, slot, tooth)
    m.law("radial_build", outer - bore - slot - yoke)
    m.law("ohms_law", ohms_law, resistance, wire, temperature, *coil)
    m.law("back_emf", back_emf, emf, flux, *coil)
    m.law("gap_inductance", gap_inductance, inductance, magnet, gap, *coil)
    m.law("joule_heat", lambda p, i, r: p - 3 * i * i * r, copper_loss, current, resistance)
    m.law(
        "core_heat",
        lambda p, w, t, y: p - 3 * w * (t * t + y * y),
        *(iron_loss, iron, tooth_flux, yoke_flux),
    )
    m.law("heat_balance", heat_balance, temperature, copper_loss, iron_loss, outer, stack)
    m.law("core_mass", core_mass, iron, outer, stack, area, bore)
    m.equal(
        "rated_torque", TORQUE, lambda i, b, n, a, r: 4.5 * i * b * n * a * r, current, flux, *coil
    )
    if power_too:
        m.equal("rated_power", TORQUE * SPEED, lambda e, i: 3 * e * i, emf, current)
    m.limit("slot_fill", -INF, 0.45, lambda n, w, a: 6 * n * w / (SLOTS * a), turns, wire, area)
    m.limit("current_density", -INF, 8e6, lambda i, w: i / w, current, wire)
    m.limit("inverter_voltage", -INF, 190, phase_voltage, emf, current, resistance, inductance)
    m.limit("efficiency", -INF, 750, copper_loss + iron_loss)
    m.cost(2.5 * iron)
    m.cost(lambda w, *c: 12 * 8900 * 3 * w * wire_length(*c), wire, *coil)
    m.cost(lambda t, a, r: 80 * 7500 * 1.7 * np.pi * r * t * a, magnet, stack, bore)
    return m


OPTIONS = {"Scale option": 2}
CASES = [
    healthy(),
    conflict(
        "current rated_torque", "bound: phase current at most 30 A", bound("current", high=30)
    ),
    conflict("outer_radius", "bound: a frame 110 mm across", bound("outer_radius", high=0.055)),
    wrong_derivative("cost", "stack_length", -1, verify=3),
    noise("heat_balance", 0.5),
    Case(
        "redundant",
        "rated_power rated_torque back_emf",
        "power fixed as well as torque, at a fixed speed",
        given={"power_too": True},
    ),
]
