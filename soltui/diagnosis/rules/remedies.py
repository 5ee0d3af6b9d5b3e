"""The options that a rule can advise, in the spelling of the solver that ran."""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.iteration_limits import step_limit_option
from soltui.diagnosis.evidence.trend import MeasureTrend, Trend
from soltui.diagnosis.rules.diagnosis import AdvisedOptions
from soltui.model.codes import DEFAULT_TOLERANCE

_RAISE_BY = 5  # times a limit that was spent
_LEAST_LIMIT = 300
_SHORT_STEP_LIMIT, _DEFAULT_STEP_LIMIT = 0.1, 2.0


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


def tolerances_to_meet(trend: Trend) -> tuple[float | None, float | None]:
    """The feasibility and optimality tolerances that the last point meets; None if it did so."""
    return _tolerance_to_meet(trend.feasibility), _tolerance_to_meet(trend.optimality)


def _tolerance_to_meet(measure: MeasureTrend) -> float | None:
    if measure.met:
        return None
    return 10.0 ** math.ceil(math.log10(max(measure.last, DEFAULT_TOLERANCE / 100) * 1.05))


def shorter_steps(evidence: Evidence) -> AdvisedOptions:
    already_short = (evidence.step_limit or _DEFAULT_STEP_LIMIT) <= _SHORT_STEP_LIMIT
    return {} if already_short else {step_limit_option(evidence.run): _SHORT_STEP_LIMIT}


def longer_steps(evidence: Evidence) -> AdvisedOptions:
    """Restore the default, unless the log shows that the run had that or more."""
    already_long = (evidence.step_limit or 0.0) >= _DEFAULT_STEP_LIMIT
    return {} if already_long else {step_limit_option(evidence.run): _DEFAULT_STEP_LIMIT}


def _round_up(count: float) -> int:
    """Round a count up to one significant digit."""
    count = min(max(count, _LEAST_LIMIT), 1e9)
    unit = 10 ** math.floor(math.log10(count))
    return int(math.ceil(count / unit) * unit)
