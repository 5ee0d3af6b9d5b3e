"""Tables as columns of text. The viewer draws the same ones that `list` and `diff` print."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.listing.cells import (
    cell_bytes,
    cell_width,
    name_cells,
    number_width,
    title,
)
from soltui.listing.format_numbers import format_numbers
from soltui.listing.layouts import COLUMN_TITLES
from soltui.listing.spelling import choose
from soltui.model.codes import Codes, Floats, Ints, Mask
from soltui.model.header import Notation
from soltui.model.section import Section
from soltui.report.wrapping import text_width
from soltui.support.byte_arrays.names import as_bytes, as_names, rewrite, unprintable
from soltui.support.words import decode, printable

GUTTER = 2
_BLOCK = 8192  # lines; their arrays stay in the processor's cache
_BLANK = ord(" ")


class Categorical(NamedTuple):
    """Cells that are each one of a few texts."""

    texts: Sequence[str]
    choice: Ints


# Some cells of one column. Large tables give arrays, so that no string is made for each cell:
# names as they are held, or else one line of ASCII a cell, aligned as the column is.
ColumnCells = list[str] | Categorical | NDArray[Any]


class Column(NamedTuple):
    """How one field is laid out in a table."""

    field: str
    title: str
    short_title: str
    width: int  # of its widest cell
    left: bool = False  # aligned left
    least: int | None = None  # the width that text may be shortened to; None for numbers
    low_priority: bool = False  # in the viewer, no text is shortened much to make room for it


class Table(NamedTuple):
    """Columns, and a way to format any of the lines, so that only those in view cost time."""

    columns: list[Column]
    source: Callable[[Ints], Sequence[ColumnCells]]  # the cells of some lines, a column at a time
    size: int = 0  # lines, in a small table that is always shown whole

    def cells(self, which: Ints) -> list[list[str]]:
        """Format some lines, as a list a column. Numbers keep the blanks that line them up."""
        pairs = zip(self.source(which), self.columns, strict=True)
        return [_strings(cells, column.left) for cells, column in pairs]


def _strings(cells: ColumnCells, left: bool) -> list[str]:
    if isinstance(cells, list):
        return cells
    if isinstance(cells, Categorical):
        return [cells.texts[at] for at in cells.choice.tolist()]
    if cells.ndim == 1:
        return name_cells(cells)
    strip = bytes.rstrip if left else bytes.lstrip
    return [strip(cell).decode() for cell in as_names(cells).tolist()]


def field_column(section: Section, field: str, notation: Notation) -> Column:
    return Column(
        field,
        title(section, field),
        title(section, field, short=True),
        cell_width(section, field, notation),
        left=field in ("name", "key"),
        least=16 if field == "name" else None,
    )


def figure_cells(
    values: Floats, notation: Notation, blank: Mask, exact: Mask | None = None
) -> Codes:
    """Spell numbers as a listing would. The `exact` ones, by default the zeros, may be . or 1.0."""
    exact = values == 0 if exact is None else exact
    cells = format_numbers(values, choose(values, notation, is_limit=False, exact=exact))
    cells[blank] = _BLANK
    return cells


def entry_table(
    section: Section, notation: Notation, ranges: Mapping[str, Floats] | None = None
) -> Table:
    """The table of ROWS or COLUMNS, with columns for an LP's ranges."""
    fields, more = COLUMN_TITLES[section.kind], ranges or {}
    columns = [field_column(section, field, notation) for field in fields]
    for field, values in more.items():
        heading = field.replace("_", " ").title()
        columns.append(Column(field, heading, heading, number_width(values, notation)))

    def source(which: Ints) -> list[ColumnCells]:
        in_order = len(which) > 0 and (np.diff(which) == 1).all()  # a slice copies nothing
        part = section.take(slice(which[0], which[-1] + 1) if in_order else which)
        return [
            *(part.label if f == "name" else cell_bytes(part, f, notation) for f in fields),
            *(figure_cells(v[which], notation, np.isnan(v[which])) for v in more.values()),
        ]

    return Table(columns, source)


def text_table(titles: Sequence[str], lines: list[list[str]]) -> Table:
    """A small table of ready text: names, then numbers."""
    columns = [
        Column(name, name, name, max((text_width(line[k]) for line in lines), default=0))
        for k, name in enumerate(titles)
    ]
    columns[0] = columns[0]._replace(field="name", left=True, least=16)

    def source(which: Ints) -> list[ColumnCells]:
        return [[lines[at][k] for at in which] for k in range(len(titles))]

    return Table(columns, source, len(lines))


def pad(text: str, width: int, left: bool) -> str:
    blanks = " " * (width - text_width(text))
    return text + blanks if left else blanks + text


def text_lines(table: Table, which: Ints, gutter: int = GUTTER) -> Iterator[str]:
    """Print a table: its heading, and then its lines, many at a time.

    A block of lines is one array of bytes, in which NUL stands for no byte at all.
    """
    columns = [c._replace(width=max(c.width, len(c.title))) for c in table.columns]
    yield (" " * gutter).join(pad(c.title, c.width, c.left) for c in columns).rstrip() + "\n"
    for start in range(0, len(which), _BLOCK):
        block = which[start : start + _BLOCK]
        parts = []
        for cells, column in zip(table.source(block), columns, strict=True):
            parts += [_padded(cells, column), np.full((len(block), gutter), _BLANK, np.uint8)]
        last = np.strings.rstrip(as_names(parts[-2]), b" ")
        parts[-2:] = as_bytes(last), np.full((len(block), 1), ord("\n"), np.uint8)
        text = np.hstack(parts).tobytes().replace(b"\0", b"")
        if (last == b"").any():  # then the blanks before it must go too
            text = b"\n".join(map(bytes.rstrip, text.split(b"\n")))
        yield text.decode()


def _padded(cells: ColumnCells, column: Column) -> Codes:
    """The cells as an array of bytes, a line each, aligned within the column's width."""
    width, left = column.width, column.left

    def padded(text: str) -> bytes:
        return pad(text, width, left).encode()

    if isinstance(cells, list):
        return as_bytes(np.array(list(map(padded, cells)), np.bytes_))
    if isinstance(cells, Categorical):
        return _padded(list(cells.texts), column).take(cells.choice, axis=0)
    if cells.ndim == 1:
        names = cells.astype(np.bytes_)
        names = rewrite(names, unprintable(names), lambda name: padded(printable(decode(name))))
        return as_bytes(np.strings.ljust(names, width))
    spare = cells.shape[1] - width
    if spare < 0:
        blanks = np.full((len(cells), -spare), _BLANK, np.uint8)
        return np.hstack([cells, blanks] if left else [blanks, cells])
    kept = cells[:, :width] if left else cells[:, spare:]
    cut = cells[:, width:] if left else cells[:, :spare]
    if (cut == _BLANK).all():
        return kept
    # A cell that is wider than its column pushes the rest of its line along.
    cut[cut == _BLANK] = 0
    return cells
