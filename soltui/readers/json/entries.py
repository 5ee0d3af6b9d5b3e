"""Read the list "rows" or "columns" of a JSON file into one array for each field.

    [{"name": "span", "activity": 12, "upper": 12}, {"name": "chord", "activity": 1.5}]

gives the arrays name, activity and upper, each with a mask of the entries that have it. Batches
that are in the usual form go through msgspec; any other is checked an entry at a time.
"""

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
from soltui.readers.json.scanner import Scanner
from soltui.readers.json.schema import check_members, float_from_json, from_json, unexpected
from soltui.support.byte_arrays.names import join_names, lengths, pack_names, widest_name
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_ENTRIES, MAX_NAME

_WANTED_ORDINAL = f"an integer from 1 to {MAX_ENTRIES}"
_ABSENT = msgspec.UNSET  # stands for a field that an entry leaves out; it is falsy


class Field(NamedTuple):
    """One field of all the entries."""

    values: NDArray[Any]  # zero or empty where it is not given
    present: Mask  # which entries have it, and not as null
    first: int  # the first entry that names it


@dataclass(frozen=True)
class EntryFields:
    """The entries of "rows" or "columns" as they were read, before they are made a Section."""

    where: str
    size: int
    fields: dict[str, Field]  # those that any entry names

    def __len__(self) -> int:
        return self.size

    def allow_only(self, allowed: Collection[str]) -> None:
        """Refuse any field but these, naming the first entry that has it."""
        for name, field in self.fields.items():
            check_members({name: None}, allowed, f"{self.where}[{field.first}]")

    def present(self, name: str) -> Mask:
        return self.fields[name].present if name in self.fields else np.zeros(self.size, np.bool_)

    def has(self, name: str) -> bool:
        return bool(self.present(name).any())

    def numbers(self, name: str, default: float | None) -> Floats:
        """The field's numbers. With no default, every entry must have the field."""
        values, present = self._values(name, np.float64), self.present(name)
        if present.all():
            return values
        if default is None:
            default = float_from_json(
                None, f"{self.where}[{present.argmin()}].{name}"
            )  # which raises
        return np.where(present, values, default)

    def integers(self, name: str) -> Ints:
        if not (present := self.present(name)).all():
            raise unexpected(f"{self.where}[{present.argmin()}].{name}", _WANTED_ORDINAL, None)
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
    check: Callable[[Any, str], Any]  # checks and converts any other value, given its path
    blank: Any  # stands in where the field is not given
    to_array: Callable[[list[Any]], NDArray[Any]]  # raises TypeError or KeyError on _ABSENT


def _check_ordinal(value: Any, where: str) -> Any:
    if type(value) is not int or not 0 < value <= MAX_ENTRIES:
        raise unexpected(where, _WANTED_ORDINAL, value)
    return value


def _check_text(value: Any, where: str) -> str:
    if not isinstance(value, str):
        raise unexpected(where, "text", value)
    return value


def _check_name(value: Any, where: str) -> str:
    name: str = from_json(str, value, where)
    if len(name.encode()) > MAX_NAME:
        raise SoltuiError(f"{where} is longer than {MAX_NAME:,} bytes")
    return name


def _one_of(words: tuple[str, ...]) -> _FieldType:
    """The type of a field that holds one of these words, in either case, and is kept as a code."""
    codes = {word: code for code, upper in enumerate(words) for word in (upper, upper.lower())}

    def check(value: Any, where: str) -> str:
        word = "" if value is None else _check_text(value, where).upper()
        if word not in words:
            raise unexpected(where, f"one of {' '.join(words).strip()}", value)
        return word

    def to_array(column: list[str]) -> NDArray[Any]:
        return np.frombuffer(bytearray(map(codes.__getitem__, column)), np.uint8)

    return _FieldType(Literal[tuple(codes)], check, "", to_array)


def _check_printed_name(value: Any, where: str) -> str:
    name = str(from_json(bytes, value, where), "latin-1")
    if "\n" in name:  # it would break its record in two
        raise unexpected(where, "one line of Latin-1 text", value)
    return name


def _pack_printed_names(column: list[str]) -> NDArray[Any]:
    return pack_names([str.encode(name, "latin-1").ljust(NAME_WIDTH) for name in column])


def _check_spelling(value: Any, where: str) -> str:
    if len(_check_text(value, where)) != 5:
        raise unexpected(where, "five letters, one for each number", value)
    return _check_text(value, where).encode(errors="replace").decode()


