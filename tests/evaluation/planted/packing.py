"""Wires of several sizes in the thinnest sheath. A plain program, with no descriptions."""

from itertools import combinations

import numpy as np
from pydrake.solvers import MathematicalProgram

from .adopted import Adopted
from .faults import (
    Case,
    bound,
    conflict,
    guess,
    healthy,
    noise,
    start,
    together,
    tolerance,
)

RADII = np.array([2.0, 1.6, 1.6, 1.2, 1.2, 1.0, 1.0, 0.8, 0.8, 0.6])


def distance(pair):
    gap = pair[:2] - pair[2:]
    return [np.sqrt(gap @ gap)]


def build(widest=8.0, rooted=False):
    program = MathematicalProgram()
    centres, (sheath,) = (
        program.NewContinuousVariables(len(RADII), 2),
        program.NewContinuousVariables(1),
    )
    apart, inside = [], []
    for a, b in combinations(range(len(RADII)), 2):
        gap, least = centres[a] - centres[b], RADII[a] + RADII[b]
        if rooted:
            apart.append(
                program.AddConstraint(distance, [least], [np.inf], centres[[a, b]].ravel())
            )
        else:
            apart.append(program.AddConstraint(gap @ gap, least**2, np.inf))
    for centre, radius in zip(centres, RADII, strict=True):
        inside.append(program.AddConstraint(centre @ centre - (sheath - radius) ** 2, -np.inf, 0))
    program.AddBoundingBoxConstraint(2, widest, sheath)
    balance = program.AddLinearConstraint(
        np.kron(np.eye(2), RADII**2), [-1, -1], [1, 1], centres.T.ravel()
    )
    program.AddLinearCost(sheath)
    turns = 2.4 * np.arange(len(RADII))
    program.SetInitialGuess(
        centres, (1 + 0.3 * np.arange(len(RADII)))[:, None] * np.c_[np.cos(turns), np.sin(turns)]
    )
    program.SetInitialGuess(sheath, 6)
    return Adopted(
        program, centre=centres, sheath=sheath, apart=apart, inside=inside, balance=[balance]
    )


OPTIONS = {}
CASES = [
    healthy(),
    conflict("sheath", "sheath at most 3.9 mm", widest=3.9),
    start("no initial guess", guess()),
    Case("nan", "apart centre", "distances as roots, with no guess", guess(), {"rooted": True}),
    Case(
        "unbounded",
        "sheath",
        "no lower limit on the radius",
        together(bound("sheath", low=-np.inf), guess(sheath=0)),
    ),
    Case("crossed", "sheath", "largest radius in m", bound("sheath", high=0.008)),
    noise("apart", 1e-3),
    tolerance(optimality=1e-17),
]
