"""Convert between integers and their ASCII digits, eight bytes at a time.

Eight bytes of text are viewed as one unsigned 64-bit word, so that numpy does a whole field in one
operation. `b" 123"` has the shape `b" 000"` and the digit values 0 0 0 0 0 1 2 3.
"""

import numpy as np
from numpy.typing import NDArray

from soltui.support.byte_arrays.types import Codes, Ints, Mask

PackedBytes = NDArray[np.uint64]

_BLANKS = np.uint64(0x2020202020202020)
_POWERS = 10 ** np.arange(1, 8)
# What to add to the digit values of a number with 1 to 8 digits: blanks, then "0"s.
_PADDING = np.frombuffer(b"".join((b"0" * n).rjust(8) for n in range(1, 9)), "<u8")
# The four digit values of each number below 10,000, packed in 32 bits.
_FOUR_DIGITS = (
    (np.arange(10_000, dtype=np.uint16)[:, None] // np.array([1000, 100, 10, 1], np.uint16) % 10)
    .astype(np.uint8)
    .view("<u4")[:, 0]
)


def split_digits(words: PackedBytes) -> tuple[PackedBytes, PackedBytes]:
    """Take text apart into its shape, in which every digit is "0", and the digits' values."""
    text = words.view(np.uint8)
    digits = text - np.uint8(ord("0"))
    digits *= (digits < 10).view(np.uint8)  # bytes below "0" have wrapped round to 208 or more
    return (text - digits).view("<u8"), digits.view("<u8")


def join_digits(digits: PackedBytes) -> NDArray[np.int64]:
    """Compute the number that each word's eight digit values spell. It overwrites `digits`."""
    # Each step multiplies a lane so that its upper half holds 10^k × first + second.
    for dtype, bits, base in (("<u2", 8, 10), ("<u4", 16, 100), ("<u8", 32, 10_000)):
        lanes = digits.view(dtype)
        lanes *= (base << bits) + 1
        lanes >>= bits
    return digits.view("<i8")


def spread_digits(numbers: Ints) -> PackedBytes:
    """Spread numbers below 10^8 into eight digit values each: the reverse of `join_digits`."""
    high = numbers // 10_000
    quads = np.empty((*numbers.shape, 2), "<u4")
    quads[..., 0] = _FOUR_DIGITS.take(high)
    quads[..., 1] = _FOUR_DIGITS.take(numbers - high * 10_000)
    return quads.view("<u8")[..., 0]


def parse_integers(words: PackedBytes) -> tuple[NDArray[np.int32], Mask]:
    """Read fields of blanks and then digits; the mask says which were positive integers."""
    shape, digits = split_digits(words)
    marks = shape ^ _BLANKS  # 0x10 under each digit, if there is nothing but digits and blanks
    blanks_and_digits = marks & ~np.uint64(0x1010101010101000) == 0  # and the first is a blank
    no_blank_after_digit = marks << 8 & ~marks == 0
    numbers = join_digits(digits).astype(np.int32)
    return numbers, blanks_and_digits & no_blank_after_digit & (numbers > 0)


def format_integers(numbers: Ints) -> Codes:
    """Format numbers as Fortran's i8 does: one line of 8 bytes each."""
    words: PackedBytes = spread_digits(numbers) + _PADDING.take(
        np.searchsorted(_POWERS, numbers, "right")
    )
    return words.view(np.uint8).reshape(-1, 8)
