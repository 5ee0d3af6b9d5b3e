"""Read 16-character fields as numbers, many at a time.

A field's *shape* is its text with every digit made "0". Solvers print few shapes, so one table
look-up both validates a field and tells its spelling and sign: "      -123.45678" has the
shape "      -000.00000", and so is fixed and negative.
"""

import re

import numpy as np
from numpy.typing import NDArray

from soltui.listing.spelling import SPELLED_OUT, WIDTH
from soltui.model.codes import Codes, Floats, Mask, Spelling, among
from soltui.support.byte_arrays.digits import PackedBytes, join_digits, split_digits

_EXACT_POWERS = 10.0 ** np.arange(23)  # the powers of ten that a double holds exactly
_MISSING_E = re.compile(rb"(?<=\d)(?=[+-]\d)")


def _shapes() -> dict[bytes, tuple[int, float, int]]:
    """Each shape's spelling, the factor for its digits, and its exponent's sign (0: not plain)."""
    shapes: dict[bytes, tuple[int, float, int]] = {}
    for sign, factor in ((b"", 1.0), (b"-", -1.0)):
        shapes[sign + b".00000"] = Spelling.BARE, factor, 0
        for digits in range(1, 11 - len(sign)):
            shapes[sign + b"0" * digits + b".00000"] = Spelling.FIXED, factor, 0
        for mark, direction in ((b"+", 1), (b"-", -1)):
            shapes[sign + b"0.000000E" + mark + b"00"] = Spelling.EXP, factor, direction
            shapes[sign + b"0.000000" + mark + b"000"] = Spelling.EXP, factor, 0
            shapes[sign + b"0.000000E" + mark + b"000"] = Spelling.WIDE_EXP, factor, 0
    for word, (text, value) in SPELLED_OUT.items():
        shapes[text.replace(b"1", b"0")] = word, value, 0
    return shapes


def _slot(left: PackedBytes, right: PackedBytes) -> NDArray[np.int64]:
    """Hash each shape, given as its two halves, to an index into the tables below."""
    # These multipliers give every shape a slot of its own; a test holds them to it.
    mixed = left * np.uint64(0x9E3779B97F4A7C15)
    mixed += (right ^ (right >> np.uint64(29))) * np.uint64(0xC2B2AE3D27D4EB4F)
    mixed >>= np.uint64(52)
    return mixed.view(np.int64)


SHAPES = _shapes()
_known = np.frombuffer(b"".join(shape.rjust(WIDTH) for shape in SHAPES), "<u8").reshape(-1, 2)
_slots = _slot(_known[:, 0], _known[:, 1])
_LEFT, _RIGHT = np.ones((2, 4096), "<u8")
_SPELLING, _FACTOR, _DIRECTION = np.zeros(4096, np.uint8), np.zeros(4096), np.zeros(4096, np.int8)
_LEFT[_slots], _RIGHT[_slots] = _known.T
_SPELLING[_slots], _FACTOR[_slots], _DIRECTION[_slots] = zip(*SHAPES.values(), strict=True)


def parse_fortran(text: bytes) -> float:
    """One number, which may lack the E before its exponent. Raises ValueError."""
    try:
        return float(text)
    except ValueError:
        return float(_MISSING_E.sub(b"E", text.replace(b"D", b"E")))


def parse_numbers(halves: PackedBytes) -> tuple[Floats, Codes, Mask]:
    """Values, spellings, and which fields were sound. `halves` is 2 × fields, 8 bytes each."""
    (left, right), digits = split_digits(halves)
    slot = _slot(left, right)
    sound = (_LEFT.take(slot) == left) & (_RIGHT.take(slot) == right)
    spelling, factor = _SPELLING.take(slot), _FACTOR.take(slot)
    high, low = join_digits(digits)

    # "12345678|90.12345": the point reads as a digit 0, to be closed up. The sum is below 2^53,
    # so one division rounds it just as float() would.
    size = (high * 10_000_000 + low - low // 1_000_000 * 900_000) / 1e5
    sound &= ~among(spelling, Spelling.ONE, Spelling.MINUS_ONE) | (size == 1.0)
    size += ~np.isfinite(factor)  # a word has no digits, and 0 × inf would be NaN

    exp = np.flatnonzero(among(spelling, Spelling.EXP, Spelling.WIDE_EXP) & sound)
    if len(exp):
        size[exp], plain = _exponential_sizes(high[exp], low[exp], _DIRECTION.take(slot[exp]))
        size[exp[~plain]] = _one_by_one(halves[:, exp[~plain]])
        sound[exp[np.isinf(size[exp])]] = False
    size *= factor
    return size, spelling, sound


def _exponential_sizes(
    high: NDArray[np.int64], low: NDArray[np.int64], direction: NDArray[np.int8]
) -> tuple[Floats, Mask]:
    """Read "    1.23|4567E+19" wherever one exact multiplication or division does it."""
    tail = low // 10_000
    mantissa = (high - high // 1000 * 900) * 10_000 + tail
    power = (low - tail * 10_000) * direction - 6
    scale = _EXACT_POWERS.take(np.abs(power), mode="clip")
    plain = (direction != 0) & (np.abs(power) < len(_EXACT_POWERS))
    return np.where(power < 0, mantissa / scale, mantissa * scale), plain


def _one_by_one(halves: PackedBytes) -> Floats:
    """The magnitudes of fields with far-out exponents. Whole columns of 1e30 cost one call."""
    texts = np.ascontiguousarray(halves.T).view(f"S{WIDTH}")[:, 0].tolist()
    sizes = {text: abs(parse_fortran(text)) for text in set(texts)}
    return np.array([sizes[text] for text in texts])
