"""Convert the model's records to and from strict JSON, guided by their type annotations.

The reader and the writer share this. `Notice("cut short", 7, True)` is stored as

    {"text": "cut short", "line": 7, "damage": true}

So the field names of the records in STORED are part of the format (docs/json.md): renaming one
takes a new VERSION and a migration, and a new one needs a default.
"""

import json
import math
from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from functools import cache
from inspect import signature
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from soltui.model.cause import Cause, Rank
from soltui.model.codes import Floats
from soltui.model.header import Header, Style
from soltui.model.history import BRACKETS, COLUMNS, History, Major
from soltui.model.ranges import Ranges
from soltui.model.run import Run
from soltui.model.solution import ConflictSide, Notice
from soltui.support.errors import SoltuiError, did_you_mean

VERSION = 1
# The fields of Solution that are stored whole, with their types. Its tables, its matrix and its
# known names can be of any length, and so have readers and writers of their own.
STORED: dict[str, Any] = {
    "header": Header,
    "run": Run,
    "style": Style,
    "notices": tuple[Notice, ...],
    "stray": bool,
    "objective_row": int | None,
    "conflict": tuple[int, ...],
    "conflict_sides": tuple[ConflictSide, ...],
    "ranges": Ranges | None,
    "known_causes": tuple[Cause, ...] | None,
    "change": str,
}
RUN_MEMBERS = {field.name for field in fields(Run)} - {"majors"} | {"history"}
_hints = cache(get_type_hints)
_NOT_FINITE = {"inf": math.inf, "infinity": math.inf, "nan": math.nan}


def to_json(value: Any) -> Any:
    """Make a value fit for json.dumps. Infinities and NaN become strings, and bytes Latin-1."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, bytes):
        return value.decode("latin-1")
    if isinstance(value, np.ndarray):
        is_plain = value.dtype.kind != "f" or np.isfinite(value).all()
        return value.tolist() if is_plain else to_json(value.tolist())
    if isinstance(value, Run):
        facts = {f.name: getattr(value, f.name) for f in fields(value) if f.name != "majors"}
        return to_json(facts) | {"history": _stored_history(value.majors)}
    if is_dataclass(value):
        return {field.name: to_json(getattr(value, field.name)) for field in fields(value)}
    if hasattr(value, "_asdict"):
        return to_json(value._asdict())
    if isinstance(value, dict):
        return {key: to_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    return value


def unexpected(where: str, wanted: str, value: Any) -> SoltuiError:
    """The error for a member at the path `where` that holds `value`, and not what is `wanted`."""
    shown = json.dumps(value)
    if len(shown) > 40:
        shown = shown[:40] + "…"
    return SoltuiError(f"{where}: expected {wanted}, not {shown}")


def check_members(value: Any, allowed: Iterable[str], where: str) -> dict[str, Any]:
    """Return an object's members. An unknown one is an error: to skip it would be to misread."""
    if not isinstance(value, dict):
        raise unexpected(where, "an object", value)
    for key in value:
        if key not in allowed:
            raise SoltuiError(f"{where}: unknown field {key!r}{did_you_mean(key, allowed)}")
    return value


def float_from_json(value: Any, where: str) -> float:
    if type(value) is float or (type(value) is int and abs(value) < 1e308):
        return float(value)
    if isinstance(value, str) and (word := value.lower().lstrip("+-")) in _NOT_FINITE:
        return -_NOT_FINITE[word] if value.startswith("-") else _NOT_FINITE[word]
    raise unexpected(where, 'a number, "inf", "-inf" or "nan"', value)


