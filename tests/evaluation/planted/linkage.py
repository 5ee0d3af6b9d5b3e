"""A four-bar linkage whose coupler traces a path. A plain program, with no descriptions."""

import numpy as np
from pydrake.solvers import MathematicalProgram

from .adopted import Adopted
from .faults import Case, bound, conflict, guess, healthy, noise, start, wrong_derivative

TURNS = np.linspace(0, 2 * np.pi, 11)[:-1]


def pose(turn, crank=1.0, coupler=3.0, rocker=2.5, ground=3.2):
    """The rocker's pin, and the tracing point."""
    pin = crank * np.exp(1j * turn)
    span = abs(ground - pin)
    lift = np.arccos((coupler**2 + span**2 - rocker**2) / (2 * coupler * span))
    bar = coupler * np.exp(1j * lift) * (ground - pin) / span
    return pin + bar, pin + bar * (0.5 + 0.4j)


def build(band=0.15, rooted=False):
    program = MathematicalProgram()
    crank, coupler, rocker, ground = bars = program.NewContinuousVariables(4)
    along, across = offset = program.NewContinuousVariables(2)
    joints = program.NewContinuousVariables(len(TURNS), 2)
    program.AddBoundingBoxConstraint(0.3, 6, bars)
    program.AddBoundingBoxConstraint(-1, 1, offset)
    groups = {"laws": [], "trace": [], "transmission": []}
    for turn, joint in zip(TURNS, joints, strict=True):
        pin = crank * np.array([np.cos(turn), np.sin(turn)])
        bar, arm = joint - pin, joint - [ground, 0]
        for side, length in ((bar, coupler), (arm, rocker)):
            slack = np.sqrt(side @ side) - length if rooted else side @ side - length**2
            groups["laws"].append(program.AddConstraint(slack, 0, 0))
        groups["transmission"].append(
            program.AddConstraint(bar @ arm / (coupler * rocker), -0.75, 0.75)
        )
        wanted = pose(turn)[1] + 0.06 * np.exp(3j * turn)
        miss = pin + along * bar + across * bar[::-1] * [-1, 1] - [wanted.real, wanted.imag]
        groups["trace"] += [program.AddConstraint(part, -band, band) for part in miss]
        program.AddCost(miss @ miss)
        program.SetInitialGuess(joint, [2.5, 2.2])
    groups["grashof"] = [program.AddLinearConstraint(crank + ground <= coupler + rocker - 0.2)]
    groups["stock"] = [program.AddLinearConstraint(bars.sum() <= 11)]
    program.SetInitialGuess(bars, [0.8, 3.3, 2.2, 3])
    program.SetInitialGuess(offset, [0.4, 0.3])
    return Adopted(program, (), 1e-4, bar=bars, offset=offset, joint=joints, **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("trace", "every point within 0.02", band=0.02),
    conflict("stock", "bars of 5 in all", bound("stock", high=5)),
    start("guess of the linkage folded down", guess(joint=-2.0)),
    Case("nan", "laws joint bar", "lengths as roots, with no guess", guess(), {"rooted": True}),
    wrong_derivative("laws", "bar(1)", 0.5, verify=0),
    noise("laws", 1e-4),
]
