"""Read which derivatives were supplied, and what the solver's checks made of them."""

import math

from soltui.model.run import CheapCheck, Derivatives, Mismatch, Slopes
from soltui.readers.printed.log.kinds import LineKind, LogLines, MatchedLine
from soltui.readers.printed.log.messages import WARNING
from soltui.support.limits import MAX_BAD_DERIVATIVES

_DEFINED = LineKind(
    b"The user has defined      72   out of      72   first  derivatives",
    rb"The user has defined (?P<supplied>COUNT) out of (?P<needed>COUNT) (?P<what>\w+)",
    "work",
)
_SET = LineKind(
    b"funcon  sets  10  out of  10  constraint",
    rb"fun\w+ sets (?P<supplied>COUNT) out of (?P<needed>COUNT) (?P<what>\w+)",
)
_DISCREPANCY = LineKind(
    b"-->  The largest discrepancy was    2.61E-07  in constraint    27",
    rb"(?:--> )?The largest discrepancy was (?P<size>REAL) in constraint (?P<constraint>COUNT)",
    contains=b"discrepancy",
)
_SLOPE = LineKind(
    b"Gradient projected in one direction  -1.56221044015E-02",
    rb"Gradient projected in (?:one direction|two directions) (?P<slope>REAL)",
)
_DIFFERENCE = LineKind(
    b"Difference approximation             -1.56221043991E-02",
    rb"Difference approximations? (?P<slope>REAL)",
)
_LARGEST_ERROR = LineKind(
    b"-->  The largest relative error was    3.45E-01   in row     5,  column    16",
    rb"--> The largest relative error was (?P<error>REAL)"
    rb" in (?:row (?P<row>COUNT),\s*)?column (?P<column>COUNT)",
)
_MINOS_LARGEST_ERROR = LineKind(
    b"XXX  The largest relative error was    3.45E-01   in column    16",
    _LARGEST_ERROR.pattern.replace(b"-->", b"XXX"),
    among=WARNING,
)
_CALLED_WRONG = LineKind(
    b"XXX  The constraint gradients seem to be incorrect.",
    rb"XXX The (?P<what>constraint|objective|Jacobian)\b.* seems? to be incorrect",
    among=WARNING,
)
_FAILED = LineKind(
    b"XXX  There seem to be     1  incorrect Jacobian elements in cols     1  thru    24",
    rb"XXX There seem to be (?P<count>COUNT) incorrect (?P<what>Jacobian|objective)",
    among=WARNING,
)

# These start with a digit.
PASSED = LineKind(
    b"24  objective gradients out of     1  thru    24  seem to be OK.",
    rb"(?P<count>COUNT) (?P<what>Jacobian|objective) .* seem to be OK",
    "by position",
)
# The check prints a column's number on its first line only.
COLUMN = LineKind(
    b"16  1.46363636E+00  1.35E-06   31   5   -5.2E-01   -1.0E+00  ok",
    rb"\d+ -?\d?\.\d",
    "by position",
)
BAD = LineKind(
    b"16  1.46363636E+00  1.35E-06   31   5   -5.26240625E-01   -1.05247979E+00  bad?",
    rb"(?P<column>COUNT) .*?(?:(?<=\s)(?P<row>COUNT) )?"
    rb"(?P<supplied>REAL) (?P<differenced>REAL) bad\?$",
    "by position",
)
KINDS = (
    _DEFINED,
    _SET,
    _DISCREPANCY,
    _SLOPE,
    _DIFFERENCE,
    _LARGEST_ERROR,
    _MINOS_LARGEST_ERROR,
    _CALLED_WRONG,
    _FAILED,
    PASSED,
    COLUMN,
    BAD,
)
_WORST_FOLLOWS_WITHIN = 4  # lines, after the count of bad derivatives


def _mismatch(found: MatchedLine) -> Mismatch:
    row = found.optional_integer("row")
    supplied, differenced = found.real("supplied"), found.real("differenced")
    # As the solver measures it.
    error = abs(supplied - differenced) / (1 + abs(differenced if row is None else supplied))
    return Mismatch(row, found.integer("column"), error, supplied, differenced, found.line)


def _worst_mismatches(lines: LogLines) -> list[Mismatch]:
    """A SUMMARY file names only the worst derivative, under the count of bad ones."""
    failed = [failure.line for failure in lines.all(_FAILED)]
    return [
        Mismatch(
            row=worst.optional_integer("row"),
            column=worst.integer("column"),
            error=worst.real("error"),
            supplied=None,
            differenced=None,
            line=worst.line,
        )
        for worst in (*lines.all(_LARGEST_ERROR), *lines.all(_MINOS_LARGEST_ERROR))
        if any(0 < worst.line - line <= _WORST_FOLLOWS_WITHIN for line in failed)
    ]


def _mismatches(lines: LogLines) -> list[Mismatch]:
    found = [_mismatch(bad) for bad in lines.all(BAD)] or _worst_mismatches(lines)
    return sorted(found, key=lambda bad: -math.inf if math.isnan(bad.error) else -bad.error)


def _subject(found: MatchedLine) -> bytes:
    return found.text("what").lower()


def _passed(lines: LogLines, what: bytes) -> bool | None:
    """Whether the check of every element passed; None if there was no such check."""
    if any(_subject(found) == what for found in lines.all(_FAILED)):
        return False
    checked = [found.integer("count") for found in lines.all(PASSED) if _subject(found) == what]
    return True if any(checked) else None


def read_derivatives(lines: LogLines) -> Derivatives:
    counts = {_subject(f): f for kind in (_DEFINED, _SET) for f in lines.all(kind)}.values()
    wrong = {_subject(found) for found in lines.all(_CALLED_WRONG)}
    constraints = objective = None
    if cheap := lines.last(_DISCREPANCY):
        constraints = CheapCheck(
            discrepancy=cheap.real("size"),
            constraint=cheap.integer("constraint"),
            incorrect=bool(wrong - {b"objective"}),
            line=cheap.line,
        )
    if (slope := lines.last(_SLOPE)) and (difference := lines.last(_DIFFERENCE)):
        objective = Slopes(
            supplied=slope.real("slope"),
            differenced=difference.real("slope"),
            incorrect=b"objective" in wrong,
            line=slope.line,
        )
    mismatches = _mismatches(lines)
    counted_bad = sum(found.integer("count") for found in lines.all(_FAILED))
    return Derivatives(
        supplied=sum(found.integer("supplied") for found in counts) if counts else None,
        needed=sum(found.integer("needed") for found in counts) if counts else None,
        constraints=constraints,
        objective=objective,
        jacobian_passed=_passed(lines, b"jacobian"),
        gradient_passed=_passed(lines, b"objective"),
        mismatches=tuple(mismatches[:MAX_BAD_DERIVATIVES]),
        mismatch_count=max(counted_bad, len(mismatches)),
    )
