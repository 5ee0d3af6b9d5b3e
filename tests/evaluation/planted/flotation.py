"""A rougher, a scavenger and a cleaner float copper ore, with recycles. In t/h, m3 and minutes."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    healthy,
    noise,
    slip,
    tolerance,
    wrong_unit,
)
from .model import INF, Model

BANKS = ("rougher", "scavenger", "cleaner")
# Rich grains, middlings and gangue.
FEED, COPPER, RATES = (8.0, 6.0, 386.0), np.array([0.33, 0.1, 0.0]), (0.6, 0.15, 0.006)


def grade(*flows):
    return 100 * (COPPER @ flows) / sum(flows)


def build(feed_factor=1.0, overall_too=False):
    m = Model(tolerance=1e-4)
    volume = m.vector("cell_volume", 3, 5, 400, [150, 150, 30])
    stay = m.vector("residence_time", 3, 1, 30, 8)
    dose = m.scalar("collector_dose", 5, 80, 30)
    ore = m.vector("ore_feed", 3, 0, INF, FEED)
    froth = [m.vector(f"{bank}_froth", 3, 0, INF, [5, 3, 8]) for bank in BANKS]
    tails = [m.vector(f"{bank}_tails", 3, 0, INF, [2, 3, 200]) for bank in BANKS]
    for j, rate in enumerate(RATES):
        m.fix(ore[j], feed_factor * FEED[j])
        feeds = ore[j] + froth[1][j] + tails[2][j], tails[0][j], froth[0][j]
        for k, bank in enumerate(BANKS):

            def kinetics(up, down, time, grams, rate=rate):
                return up - down * rate * time * grams / (15 + grams)

            m.law(f"{bank}_balance", feeds[k] - froth[k][j] - tails[k][j])
            m.law("kinetics", kinetics, froth[k][j], tails[k][j], stay[k], dose)
    for k in range(3):
        m.law("holdup", lambda v, t, *q: v - t * sum(q) / 25, volume[k], stay[k], *tails[k])
    if overall_too:
        products = *froth[2], *tails[1]
        m.equal("plant_balance", 400.01, lambda *q: sum(q), *products)
    m.limit("concentrate_grade", 22, INF, grade, *froth[2])
    m.limit("tailings_grade", -INF, 0.12, grade, *tails[1])
    m.limit("floor_space", -INF, 600, volume.sum())
    m.limit("recycle_pump", -INF, 80, froth[1].sum() + tails[2].sum())
    m.cost(-6 * COPPER @ froth[2] + 0.15 * froth[2].sum() + 0.008 * dose)
    m.cost(lambda *v: 0.02 * sum(size**0.7 for size in v), *volume)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("concentrate_grade", "a grade of 30 per cent", bound("concentrate_grade", low=30)),
    conflict("floor_space", "room for 120 m3 of cells", bound("floor_space", high=120)),
    slip("ore_feed", "feed in tonnes a day", feed_factor=24.0),
    Case(
        "redundant",
        "plant_balance rougher_balance scavenger_balance cleaner_balance",
        "the plant's balance too, rounded",
        given={"overall_too": True},
    ),
    noise("kinetics", 1e-3),
    wrong_unit("cell_volume", 1e6, "cell volumes in ml"),
    tolerance(optimality=1e-17),
]
