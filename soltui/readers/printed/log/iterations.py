"""Read the iteration logs of SNOPT and MINOS, by the titles in their headings.

    Major Minors     Step   nCon Feasible  Optimal  MeritFunction     nS Penalty
        0      4               1  3.0E+00  4.2E+00  1.7000000E+01      2           r
        1      2  1.0E+00      2 (2.2E-07) 1.0E-01  1.3852158E+01      1 2.1E+00 n rl

Columns move between versions and between PRINT and SUMMARY files, so a line is matched as a row
of numbers. Minor lines can look just like major ones: only the heading tells.
"""

import math
import re
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.listing.parse_numbers import parse_fortran
from soltui.model.history import NO_HISTORY, History
from soltui.readers.printed.log.kinds import LineKind

_MINOR_COLUMNS = rb" (?!limit)[^:]*\b(?:[FLQ]P\s?mult|dj|rg|step|objective|n(?:um)?inf)\s"
KINDS = (
    LineKind(b"Itns Major Minors    Step   nCon Feasible", rb"Itns? Major Minors?\s", "majors"),
    LineKind(b"Major Minors     Step   nCon Feasible  Optimal", rb"Major Minors?\s", "majors"),
    LineKind(b"Itn     QP mult  QP step   rgNorm", rb"Itn(?!\s+\d)" + _MINOR_COLUMNS, "minors"),
    LineKind(b"Minor NonOpt  QP mult  QP step   rgNorm", rb"Minor" + _MINOR_COLUMNS, "minors"),
)

# The patterns see a line's shape: every digit is 9, and every sign is a minus.
_TO_SHAPE = bytes.maketrans(b"012345678+", b"999999999-")
_NOT_FINITE = rb"-?Inf(?:inity)?|NaN|\*{7,}"
_COUNT = rb"9{1,9}(?![9.])|\*+(?!\*)"
_REAL = rb"-?9?\.9{1,4}(?:E-99|-999)|" + _NOT_FINITE
_LONG_REAL = rb"-?9?\.9{5,}(?:E-99|-999)|" + _NOT_FINITE
_FLAGS = re.compile(rb"[nsSMmrRldDcitTzuw]")

# By title, in lower case: the column of History, and what its numbers look like.
_TITLES = {
    b"major": ("iteration", rb"9{1,9}(?![9.])"),
    b"minors": ("minors", _COUNT),
    b"minor": ("minors", _COUNT),
    b"itns": ("total_minors", _COUNT),
    b"itn": ("total_minors", _COUNT),
    b"total": ("total_minors", _COUNT),
    b"step": ("step", _REAL),
    b"ncon": ("evaluations", _COUNT),
    b"nobj": ("evaluations", _COUNT),
    b"feasible": ("feasibility", _REAL),
    b"viol": ("feasibility", _REAL),
    b"sinf": ("feasibility", _REAL),
    b"optimal": ("optimality", _REAL),
    b"rg": ("optimality", _REAL),
    b"dj": ("optimality", _REAL),
    b"meritfunction": ("merit", _LONG_REAL),
    b"merit": ("merit", _LONG_REAL),
    b"objective": ("merit", _LONG_REAL),
    b"sinf,objective": ("merit", _LONG_REAL),
    b"l+u": ("lu_size", _COUNT),
    b"lu": ("lu_size", _COUNT),
    b"bswap": ("basis_swaps", _COUNT),
    b"ns": ("superbasics", _COUNT),
    b"nsb": ("superbasics", _COUNT),
    b"condzhz": ("condition", _REAL),
    b"condhz": ("condition", _REAL),
    b"cond(h)": ("condition", _REAL),
    b"penalty": ("penalty", _REAL),
    b"ninf": ("infeasibilities", _COUNT),
    b"xchange": ("x_change", _REAL),
    b"lchange": ("dual_change", _REAL),
    b"ph": ("phase", _COUNT),
    b"+sbs": ("entering", _COUNT),
    b"-bs": ("leaving", _COUNT),
    b"pivot": ("pivot", _REAL),
    b"hmod": ("", rb"9+\s+9+"),
}
_OTHER_TITLE = ("", rb"%s|%s" % (_COUNT, _REAL))  # read past
# SNOPT leaves any of these blank, so a lone number is told from its neighbour by its position.
_NEIGHBOURS = (("basis_swaps", "superbasics"), ("condition", "penalty"))
_SNOPT_TITLES = b"Major Minors Step nCon Feasible Optimal MeritFunction"


