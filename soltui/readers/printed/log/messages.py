"""Read the solver's warnings and remarks, and the facts that some of them give."""

import re

from soltui.model.run import Alteration, Crossing, Message, SolverWarning, Unbounded
from soltui.readers.printed.log.kinds import LineKind, LogLines
from soltui.support.limits import MAX_WARNING_LENGTH, MAX_WARNINGS
from soltui.support.words import decode

WARNING = LineKind(b"XXX  Singular basis after 3 factorization attempts", rb"(?-i:XXX)")
_NOTE = LineKind(b"===>  WARNING - Row 4 of the Jacobian is empty.", rb"===>")
_LU = LineKind(
    b"lu8rpc  warning.  Singularity after replacing", rb"lu\w+ warning", contains=b"warning"
)
FAILED_SETUP = LineKind(b"SNSPEC INFO 131 -- no SPECS file", rb".", "by position")
SINGULAR = LineKind(b"Singular(m=n)  rank  3139  n-rank  0  nsing  1", rb"Singular\(m")
# AMPL's own line. It alone gives the version, and says which iteration limit stopped MINOS.
FROM_AMPL = LineKind(b"MINOS 5.51: outlev=2", rb"(?-i:(?P<solver>MINOS \d\.\d+):)", "shell")
_AMPL_LIMIT = LineKind(
    b"MINOS 5.51: too many major iterations.", rb"MINOS \S+ too many", among=FROM_AMPL
)
_REMARKS = (
    LineKind(b"Itn    12: Hessian off-diagonals discarded", rb"Itn \d+\s*(?::|--)"),
    LineKind(b"Search exit  7 -- too many functions. Major itn =  31", rb"Search exit"),
    LineKind(b"Switch to central differences.", rb"Switch to central"),
    LineKind(b"Completion Full    now requested", rb"Completion Full now"),
    LineKind(b"Penalty parameter increased to    2.00E+00", rb"Penalty parameter increased to"),
    SINGULAR,
)
_UNBOUNDED = LineKind(
    b"Variable   4  can increase indefinitely",
    rb"Variable (?P<number>COUNT) can (?:in|de)crease indefinitely",
)

REFUSED = LineKind(
    b"XXX  Second keyword not recognized:  SEARCH",
    rb"XXX (?:\w+ )?keyword not recognized:\s*(?P<keyword>.*)",
    among=WARNING,
)
# The solver's echo of the option, on the line above that warning.
REFUSED_OPTION = LineKind(b"Line search algorithm  3", rb".", "by position")
_CROSSED = LineKind(
    b"XXX  The bounds on variable  46  are inconsistent.  xlow =  3.5  xupp =  3.0",
    # Of a row, SNOPT 7.4 prints just "F(i)", with no number.
    rb"XXX The bounds on (?P<what>[a-z\s]{1,20}?)(?: (?P<position>COUNT)|\([ij]\))"
    rb" are inconsistent\. \w+\s*=\s*(?P<lower>REAL) \w+\s*=\s*(?P<upper>REAL)",
    among=WARNING,
)
MPS_ERRORS = LineKind(
    b"XXXX  Total no. of errors in MPS file     1",
    rb"XXXX Total no\. of errors in MPS file\s*(?P<count>COUNT)",
    among=WARNING,
)
_UNKNOWN_NAME = LineKind(
    b"XXXX  Non-existent row    specified -- SALT     -- entry ignored in line     31",
    rb"XXXX Non-existent (?P<what>row|column) specified --(?P<name>.*)--"
    rb" entry ignored in line\s*(?P<mps_line>COUNT)",
    among=WARNING,
)
_REPEATED = LineKind(
    b"XXXX  Column  RYE       has more than one entry in row  OVEN",
    rb"XXXX Column\s(?P<name>.*)\shas more than one entry in row",
    among=WARNING,
)
_SWAPPED = LineKind(
    b"XXXX  Bounds back to front on column     2 :    9.00000E+00    4.00000E+00",
    rb"XXXX Bounds back to front on column\s*(?P<column>COUNT)\s*:"
    rb"\s*(?P<lower>REAL)\s*(?P<upper>REAL)",
    among=WARNING,
)
KINDS = (
    *(WARNING, _NOTE, _LU, FAILED_SETUP, *_REMARKS, _UNBOUNDED, REFUSED, REFUSED_OPTION),
    *(_CROSSED, MPS_ERRORS, _UNKNOWN_NAME, _REPEATED, _SWAPPED, FROM_AMPL, _AMPL_LIMIT),
)


