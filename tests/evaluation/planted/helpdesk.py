"""Four teams answer six kinds of call, with short queues for the least pay. In hours and $100."""

import numpy as np

from .faults import (
    Case,
    bound,
    conflict,
    few_superbasics,
    guess,
    healthy,
    slip,
    together,
    wrong_derivative,
)
from .model import INF, Model

CALLS, PAY = np.array([120.0, 80, 45, 60, 25, 15]), np.array([0.22, 0.26, 0.34, 0.45])
# Minutes that each team takes over each kind of call.
MINUTES = np.array(
    [[4, 7, 14, 9, 25, 40], [5, 5, 11, 9, 18, 35], [5, 6, 7, 6, 14, 22], [4, 5, 7, 6, 9, 12]]
)


def queueing(wait, busy, agents):
    """Sakasegawa's formula, for calls of six minutes."""
    return wait - 6 * np.exp((np.sqrt(2 * agents + 2) - 1) * np.log(busy)) / (agents * (1 - busy))


def mean_wait(*v):
    return np.dot(v[:4], v[4:]) / sum(v[:4])


def build(calls=CALLS, resale=False):
    m = Model(tolerance=1e-4)
    agents = m.vector("agents", 4, 2, [20, 15, 12, 8], 10)
    busy = m.vector("occupancy", 4, 0.05, 0.92, 0.7)
    wait = m.vector("wait_minutes", 4, 0, INF, 1)
    routed = np.array([m.vector(f"routed_to_team{t}", 6, 0, INF, CALLS / 4) for t in range(4)])
    for team in range(4):

        def workload(share, staff, *rates, team=team):
            return share * staff - MINUTES[team] @ rates / 60

        m.law("workload", workload, busy[team], agents[team], *routed[team])
        m.law("queueing", queueing, wait[team], busy[team], agents[team])
    for kind in range(6):
        m.equal("demand", calls[kind], routed[:, kind].sum())
        m.limit("service_level", -INF, 1.0, mean_wait, *routed[:, kind], *wait)
    m.limit("desks", -INF, 48, agents.sum())
    m.limit("payroll", -INF, 14, PAY @ agents)
    if resale:
        hired, lent = m.scalar("temps_hired", 0, INF, 0), m.scalar("temps_lent", 0, INF, 0)
        m.limit("temp_pool", 0, INF, hired - lent)
        m.cost(0.03 * hired - 0.28 * lent)
    m.cost(PAY @ agents)
    m.cost(lambda *q: 2e-4 * np.dot(q, q), *routed.flat)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("payroll", "a payroll of $850 an hour", bound("payroll", high=8.5)),
    conflict("demand[5]", "an outage brings 90 of the longest calls", calls=[*CALLS[:5], 90]),
    slip("service_level", "longest wait in hours", bound("service_level", high=1 / 60)),
    Case(
        "nan",
        "queueing occupancy",
        "occupancy may be 0, and starts there",
        together(bound("occupancy", low=0), guess(occupancy=0)),
    ),
    Case("unbounded", "temps_hired temps_lent", "temps cost $3, not $30", given={"resale": True}),
    few_superbasics(0.5),
    wrong_derivative("queueing", "agents", 0, verify=-1),
]
