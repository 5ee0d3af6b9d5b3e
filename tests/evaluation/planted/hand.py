"""Three fingers on a wrist close on a ball. InverseKinematics on a branching plant."""

import numpy as np
from pydrake.multibody.inverse_kinematics import InverseKinematics

from .adopted import Adopted
from .faults import (
    Case,
    bound,
    conflict,
    guess,
    healthy,
    slip,
    start,
)
from .robots import Link, robot

ROOTS = ((0.03, 0.025), (0.03, -0.025), (-0.035, 0.0))
CONTACTS = np.array([[0.03, 0.03, 0.125], [0.04, -0.02, 0.12], [-0.02, 0.01, 0.115]])
TIP = [0, 0, 0.03]


def build(contacts=CONTACTS, cone=0.6, span_too=False):
    links = [
        Link("roll", "0 0 0", "1 0 0", (-0.5, 0.5)),
        Link("palm", "0 0 0", "0 1 0", (-0.5, 0.5)),
    ]
    for k, (x, y) in enumerate(ROOTS):
        curl = "0 -1 0" if x > 0 else "0 1 0"
        links += [
            Link(f"spread{k}", f"{x} {y} 0.03", "1 0 0", (-0.35, 0.35), parent="palm"),
            Link(f"base{k}", "0 0 0", curl, (-1.0, 1.2)),
            Link(f"middle{k}", "0 0 0.05", curl, (0, 1.7)),
            Link(f"tip{k}", "0 0 0.035", curl, (0, 1.3)),
        ]
    plant = robot(*links)
    ik, world = InverseKinematics(plant), plant.world_frame()
    program, q = ik.prog(), ik.q()
    tips = [plant.GetFrameByName(f"tip{k}") for k in range(3)]
    groups = {"contact": [], "pad": []}
    for tip, point, inwards in zip(tips, contacts, (-1, -1, 1), strict=True):
        groups["contact"].append(ik.AddPositionConstraint(tip, TIP, world, point, point))
        groups["pad"].append(
            ik.AddAngleBetweenVectorsConstraint(tip, [0, 0, 1], world, [inwards, 0, 0.7], 0, cone)
        )
    if span_too:
        span = round(np.linalg.norm(contacts[0] - contacts[2]), 4)
        groups["span"] = [
            ik.AddPointToPointDistanceConstraint(tips[0], TIP, tips[2], TIP, span, span)
        ]
    for part in ("spread", "base", "middle", "tip"):
        groups[part] = [q[plant.GetJointByName(f"{part}{k}").position_start()] for k in range(3)]
    program.AddQuadraticErrorCost(np.eye(len(q)), np.full(len(q), 0.2), q)
    program.SetInitialGuess(q, np.full(len(q), 0.2))
    return Adopted(program, (plant, ik), 1e-4, wrist=q[:2], **groups)


OPTIONS = {}
CASES = [
    healthy(),
    conflict(
        "contact[3] contact[4] contact[5]",
        "one contact out of reach",
        contacts=CONTACTS * [[1], [1.4], [1]],
    ),
    slip("contact", "contacts in mm", contacts=1000 * CONTACTS),
    conflict("spread", "fingers spread at most 0.005 rad", bound("spread", low=-0.005, high=0.005)),
    start("guess of a clenched fist", guess(base=1.2, middle=1.7, tip=1.3, wrist=0.5)),
    Case("redundant", "contact span", "span given too, rounded", given={"span_too": True}),
    Case("crossed", "tip", "limits of a joint swapped", bound("tip", low=1.3, high=0)),
]
