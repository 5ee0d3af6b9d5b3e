"""Read PRINT, SUMMARY and SOLUTION files."""

from collections.abc import Iterator
from functools import partial

from soltui.model.exits import SUCCESSES
from soltui.model.solution import Notice
from soltui.readers.foreign import SOLVER_LINE, genuine, is_other_programs, what_it_is
from soltui.readers.printed import accounting
from soltui.readers.printed.solve_splitter import Contents, SolveSplitter
from soltui.readers.printed.traces import Trace
from soltui.readers.solve import Solve, solve_count
from soltui.support.errors import NoSolverOutput, SoltuiError
from soltui.text.decode import CutShort, LongLine
from soltui.text.stream import Stream

_TOO_LITTLE = "it stands in another program's output, with too little of its run to go by"


def recognises(head: bytes, suffix: str) -> bool:
    return SOLVER_LINE.search(head) is not None


def read(stream: Stream) -> Iterator[list[Solve]]:
    """The file's solves, then its stray pieces; when it is followed, also at each pause."""
    reader, trouble = SolveSplitter(), None
    try:
        for lines in stream.lines():
            if lines is None:
                ahead = _with_mixed_lines(reader, stream)
                yield _accounted(ahead.so_far(), ahead.lines, stream)
            else:
                reader.feed(lines)
    except LongLine as error:
        raise SoltuiError(f"line {reader.lines + 1}: {error}") from None
    except CutShort as error:
        trouble = Notice(str(error), reader.lines + 1, damage=True)
    if stream.growing:  # it was rewritten, or is no longer wanted
        return
    contents = reader.finish()
    solves = _accounted(contents, reader.lines, stream)
    if not solves:
        if contents.traces and not is_other_programs(stream):
            trouble = trouble or accounting.unread_notice(contents.traces)
        raise SoltuiError(trouble) if trouble else NoSolverOutput(what_it_is(stream))
    place = solve_count(solves) - 1
    last = solves[place]
    if trouble:
        last = last.with_notice(trouble)
    elif accounting.is_cut_short(stream.tail, stream.unended, last):
        last = last.changed(partial(accounting.note_cut, reader.lines))
    elif notice := accounting.wrapped_message(stream.opening):
        last = last.with_notice(notice)
    solves[place] = last
    yield solves


def _accounted(contents: Contents, line_count: int, stream: Stream) -> list[Solve]:
    """The solves, with notices of all else that the file holds, and then the stray pieces."""
    found, strays, traces = contents
    solves = genuine(found, stream, bool(strays))
    if not solves:
        return strays
    if len(solves) < len(found):
        left_out = set(found).difference(solves)
        failed = [solve for solve in left_out if solve.verdict not in SUCCESSES]
        traces = traces + [Trace(s.first_line, "log line", b"", _TOO_LITTLE) for s in failed]
    if file_line := stream.file_line(line_count):
        solves = accounting.last_run_last(solves, file_line)
        if notice := accounting.torn_apart(solves, strays, file_line):
            solves[-1] = solves[-1].with_notice(notice)
    return accounting.with_strays(accounting.with_unread_lines(solves, traces, file_line), strays)


def _with_mixed_lines(reader: SolveSplitter, stream: Stream) -> SolveSplitter:
    """Mixed processes' lines go to a copy of the reader, since each may have more to come."""
    for count, lines in enumerate(stream.by_process()):
        reader = reader if count else reader.copy()
        reader.feed(lines)
    return reader
