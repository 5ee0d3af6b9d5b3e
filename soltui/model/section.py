"""A Section is one table of a solution, ROWS or COLUMNS, held as numpy columns."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from soltui.model.codes import (
    DEFAULT_TOLERANCE,
    KEY_TEXT,
    STATE_TEXT,
    Codes,
    Floats,
    Ints,
    Key,
    Kind,
    Mask,
    Names,
    Spelling,
    State,
    among,
    open_limits,
)
from soltui.model.names import generated_names, stems
from soltui.support.byte_arrays.names import fold, is_ragged, join_names, to_utf8
from soltui.support.words import decode, printable

# The slots of a record's five numbers, in printed order, which index `values` and `spelling`.
# SECOND is a row's slack or a column's gradient.
ACTIVITY, SECOND, LOWER, UPPER, DUAL = range(5)
SLOTS = {
    "activity": ACTIVITY,
    "slack": SECOND,
    "gradient": SECOND,
    "lower": LOWER,
    "upper": UPPER,
    "dual": DUAL,
}
NUMERIC_FIELDS = ("number", "index", *SLOTS, "violation")
FIELDS = ("section", "number", "index", "name", "key", "state", *SLOTS, "violation")


@dataclass(frozen=True, eq=False, repr=False)
class Section:
    """The fields are the columns of the listing, and the properties are what follows from them."""

    kind: Kind
    number: Ints
    index: Ints  # the last printed field: i for a row, m+j for a column
    key_code: Codes
    state_code: Codes
    values: tuple[Floats, ...]  # as printed: a limit may still be 1e20 here
    spelling: Codes  # entries × 5
    printed_name: Names
    own_name: Names | None = None  # the user's names, in UTF-8
    line: Ints | None = None  # where each record is in its file
    scale: Floats | None = None  # multiplies the tolerance, entry by entry
    tolerance: float = DEFAULT_TOLERANCE

    @classmethod
    def empty(cls, kind: Kind) -> Self:
        none, codes = np.empty(0, np.int32), np.empty(0, np.uint8)
        values, spelling = (np.empty(0),) * 5, np.empty((0, 5), np.uint8)
        return cls(
            kind=kind,
            number=none,
            index=none,
            key_code=codes,
            state_code=codes,
            values=values,
            spelling=spelling,
            printed_name=np.empty(0, "S8"),
        )

    def take(self, which: Ints | slice) -> Self:
        """A section of these entries, in this order."""
        arrays: dict[str, Any] = {
            field.name: value[which]
            for field in fields(self)
            if isinstance(value := getattr(self, field.name), np.ndarray)
        }
        return replace(self, values=tuple(value[which] for value in self.values), **arrays)

    # Numbers

    @property
    def position(self) -> Ints:
        """Each entry's position in the problem, from 1: i for a row, j for a column."""
        return self.index if self.kind == "rows" else self.number

    @property
    def activity(self) -> Floats:
        return self.values[ACTIVITY]

    @property
    def slack(self) -> Floats:
        return self.values[SECOND] if self.kind == "rows" else np.full(len(self), np.nan)

    @property
    def gradient(self) -> Floats:
        return self.values[SECOND] if self.kind == "columns" else np.full(len(self), np.nan)

    @cached_property
    def lower(self) -> Floats:
        return open_limits(self.values[LOWER])

    @cached_property
    def upper(self) -> Floats:
        return open_limits(self.values[UPPER])

    @property
    def dual(self) -> Floats:
        return self.values[DUAL]

    def unknown(self, slot: int) -> Mask:
        """Which numbers are missing, as opposed to a NaN that the solver computed."""
        return among(self.spelling[:, slot], Spelling.STARS, Spelling.UNKNOWN)

    def rounding(self, slot: int, which: Ints | slice = slice(None)) -> Floats:
        """The most by which printing can have moved each number."""
        size, spelling = np.abs(self.values[slot][which]), self.spelling[which, slot]
        error = np.where(among(spelling, Spelling.FIXED, Spelling.BARE), 5e-6, 0.0)
        exp = among(spelling, Spelling.EXP, Spelling.WIDE_EXP) & (size > 0)
        error[exp] = 5e-7 * 10.0 ** np.floor(np.log10(size[exp]))
        return error

    # Feasibility

    @cached_property
    @np.errstate(invalid="ignore", over="ignore")
    def _feasibility(self) -> tuple[Floats, Mask]:
        """Work out `violation` and `violated`. Entries that are plainly inside take no work."""
        violation, violated = np.zeros(len(self)), np.zeros(len(self), np.bool_)
        lower, upper = self.values[LOWER], self.values[UPPER]
        which = np.flatnonzero(~((self.activity >= lower) & (self.activity <= upper)))
        if not len(which):
            return violation, violated
        value = self.activity[which]
        low, high = open_limits(lower[which]), open_limits(upper[which])
        amount = np.fmax(np.fmax(low - value, value - high), 0.0)
        may_break_unknown_limit = (amount == 0) & (np.isnan(low) | np.isnan(high))
        amount[np.isnan(value) | may_break_unknown_limit] = np.nan
        below = low - value >= amount
        rounding = np.where(below, self.rounding(LOWER, which), self.rounding(UPPER, which))
        rounding += self.rounding(ACTIVITY, which)
        # Subtracting decimals leaves binary noise: 8.604340000000001.
        noisy = (rounding > 1e-280) & (amount < 1e9)
        unit = 10.0 ** np.ceil(-np.log10(rounding[noisy]))
        amount[noisy] = np.rint(amount[noisy] * unit) / unit
        allowed = self.tolerance if self.scale is None else self.tolerance * self.scale[which]
        violation[which], violated[which] = amount, amount > (allowed + rounding) * (1 + 1e-9)
        return violation, violated

    @property
    def violation(self) -> Floats:
        """Each entry's max(lower − activity, activity − upper, 0); NaN if that cannot be told."""
        return self._feasibility[0]

    @property
    def violated(self) -> Mask:
        """Which entries are outside a limit by more than the tolerance plus print rounding."""
        return self._feasibility[1]

    @cached_property
    def infeasible(self) -> Mask:
        """Which entries are violated, or have the solver's key I."""
        return self.violated | among(self.key_code, Key.I)

    @property
    def unkeyed(self) -> Mask:
        """Which entries are violated though they have no key I. They are shown as `!`."""
        return self.violated & ~among(self.key_code, Key.I)

    @property
    def binding(self) -> Mask:
        return among(self.state_code, State.LL, State.UL, State.EQ)

    # Text

    @cached_property
    def label(self) -> Names:
        """The name to show, in UTF-8."""
        return to_utf8(self.printed_name) if self.own_name is None else self.own_name

    @cached_property
    def folded_label(self) -> Names:
        return fold(self.label)

    @cached_property
    def group(self) -> Names:
        return stems(self.label)

    @cached_property
    def unnamed(self) -> Mask:
        """Which entries have only the name that a solver makes up, such as `r     12`."""
        return np.asarray(self.label == generated_names(self.kind, self.position))

    def spoken_name(self, at: int) -> str:
        """One entry's name for a sentence: `r 12`, not `r     12`."""
        raw = (self.printed_name if self.own_name is None else self.own_name)[at]
        return " ".join(printable(decode(raw)).split()) or f"Number {self.number[at]}"

    @cached_property
    def name(self) -> NDArray[np.str_]:
        """The names as text, of one width unless a few long names make that wasteful."""
        kind: Any = np.dtypes.StringDType() if is_ragged(join_names([self.label])) else np.str_
        return np.array([decode(name) for name in self.label.tolist()], kind)

    @property
    def key(self) -> NDArray[np.str_]:
        return np.array(KEY_TEXT)[self.key_code]

    @property
    def state(self) -> NDArray[np.str_]:
        return np.array(STATE_TEXT)[self.state_code]

    @property
    def section(self) -> NDArray[np.str_]:
        return np.full(len(self), self.kind)

    @property
    def field_names(self) -> tuple[str, ...]:
        absent = "gradient" if self.kind == "rows" else "slack"
        return tuple(field for field in FIELDS if field != absent)

    def __len__(self) -> int:
        return len(self.number)

    def __repr__(self) -> str:
        return f"<Section of {len(self):,} {self.kind}>"


def with_names(section: Section, names: Names) -> Section:
    """Give a section the user's names. An empty name leaves its entry as it was."""
    return replace(section, own_name=np.where(names == b"", section.label, names))
