"""Six counterflow shells cool oil with water, in K, W, m², kg/s, Pa and $ a year."""

from .faults import Case, bound, conflict, healthy, wrong_derivative
from .model import INF, Model

SHELLS = 6
OIL_CAPACITY, WATER_HEAT = 12 * 2200.0, 4180.0


def build(least_flow=2.0, flow_guess=20.0):
    def transfer(duty, area, flow, hot_in, hot_out, cold_out, cold_in):
        mean = (hot_in - cold_out + hot_out - cold_in) / 2
        return duty - area * mean / (1 / 700 + 1 / (450 * flow**0.8))

    def warming(duty, flow, leaving, entering):
        return duty - WATER_HEAT * flow * (leaving - entering)

    def pressure_drop(flow, *areas):
        return flow**1.8 * (60 + 2.5 * sum(areas))

    m = Model()
    hot = m.vector("oil_temperature", SHELLS + 1, 290, 450, 370)
    cold = m.vector("water_temperature", SHELLS + 1, 285, 335, 305)
    duty = m.vector("duty", SHELLS, 0, INF, 4e5)
    area = m.vector("area", SHELLS, 5, 30, 15)
    flow = m.scalar("water_flow", least_flow, 40, flow_guess)
    for k in range(SHELLS):
        m.law("transfer", transfer, duty[k], area[k], flow, *hot[k : k + 2], *cold[k : k + 2])
    for k in range(SHELLS):
        m.law("water_heat", warming, duty[k], flow, cold[k], cold[k + 1])
        m.law("oil_heat", duty[k] - OIL_CAPACITY * (hot[k] - hot[k + 1]))
        m.cost(lambda a: 150 * a + 4 * a * a, area[k])
    for k in range(SHELLS + 1):
        m.limit("approach", 10, INF, hot[k] - cold[k])
    m.limit("pressure_drop", -INF, 80e3, pressure_drop, flow, *area)
    m.limit("oil_outlet", -INF, 320, hot[-1])
    m.fix(hot[0], 420)
    m.fix(cold[-1], 293)
    m.cost(900 * flow)
    return m


OPTIONS = {"Major iterations limit": 500}
CASES = [
    healthy(),
    conflict("water_flow", "bound: water at most 11 kg/s", bound("water_flow", high=11)),
    conflict(
        "oil_outlet approach[6]",
        "linear: oil outlet within the approach",
        bound("oil_outlet", high=300),
    ),
    wrong_derivative("water_heat[2]", "water_flow", -1, verify=0, evident=False),
    Case(
        "nan",
        "transfer water_flow",
        "film coefficient flow**0.8, started from no flow",
        given={"least_flow": 0.0, "flow_guess": 0.0},
    ),
]
