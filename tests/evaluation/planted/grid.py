"""AC optimal power flow on nine buses, in kV, rad, MW, Mvar and $ an hour."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, wrong_derivative
from .model import INF, Model

# From, to and length in km. Each km has an impedance of 0.06 + 0.4j ohm.
LINES = [
    (0, 3, 60),
    (3, 4, 110),
    (4, 5, 190),
    (2, 5, 60),
    (5, 6, 120),
    (6, 7, 90),
    (7, 1, 70),
    (7, 8, 180),
    (8, 3, 100),
]
ENDS = [end for i, j, length in LINES for end in ((i, j, length), (j, i, length))]
LOAD = np.array([0, 0, 0, 0, 90, 0, 100, 0, 125.0])
FUEL = ((0.11, 5.0), (0.085, 1.2), (0.1225, 1.0))


def sent(length, reactive):
    admittance = 1 / (length * (0.06 + 0.4j))
    g, b = admittance.real, admittance.imag

    def power(near, far, near_angle, far_angle):
        own = near * near - near * far * np.cos(near_angle - far_angle)
        across = near * far * np.sin(near_angle - far_angle)
        return -b * own - g * across if reactive else g * own - b * across

    return power


def surplus(*values):
    """Generation less load and line losses, from the voltages, angles and outputs."""
    v, a, active = values[:9], values[9:18], values[18:]
    losses = sum(sent(length, False)(v[i], v[j], a[i], a[j]) for i, j, length in ENDS)
    return sum(active) - LOAD.sum() - losses


def build(traded=False, losses_too=False):
    m = Model()
    voltage = m.vector("voltage", 9, 218, 242, 230)
    angle = m.vector("angle", 9, -0.6, 0.6, 0)
    active = m.vector("gen_p", 3, 10, 250, 100)
    reactive = m.vector("gen_q", 3, -100, 120, 0)
    line_p = m.vector("line_p", len(ENDS), -INF, INF, 0)
    line_q = m.vector("line_q", len(ENDS), -INF, INF, 0)
    for name, flows in (("flow_p", line_p), ("flow_q", line_q)):
        for flow, (i, j, length) in zip(flows, ENDS, strict=True):
            power = sent(length, name == "flow_q")
            m.law(
                name,
                lambda f, *v, power=power: f - power(*v),
                flow,
                *voltage[[i, j]],
                *angle[[i, j]],
            )
    for p, q in zip(line_p[::2], line_q[::2], strict=True):
        m.limit("line_rating", -INF, 160**2, lambda a, b: a * a + b * b, p, q)
    trade = 0
    if traded:
        bought, sold = m.scalar("tie_import", 0, INF, 0), m.scalar("tie_export", 0, INF, 0)
        trade = bought - sold
        m.cost(22 * bought - 26 * sold)
    for bus in range(9):
        out = [e for e, end in enumerate(ENDS) if end[0] == bus]
        p, q = (active[bus], reactive[bus]) if bus < 3 else (0, 0)
        m.law("balance_p", p + trade * (bus == 5) - line_p[out].sum() - LOAD[bus])
        m.law("balance_q", q - line_q[out].sum() - 0.33 * LOAD[bus])
    if losses_too:
        m.law("system_balance", surplus, *voltage, *angle, *active)
    m.limit("spinning_reserve", 100, INF, 750 - active.sum())
    m.fix(angle[0], 0)
    for power, (square, slope) in zip(active, FUEL, strict=True):
        m.cost(lambda p, a=square, b=slope: a * p * p + b * p, power)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("voltage", "bound: voltage at least 236 kV", bound("voltage", low=236)),
    conflict("line_rating", "group: lines rated 95 MVA", bound("line_rating", high=95**2)),
    wrong_derivative("cost", "gen_p(1)", 0.5, verify=3),
    converging(0.8),
    Case(
        "unbounded",
        "tie_import tie_export",
        "export pays more than import costs, with no tie limit",
        given={"traded": True},
    ),
    Case(
        "redundant",
        "system_balance balance_p flow_p",
        "system balance as well as each bus's",
        given={"losses_too": True},
        evident=False,
    ),
]
