"""Names from pyOptSparse's `minimal_print`, which lists only entries on or outside a limit."""

import numpy as np

from soltui.model.section import Section
from soltui.readers.names.pyoptsparse.agreement import (
    DIFFER,
    Match,
    agree,
    if_most,
    no_names,
    numbers_of,
)
from soltui.readers.names.pyoptsparse.tables import Table

_SHORT = "its short tables (minimal_print) leave them out, or do not tell them apart"
_MAX_LOOKALIKES = 1_000  # more rows than this with one value are not searched


def short_columns(section: Section, table: Table) -> Match:
    """A variable's index is its place in the listing."""
    names = no_names(len(section), table.names)
    _, listed, printed = np.intersect1d(section.position - 1, table.place, return_indices=True)
    values, rounding = numbers_of(section)
    agrees = agree(table.numbers[printed], values[listed], rounding[listed])
    names[listed[agrees]] = table.names[printed[agrees]]
    agreeing, total = int(agrees.sum()), len(table.names)
    return Match(if_most(names, agreeing, total), _SHORT if agreeing == total else DIFFER)


def short_rows(section: Section, table: Table) -> Match:
    """A constraint's index tells neither its row nor its subscript, so it gets its bare name.

    Entries with the same numbers are named if they share a name and fit just as many rows.
    """
    names = no_names(len(section), table.group)
    values, rounding = numbers_of(section)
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
        rows = near[agree(np.array([numbers]), values[near], rounding[near])]
        agreeing += min(len(rows), len(group))
        claims[rows] += 1
        if len(rows) == len(group) and len(set(group)) == 1:
            names[rows] = group[0]
    names[claims > 1] = b""
    total = len(table.names)
    return Match(if_most(names, agreeing, total), _SHORT if agreeing == total else DIFFER)
