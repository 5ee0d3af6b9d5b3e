"""Read the options: the solver's table of Parameters, or else its echo of those that were set.

Scale option...........         0       Verify level...........         0     (the table)
     Major iterations limit  1000                                             (an echo)
"""

import math
import re
from functools import lru_cache

from soltui.listing.parse_numbers import parse_fortran
from soltui.model.codes import Sense
from soltui.model.run import Option, option_key
from soltui.readers.printed.log.kinds import LineKind, LogLines
from soltui.support.words import decode

OptionsByKey = dict[str, Option]  # by `option_key`

PARAMETERS = LineKind(b"Parameters", rb"(?-i:Parameters)$", "title")
TABLE = LineKind(
    b"Scale option.......    0    Verify level.......    0", rb"[A-Z(]", "table", contains=b".."
)


def _echo(sample: bytes, name: bytes) -> LineKind:
    """The kind of line that repeats an option as the user wrote it. The table's have dots."""
    pattern = rb"(?!.*\.\.)(?P<name>%s)[\s=]+(?P<value>REAL|yes|no)(?:[\s,]|$)" % name
    return LineKind(sample, pattern)


# MINOS prints this as each solve starts, whatever its print level.
SCALING = LineKind(
    b"Scale option  1,    Partial price   1", rb"(?P<name>Scale option) (?P<value>COUNT), Partial"
)
_ECHOES = (
    SCALING,
    _echo(b"Major iterations limit  1000", rb"Major [a-z]+(?: [a-z.]+)?"),
    _echo(b"Minor feasibility tolerance  1e-6", rb"Minor [a-z]+(?: [a-z.]+)?"),
    _echo(b"Feasibility tolerance  1e-6", rb"Feasibility tol[a-z.]*"),
    _echo(b"Optimality tolerance  1e-6", rb"Optimality tol[a-z.]*"),
    _echo(b"Row tolerance  1e-6", rb"Row tol[a-z.]*"),
    _echo(b"Iterations limit  10000", rb"Iterations?(?: limit)?(?!\s*=)"),
    _echo(b"Superbasics limit  500", rb"Superbasics limit"),
    _echo(b"New superbasics limit  99", rb"New superbasics(?: limit)?"),
    _echo(b"Hessian dimension  50", rb"Hessian dimension"),
    _echo(b"Time limit  60", rb"Time limit"),
    _echo(b"Verify level  3", rb"Verify level"),
    _echo(b"Derivative option  1", rb"Derivative (?:option|level)"),
    _echo(b"Function precision  1e-9", rb"Function precision"),
    _echo(b"Scale option  2", rb"Scale option"),
    _echo(b"Print level  1", rb"Print level"),
    _echo(b"Solution  No", rb"Solution"),
    LineKind(b"Maximize", rb"(?P<name>Maximize)(?P<value>)$"),
    LineKind(b"Minimize", rb"(?P<name>Minimize)(?P<value>)$"),
)
KINDS = (PARAMETERS, TABLE, *_ECHOES)
_NOT_IN_EVERY_TABLE = {
    option_key(name) for name in ("Solution", "Print level", "Maximize", "Minimize")
}
# A name and its value in the table. A value of ten characters touches the name or its dots, and
# a keyword such as Minimize has dots and no value.
_SETTING = (
    rb"(?P<name>[A-Za-z(].{0,30}?)"
    rb"(?:(?:\.*\s+|\.+|(?=\d{10}))(?P<value>-?\d*\.?\d+(?:E[+-]\d+)?|Yes|No|\*+)|\.+)(?=\s|$)"
)
# In the table, but set by the problem's size or the machine, or mere unit numbers.
_NO_OPTION = re.compile(
    r"(?i)prtl|nonlin|jacobian var|objective (var|row)|hessian col|eps |\(|standard |.*file$"
)
_SENSES: dict[str, Sense] = {"min": "min", "max": "max", "fea poi": "feasible"}
# MINOS calls its tolerance for nonlinear rows "Row tolerance".
_MAJOR = "Major feasibility tolerance", "Row tolerance"
_MINOR = "Minor feasibility tolerance", "Feasibility tolerance"
_OPTIMALITY = "Major optimality tolerance", "Optimality tolerance", "Minor optimality tolerance"


def _keyed(settings: list[tuple[bytes, bytes]]) -> OptionsByKey:
    options = (Option(" ".join(decode(n).rstrip(".").split()), decode(v)) for n, v in settings)
    return {option_key(o.name): o for o in options if not _NO_OPTION.match(o.name)}


def is_table_row(text: bytes) -> bool:
    """Whether a line has the table's own shape: its widths, or two settings side by side."""
    has_widths = rb"[A-Z(].{20}\.\.(?:[- \d.E+]{9}\d| {7}Yes| {8}No)(?: {7}|$)"
    has_two = rb"[A-Z][^.]{2,22}\.\.+\s*[-\d][-+.\dE]*\s+[A-Za-z(][^.]{2,22}\."
    return re.match(has_widths + b"|" + has_two, text) is not None


def restarts(lines: LogLines, row: bytes) -> bool:
    """Whether this row's first option is in the table already, so that a new table has begun."""
    name = row.partition(b"..")[0]
    return any(text.partition(b"..")[0] == name for _, text in lines.of_kind(TABLE))


@lru_cache(1024)  # most lines are the same in every solve
def _table_line(text: bytes) -> OptionsByKey:
    return _keyed(re.findall(_SETTING, text))


def read_options(lines: LogLines) -> OptionsByKey:
    """The table has what the solver understood, so an echo adds only what the table leaves out."""
    echoes = sorted((found for kind in _ECHOES for found in lines.all(kind)), key=lambda f: f.line)
    options = _keyed([(echo.text("name"), echo.text("value")) for echo in echoes])
    if lines.count(TABLE):
        options = {key: option for key, option in options.items() if key in _NOT_IN_EVERY_TABLE}
        for _, text in lines.of_kind(TABLE):
            options.update(_table_line(text))
    return options


def _tolerance(options: OptionsByKey, names: tuple[str, ...]) -> float | None:
    text = next((options[key].value for key in map(option_key, names) if key in options), "")
    try:
        value = parse_fortran(text.upper().encode())
    except ValueError:
        return None
    return value if 0 < value < math.inf else None


def feasibility_tolerance(options: OptionsByKey, only_linear_rows: bool) -> float | None:
    return _tolerance(options, _MINOR + _MAJOR if only_linear_rows else _MAJOR + _MINOR)


def optimality_tolerance(options: OptionsByKey) -> float | None:
    return _tolerance(options, _OPTIMALITY)


def sense(options: OptionsByKey) -> Sense | None:
    return next((_SENSES[key] for key in reversed(options) if key in _SENSES), None)
