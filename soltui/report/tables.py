"""Tables as columns of text. The viewer draws the same ones that `list` and `diff` print."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rich.cells import cell_len

from soltui.listing.cells import cell_width, cells, title
from soltui.listing.layouts import COLUMN_TITLES
from soltui.model.codes import Ints
from soltui.model.header import Notation
from soltui.model.section import Section


class Column(NamedTuple):
    field: str
    title: str
    short_title: str
    width: int  # of its widest cell
    left: bool = False  # aligned left


class Table(NamedTuple):
    columns: list[Column]
    cells: Callable[[Ints], list[list[str]]]  # for some entries: one list a column


def field_column(section: Section, field: str, notation: Notation) -> Column:
    titles = title(section, field), title(section, field, short=True)
    return Column(field, *titles, cell_width(section, field, notation), field in ("name", "key"))


def entry_table(section: Section, notation: Notation) -> Table:
    fields = COLUMN_TITLES[section.kind]

    def some(which: Ints) -> list[list[str]]:
        part = section.take(which)
        return [cells(part, field, notation) for field in fields]

    return Table([field_column(section, field, notation) for field in fields], some)


def text_table(titles: Sequence[str], lines: list[list[str]]) -> Table:
    """A small table of ready text: names, then numbers."""
    columns = [
        Column("name" if k == 0 else name, name, name, max(cell_len(li[k]) for li in lines), k == 0)
        for k, name in enumerate(titles)
    ]
    return Table(
        columns, lambda which: [[lines[at][k] for at in which] for k in range(len(titles))]
    )


def pad(text: str, width: int, left: bool) -> str:
    blanks = " " * (width - (len(text) if text.isascii() else cell_len(text)))
    return text + blanks if left else blanks + text


def text_lines(table: Table, which: Ints) -> Iterator[str]:
    """The heading, then the entries, many lines at a time."""
    widths = [max(column.width, len(column.title)) for column in table.columns]
    shape = list(zip(table.columns, widths, strict=True))
    yield (
        "  ".join(pad(column.title, width, column.left) for column, width in shape).rstrip() + "\n"
    )
    for start in range(0, len(which), 4096):
        texts = zip(table.cells(which[start : start + 4096]), shape, strict=True)
        padded = [
            [pad(cell, width, True) for cell in column]
            if kind.left
            else [c.rjust(width) for c in column]
            for column, (kind, width) in texts
        ]
        yield "".join("  ".join(line).rstrip() + "\n" for line in zip(*padded, strict=True))
