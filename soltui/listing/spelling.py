"""Choose how a number is spelled: as `0.98000`, as `3.000000E+09`, or as a word such as `None`."""

from math import inf, isnan, nan

import numpy as np

from soltui.model.codes import INFINITE_LIMIT, Codes, Floats, Mask, Spelling, among
from soltui.model.header import Notation

WIDTH = 16
EXP_FROM = 1e9

# Text and value. The sign of "None" comes from the field it stands in.
SPELLED_OUT: dict[int, tuple[bytes, float]] = {
    Spelling.ZERO: (b".     ", 0.0),
    Spelling.ONE: (b"1.0    ", 1.0),
    Spelling.MINUS_ONE: (b"-1.0    ", -1.0),
    Spelling.NONE: (b"None ", inf),
    Spelling.NONE_CAPS: (b"NONE ", inf),
    Spelling.STARS: (b"*" * WIDTH, nan),
    Spelling.NAN: (b"NaN", nan),
    Spelling.INF: (b"Infinity", inf),
    Spelling.MINUS_INF: (b"-Infinity", -inf),
    # Other compilers' words, kept as they came.
    ord("A"): (b"+Infinity", inf),
    ord("B"): (b"+Inf", inf),
    ord("C"): (b"Inf", inf),
    ord("D"): (b"-Inf", -inf),
    ord("E"): (b"inf", inf),
    ord("F"): (b"-inf", -inf),
    ord("G"): (b"INF", inf),
    ord("H"): (b"-INF", -inf),
    ord("I"): (b"nan", nan),
    ord("J"): (b"-nan", nan),
    ord("K"): (b"NAN", nan),
}
NUMERALS = (Spelling.FIXED, Spelling.BARE, Spelling.EXP, Spelling.WIDE_EXP)
NONES = (Spelling.NONE, Spelling.NONE_CAPS)


def choose(values: Floats, notation: Notation, is_limit: bool, exact: Mask) -> Codes:
    """The spelling a solver would pick. Only `exact` values may become `.`, `1.0` or `-1.0`."""
    size = np.abs(values)
    spelling = np.full(values.shape, Spelling.EXP, np.uint8)
    if notation == "print":
        spelling[size < EXP_FROM] = Spelling.FIXED
    for word in (Spelling.ZERO, Spelling.ONE, Spelling.MINUS_ONE):
        spelling[exact & (values == SPELLED_OUT[word][1])] = word
    spelling[np.isnan(values)] = Spelling.NAN
    spelling[values == inf] = Spelling.INF
    spelling[values == -inf] = Spelling.MINUS_INF
    if is_limit and notation == "print":
        spelling[size >= INFINITE_LIMIT] = Spelling.NONE
    return spelling


def respell(
    values: Floats, spelling: Codes, source: Notation, target: Notation, is_limit: bool
) -> tuple[Floats, Codes]:
    """Settle how each number is written in `target`, keeping what was printed where it can."""
    exact = among(spelling, Spelling.AUTO)
    if source == target:
        if not exact.any():
            return values, spelling
        open_to_choice = exact
    else:
        open_to_choice = exact | among(spelling, *NUMERALS) | np.isinf(values)
        if is_limit and target == "solution":
            # Solvers write their infinity as a number here, which any Fortran can read back.
            values = np.where(np.isinf(values), np.copysign(INFINITE_LIMIT, values), values)
    return values, np.where(open_to_choice, choose(values, target, is_limit, exact), spelling)


def suits(values: Floats, spelling: Codes, is_limit: bool) -> Mask:
    """Whether each spelling can stand for its value; in an edited JSON file it may not."""
    size = np.abs(values)
    fits = among(spelling, Spelling.AUTO)
    fits |= among(spelling, Spelling.FIXED, Spelling.BARE) & (size <= EXP_FROM)
    fits |= among(spelling, Spelling.EXP, Spelling.WIDE_EXP) & np.isfinite(values)
    fits |= among(spelling, Spelling.UNKNOWN) & np.isnan(values)
    letters = spelling.tobytes()
    for word, (_, value) in SPELLED_OUT.items():
        if word not in letters:
            continue
        fits |= among(spelling, word) & (np.isnan(values) if isnan(value) else values == value)
    return np.where(among(spelling, *NONES), is_limit & np.isinf(values), fits)
