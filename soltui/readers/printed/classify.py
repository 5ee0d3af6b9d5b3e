"""Tell what a line of text is: a part of a listing, a kind of log line, figures, or nothing.

In a console capture a progress bar, or a print whose buffer ended in mid-line, leaves its text in
front of the solver's next line:

    1it [00:01, 21.30it/s] The user has defined      12   out of      12   first  derivatives
"""

import re
from functools import lru_cache
from typing import NamedTuple

from soltui.listing.header import part_of
from soltui.listing.layouts import SET_NAMES
from soltui.readers.printed.log.all_kinds import kind_of
from soltui.readers.printed.log.iterations import MAY_BE_ITERATION
from soltui.readers.printed.log.kinds import LineKind
from soltui.readers.printed.log.options import TABLE, is_table_row
from soltui.readers.printed.unread_lines import has_solver_output
from soltui.support.limits import MAX_SOLVER_LINE

STARTS_FIGURES = frozenset(b"0123456789*")
# Numbers, brackets and flags: all that an iteration line is made of, unless it has a NaN.
_IN_ITERATION_LINES = b"0123456789.+-E()*_ \n" + b"nsSMmrRldDcitTzuwI"
# How the lines begin that can be told after other text. The blank is their carriage control.
_SOLVERS_WORDS = re.compile(
    rb" (?=[-=A-Zf])(?=S[NQ][A-Z]{3,4} +(?:EXIT|INFO)|EXIT -- |The user has"
    rb"|fun(?:con|obj) +sets|Itns? |Major "
    rb"|Minor |XXX|===>|-->|Search exit|Gradient proj|Difference app|Nonlinear con|Total con"
    rb"|Problem name|No\. of|Max [xP]|Elastic w|Name  |NAME  |Status  |STATUS  |Objective  "
    rb"|Section |SECTION |Number  |NUMBER  |[A-Z][A-Za-z ]{2,22}\.\.)"
)
_SOLVER_MARKS = (b"E+", b"E-", b"--", b"==", b"tate", b"TATE", b" tol", b".     ")


class Classified(NamedTuple):
    words: bytes  # the stripped line; empty for a blank line or a page record
    part: str | None = None  # of a listing
    kind: LineKind | None = None  # of log line
    is_other: bool = False  # it is neither, and neither is its end, nor is it an iteration


@lru_cache(4096)  # most lines come again in every solve
def classify_short(line: bytes) -> Classified:
    words = line.strip()
    if not words or words[0] in STARTS_FIGURES:
        return Classified(b"" if words == b"1" else words)
    part = part_of(words)
    kind = None if part and part not in SET_NAMES else kind_of(words)
    may_be_solvers = part or kind or _SOLVERS_WORDS.search(words) or MAY_BE_ITERATION.search(words)
    return Classified(words, part, kind, is_other=not may_be_solvers)


def classify(line: bytes) -> Classified:
    """A long line is not cached: it is padded, several lines of figures, or none of a solver's."""
    words = line.strip()
    return classify_short(words) if len(words) < MAX_SOLVER_LINE else Classified(words)


def has_only_figures(text: bytes) -> bool:
    return not text.translate(None, _IN_ITERATION_LINES)


@lru_cache(1024)
def solvers_end_of(line: bytes) -> bytes | None:
    """The solver's line, if this one ends with it after some other text."""
    first_word = len(line) - len(line.lstrip())
    for match in _SOLVERS_WORDS.finditer(line, first_word):
        words, part, kind, _ = classify(line[match.start() :])
        is_known = is_table_row(words) if kind is TABLE else kind is not None
        if part or is_known:
            return line[match.start() :]
    return None


@lru_cache(16)  # as a rule it is the same in every solve
def option_table(page: tuple[bytes, ...]) -> list[tuple[int, bytes]] | None:
    """A page's options, by line; None if the page has more than those and their titles."""
    table = []
    for position, (words, part, kind, _) in enumerate(map(classify, page)):
        if kind is TABLE:
            table.append((position, words))
        elif kind or part or (words and words[0] in STARTS_FIGURES) or b".." in words:
            return None
    if not table or not is_table_row(table[0][1]) or has_solver_output(b"\n".join(page)):
        return None
    return table


def may_matter(text: bytes) -> bool:
    """Whether a chunk has any of the marks of banners, exits, options, headers and records."""
    if any(mark in text for mark in _SOLVER_MARKS) or re.search(rb"\.\d{5}\s", text):
        return True
    return has_solver_output(text)
