"""The public Section: the model's columns, with filtering, sorting and display."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any, Self, overload

import numpy as np
from numpy.typing import NDArray

from soltui.analysis.terms import entry_language
from soltui.analysis.view import View
from soltui.model import section as model
from soltui.report.pretty import as_html, first_entries, for_rich
from soltui.support.errors import SoltuiError

_LANGUAGE = entry_language()  # without the ranges, which belong to the solution


class Section(model.Section):
    """ROWS or COLUMNS, each field a numpy array. docs/python.md lists them."""

    def filter(self, expression: str) -> Self:
        """The entries that match an expression in the filter language."""
        _expect_text(expression, "expression", "infeasible")
        return self.take(View.parse(expression, None, _LANGUAGE).indices(self))

    def sort(self, order: str | None) -> Self:
        """The entries sorted by `FIELD`, `FIELD:desc` or `abs(FIELD):desc`."""
        if order is not None:
            _expect_text(order, "order", "violation:desc")
        return self.take(View.parse("", order, _LANGUAGE).indices(self))

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Every column by its field name."""
        return {field: getattr(self, field) for field in self.field_names}

    @overload
    def __getitem__(self, which: int) -> dict[str, Any]: ...
    @overload
    def __getitem__(self, which: slice | list[int] | NDArray[Any]) -> Self: ...
    def __getitem__(self, which: Any) -> Any:
        """An index, from 0, gives a dictionary; a slice, indices or a mask give a section."""
        if isinstance(which, slice):
            return self.take(which)
        if isinstance(which, int | np.integer):
            return next(iter(self.take(np.array([int(which)]))))
        indices = np.asarray(which)
        if indices.ndim != 1 or (indices.size and indices.dtype.kind not in "iub"):
            raise TypeError(
                "a section takes an integer, a slice, integers or a mask;"
                " a field is an attribute, and filter() finds names"
            )
        return self.take(indices if indices.size else slice(0))

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """Yield one dictionary an entry, which is what `pandas.DataFrame(section)` reads."""
        columns = self.to_dict()
        for entry in zip(*(column.tolist() for column in columns.values()), strict=True):
            yield dict(zip(columns, entry, strict=True))

    def __rich__(self) -> object:
        return for_rich([], [first_entries(self)])

    def _repr_html_(self) -> str:
        return as_html([], [first_entries(self)])


def _expect_text(value: object, argument: str, example: str) -> None:
    if not isinstance(value, str):
        raise SoltuiError(
            f'{argument} must be text such as "{example}", not {type(value).__name__}'
        )


def public_section(section: model.Section) -> Section:
    return Section(**{field.name: getattr(section, field.name) for field in fields(section)})
