"""Report what a file holds beyond its solves, so that a file that was partly read never passes.

`check` judges the last solve. So whatever could be a later run, or the rest of that one, becomes
damage to it: lines that could not be read, stray pieces, a stale tail.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from soltui.listing.damage import missing_entries
from soltui.model.exits import FAILURES, SUCCESSES, exit_of
from soltui.model.run import Run
from soltui.model.solution import Notice, Solution
from soltui.readers.printed.contents import Contents
from soltui.readers.printed.unread_lines import UnreadLine
from soltui.readers.solve import Solve
from soltui.support.limits import MAX_SOLVER_LINE
from soltui.support.words import plural

FileLine = Callable[[int], int]  # where a line was, before each process's were brought together

_OF_A_LISTING = ("listing heading", "record")
_EXIT_CODE = rb"(?i)s[nq][a-z]{3,4}\W+(?P<word>exit|info)\W+(?P<code>\d{1,3})"
_FIRST_SETUP_CODE = 100
_START_LEADS_BY = 8  # lines at most, from a banner or set-up call to the next line of its run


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
    late_lines: set[int] = set()
    for item in sorted(unread):
        late = file_line is not None and file_line(item.line) > file_line(last.last_line)
        is_start = item.what == "banner" or _is_setup(item)
        starts_run = is_start and len(item.text) < MAX_SOLVER_LINE  # else it may hold a whole run
        line = item.line + _START_LEADS_BY if starts_run else item.line
        if late:  # it follows the last solve in the file, wherever its process's lines were put
            late_lines.add(item.line)
        owner = last if late else in_order[max(bisect_right(starts, line) - 1, 0)]
        shares[owner].append(item)
    return [
        _with_unread(solve, shares[solve], late_lines) if solve in shares else solve
        for solve in solves
    ]


def _with_unread(solve: Solve, unread: list[UnreadLine], late_lines: set[int]) -> Solve:
    lost_listing = not solve.has_listing and any(
        item.what in _OF_A_LISTING and item.line > solve.last_line for item in unread
    )
    solve = replace(solve, has_listing=solve.has_listing or lost_listing)
    return solve.changed(partial(_note_unread, solve, unread, late_lines))


def _note_unread(
    solve: Solve, unread: list[UnreadLine], late_lines: set[int], solution: Solution
) -> Solution:
    run = solution.run
    if solve.has_listing:
        solution = replace(solution, run=replace(run, why_no_listing=""))
    unread = [item for item in unread if not _repeats_exit(item, run)]
    if "NPSOL" in run.solver:  # its own table is not unlike a listing
        unread = [item for item in unread if item.what != "record"]
    early = {item for item in unread if item.line < (run.line or 0)}
    if quoted := _quoted_exits(early) | _quoted_exits(set(unread) - early):
        unread = [item for item in unread if item not in quoted]
        text = "an exit line with no run of its own was taken for a quotation"
        solution = solution.with_notice(Notice(text, min(quoted).line))
    records = sum(item.times for item in unread if item.what == "record")
    is_one_record = records == 1 and len(unread) == 1
    if not unread or (solution.damaged and is_one_record):  # that is known as a missing entry
        return solution
    # A line or two before the run's own exit are a quotation or its own start, and hide no run.
    before_exit = all(item in early and item.line not in late_lines for item in unread)
    kinds = {item.what for item in unread}
    harmless = before_exit and (len(kinds) == 1 or kinds == {"banner", "exit"})
    notice = unread_notice(unread, damage=not harmless)
    if solution.entry_count and unread[0].line > solve.last_line:
        notice = notice._replace(text=f"a later run may be hidden here, as {notice.text}")
    if notice.damage and records > solution.entry_count:  # any others only follow from it
        return replace(solution, notices=(notice,))
    return solution.with_notice(notice)


def _repeats_exit(item: UnreadLine, run: Run) -> bool:
    """Whether a program has only printed the run's own exit again."""
    if item.what not in ("exit", "lone exit") or not run.message:
        return False
    if run.info is None or not (match := re.search(_EXIT_CODE, item.text)):
        return run.message.encode() in b" ".join(item.text.split())
    own_code = run.info if match["word"].lower() == b"info" else run.info // 10 * 10
    return int(match["code"]) == own_code


