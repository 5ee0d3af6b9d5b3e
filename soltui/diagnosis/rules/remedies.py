"""Options to set, in the spelling of the solver that ran."""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Options
from soltui.model.codes import DEFAULT_TOLERANCE

_MORE = 5  # times a limit that was spent
_AT_LEAST = 300


def verify(evidence: Evidence) -> Options:
    return {"Verify level": 3} if evidence.can_verify else {}


def higher_limits(evidence: Evidence) -> Options:
    return {
        limit.option: None if limit.value is None else _round_up(_MORE * limit.value, _AT_LEAST)
        for limit in evidence.spent_limits
    }


def workspaces(evidence: Evidence) -> Options:
    if evidence.run.is_minos:  # its one array has no option
        return {}
    return {f"Total {array.kind} workspace": array.needed for array in evidence.run.workspaces}


def tolerances(evidence: Evidence, feasibility: float | None, optimality: float | None) -> Options:
    """Each that is given."""
    names = "Major feasibility tolerance", "Major optimality tolerance"
    if evidence.run.is_minos:
        names = "Row tolerance", "Optimality tolerance"
    pairs = zip(names, (feasibility, optimality), strict=True)
    return {name: value for name, value in pairs if value is not None}


def reachable(reached: float) -> float:
    """A tolerance that a run which got this far would meet."""
    return 10.0 ** math.ceil(math.log10(max(reached, DEFAULT_TOLERANCE / 100) * 1.05))


def shorter_steps(evidence: Evidence) -> Options:
    return {"Major damping parameter" if evidence.run.is_minos else "Major step limit": 0.1}


def _round_up(count: float, least: int) -> int:
    """To one digit."""
    count = min(max(count, least), 1e9)
    unit = 10 ** math.floor(math.log10(count))
    return int(math.ceil(count / unit) * unit)
