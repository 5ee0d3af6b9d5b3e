"""A view is a filter and a sort; applied to a table it gives an index array."""

from dataclasses import dataclass

import numpy as np

from soltui.analysis.filter import parse_filter
from soltui.analysis.sort import Sort, parse_sort, sort_order
from soltui.analysis.terms import Extras, Test
from soltui.model.codes import Ints, Mask
from soltui.model.section import Section


@dataclass(frozen=True)
class View:
    test: Test | None = None
    sort: Sort | None = None

    @staticmethod
    def parse(expression: str, order: str | None, extras: Extras | None = None) -> "View":
        return View(parse_filter(expression, extras), parse_sort(order, extras) if order else None)

    def indices(self, section: Section, extras: Extras | None = None) -> Ints:
        mask = self.test(section, extras or {}) if self.test else None
        order = sort_order(section, self.sort, extras or {}) if self.sort else None
        return arrange(len(section), mask, order)


def arrange(size: int, mask: Mask | None, order: Ints | None) -> Ints:
    """The entries that `mask` keeps, in `order`."""
    if order is None:
        return np.arange(size, dtype=np.int32) if mask is None else np.flatnonzero(mask)
    return order if mask is None else order[mask[order]]
