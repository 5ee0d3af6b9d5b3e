"""Read PRINT, SUMMARY and SOLUTION files, and console captures of them.

`SolveSplitter` finds the solves. Then `accounting` adds a notice for all else that the file holds.
"""

from collections.abc import Iterator
from functools import partial

from soltui.model.exits import SUCCESSES
from soltui.model.solution import Notice
from soltui.readers.foreign import SOLVER_LINE, genuine, is_other_programs, what_it_is
from soltui.readers.printed import accounting, cuts
from soltui.readers.printed.contents import Contents
from soltui.readers.printed.solve_splitter import SolveSplitter
from soltui.readers.printed.unread_lines import UnreadLine
from soltui.readers.solve import Solve, solve_count
from soltui.support.errors import NoSolverOutput, SoltuiError
from soltui.text.decode import CutShort, LongLine
from soltui.text.stream import Stream

_TOO_LITTLE = "it stands in another program's output, with too little of its run to go by"


def recognises(head: bytes, suffix: str) -> bool:
    return SOLVER_LINE.search(head) is not None


def read(stream: Stream) -> Iterator[list[Solve]]:
    """The file's solves, then its stray pieces; when it is followed, also at each pause."""
    splitter, trouble = SolveSplitter(), None
    try:
        for lines in stream.lines():
            if lines is None:
                ahead = _with_mixed_lines(splitter, stream)
                yield _accounted(ahead.so_far(), ahead.lines, stream)
            else:
                splitter.feed(lines)
    except LongLine as error:
        raise SoltuiError(f"line {splitter.lines + 1}: {error}") from None
    except CutShort as error:
        trouble = Notice(str(error), splitter.lines + 1, damage=True)
    if stream.growing:  # it was rewritten, or is no longer wanted
        return
    contents = splitter.finish()
    solves = _accounted(contents, splitter.lines, stream)
    if not solves:
        if contents.unread and not is_other_programs(stream):
            trouble = trouble or accounting.unread_notice(contents.unread)
        raise SoltuiError(trouble) if trouble else NoSolverOutput(what_it_is(stream))
    position = solve_count(solves) - 1
    last = solves[position]
    if trouble:
        last = last.with_notice(trouble)
    elif cuts.is_cut_short(stream.tail, stream.unended, last):
        last = last.changed(partial(cuts.note_cut, splitter.lines))
    elif notice := cuts.wrapped_message(stream.opening):
        last = last.with_notice(notice)
    solves[position] = last
    yield solves


def _accounted(contents: Contents, line_count: int, stream: Stream) -> list[Solve]:
    """The solves, with notices of all else that the file holds, and then the stray pieces."""
    contents = accounting.without_lone_exits(contents)
    found, strays, unread = contents.solves, contents.strays, contents.unread
    file_line = stream.file_line(line_count)
    if file_line is None:  # a capture of several processes was never written over
        found, strays = accounting.without_stale_tail(contents)
    solves = genuine(found, stream, bool(strays))
    if not solves:
        return strays
    if len(solves) < len(found):
        left_out = set(found).difference(solves)
        failed = [solve for solve in left_out if solve.verdict not in SUCCESSES]
        unread = unread + [UnreadLine(s.first_line, "log line", b"", _TOO_LITTLE) for s in failed]
    if file_line:
        solves = accounting.last_run_last(solves, file_line)
        if notice := accounting.torn_apart(solves, strays, file_line):
            solves[-1] = solves[-1].with_notice(notice)
    return accounting.with_strays(accounting.with_unread_lines(solves, unread, file_line), strays)


def _with_mixed_lines(splitter: SolveSplitter, stream: Stream) -> SolveSplitter:
    """Mixed processes' lines go to a copy of the splitter, since each may have more to come."""
    for count, lines in enumerate(stream.by_process()):
        splitter = splitter if count else splitter.copy()
        splitter.feed(lines)
    return splitter
