"""Match pyOptSparse's names to a listing, only where its limits and values bear them out.

Columns keep their order. Rows go nonlinear equalities, nonlinear inequalities, linear
equalities, linear inequalities, and pyOptSparse does not print which constraints are linear.
So every way to call them linear is tried, and a row is named only if all that fit agree.
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from soltui.model.codes import Floats, Ints, Mask, Names
from soltui.model.names import KnownNames
from soltui.model.section import ACTIVITY, LOWER, UPPER, Section, with_names
from soltui.model.solution import Notice, Solution
from soltui.readers.names.pyoptsparse.orders import Fits, TooManyWays, possible_starts
from soltui.readers.names.pyoptsparse.tables import PrintedProblem, PrintedTable

# When it takes differences, pyOptSparse prints the constraints at the last point that it tried,
# which is a step of 1e-6 or 1e-4 away from the solution.
_DRIFTS = (1e-4, 1e-3, 1e-2)
_GAVE_UP = (
    "the search gave up, as there are too many orders of linear and nonlinear constraints to try;"
    " soltui.write_pyoptsparse_names needs no search"
)
_SHORT = "its short tables (minimal_print) leave them out, or do not tell them apart"
_MAX_LOOKALIKES = 1_000  # more rows than this with one value are not searched
_DIFFER = "their limits or values differ from the listing's"


class Match(NamedTuple):
    """The names that one printed table gives to one table of the listing."""

    names: Names  # one for each entry of the listing's table, and empty where it is not known
    why: str  # why some are not known
    values_differ: bool = False  # that is the reason, so a looser comparison may name more


def name_by_values(solution: Solution, problems: list[PrintedProblem]) -> Solution:
    """Name a listing from the printed problem that names most entries; of equals, the last."""
    tries = [_match_both(solution, problem) for problem in problems]
    best = max(reversed(tries), key=lambda pair: sum(map(_named_count, pair)))
    named = []
    for section, match in zip((solution.columns, solution.rows), best, strict=True):
        named.append(with_names(section, match.names) if _named_count(match) else section)
        if unnamed := len(section) - _named_count(match):
            left = f"{unnamed:,} of {len(section):,} {section.kind} are left unnamed"
            solution = solution.with_notice(Notice(f"{problems[0].path}: {left}: {match.why}"))
    return replace(solution, columns=named[0], rows=named[1])


def name_by_counts(solution: Solution, problems: list[PrintedProblem]) -> Solution:
    """Name a solve with no listing, from the last printed problem that has the log's sizes.

    There are no values to match, so rows are known only if none is linear.
    """
    run = solution.run
    for problem in reversed(problems):
        columns, rows = problem.variables, problem.constraints
        if not _is_whole(columns) or (problem.short and run.columns is None):
            continue
        if run.columns not in (None, len(columns.names)):
            continue
        if not problem.short and run.rows not in (None, max(len(rows.names), 1)):
            continue
        all_nonlinear = run.nonlinear_rows == run.rows
        settled = _is_whole(rows) and all_nonlinear and run.rows == len(rows.names)
        order = np.argsort(~rows.equality, kind="stable")
        known = KnownNames(rows.names[order] if settled else rows.names[:0], columns.names)
        return replace(solution, known_names=known)
    why = "no whole table in it fits the sizes in the log"
    return solution.with_notice(Notice(f"names not used: {problems[0].path}: {why}"))


def _match_both(solution: Solution, problem: PrintedProblem) -> tuple[Match, Match]:
    columns, rows = _match_columns(solution, problem), _match_rows(solution, problem, 0.0)
    # The variables show that it is this run, so the rows may be allowed more.
    if _named_count(columns) == len(solution.columns) and not problem.short:
        for drift in _DRIFTS:
            if rows.values_differ:
                rows = max(_match_rows(solution, problem, drift), rows, key=_named_count)
    return columns, rows


def _is_whole(table: PrintedTable) -> bool:
    """Whether the table lists every entry, as one from `minimal_print` need not."""
    return np.array_equal(table.printed_index, np.arange(len(table.printed_index)))


def _named_count(match: Match) -> int:
    return int(np.count_nonzero(match.names != b""))


def _count_differs(section: Section, table: PrintedTable) -> str:
    """Say how the two tables differ in size; "" if they hold the same entries."""
    if np.array_equal(section.position, table.printed_index + 1) and _is_whole(table):
        return ""
    return f"it lists {len(table.names):,}, and the listing has {len(section):,}"


def _match_columns(solution: Solution, problem: PrintedProblem) -> Match:
    section, table = solution.columns, problem.variables
    names = _no_names(len(section), table.names)
    if why := _count_differs(section, table):
        return _short_columns(section, table) if problem.short else Match(names, why)
    agrees = _agree(table.numbers, *_numbers_of(section))
    for vector in table.vectors:
        if agrees[vector].all():
            names[vector] = table.names[vector]
    return Match(_if_most(names, int(np.count_nonzero(names != b"")), len(names)), _DIFFER)


def _match_rows(solution: Solution, problem: PrintedProblem, drift: float) -> Match:
    section, table = solution.rows, problem.constraints
    names = _no_names(len(section), table.names)
    if why := _count_differs(section, table):
        return _short_rows(section, table) if problem.short else Match(names, why)
    values, rounding = _numbers_of(section)
    equal = section.lower == section.upper
    if np.count_nonzero(equal) != np.count_nonzero(table.equality):
        counts = np.count_nonzero(table.equality), np.count_nonzero(equal)
        return Match(names, "it lists {:,} equalities, and the listing has {:,}".format(*counts))
    splits = _nonlinear_counts(equal, solution.run.nonlinear_rows)
    agreeing = unsearched = 0
    for is_equality in (True, False):
        rows = np.flatnonzero(equal == is_equality)
        vectors = [
            b.start + np.flatnonzero(table.equality[b] == is_equality) for b in table.vectors
        ]
        vectors = [vector for vector in vectors if len(vector)]
        fits = _fitting(table, vectors, values[rows], rounding[rows], drift)
        firsts = set(np.searchsorted(rows, splits).tolist())
        try:
            all_starts = possible_starts([len(vector) for vector in vectors], firsts, fits)
        except TooManyWays:
            unsearched += len(rows)
            continue
        for k, starts in enumerate(all_starts):
            fitting = [start for start in starts if fits(k, start)]
            agreeing += len(vectors[k]) if fitting else 0
            if len(starts) == 1 and fitting:
                names[rows[fitting[0] :][: len(vectors[k])]] = table.names[vectors[k]]
    names = _if_most(names, agreeing, len(names) - unsearched)
    if unsearched:
        return Match(names, _GAVE_UP)
    if agreeing < len(names):
        return Match(names, _DIFFER, values_differ=True)
    return Match(names, "their values fit more than one order of linear and nonlinear constraints")


def _fitting(
    table: PrintedTable, vectors: list[Ints], values: Floats, rounding: Floats, drift: float
) -> Fits:
    @cache
    def fits(k: int, start: int) -> bool:
        part = slice(start, start + len(vectors[k]))
        return bool(_agree(table.numbers[vectors[k]], values[part], rounding[part], drift).all())

    return fits


def _nonlinear_counts(equal: Mask, nonlinear_rows: int | None) -> list[int]:
    """Where the nonlinear rows can end: on each side, equalities must come first."""
    returns = (np.flatnonzero(equal[1:] & ~equal[:-1]) + 1).tolist()
    possible = returns if returns else list(range(len(equal) + 1))
    if len(returns) > 1:
        return []
    # pyOptSparse declares one nonlinear row even when there is none.
    claimed = (0, 1) if nonlinear_rows == 1 else (nonlinear_rows,)
    return [count for count in possible if count in claimed] or possible


def _short_columns(section: Section, table: PrintedTable) -> Match:
    """Match variables by index: `minimal_print` lists only those on or outside a limit."""
    names = _no_names(len(section), table.names)
    _, listed, printed = np.intersect1d(
        section.position - 1, table.printed_index, return_indices=True
    )
    values, rounding = _numbers_of(section)
    agrees = _agree(table.numbers[printed], values[listed], rounding[listed])
    names[listed[agrees]] = table.names[printed[agrees]]
    agreeing, total = int(agrees.sum()), len(table.names)
    return Match(_if_most(names, agreeing, total), _SHORT if agreeing == total else _DIFFER)


def _short_rows(section: Section, table: PrintedTable) -> Match:
    """Match the constraints that `minimal_print` lists, by their numbers alone.

    A constraint's index tells neither its row nor its subscript, so it gets its bare name.
    Entries with the same numbers are named if they share a name and fit just as many rows.
    """
    names = _no_names(len(section), table.group)
    values, rounding = _numbers_of(section)
    by_value = np.argsort(values[:, 1])
    ordered = values[by_value, 1]
    alike: dict[tuple[float, ...], list[bytes]] = {}
    for numbers, name in zip(table.numbers.tolist(), table.group.tolist(), strict=True):
        alike.setdefault(tuple(numbers), []).append(name)
    agreeing, claims = 0, np.zeros(len(section), np.int64)
    for numbers, group in alike.items():
        reach = 1e-5 * max(abs(numbers[1]), 1.0)  # above the rounding on both sides
        start, stop = np.searchsorted(ordered, [numbers[1] - reach, numbers[1] + reach])
        if stop - start > len(group) + _MAX_LOOKALIKES:
            agreeing += len(group)
            continue
        near = by_value[start:stop]
        rows = near[_agree(np.array([numbers]), values[near], rounding[near])]
        agreeing += min(len(rows), len(group))
        claims[rows] += 1
        if len(rows) == len(group) and len(set(group)) == 1:
            names[rows] = group[0]
    names[claims > 1] = b""
    total = len(table.names)
    return Match(_if_most(names, agreeing, total), _SHORT if agreeing == total else _DIFFER)


def _no_names(count: int, like: Names) -> Names:
    return np.full(count, b"", like.dtype)


def _if_most(names: Names, agreeing: int, total: int) -> Names:
    """Keep the names only if most entries agree. Else it is another run, and that is chance."""
    return names if 2 * agreeing > total else _no_names(len(names), names)


def _numbers_of(section: Section) -> tuple[Floats, Floats]:
    """Lower limit, value and upper limit of each entry, and how much printing rounded them."""
    values = np.stack([section.lower, section.activity, section.upper], axis=1)
    return values, np.stack([section.rounding(slot) for slot in (LOWER, ACTIVITY, UPPER)], axis=1)


def _agree(printed: Floats, values: Floats, rounding: Floats, drift: float = 0.0) -> Mask:
    """Mark the entries whose three numbers agree. A value may also be off by the share `drift`."""
    allowed = np.array([0, drift, 0]) + 1e-6  # pyOptSparse prints 7 digits
    with np.errstate(invalid="ignore"):
        close = np.abs(printed - values) <= rounding + allowed * np.maximum(np.abs(values), 1.0)
    return np.asarray(((printed == values) | (close & np.isfinite(values))).all(axis=1))
