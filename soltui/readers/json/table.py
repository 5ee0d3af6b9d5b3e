"""The entries of "rows" or "columns", as one array a field."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.limits import MAX_ENTRIES
from soltui.model.codes import Codes, Floats, Ints, Mask, Names
from soltui.readers.json.schema import check_members, number, wrong
from soltui.text_arrays.names import join_names

PLACE = f"an integer from 1 to {MAX_ENTRIES}"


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
            raise wrong(f"{self.where}[{present.argmin()}].{name}", PLACE, None)
        return self._values(name, np.int32)

    def codes(self, name: str) -> Codes:
        return self._values(name, np.uint8)

    def strings(self, name: str) -> Names:
        return self._values(name, "S1")

    def _values(self, name: str, kind: Any) -> NDArray[Any]:
        return self.fields[name].values if name in self.fields else np.zeros(self.size, kind)


def join_tables(where: str, parts: list[Table]) -> Table:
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
