"""The 111-character record: where its fields lie, and its bulk conversion to and from arrays.

    25  r      1 I  BS         0.98000        -0.98000  [three more values]      1
Number  name   key  state     activity           slack  lower, upper, dual       i
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.listing.format_numbers import format_numbers
from soltui.listing.parse_numbers import parse_numbers
from soltui.listing.spelling import NONES, WIDTH, respell
from soltui.model.codes import KEY_TEXT, STATE_TEXT, Codes, Ints, Mask, among
from soltui.model.header import Notation
from soltui.model.section import LOWER, UPPER, Section
from soltui.support.byte_arrays.digits import format_integers, parse_integers
from soltui.support.byte_arrays.names import as_bytes, as_names

LENGTH = 111
NUMBER = slice(0, 8)
NAME = slice(10, 18)
KEY = 19
STATE = slice(21, 24)
VALUES = slice(24, 104)
INDEX = slice(104, 111)
_GUTTERS = (8, 9, 18, 20)  # always blank

_INVALID = 255
_KEY_BYTES = np.frombuffer("".join(key or " " for key in KEY_TEXT).encode(), np.uint8)
_KEY_CODES = np.full(256, _INVALID, np.uint8)
_KEY_CODES[_KEY_BYTES] = range(len(KEY_TEXT))
# A state and the blank before it make one 4-byte word.
_STATE_WORD = slice(STATE.start - 1, STATE.stop)
_STATE_WORDS = np.frombuffer("".join(state.rjust(4) for state in STATE_TEXT).encode(), "<u4")


class Records(NamedTuple):
    """Parsed records of either table, a column each."""

    line: NDArray[Any]
    number: NDArray[Any]
    last_field: NDArray[Any]  # i or m+j
    name: NDArray[Any]
    key: NDArray[Any]
    state: NDArray[Any]
    spelling: NDArray[Any]
    activity: NDArray[Any]
    slack_or_gradient: NDArray[Any]
    lower: NDArray[Any]
    upper: NDArray[Any]
    dual: NDArray[Any]

    def take(self, which: Ints | Mask | slice) -> "Records":
        return Records(*(column[which] for column in self))


def parse_records(block: Codes, line: Ints) -> tuple[Records, Mask]:
    """Parse lines of 112 bytes, line end included. The mask says which were sound records."""
    count = len(block)
    words = block.view("<u8")
    # The index has 7 characters: shift the line end out and a blank in.
    integers = np.stack([words[:, 0], words[:, INDEX.start // 8] << 8 | ord(" ")])
    (number, index), whole = parse_integers(integers)

    fields = words[:, VALUES.start // 8 : VALUES.stop // 8].reshape(count, 5, 2)
    values, spelling, numeric = parse_numbers(np.ascontiguousarray(fields.T).reshape(2, -1))
    values, spelling = values.reshape(5, count), spelling.reshape(5, count)
    none = among(spelling, *NONES)
    np.negative(values[LOWER], out=values[LOWER], where=none[LOWER])
    none[[LOWER, UPPER]] = False  # None is valid only as a limit; any other spoils the record

    key = _KEY_CODES.take(block[:, KEY])
    state = np.full(count, _INVALID, np.uint8)
    state_words = block[:, _STATE_WORD].view("<u4")[:, 0].copy()
    for code, word in enumerate(_STATE_WORDS):  # faster than assigning through a mask
        state -= (state_words == word) * np.uint8(_INVALID - code)

    sound = whole.all(axis=0) & (numeric.reshape(5, count) & ~none).all(axis=0)
    sound &= (key != _INVALID) & (state != _INVALID)
    for gutter in _GUTTERS:
        sound &= block[:, gutter] == ord(" ")
    name = as_names(block[:, NAME])
    return Records(line, number, index, name, key, state, spelling.T, *values), sound


def format_values(section: Section, slot: int, source: Notation, target: Notation) -> Codes:
    """One numeric field of every entry."""
    values, spelling = section.values[slot], section.spelling[:, slot].copy()
    return format_numbers(*respell(values, spelling, source, target, slot in (LOWER, UPPER)))


def format_records(section: Section, source: Notation, target: Notation) -> Codes:
    """One line of 112 bytes an entry. Its printed names must be 8 bytes each."""
    block = np.full((len(section), LENGTH + 1), ord(" "), np.uint8)
    block[:, INDEX.start - 1 : INDEX.stop] = format_integers(section.index)
    block[:, NUMBER] = format_integers(section.number)
    block[:, NAME] = as_bytes(section.printed_name)
    block[:, KEY] = _KEY_BYTES.take(section.key_code)
    block[:, _STATE_WORD].view("<u4")[:, 0] = _STATE_WORDS.take(section.state_code)
    block[:, LENGTH] = ord("\n")
    fields = block[:, VALUES].view(f"V{WIDTH}")
    for slot in range(5):
        fields[:, slot] = format_values(section, slot, source, target).view(f"V{WIDTH}")[:, 0]
    return block
