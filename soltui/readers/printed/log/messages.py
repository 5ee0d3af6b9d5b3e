"""The solver's warnings and remarks, and the facts that some of them give."""

import re

from soltui.model.run import Alteration, Crossing, Message, SolverWarning, Unbounded
from soltui.readers.printed.log.kinds import LineKind, Lines
from soltui.support.limits import MAX_WARNING_LENGTH, MAX_WARNINGS
from soltui.support.words import decode

TROUBLE = LineKind(b"XXX  Singular basis after 3 factorization attempts", rb"(?-i:XXX)")
_NOTE = LineKind(b"===>  WARNING - Row 4 of the Jacobian is empty.", rb"===>")
_LU = LineKind(b"lu8rpc  warning.  Singularity after replacing", rb"lu\w+ warning", mark=b"warning")
FAILED_SETUP = LineKind(b"SNSPEC INFO 131 -- no SPECS file", rb".", "by place")
SINGULAR = LineKind(b"Singular(m=n)  rank  3139  n-rank  0  nsing  1", rb"Singular\(m")
_REMARKS = (
    LineKind(b"Itn    12: Hessian off-diagonals discarded", rb"Itn \d+\s*(?::|--)"),
    LineKind(b"Search exit  7 -- too many functions. Major itn =  31", rb"Search exit"),
    LineKind(b"Switch to central differences.", rb"Switch to central"),
    LineKind(b"Completion Full    now requested", rb"Completion Full now"),
    SINGULAR,
)
_UNBOUNDED = LineKind(
    b"Variable   4  can increase indefinitely", rb"Variable COUNT can (?:in|de)crease indefinitely"
)

REFUSED = LineKind(
    b"XXX  Second keyword not recognized:  SEARCH",
    rb"XXX (?:\w+ )?keyword not recognized:\s*(.*)",
    among=TROUBLE,
)
REFUSED_OPTION = LineKind(b"Line search algorithm  3", rb".", "by place")  # the line above that one
_CROSSED = LineKind(
    b"XXX  The bounds on variable  46  are inconsistent.  xlow =  3.5  xupp =  3.0",
    # Of a row, SNOPT 7.4 prints just "F(i)", with no number.
    rb"XXX The bounds on ([a-z\s]{1,20}?)(?: COUNT|\([ij]\)) are inconsistent\."
    rb" \w+\s*=\s*REAL \w+\s*=\s*REAL",
    among=TROUBLE,
)
LineKind(
    b"XXXX  Total no. of errors in MPS file     1",
    rb"XXXX Total no\. of errors in MPS file\s*COUNT",
    fields=("mps_errors",),
    among=TROUBLE,
)
_UNKNOWN_NAME = LineKind(
    b"XXXX  Non-existent row    specified -- SALT     -- entry ignored in line     31",
    rb"XXXX Non-existent (row|column) specified --(.*)-- entry ignored in line\s*COUNT",
    among=TROUBLE,
)
_REPEATED = LineKind(
    b"XXXX  Column  RYE       has more than one entry in row  OVEN",
    rb"XXXX Column\s(.*)\shas more than one entry in row",
    among=TROUBLE,
)
_SWAPPED = LineKind(
    b"XXXX  Bounds back to front on column     2 :    9.00000E+00    4.00000E+00",
    rb"XXXX Bounds back to front on column\s*COUNT\s*:\s*REAL\s*REAL",
    among=TROUBLE,
)


def _words(text: bytes) -> bytes:
    return b" ".join(text.lstrip(b"X=>").split())[:MAX_WARNING_LENGTH].removeprefix(b"WARNING - ")


def read_warnings(lines: Lines) -> tuple[SolverWarning, ...]:
    """Lines that differ only in their numbers are counted, not repeated."""
    warnings: dict[bytes, SolverWarning] = {}
    for line, text in lines.of_kind(TROUBLE, _NOTE, _LU, FAILED_SETUP):
        words = _words(text)
        alike = re.sub(rb"[-+.\dE]*\d", b"#", words)
        if words and (seen := warnings.get(alike)):
            warnings[alike] = seen._replace(times=seen.times + 1)
        elif words and len(warnings) < MAX_WARNINGS:
            warnings[alike] = SolverWarning(decode(words), 1, line)
        elif words:
            rest = warnings.get(b"") or SolverWarning("(more warnings, not shown here)", 0, line)
            warnings[b""] = rest._replace(times=rest.times + 1)
    return tuple(warnings.values())


def read_messages(lines: Lines, first_iteration: int) -> tuple[Message, ...]:
    """Warnings above the line of the first iteration are about the input, and are left out."""
    warnings = [found for found in lines.of_kind(TROUBLE, _LU) if found[0] > first_iteration]
    found = sorted(lines.of_kind(*_REMARKS, _UNBOUNDED) + warnings)
    return tuple(Message(decode(_words(text)), line) for line, text in found)


def read_unbounded(lines: Lines) -> Unbounded | None:
    found = lines.last(_UNBOUNDED)
    return found and Unbounded(found.integer(), found.line)


def read_refused_options(lines: Lines) -> tuple[Message, ...]:
    """The solver names only the word that it stopped at. Its echo, just above, has them all."""
    echoes, refused = dict(lines.of_kind(REFUSED_OPTION)), []
    for line, match in lines.all(REFUSED):
        echo = echoes.get(line, b"")
        option = echo if match[1].upper() in echo.upper() else match[1]
        name = re.sub(rb"[\s=]+[-+.\d][-+.\dEeDd]*$", b"", b" ".join(option.split()))
        refused.append(Message(decode(name), line))
    return tuple(refused)


def read_crossings(lines: Lines) -> tuple[Crossing, ...]:
    crossings = []
    for found in lines.all(_CROSSED):
        is_row = not found.match[1].lower().startswith((b"var", b"col", b"x"))
        position = found.integer(2) if found.match[2] else 0
        crossings.append(Crossing(position, is_row, found.real(3), found.real(4), found.line))
    return tuple(crossings[:MAX_WARNINGS])


def read_alterations(lines: Lines) -> tuple[Alteration, ...]:
    changes = []
    for found in lines.all(_UNKNOWN_NAME):
        name = decode(found.match[2].strip())
        is_row = found.match[1].lower() == b"row"
        changes.append(Alteration("unknown name", found.line, is_row, name, found.integer(3)))
    for found in lines.all(_REPEATED):
        changes.append(Alteration("repeated", found.line, name=decode(found.match[1].strip())))
    for found in lines.all(_SWAPPED):
        column, lower, upper = found.integer(), found.real(2), found.real(3)
        changes.append(Alteration("swapped", found.line, column=column, lower=lower, upper=upper))
    return tuple(sorted(changes, key=lambda change: change.line))
