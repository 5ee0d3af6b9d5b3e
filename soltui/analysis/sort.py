"""Sort a table by one field. The result is a permutation: stable either way, with NaN last."""

import re
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.analysis.terms import ENTRIES, Extras, Language, column_of
from soltui.model.codes import Codes, Ints, Mask, Names
from soltui.support.byte_arrays.names import as_bytes, as_names, by_block, keep_bytes
from soltui.support.errors import SoltuiError, did_you_mean


class Sort(NamedTuple):
    field: str
    descending: bool = False
    magnitude: bool = False


def parse_sort(text: str, language: Language = ENTRIES) -> Sort:
    """Read an order such as `name`, `violation:desc` or `abs(dual):desc`."""
    match = re.fullmatch(r"(?:abs\((\w+)\)|(\w+))(?::(asc|desc))?", text.strip().lower())
    if match is None:
        raise SoltuiError(f"sort: expected FIELD, FIELD:desc or abs(FIELD):desc, not {text!r}")
    field, fields = match[1] or match[2], language.sort_fields
    if field not in fields:
        hint = did_you_mean(field, fields) or f"; the fields are {', '.join(fields)}"
        raise SoltuiError(f"sort: no field is called {field}{hint}")
    if match[1] and field in language.texts:
        raise SoltuiError(f"sort: {field} is not a number, so it has no abs")
    return Sort(field, match[3] == "desc", bool(match[1]))


def sort_order(table: Any, sort: Sort, extras: Extras) -> Ints:
    if sort.field == "section":
        return np.arange(len(table))
    by = {"name": "folded_label", "key": "key_code", "state": "state_code"}
    return order_of(column_of(by.get(sort.field, sort.field), table, extras), sort)


def order_of(column: NDArray[Any], sort: Sort) -> Ints:
    """Sort numbers as numbers and names in natural order."""
    if column.dtype.kind in "SO":
        column = by_block(column, _natural_keys)
    elif sort.magnitude:
        column = np.abs(column)
    if not sort.descending:
        return np.argsort(column, kind="stable")
    if column.dtype.kind == "f":
        return np.argsort(-column, kind="stable")
    # Sorting the reversed column and reading it backwards keeps equals in their first order.
    return len(column) - 1 - np.argsort(column[::-1], kind="stable")[::-1]


def _natural_keys(names: Names) -> Names:
    """Keys that put x9 before x10: each digit is paired with the length of its number."""
    lines = as_bytes(names)
    columns = range(lines.shape[1])
    digit = _is_digit(lines)
    leading_zero = (lines == ord("0")) & np.roll(digit, -1, axis=1)
    leading_zero[:, -1] = False
    for at in columns[1:]:
        leading_zero[:, at] &= leading_zero[:, at - 1] | ~digit[:, at - 1]
    if leading_zero.any():
        lines = keep_bytes(lines, ~leading_zero)
        digit = _is_digit(lines)
    # How many digits are left of its number, at most 24 so that 10 × that + the digit fits a byte.
    length = digit.astype(np.uint8)
    for at in reversed(columns[:-1]):
        length[:, at] *= np.minimum(length[:, at + 1], 23) + 1
    first = np.where(digit, ord("0"), lines).astype(np.uint8)
    second = length * np.uint8(10) + digit * (lines - np.uint8(ord("0")))
    return as_names(np.stack([first, second], axis=2).reshape(len(names), -1))


def _is_digit(text: Codes) -> Mask:
    return (text >= ord("0")) & (text <= ord("9"))
