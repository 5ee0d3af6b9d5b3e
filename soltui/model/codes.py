"""States, keys and spellings are kept as small integers, so that a column of them is one array."""

from enum import IntEnum
from typing import Literal

import numpy as np

from soltui.support.byte_arrays.types import Codes as Codes
from soltui.support.byte_arrays.types import Floats as Floats
from soltui.support.byte_arrays.types import Ints as Ints
from soltui.support.byte_arrays.types import Mask as Mask
from soltui.support.byte_arrays.types import Names as Names

Kind = Literal["rows", "columns"]
KINDS: tuple[Kind, Kind] = ("rows", "columns")

Sense = Literal["min", "max", "feasible"]

INFINITE_LIMIT = 1e20
DEFAULT_TOLERANCE = 1e-6


# States and keys are in alphabetical order, so that their codes sort as their text does.
class State(IntEnum):
    """An entry is basic, superbasic, or nonbasic at a limit or between them."""

    BLANK = 0  # SNOPT prints no state for some entries after a singular basis
    BS = 1
    EQ = 2
    FR = 3  # nonbasic, between its limits
    LL = 4
    SBS = 5
    UL = 6


class Key(IntEnum):
    """The solver's mark on an entry: Alternative optimum, Degenerate, Infeasible or Nonoptimal."""

    BLANK = 0
    A = 1
    D = 2
    I = 3  # noqa: E741
    N = 4


STATE_TEXT = ("", "BS", "EQ", "FR", "LL", "SBS", "UL")
KEY_TEXT = ("", "A", "D", "I", "N")


class Spelling(IntEnum):
    """A spelling is how one number was printed. It keeps `.` apart from `0.00000`.

    It also tells the precision. JSON files store these letters, so a letter never changes its
    meaning.
    """

    AUTO = ord("-")  # never printed: the value is exact
    FIXED = ord("f")
    BARE = ord("b")  # fixed, without the zero before the point
    EXP = ord("e")
    WIDE_EXP = ord("w")  # keeps its E before a three-digit exponent
    ZERO = ord("0")  # a lone point
    ONE = ord("1")  # 1.0
    MINUS_ONE = ord("m")
    NONE = ord("n")  # None, an infinite limit
    NONE_CAPS = ord("N")
    STARS = ord("*")  # did not fit its field
    UNKNOWN = ord("?")  # was never given
    NAN = ord("x")
    INF = ord("i")
    MINUS_INF = ord("j")


def open_limits(limits: Floats) -> Floats:
    """Make limits of 1e20 and beyond infinite, as the solvers take them to be."""
    huge = ((limits >= INFINITE_LIMIT) | (limits <= -INFINITE_LIMIT)) & np.isfinite(limits)
    return np.where(huge, np.copysign(np.inf, limits), limits) if huge.any() else limits


def among(codes: Codes, *wanted: int) -> Mask:
    """Which codes are one of `wanted`; far quicker than np.isin for a handful of bytes."""
    found = np.zeros(codes.shape, np.bool_)
    for code in wanted:
        found |= codes == int(code)
    return found
