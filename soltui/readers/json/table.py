"""Read "rows" or "columns" as one array a field, whether soltui or a user wrote them."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any, Literal, NamedTuple

import msgspec
import numpy as np
from numpy.typing import NDArray

from soltui.model.codes import KEY_TEXT, KINDS, STATE_TEXT, Codes, Floats, Ints, Mask, Names
from soltui.model.names import NAME_WIDTH
from soltui.readers.json.batches import Quota, batches
from soltui.readers.json.cursor import Cursor
from soltui.readers.json.schema import check_members, from_json, number, wrong
from soltui.support.byte_arrays.names import join_names, lengths, pack_names, width_of
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_ENTRIES, MAX_NAME

_WANTED_PLACE = f"an integer from 1 to {MAX_ENTRIES}"
_ABSENT = msgspec.UNSET  # it is false


class Field(NamedTuple):
    values: NDArray[Any]  # zero or empty where it is not given
    present: Mask  # which entries have it, and not as null
    first: int  # the first entry that names it


@dataclass(frozen=True)
class Table:
    where: str
    size: int
    fields: dict[str, Field]  # those that any entry names

    def __len__(self) -> int:
        return self.size

    def allow_only(self, allowed: Collection[str]) -> None:
        for name, field in self.fields.items():
            check_members({name: None}, allowed, f"{self.where}[{field.first}]")

    def present(self, name: str) -> Mask:
        return self.fields[name].present if name in self.fields else np.zeros(self.size, np.bool_)

    def has(self, name: str) -> bool:
        return bool(self.present(name).any())

    def numbers(self, name: str, default: float | None) -> Floats:
        """With no default, every entry must have the field."""
        values, present = self._values(name, np.float64), self.present(name)
        if present.all():
            return values
        if default is None:
            default = number(None, f"{self.where}[{present.argmin()}].{name}")  # which raises
        return np.where(present, values, default)

    def integers(self, name: str) -> Ints:
        if not (present := self.present(name)).all():
            raise wrong(f"{self.where}[{present.argmin()}].{name}", _WANTED_PLACE, None)
        return self._values(name, np.int32)

    def codes(self, name: str) -> Codes:
        return self._values(name, np.uint8)

    def strings(self, name: str) -> Names:
        return self._values(name, "S1")

    def _values(self, name: str, kind: Any) -> NDArray[Any]:
        return self.fields[name].values if name in self.fields else np.zeros(self.size, kind)


class _FieldType(NamedTuple):
    """How one kind of field is read."""

    usual: Any  # the type that msgspec takes without a second look
    check: Callable[[Any, str], Any]  # any other value, and its path
    blank: Any  # stands in where the field is not given
    to_array: Callable[[list[Any]], NDArray[Any]]  # raises TypeError or KeyError on _ABSENT


def _place(value: Any, where: str) -> Any:
    if type(value) is not int or not 0 < value <= MAX_ENTRIES:
        raise wrong(where, _WANTED_PLACE, value)
    return value


def _text(value: Any, where: str) -> str:
    if not isinstance(value, str):
        raise wrong(where, "text", value)
    return value


def _name(value: Any, where: str) -> str:
    name: str = from_json(str, value, where)
    if len(name.encode()) > MAX_NAME:
        raise SoltuiError(f"{where} is longer than {MAX_NAME:,} bytes")
    return name


def _words(words: tuple[str, ...]) -> _FieldType:
    codes = {word: code for code, upper in enumerate(words) for word in (upper, upper.lower())}

    def check(value: Any, where: str) -> str:
        word = "" if value is None else _text(value, where).upper()
        if word not in words:
            raise wrong(where, f"one of {' '.join(words).strip()}", value)
        return word

    def to_array(column: list[str]) -> NDArray[Any]:
        return np.frombuffer(bytearray(map(codes.__getitem__, column)), np.uint8)

    return _FieldType(Literal[tuple(codes)], check, "", to_array)


def _printed_name(value: Any, where: str) -> str:
    return str(from_json(bytes, value, where), "latin-1")


def _printed_names(column: list[str]) -> NDArray[Any]:
    return pack_names([str.encode(name, "latin-1").ljust(NAME_WIDTH) for name in column])


def _spelling(value: Any, where: str) -> str:
    return _text(value, where).encode(errors="replace").decode()


_NUMBER = _FieldType(
    float | Literal["inf", "-inf", "nan"] | None,
    lambda value, where: None if value is None else number(value, where),
    0.0,
    partial(np.fromiter, dtype=np.float64),
)
_PLACE = _FieldType(
    Annotated[int, msgspec.Meta(ge=1, le=MAX_ENTRIES)],
    _place,
    0,
    partial(np.fromiter, dtype=np.int32),
)
_FIELD_TYPES = {
    "number": _PLACE,
    "index": _PLACE,
    "name": _FieldType(str, _name, "", lambda column: pack_names(list(map(str.encode, column)))),
    "key": _words(KEY_TEXT),
    "state": _words(STATE_TEXT),
    **dict.fromkeys(("activity", "slack", "gradient", "lower", "upper", "dual", "scale"), _NUMBER),
    "spelling": _FieldType(
        str, _spelling, "", lambda column: np.fromiter(map(str.encode, column), "S5")
    ),
    "printed_name": _FieldType(str, _printed_name, "", _printed_names),
    # These two follow from the rest, so their values do not matter.
    "section": _words(("", *KINDS))._replace(check=lambda value, where: ""),
    "violation": _NUMBER._replace(check=lambda value, where: 0.0),
}
_Entry = msgspec.defstruct(
    "Entry",
    [(name, kind.usual, _ABSENT) for name, kind in _FIELD_TYPES.items()],
    forbid_unknown_fields=True,
    gc=False,
)
_decode = msgspec.json.Decoder(list[_Entry]).decode  # type: ignore[valid-type]


def read_table(cursor: Cursor, where: str, entries: Quota, name_bytes: Quota) -> Table:
    parts, steps = [], cursor.items(where, "a list of entries")
    for part in batches(cursor, steps, _decode_batch, partial(_check, where), _gather):
        entries.spend(len(part), where)
        for name in ("name", "printed_name"):
            name_bytes.spend(int(lengths(part.strings(name)).sum()), where)
        parts.append(part)
    return _join_tables(where, parts)


def _check(table: str, value: Any, place: int) -> msgspec.Struct:
    where = f"{table}[{place}]"
    present = check_members(value, _FIELD_TYPES, where).items()
    return _Entry(
        **{name: _FIELD_TYPES[name].check(item, f"{where}.{name}") for name, item in present}
    )


def _gather(entries: list[Any]) -> Table:
    return _table(_columns(entries))[0]


def _decode_batch(text: str) -> Table | None:
    """Declines whatever `_check` might refuse."""
    columns = _columns(_decode(text))
    names, printed = ("".join(filter(None, columns[f])) for f in ("name", "printed_name"))
    if "\n" in printed or len(printed.encode("latin-1", "ignore")) < len(printed):
        return None
    table, count = _table(columns)
    # msgspec lets a field be given twice, which leaves a colon unaccounted for.
    in_names = names.count(":") + printed.count(":")
    if text.count(":") != count + in_names or (in_names and "\\u003" in text):
        return None
    return table if width_of(table.strings("name")) <= MAX_NAME else None


def _columns(entries: list[Any]) -> dict[str, list[Any]]:
    values: list[Any] = []
    for entry in map(msgspec.structs.astuple, entries):
        values += entry
    return {name: values[k :: len(_FIELD_TYPES)] for k, name in enumerate(_FIELD_TYPES)}


def _table(columns: dict[str, list[Any]]) -> tuple[Table, int]:
    """Also the number of fields in all the entries together."""
    size = len(columns["name"])
    fields, count = {}, 0
    for name, column in columns.items():
        kind, named = _FIELD_TYPES[name], np.ones(size, np.bool_)
        try:
            values = kind.to_array(column)
        except (TypeError, KeyError):  # quicker than looking first
            if column.count(_ABSENT) == size:
                continue
            named = np.array([value is not _ABSENT for value in column])
            values = kind.to_array([kind.blank if v is _ABSENT else v for v in column])
        count += int(np.count_nonzero(named))
        present = named.copy()
        if values.dtype.kind == "f":  # null has become NaN
            present[
                [at for at in np.flatnonzero(np.isnan(values)).tolist() if column[at] is None]
            ] = False
        fields[name] = Field(values, present, int(named.argmax()))
    return Table("", size, fields), count


def _join_tables(where: str, parts: list[Table]) -> Table:
    """The parts give up their fields one by one, so that the whole is never held twice."""
    if len(parts) == 1:
        return replace(parts[0], where=where)
    starts = np.cumsum([0, *map(len, parts)]).tolist()
    fields = {}
    for name in dict.fromkeys(name for part in parts for name in part.fields):
        place, model = next((k, p.fields[name]) for k, p in enumerate(parts) if name in p.fields)
        is_text = model.values.dtype.kind in "SO"
        values = [part._values(name, "S1" if is_text else model.values.dtype) for part in parts]
        present = np.concatenate([part.present(name) for part in parts])
        whole = join_names(values) if is_text else np.concatenate(values)
        fields[name] = Field(whole, present, starts[place] + model.first)
        for part in parts:
            part.fields.pop(name, None)
    return Table(where, starts[-1], fields)
