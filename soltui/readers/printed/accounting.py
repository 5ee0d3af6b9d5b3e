"""Report what a file holds beyond its solves, so that a file that was partly read never passes.

`check` judges the last solve. So whatever could be a later run, or the rest of that one, becomes
damage to it: lines that could not be read, stray pieces, an end in the middle of a line.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from soltui.model.exits import SUCCESSES
from soltui.model.run import Run
from soltui.model.solution import Notice, Solution
from soltui.readers.printed.unread_lines import UnreadLine
from soltui.readers.solve import Solve
from soltui.support.words import plural

FileLine = Callable[[int], int]  # where a line was, before each process's were brought together

_OF_A_LISTING = ("listing heading", "record")
_EXIT_CODE = rb"(?i)s[nq][a-z]{3,4}\W+(?P<word>exit|info)\W+(?P<code>\d{1,3})"

# How the lines begin that can follow a run's exit, those of the next run included.
_LINE_STARTS = (
    *(b"Problem name", b"No. of", b"Max x", b"Max Prim", b"Nonlinear constraint", b"Time for"),
    *(b"Name  ", b"NAME  ", b"S N O P T", b"S Q O P T", b"M I N O S", b"SNMEM", b"SNSPEC"),
    *(b"SNJAC", b"SNOPTA ", b"SNOPTB ", b"SNOPTC ", b"SQOPT ", b"EXIT ", b"Parameters"),
    b"Itns Major",
)
_BANNER_RULE = b"=" * 28
_WHOLE_LINE = (
    rb"(?:seconds|satisfied|found|minimizer|```|(?:violn|Dual infeas +\d+) +\S+E[+-]\d\d)\Z"
)
_RUN_IS_OVER = rb"Solution (?:not printed|printed on)|Time for|Endrun|nstate"
# What a CI service or a notebook says where it has dropped the rest.
_TRUNCATED = (
    rb"(?i)(?:[\[(<]|\b(?:output|log|lines) .{0,12})truncated(?! to)|(?:log|data rate) exceeded"
)
_RUNS_ON = rb" ?[a-z]| *-?\d*\.\d+ *$"  # a word in lower case, or a lone number
_WRAPPED_WIDTHS = range(60, 101)


def unread_notice(unread: Sequence[UnreadLine], damage: bool = True) -> Notice:
    """One notice for all these lines. It is about the first record, if any, as that tells most."""
    records = [item for item in unread if item.what == "record"]
    first = (records or unread)[0]
    if records:
        what = plural(sum(item.times for item in records), "record")
    else:
        what = first.what if first.what == "binary data" else f"a solver's {first.what}"
        what += f" and {plural(len(unread) - 1, 'later line')}" if len(unread) > 1 else ""
    return Notice(f"{what} could not be read: {first.cause}", first.line, damage)


def with_unread_lines(
    solves: list[Solve], unread: list[UnreadLine], file_line: FileLine | None
) -> list[Solve]:
    """Give each unread line to the solve before it. The solves may be in any order but the last."""
    if not unread:
        return solves
    in_order, last = sorted(solves, key=lambda solve: solve.first_line), solves[-1]
    starts = [solve.first_line for solve in in_order]
    shares: dict[Solve, list[UnreadLine]] = defaultdict(list)
    for item in sorted(unread):
        late = file_line is not None and file_line(item.line) > file_line(last.last_line)
        owner = last if late else in_order[max(bisect_right(starts, item.line) - 1, 0)]
        shares[owner].append(item)
    return [_with_unread(solve, shares[solve]) if solve in shares else solve for solve in solves]


def _with_unread(solve: Solve, unread: list[UnreadLine]) -> Solve:
    lost_listing = not solve.has_listing and any(
        item.what in _OF_A_LISTING and item.line > solve.last_line for item in unread
    )
    solve = replace(solve, has_listing=solve.has_listing or lost_listing)
    return solve.changed(partial(_note_unread, solve, unread))


def _note_unread(solve: Solve, unread: list[UnreadLine], solution: Solution) -> Solution:
    run = solution.run
    if solve.has_listing:
        solution = replace(solution, run=replace(run, why_no_listing=""))
    unread = [item for item in unread if not _repeats_exit(item, run)]
    if "NPSOL" in run.solver:  # its own table is not unlike a listing
        unread = [item for item in unread if item.what != "record"]
    records = sum(item.times for item in unread if item.what == "record")
    is_one_record = records == 1 and len(unread) == 1
    if not unread or (solution.damaged and is_one_record):  # that is known as a missing entry
        return solution
    # A line or two of one kind before the run's own exit is a quotation, and hides no run.
    before_exit = all(solve.first_line <= item.line < (run.line or 0) for item in unread)
    quoted = before_exit and len({item.what for item in unread}) == 1
    notice = unread_notice(unread, damage=not quoted)
    if solution.entry_count and unread[0].line > solve.last_line:
        notice = notice._replace(text=f"a later run may be hidden here, as {notice.text}")
    if notice.damage and records > solution.entry_count:  # any others only follow from it
        return replace(solution, notices=(notice,))
    return solution.with_notice(notice)


def _repeats_exit(item: UnreadLine, run: Run) -> bool:
    """Whether a program has only printed the run's own exit again."""
    if item.what != "exit" or not run.message:
        return False
    if run.info is None or not (match := re.search(_EXIT_CODE, item.text)):
        return run.message.encode() in item.text
    own_code = run.info if match["word"].lower() == b"info" else run.info // 10 * 10
    return int(match["code"]) == own_code


