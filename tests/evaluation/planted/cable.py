"""A chain of rigid links hangs over a mound. Plain MathematicalProgram, with no descriptions."""

import numpy as np
from pydrake.solvers import MathematicalProgram

from .adopted import Adopted
from .faults import (
    Case,
    conflict,
    converging,
    guess,
    healthy,
    noise,
    slip,
    wrong_derivative,
)

LINKS = 30


def square(x0, y0, x1, y1):
    return (x1 - x0) ** 2 + (y1 - y0) ** 2


def build(length=0.45, far_end=(10.0, 5.0), rooted=False):
    program = MathematicalProgram()
    x, y = program.NewContinuousVariables(LINKS + 1), program.NewContinuousVariables(LINKS + 1)
    links = []
    for ends in zip(x, y, x[1:], y[1:], strict=False):
        if rooted:
            links.append(
                program.AddConstraint(lambda v: [np.sqrt(square(*v))], [length], [length], ends)
            )
        else:
            links.append(program.AddConstraint(square(*ends), length**2, length**2))
    mound = [
        program.AddConstraint(b - 1.2 * np.exp(-0.3 * (a - 4) ** 2), 0, np.inf)
        for a, b in zip(x, y, strict=True)
    ]
    program.AddBoundingBoxConstraint([0, 4], [0, 4], [x[0], y[0]])
    program.AddBoundingBoxConstraint(far_end, far_end, [x[-1], y[-1]])
    program.AddBoundingBoxConstraint(0, 12, y)
    program.AddLinearCost(9.81 * y.sum())
    along = np.linspace(0, 1, LINKS + 1)
    program.SetInitialGuess(x, 10 * along)
    program.SetInitialGuess(y, 4 + along - 2.5 * np.sin(np.pi * along))
    return Adopted(program, east=x, up=y, link=links, mound=mound)


OPTIONS = {"Major iterations limit": 600}
CASES = [
    healthy(),
    conflict("link east(30)", "links too short for the gap", length=0.3),
    slip("east(30)", "far end in cm", far_end=(1000.0, 5.0)),
    Case("nan", "link east up", "lengths as roots, with no guess", guess(), {"rooted": True}),
    wrong_derivative("link", "up", 0.5, verify=0),
    noise("link", 1e-4),
    converging(0.3),
]
