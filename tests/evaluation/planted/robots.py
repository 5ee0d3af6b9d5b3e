"""Small robots for MultibodyPlant, written as URDF."""

from typing import NamedTuple

from pydrake.multibody.parsing import Parser
from pydrake.multibody.plant import MultibodyPlant


class Link(NamedTuple):
    """A link and the joint to its parent. With no parent named, that is the link before it."""

    name: str
    origin: str
    axis: str
    limits: tuple[float, float] = (-100, 100)
    mass: float = 1.0
    centre: str = "0 0 0"
    motor: bool = False
    joint: str = "revolute"
    parent: str = ""


def _xml(link, parent):
    inertia = 0.01 * link.mass
    motor = f"""<transmission name="{link.name}" type="SimpleTransmission">
        <actuator name="{link.name}"/><joint name="{link.name}"/></transmission>"""
    return f"""<link name="{link.name}"><inertial>
        <origin xyz="{link.centre}"/><mass value="{link.mass}"/>
        <inertia ixx="{inertia}" iyy="{inertia}" izz="{inertia}" ixy="0" ixz="0" iyz="0"/>
      </inertial></link>
      <joint name="{link.name}" type="{link.joint}">
        <parent link="{link.parent or parent}"/><child link="{link.name}"/>
        <origin xyz="{link.origin}"/><axis xyz="{link.axis}"/>
        <limit lower="{link.limits[0]}" upper="{link.limits[1]}" effort="1e4" velocity="1e3"/>
      </joint>{motor if link.motor else ""}"""


def robot(*links, time_step=0.0):
    """A plant of these links, of which the first hangs from the world."""
    parents = ["world", *(link.name for link in links[:-1])]
    body = "".join(map(_xml, links, parents))
    plant = MultibodyPlant(time_step)
    Parser(plant).AddModelsFromString(f'<robot name="robot">{body}</robot>', "urdf")
    plant.Finalize()
    return plant
