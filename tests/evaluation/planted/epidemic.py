"""The cheapest distancing and vaccination that spare the hospitals. Shares of a people, days."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    converging,
    few_superbasics,
    guess,
    healthy,
    noise,
    slip,
    start,
    tolerance,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

KNOTS, DAYS = 16, 120


def rates(susceptible, infected, recovered, distancing, vaccination):
    caught = 0.25 * (1 - distancing) * susceptible * infected
    jabbed = 0.01 * vaccination * susceptible
    return -caught - jabbed, caught - 0.1 * infected, 0.1 * infected + jabbed


def build(immune=0.55, total_too=False):
    m = Model(tolerance=1e-4)
    paths = m.interleaved(
        KNOTS,
        susceptible=(0, 1, np.linspace(0.98, 0.4, KNOTS)),
        infected=(0, 0.06, 0.03),
        recovered=(0, INF, np.linspace(0, 0.57, KNOTS)),
        distancing=(0, 0.7, 0.3),
        vaccination=(0, 1, 0.3),
    )
    m.collocate(("infection", "illness", "recovery"), paths, rates, DAYS, False)
    for path, first in zip(paths[:3], (0.98, 0.02, 0), strict=True):
        m.fix(path[0], first)
    m.limit("doses", -INF, 5, paths[4].sum())
    m.limit("immunity", immune, INF, paths[2][-1])
    for susceptible, infected, recovered, distancing, vaccination in paths.T:
        m.cost(lambda i, d, v: 5 * i + 4 * d * d + 0.5 * v * v, infected, distancing, vaccination)
        if total_too:
            m.equal(
                "population",
                1.000002,
                lambda *shares: sum(shares),
                susceptible,
                infected,
                recovered,
            )
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("distancing", "distancing at most 0.25", bound("distancing", high=0.25)),
    slip("immunity", "immunity 55 (per cent) for 0.55", immune=55),
    Case(
        "redundant",
        "population infection illness recovery",
        "the shares must also sum to a rounded total",
        given={"total_too": True},
    ),
    wrong_derivative("cost", "distancing", 0.5, verify=0),
    start("guess of no epidemic", guess(infected=0, susceptible=1, distancing=0)),
    noise("illness", 1e-4),
    wrong_unit("infected", 8e7, "the infected counted in heads"),
    few_superbasics(0.6),
    converging(0.25),
    tolerance(optimality=1e-15, feasibility=1e-16),
]
