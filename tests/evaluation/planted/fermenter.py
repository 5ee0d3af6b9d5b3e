"""A fed-batch fermenter makes the most product, in kg/m³, m³, m³/h and h. State by state."""

from dataclasses import replace

import numpy as np

from .faults import Case, bound, conflict, healthy, noise, wrong_derivative
from .model import INF, Model

KNOTS, DURATION, SYRUP = 16, 45.0, 400.0


def monod(sugar):
    return 0.14 * sugar / (3 + sugar + sugar * sugar / 60)


def rates(biomass, sugar, product, volume, feed):
    growth, dilution = monod(sugar) * biomass, feed / volume
    made = 0.03 * biomass * sugar / (1.5 + sugar)
    return (
        growth - dilution * biomass,
        dilution * (SYRUP - sugar) - growth / 0.5 - made / 0.9,
        made - dilution * product,
        feed,
    )


def oxygen(biomass, sugar):
    return biomass * (0.7 * monod(sugar) + 0.01)


def build(foaming=False):
    m = Model()
    biomass = m.vector("biomass", KNOTS, 0, 60, np.linspace(2, 40, KNOTS))
    sugar = m.vector("sugar", KNOTS, 0, 40, 6)
    product = m.vector("product", KNOTS, 0, INF, np.linspace(0, 15, KNOTS))
    volume = m.vector("volume", KNOTS, 20, 80, np.linspace(55, 78, KNOTS))
    feed = m.vector("feed_rate", KNOTS, 0, 2, 0.5)
    names = ("cell_balance", "sugar_balance", "product_balance", "filling")
    m.collocate(names, (biomass, sugar, product, volume, feed), rates, DURATION, False)
    for k in range(KNOTS):
        m.limit("oxygen_uptake", -INF, 2.2, oxygen, biomass[k], sugar[k])
    if foaming:
        for k in range(KNOTS):
            m.limit("foam", -INF, 95, lambda v, x: v + 2 * np.sqrt(x - 5), volume[k], biomass[k])
    for path, first in ((biomass, 2), (sugar, 12), (product, 0), (volume, 55)):
        m.fix(path[0], first)
    m.limit("residual_sugar", -INF, 2, sugar[-1])
    m.limit("harvest_titre", 10, INF, product[-1])
    m.cost(lambda p, v: -p * v, product[-1], volume[-1])
    for k in range(KNOTS - 1):
        m.cost(lambda a, b: 300 * (a - b) ** 2, feed[k], feed[k + 1])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("oxygen_uptake harvest_titre", "row: weak aeration", bound("oxygen_uptake", high=0.4)),
    conflict("feed_rate volume", "bound: feed at least 0.7 m3/h", bound("feed_rate", low=0.7)),
    wrong_derivative("sugar_balance", "feed_rate", 0.5, verify=3),
    Case(
        "nan", "foam biomass", "sqrt of biomass less 5, which starts at 2", given={"foaming": True}
    ),
    # The cheap test fails, just as it would for a wrong derivative.
    replace(noise("cell_balance", 0.002), evident=False),
]
