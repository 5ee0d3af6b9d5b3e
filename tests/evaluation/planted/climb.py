"""An airliner climbs to cruise on the least fuel. State by state; ends fixed by bounds."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative, wrong_unit
from .model import GRAVITY, INF, Model

KNOTS = 13
WING_AREA = 122.0


def pressure(altitude, speed):
    return 0.5 * 1.225 * np.exp(-altitude / 9000) * speed * speed


def lift_coefficient(altitude, speed, mass):
    return mass * GRAVITY / (pressure(altitude, speed) * WING_AREA)


def mach(altitude, speed):
    return speed / (340.3 - 0.0041 * altitude)


def rates(altitude, speed, mass, path_angle, throttle):
    thrust = throttle * 170e3 * np.exp(-altitude / 10500)
    force = pressure(altitude, speed) * WING_AREA
    drag = 0.022 * force + 0.042 * (mass * GRAVITY) ** 2 / force
    slope = np.sin(path_angle)
    return speed * slope, (thrust - drag) / mass - GRAVITY * slope, -1.6e-5 * thrust


def build(cruise_speed=225.0):
    m = Model()
    altitude = m.vector("altitude", KNOTS, 0, 12000, np.linspace(450, 10000, KNOTS))
    speed = m.vector("speed", KNOTS, 90, 280, np.linspace(130, 225, KNOTS))
    mass = m.vector("mass", KNOTS, 55000, 78000, np.linspace(68000, 66500, KNOTS))
    angle = m.vector("path_angle", KNOTS, 0, 0.2, 0.05)
    throttle = m.vector("throttle", KNOTS, 0.1, 1, 0.9)
    duration = m.scalar("climb_time", 300, 1500, 900)
    paths = [altitude, speed, mass, angle, throttle]
    m.collocate(("climb_rate", "acceleration", "fuel_flow"), paths, rates, duration, False)
    for k in range(KNOTS):
        m.limit("mach", -INF, 0.78, mach, altitude[k], speed[k])
    for k in range(KNOTS):
        m.limit("stall_margin", -INF, 0.9, lift_coefficient, altitude[k], speed[k], mass[k])
    for k in range(KNOTS):
        m.limit("dynamic_pressure", -INF, 17000, pressure, altitude[k], speed[k])
    for k in range(KNOTS - 1):
        m.limit("pitch_change", -0.03, 0.03, angle[k + 1] - angle[k])
    for variable, value in ((altitude[0], 450), (speed[0], 130), (mass[0], 68000)):
        m.fix(variable, value)
    m.fix(altitude[-1], 10000)
    m.fix(speed[-1], cruise_speed)
    m.cost(mass[0] - mass[-1])
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("throttle", "bound: throttle derated to 0.6", bound("throttle", high=0.6)),
    conflict("climb_time", "bound: climb within 480 s", bound("climb_time", high=480)),
    conflict("speed(12) mach[12]", "boundary against path: cruise at 245 m/s", cruise_speed=245),
    wrong_derivative("acceleration", "speed", -1, verify=0),
    converging(0.85),
    wrong_unit("altitude", 1e3, "altitude in mm"),
    Case("crossed", "throttle(4)", "idle above the noise cutback", bound("throttle(4)", high=0.08)),
]
