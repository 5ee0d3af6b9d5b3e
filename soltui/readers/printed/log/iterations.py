"""Read the iteration lines of SNOPT and MINOS, by the heading above them.

        0      4               1  3.0E+00  4.2E+00  1.7000000E+01      2           r
    eval 8 cost     1      2  1.0E+00      2 (2.2E-07) 1.0E-01  1.3852158E+01      1 2.1E+00 n rl

A script's unfinished line may stand in front, as on the second line here.
"""

import math
import re
from array import array
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.listing.parse_numbers import parse_fortran
from soltui.model.codes import Ints, Mask
from soltui.model.history import NO_HISTORY, History
from soltui.readers.printed.log.headings import (
    MINOS_SUMMARY_HEADING,
    NOT_FINITE,
    TO_SHAPE,
    USUAL_HEADINGS,
    Heading,
)

_FLAGS = b"nsSMmrRldDcitTzuw"
_NO_LETTERS = bytes(byte for byte in range(256) if not bytes([byte]).isalpha()) + b"E"
# SNOPT leaves any of these blank, so a lone number is told from its neighbour by its position.
_NEIGHBOURS = (("basis_swaps", "superbasics"), ("condition", "penalty"))
# A quick test that every iteration line passes: a count, and then a number with few digits.
MAY_BE_ITERATION = re.compile(rb"\d\s[\s(]*+(?:-?\d?\.\d{1,4}[E+-]|NaN|-?Inf|\*)")
_LONGEST = 200  # characters, with room to spare
_LEEWAY = 2  # characters by which the solver's own lines differ in width


class IterationLines(NamedTuple):
    """One or more lines that stood under a heading."""

    heading: Heading
    line: int  # of the first
    text: bytes


class _LineFormat(NamedTuple):
    """How to read all the lines of one shape."""

    split: Callable[[bytes], tuple[bytes, ...]]  # a text for each column, of the line plus "nan"
    flags: str
    feasible: bool
    optimal: bool
    is_full: bool  # no column is blank
    misfit: int  # characters by which it is wider or narrower than the heading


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


def _misfit(heading: Heading, match: re.Match[bytes]) -> int:
    width = match.end("merit") - match.end("iteration")
    return abs(width - (heading.ends["merit"] - heading.ends["iteration"]))


def _snopt_flags(rest: bytes) -> bytes:
    """The flags after a line's numbers; none if a script's words have run into them."""
    letters = re.sub(NOT_FINITE, b"", rest).translate(None, _NO_LETTERS)
    unknown = letters.translate(None, _FLAGS)
    return b"" if len(unknown) > 1 else letters.translate(None, unknown)


@lru_cache(4096)  # a long log has few shapes
def _line_format(heading: Heading, shape: bytes) -> _LineFormat | None:
    """Where the numbers lie in lines of this shape; None if such a line is no iteration."""
    if not {"iteration", "merit", "optimality"} <= heading.ends.keys():
        return None
    starts = [0, *(blanks.start() for blanks in re.finditer(rb"(?<=\S)\s+(?=9)", shape))]
    matches = [match for start in starts if (match := heading.regex.match(shape, start))]
    matches = [m for m in matches if m["iteration"] and m["merit"] and m["optimality"]]
    if not matches:
        return None
    match = min(matches, key=lambda match: _misfit(heading, match))
    spans = {name: match.span(name) for name in heading.ends if match[name]}
    is_full = len(spans) == len(heading.ends)
    if heading.is_minos:
        flags = match.groupdict().get("mark", b"")
    else:
        _settle_neighbours(heading, spans)
        flags = _snopt_flags(shape[match.end() :])
    feasible, optimal = (
        name in spans and shape[: spans[name][0]].rstrip().endswith(b"(")
        for name in ("feasibility", "optimality")
    )
    # A blank column reads the "nan" that is added to each line.
    split = itemgetter(*(slice(*spans.get(name, (-3, None))) for name in heading.ends))
    return _LineFormat(
        split, flags[:9].decode(), feasible, optimal, is_full, misfit=_misfit(heading, match)
    )