@dataclass(frozen=True, eq=False)
class Heading:
    """What a heading says about the lines below it."""

    pattern: re.Pattern[bytes]
    ends: dict[str, int]  # each column, and where its title ends
    merit_name: str
    is_minos: bool
    is_major: bool
    summary_file: bool
    aligned: bool  # its blanks were not squeezed


class IterationLines(NamedTuple):
    """One or more lines that stood under a heading."""

    heading: Heading
    line: int  # of the first
    text: bytes


@lru_cache(64)
def read_heading(text: bytes) -> Heading:
    """Build the pattern of an iteration line from the titles above it."""
    is_minos = re.search(rb"\b(minor|dj|rg)\b", text) is not None
    is_major = b"major" in text.lower()
    if is_major and not re.search(rb"(?i)merit|objective", text):  # cut, or written over
        text = b"Itns " + _SNOPT_TITLES if text.startswith(b"Itn") else _SNOPT_TITLES
    pattern, ends = b"", dict[str, int]()
    for title in re.finditer(rb"(?i)(?:true )?(cond Hz|[^\s>\\\0]+)", text):
        name, numbers = _TITLES.get(title[1].lower().replace(b" ", b""), _OTHER_TITLE)
        if not is_major and not ends:  # MINOS's plain iterations stand in for majors
            name, numbers = _TITLES[b"major"]
        if name and name not in ends:
            numbers = b"(?P<%s>%s)" % (name.encode(), numbers)
        # SNOPT brackets a value that is within its tolerance, and MINOS marks a count of minors.
        pattern += rb"(?:[\s()]*(?:%s))" % numbers
        may_be_blank = name in ("step", "feasibility") and name not in ends
        is_trailing = {"merit", "optimality"} <= ends.keys()
        if may_be_blank or is_trailing:
            pattern += b"?"
        if name == "minors" and name not in ends:
            pattern += rb"(?P<mark>[A-Z]?)"
        ends.setdefault(name, title.end())
    ends.pop("", None)
    merit_name = "merit function" if b"Merit" in text else "objective"
    summary_file = is_major and "total_minors" not in ends
    aligned = b"  " in text
    return Heading(
        pattern=re.compile(pattern),
        ends=ends,
        merit_name=merit_name,
        is_minos=is_minos,
        is_major=is_major,
        summary_file=summary_file,
        aligned=aligned,
    )


class _LineFormat(NamedTuple):
    """How to read all the lines of one shape."""

    split: Callable[[bytes], tuple[bytes, ...]]  # a text for each column, of the line plus "nan"
    flags: str
    feasible: bool
    optimal: bool


def _settle_neighbours(heading: Heading, spans: dict[str, tuple[int, int]]) -> None:
    """Give a lone number to the neighbour that it stands under, or drop it if that is unknown."""
    shift = spans["merit"][1] - heading.ends["merit"]
    for pair in _NEIGHBOURS:
        found = [name for name in pair if name in spans]
        if set(pair) <= heading.ends.keys() and len(found) == 1:
            span = spans.pop(found[0])
            nearest = min(pair, key=lambda name: abs(heading.ends[name] + shift - span[1]))
            if heading.aligned:
                spans[nearest] = span


