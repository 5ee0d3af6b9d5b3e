"""Write solutions as JSON, one entry a line. docs/json.md describes the format.

The text is made a column at a time, and never through a dictionary for each entry, for speed.
"""

import json
import math
from collections.abc import Iterator, Sequence

import numpy as np

from soltui.listing.writer import SelectedSolve, batches
from soltui.model.codes import KEY_TEXT, STATE_TEXT, Floats, Mask, Names
from soltui.model.header import Layout
from soltui.model.matrix import Matrix
from soltui.model.names import NAME_WIDTH, KnownNames
from soltui.model.section import SLOTS, Section
from soltui.readers.json.schema import STORED, VERSION, to_json
from soltui.support.byte_arrays.names import as_names, beyond_ascii, by_block, lengths, widest_name
from soltui.support.words import decode
from soltui.writers.column_text import code_texts, float_texts, integer_texts, name_texts

_encode = json.JSONEncoder(allow_nan=False).encode
_TEXT_FIELDS = ("section", "name", "key", "state", "spelling")
_BATCH = 1 << 16  # numbers of a matrix, or names, that are spelled at one time


def encode_json(parts: Sequence[SelectedSolve], layout: Layout | None) -> Iterator[bytes]:
    """Yield the file's bytes. `layout` is unused: every output format takes the same arguments."""
    yield b'{"format": "soltui", "version": %d, "solves": [' % VERSION
    for index, (_, solution, selection) in enumerate(parts):
        facts = (f'  "{key}": {_encode(to_json(getattr(solution, key)))}' for key in STORED)
        yield (("," if index else "") + "\n {\n" + ",\n".join(facts)).encode()
        if solution.matrix:
            yield from _matrix_member(solution.matrix)
        if solution.known_names:
            yield from _known_names_member(solution.known_names)
        for kind, which in selection.items():
            yield f',\n  "{kind}": ['.encode()
            for count, batch in enumerate(batches(solution.section(kind), which)):
                yield (b",\n   " if count else b"\n   ") + b",\n   ".join(_entry_lines(batch))
            yield b"\n  ]"
        yield b"\n }"
    yield b"\n]}\n"


def _matrix_member(matrix: Matrix) -> Iterator[bytes]:
    yield b',\n  "matrix": {"shape": [%d, %d]' % matrix.shape
    for field in ("row", "column", "value"):
        yield f', "{field}": ['.encode()
        for start in range(0, len(matrix.value), _BATCH):
            part = getattr(matrix, field)[start : start + _BATCH]
            texts = _number_texts(part) if field == "value" else integer_texts(part + 1)
            yield (b", " if start else b"") + b", ".join(texts)
        yield b"]"
    yield b"}"


def _known_names_member(known: KnownNames) -> Iterator[bytes]:
    for opening, names in (
        (b',\n  "known_names": {"rows": [', known.rows),
        (b'], "columns": [', known.columns),
    ):
        yield opening
        for start in range(0, len(names), _BATCH):
            texts = _escaped(names[start : start + _BATCH])
            yield (b', "' if start else b'"') + b'", "'.join(texts) + b'"'
    yield b"]}"


def _escaped(names: Names) -> list[bytes]:
    """Spell names for JSON strings, without the quotes around them."""
    return name_texts(names, b'"\\', lambda name: _encode(name)[1:-1])


def _entry_lines(section: Section) -> Iterator[bytes]:
    fields = [*section.field_names, "spelling"]
    if section.scale is not None:
        fields.append("scale")
    members = (f'"{f}": "%b"' if f in _TEXT_FIELDS else f'"{f}": %b' for f in fields)
    line = ("{" + ", ".join(members) + "%b}").encode()
    columns = [_field_texts(section, field) for field in fields]
    return map(line.__mod__, zip(*columns, _printed_name_members(section), strict=True))


def _field_texts(section: Section, field: str) -> list[bytes]:
    """One field of every entry; text comes without its quotes."""
    if field == "section":
        return [section.kind.encode()] * len(section)
    if field == "name":
        return _escaped(section.label)
    if field == "key":
        return code_texts(section.key_code, KEY_TEXT)
    if field == "state":
        return code_texts(section.state_code, STATE_TEXT)
    if field == "spelling":
        return list(as_names(section.spelling).tolist())
    if field in SLOTS:
        return _number_texts(section.values[SLOTS[field]], section.unknown(SLOTS[field]))
    values = getattr(section, field)
    if field in ("number", "index"):
        return integer_texts(values)
    return _number_texts(values, np.isnan(values))


def _number_texts(values: Floats, unknown: Mask | None = None) -> list[bytes]:
    """Spell numbers for strict JSON: "inf" and "nan" in quotes, and null where `unknown`."""

    def spell(value: float) -> bytes:
        return (b"%r" if math.isfinite(value) else b'"%r"') % value

    unknown = np.zeros(len(values), np.bool_) if unknown is None else unknown
    return float_texts(values, spell, unknown & ~np.isfinite(values), b"null")


def _printed_name_members(section: Section) -> list[bytes]:
    """The member "printed_name" with its comma, or nothing where it would repeat the name."""
    printed, label = section.printed_name, section.label
    # numpy drops a name's trailing NULs, which in a record of 8 bytes are real.
    width = min(widest_name(printed), NAME_WIDTH)
    differs = by_block(printed, lambda block: np.strings.rstrip(block, b" ")) != label
    doubtful = np.flatnonzero(differs | (lengths(printed) < width) | beyond_ascii(label))
    texts = [b""] * len(section)
    pairs = zip(printed[doubtful].tolist(), label[doubtful].tolist(), strict=True)
    for at, (raw, name) in zip(doubtful.tolist(), pairs, strict=True):
        raw = raw.ljust(width, b"\0").rstrip(b" ")
        if raw != decode(name).encode():
            texts[at] = b', "printed_name": ' + _encode(raw.decode("latin-1")).encode()
    return texts
