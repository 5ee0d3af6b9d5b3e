"""What the duals say about a point: whose duals they are, and what could still gain."""

from typing import Literal

import numpy as np

from soltui.model.codes import Mask, State, among
from soltui.model.section import Section
from soltui.model.solution import Solution

_WRONG_SIGN = 1e-2  # of the largest |π|, and at least ten times the optimality tolerance


def wrong_sign_size(solution: Solution) -> float:
    """The size from which a reduced gradient of the wrong sign is no mere rounding."""
    pi = solution.rows.dual
    tolerance = solution.run.optimality_threshold
    return max(_WRONG_SIGN, 10 * tolerance) * float(np.abs(pi[np.isfinite(pi)]).max(initial=1.0))


def improving(solution: Solution, section: Section, least: float) -> tuple[Mask, Mask]:
    """The entries that would gain more than `least` by going up, and by going down."""
    dual = section.dual * (-1 if solution.sense == "max" else 1)
    between_limits = among(section.state_code, State.FR, State.SBS)
    up = (between_limits | among(section.state_code, State.LL)) & (dual < -least)
    return up, (between_limits | among(section.state_code, State.UL)) & (dual > least)


def duals_belong_to(
    solution: Solution,
) -> Literal["objective", "infeasibility", "elastic", "nothing"]:
    """What the solver was minimising when it computed them."""
    run = solution.run
    if run.verdict == "error" and run.reason != "no improvement" and run.from_log:
        return "nothing"
    if run.reason in ("nonlinear infeasible", "elastic"):
        return "elastic"
    # scipy's methods stop where they are, without minimising the violations.
    if run.verdict == "infeasible" and (
        run.from_log or run.solver.split(" ")[0] not in ("", "scipy")
    ):
        return "infeasibility"
    if run.elastic_weight is not None or run.majors.flagged("i")[-1:].any():
        return "elastic"
    took_no_majors = not len(run.majors) and not run.major_iterations
    in_first_phase = solution.header.infeasible and took_no_majors
    if in_first_phase and (run.from_log or run.verdict == "unknown"):
        return "infeasibility"
    return "objective"
