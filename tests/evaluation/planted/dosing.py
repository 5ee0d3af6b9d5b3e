"""Three weeks of infusion shrink a tumour, in mg, mg/L, days, g and cells/µL. Knot by knot."""

from dataclasses import replace

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative
from .model import INF, Model

KNOTS = 15
DAYS = 21.0
VOLUME = 42.0


def build(hill=2):
    def rates(plasma, tissue, tumour, neutrophils, infusion):
        effect = tissue**hill / (3.0**hill + tissue**hill)
        return (
            infusion / VOLUME - 0.6 * plasma - 0.3 * (plasma - tissue),
            0.4 * (plasma - tissue),
            tumour * (0.012 * np.log(1000 / tumour) - 0.22 * effect),
            0.15 * (4500 - neutrophils) - 0.05 * plasma * neutrophils,
        )

    m = Model()
    paths = m.interleaved(
        KNOTS,
        plasma=(0, 8, 2),
        tissue=(0, INF, 2),
        tumour=(0.5, INF, 60),
        neutrophils=(1800, INF, 4000),
        infusion=(0, 250, 60),
    )
    plasma, tissue, tumour, neutrophils, infusion = paths
    names = ("clearance", "uptake", "growth", "marrow")
    m.collocate(names, paths, rates, DAYS, True)
    step = DAYS / (KNOTS - 1)
    for name, path, first in (
        ("no_drug", plasma, 0),
        ("no_drug", tissue, 0),
        ("first_scan", tumour, 60),
        ("first_count", neutrophils, 4500),
    ):
        m.equal(name, first, path[0])
    m.limit("total_dose", -INF, 1700, step * infusion.sum())
    m.limit("response", -INF, 30, tumour[-1])
    m.limit("recovery", 2600, INF, neutrophils[-1])
    m.cost(tumour[-1])
    for dose in infusion:
        m.cost(lambda u: 1e-4 * u * u, dose)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("neutrophils", "bound: at least 3500 neutrophils", bound("neutrophils", low=3500)),
    conflict("total_dose", "linear: 500 mg in all", bound("total_dose", high=500)),
    wrong_derivative("growth", "tissue", 2, verify=3),
    replace(wrong_derivative("cost", "infusion", -1, verify=0), blame="-"),
    converging(0.97, "Iterations limit"),
    Case(
        "nan",
        "growth tissue",
        "Hill exponent 0.8, whose slope is infinite with no drug",
        given={"hill": 0.8},
    ),
]
