"""Tell a run from what only looks like one, after a run that has finished.

Fortran does not always truncate a file that it writes again. A short run then leaves the end of a
longer one behind it, a *stale tail*: iteration lines and an exit, with no start of their own.

     Solution not printed                                          the end of the new run
        1  1.0E+00     16 (0.0E+00) 6.5E+00  1.6393631E+00      2
        14      1  1.0E+00     17 (0.0E+00) 3.6E+00  1.4025038E+00      2
     SNOPTA EXIT   0 -- finished successfully
"""

from soltui.model.exits import FAILURES, SUCCESSES
from soltui.readers.printed.log import figures, iterations, messages, options
from soltui.readers.printed.log.run_log import RunLog


def is_echo(log: RunLog, before: RunLog) -> bool:
    """Whether this is only a heading, or an exit that a script has printed: no run at all."""
    if log.has_start or log.listed or log.closing_lines:
        return False
    if log.ending is None:
        return log.heading is not None and _first_major(log) is None
    # A solver that succeeds always goes on to its closing figures.
    return not log.working and (log.ending == before.ending or log.ending.verdict in SUCCESSES)


def is_stale_tail(log: RunLog, before: RunLog) -> bool:
    """Whether this lacks the start that a run of its own would have had."""
    if log.has_start or not (before.is_over and before.is_more_than_exit):
        return False
    if not (log.working or log.ended):  # a listing alone, which may be a SOLUTION file
        return before.leftover_line is not None
    if not before.has_start and _begins_in_mid_run(before):
        return False  # both are excerpts
    if log.start_is_lost or _begins_in_mid_run(log):
        return True
    if _is_minos(log):
        return _minos_start_is_lost(log, before)
    # A run that died on its input does not show what its print level would have printed.
    has_begun = before.has_start or before.lines.count(messages.WARNING) > 0
    died_early = has_begun and not before.working and _has_failed(before)
    if log.heading or log.orphan_line:
        return before.has_sizes or died_early
    return _counts_majors(log) and (bool(before.major_lines) or (died_early and not log.working))


def _minos_start_is_lost(log: RunLog, before: RunLog) -> bool:
    """MINOS starts a later solve with just a line on scaling, or with its first iteration."""
    if log.lines.count(options.SCALING):
        return False
    if _has_failed(before) and before.lines.count(options.SCALING):
        return True
    if _first_major(log) is not None:
        return False
    return log.orphan_line is not None or (_counts_majors(log) and bool(before.major_lines))


def _has_failed(log: RunLog) -> bool:
    return log.verdict(log.listed) in FAILURES


def _counts_majors(log: RunLog) -> bool:
    return (log.lines.integer(figures.MAJOR_ITERATIONS, "major_iterations") or 0) > 1


def _is_minos(log: RunLog) -> bool:
    return log.heading.is_minos if log.heading else bool(log.ending and log.ending.info is None)


def _first_major(log: RunLog) -> int | None:
    return iterations.first_number(log.major_lines)


def _begins_in_mid_run(log: RunLog) -> bool:
    return (_first_major(log) or 0) > (1 if _is_minos(log) else 0)
