"""A view is a filter and a sort; applied to a table it gives an index array."""

from collections.abc import Collection, Sized
from dataclasses import dataclass

import numpy as np

from soltui.analysis.filter import parse_with_fields
from soltui.analysis.sort import Sort, parse_sort, sort_order
from soltui.analysis.terms import ENTRIES, Extras, Language, Test
from soltui.model.codes import Ints, Mask


@dataclass(frozen=True)
class View:
    """Which lines of a table are wanted, and in what order."""

    test: Test | None = None
    sort: Sort | None = None
    fields: Collection[str] = ()  # those that are compared or sorted by

    @staticmethod
    def parse(expression: str, order: str | None, language: Language = ENTRIES) -> "View":
        test, fields = parse_with_fields(expression, language)
        sort = parse_sort(order, language) if order else None
        return View(test, sort, fields | {sort.field} if sort else fields)

    def indices(self, table: Sized, extras: Extras | None = None) -> Ints:
        mask = self.test(table, extras or {}) if self.test else None
        order = sort_order(table, self.sort, extras or {}) if self.sort else None
        return arrange(len(table), mask, order)


def arrange(size: int, mask: Mask | None, order: Ints | None) -> Ints:
    """The entries that `mask` keeps, in `order`."""
    if order is None:
        return np.arange(size, dtype=np.int32) if mask is None else np.flatnonzero(mask)
    return order if mask is None else order[mask[order]]
