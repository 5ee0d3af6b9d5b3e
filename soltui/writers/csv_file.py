"""Both tables as one CSV file."""

from collections.abc import Iterator, Sequence

import numpy as np

from soltui.listing.writer import Part, blocks
from soltui.model.codes import KEY_TEXT, STATE_TEXT
from soltui.model.header import Layout
from soltui.model.section import FIELDS, SLOTS, Section
from soltui.words import printable
from soltui.writers.column_text import code_texts, float_texts, integer_texts, name_texts

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(parts: Sequence[Part], layout: Layout | None) -> Iterator[bytes]:
    """Several solves get one more column, `solve`, at the end."""
    several = len(parts) > 1
    yield ",".join([*FIELDS, "solve"] if several else FIELDS).encode() + b"\n"
    for number, solution, selection in parts:
        end = b",%d\n" % number if several else b"\n"
        for kind, which in selection.items():
            for block in blocks(solution.section(kind), which):
                lines = zip(*(_column(block, field) for field in FIELDS), strict=True)
                yield end.join(map(b",".join, lines)) + end


def _column(section: Section, field: str) -> list[bytes]:
    if field not in section.field_names:
        return [b""] * len(section)
    if field == "section":
        return [section.kind.encode()] * len(section)
    if field == "name":
        return name_texts(section.label, b',"' + "".join(_FORMULA_STARTS).encode(), _name_cell)
    if field == "key":
        return code_texts(section.key_code, KEY_TEXT)
    if field == "state":
        return code_texts(section.state_code, STATE_TEXT)
    if field in ("number", "index"):
        return integer_texts(getattr(section, field))
    unknown = section.unknown(SLOTS[field]) if field in SLOTS else np.zeros(len(section), np.bool_)
    return float_texts(getattr(section, field), lambda value: b"%r" % value, unknown, b"")


def _name_cell(name: str) -> str:
    name = printable(name)
    if name.lstrip().startswith(_FORMULA_STARTS):
        name = f"'{name}"  # a leading apostrophe makes a spreadsheet take the cell as text
    return '"' + name.replace('"', '""') + '"' if "," in name or '"' in name else name
