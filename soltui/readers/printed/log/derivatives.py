"""Which derivatives were supplied, and what the solver's checks made of them."""

import math

from soltui.model.run import CheapCheck, Derivatives, Mismatch, Slopes
from soltui.readers.printed.log.kinds import Found, LineKind, Lines
from soltui.readers.printed.log.messages import TROUBLE
from soltui.support.limits import MAX_BAD_DERIVATIVES

_DEFINED = LineKind(
    b"The user has defined      72   out of      72   first  derivatives",
    rb"The user has defined COUNT out of COUNT (\w+)",
    "work",
)
_SET = LineKind(
    b"funcon  sets  10  out of  10  constraint", rb"fun\w+ sets COUNT out of COUNT (\w+)"
)
_DISCREPANCY = LineKind(
    b"-->  The largest discrepancy was    2.61E-07  in constraint    27",
    rb"(?:--> )?The largest discrepancy was REAL in constraint COUNT",
    mark=b"discrepancy",
)
_SLOPE = LineKind(
    b"Gradient projected in one direction  -1.56221044015E-02",
    rb"Gradient projected in (?:one direction|two directions) REAL",
)
_DIFFERENCE = LineKind(
    b"Difference approximation             -1.56221043991E-02",
    rb"Difference approximations? REAL",
)
_LARGEST_ERROR = LineKind(
    b"-->  The largest relative error was    3.45E-01   in row     5,  column    16",
    rb"--> The largest relative error was REAL in (?:row COUNT,\s*)?column COUNT",
)
_MINOS_LARGEST_ERROR = LineKind(
    b"XXX  The largest relative error was    3.45E-01   in column    16",
    _LARGEST_ERROR.pattern.replace(b"-->", b"XXX"),
    among=TROUBLE,
)
_CALLED_WRONG = LineKind(
    b"XXX  The constraint gradients seem to be incorrect.",
    rb"XXX The (constraint|objective|Jacobian)\b.* seems? to be incorrect",
    among=TROUBLE,
)
_FAILED = LineKind(
    b"XXX  There seem to be     1  incorrect Jacobian elements in cols     1  thru    24",
    rb"XXX There seem to be COUNT incorrect (Jacobian|objective)",
    among=TROUBLE,
)

# These start with a digit.
PASSED = LineKind(
    b"24  objective gradients out of     1  thru    24  seem to be OK.",
    rb"COUNT (Jacobian|objective) .* seem to be OK",
    "by place",
)
# The check prints a column's number on its first line only.
COLUMN = LineKind(
    b"16  1.46363636E+00  1.35E-06   31   5   -5.2E-01   -1.0E+00  ok",
    rb"\d+ -?\d?\.\d",
    "by place",
)
BAD = LineKind(
    b"16  1.46363636E+00  1.35E-06   31   5   -5.26240625E-01   -1.05247979E+00  bad?",
    rb"COUNT .*?(?:(?<=\s)COUNT )?REAL REAL bad\?$",
    "by place",
)


def _mismatch(found: Found) -> Mismatch:
    row = found.integer(2) if found.match[2] else None
    supplied, differenced = found.real(3), found.real(4)
    # As the solver measures it.
    error = abs(supplied - differenced) / (1 + abs(differenced if row is None else supplied))
    return Mismatch(row, found.integer(1), error, supplied, differenced, found.line)


def _mismatches(lines: Lines) -> list[Mismatch]:
    found = [_mismatch(bad) for bad in lines.all(BAD)]
    if not found:  # a SUMMARY file has only the worst, under the count
        failed = [failure.line for failure in lines.all(_FAILED)]
        for worst in (*lines.all(_LARGEST_ERROR), *lines.all(_MINOS_LARGEST_ERROR)):
            if any(0 < worst.line - line <= 4 for line in failed):
                row = worst.integer(2) if worst.match[2] else None
                found.append(Mismatch(row, worst.integer(3), worst.real(), None, None, worst.line))
    return sorted(found, key=lambda bad: -math.inf if math.isnan(bad.error) else -bad.error)


def _passed(lines: Lines, what: bytes) -> bool | None:
    if any(found.match[2].lower() == what for found in lines.all(_FAILED)):
        return False
    checked = (f for f in lines.all(PASSED) if f.match[2].lower() == what and f.integer() > 0)
    return True if any(checked) else None


def read_derivatives(lines: Lines) -> Derivatives:
    counts = {f.match[3].lower(): f for kind in (_DEFINED, _SET) for f in lines.all(kind)}.values()
    wrong = {found.match[1].lower() for found in lines.all(_CALLED_WRONG)}
    constraints = objective = None
    if cheap := lines.last(_DISCREPANCY):
        incorrect = bool(wrong - {b"objective"})
        constraints = CheapCheck(cheap.real(), cheap.integer(2), incorrect, cheap.line)
    if (slope := lines.last(_SLOPE)) and (difference := lines.last(_DIFFERENCE)):
        objective = Slopes(slope.real(), difference.real(), b"objective" in wrong, slope.line)
    mismatches = _mismatches(lines)
    return Derivatives(
        sum(found.integer(1) for found in counts) if counts else None,
        sum(found.integer(2) for found in counts) if counts else None,
        constraints,
        objective,
        _passed(lines, b"jacobian"),
        _passed(lines, b"objective"),
        tuple(mismatches[:MAX_BAD_DERIVATIVES]),
        max(sum(found.integer() for found in lines.all(_FAILED)), len(mismatches)),
    )
