"""The options that a rule can advise, in the spelling of the solver that ran."""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import AdvisedOptions
from soltui.model.codes import DEFAULT_TOLERANCE

_RAISE_BY = 5  # times a limit that was spent
_LEAST_LIMIT = 300


def verify(evidence: Evidence) -> AdvisedOptions:
    return {"Verify level": 3} if evidence.can_verify else {}


def higher_limits(evidence: Evidence) -> AdvisedOptions:
    return {
        limit.option: None if limit.value is None else _round_up(_RAISE_BY * limit.value)
        for limit in evidence.spent_limits
    }


def workspaces(evidence: Evidence) -> AdvisedOptions:
    if evidence.run.is_minos:  # its one array has no option
        return {}
    return {f"Total {array.kind} workspace": array.needed for array in evidence.run.workspaces}


def tolerances(
    evidence: Evidence, *, feasibility: float | None, optimality: float | None
) -> AdvisedOptions:
    """Set the tolerances to these values, and leave one that is None as it is."""
    names = "Major feasibility tolerance", "Major optimality tolerance"
    if evidence.run.is_minos:
        names = "Row tolerance", "Optimality tolerance"
    pairs = zip(names, (feasibility, optimality), strict=True)
    return {name: value for name, value in pairs if value is not None}


def reachable_tolerance(reached: float) -> float:
    """The least power of ten that a run which got this far would meet."""
    return 10.0 ** math.ceil(math.log10(max(reached, DEFAULT_TOLERANCE / 100) * 1.05))


def shorter_steps(evidence: Evidence) -> AdvisedOptions:
    return {"Major damping parameter" if evidence.run.is_minos else "Major step limit": 0.1}


def _round_up(count: float) -> int:
    """Round a count up to one significant digit."""
    count = min(max(count, _LEAST_LIMIT), 1e9)
    unit = 10 ** math.floor(math.log10(count))
    return int(math.ceil(count / unit) * unit)
