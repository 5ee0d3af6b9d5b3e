"""A snake arm of twenty links reaches round a pipe to inspect a weld. Planar, in m and rad."""

import numpy as np

from ..faults import (
    conflict,
    crossed,
    healthy,
    start,
    variant,
    wrong_derivative,
)
from ..model import INF, Model

LINKS, LENGTH, PIPE = 20, 0.1, (0.8, 0.1)


def build(closed_too=False):
    m = Model(parameters=("bend",), callbacks=True)
    bend = m.vector("bend", LINKS, -0.35, 0.35, np.r_[0.3, 0.3, np.full(LINKS - 2, -0.1)])
    sweep = np.cumsum([v.guess for v in bend])
    angle = m.vector("angle", LINKS, -INF, INF, sweep)
    x = m.vector("x", LINKS + 1, -0.2, 2.5, np.r_[0, np.cumsum(LENGTH * np.cos(sweep))])
    y = m.vector("y", LINKS + 1, -0.45, 0.6, np.r_[0, np.cumsum(LENGTH * np.sin(sweep))])
    for variable, value in ((x[0], 0), (y[0], 0), (x[-1], 1.35), (y[-1], -0.2)):
        m.fix(variable, value)
    m.law("joint", angle - np.r_[0, angle[:-1]] - bend)
    m.law("link_x", np.diff(x) - LENGTH * np.cos(angle))
    m.law("link_y", np.diff(y) - LENGTH * np.sin(angle))
    m.limit("pipe_gap", 0.3, INF, np.sqrt((x - PIPE[0]) ** 2 + (y - PIPE[1]) ** 2)[1:-1])
    m.equal("camera_angle", -1.7, sum(bend))
    m.limit("tendon_travel", -0.06, 0.06, [0.03 * sum(bend[k : k + 5]) for k in range(0, LINKS, 5)])
    if closed_too:
        m.equal("span", 1.351, LENGTH * sum(np.cos(angle)))
    m.minimise(*(bend**2))
    return m


CASES = [
    healthy(),
    conflict("joints that bend 0.12 rad", "bend", lower=-0.12, upper=0.12),
    conflict("the weld 2.1 m in", "x[-1]", fixed=2.1),
    conflict("the gap to the pipe in cm", "pipe_gap", lower=30),
    start("no guess"),
    start("a guess that passes under the pipe", y=-0.3, angle=0, bend=0),
    variant("redundant", "the whole span as well as each link's, rounded", closed_too=True),
    wrong_derivative("the slope of the sine by degrees", "link_y", "angle", np.pi / 180),
    crossed("the duct's floor with no minus sign", "y", lower=0.45),
]
