"""A rotary pendulum swings up. DirectCollocation on a MultibodyPlant, with a free duration."""

import numpy as np
from pydrake.planning import DirectCollocation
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
    tolerance,
)
from .robots import Link, robot

KNOTS = 13


def build(upright=np.pi, kinked=False):
    plant = robot(
        Link("boom", "0 0 0", "0 0 1", mass=0.5, centre="0.15 0 0", motor=True),
        Link("pole", "0.3 0 0", "1 0 0", mass=0.2, centre="0 0 -0.25"),
    )
    context = plant.CreateDefaultContext()
    port = plant.get_actuation_input_port().get_index()
    plan = DirectCollocation(plant, context, KNOTS, 0.04, 0.15, input_port_index=port)
    program = plan.prog()
    plan.AddEqualTimeIntervalsConstraints()
    x = np.array([plan.state(k) for k in range(KNOTS)])
    u = np.array([plan.input(k) for k in range(KNOTS)])
    program.AddBoundingBoxConstraint(-2, 2, u)
    program.AddBoundingBoxConstraint(-2, 2, x[:, 0])
    program.AddBoundingBoxConstraint(-20, 20, x[:, 2:])
    goal = [0, upright, 0, 0]
    program.AddBoundingBoxConstraint(np.zeros(4), np.zeros(4), x[0])
    program.AddBoundingBoxConstraint(goal, goal, x[-1])
    torque = plan.input()[0]
    plan.AddRunningCost(abs(torque) if kinked else 10 * torque**2)
    plan.AddFinalCost(plan.time()[0])
    line = PiecewisePolynomial.FirstOrderHold([0, 1.5], np.column_stack([np.zeros(4), goal]))
    plan.SetInitialTrajectory(PiecewisePolynomial(), line)
    groups = {"boom": x[:, 0], "pole": x[:, 1], "speed": x[:, 2:]}
    return Adopted(program, (plant, context, plan), **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("u", "torque at most 0.1 N m", bound("u", low=-0.1, high=0.1)),
    conflict("speed", "joint speeds at most 2.5 rad/s", bound("speed", low=-2.5, high=2.5)),
    slip("pole(12)", "final angle 180 for pi", upright=180),
    start("the pole guessed upright the other way round", guess(pole=-3.14)),
    Case("crossed", "pole(12)", "path bound 3.14, final angle pi", bound("pole", high=3.14)),
    Case("stalled", "-", "running cost abs(u)", given={"kinked": True}),
    converging(0.5),
    few_superbasics(0.5),
    tolerance(optimality=0.3),
]
