"""A seeded batch is cooled to grow the largest crystals, with few fines. In C, g/kg, mm and h."""

import numpy as np

from ..faults import (
    conflict,
    converging,
    guess,
    healthy,
    limits,
    noise,
    together,
    variant,
    wrong_derivative,
)
from ..model import INF, Model

KNOTS = 16


def build(fractional=False):
    m = Model(parameters=("cooling_rate", "recovered"))
    batch = m.scalar("batch_time", 0.5, 5, 4)
    heat = m.vector("temperature", KNOTS, 15, 60, np.linspace(58, 22, KNOTS))
    solute = m.vector("solute", KNOTS, 0, INF, np.linspace(330, 170, KNOTS))
    excess = m.vector("supersaturation", KNOTS, 0, 0.12, 0.05)
    size = m.vector("crystal_size", KNOTS, 0.05, INF, np.linspace(0.2, 0.6, KNOTS))
    fines = m.vector("fines", KNOTS, 0, INF, np.linspace(0, 2, KNOTS))
    for variable, value in ((solute[0], 330), (size[0], 0.2), (fines[0], 0)):
        m.fix(variable, value)
    step, solubility = batch / (KNOTS - 1), 100 * np.exp(0.02 * heat)
    drive = np.sqrt(excess) ** 3 * 4 if fractional else excess
    growth = 2.5 * drive * np.exp(0.015 * (heat - 40))
    births = 1500 * excess**2 * size**2
    m.law("saturation", solute - solubility * (1 + excess))
    m.integrate("growth", size, growth, step)
    m.integrate("nucleation", fines, births, step)
    m.law("mass_balance", (solute + 700 * size**3 + fines)[1:] - (330 + 700 * 0.2**3))
    m.limit("cooling_rate", -20, 0, np.diff(heat) / step)
    m.limit("recovered", 150, INF, solute[0] - solute[-1])
    m.limit("fines_share", -INF, 0.02, fines[-1] / (700 * size[-1] ** 3))
    m.maximise(10 * size[-1] - 0.3 * fines[-1] - 0.2 * batch)
    return m


CASES = [
    healthy(),
    conflict("a batch of 1.25 h", "batch_time", upper=1.25),
    conflict("cooling water that reaches only 33 C", "temperature", lower=33),
    conflict("the cooling rate by the minute", "cooling_rate", lower=-0.33),
    variant(
        "nan",
        "growth of order 1.5, and a guess below saturation",
        together(limits("supersaturation", lower=-0.05), guess(supersaturation=-0.01)),
        fractional=True,
    ),
    wrong_derivative("the cube's slope lacks its 3", "mass_balance", "crystal_size", 1 / 3),
    noise("solubility from a table's loose inversion", "saturation", 1e-2),
    converging(8),
]
