"""A car backs into a bay past a bollard. DirectCollocation on a symbolic system."""

import numpy as np
from pydrake.planning import DirectCollocation
from pydrake.symbolic import Variable
from pydrake.systems.primitives import SymbolicVectorSystem
from pydrake.trajectories import PiecewisePolynomial

from .adopted import Adopted
from .faults import (
    Case,
    bound,
    conflict,
    converging,
    few_superbasics,
    guess,
    healthy,
    slip,
    start,
)

KNOTS, FIRST, BAY = 18, np.array([7.0, 6, 0, 0, 0]), np.array([0, 0, np.pi / 2, 0, 0])


def build(heading=np.pi / 2, clearance=1.5, kinked=False):
    state = [Variable(name) for name in ("east", "north", "yaw", "speed", "steer")]
    pedal, wheel = Variable("pedal"), Variable("wheel")
    _, _, yaw, speed, steer = state
    rates = [speed * np.cos(yaw), speed * np.sin(yaw), speed * np.tan(steer) / 2.7, pedal, wheel]
    car = SymbolicVectorSystem(state=state, input=[pedal, wheel], dynamics=rates)
    context = car.CreateDefaultContext()
    plan = DirectCollocation(car, context, KNOTS, 0.2, 0.8)
    program, x, u = plan.prog(), plan.state(), plan.input()
    plan.AddEqualTimeIntervalsConstraints()
    for variable, size in ((x[3], 2), (x[4], 0.6), (u[0], 1.5), (u[1], 0.5)):
        plan.AddConstraintToAllKnotPoints(variable <= size)
        plan.AddConstraintToAllKnotPoints(variable >= -size)
    plan.AddConstraintToAllKnotPoints(x[1] <= 7)
    states = np.array([plan.state(k) for k in range(KNOTS)])
    inputs = np.array([plan.input(k) for k in range(KNOTS)])
    bollard = [
        program.AddConstraint(np.sqrt((e - 2.5) ** 2 + (n - 2) ** 2), clearance, np.inf)
        for e, n in states[:, :2]
    ]
    bay = [0, 0, heading, 0, 0]
    program.AddBoundingBoxConstraint(FIRST, FIRST, plan.initial_state())
    program.AddBoundingBoxConstraint(bay, bay, plan.final_state())
    plan.AddRunningCost(abs(u[0]) + abs(u[1]) if kinked else u[0] ** 2 + 4 * u[1] ** 2)
    plan.AddFinalCost(0.3 * plan.time()[0])
    way = np.column_stack([FIRST, [1.5, 4.5, 0.8, -1.2, -0.4], BAY])
    plan.SetInitialTrajectory(
        PiecewisePolynomial(), PiecewisePolynomial.FirstOrderHold([0, 5, 10], way)
    )
    groups = dict(zip(("east", "north", "yaw", "speed", "steer"), states.T, strict=True))
    groups |= {"pedal": inputs[:, 0], "wheel": inputs[:, 1], "bollard": bollard}
    return Adopted(program, (car, context, plan), **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("speed", "at most 0.5 m/s", bound("speed", low=-0.5, high=0.5)),
    conflict("steer", "steering at most 0.1 rad", bound("steer", low=-0.1, high=0.1)),
    slip("yaw(17)", "final heading 90 for pi/2", heading=90),
    start("no initial guess", guess()),
    Case("stalled", "-", "running cost in absolute values", given={"kinked": True}),
    converging(0.6),
    few_superbasics(0.7),
]
