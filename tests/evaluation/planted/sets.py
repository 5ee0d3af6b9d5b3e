"""The families of each set, and the names of their runs."""

from collections import Counter
from importlib import import_module

SETS = {
    "first": ("climb", "arm", "battery", "truss", "water", "reactor", "portfolio"),
    "second": ("quadrotor", "orbit", "lap", "grid", "exchanger", "gearbox", "hydro"),
    "third": ("ship", "motor", "glider", "dosing", "heating", "distillation", "hopper"),
    "fourth": (
        *("reentry", "cartpole", "slew", "fermenter"),
        *("fishery", "turbine", "vessel", "windfarm"),
    ),
    "fifth": ("furuta", "picker", "transfer", "pipeline", "epidemic", "pooling"),
    "sixth": ("parking", "tanks", "hand", "cable", "growth", "chip", "reformer", "freeway"),
    "seventh": ("stacker", "welder", "packing", "maglev", "airliner", "enzyme", "radio", "quarry"),
    "eighth": (
        *("platoon", "spin", "squat", "dolly", "golf", "linkage"),
        *("lens", "lowpass", "aquifer", "osmosis", "bonds", "cinema"),
    ),
    "ninth": (
        *("drilling", "wafer", "stewart", "excavator", "survey", "pusher"),
        *("launcher", "flotation", "core", "girder", "helpdesk", "electrolyser"),
    ),
    "tenth": (
        *("submarine", "elevator", "ladder", "telescope"),
        *("evaporator", "flywheel", "radiotherapy", "signals"),
    ),
}
# Here each case says whether it is evident. In the other sets the print file decides that, and a
# fault that does no harm is left out.
LABELLED_BY_CASE = ("first", "second", "third", "fourth")


def load(title):
    """A family, and its cases by the names of their runs."""
    family, seen, cases = import_module(f".{title}", __package__), Counter(), {}
    for case in family.CASES:
        seen[case.kind] += 1
        cases[f"{title}-{case.kind}-{seen[case.kind]}"] = case
    return family, cases
