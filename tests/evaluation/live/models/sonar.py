"""Gains and phases of a sonar's twelve elements: a steered beam, low side lobes and one null."""

import numpy as np

from ..faults import (
    conflict,
    converging,
    guess,
    healthy,
    limits,
    start,
    together,
    variant,
    wrong_derivative,
)
from ..model import INF, Model

ELEMENTS = np.arange(12) - 5.5
BEAM, JAMMER = np.radians(20), np.radians(-35)
ASIDE = np.radians(np.r_[-80:1:5, 42:81:6])


def build(in_decibels=False):
    m = Model(parameters=("side_lobe", "gain"))
    gain = m.vector("gain", 12, 0, 1, 0.7)
    phase = m.vector("phase", 12, -INF, INF, -np.pi * ELEMENTS * np.sin(BEAM) + 0.05)

    def field(bearing):
        turn = phase + np.pi * ELEMENTS * np.sin(bearing)
        return gain @ np.cos(turn), gain @ np.sin(turn)

    def power(bearing):
        real, imaginary = field(bearing)
        return real**2 + imaginary**2

    m.limit("main_beam", 7.5, INF, field(BEAM)[0])
    m.equal("beam_phase", 0, field(BEAM)[1])
    lobes = np.array([power(bearing) for bearing in ASIDE])
    if in_decibels:
        m.limit("side_lobe", -INF, -4, 10 / np.log(10) * np.log(lobes))
    else:
        m.limit("side_lobe", -INF, 0.4, lobes)
    m.limit("jammer_null", -0.02, 0.02, field(JAMMER))
    m.limit("amplifier", -INF, 6, gain @ gain)
    m.minimise(*(gain**2), *(np.diff(gain) ** 2))
    return m


CASES = [
    healthy(),
    conflict("elements driven to at most 0.55", "gain", upper=0.55),
    conflict("a main beam of 10", "main_beam", lower=10),
    conflict("the side lobes' limit in dB", "side_lobe", upper=-4),
    start("no guess"),
    variant(
        "nan",
        "side lobes in dB, and gains of either sign with no guess",
        together(limits("gain", lower=-1), guess()),
        in_decibels=True,
    ),
    wrong_derivative("the cosine's slope has lost its sign", "side_lobe", "phase", -1),
    converging(5),
]
