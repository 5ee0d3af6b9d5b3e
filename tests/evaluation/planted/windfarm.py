"""Site and derate eight wind turbines for the most power, in m, m/s and W. By turbine."""

from itertools import combinations

import numpy as np

from .faults import Case, bound, conflict, healthy, noise, wrong_derivative
from .model import INF, Model

TURBINES, ROTOR, WIND = 8, 90.0, 9.0
HOUSE = (900.0, 250.0)


def power(speed, induction):
    return 0.6125 * np.pi * ROTOR**2 * speed**3 * induction * (1 - induction) ** 2


def wake(behind, aside, induction):
    width = 0.5 * ROTOR + 0.075 * np.sqrt(behind * behind + ROTOR**2)
    deficit = induction * (1 + np.tanh(behind / ROTOR)) * (0.5 * ROTOR / width) ** 2
    return deficit * np.exp(-0.5 * (aside / width) ** 2)


def sound(*sites):
    pairs = zip(sites[:TURBINES], sites[TURBINES:], strict=True)
    intensity = sum(1 / ((x - HOUSE[0]) ** 2 + (y - HOUSE[1]) ** 2) for x, y in pairs)
    return 96 + 10 * np.log(intensity) / np.log(10)


def build(piled_up=False):
    def inflow(speed, *values, own):
        x, y, induction = np.reshape(values, (3, TURBINES))
        others = (j for j in range(TURBINES) if j != own)
        lost = sum(wake(x[own] - x[j], y[own] - y[j], induction[j]) for j in others)
        return speed - WIND * (1 - lost)

    def spacing(x, y, other_x, other_y):
        return np.sqrt((x - other_x) ** 2 + (y - other_y) ** 2)

    m = Model()
    bearing = 0.3 + 2 * np.pi * np.arange(TURBINES) / TURBINES
    east, north, induction, speed = m.interleaved(
        TURBINES,
        east=(-600, 600, 400 * np.cos(bearing)),
        north=(-350, 350, 300 * np.sin(bearing)),
        induction=(0.05, 0.33, 0.3),
        wind_speed=(3, 12, 8),
    )
    if piled_up:
        for axis in ("east", "north"):
            m.columns[f"{axis}(5)"].guess = m.columns[f"{axis}(4)"].guess
    for k in range(TURBINES):
        m.law("wake", lambda *v, k=k: inflow(*v, own=k), speed[k], *east, *north, *induction)
        m.limit("lease", -INF, 500**2, lambda x, y: x * x + y * y, east[k], north[k])
        m.limit("generator", -INF, 1.6e6, power, speed[k], induction[k])
        m.cost(lambda u, a: -1e-3 * power(u, a), speed[k], induction[k])
    for i, j in combinations(range(TURBINES), 2):
        m.limit("spacing", 2.5 * ROTOR, INF, spacing, east[i], north[i], east[j], north[j])
    m.limit("noise_at_house", -INF, 47, sound, *east, *north)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("spacing lease", "row: six rotors between turbines", bound("spacing", low=540)),
    conflict("noise_at_house lease", "row: 40 dB at the house", bound("noise_at_house", high=40)),
    wrong_derivative("wake", "north", -1, verify=0, evident=False),
    noise("wake", 0.01),
    Case(
        "nan",
        "spacing[22] east(4) east(5) north(4) north(5)",
        "two turbines start on one spot, where the distance has no slope",
        given={"piled_up": True},
    ),
]