_NUMBER = _FieldType(
    float | Literal["inf", "-inf", "nan"] | None,
    lambda value, where: None if value is None else float_from_json(value, where),
    0.0,
    partial(np.fromiter, dtype=np.float64),
)
_ORDINAL = _FieldType(
    Annotated[int, msgspec.Meta(ge=1, le=MAX_ENTRIES)],
    _check_ordinal,
    0,
    partial(np.fromiter, dtype=np.int32),
)
_FIELD_TYPES = {
    "number": _ORDINAL,
    "index": _ORDINAL,
    "name": _FieldType(
        str, _check_name, "", lambda column: pack_names(list(map(str.encode, column)))
    ),
    "key": _one_of(KEY_TEXT),
    "state": _one_of(STATE_TEXT),
    **dict.fromkeys(("activity", "slack", "gradient", "lower", "upper", "dual", "scale"), _NUMBER),
    "spelling": _FieldType(
        Annotated[str, msgspec.Meta(min_length=5, max_length=5)],
        _check_spelling,
        "",
        lambda column: np.fromiter(map(str.encode, column), "S5"),
    ),
    "printed_name": _FieldType(str, _check_printed_name, "", _pack_printed_names),
    # These two follow from the rest, so their values do not matter.
    "section": _one_of(("", *KINDS))._replace(check=lambda value, where: ""),
    "violation": _NUMBER._replace(check=lambda value, where: 0.0),
}
_EntryStruct = msgspec.defstruct(
    "Entry",
    [(name, kind.usual, _ABSENT) for name, kind in _FIELD_TYPES.items()],
    forbid_unknown_fields=True,
    gc=False,
)
_decode = msgspec.json.Decoder(list[_EntryStruct]).decode  # type: ignore[valid-type]


def read_entries(scanner: Scanner, where: str, entries: Quota, name_bytes: Quota) -> EntryFields:
    parts, steps = [], scanner.items(where, "a list of entries")
    for part in batches(scanner, steps, _decode_batch, partial(_check_entry, where), _gather):
        entries.spend(len(part), where)
        for name in ("name", "printed_name"):
            name_bytes.spend(int(lengths(part.strings(name)).sum()), where)
        parts.append(part)
    return _join_batches(where, parts)


def _check_entry(table: str, value: Any, index: int) -> msgspec.Struct:
    where = f"{table}[{index}]"
    present = check_members(value, _FIELD_TYPES, where).items()
    return _EntryStruct(
        **{name: _FIELD_TYPES[name].check(item, f"{where}.{name}") for name, item in present}
    )


def _gather(entries: list[Any]) -> EntryFields:
    return _to_arrays(_values_by_field(entries))[0]


def _decode_batch(text: str) -> EntryFields | None:
    """Read a list of entries quickly, or return None for whatever `_check_entry` might refuse."""
    columns = _values_by_field(_decode(text))
    names, printed = ("".join(filter(None, columns[f])) for f in ("name", "printed_name"))
    is_latin_1 = len(printed.encode("latin-1", "ignore")) == len(printed)
    if "\n" in printed or not is_latin_1:
        return None
    table, member_count = _to_arrays(columns)
    if _may_repeat_a_key(text, member_count, names + printed):
        return None
    return table if widest_name(table.strings("name")) <= MAX_NAME else None


def _may_repeat_a_key(text: str, member_count: int, names: str) -> bool:
    """Whether an entry may give a field twice, which msgspec lets pass.

    Each member has one colon, and any other colon is in a name. So one more than those shows a
    member that was overwritten, unless a name spells its colon as an escape and upsets the count.
    """
    colons_in_names = names.count(":")
    if colons_in_names and "\\u003" in text:
        return True
    return text.count(":") != member_count + colons_in_names


def _values_by_field(entries: list[Any]) -> dict[str, list[Any]]:
    values: list[Any] = []
    for entry in map(msgspec.structs.astuple, entries):
        values += entry
    return {name: values[k :: len(_FIELD_TYPES)] for k, name in enumerate(_FIELD_TYPES)}


def _to_arrays(columns: dict[str, list[Any]]) -> tuple[EntryFields, int]:
    """Turn each list into an array. Also return how many members the entries have in all."""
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
            nulls = [at for at in np.flatnonzero(np.isnan(values)).tolist() if column[at] is None]
            present[nulls] = False
        fields[name] = Field(values, present, int(named.argmax()))
    return EntryFields("", size, fields), count


def _join_batches(where: str, parts: list[EntryFields]) -> EntryFields:
    """Join the parts, which give up their fields one by one so that nothing is held twice."""
    if len(parts) == 1:
        return replace(parts[0], where=where)
    starts = np.cumsum([0, *map(len, parts)]).tolist()
    fields = {}
    for name in dict.fromkeys(name for part in parts for name in part.fields):
        index, sample = next((k, p.fields[name]) for k, p in enumerate(parts) if name in p.fields)
        is_text = sample.values.dtype.kind in "SO"
        values = [part._values(name, "S1" if is_text else sample.values.dtype) for part in parts]
        present = np.concatenate([part.present(name) for part in parts])
        whole = join_names(values) if is_text else np.concatenate(values)
        fields[name] = Field(whole, present, starts[index] + sample.first)
        for part in parts:
            part.fields.pop(name, None)
    return EntryFields(where, starts[-1], fields)
