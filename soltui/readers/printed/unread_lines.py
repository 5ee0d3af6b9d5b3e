"""Search the lines that no reader could use for anything that a solver may have written.

The readers are strict, so that they never misread. This search is loose, and shares no pattern
with them, so that it still sees a line whose form nobody foresaw. But it asks for the solver's
shape, and not just its words, which a script may print too. It finds lines such as these:

    <td>SNOPTA INFO  13 -- nonlinear infeasibilities minimized</td>
          25  r      1    BS         0.98000        -0.98000           None
"""

import re
import string
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from soltui.listing.records import LENGTH
from soltui.support.words import decode

Content = Literal[
    "banner", "log line", "exit", "lone exit", "listing heading", "record", "binary data"
]


class UnreadLine(NamedTuple):
    """A line that seems to be the solver's, and went into no solve."""

    line: int
    what: Content
    text: bytes  # the line
    cause: str = "it stands alone"  # why it could not be read, most likely
    times: int = 1  # for records: this one, and those that follow it


# Sought with case, blanks, dots and line ends taken out, as any of those may have been changed.
_IN_SQUEEZED_TEXT: tuple[tuple[Content, bytes], ...] = (
    ("log line", rb"majorminors?(?:step(?:ncon|nobj|objective)feas|totalninf)"),
    ("log line", rb"noofiterations\d+objective(?:value)?-?\d{11}e"),
    ("exit", rb"s[nq][a-z]{3,4}(?:exit|info)\d{1,3}--[a-z]{4}"),
    ("listing heading", rb"name.{0,8}(?:objectivevalue-?\d{11}|infeasibilities\d{6,})e"),
    ("listing heading", rb"status[a-z]{0,12}iteration\d+superbasics\d"),
    ("listing heading", rb"section[12]-(?:rows|constraints|columns|variables)"),
    ("listing heading", rb"number(?:row|column)state(?:activity|value)"),
)
_GAP = rb"[\s\0,;|\"']"
_CONTROL = rb"[\x01-\x06\x10-\x1a]"  # but for those that terminals use: bell, shift in and out
_VALUE = rb"(?:-?\d*\.\d{5}(?!\d)|-?\d\.\d{6}E[+-]\d\d|\.(?!\d)|-?1\.0(?!\d)|None|NONE)"
_STATE = rb"(?:LL|UL|EQ|FR|BS)"
_TWO_VALUES = rb"%s(?:%s++%s){2}" % (_STATE, _GAP, _VALUE)
_FIVE_VALUES_AND_INDEX = rb"%s(?:%s++%s){5}%s++\d+(?![.\d])" % (_STATE, _GAP, _VALUE, _GAP)
_TWO_FIELDS = range(29, 35)  # characters from a state to the end of the second value
_VERSION = rb"[\s\0]++\d[\s\0]*+[.,]"
_DASH_AND_WORDS = rb"(?:--|\xe2\x80[\x93\x94])[\s\0]++[A-Za-z]"
# Sought as they stand: squeezed, these would be common words.
_IN_PLAIN_TEXT: tuple[tuple[Content, bytes], ...] = (
    ("banner", rb"S[\s\0]{1,4}[NQ][\s\0]{1,4}O[\s\0]{1,4}P[\s\0]{1,4}T" + _VERSION),
    ("banner", rb"M[\s\0]{1,4}I[\s\0]{1,4}N[\s\0]{1,4}O[\s\0]{1,4}S" + _VERSION),
    ("exit", rb"S[NQ][A-Z]{3,4} +(?:EXIT|INFO) +\d{1,3} +" + _DASH_AND_WORDS),
    ("exit", rb"EXIT(?<![A-Z_]EXIT)[\s\0]*+(?:\d{1,3} +)?" + _DASH_AND_WORDS),
    ("record", _TWO_VALUES),
    ("binary data", rb"%s(?>.{0,60}?%s){9}" % (_CONTROL, _CONTROL)),
    ("binary data", rb"\x1f\xc2?\x8b\x08"),  # a gzip file can be too short for that test
)
# HTML, URL and mail escapes, colour codes that have lost their ESC, and overstruck letters.
_MARKUP = (
    rb"</?[A-Za-z][^<>\n]{0,200}>|&#?\w{2,6};|%[0-2][0-9A-F]|=20|\\u[\da-f]{4}|\\t"
    rb"|\^\[|\\033|\\x1b|\\e|#033|\[[\d;]{0,20}m|\x08."
)
_MARKED_UP = "it holds markup or escapes, as a web page does; save it as plain text"
_NUMBER_AND_NAME = re.compile(rb"\d%s+\S.{0,11}%s+S?\Z" % (_GAP, _GAP))
_WHOLE_RECORD = rb"\d+  .{8} [ADIN ] [ S][A-Z]{2}[ -~]{80}[ \d]{6}\d"
_RECORD_END = rb"[-+.\dE\sNone]*\s\d+\s*$"

_KEPT = (string.ascii_letters + string.digits + "-").encode()
_DROPPED = bytes(byte for byte in range(256) if byte not in _KEPT)
_LOWER = bytes(range(256)).lower()
_NUMBERS = 6  # in a record, after its state
_NEAR = 3  # lines between two records of one table, at most
_QUOTED = 30  # characters


