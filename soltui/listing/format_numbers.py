"""Write numbers as 16-character fields, many at a time.

A field is its shape plus its digits: "      -000.00000" and 12345678 give "      -123.45678".
Each half of a field is handled as one 64-bit integer.
"""

import math

import numpy as np
from numpy.typing import NDArray

from soltui.listing.spelling import SPELLED_OUT, WIDTH
from soltui.model.codes import Codes, Floats, Mask, Spelling, among
from soltui.support.byte_arrays.digits import PackedBytes, spread_digits


def _table(texts: list[bytes]) -> PackedBytes:
    return np.frombuffer(b"".join(text.rjust(WIDTH) for text in texts), "<u8").reshape(-1, 2)


_STARS = SPELLED_OUT[Spelling.STARS][0]
_WORD_TEXT = [SPELLED_OUT[code][0] if code in SPELLED_OUT else _STARS for code in range(128)]
# Fixed shapes follow the words: at 128 + 2 × (digits before the point) + (1 if negative).
_SHAPES = _table(
    _WORD_TEXT + [sign + b"0" * digits + b".00000" for digits in range(10) for sign in (b"", b"-")]
)
_EXP_SHAPES = _table([s + b"0.000000E" + e + b"00" for e in (b"+", b"-") for s in (b"", b"-")])
_POWERS = np.array([float(f"1e{power}") for power in range(-110, 111)])
_TOO_WIDE = 10**14  # in units of the fifth decimal


def format_exponential(
    value: float | None, width: int, decimals: int, keep_e: bool = False
) -> bytes:
    """Fortran's 1p Ew.d, which gives up the E to fit a third digit of exponent."""
    if value is None:
        return b"*" * width
    if not math.isfinite(value):
        word = Spelling.NAN if value != value else Spelling.INF if value > 0 else Spelling.MINUS_INF
        return SPELLED_OUT[word][0].rjust(width)
    text = b"%.*E" % (decimals, value)
    if text[-5:-4] == b"E" and not keep_e:
        text = text.replace(b"E", b"")
    return text.rjust(width)


def format_numbers(values: Floats, spelling: Codes) -> Codes:
    """One line of 16 bytes a number. No spelling may be AUTO; see `respell`."""
    fixed = among(spelling, Spelling.FIXED, Spelling.BARE)
    scaled = np.where(fixed, np.abs(values), 0.0) * 1e5
    units, needs_slow_path = _round(scaled)
    needs_slow_path |= units >= _TOO_WIDE
    units[needs_slow_path] = 0

    whole = units // 100_000
    digits = ((whole > 0) | ~among(spelling, Spelling.BARE)).view(np.uint8)
    for power in range(1, len(str(whole.max(initial=0)))):
        digits += whole >= 10**power
    shape = np.where(fixed, 128 + 2 * digits + np.signbit(values), spelling)
    fields = _SHAPES.take(shape, axis=0)
    high = whole // 100
    fields[:, 0] += spread_digits(high)
    # The factor moves the last two whole digits one to the left, past the point.
    fields[:, 1] += spread_digits(units + whole * 900_000 - high * 100_000_000)

    exp = np.flatnonzero(among(spelling, Spelling.EXP, Spelling.WIDE_EXP))
    if len(exp):
        fields[exp], needs_slow_path[exp] = _exponential_fields(values[exp])
    text = fields.view(np.uint8)
    for at in np.flatnonzero(needs_slow_path):
        text[at] = np.frombuffer(_format_slowly(float(values[at]), int(spelling[at])), np.uint8)
    return text


def _round(scaled: Floats) -> tuple[NDArray[np.int64], Mask]:
    """Round, and flag what lies so near a tie that the scaling's own error could tip it."""
    nearest = np.rint(scaled)
    return nearest.astype(np.int64), 0.5 - np.abs(scaled - nearest) <= scaled * 1e-15


def _exponential_fields(values: Floats) -> tuple[PackedBytes, Mask]:
    """Fields such as "1.234567E+19", and which of them must be written slowly instead."""
    size = np.abs(values)
    needs_slow_path = (size >= 9e99) | ((size < 1e-98) & (size > 0))
    size[needs_slow_path] = 1.0
    power = np.floor(np.log10(np.where(size > 0, size, 1.0))).astype(np.int64)
    mantissa, tie = _round(size * _POWERS.take(116 - power))
    carried = mantissa >= 10_000_000
    mantissa[carried] //= 10
    power += carried
    head = mantissa // 10_000
    fields = _EXP_SHAPES.take(2 * (power < 0) + np.signbit(values), axis=0)
    fields[:, 0] += spread_digits(head + head // 100 * 900)
    fields[:, 1] += spread_digits((mantissa - head * 10_000) * 10_000 + np.abs(power))
    return fields, needs_slow_path | tie


def _format_slowly(value: float, spelling: int) -> bytes:
    """Write one field the slow and sure way, for near-ties and the very large or small."""
    if spelling in (Spelling.EXP, Spelling.WIDE_EXP):
        return format_exponential(value, WIDTH, 6, keep_e=spelling == Spelling.WIDE_EXP)
    text = b"%.5f" % value
    if spelling == Spelling.BARE and text.lstrip(b"-").startswith(b"0."):
        text = text.replace(b"0.", b".")
    return text.rjust(WIDTH) if len(text) <= WIDTH else _STARS
