"""Twelve stages split benzene from toluene, in mol/s, K, Pa, W, kg/s and $ an hour. By stage."""

import numpy as np

from .faults import Case, bound, conflict, noise, wrong_derivative
from .model import INF, Model

STAGES, FEED_STAGE = 12, 6
FEED, FEED_FRACTION = 40.0, 0.45
PRESSURE, LATENT = 1.1e5, 32000.0


def benzene(temperature):
    return np.exp(20.7936 - 2788.51 / (temperature - 52.36))


def toluene(temperature):
    return np.exp(20.9065 - 3096.52 / (temperature - 53.67))


def bubble_point(liquid, temperature):
    return liquid * benzene(temperature) + (1 - liquid) * toluene(temperature) - PRESSURE


def stage_balance(k):
    """Benzene in less benzene out. Stage 0 is at the top, and the last is the reboiler."""

    def balance(above, liquid, vapour, below, reflux, boilup):
        falling = reflux + FEED * (k >= FEED_STAGE)
        arriving = reflux + FEED * (k > FEED_STAGE)
        fed = FEED * FEED_FRACTION * (k == FEED_STAGE)
        return arriving * above + boilup * (below - vapour) - falling * liquid + fed

    return balance


def build(steam_resold=False):
    m = Model()
    liquid, vapour, temperature = m.interleaved(
        STAGES,
        liquid=(0, 1, np.linspace(0.9, 0.1, STAGES)),
        vapour=(0, 1, np.linspace(0.95, 0.2, STAGES)),
        temperature=(340, 400, np.linspace(357, 383, STAGES)),
    )
    reflux = m.scalar("reflux", 5, 150, 40)
    boilup = m.scalar("boilup", 5, 170, 60)
    top = m.scalar("distillate", 1, FEED, 18)
    bottoms = m.scalar("bottoms", 1, FEED, 22)
    duty = m.scalar("reboiler_duty", 0, 3.5e6, 2e6)
    diameter = m.scalar("diameter", 0.6, 2.5, 1.5)
    head = m.scalar("top_fraction", 0, 1, 0.95)
    for k in range(STAGES):
        m.law("bubble_point", bubble_point, liquid[k], temperature[k])
        m.law(
            "equilibrium",
            lambda y, x, t: y - x * benzene(t) / PRESSURE,
            *(vapour[k], liquid[k], temperature[k]),
        )
        if k < STAGES - 1:
            streams = liquid[k - 1] if k else head, liquid[k], vapour[k], vapour[k + 1]
            m.law("stage_balance", stage_balance(k), *streams, reflux, boilup)
    m.law(
        "reboiler_balance",
        lambda above, x, y, r, v, b: (r + FEED) * above - v * y - b * x,
        *(liquid[-2], liquid[-1], vapour[-1], reflux, boilup, bottoms),
    )
    m.law("condenser", head - vapour[0])
    m.law("drum", boilup - reflux - top)
    m.law("sump", reflux + FEED - boilup - bottoms)
    m.law("boiling", duty - LATENT * boilup)
    m.limit("top_purity", 0.96, INF, head)
    m.limit("bottom_purity", -INF, 0.04, liquid[-1])
    m.limit("flooding", -INF, 0.9, lambda v, d: 0.036 * v / (d * d), boilup, diameter)
    m.cost(4e-5 * duty)
    m.cost(lambda d: 14 * d**1.4, diameter)
    if steam_resold:
        bought, sold = m.scalar("steam_bought", 0, INF, 1), m.scalar("steam_sold", 0, INF, 0)
        m.law("steam_header", bought - sold - duty / 2.1e6)
        m.cost(-30 * sold)
    return m


OPTIONS = {}
CASES = [
    conflict("reboiler_duty", "bound: reboiler at most 1.3 MW", bound("reboiler_duty", high=1.3e6)),
    conflict("top_purity", "row: distillate 99.95% pure", bound("top_purity", low=0.9995)),
    wrong_derivative("equilibrium[4]", "temperature(4)", 0, verify=3),
    noise("bubble_point", 20.0),
    Case(
        "unbounded",
        "steam_bought steam_sold",
        "spare steam is sold, but only the reboiler's is paid for",
        given={"steam_resold": True},
    ),
]
