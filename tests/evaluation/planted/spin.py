"""A radio pulse inverts two spins off resonance. DirectCollocation, in ms and rad/ms."""

import numpy as np
from pydrake.planning import DirectCollocation
from pydrake.symbolic import Variable
from pydrake.systems.primitives import SymbolicVectorSystem

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, guess, healthy, start, tolerance, wrong_unit

KNOTS, OFFSETS = 13, (-0.5, 0.8)


def build(longest=0.25, lengths_too=False):
    spins = np.array([[Variable(f"m{axis}{k}") for axis in "xyz"] for k in range(2)])
    field = [Variable("real"), Variable("imaginary")]
    rates = [np.cross([*field, offset], m) for offset, m in zip(OFFSETS, spins, strict=True)]
    sample = SymbolicVectorSystem(state=spins.ravel(), input=field, dynamics=np.ravel(rates))
    context = sample.CreateDefaultContext()
    plan = DirectCollocation(sample, context, KNOTS, 0.02, longest)
    program = plan.prog()
    plan.AddEqualTimeIntervalsConstraints()
    x = np.array([plan.state(k) for k in range(KNOTS)])
    u = np.array([plan.input(k) for k in range(KNOTS)])
    program.AddBoundingBoxConstraint([0, 0, 1] * 2, [0, 0, 1] * 2, x[0])
    groups = {
        "inverted": [program.AddLinearConstraint(np.eye(2), [-2, -2], [-0.96] * 2, x[-1, 2::3])],
        "amplifier": [program.AddConstraint(b @ b, -np.inf, 9) for b in u],
    }
    if lengths_too:
        groups["length"] = [program.AddConstraint(m @ m, 1, 1) for m in x[1:].reshape(-1, 3)]
    plan.AddRunningCost(plan.input() @ plan.input())
    turn = np.linspace(0, np.pi, KNOTS)
    program.SetInitialGuess(x, np.tile(np.c_[0 * turn, -np.sin(turn), np.cos(turn)], 2))
    program.SetInitialGuess(u, np.tile([1.8, 0.1], (KNOTS, 1)))
    for k in range(KNOTS - 1):
        program.SetInitialGuess(plan.time_step(k), [0.15])
    return Adopted(program, (sample, context, plan), **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("amplifier", "a field of 0.8 rad/ms", bound("amplifier", high=0.64)),
    conflict("h", "a pulse of 0.72 ms", longest=0.06),
    start("no initial guess", guess()),
    Case("redundant", "length laws", "unit length at every knot too", given={"lengths_too": True}),
    wrong_unit("u", 1e6, "field in mrad a second"),
    converging(0.5),
    tolerance(optimality=1e-16, feasibility=1e-16),
]
