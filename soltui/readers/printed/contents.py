"""Make solves of one run's log and listing, and list what else stood among their lines."""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from soltui.listing.reader import ListingReader
from soltui.model.solution import Notice, Solution
from soltui.readers.printed.log.figures import TOTALS
from soltui.readers.printed.log.read_run import read_run
from soltui.readers.printed.log.run_log import RunLog
from soltui.readers.printed.log.stale import is_echo, is_stale_tail
from soltui.readers.printed.unread_lines import UnreadLine
from soltui.readers.solve import Solve
from soltui.support.words import plural


@dataclass
class Contents:
    """All the solver output in some lines."""

    solves: list[Solve] = field(default_factory=list)
    strays: list[Solve] = field(default_factory=list)
    unread: list[UnreadLine] = field(default_factory=list)  # what is in none of those
    lone_exits: list[Solve] = field(default_factory=list)  # those solves that are one exit line
    # Each line at which, after a finished run, the remains of another begin.
    leftovers: list[int] = field(default_factory=list)

    def extend(self, more: "Contents") -> None:
        self.solves += more.solves
        self.strays += more.strays
        self.lone_exits += more.lone_exits
        self.unread += more.unread
        self.leftovers += more.leftovers


def contents_of(
    log: RunLog, listing: ListingReader | None, before: RunLog | None, first: int, last: int
) -> Contents:
    """What the lines from `first` to `last` hold. `before` is the run that they follow."""
    found = _listed(log, listing, first) if listing else Contents()
    for quoted in log.quoted_exits:
        found.unread.append(UnreadLine(quoted.line, "lone exit", quoted.text))
    if log.leftover_line:
        found.leftovers.append(log.leftover_line)
    if not found.solves and log.line is not None:
        if before and before.is_more_than_exit and is_echo(log, before):
            if log.ending and log.ending != before.ending:
                found.unread.append(UnreadLine(log.line, "lone exit", b""))
            return found
        verdict, build = log.verdict(has_listing=False), partial(_log_alone, log)
        last = log.line if log.ended else last
        found.solves = [Solve(verdict, build, has_listing=False, first_line=first, last_line=last)]
        if not log.is_more_than_exit:
            found.lone_exits += found.solves
    if found.solves and before and is_stale_tail(log, before):
        first = log.orphan_line or first
        found.solves = [replace(found.solves[0], stale=True, first_line=first)]
        found.leftovers.append(first)
    return found


def _listed(log: RunLog, listing: ListingReader, first: int) -> Contents:
    """A listing's solve and stray pieces. A sound solve is built only when it is asked for."""
    last = listing.last_line
    if listing.is_plainly_whole:
        solve = Solve(
            log.verdict(has_listing=True),
            partial(_whole_solution, listing, log),
            has_listing=True,
            size=listing.count,
            first_line=first,
            last_line=last,
        )
        return Contents(solves=[solve])
    run, rows_in_log = read_run(log, has_listing=True), log.lines.integer(TOTALS, "rows")
    solution, pieces = listing.solutions(run, rows_in_log)
    found = Contents(strays=[Solve.of(piece, first, last) for piece in pieces])
    if solution:
        found.solves.append(Solve.of(_with_lost_majors_noted(solution), first, last))
        if pieces and not solution.damaged:
            found.leftovers.append(pieces[0].notices[0].line or last)
    for line in listing.empty_headings():
        cause = "no record follows it"
        found.unread.append(UnreadLine(line.number, "listing heading", line.clean, cause))
    return found


def _whole_solution(listing: ListingReader, log: RunLog) -> Solution:
    solution, _ = listing.solutions(read_run(log, has_listing=True), None)
    assert solution is not None
    return _with_lost_majors_noted(solution)


def _log_alone(log: RunLog) -> Solution:
    return _with_lost_majors_noted(Solution(run=read_run(log, has_listing=False)))


def _with_lost_majors_noted(solution: Solution) -> Solution:
    """Add a notice if the iteration log falls short. That is no damage: the exit still stands."""
    run = solution.run
    if not run.history_is_short:
        return solution
    numbers = run.majors.iteration
    after_gap = np.flatnonzero(np.diff(numbers, prepend=0 if run.is_minos else -1) > 1)
    line = int(run.majors.line[after_gap[0]]) if len(after_gap) else run.line
    text = (
        f"the log lacks {plural(run.majors_lost, 'major iteration')} that the solver counted,"
        " so its history is not whole"
    )
    return solution.with_notice(Notice(text, line))