@lru_cache(4096)  # a long log has few shapes
def _line_format(heading: Heading, shape: bytes) -> _LineFormat | None:
    """Where the numbers lie in lines of this shape; None if such a line is no iteration."""
    match = heading.pattern.match(shape)
    spans = {name: match.span(name) for name in heading.ends if match[name]} if match else {}
    if match is None or not {"iteration", "merit", "optimality"} <= spans.keys():
        return None
    if not heading.is_minos:
        _settle_neighbours(heading, spans)
    if heading.is_minos:
        flags = match.groupdict().get("mark", b"")
    else:
        flags = b"".join(_FLAGS.findall(re.sub(_NOT_FINITE, b"", shape[match.end() :])))
    feasible, optimal = (
        name in spans and shape[: spans[name][0]].rstrip().endswith(b"(")
        for name in ("feasibility", "optimality")
    )
    # A blank column reads the "nan" that is added to each line.
    split = itemgetter(*(slice(*spans.get(name, (-3, None))) for name in heading.ends))
    return _LineFormat(split, flags[:9].decode(), feasible, optimal)


def _iteration_lines(group: IterationLines) -> Iterator[tuple[int, _LineFormat, bytes]]:
    """The lines that are iterations: each one's number, its format, and its text plus "nan"."""
    shapes = group.text.translate(_TO_SHAPE).split(b"\n")
    for k, text in enumerate(group.text.split(b"\n")):
        if line_format := _line_format(group.heading, shapes[k][:200]):
            yield group.line + k, line_format, text + b"nan"


def iteration_numbers(group: IterationLines) -> list[int]:
    column = list(group.heading.ends).index("iteration")
    return [
        int(line_format.split(text)[column]) for _, line_format, text in _iteration_lines(group)
    ]


def _number(text: bytes) -> float:
    return math.nan if b"*" in text else parse_fortran(text)


def _columns(heading: Heading, groups: Iterator[IterationLines]) -> dict[str, NDArray[Any]]:
    lines, formats, numbers = [], [], array("d")
    for group in groups:
        for line, line_format, text in _iteration_lines(group):
            lines.append(line)
            formats.append(line_format)
            try:
                numbers.fromlist(list(map(float, line_format.split(text))))
            except ValueError:  # asterisks, or an exponent with no E
                numbers.extend(map(_number, line_format.split(text)))
    if not lines:
        return {}
    table = np.frombuffer(numbers).reshape(len(lines), -1).T.copy()
    columns = dict(zip(heading.ends, table, strict=True))
    columns["iteration"] = columns["iteration"].astype(np.int64)
    columns["line"] = np.array(lines)
    columns["flags"] = np.array([line_format.flags for line_format in formats])
    columns["feasible"] = np.array([line_format.feasible for line_format in formats])
    columns["optimal"] = np.array([line_format.optimal for line_format in formats])
    if not heading.is_major:
        columns["optimality"] = np.abs(columns["optimality"])
        if "feasibility" not in columns and "infeasibilities" in columns:  # "sinf,objective"
            infeasible = columns["infeasibilities"] != 0
            columns["feasibility"] = np.where(infeasible, columns["merit"], 0.0)
            columns["merit"] = np.where(infeasible, np.nan, columns["merit"])
    return columns


def read_history(groups: list[IterationLines]) -> History:
    """The iterations among these lines, as columns. Any other line is left out."""
    by_heading = groupby(groups, lambda group: group.heading)
    parts = [History(**found) for heading, some in by_heading if (found := _columns(heading, some))]
    if not parts:
        return NO_HISTORY
    history = parts[0]
    if len(parts) > 1:
        by_column = zip(*(part.to_dict().values() for part in parts), strict=True)
        history = History(*map(np.concatenate, by_column))
    # The printed count starts again when it outgrows its field.
    iteration = history.iteration
    if len(iteration) > 1 and not iteration[1:].all():
        wraps = (iteration[1:] == 0) & (iteration[:-1] % 1000 == 999)
        iteration[1:] += np.cumsum(np.where(wraps, iteration[:-1] + 1, 0))
    return history