def _without_marks(text: bytes) -> bytes:
    """A message's own words, without the XXX or the arrow that leads it."""
    return b" ".join(text.lstrip(b"X=>").split())[:MAX_WARNING_LENGTH].removeprefix(b"WARNING - ")


def read_warnings(lines: LogLines) -> tuple[SolverWarning, ...]:
    """Lines that differ only in their numbers are counted, not repeated."""
    warnings: dict[bytes, SolverWarning] = {}
    for line, text in lines.of_kind(WARNING, _NOTE, _LU, FAILED_SETUP):
        words = _without_marks(text)
        if not words:
            continue
        alike = re.sub(rb"[-+.\dE]*\d", b"#", words)
        if seen := warnings.get(alike):
            warnings[alike] = seen._replace(times=seen.times + 1)
        elif len(warnings) < MAX_WARNINGS:
            warnings[alike] = SolverWarning(decode(words), 1, line)
        else:
            rest = warnings.get(b"") or SolverWarning("(more warnings, not shown here)", 0, line)
            warnings[b""] = rest._replace(times=rest.times + 1)
    return tuple(warnings.values())


def read_messages(lines: LogLines, first_iteration: int) -> tuple[Message, ...]:
    """Warnings above the line of the first iteration are about the input, and are left out."""
    warnings = [found for found in lines.of_kind(WARNING, _LU) if found[0] > first_iteration]
    limits = [(said.line, said.match.string) for said in lines.all(_AMPL_LIMIT)]
    found = sorted(lines.of_kind(*_REMARKS, _UNBOUNDED) + warnings + limits)
    return tuple(Message(decode(_without_marks(text)), line) for line, text in found)


def read_unbounded(lines: LogLines) -> Unbounded | None:
    found = lines.last(_UNBOUNDED)
    return found and Unbounded(found.integer("number"), found.line)


def read_refused_options(lines: LogLines) -> tuple[Message, ...]:
    """The solver names only the word that it stopped at. Its echo, just above, has them all."""
    echoes, refused = dict(lines.of_kind(REFUSED_OPTION)), []
    for found in lines.all(REFUSED):
        echo, keyword = echoes.get(found.line, b""), found.text("keyword")
        option = echo if keyword.upper() in echo.upper() else keyword
        name = re.sub(rb"[\s=]+[-+.\d][-+.\dEeDd]*$", b"", b" ".join(option.split()))
        refused.append(Message(decode(name), found.line))
    return tuple(refused)


def read_crossings(lines: LogLines) -> tuple[Crossing, ...]:
    crossings = []
    for found in lines.all(_CROSSED):
        is_row = not found.text("what").lower().startswith((b"var", b"col", b"x"))
        position = found.optional_integer("position") or 0
        lower, upper = found.real("lower"), found.real("upper")
        crossings.append(Crossing(position, is_row, lower, upper, found.line))
    return tuple(crossings[:MAX_WARNINGS])


def read_alterations(lines: LogLines) -> tuple[Alteration, ...]:
    """What the solver changed in a faulty MPS file."""
    changes = []
    for found in lines.all(_UNKNOWN_NAME):
        name, mps_line = decode(found.text("name").strip()), found.integer("mps_line")
        is_row = found.text("what").lower() == b"row"
        changes.append(Alteration("unknown name", found.line, is_row, name, mps_line))
    for found in lines.all(_REPEATED):
        changes.append(Alteration("repeated", found.line, name=decode(found.text("name").strip())))
    for found in lines.all(_SWAPPED):
        column, lower, upper = found.integer("column"), found.real("lower"), found.real("upper")
        changes.append(Alteration("swapped", found.line, column=column, lower=lower, upper=upper))
    return tuple(sorted(changes, key=lambda change: change.line))
