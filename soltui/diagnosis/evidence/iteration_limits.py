"""The limits on iterations, time and superbasics that a run has used up, or nearly."""

import re
from contextlib import suppress
from typing import NamedTuple

from soltui.model.run import Run

_NEARLY = 0.5  # a run that needs twice as long will reach this limit too


class SpentLimit(NamedTuple):
    option: str  # in this solver's spelling
    value: float | None
    used: float | None


def spent_limits(run: Run) -> list[SpentLimit]:
    """First the one that ended the run, if one did."""
    majors = "Major iterations" if run.is_minos else "Major iterations limit"
    uses: dict[str, tuple[str, float | None]] = {
        "major limit": (majors, run.majors_done),
        "iteration limit": ("Iterations limit", run.iterations),
        "time limit": ("Time limit", run.seconds),
        "superbasics limit": ("Superbasics limit", None),
    }
    if run.reason not in uses:
        return []
    option, used = uses.pop(run.reason)
    value = _value(run, option)
    if value is None and (quoted := re.search(r"\d+$", run.message)):
        value = float(quoted[0])
    elif value is None and run.reason in ("major limit", "iteration limit"):
        value = used  # a SUMMARY file need not echo it, but the run counted up to it
    spent = [SpentLimit(option, value, used)]
    for option, used in uses.values():
        if (value := _value(run, option)) and used and used >= _NEARLY * value:
            spent.append(SpentLimit(option, value, used))
    return spent


def _value(run: Run, option: str) -> float | None:
    with suppress(ValueError):
        return float(run.option(option, f"{option} (secs)", f"{option} limit") or "")
    return None
