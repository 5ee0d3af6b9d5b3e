"""Match pyOptSparse's names to a listing, only where its limits and values bear them out.

Columns keep their order. Rows go nonlinear equalities, nonlinear inequalities, linear
equalities, linear inequalities, and pyOptSparse does not print which constraints are linear.
So every way to call them linear is tried, and a row is named only if all that fit agree.
"""

from dataclasses import replace
from functools import cache

import numpy as np

from soltui.model.codes import Floats, Ints, Mask
from soltui.model.names import KnownNames
from soltui.model.section import Section, with_names
from soltui.model.solution import Notice, Solution
from soltui.readers.names.pyoptsparse.agreement import (
    DIFFER,
    Match,
    agree,
    if_most,
    no_names,
    numbers_of,
)
from soltui.readers.names.pyoptsparse.orders import Fits, TooManyWays, placings
from soltui.readers.names.pyoptsparse.short_tables import short_columns, short_rows
from soltui.readers.names.pyoptsparse.tables import Problem, Table

# When it takes differences, pyOptSparse prints the constraints at the last point that it tried,
# which is a step of 1e-6 or 1e-4 away from the solution.
_DRIFTS = (1e-4, 1e-3, 1e-2)
_GAVE_UP = (
    "the search gave up, as there are too many orders of linear and nonlinear constraints to try;"
    " soltui.write_pyoptsparse_names needs no search"
)


def name_by_values(solution: Solution, problems: list[Problem]) -> Solution:
    """Use the printed problem that names most entries; of equals, the last."""
    tries = [_both(solution, problem) for problem in problems]
    best = max(reversed(tries), key=lambda pair: sum(map(_count, pair)))
    named = []
    for section, match in zip((solution.columns, solution.rows), best, strict=True):
        named.append(with_names(section, match.names) if _count(match) else section)
        if unnamed := len(section) - _count(match):
            left = f"{unnamed:,} of {len(section):,} {section.kind} are left unnamed"
            solution = solution.with_notice(Notice(f"{problems[0].path}: {left}: {match.why}"))
    return replace(solution, columns=named[0], rows=named[1])


def name_by_counts(solution: Solution, problems: list[Problem]) -> Solution:
    """With no listing there are no values to match, so rows are known only if none is linear."""
    run = solution.run
    for problem in reversed(problems):
        columns, rows = problem.variables, problem.constraints
        if not _is_whole(columns) or (problem.short and run.columns is None):
            continue
        if run.columns not in (None, len(columns.names)):
            continue
        if not problem.short and run.rows not in (None, max(len(rows.names), 1)):
            continue
        settled = _is_whole(rows) and run.nonlinear_rows == run.rows == len(rows.names)
        order = np.argsort(~rows.equality, kind="stable")
        known = KnownNames(rows.names[order] if settled else rows.names[:0], columns.names)
        return replace(solution, known_names=known)
    why = "no whole table in it fits the sizes in the log"
    return solution.with_notice(Notice(f"names not used: {problems[0].path}: {why}"))


def _both(solution: Solution, problem: Problem) -> tuple[Match, Match]:
    columns, rows = _columns(solution, problem), _rows(solution, problem, 0.0)
    # The variables show that it is this run, so the rows may be allowed more.
    if _count(columns) == len(solution.columns) and not problem.short:
        for drift in _DRIFTS:
            if rows.why == DIFFER:
                rows = max(_rows(solution, problem, drift), rows, key=_count)
    return columns, rows


def _is_whole(table: Table) -> bool:
    return np.array_equal(table.place, np.arange(len(table.place)))


def _count(match: Match) -> int:
    return int(np.count_nonzero(match.names != b""))


def _count_differs(section: Section, table: Table) -> str:
    if np.array_equal(section.position, table.place + 1) and _is_whole(table):
        return ""
    return f"it lists {len(table.names):,}, and the listing has {len(section):,}"


def _columns(solution: Solution, problem: Problem) -> Match:
    section, table = solution.columns, problem.variables
    names = no_names(len(section), table.names)
    if why := _count_differs(section, table):
        return short_columns(section, table) if problem.short else Match(names, why)
    agrees = agree(table.numbers, *numbers_of(section))
    for block in table.block:
        if agrees[block].all():
            names[block] = table.names[block]
    return Match(if_most(names, int(np.count_nonzero(names != b"")), len(names)), DIFFER)


def _rows(solution: Solution, problem: Problem, drift: float) -> Match:
    section, table = solution.rows, problem.constraints
    names = no_names(len(section), table.names)
    if why := _count_differs(section, table):
        return short_rows(section, table) if problem.short else Match(names, why)
    values, rounding = numbers_of(section)
    equal = section.lower == section.upper
    if np.count_nonzero(equal) != np.count_nonzero(table.equality):
        counts = np.count_nonzero(table.equality), np.count_nonzero(equal)
        return Match(names, "it lists {:,} equalities, and the listing has {:,}".format(*counts))
    splits = _nonlinear_counts(equal, solution.run.nonlinear_rows)
    agreeing = unsearched = 0
    for kind in (True, False):
        rows = np.flatnonzero(equal == kind)
        blocks = [b.start + np.flatnonzero(table.equality[b] == kind) for b in table.block]
        blocks = [block for block in blocks if len(block)]
        fits = _fitting(table, blocks, values[rows], rounding[rows], drift)
        firsts = set(np.searchsorted(rows, splits).tolist())
        try:
            places = placings([len(block) for block in blocks], firsts, fits)
        except TooManyWays:
            unsearched += len(rows)
            continue
        for k, starts in enumerate(places):
            fitting = [start for start in starts if fits(k, start)]
            agreeing += len(blocks[k]) if fitting else 0
            if len(starts) == len(fitting) == 1:
                names[rows[fitting[0] :][: len(blocks[k])]] = table.names[blocks[k]]
    names = if_most(names, agreeing, len(names) - unsearched)
    if unsearched:
        return Match(names, _GAVE_UP)
    if agreeing < len(names):
        return Match(names, DIFFER)
    return Match(names, "their values fit more than one order of linear and nonlinear constraints")


def _fitting(
    table: Table, blocks: list[Ints], values: Floats, rounding: Floats, drift: float
) -> Fits:
    @cache
    def fits(k: int, start: int) -> bool:
        part = slice(start, start + len(blocks[k]))
        return bool(agree(table.numbers[blocks[k]], values[part], rounding[part], drift).all())

    return fits


def _nonlinear_counts(equal: Mask, logged: int | None) -> list[int]:
    """Where the nonlinear rows can end: on each side, equalities must come first."""
    returns = (np.flatnonzero(equal[1:] & ~equal[:-1]) + 1).tolist()
    possible = returns if returns else list(range(len(equal) + 1))
    if len(returns) > 1:
        return []
    # pyOptSparse declares one nonlinear row even when there is none.
    claimed = (0, 1) if logged == 1 else (logged,)
    return [count for count in possible if count in claimed] or possible
