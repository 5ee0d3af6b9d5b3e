"""A golfer's downswing with the least effort. DirectCollocation on a MultibodyPlant."""

import numpy as np
from pydrake.planning import DirectCollocation
from pydrake.trajectories import PiecewisePolynomial

from .adopted import Adopted
from .faults import Case, bound, conflict, converging, healthy, slip, wrong_unit
from .robots import Link, robot

KNOTS, TOP = 9, np.array([-2.6, -1.4, 0, 0])


def build(head_speed=32.0, kinked=False):
    plant = robot(
        Link("arms", "0 0 1.6", "0 1 0", mass=7, centre="0 0 -0.33", motor=True),
        Link("club", "0 0 -0.6", "0 1 0", mass=0.4, centre="0 0 -0.75", motor=True),
    )
    context = plant.CreateDefaultContext()
    port = plant.get_actuation_input_port().get_index()
    plan = DirectCollocation(plant, context, KNOTS, 0.02, 0.06, input_port_index=port)
    program = plan.prog()
    plan.AddEqualTimeIntervalsConstraints()
    x = np.array([plan.state(k) for k in range(KNOTS)])
    u = np.array([plan.input(k) for k in range(KNOTS)])
    program.AddBoundingBoxConstraint(-110, 110, u[:, 0])
    program.AddBoundingBoxConstraint(-20, 20, u[:, 1])
    program.AddBoundingBoxConstraint(-2.8, 0.3, x[:, 0])
    program.AddBoundingBoxConstraint(-1.7, 0.3, x[:, 1])
    program.AddBoundingBoxConstraint(TOP, TOP, x[0])
    program.AddBoundingBoxConstraint(0, 0, x[-1, :2])
    groups = {
        "impact": [program.AddLinearConstraint(1.6 * x[-1, 2] + x[-1, 3] >= head_speed)],
        "muscle": [program.AddConstraint(p, -np.inf, 1200) for p in u[:, 0] * x[:, 2]],
    }
    shoulder, wrist = plan.input()
    effort = 1e-3 * (shoulder**2 + 20 * wrist**2)
    plan.AddRunningCost(0.1 * abs(shoulder) + 0.4 * abs(wrist) if kinked else effort)
    hold = PiecewisePolynomial.FirstOrderHold
    plan.SetInitialTrajectory(
        hold([0, 0.35], [[50, 50], [2, 2]]), hold([0, 0.35], np.c_[TOP, [0, 0, 12, 12]])
    )
    names = ("arm_angle", "cock", "arm_rate", "cock_rate", "shoulder", "wrist")
    groups |= dict(zip(names, [*x.T, *u.T], strict=True))
    return Adopted(program, (plant, context, plan), **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict("muscle", "shoulders of 150 W", bound("muscle", high=150)),
    slip("impact", "head speed in km/h", head_speed=115.0),
    Case("stalled", "-", "effort in absolute values", given={"kinked": True}),
    wrong_unit("h", 1e6, "time steps in microseconds"),
    converging(0.7),
]
