"""Undo what editors, mail, web pages and terminal captures do to a line. Both of these are records:

>       25  r      1    BS         0.98000        -0.98000  ...      1
25 r 1 BS 0.98000 -0.98000 None None -1.0 1
"""

import re

from soltui.listing.records import INDEX, NUMBER, STATE, VALUES
from soltui.listing.spelling import SPELLED_OUT, WIDTH
from soltui.model.names import NAME_WIDTH
from soltui.support.limits import MAX_SOLVER_LINE
from soltui.support.words import decode

_SUSPECT = re.compile(rb"[\f\x1b>]")
_ESCAPES = re.compile(r"\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\a\x1b]*(?:\a|\x1b\\)|[()][0-9A-Z]|[=>])")
_QUOTE = re.compile(r"^(?: *>)+")
# Typeset text has other blanks, and a minus sign or hyphen of its own.
_BLANKS, _MINUSES = "\f\xa0\u2002\u2003\u2007\u2009\u202f", "\u2212\u2010\u2011"
_PLAIN = str.maketrans(_BLANKS + _MINUSES, " " * len(_BLANKS) + "-" * len(_MINUSES), "\ufeff\u200b")

_TAIL = INDEX.stop - VALUES.start
_STATES = rb"LL|UL|EQ|FR|SBS|BS"
_STARTS_LIKE_RECORD = re.compile(
    rb"\s*+\d++\s[^A-Za-z]{0,48}+.{0,32}?(?<=\s)(?:%s|[xr]\s*\d+\s)" % _STATES
)
# Number, name, key and state, where only the name's width is in doubt.
_HEAD = re.compile(rb" *(\d{1,7})  (.{1,32}) ([ADIN ]) ( LL| UL| EQ| FR| BS|SBS|   )", re.DOTALL)
_VALUE = (
    rb"\s*(-?\d\.\d{6}E?[+-]\d{2,3}|-?\d{0,10}\.\d{5}|-?1\.0(?=\s|-)|\.(?=\s|-)|\*{16}"
    rb"|[+-]?[A-Za-z]{3,8})"
)
# Seldom needed and slow to compile, so left to `re` to compile on first use.
_LOOSE = rb"\s*(\d{1,7})\s+(\S.{0,31}?)\s+(?:([ADIN])\s+)?(%s|(?<=\s))%s\s*(\d{1,7})" % (
    _STATES,
    _VALUE * 5,
)
_PADDED_WORDS = {text.strip(): text for text, _ in SPELLED_OUT.values()}


def tidy(line: bytes) -> bytes:
    """A line without colour codes, quote marks, form feeds, odd blanks and minuses. Tabs stay."""
    if line.isascii() and not _SUSPECT.search(line):
        return line
    text = decode(line)
    clean = _QUOTE.sub("", _ESCAPES.sub("", text).translate(_PLAIN))
    return line if clean == text else clean.encode()


def looks_like_record(line: bytes) -> bool:
    return _STARTS_LIKE_RECORD.match(line) is not None


def repair(line: bytes) -> tuple[bytes, bytes] | None:
    """A tidy line set out as a record with a blank name, and that name; or None.

    The numbers are cut by position from the right, which no indent or name disturbs. Only where
    the blanks themselves are gone is the line split into words.
    """
    line = line.rstrip()
    if len(line) > MAX_SOLVER_LINE or not line[-1:].isdigit():
        return None
    if b"\t" in line or b"  " not in line.lstrip():
        return _from_words(line)
    head = _HEAD.fullmatch(line[:-_TAIL])
    if head is None:
        return None
    number, name, key, state = head.groups()
    return _record(number, name.rstrip(b" "), key, state, line[-_TAIL:])


def _from_words(line: bytes) -> tuple[bytes, bytes] | None:
    """Repair a record whose blanks were collapsed or turned into tabs."""
    match = re.fullmatch(_LOOSE, line)
    if match is None:
        return None
    number, name, key, state, *values, index = match.groups()
    words = name.split()
    is_generated = len(words) == 2 and words[0] in (b"r", b"x") and words[1].isdigit()
    may_hold_number = len(words) > 1 and words[0].isdigit()
    if is_generated:
        name = words[0] + words[1].rjust(NAME_WIDTH - 1)
    elif state and not may_hold_number:
        name = b" ".join(words)
    else:
        return None  # a key or a Number could not be told from a part of the name
    tail = b"".join(_PADDED_WORDS.get(value, value).rjust(WIDTH) for value in values)
    return _record(number, name, key or b" ", state, tail + index.rjust(_TAIL - len(tail)))


def _record(
    number: bytes, name: bytes, key: bytes, state: bytes, tail: bytes
) -> tuple[bytes, bytes] | None:
    text = decode(name)
    if len(text) > NAME_WIDTH or len(tail) != _TAIL:
        return None
    middle = (key + state.rjust(4)).rjust(STATE.stop - NUMBER.stop)
    return number.rjust(NUMBER.stop) + middle + tail + b"\n", text.encode().ljust(NAME_WIDTH)
