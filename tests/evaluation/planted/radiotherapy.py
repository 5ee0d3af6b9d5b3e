"""Five beams of seven beamlets treat a tumour beside the spinal cord. In cm and Gy."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    cost_times,
    few_superbasics,
    healthy,
    slip,
    wrong_derivative,
)
from .model import INF, Model

ANGLES, OFFSETS = np.radians([0, 72, 144, 216, 288]), np.linspace(-3, 3, 7)


def disc(centre, radius, count):
    """Points spread evenly, as the seeds of a sunflower are."""
    k = np.arange(count)
    reach, turn = radius * np.sqrt((k + 0.5) / count), 2.4 * k
    return np.c_[reach * np.cos(turn), reach * np.sin(turn)] + centre


def influence(points):
    """The dose at each point from a unit of each beamlet."""
    along = points @ [np.cos(ANGLES), np.sin(ANGLES)]
    across = points @ [-np.sin(ANGLES), np.cos(ANGLES)]
    spread = np.exp(-(((across[:, :, None] - OFFSETS) / 0.8) ** 2))
    dose = np.exp(-0.05 * (along[:, :, None] + 10)) * spread
    return np.where(dose > 1e-3, dose, 0).reshape(len(points), -1)


TUMOUR, CORD = influence(disc((0, 0), 2.2, 24)), influence(disc((0.5, -3.4), 0.6, 6))
GLAND, BODY = influence(disc((-3.6, 1.5), 1.4, 10)), influence(disc((0, 0), 7, 40))


def equivalent_dose(*weights):
    return (sum((GLAND @ weights) ** 2) / len(GLAND)) ** 0.5


def build():
    m = Model(tolerance=1e-4)
    weights = m.vector("beamlet", len(ANGLES) * len(OFFSETS), 0, 40, 10)
    for dose in TUMOUR @ weights:
        m.limit("tumour", 60, 66, dose)
    for dose in CORD @ weights:
        m.limit("cord", -INF, 38, dose)
    for step in np.diff(weights.reshape(len(ANGLES), -1)).flat:
        m.limit("leaf_step", -18, 18, step)
    m.limit("gland", -INF, 26, equivalent_dose, *weights)
    m.limit("beam_time", -INF, 420, sum(weights))
    m.cost(lambda *w: sum((BODY @ w) ** 2) / 4000, *weights)
    m.cost(lambda *w: sum((TUMOUR @ w - 62) ** 2) / 24, *weights)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("cord", "at most 15 Gy to the cord", bound("cord", high=15)),
    conflict("beam_time", "a slot for 280 units", bound("beam_time", high=280)),
    conflict("beamlet", "beamlets of at most 13 units", bound("beamlet", high=13)),
    slip("gland", "the gland's limit for one session of 30", bound("gland", high=0.87)),
    Case("crossed", "tumour", "the prescription in cGy", bound("tumour", low=6000)),
    cost_times(1e-8, "cost times 1e-8"),
    few_superbasics(0.5),
    wrong_derivative("gland", "beamlet", 2, verify=1),
]