def from_json(kind: Any, value: Any, where: str) -> Any:
    """Check `value` against a type annotation, and build it.

    msgspec cannot: it takes a NamedTuple for a list and bytes for base64, and it lets a
    dataclass's misspelt member pass.
    """
    if kind is float:
        return float_from_json(value, where)
    if kind in (int, str, bool):
        too_large = type(value) is int and abs(value) >= 10**18
        if type(value) is not kind or too_large:
            raise unexpected(
                where, {int: "an integer", str: "text", bool: "true or false"}[kind], value
            )
        return value.encode(errors="backslashreplace").decode() if kind is str else value
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (UnionType, Union):
        inner = next(argument for argument in arguments if argument is not NoneType)
        if str in arguments and isinstance(value, str):  # an option's value is a number or a word
            inner = str
        return None if value is None else from_json(inner, value, where)
    if kind is Rank:
        if from_json(int, value, where) not in tuple(Rank):
            raise unexpected(where, f"an integer from 0 to {max(Rank).value}", value)
        return Rank(value)
    if origin is Literal:
        if value not in arguments:
            raise unexpected(where, f"one of {', '.join(arguments)}", value)
        return value
    if origin is tuple:
        if not isinstance(value, list):
            raise unexpected(where, "a list", value)
        return tuple(from_json(arguments[0], v, f"{where}[{k}]") for k, v in enumerate(value))
    if origin is dict:
        items = check_members(value, value if isinstance(value, dict) else (), where).items()
        return {key: from_json(arguments[1], item, f"{where}.{key}") for key, item in items}
    if kind == Floats:
        return np.array(from_json(tuple[float, ...], value, where), np.float64)
    if kind is bytes:
        is_latin_1 = isinstance(value, str) and max(value, default="") <= "\xff"
        if not is_latin_1:
            raise unexpected(where, "Latin-1 text", value)
        return value.encode("latin-1")
    return _record_from_json(kind, value, where)


def _record_from_json(kind: Any, value: Any, where: str) -> Any:
    """Build a dataclass or a NamedTuple from an object."""
    hints = _hints(kind)
    members = check_members(value, hints, where).items()
    built = {key: from_json(hints[key], item, f"{where}.{key}") for key, item in members}
    try:
        return kind(**built)
    except TypeError:
        required = (p.name for p in signature(kind).parameters.values() if p.default is p.empty)
        raise _missing(where, next(name for name in required if name not in built)) from None


def _missing(where: str, name: str) -> SoltuiError:
    return SoltuiError(f"{where}: the field {name!r} is missing")


# The history is stored an iteration at a time. These stand for the members that are left out.
_ITERATION_DEFAULTS: dict[str, Any] = {
    **dict.fromkeys(COLUMNS, math.nan),
    **dict.fromkeys(BRACKETS, False),
    "iteration": 0,
    "flags": "",
    "line": 0,
}
_ALWAYS_WRITTEN = COLUMNS[:7]
_MAX_FLAGS = 9
_ITERATION_DTYPE = np.dtype(
    [
        (name, f"U{_MAX_FLAGS}" if name == "flags" else type(default))
        for name, default in _ITERATION_DEFAULTS.items()
    ],
    align=True,
)


def _stored_history(history: History) -> list[dict[str, Any]]:
    """Turn the history's columns into one object an iteration, leaving most blanks out."""
    lines: list[dict[str, Any]] = [{} for _ in range(len(history))]
    for name, column in history.to_dict().items():
        if name in _ALWAYS_WRITTEN:
            indices = np.arange(len(column))
        else:
            indices = np.flatnonzero(column if name in BRACKETS else ~np.isnan(column))
        for index, value in zip(indices.tolist(), to_json(column[indices]), strict=True):
            lines[index][name] = value
    return lines


def history_from(lines: Iterable[Any], where: str) -> History:
    """Build the history's columns from one object an iteration."""
    checked = (_iteration(line, f"{where}[{index}]") for index, line in enumerate(lines))
    table = np.fromiter(checked, _ITERATION_DTYPE)
    return History(*(table[name] for name in COLUMNS))


def _iteration(line: Any, where: str) -> tuple[Any, ...]:
    """Check one iteration, and return its values in the order of _ITERATION_DTYPE."""
    check_members(line, _ITERATION_DEFAULTS, where)
    for name in Major._fields:
        if name not in line:
            raise _missing(where, name)
    values = _ITERATION_DEFAULTS | line
    for name, value in line.items():
        kind = type(_ITERATION_DEFAULTS[name])
        needs_no_check = kind is float and type(value) is float
        if not needs_no_check:
            values[name] = from_json(kind, value, f"{where}.{name}")
    if len(values["flags"]) > _MAX_FLAGS:
        raise unexpected(f"{where}.flags", f"at most {_MAX_FLAGS} letters", values["flags"])
    return tuple(values.values())
