"""The least uranium that keeps a slab reactor critical. An eigenproblem, in cm and per cent."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    converging,
    guess,
    healthy,
    start,
    together,
    wrong_derivative,
)
from .model import INF, Model

ZONES, CELLS, WIDTH, DIFFUSION = 6, 30, 5.0, 1.3


def fission(enrichment):
    return 0.042 * enrichment / (1.8 + enrichment)


def diffusion(left, here, right, enrichment, k_eff):
    leakage = DIFFUSION * (2 * here - left - right) / WIDTH**2
    return 100 * (leakage + (0.022 - fission(enrichment) / k_eff) * here)


def heat(power, flux, enrichment):
    return power - 40 * fission(enrichment) * flux


def build():
    m = Model(tolerance=1e-5)
    enrichment = m.vector("enrichment", ZONES, 0.7, 4.95, 3)
    k_eff = m.scalar("k_eff", 1.08, 1.3, 1.1)
    shape = 1.4 * np.cos(np.linspace(0, 1.4, CELLS))
    flux = m.vector("flux", CELLS + 1, 0, INF, [*shape, 0])
    power = m.vector("power_density", CELLS, 0, 1.35, 1)
    m.fix(flux[-1], 0)
    for k in range(CELLS):
        fuel = enrichment[k * ZONES // CELLS]
        if k:
            m.law("diffusion", diffusion, *flux[k - 1 : k + 2], fuel, k_eff)
        else:
            m.law("diffusion", lambda a, *rest: diffusion(a, a, *rest), *flux[:2], fuel, k_eff)
        m.law("fission_heat", heat, power[k], flux[k], fuel)
    for step in np.diff(enrichment):
        m.limit("zone_step", -0.8, 0.8, step)
    m.equal("mean_power", 1, power.sum() / CELLS)
    m.limit("vessel_fluence", -INF, 0.12, flux[-2])
    m.cost(lambda *e: sum(x + 0.15 * x**2 for x in e), *enrichment)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("power_density", "a peaking factor of 1.08", bound("power_density", high=1.08)),
    conflict("vessel_fluence", "a quarter of the fluence", bound("vessel_fluence", high=0.03)),
    conflict("enrichment", "fuel enriched to 2 per cent", bound("enrichment", high=2.0)),
    Case("crossed", "enrichment", "cap as a fraction", bound("enrichment", high=0.0495)),
    wrong_derivative("diffusion", "k_eff", -1, verify=2),
    start("no initial guess", guess()),
    converging(0.6),
    Case(
        "nan",
        "diffusion k_eff",
        "no floor to the eigenvalue, and no guess of it",
        together(bound("k_eff", low=0), guess(k_eff=0)),
    ),
]
