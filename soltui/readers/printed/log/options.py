"""The options: the solver's table of Parameters, or else its echo of those that were set."""

import math
import re
from functools import lru_cache

from soltui.listing.parse_numbers import parse_fortran
from soltui.model.codes import Sense
from soltui.model.run import Option, option_key
from soltui.readers.printed.log.kinds import LineKind, Lines
from soltui.support.words import decode

Options = dict[str, Option]  # by `option_key`

PARAMETERS = LineKind(b"Parameters", rb"(?-i:Parameters)$", "parameters")
TABLE = LineKind(
    b"Scale option.......    0    Verify level.......    0", rb"[A-Z(]", "table", mark=b".."
)


def _echo(sample: bytes, name: bytes) -> LineKind:
    return LineKind(sample, rb"(?!.*\.\.)(%s)[\s=]+(?:REAL|(yes|no))(?:[\s,]|$)" % name)


_ECHOES = (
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
    LineKind(b"Maximize", rb"(Maximize)()()$"),
    LineKind(b"Minimize", rb"(Minimize)()()$"),
)
_NOT_IN_EVERY_TABLE = {
    option_key(name) for name in ("Solution", "Print level", "Maximize", "Minimize")
}
_SETTING = re.compile(
    rb"([A-Za-z(].{0,30}?)(?:\.*\s+(-?\d*\.?\d+(?:E[+-]\d+)?|Yes|No|\*+)|\.+)(?=\s|$)"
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


def _keyed(settings: list[tuple[bytes, bytes]]) -> Options:
    options = (Option(" ".join(decode(n).rstrip(".").split()), decode(v)) for n, v in settings)
    return {option_key(o.name): o for o in options if not _NO_OPTION.match(o.name)}


@lru_cache(1024)  # most lines are the same in every solve
def _table_line(text: bytes) -> Options:
    return _keyed(_SETTING.findall(text))


def read_options(lines: Lines) -> Options:
    """The table has what the solver understood, so an echo adds only what the table leaves out."""
    echoes = sorted((found for kind in _ECHOES for found in lines.all(kind)), key=lambda f: f.line)
    options = _keyed([(match[1], match[2] or match[3]) for _, match in echoes])
    if lines.count(TABLE):
        options = {key: option for key, option in options.items() if key in _NOT_IN_EVERY_TABLE}
        for _, text in lines.of_kind(TABLE):
            options.update(_table_line(text))
    return options


def _tolerance(options: Options, names: tuple[str, ...]) -> float | None:
    text = next((options[key].value for key in map(option_key, names) if key in options), "")
    try:
        value = parse_fortran(text.upper().encode())
    except ValueError:
        return None
    return value if 0 < value < math.inf else None


def feasibility_tolerance(options: Options, only_linear_rows: bool) -> float | None:
    return _tolerance(options, _MINOR + _MAJOR if only_linear_rows else _MAJOR + _MINOR)


def optimality_tolerance(options: Options) -> float | None:
    return _tolerance(options, _OPTIMALITY)


def sense(options: Options) -> Sense | None:
    return next((_SENSES[key] for key in reversed(options) if key in _SENSES), None)
