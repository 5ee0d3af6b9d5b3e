"""Rate constants fitted to three assays, with the concentrations as unknowns. In mM and minutes."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    converging,
    guess,
    healthy,
    wrong_derivative,
    wrong_unit,
)
from .model import INF, Model

SAMPLES, STEP, DOSES = 12, 2.0, (2.0, 5.0, 12.0)


def rate(substrate, top, half, hill):
    return top / (1 + np.exp(hill * np.log(half / substrate)))


def assay(dose):
    values = [dose]
    for _ in range(SAMPLES - 1):
        middle = values[-1] - STEP / 2 * rate(values[-1], 0.45, 3.0, 1.4)
        values.append(values[-1] - STEP * rate(middle, 0.45, 3.0, 1.4))
    return np.array(values) * (1 + 0.03 * np.sin(5 * np.arange(SAMPLES) + dose))


def kinetics(after, before, *constants):
    return after - before + STEP * rate((after + before) / 2, *constants)


def build(floor=1e-3, kinked=False, band=0.6):
    m = Model(tolerance=1e-4)
    constants = [
        m.scalar("top_rate", 0.01, 5, 1),
        m.scalar("half_point", 0.1, 20, 1),
        m.scalar("hill", 0.5, 4, 1),
    ]
    for number, dose in enumerate(DOSES):
        seen = assay(dose)
        path = m.vector(f"assay{number}", SAMPLES, floor, INF, 1.05 * seen)
        m.fix(path[0], dose)
        for k in range(1, SAMPLES):
            m.law("kinetics", kinetics, path[k], path[k - 1], *constants)
            m.limit("misfit", -band, band, lambda s, seen=seen[k]: s - seen, path[k])
            m.cost(lambda s, seen=seen[k]: abs(s - seen) if kinked else (s - seen) ** 2, path[k])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("misfit", "every sample within 0.05 mM", band=0.05),
    conflict("top_rate", "top rate at most 0.2", bound("top_rate", high=0.2)),
    Case(
        "nan",
        "kinetics assay0 assay1 assay2 hill",
        "the logarithm of a negative guess",
        guess(assay0=-1),
        {"floor": -INF},
    ),
    Case("stalled", "-", "least absolute errors", given={"kinked": True}),
    wrong_derivative("kinetics", "hill", 0, verify=0),
    wrong_unit("assay2", 1e6, "one assay in nM"),
    converging(0.75),
]
