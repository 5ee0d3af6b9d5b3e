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
    """The limit that ended the run, and then those nearly used up; none if no limit ended it."""
    majors = "Major iterations" if run.is_minos else "Major iterations limit"
    # For each exit's reason: the option, and how much of it the run used.
    uses: dict[str, tuple[str, float | None]] = {
        "major limit": (majors, run.majors_done),
        "iteration limit": ("Iterations limit", run.iterations),
        "time limit": ("Time limit", run.seconds),
        "superbasics limit": ("Superbasics limit", None),
    }
    reason = run.reason
    # At its limit, SNOPT gives INFO 3 rather than 32 if it is nearly there.
    used_every_major = bool(run.majors_done) and run.majors_done == option_value(run, majors)
    if run.info == 3 and used_every_major:
        reason = "major limit"
    if reason not in uses:
        return []
    option, used = uses.pop(reason)
    value = option_value(run, option)
    if value is None and (quoted := re.search(r"\d+$", run.message)):
        value = float(quoted[0])  # "the superbasics limit is too small: 50"
    elif value is None and run.reason in ("major limit", "iteration limit"):
        value = used  # a SUMMARY file need not echo it, but the run counted up to it
    spent = [SpentLimit(option, value, used)]
    for option, used in uses.values():
        if (value := option_value(run, option)) and used and used >= _NEARLY * value:
            spent.append(SpentLimit(option, value, used))
    return spent


def step_limit_option(run: Run) -> str:
    """The name of the option that limits how far one major iteration may move."""
    return "Major damping parameter" if run.is_minos else "Major step limit"


def option_value(run: Run, option: str) -> float | None:
    """A numeric option's value, if the log echoes it."""
    with suppress(ValueError):
        return float(run.option(option, f"{option} (secs)", f"{option} limit") or "")
    return None
