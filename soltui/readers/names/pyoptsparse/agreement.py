"""Whether the numbers that pyOptSparse printed are those of a listing's entries."""

from typing import NamedTuple

import numpy as np

from soltui.model.codes import Floats, Mask, Names
from soltui.model.section import ACTIVITY, LOWER, UPPER, Section

DIFFER = "their limits or values differ from the listing's"


class Match(NamedTuple):
    names: Names  # one for each entry of the listing's table, and empty where it is not known
    why: str  # some are not known


def no_names(count: int, like: Names) -> Names:
    return np.full(count, b"", like.dtype)


def if_most(names: Names, agreeing: int, total: int) -> Names:
    """Where most entries disagree this is another run, and the rest agree by chance."""
    return names if 2 * agreeing > total else no_names(len(names), names)


def numbers_of(section: Section) -> tuple[Floats, Floats]:
    """Lower limit, value and upper limit of each entry, and how much printing rounded them."""
    values = np.stack([section.lower, section.activity, section.upper], axis=1)
    return values, np.stack([section.rounding(slot) for slot in (LOWER, ACTIVITY, UPPER)], axis=1)


def agree(printed: Floats, values: Floats, rounding: Floats, drift: float = 0.0) -> Mask:
    """By entry. A value, but not a limit, may be off by the share `drift` as well."""
    allowed = np.array([0, drift, 0]) + 1e-6  # pyOptSparse prints 7 digits
    with np.errstate(invalid="ignore"):
        close = np.abs(printed - values) <= rounding + allowed * np.maximum(np.abs(values), 1.0)
    return np.asarray(((printed == values) | (close & np.isfinite(values))).all(axis=1))