def note_lost_majors(solution: Solution) -> Solution:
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


def with_strays(solves: list[Solve], strays: list[Solve]) -> list[Solve]:
    """A stray piece after the last solve's start may be all that is left of a later run."""
    last = solves[-1]
    later = [stray for stray in strays if stray.first_line >= last.first_line]
    if not later or last.solution.damaged:
        return solves + strays
    text = (
        "records of another run follow, so this may not be the file's last run;"
        " or it was written over a longer file"
    )
    notice = Notice(text, later[0].solution.notices[0].line, damage=True)
    return [*solves[:-1], last.with_notice(notice), *strays]


def last_run_last(solves: list[Solve], file_line: FileLine) -> list[Solve]:
    """Solves come process by process. Those that began after the last had ended must follow it."""
    end = file_line(solves[-1].last_line)
    earlier = [solve for solve in solves if file_line(solve.first_line) <= end]
    later = [solve for solve in solves if file_line(solve.first_line) > end]
    return earlier + sorted(later, key=lambda solve: file_line(solve.first_line))


def torn_apart(solves: list[Solve], strays: list[Solve], file_line: FileLine) -> Notice | None:
    """A notice if what were taken for several processes may be one, whose margin changes."""
    last = solves[-1]
    lines = range(last.first_line, last.last_line + 1)
    sample = [file_line(line) for line in (*lines[:: len(lines) // 1000 + 1], last.last_line)]
    parted = [solve for solve in solves[:-1] if solve.verdict == "unknown"] + strays
    in_file_order = sample == sorted(sample)
    exit_and_listing_parted = bool(parted) and last.verdict != "unknown"
    if in_file_order and not exit_and_listing_parted:
        return None
    text = (
        "a run seems to be split over lines with different margins, which were taken for those of"
        " different processes; take the margins off, or open the solver's own print file"
    )
    return Notice(text, [*parted, last][0].first_line, damage=True)


def is_cut_short(tail: bytes, unended: bytes, solve: Solve) -> bool:
    """Whether the file stops within the solver's output. `unended` follows its last line end.

    A solver ends every line, but a paste often lacks the last line end, so that alone is no proof.
    """
    if solve.verdict == "unfinished":
        return False
    words = unended.strip()
    in_mid_line = bool(unended) and not re.search(_WHOLE_LINE, words)
    # A solver's lines start with carriage control; a prompt or a program's last words seldom do.
    indented = unended.startswith(b" ") or words == b"1"
    known = bool(words) and any(start.startswith(words[: len(start)]) for start in _LINE_STARTS)
    _, exit_word, closing = tail.rpartition(b"EXIT ")
    listing_may_follow = (
        exit_word and not solve.has_listing and not re.search(_RUN_IS_OVER, closing)
    )
    if listing_may_follow and solve.verdict in SUCCESSES:
        # These two are the first and the last of every solver's closing figures.
        in_figures = b"Problem name" in closing and b"Primal infeas" not in closing
        in_own_line = in_mid_line and (indented or known)
        return in_own_line or in_figures or re.search(_TRUNCATED, closing) is not None
    is_failed_exit = b" -- " in words and solve.verdict not in SUCCESSES
    starts_so = known or (bool(words) and _BANNER_RULE.startswith(words))
    return in_mid_line and indented and starts_so and not is_failed_exit


def note_cut(line: int, solution: Solution) -> Solution:
    """Add the notice that the file is cut short at this line."""
    if solution.damaged:  # its listing has said so
        return solution
    lost = "a later run" if solution.has_listing else "the listing"
    if not solution.has_listing:
        why = "The file stops before any listing. Copy it again, once the run has ended."
        solution = replace(solution, run=replace(solution.run, why_no_listing=why))
    text = f"the file is cut short here, so {lost} may be missing"
    return solution.with_notice(Notice(text, line, damage=True))


def wrapped_message(text: bytes) -> Notice | None:
    """A notice if one of the solver's messages fills the widest line, and runs on in the next."""
    if b"XXX  " not in text:
        return None
    lines = text.split(b"\n")
    width = max(map(len, lines))
    if width not in _WRAPPED_WIDTHS:
        return None
    for number, line in enumerate(lines[:-1], 1):
        if len(line) == width and b"XXX  " in line and re.match(_RUNS_ON, lines[number]):
            cut = "so some of the solver's messages were read only in part"
            return Notice(f"the lines seem to be wrapped at {width} columns, {cut}", number)
    return None
