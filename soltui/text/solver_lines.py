"""Find lines that only a solver writes, since what stands before them is a logger's margin.

web-1  | 12:00:03  SNOPTA EXIT   0 -- finished successfully
<---- margin ---->
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from soltui.listing.records import LENGTH
from soltui.support.limits import MAX_MARGIN_WIDTH

RECORD = "record"


class SolverLine(NamedTuple):
    """A line that is surely the solver's, and what stands before the solver's text on it."""

    kind: str
    before: bytes  # the line, up to the solver's own text
    indent_is_known: bool  # False where the solver's own varies, and so is a part of `before`
    offset: int  # of its line in the text


# A kind, a text that is quick to search for, the solver's words around it, and their indent.
_TELLTALES = (
    ("banner", b" O P T ", rb"S [NQ] O P T +\d\.\d", None),
    ("banner", b"M I N O S", rb"(?:Q )?M I N O S +\d\.\d", None),
    ("banner", b"NPSOL  ---", rb"NPSOL +--- +Version", None),
    ("size", b"Total constraints", rb"Total constraints +\d+ +Total", 1),
    ("majors", b"Major Minor", rb"(?:Itns? +)?Major Minors? +Step", None),
    ("majors", b"Major minor", rb"Major minor +(?:total|step)", None),
    ("exit", b"EXIT ", rb"[A-Z]{5,6} EXIT +\d+ -- |EXIT -- ", 1),
    ("figures", b"No. of iterations", rb"No\. of iterations +\d+ +Objective", 1),
    ("rows", b"Section 1 - ", rb"Section 1 - (?:Rows|Constraints)", 1),
    ("rows", b"SECTION 1 - ", rb"SECTION 1 - ROWS", 1),
    ("names", b"(c - continuous", rb"Variables \(c - continuous", None),  # pyOptSparse's
)
_RECORD = re.compile(
    rb" [ \d]{6}\d  .{8} [ADIN ] (?: LL| UL| EQ| FR| BS|SBS)[ -~]{80}[ \d]{6}\d", re.DOTALL
)
_SAMPLES = 24


def find_solver_lines(text: bytes, only: str | None = None) -> Iterator[SolverLine]:
    """Find a sample of the records, and the other telltale lines: all, or `only` one kind."""
    for kind, needle, words, indent in _TELLTALES:
        for start, line in _lines_with(text, needle) if only in (None, kind) else ():
            if match := re.search(words, line):
                before, own = line[: match.start()], b" " * (indent or 0)
                indent_is_known = indent is not None and before.endswith(own)
                yield SolverLine(kind, before.removesuffix(own), indent_is_known, start)
    # The last line too, since a followed file's next lines will be like it.
    for start in {
        text.rfind(b"\n", 0, at) + 1 for at in _sample_offsets(len(text), few=bool(only))
    }:
        line = text[start : text.find(b"\n", start)].rstrip()
        if LENGTH <= len(line) < LENGTH + MAX_MARGIN_WIDTH and _RECORD.fullmatch(line[-LENGTH:]):
            yield SolverLine(RECORD, line[:-LENGTH], indent_is_known=True, offset=start)


def _sample_offsets(size: int, few: bool) -> range:
    return range(size - 1, 0, -(size // (3 if few else _SAMPLES) + 1))


def _lines_with(text: bytes, needle: bytes) -> Iterator[tuple[int, bytes]]:
    """The lines with `needle` near their start, one for each way of starting."""
    at, seen = text.find(needle), set()
    while at >= 0:
        start, end = text.rfind(b"\n", 0, at) + 1, text.find(b"\n", at)
        if at - start < MAX_MARGIN_WIDTH and (lead := text[start:at]) not in seen:
            seen.add(lead)
            yield start, text[start:end]
        at = text.find(needle, end)
