"""One table of a solution, ROWS or COLUMNS, as numpy columns."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from soltui.model.codes import (
    DEFAULT_TOLERANCE,
    INFINITE_LIMIT,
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
)
from soltui.model.names import by_block, fold, generated_names, stems, to_utf8
from soltui.text import decode, printable

# The five numbers of a record, in printed order. SECOND is a row's slack or a column's gradient.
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
    """A table. Public: the columns named in FIELDS, `infeasible`, `filter`, `sort`, `to_dict`."""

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
    scale: Floats | None = None
    tolerance: float = DEFAULT_TOLERANCE

    @staticmethod
    def empty(kind: Kind) -> "Section":
        none, codes = np.empty(0, np.int32), np.empty(0, np.uint8)
        values, spelling = (np.empty(0),) * 5, np.empty((0, 5), np.uint8)
        return Section(kind, none, none, codes, codes, values, spelling, np.empty(0, "S8"))

    def take(self, which: Ints | slice) -> "Section":
        """These entries, in this order."""
        arrays: dict[str, Any] = {
            field.name: value[which]
            for field in fields(self)
            if isinstance(value := getattr(self, field.name), np.ndarray)
        }
        return replace(self, values=tuple(value[which] for value in self.values), **arrays)

    # Numbers

    @property
    def position(self) -> Ints:
        """i for a row, j for a column."""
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
        spelling, size = self.spelling[which, slot], np.abs(self.values[slot][which])
        error: Floats = np.zeros(len(size))
        error += among(spelling, Spelling.FIXED, Spelling.BARE) * 5e-6
        exp = among(spelling, Spelling.EXP, Spelling.WIDE_EXP) & (size > 0)
        error[exp] = 5e-7 * 10.0 ** np.floor(np.log10(size[exp]))
        return error

    # Feasibility

    @cached_property
    def _outside(self) -> tuple[Ints, Floats, Mask]:
        """The entries not plainly within their limits: which, by how much, and is it too much."""
        which = np.flatnonzero(
            ~((self.activity >= self.values[LOWER]) & (self.activity <= self.values[UPPER]))
        )
        if not len(which):
            return which, np.empty(0), np.empty(0, np.bool_)
        activity = self.activity[which]
        lower, upper = (open_limits(self.values[slot][which]) for slot in (LOWER, UPPER))
        with np.errstate(invalid="ignore", over="ignore"):
            below, above = lower - activity, activity - upper
            amount = np.fmax(np.fmax(below, above), 0.0)
            amount[np.isnan(activity) | ((amount == 0) & (np.isnan(lower) | np.isnan(upper)))] = (
                np.nan
            )
            limit = np.where(
                below >= amount, self.rounding(LOWER, which), self.rounding(UPPER, which)
            )
            rounding = self.rounding(ACTIVITY, which) + limit
            # Subtracting decimals leaves binary noise: 8.604340000000001.
            noisy = (rounding > 1e-280) & (amount < 1e9)
            unit = 10.0 ** np.ceil(-np.log10(rounding[noisy]))
            amount[noisy] = np.rint(amount[noisy] * unit) / unit
        allowed = self.tolerance * (1.0 if self.scale is None else self.scale[which])
        return which, amount, amount > (allowed + rounding) * (1 + 1e-9)

    @cached_property
    def violation(self) -> Floats:
        """max(lower − activity, activity − upper, 0); NaN where that cannot be told."""
        which, amount, _ = self._outside
        violation = np.zeros(len(self))
        violation[which] = amount
        return violation

    @cached_property
    def violated(self) -> Mask:
        """Outside a limit by more than the tolerance plus the rounding of the printed numbers."""
        which, _, too_much = self._outside
        violated = np.zeros(len(self), np.bool_)
        violated[which] = too_much
        return violated

    @cached_property
    def infeasible(self) -> Mask:
        return self.violated | among(self.key_code, Key.I)

    @property
    def unkeyed(self) -> Mask:
        return self.violated & ~among(self.key_code, Key.I)

    @property
    def binding(self) -> Mask:
        return among(self.state_code, State.LL, State.UL, State.EQ)

    # Text

    @cached_property
    def label(self) -> Names:
        """The name to show, in UTF-8."""
        return by_block(self.printed_name, to_utf8) if self.own_name is None else self.own_name

    @cached_property
    def folded_label(self) -> Names:
        return by_block(self.label, fold)

    @cached_property
    def group(self) -> Names:
        return by_block(self.label, stems)

    @cached_property
    def unnamed(self) -> Mask:
        return np.asarray(self.label == generated_names(self.kind, self.position))

    def spoken_name(self, at: int) -> str:
        """One entry's name for a sentence: `r 12`, not `r     12`."""
        raw = (self.printed_name if self.own_name is None else self.own_name)[at]
        return " ".join(printable(decode(raw)).split()) or f"Number {self.number[at]}"

    @cached_property
    def name(self) -> NDArray[np.str_]:
        return np.array([decode(name) for name in self.label.tolist()], np.str_)

    @property
    def key(self) -> NDArray[np.str_]:
        return np.array(KEY_TEXT)[self.key_code]

    @property
    def state(self) -> NDArray[np.str_]:
        return np.array(STATE_TEXT)[self.state_code]

    @property
    def section(self) -> NDArray[np.str_]:
        return np.full(len(self), self.kind)

    # For programs

    @property
    def field_names(self) -> tuple[str, ...]:
        absent = "gradient" if self.kind == "rows" else "slack"
        return tuple(field for field in FIELDS if field != absent)

    def filter(self, expression: str) -> "Section":
        """The entries that match an expression in the filter language."""
        from soltui.analysis.view import View

        return self.take(View.parse(expression, None).indices(self))

    def sort(self, order: str) -> "Section":
        """The entries sorted by `FIELD`, `FIELD:desc` or `abs(FIELD):desc`."""
        from soltui.analysis.view import View

        return self.take(View.parse("", order).indices(self))

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Every column by its field name."""
        return {field: getattr(self, field) for field in self.field_names}

    def __len__(self) -> int:
        return len(self.number)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """One dictionary an entry, which is what `pandas.DataFrame(section)` reads."""
        columns = self.to_dict()
        for entry in zip(*(column.tolist() for column in columns.values()), strict=True):
            yield dict(zip(columns, entry, strict=True))

    def __repr__(self) -> str:
        return f"<Section of {len(self):,} {self.kind}>"

    def __rich__(self) -> object:
        from soltui.report.pretty import section_table

        return section_table(self)

    def _repr_html_(self) -> str:
        from soltui.report.pretty import section_html

        return section_html(self)


def open_limits(limits: Floats) -> Floats:
    """Limits with 1e20 and beyond made infinite."""
    huge = ((limits >= INFINITE_LIMIT) | (limits <= -INFINITE_LIMIT)) & np.isfinite(limits)
    return np.where(huge, np.copysign(np.inf, limits), limits) if huge.any() else limits
