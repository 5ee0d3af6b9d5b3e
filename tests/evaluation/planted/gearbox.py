"""The lightest four-stage spur gearbox, in mm, N m, MPa and kg. Stage by stage."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, noise, wrong_derivative, wrong_unit
from .model import INF, Model

STAGES = 4


def bending(torque, module, teeth, face):
    return 2000 * torque / (module * module * teeth * face * (0.484 - 2.87 / teeth))


def contact(torque, module, teeth, face, ratio):
    return 470 * np.sqrt(2000 * torque * (ratio + 1) / (face * (module * teeth) ** 2 * ratio))


def centres(module, teeth, ratio):
    return module * teeth * (1 + ratio) / 2


def mass(module, teeth, face, ratio, shaft):
    return (
        7.85e-6
        * np.pi
        / 4
        * (face * (module * teeth) ** 2 * (1 + ratio * ratio) + 250 * shaft * shaft)
    )


def build(output_too=False):
    m = Model()
    module, teeth, face, ratio, shaft = m.interleaved(
        STAGES,
        module=(1, 8, 3),
        teeth=(17, 40, 22),
        face_width=(10, 120, 40),
        ratio=(1.2, 6, 3),
        shaft=(12, 120, 40),
    )
    torque = m.vector("torque", STAGES + 1, 1, INF, 30 * 3.0 ** np.arange(STAGES + 1))
    for k in range(STAGES):
        gear = torque[k], module[k], teeth[k], face[k]
        m.law("torque_step", lambda a, b, r: b - 0.98 * r * a, torque[k], torque[k + 1], ratio[k])
        m.limit("bending_stress", -INF, 220, bending, *gear)
        m.limit("contact_stress", -INF, 1150, contact, *gear, ratio[k])
        m.limit("shaft_shear", -INF, 60, lambda t, d: 5093 * t / d**3, torque[k + 1], shaft[k])
        m.limit("centre_distance", -INF, 220, centres, module[k], teeth[k], ratio[k])
        m.limit("face_to_module", -INF, 0, face[k] - 14 * module[k])
        m.cost(mass, module[k], teeth[k], face[k], ratio[k], shaft[k])
    m.equal("overall_ratio", 90, lambda a, b, c, d: a * b * c * d, *ratio)
    m.limit("housing_width", -INF, 220, face.sum())
    m.equal("motor_torque", 30, torque[0])
    if output_too:
        m.equal("output_torque", 30 * 90 * 0.98**STAGES, torque[-1])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("ratio", "bound: stage ratio at most 2.8", bound("ratio", high=2.8)),
    conflict("centre_distance", "group: centres at most 90 mm", bound("centre_distance", high=90)),
    wrong_derivative("contact_stress[2]", "face_width(2)", -1, verify=3),
    converging(0.9, "Iterations limit"),
    noise("bending_stress", 1.0),
    Case(
        "redundant",
        "output_torque overall_ratio torque_step motor_torque",
        "output torque fixed as well as the ratio",
        given={"output_too": True},
    ),
    wrong_unit("face_width", 1e6, "face width in nm"),
]
