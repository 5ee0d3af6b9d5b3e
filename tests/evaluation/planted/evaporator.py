"""Five effects boil down sugar juice at least cost. In kg/s, C, m2, MW and $ an hour. By effect."""

import numpy as np

from .faults import Case, bound, conflict, guess, healthy, noise, slip, together, wrong_derivative
from .model import INF, Model

EFFECTS, FEED, SUGAR, FEED_HEAT = 5, 60.0, 9.0, 110.0
BLEEDS = np.array([3.0, 4, 2, 0, 0])


def latent(temperature):
    return 2.501 - 0.00245 * temperature


def boiling_rise(juice, vapour, brix):
    return juice - vapour - 2 * brix / (1 - brix)


def transfer(duty, area, hot, juice, brix):
    return duty - 5e-6 * juice / brix * area * (hot - juice)


def energy(duty, inflow, before, juice, boiled, vapour):
    return duty + 0.0038 * inflow * (before - juice) - boiled * latent(vapour)


def build(overall_too=False):
    m = Model(tolerance=1e-4)
    steam, steam_heat = m.scalar("steam", 0, 22, 15), m.scalar("steam_temperature", 100, 135, 130)
    inflow, before = m.scalar("feed", 0, INF, FEED), m.scalar("feed_temperature", 0, INF, FEED_HEAT)
    m.fix(inflow, FEED)
    m.fix(before, FEED_HEAT)
    liquor, boiled, brix, juice, vapour, area, duty = m.interleaved(
        EFFECTS,
        liquor=(1, INF, np.linspace(46, 14, EFFECTS)),
        boiled=(0, INF, 9),
        brix=(0.1, 0.8, np.linspace(0.2, 0.65, EFFECTS)),
        juice_temperature=(40, 126, np.linspace(120, 70, EFFECTS)),
        vapour_temperature=(58, INF, np.linspace(119, 66, EFFECTS)),
        area=(100, 1500, 900),
        duty=(0, INF, 20),
    )
    heating, hot = steam, steam_heat
    for k in range(EFFECTS):
        bleed = BLEEDS[k - 1] if k else 0
        m.law("water_balance", inflow - liquor[k] - boiled[k])
        m.law("sugar_balance", lambda f, b: f * b - SUGAR, liquor[k], brix[k])
        m.law("boiling_rise", boiling_rise, juice[k], vapour[k], brix[k])
        m.law("chest", lambda q, f, t, b=bleed: q - (f - b) * latent(t), duty[k], heating, hot)
        m.law("transfer", transfer, duty[k], area[k], hot, juice[k], brix[k])
        m.law("energy", energy, duty[k], inflow, before, juice[k], boiled[k], vapour[k])
        m.limit("driving_force", 5, INF, hot - juice[k])
        inflow, before, heating, hot = liquor[k], juice[k], boiled[k], vapour[k]
    m.limit("syrup", 0.66, INF, 1.0 * brix[-1])
    m.limit("condenser", -INF, 8, 1.0 * boiled[-1])
    if overall_too:
        m.equal("station_balance", 60.01, sum(boiled) + liquor[-1])
    m.cost(40 * steam)
    m.cost(lambda *a: 0.5 * sum(size**0.7 for size in a), *area)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("steam", "a boiler of 12 kg/s", bound("steam", high=12)),
    conflict("area", "bodies of at most 450 m2", bound("area", high=450)),
    conflict("driving_force", "15 K across each body", bound("driving_force", low=15)),
    slip("syrup", "the syrup's strength in per cent", bound("syrup", low=66)),
    Case(
        "redundant",
        "station_balance water_balance",
        "the station's balance too, rounded",
        given={"overall_too": True},
    ),
    Case(
        "nan",
        "brix transfer",
        "brix may be 0, and starts there",
        together(bound("brix", low=0), guess(brix=0)),
    ),
    wrong_derivative("energy", "vapour_temperature", -1, verify=3),
    noise("transfer", 1e-3),
]
