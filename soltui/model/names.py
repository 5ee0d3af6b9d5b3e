"""Make names for entries that have none, and find the group that each name belongs to.

A name's group is its stem: `defect` for `defect[3]`. Groups that differ only in a last number, such
as `x_3` and `x_4`, are one family.
"""

from dataclasses import dataclass

import numpy as np

from soltui.model.codes import Ints, Kind, Mask, Names, among
from soltui.support.byte_arrays.digits import format_integers
from soltui.support.byte_arrays.names import (
    as_bytes,
    as_names,
    blockwise,
    fold,
    keep_bytes,
    rewrite,
    with_controls,
)
from soltui.support.words import decode, printable

NAME_WIDTH = 8  # bytes, in a listing
_DIGITS = b"0123456789"


@dataclass(frozen=True, eq=False)
class KnownNames:
    """The user's names for a solve that has no listing, whose log gives entries only by number.

    Row i is at i − 1 and column j at j − 1. Either array may be empty, and so may a name.
    """

    rows: Names
    columns: Names

    def name(self, kind: Kind, position: int) -> str:
        """The name of row i or column j, fit for a sentence; "" if it has none."""
        names = self.rows if kind == "rows" else self.columns
        if not 1 <= position <= len(names):
            return ""
        return " ".join(printable(decode(names[position - 1])).split())


NO_KNOWN_NAMES = KnownNames(np.empty(0, "S1"), np.empty(0, "S1"))


@blockwise
def stems(names: Names) -> Names:
    """Take the subscripts off names: `defect[3]`, `x(1,2)`, `x0_7` and `r 12` lose the end."""
    lines = as_bytes(names)
    opens, closes = among(lines, *b"[("), among(lines, *b"])")
    if not (opens.any() or closes.any()):
        stem = _without_last_number(names)
        return np.where(stem == b"", names, stem)
    at_end = closes.copy()
    at_end[:, :-1] &= lines[:, 1:] == 0
    start = opens.argmax(axis=1)
    one_pair_each = np.count_nonzero(opens) == len(names) and np.count_nonzero(at_end) == len(names)
    if one_pair_each and start.all():
        # Mostly each name has one pair of brackets, at its end, which is quicker to take off.
        return as_names(lines * (np.arange(lines.shape[1]) < start[:, None]))
    # An inner subscript is only emptied: `phase[1].defect[2]` is in `phase[].defect`.
    depth = np.cumsum(opens.view(np.int8) - closes.view(np.int8), axis=1, dtype=np.int16)
    emptied = as_names(keep_bytes(lines, depth - opens <= 0))
    stem = np.strings.rstrip(emptied, b"[]()")
    plain = stem == emptied
    stem[plain] = _without_last_number(stem[plain])
    return np.where(stem == b"", names, stem)


def _without_last_number(names: Names) -> Names:
    stem = np.strings.rstrip(np.strings.rstrip(names, b"_ "), _DIGITS)
    if (as_bytes(names) == ord("=")).any():  # in `at s=0.25`, the number is all of 0.25
        before = np.strings.rstrip(names, _DIGITS + b".-")
        stem = np.where(np.strings.endswith(before, b"="), before, stem)
    return np.strings.rstrip(stem, b"_ =")


@blockwise
def families(groups: Names) -> Names:
    """Group names without the numbers that they still end in: `x_3` and `x_4` are of `x`."""
    family = np.strings.rstrip(_without_last_number(groups), _DIGITS + b"_ ")
    return np.where(family == b"", groups, family)


def in_group(groups: Names, name: str) -> Mask:
    """Mark the entries that `group=NAME` selects: those of that group, or else of that family.

    `groups` has each entry's group. An exact match goes first, so that the groups `x` and `X` can
    each be opened.
    """
    wanted = np.array([name.encode(errors="replace")])
    if (found := _in_group_or_family(groups, wanted[0])).any():
        return found
    return _in_group_or_family(fold(groups), fold(wanted)[0])


def _in_group_or_family(groups: Names, name: bytes) -> Mask:
    found = groups == name
    return np.asarray(found if found.any() else families(groups) == name)


def generated_names(kind: Kind, position: Ints) -> Names:
    """What a solver calls entries that have no name: `r     12`, `x     45`."""
    lines = format_integers(position)
    lines[:, 0] = ord("r" if kind == "rows" else "x")
    return as_names(lines)


@blockwise
def printed_names(labels: Names) -> Names:
    """A user's names made safe for a record: a line end in one would break the listing."""
    safe = rewrite(labels, with_controls(labels), lambda name: printable(decode(name)).encode())
    return np.strings.ljust(safe, NAME_WIDTH)
