"""Size an electrolyser and its wind farm for twelve kinds of weather. In MW, t/h and $M a year."""

import numpy as np

from .faults import Case, bound, conflict, guess, healthy, together, wrong_unit
from .model import INF, Model

WIND = np.array([0.02, 0.06, 0.12, 0.2, 0.28, 0.36, 0.45, 0.55, 0.66, 0.78, 0.9, 0.98])
HOURS = np.array([900, 950, 950, 900, 850, 780, 700, 630, 560, 500, 480, 560])
PRICES = np.array([130, 115, 100, 88, 78, 70, 62, 54, 46, 38, 28, 15]) * 1e-6


def polarisation(power, made, size):
    return power - made * (44 + 520 * made / size)


def build(contract=9.0, energy_too=False):
    m = Model(tolerance=1e-4)
    stack, farm = m.scalar("stack_rating", 10, 200, 100), m.scalar("farm_rating", 0, 300, 150)
    cable = m.scalar("grid_connection", 0, 60, 30)
    power, made, bought, sold, spilt = m.interleaved(
        len(WIND),
        stack_power=(0, INF, 50),
        hydrogen=(0, INF, 1),
        bought=(0, INF, 10),
        sold=(0, INF, 10),
        curtailed=(0, INF, 0),
    )
    for k, wind in enumerate(WIND):
        m.law("busbar", wind * farm + bought[k] - sold[k] - spilt[k] - power[k])
        m.law("polarisation", polarisation, power[k], made[k], stack)
        m.limit("load_range", 0.15, 1, lambda p, size: p / size, power[k], stack)
        m.limit("connection", -INF, 0, bought[k] + sold[k] - cable)
    m.limit("offtake", contract, INF, HOURS @ made / 1000)

    def carbon(*v):
        return 0.35 * (HOURS @ v[: len(WIND)]) / (HOURS @ v[len(WIND) :])

    m.limit("carbon_intensity", -INF, 3, carbon, *bought, *made)
    if energy_too:
        net = bought - sold - spilt - power + WIND * farm
        m.equal("annual_energy", 0.001, HOURS @ net / 1000)
    m.cost(0.14 * farm + 0.02 * cable + HOURS * (PRICES + 2e-5) @ bought - HOURS * PRICES @ sold)
    m.cost(lambda size: 0.3 * size**0.85, stack)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("offtake", "a contract for 22 kt a year", contract=22.0),
    conflict("farm_rating", "a permit for 80 MW of wind", bound("farm_rating", high=80)),
    Case(
        "unbounded",
        "farm_rating grid_connection sold",
        "no cap on the farm or the connection",
        together(bound("farm_rating", high=INF), bound("grid_connection", high=INF)),
    ),
    Case(
        "redundant",
        "annual_energy busbar",
        "the year's balance too, rounded",
        given={"energy_too": True},
    ),
    wrong_unit("hydrogen", 8.76e6, "hydrogen in kg a year"),
    Case("limit", "-", "Iterations limit 10", options={"Iterations limit": 10}),
    Case(
        "nan",
        "stack_rating polarisation load_range cost",
        "the stack may be of no size, and starts so",
        together(bound("stack_rating", low=0), guess(stack_rating=0)),
    ),
]
