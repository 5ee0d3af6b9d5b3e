"""Say what a listing lacks."""

import numpy as np

from soltui.model.codes import Spelling, among
from soltui.model.section import Section
from soltui.model.solution import Notice, Solution
from soltui.support.words import plural


def missing_entries(
    solution: Solution, last_line: int | None = None, fragment_line: int | None = None
) -> Notice | None:
    """A notice if the tables are not whole.

    `last_line` is where an empty listing stops, and `fragment_line` has bits of its first record.
    """
    m, n = solution.size
    rows, columns = solution.sections
    # Some builds print no record for the objective row, i = 1.
    from_second = len(rows) > 0 and len(rows) + 1 == m and rows.index.min() == 2
    rows_whole = len(rows) == m or (from_second and not fragment_line)
    whole = rows_whole and len(columns) == n
    if whole and not solution.stray:
        return None
    present = f"{_count_of_size(rows, m)} and {_count_of_size(columns, n)}"
    if solution.stray:
        line = next(
            (int(s.line[0]) for s in solution.sections if s.line is not None and len(s)), None
        )
        return Notice(f"a stray piece of a listing, with no header: {present}", line, damage=True)
    rows_are_short = len(rows) > 0 and not rows_whole
    short = rows if rows_are_short or not len(columns) else columns
    line = fragment_line if from_second and fragment_line else _first_gap(short) or last_line
    return Notice(f"the listing is not whole: it has {present}", line, damage=True)


def _count_of_size(section: Section, size: int | None) -> str:
    if size is not None:
        return f"{len(section):,} of {plural(size, section.kind[:-1])}"
    if not len(section):
        return f"no {section.kind}"
    return f"{len(section):,} of at least {plural(int(section.position.max()), section.kind[:-1])}"


def _first_gap(section: Section) -> int | None:
    if section.line is None or not len(section):
        return None
    wrong = np.flatnonzero(section.position != np.arange(1, len(section) + 1))
    return int(section.line[wrong[0]]) if len(wrong) else int(section.line[-1]) + 1


def asterisks(solution: Solution) -> Notice | None:
    """A notice if any number was too wide for its field, so that Fortran printed asterisks."""
    stars = [among(section.spelling, Spelling.STARS) for section in solution.sections]
    if not (count := sum(int(np.count_nonzero(found)) for found in stars)):
        return None
    section, found = next(p for p in zip(solution.sections, stars, strict=True) if p[1].any())
    starred = sum(int(np.count_nonzero(found.any(axis=1))) for found in stars)
    total = solution.entry_count
    line = None if section.line is None else int(section.line[found.any(axis=1).argmax()])
    text = f"asterisks stand for {plural(count, 'number')}, now unknown"
    return Notice(f"{text}, in {starred:,} of {total:,} entries", line, damage=True)
