"""Tell a solver's line from a script's by where on the line its words begin.

A solver leaves the first column to Fortran's carriage control, unless the copy has lost that.

     XXX  Singular basis after 3 factorization attempts       "indented"
    XXX fix me                                                "first column"
    7it [00:01, 21.30it/s] XXX  Singular basis after ...      "after other text"

Here `log` is the run at hand, and `after` holds what has followed it, if it is over.
"""

from typing import Literal

from soltui.readers.printed.log import ending, figures, options
from soltui.readers.printed.log.kinds import LineKind
from soltui.readers.printed.log.run_log import RunLog

Indent = Literal["indented", "first column", "after other text"]

# A script's words can fit these by chance, so the indent must be the solver's too.
_NEED_INDENT = ("before exit", "closing", "statistics", "work", "majors", "minors")


def counts_after_other_text(kind: LineKind, log: RunLog, after: RunLog) -> bool:
    """Whether such a line carries on a run. Anywhere else it would be a quotation."""
    if not log.is_over:
        has_begun = log.line is not None or log.lines.count(figures.TOTALS) > 0
        return has_begun and not log.cannot_go_on_with(kind)
    if kind is ending.INFO:
        return bool(after.held_exits)
    may_start_run = bool(after.held_exits) and log.lines.count(kind) > 0
    return kind.role == "closing" and (log.is_doubled or not may_start_run)


def counts_in_first_column(kind: LineKind, line: int, log: RunLog, after: RunLog) -> bool:
    """Whether such a line is taken. While the run's indent is unknown, it is taken on trial."""
    if kind.role not in _NEED_INDENT or line == 1:  # a paste often loses its first blank
        return True
    if not log.is_indented:
        (after if log.is_over else log).unindented_lines.add(line)
    return not log.is_indented


def learn_from_indented(kind: LineKind, line: int, log: RunLog, after: RunLog) -> None:
    """Some lines start with just the one blank, and so show that the carriage control is there."""
    is_runs_exit = kind.role == "exit" and log.ended and log.line == line
    # Later rows of the options may start further in.
    is_first_row = kind.role == "table" and log.lines.count(kind) == 1
    if is_runs_exit or is_first_row:
        log.learn_indent()
    elif kind.role in ("setup", "sizes") or kind is options.SCALING:
        (after if log.is_over else log).learn_indent()
