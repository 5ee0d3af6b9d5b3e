"""A day's heating, venting and CO2 dosing of a greenhouse, for most profit. In C, W/m2 and ppm."""

import numpy as np

from ..faults import (
    conflict,
    healthy,
    noise,
    variant,
    wrong_derivative,
    wrong_unit,
)
from ..model import INF, Model

HOURS = np.arange(24)
SUN = 420 * np.maximum(0, np.sin(np.pi * (HOURS - 6) / 12))
OUTSIDE = 7 + 5 * np.sin(np.pi * (HOURS - 9) / 12)


def build(daily_too=False, sells_power=False):
    m = Model(parameters=("heating", "harvest"))
    warmth = m.vector("temperature", 24, 15, 28, 20)
    carbon = m.vector("co2", 24, 300, 1200, 600)
    heating = m.vector("heating", 24, 0, 130, 60)
    vent = m.vector("vent", 24, 0.02, 1, 0.1)
    dosing = m.vector("dosing", 24, 0, 15, 2)
    comfort = np.exp(-(((warmth - 24) / 12) ** 2))
    growth = 0.012 * (SUN + 1) * carbon / (carbon + 350) * comfort
    gain = heating + 0.55 * SUN - (6 + 30 * vent) * (warmth - OUTSIDE)
    supply = dosing - growth - 0.05 * vent * (carbon - 420)
    m.law("heat_balance", 25 * (warmth - np.roll(warmth, 1)) - gain)
    m.law("co2_balance", 0.008 * (carbon - np.roll(carbon, 1)) - supply)
    m.limit("drift", -3, 3, np.diff(warmth))
    m.limit("harvest", 23, INF, sum(growth))
    m.limit("gas_budget", -INF, 1.3, sum(heating) / 1000)
    if daily_too:
        m.equal("daily_heat", 0.001, sum(gain) / 1000)
    m.maximise(*(1.2 * growth), -0.006 * sum(heating) - 0.15 * sum(dosing))
    if sells_power:
        export = m.vector("export", 24, 0, INF, 0)
        m.limit("generator", 0, INF, export - 0.8 * heating)
        m.maximise(0.004 * sum(export))
    return m


CASES = [
    healthy(),
    conflict("a boiler of 55 W/m2", "heating", upper=55),
    conflict("a harvest of 30 g", "harvest", lower=30),
    conflict("a night of at least 23 C", "temperature", lower=23),
    variant("redundant", "the day's heat balance too, rounded", daily_too=True),
    variant("unbounded", "the generator's cap written as a floor", sells_power=True),
    wrong_derivative("a slope by vent in per cent", "heat_balance", "vent", 0.01),
    noise("a crop model with a loose inner solve", "co2_balance", 1e-3),
    wrong_unit("CO2 as a mole fraction, heat in J a hectare-hour", co2=1e-6, heating=3.6e7),
]
