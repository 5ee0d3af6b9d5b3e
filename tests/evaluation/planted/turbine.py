"""The cycle of a recuperated gas turbine, in K, Pa, kg/s, W, m² and $ an hour. Static."""

from .faults import Case, bound, conflict, healthy, wrong_derivative
from .model import INF, Model

AMBIENT, ATMOSPHERE = 288.0, 101325.0
AIR, GAS, HEATING_VALUE = 1005.0, 1150.0, 4.8e7


def compression(delivery, ratio, efficiency):
    return delivery - AMBIENT * (1 + (ratio**0.286 - 1) / efficiency)


def expansion(exhaust, firing, inlet, outlet, efficiency):
    return exhaust - firing * (1 - efficiency * (1 - (outlet / inlet) ** 0.248))


def combustion(fuel, air, bleed, firing, preheat):
    return fuel * HEATING_VALUE - (air * (1 - bleed) + fuel) * GAS * (firing - preheat)


def turbine_work(power, air, bleed, fuel, firing, exhaust):
    return power - (air * (1 - bleed) + fuel) * GAS * (firing - exhaust)


def blade_cooling(metal, firing, delivery, bleed):
    return metal - firing + (firing - delivery) * bleed / (bleed + 0.06)


def capital(air, ratio, compressor, turbine, area):
    return 0.04 * air * (ratio**0.5 / (0.93 - compressor) + 3 / (0.95 - turbine)) + 0.012 * area


def build(effectiveness_twice=False):
    m = Model()
    air = m.scalar("air_flow", 5, 30, 20)
    fuel = m.scalar("fuel_flow", 0.02, 1, 0.27)
    ratio = m.scalar("pressure_ratio", 3, 18, 8)
    compressor = m.scalar("compressor_efficiency", 0.75, 0.88, 0.84)
    turbine = m.scalar("turbine_efficiency", 0.8, 0.91, 0.87)
    delivery = m.scalar("delivery_temperature", 300, 750, 560)
    preheat = m.scalar("preheat_temperature", 300, 1000, 820)
    firing = m.scalar("firing_temperature", 1000, 1600, 1350)
    exhaust = m.scalar("exhaust_temperature", 600, 950, 890)
    stack = m.scalar("stack_temperature", 400, INF, 650)
    metal = m.scalar("blade_temperature", 700, 1120, 1100)
    inlet = m.scalar("turbine_inlet_pressure", 2e5, 2e6, 7.7e5)
    outlet = m.scalar("back_pressure", ATMOSPHERE, 1.12e5, 1.05e5)
    bleed = m.scalar("cooling_bleed", 0, 0.12, 0.03)
    effect = m.scalar("effectiveness", 0.3, 0.92, 0.8)
    area = m.scalar("recuperator_area", 50, 2500, 900)
    duty = m.scalar("recuperator_duty", 0, INF, 5e6)
    absorbed = m.scalar("compressor_power", 0, INF, 5.5e6)
    produced = m.scalar("turbine_power", 0, INF, 1.06e7)
    electric = m.scalar("electric_power", 0, INF, 5e6)
    nox = m.scalar("nox_ppm", 0, 25, 12)
    m.law("compression", compression, delivery, ratio, compressor)
    m.law("compressor_work", lambda w, a, t: w - a * AIR * (t - AMBIENT), absorbed, air, delivery)
    m.law("burner_loss", inlet - 0.95 * ATMOSPHERE * ratio)
    m.law("exhaust_loss", outlet - ATMOSPHERE - 3.5 * area)
    m.law("preheating", lambda p, d, e, x: p - d - e * (x - d), preheat, delivery, effect, exhaust)
    m.law("transfer_units", lambda e, s, a: e - s / (s + a * AIR / 90), effect, area, air)
    m.law("cold_side", lambda q, a, p, d: q - a * AIR * (p - d), duty, air, preheat, delivery)
    m.law("hot_side", lambda q, a, x, s: q - a * GAS * (x - s), duty, air, exhaust, stack)
    m.law("combustion", combustion, fuel, air, bleed, firing, preheat)
    m.law("expansion", expansion, exhaust, firing, inlet, outlet, turbine)
    m.law("turbine_work", turbine_work, produced, air, bleed, fuel, firing, exhaust)
    m.law("blade_cooling", blade_cooling, metal, firing, delivery, bleed)
    m.law("emission", lambda n, t, r: n - 4 * r**0.5 * (t / 1350) ** 8, nox, firing, ratio)
    m.law("shaft", electric - 0.97 * (produced - absorbed))
    if effectiveness_twice:
        m.law(
            "heat_recovery",
            lambda e, p, d, x: e - (p - d) / (x - d),
            *(effect, preheat, delivery, exhaust),
        )
    m.limit("rated_output", 5e6, INF, electric)
    m.limit("thermal_efficiency", 0.34, INF, lambda e, f: e / (f * HEATING_VALUE), electric, fuel)
    m.cost(3600 * 0.35 * fuel)
    m.cost(capital, air, ratio, compressor, turbine, area)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("air_flow rated_output", "bound: air at most 12 kg/s", bound("air_flow", high=12)),
    conflict("thermal_efficiency", "row: 52% efficiency", bound("thermal_efficiency", low=0.52)),
    conflict("nox_ppm", "bound: NOx at most 0.8 ppm", bound("nox_ppm", high=0.8)),
    wrong_derivative("expansion", "turbine_efficiency", -1, verify=0, evident=False),
    wrong_derivative("cost", "pressure_ratio", 10, verify=3),
    Case(
        "redundant",
        "heat_recovery preheating",
        "the recuperator's effectiveness stated again as a ratio",
        given={"effectiveness_twice": True},
    ),
]
