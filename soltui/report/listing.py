"""What `soltui list` prints. With a `width`, that of a terminal, it is made to fit."""

from collections.abc import Collection, Iterator

from soltui.listing.writer import SelectedSolve
from soltui.model.codes import Ints
from soltui.model.ranges import RANGE_FIELDS
from soltui.model.solution import Solution
from soltui.report.fitting import fitted_lines
from soltui.report.headline import first_line, key_spans, second_line
from soltui.report.iterations import iteration_table
from soltui.report.ranges import range_columns
from soltui.report.tables import Table, entry_table
from soltui.report.wrapping import flowed
from soltui.support.words import printable


def listing_text(
    parts: list[SelectedSolve], solves: int, width: int | None = None, wanted: Collection[str] = ()
) -> Iterator[str]:
    """`wanted` are the fields that were filtered or sorted by. Only they add ranges in a pipe."""
    with_ranges = width is not None or any(field in wanted for field in RANGE_FIELDS)
    for count, (number, solution, selection) in enumerate(parts):
        if count:
            yield "\n"
        yield head_text(solution, number, solves, width)
        if not solution.has_listing:
            yield flowed([printable(solution.run.why_no_listing)], width)
            continue
        for kind, which in selection.items():
            section = solution.section(kind)
            ranges = range_columns(solution, section) if with_ranges else {}
            table = entry_table(section, solution.style.notation, ranges)
            yield from _table_text(kind, table, which, len(section), width, wanted)


def iterations_text(
    logs: list[tuple[int, Solution, Ints]], solves: int, width: int | None, wanted: Collection[str]
) -> Iterator[str]:
    for count, (number, solution, which) in enumerate(logs):
        if count:
            yield "\n"
        yield head_text(solution, number, solves, width)
        size = len(solution.run.majors)
        if size:
            table = iteration_table(solution.run)
            yield from _table_text("iterations", table, which, size, width, wanted)
        else:
            yield "\nThis solve has no iteration lines.\n"


def head_text(solution: Solution, number: int, solves: int, width: int | None) -> str:
    first = [text for text, _ in first_line(solution)]
    is_stray = number > solves  # such pieces are numbered on from the last solve
    if solves > 1 and not is_stray:
        first.append(f"solve {number}/{solves}")
    second = [text for text, _ in second_line(solution)]
    if keys := len(key_spans(solution)):  # they stay together
        second[-keys:] = ["   ".join(second[-keys:])]
    return flowed(first, width) + flowed(second, width)


def _table_text(
    name: str, table: Table, which: Ints, size: int, width: int | None, wanted: Collection[str]
) -> Iterator[str]:
    shown = f"{len(which):,}/" if len(which) < size else ""
    yield f"\n{name.upper()} {shown}{size:,}\n"
    if len(which):
        yield from fitted_lines(table, which, width, wanted)
