"""Write both tables, or the iterations, as one CSV file that is safe to open in a spreadsheet."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from soltui.listing.writer import SelectedSolve, batches
from soltui.model.codes import KEY_TEXT, STATE_TEXT, Ints
from soltui.model.header import Layout
from soltui.model.history import COLUMNS, COUNTS, History
from soltui.model.section import FIELDS, SLOTS, Section
from soltui.support.words import FORMULA_STARTS, spreadsheet_text
from soltui.writers.column_text import code_texts, float_texts, integer_texts, name_texts

_BATCH = 1 << 14  # iterations that are spelled at one time


def encode_csv(parts: Sequence[SelectedSolve], layout: Layout | None) -> Iterator[bytes]:
    """Yield the file's bytes. Several solves get one more column, `solve`, at the end."""
    several = len(parts) > 1
    yield ",".join([*FIELDS, "solve"] if several else FIELDS).encode() + b"\n"
    for number, solution, selection in parts:
        end = b",%d\n" % number if several else b"\n"
        for kind, which in selection.items():
            for batch in batches(solution.section(kind), which):
                lines = zip(*(_field_cells(batch, field) for field in FIELDS), strict=True)
                yield end.join(map(b",".join, lines)) + end


def _field_cells(section: Section, field: str) -> list[bytes]:
    if field not in section.field_names:
        return [b""] * len(section)
    if field == "section":
        return [section.kind.encode()] * len(section)
    if field == "name":
        return name_texts(section.label, b',"' + "".join(FORMULA_STARTS).encode(), _name_cell)
    if field == "key":
        return code_texts(section.key_code, KEY_TEXT)
    if field == "state":
        return code_texts(section.state_code, STATE_TEXT)
    if field in ("number", "index"):
        return integer_texts(getattr(section, field))
    unknown = section.unknown(SLOTS[field]) if field in SLOTS else np.zeros(len(section), np.bool_)
    return float_texts(getattr(section, field), lambda value: b"%r" % value, unknown, b"")


def write_iterations_csv(parts: Sequence[tuple[int, History, Ints]]) -> Iterator[bytes]:
    """Yield the file's bytes. A part is a solve's number, its history, and the indices to write."""
    several = len(parts) > 1
    yield ",".join([*COLUMNS, "solve"] if several else COLUMNS).encode() + b"\n"
    for number, history, which in parts:
        end = b",%d\n" % number if several else b"\n"
        for start in range(0, len(which), _BATCH):
            some = which[start : start + _BATCH]
            columns = [_history_cells(name, getattr(history, name)[some]) for name in COLUMNS]
            yield end.join(map(b",".join, zip(*columns, strict=True))) + end


def _history_cells(name: str, values: NDArray[Any]) -> list[bytes]:
    if name == "flags":
        return [_name_cell(flags).encode() for flags in values.tolist()]
    if values.dtype.kind == "b":
        return code_texts(values.astype(np.uint8), ("False", "True"))
    if values.dtype.kind == "i":
        return integer_texts(values)
    texts = float_texts(values, lambda value: b"%r" % value, np.isnan(values), b"")
    return [text.removesuffix(b".0") for text in texts] if name in COUNTS else texts


def _name_cell(name: str) -> str:
    name = spreadsheet_text(name)
    return '"' + name.replace('"', '""') + '"' if "," in name or '"' in name else name