def has_solver_output(text: bytes) -> bool:
    """Whether anything in this text seems to come from a solver."""
    return any(_matches(text)) or any(_matches(_without_markup(text)))


def find_unread_lines(numbers: Sequence[int], lines: Sequence[bytes]) -> list[UnreadLine]:
    """Those of these lines that seem to be the solver's. Adjacent records count as one."""
    text = b"\n".join(lines) + b"\n\n"
    plain, marked_up = _matches_by_line(text), _matches_by_line(_without_markup(text))
    unread: list[UnreadLine] = []
    latest = 0
    for position, (start, end, what) in sorted((marked_up | plain).items()):
        line = numbers[position]
        follows_record = bool(unread) and unread[-1].what == "record" and line - latest <= _NEAR
        if what == "record" and follows_record:
            unread[-1] = unread[-1]._replace(times=unread[-1].times + 1)
        else:
            cause = _likely_cause(text, start, end, what) if position in plain else _MARKED_UP
            unread.append(UnreadLine(line, what, lines[position], cause))
        latest = line
    return unread


def _without_markup(text: bytes) -> bytes:
    """The text with blanks for its markup. It is empty if there was none, to save a search."""
    plain, count = re.subn(_MARKUP, b" ", text)
    return plain if count else b""


def _matches_by_line(text: bytes) -> dict[int, tuple[int, int, Content]]:
    """The first match on each line that has one. Lines count from 0."""
    found: dict[int, tuple[int, int, Content]] = {}
    position = counted = 0
    for start, end, what in sorted(_matches(text)) if text else ():
        position, counted = position + text.count(b"\n", counted, start), start
        found.setdefault(position, (start, end, what))
    return found


def _matches(text: bytes) -> Iterator[tuple[int, int, Content]]:
    """Where each piece of solver output starts and ends, and what it is."""
    for what, pattern in _IN_PLAIN_TEXT:
        for match in re.finditer(pattern, text):
            if what != "record" or _is_record(text, *match.span()):
                yield match.start(), match.end(), what
    squeezed = text.translate(_LOWER, _DROPPED)
    found = [
        (match, what)
        for what, pattern in _IN_SQUEEZED_TEXT
        for match in re.finditer(pattern, squeezed)
    ]
    if found:
        positions = np.flatnonzero(np.isin(np.frombuffer(text, np.uint8), list(_KEPT)))
        for match, what in found:
            yield int(positions[match.start()]), int(positions[match.end() - 1]) + 1, what


def _is_record(text: bytes, start: int, end: int) -> bool:
    """Whether a state and two values have a record's Number and name, and its widths or its end."""
    if not _NUMBER_AND_NAME.search(text, max(start - 30, 0), start):
        return False
    has_widths = end - start in _TWO_FIELDS and b"  " in text[start:end]
    return has_widths or re.match(_FIVE_VALUES_AND_INDEX, text[start : start + 300]) is not None


def _likely_cause(text: bytes, start: int, end: int, what: Content) -> str:
    """Say why the solver output from `start` to `end` could not be read."""
    line_start, line_end = text.rfind(b"\n", 0, start) + 1, text.find(b"\n", start)
    line = text[line_start:line_end]
    if what == "binary data":
        return "it may be a compressed file that was added to a plain one"
    if line.count(0) > len(line) // 4:
        return "it seems to be UTF-16 or UTF-32, in a file that starts in another encoding"
    if re.match(rb'[\s\[]*\{\s*"|\s*"\w+": ?"|\[[\d.]+, "', line):
        return "it is a string within JSON; take the text out first, as `jq -r` does"
    if len(line) > 6 * LENGTH:
        return f"the line is {len(line):,} characters long, so line ends may have been lost"
    before, after = text[line_start:start].removesuffix(b"Itns "), b""
    if what == "record":
        if not (record := re.search(_WHOLE_RECORD, line)):
            following = text[line_end + 1 : text.find(b"\n", line_end + 1)]
            return _fault_in_record(line, text[start:line_end], following)
        before, after = line[: record.start()], line[record.end() :]
    elif what == "listing heading" and text[start:end].lower().startswith(b"sec"):
        after = text[end:line_end]
    if suffix := decode(after).strip():
        return f'"{suffix[:_QUOTED]}" stands at the end of the line'
    if prefix := decode(before).strip():
        return f'"{prefix[-_QUOTED:]}" stands before the solver\'s text'
    return "the line is wrapped" if end > line_end else "the line is cut, wrapped or altered"


def _fault_in_record(line: bytes, from_state: bytes, following: bytes) -> str:
    width = len(line.rstrip())
    has_every_field = len(re.findall(rb"(?i)none|[.\d][-+.\dE]*", from_state)) >= _NUMBERS
    if has_every_field or width >= LENGTH - 7:
        return "a field is not where or what it should be"
    how = "wrapped" if re.match(_RECORD_END, following[-60:]) else "cut"
    # Blanks at the end of a line do not show, so the true width may be a little more.
    at = "80 columns or less" if width <= 80 else f"about {width} columns"
    return (
        f"records are {how} at {at}, but each needs {LENGTH};"
        " open the solver's own print file, or capture it in a wider terminal"
    )
