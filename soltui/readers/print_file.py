"""PRINT, SUMMARY and SOLUTION files."""

import copy
from collections.abc import Iterator

from soltui.errors import NoSolverOutput, SoltuiError
from soltui.model.solution import Notice
from soltui.readers.foreign import SOLVER_LINE, genuine, what_it_is
from soltui.readers.solve import Solve, solve_count
from soltui.readers.solve_splitter import SolveSplitter
from soltui.text.decode import CutShort, LongLine
from soltui.text.stream import Stream


def recognises(head: bytes, suffix: str) -> bool:
    return SOLVER_LINE.search(head) is not None


def read(stream: Stream) -> Iterator[list[Solve]]:
    """The file's solves; when it is followed, also those so far at each pause."""
    reader, trouble = SolveSplitter(), None
    try:
        for lines in stream.lines():
            if lines is None:
                yield genuine(_with_held(reader, stream).solves(), stream)
            else:
                reader.feed(lines)
    except LongLine as error:
        raise SoltuiError(f"line {reader.lines + 1}: {error}") from None
    except CutShort as error:
        trouble = Notice(str(error), reader.lines + 1, damage=True)
    if stream.growing:  # it was rewritten, or is no longer wanted
        return
    solves = genuine(reader.solves(), stream)
    if not solves:
        damage = trouble or reader.narrow
        raise SoltuiError(damage) if damage else NoSolverOutput(what_it_is(stream))
    last = solve_count(solves) - 1
    if stream.last_line.lstrip().lower().startswith(b"name  ") and not solves[last].has_listing:
        trouble = Notice("the file ends within a listing's first record", reader.lines, True)
    if trouble:
        solves[last] = Solve.of(solves[last].solution.with_notice(trouble))
    yield solves


def _with_held(reader: SolveSplitter, stream: Stream) -> SolveSplitter:
    """Mixed processes' lines go to a copy of the reader, since each may have more to come."""
    for count, lines in enumerate(stream.held()):
        reader = reader if count else copy.deepcopy(reader)
        reader.feed(lines)
    return reader