def _exit_codes(item: UnreadLine) -> list[tuple[bytes, int]]:
    """Each "exit" or "info" on the line, with its code."""
    return [(word.lower(), int(code)) for word, code in re.findall(_EXIT_CODE, item.text)]


def _is_setup(item: UnreadLine) -> bool:
    return item.what == "exit" and any(code >= _FIRST_SETUP_CODE for _, code in _exit_codes(item))


def _quoted_exits(unread: set[UnreadLine]) -> set[UnreadLine]:
    """The exit lines that stand alone. Those that could not be read count only if all are so."""
    lone = {item for item in unread if item.what == "lone exit"}
    others = [item for item in unread if item.what != "lone exit"]
    codes = {code for item in others for code in _exit_codes(item)}
    # A failure may print no more than its two exit lines, but a success has closing figures.
    failures = [code for word, code in codes if word == b"info" and _is_failure(code)]
    has_whole_failure = any((b"exit", code // 10 * 10) in codes for code in failures)
    if has_whole_failure or not all(map(_is_plain_exit, others)):
        return lone
    return lone.union(others)


def _is_failure(info: int) -> bool:
    return exit_of(info, "").verdict not in SUCCESSES


def _is_plain_exit(item: UnreadLine) -> bool:
    """Whether this line has one whole exit of a solve, and nothing that looks like more."""
    if item.what != "exit" or _is_setup(item) or len(item.text) > MAX_SOLVER_LINE:
        return False
    return bool(_exit_codes(item)) or b"EXIT -- " in item.text


def without_lone_exits(contents: Contents) -> Contents:
    """A lone exit line stands for a paste. Beside a real run it is only a quotation."""
    lone = set(contents.lone_exits)
    solves = [solve for solve in contents.solves if solve not in lone]
    if not (lone and solves):
        return contents
    quoted = [UnreadLine(solve.last_line, "lone exit", b"") for solve in contents.lone_exits]
    return replace(contents, solves=solves, unread=contents.unread + quoted)


def without_stale_tail(contents: Contents) -> tuple[list[Solve], list[Solve]]:
    """The solves and the stray pieces, once what ends the file with no start is set aside."""
    solves, strays = list(contents.solves), list(contents.strays)
    tail: list[Solve] = []
    while solves and solves[-1].stale:
        tail.insert(0, solves.pop())
    if tail:
        text = (
            "the end of another run follows, with no start of its own: this run was written over"
            " a longer file, or the start of a later one is lost"
        )
        solves[-1] = solves[-1].with_notice(Notice(text, tail[0].first_line, damage=True))
        strays += [_as_stray(solve) for solve in tail if solve.size]
        strays.sort(key=lambda stray: stray.first_line)
    elif line := _overwritten_by_failure(solves, contents.leftovers):
        text = (
            "a run that failed ends here amid the remains of another. If it was written over a"
            " longer file, the solves after it are older, and it is the last"
        )
        solves[-1] = solves[-1].with_notice(Notice(text, line, damage=True))
    return solves, strays


def _overwritten_by_failure(solves: list[Solve], leftovers: list[int]) -> int | None:
    """The first line of leftovers that follow a failed solve, and have a success after them."""
    if not (leftovers and solves and solves[-1].verdict in SUCCESSES):
        return None
    starts = [solve.first_line for solve in solves]
    for line in leftovers:
        before = solves[max(bisect_right(starts, line - 1) - 1, 0)]
        if before.verdict in FAILURES and line < solves[-1].first_line:
            return line
    return None


def _as_stray(solve: Solve) -> Solve:
    """Just the tables of a solve."""
    whole = solve.solution
    style = replace(whole.style, gaps={})
    piece = Solution(whole.rows, whole.columns, style=style, stray=True)
    notice = missing_entries(piece)
    assert notice is not None
    return Solve.of(piece.with_notice(notice), solve.first_line, solve.last_line)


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
