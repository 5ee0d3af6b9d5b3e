"""Three lamps heat a silicon wafer evenly. Discrete DirectTranscription, in K, kW and nm."""

import numpy as np
from pydrake.planning import DirectTranscription
from pydrake.symbolic import Variable, exp
from pydrake.systems.primitives import SymbolicVectorSystem

from .adopted import Adopted
from .faults import Case, bound, conflict, healthy, slip, tolerance, wrong_unit

STEPS, PERIOD = 24, 1.0
VIEW = np.array([[7.0, 3, 1], [4, 5, 2], [2, 5, 4], [1, 3, 7.5]])
LOSS = np.array([3.0, 3.0, 3.1, 3.5]) * 1e-11
CONDUCTION = 0.05 * (np.eye(4, k=1) + np.eye(4, k=-1) - np.diag([1, 2, 2, 1]))


def build(first=800.0, oxide=4.0):
    rings = np.array([Variable(f"ring{k}") for k in range(4)])
    lamps = np.array([Variable(f"lamp{k}") for k in range(3)])
    film = Variable("film")
    heated = rings + PERIOD * (VIEW @ lamps + CONDUCTION @ rings - LOSS * rings**4)
    grown = film + PERIOD * 0.5 * exp(14000 * (1 / 1300 - 1 / rings[1]))
    oven = SymbolicVectorSystem(
        state=[*rings, film], input=lamps, dynamics=[*heated, grown], time_period=PERIOD
    )
    context = oven.CreateDefaultContext()
    plan = DirectTranscription(oven, context, STEPS)
    program = plan.prog()
    x = np.array([plan.state(k) for k in range(STEPS)])
    u = np.array([plan.input(k) for k in range(STEPS)])
    heat = x[:, :4]
    program.AddBoundingBoxConstraint(300, 1350, heat)
    program.AddBoundingBoxConstraint(0, 12, u)
    program.AddBoundingBoxConstraint([first] * 4 + [0], [first] * 4 + [0], x[0])
    groups = {
        "even": [program.AddLinearConstraint(d, -4, 4) for d in np.diff(heat[1:]).flat],
        "ramp": [program.AddLinearConstraint(d, -60, 80) for d in np.diff(heat[:, 0])],
        "supply": [program.AddLinearConstraint(power.sum() <= 30) for power in u[:-1]],
        "oxide": [program.AddLinearEqualityConstraint([[1.0]], [oxide], x[-1, 4:])],
        "cooled": [program.AddLinearConstraint(heat[-1].sum() / 4 <= 1150)],
    }
    plan.AddRunningCost(0.01 * plan.input() @ plan.input())
    program.SetInitialGuess(heat, np.full(heat.shape, 1200.0))
    program.SetInitialGuess(u, np.full(u.shape, 6.0))
    return Adopted(program, (oven, context, plan), heat=heat, film=x[:, 4], **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("supply", "a supply of 15 kW", bound("supply", high=15)),
    conflict("ramp", "heating at most 20 K a second", bound("ramp", high=20)),
    slip("oxide", "oxide thickness in angstrom", oxide=40.0),
    Case(
        "crossed",
        "heat(0) heat(1) heat(2) heat(3)",
        "first temperature of 25 in Celsius, below the floor in K",
        given={"first": 25.0},
    ),
    wrong_unit("u", 1e6, "lamp power in mW"),
    tolerance(optimality=0.1),
]