def _iteration_lines(group: IterationLines) -> Iterator[tuple[int, _LineFormat, bytes]]:
    """The lines that are iterations: each one's number, its format, and its text plus "nan"."""
    shapes = group.text.translate(TO_SHAPE).split(b"\n")
    for k, text in enumerate(group.text.split(b"\n")):
        shape = shapes[k]
        if len(text) > _LONGEST:
            text, shape = text.rstrip()[-_LONGEST:], shape.rstrip()[-_LONGEST:]
        if line_format := _line_format(group.heading, shape):
            yield group.line + k, line_format, text + b"nan"


def _iteration_number(heading: Heading, line_format: _LineFormat, text: bytes) -> int:
    return int(line_format.split(text)[list(heading.ends).index("iteration")])


def is_iteration(text: bytes, heading: Heading) -> bool:
    return any(_iteration_lines(IterationLines(heading, 0, text)))


def seems_iteration(text: bytes, latest: Heading | None) -> bool:
    """Whether a line that has no heading above it is an iteration of some kind."""
    return _fits_any_heading(text.rstrip()[-_LONGEST:].translate(TO_SHAPE), latest)


@lru_cache(256)
def _fits_any_heading(shape: bytes, latest: Heading | None) -> bool:
    has_merit = re.search(rb"\.9{5,}E", shape) is not None
    return has_merit and any(_line_format(h, shape) for h in (latest, *USUAL_HEADINGS) if h)


def minos_major_number(text: bytes) -> int | None:
    """The number of this major, if the line has every column of MINOS's summary."""
    if re.search(rb"\.\d{5}E", text):
        for _, line_format, line in _iteration_lines(
            IterationLines(MINOS_SUMMARY_HEADING, 0, text)
        ):
            if line_format.is_full:
                return _iteration_number(MINOS_SUMMARY_HEADING, line_format, line)
    return None


def first_number(groups: list[IterationLines]) -> int | None:
    for group in groups:
        for _, line_format, text in _iteration_lines(group):
            return _iteration_number(group.heading, line_format, text)
    return None


def _last(groups: list[IterationLines]) -> tuple[Heading, _LineFormat, bytes] | None:
    for group in reversed(groups):
        if lines := list(_iteration_lines(group)):
            _, line_format, text = lines[-1]
            return group.heading, line_format, text
    return None


def last_number(groups: list[IterationLines]) -> int | None:
    last = _last(groups)
    return _iteration_number(*last) if last else None


def ends_optimal(groups: list[IterationLines]) -> bool:
    """Whether SNOPT bracketed the last iteration's optimality, as within its tolerance."""
    last = _last(groups)
    return last is not None and last[1].optimal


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
    if len({line_format.misfit for line_format in formats}) > 1:
        misfits = np.array([line_format.misfit for line_format in formats])
        own = _solvers_own(columns["iteration"].astype(np.int64), misfits)
        columns = {name: column[own] for name, column in columns.items()}
    if not heading.is_major:
        columns["optimality"] = np.abs(columns["optimality"])
        if "feasibility" not in columns and "infeasibilities" in columns:  # "sinf,objective"
            infeasible = columns["infeasibilities"] != 0
            columns["feasibility"] = np.where(infeasible, columns["merit"], 0.0)
            columns["merit"] = np.where(infeasible, np.nan, columns["merit"])
    return columns


def _solvers_own(numbers: Ints, misfits: Ints) -> Mask:
    """Which lines to keep. A script's row of numbers has another width, and breaks the count."""
    fits: Mask = misfits <= misfits.min() + _LEEWAY
    mends_count = np.count_nonzero(np.diff(numbers[fits]) != 1) < np.count_nonzero(
        np.diff(numbers) != 1
    )
    return fits if mends_count else np.ones(len(numbers), np.bool_)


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
