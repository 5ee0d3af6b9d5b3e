"""Read a list of names, as a program writes it or as a person or a spreadsheet saves it.

Each of these gives `span` and `chord`:

    span          # my variables        index,name,unit
    chord         "span",               1,span,m
                  "chord"               2,chord,m
"""

import csv
import re
from itertools import islice
from typing import NamedTuple

from soltui.model.codes import Kind, Names
from soltui.readers.names.pasted import (
    NumberedLine,
    first_filled,
    list_items,
    unquoted,
    without_bullets_or_numbers,
    without_frame,
)
from soltui.support.byte_arrays.names import encode_names
from soltui.support.errors import SoltuiError
from soltui.support.words import printable
from soltui.text.decode import read_lines

SUFFIXES: dict[Kind, str] = {"rows": ".row", "columns": ".col"}
MAX_TITLES = 4  # lines above the names
# A mark with no blank after it, as in `#2` or `%fat`, can start a name.
_COMMENT = re.compile(r"(?:#+|//+|%+|!+|\*+|;+|--)(?:\s|$)|[-=_]{3,}$|```")
# A name in quotes, or with what is left of a list: `"a`, `a,`, `| a |`, `]`, `[a`, `[a, b]`.
_PUNCTUATED = re.compile(r"""^["'“‘`|]|[,;]$|^[\[\]{}()]+$|^[\[{](?:.*, |[^\]}]*$)""")
_KIND = r"(?:row|col(?:umn)?|con(?:straint)?|var(?:iable)?)s?"
_NAME_HEADING = re.compile(rf"(?:{_KIND}[ _-]?)?(?:name|label)s?", re.I)
_KIND_HEADING = re.compile(_KIND, re.I)


class NameList(NamedTuple):
    """The names in one file, with what `alignment` needs to judge its first lines."""

    kind: Kind
    path: str
    names: Names
    top: list[NumberedLine]  # the first few names
    skipped: int  # lines that were plainly not names
    heading: str  # the one line that was skipped, if it is a word such as `name`
    asked_for: bool  # rather than found beside the print file
    empty_rows: tuple[int, ...] = ()  # in a table of several columns: their indices in `names`


def read_list(kind: Kind, path: str, asked_for: bool) -> NameList:
    texts = [line.strip() for line in read_lines(path)]
    while texts and not texts[-1].strip(",;"):
        texts.pop()
    # As programs write them: if each line starts with a letter, only the ends can be anything else.
    plain = all(text[:1].isalpha() and text[-1] not in ",;" for text in texts)
    if plain and are_all_names(texts[:3] + texts[-1:]):
        names, top = encode_names(texts, path), list(enumerate(texts[:9], 1))
        return NameList(kind, path, names, top, skipped=0, heading="", asked_for=asked_for)
    lines, skipped, is_table = _names_in(texts, path)
    names = encode_names((text for _, text in lines), path)
    heading = texts[0] if skipped == 1 and _NAME_HEADING.fullmatch(texts[0]) else ""
    empty = (k for k, (number, _) in enumerate(lines) if not texts[number - 1].strip(",; \t"))
    return NameList(
        kind,
        path,
        names,
        top=lines[:9],
        skipped=skipped,
        heading=heading,
        asked_for=asked_for,
        empty_rows=tuple(empty) if is_table else (),
    )


def are_all_names(texts: list[str]) -> bool:
    """Whether these lines would be read as they are: `name` or `# 1` would not."""
    try:
        return [name for _, name in _names_in(texts, "")[0]] == texts
    except SoltuiError:
        return False


def _names_in(texts: list[str], path: str) -> tuple[list[NumberedLine], int, bool]:
    """Find the names in a file's lines.

    Also return how many lines were headings or comments, and whether they are a table.
    """
    lines = without_frame([line for line in enumerate(texts, 1) if not _COMMENT.match(line[1])])
    if (items := list_items(lines, path)) is not None:
        return items, 0, False
    if column := _name_column(lines):
        lines = [
            (k, _cell(text, column, f"{path}: line {k}")) for k, text in lines if k > column.line
        ]
    elif lines:
        lines = _without_separators(without_bullets_or_numbers(lines, path))
        lines = [
            (k, _bare(text, k, path) if _PUNCTUATED.search(text) else text) for k, text in lines
        ]
        first = first_filled(lines)
        if _NAME_HEADING.fullmatch(lines[first][1]) or lines[first][1].endswith(":"):
            lines = lines[first + 1 :]
    return lines, len(texts) - len(lines), column is not None


def _bare(text: str, number: int, path: str) -> str:
    """Take a name out of its quotes. What is left of a list in an unknown form is refused."""
    name = unquoted(text)
    if name == text or re.search(rf"{text[0]}\s*[,;:]\s*{text[0]}", name):
        raise SoltuiError(
            f"{path}: line {number}: {printable(text[:40])} has a list's punctuation; write one"
            " name a line, in quotes if the punctuation is part of it"
        )
    return name


def may_be_heading(text: str) -> bool:
    """Whether this word heads many a list, though it could be a name. pandas uses `0`."""
    return bool(_KIND_HEADING.fullmatch(text)) or text == "0" or text.startswith(("#", "//"))


class _NameColumn(NamedTuple):
    """Where the names are, in a table with several columns."""

    line: int  # of its heading
    separator: str
    cell: int  # which of a line's cells, from 0
    width: int  # how many columns there are


def _name_column(lines: list[NumberedLine]) -> _NameColumn | None:
    """Where the names are, if these lines are a table with several columns and a heading."""
    top = islice((line for line in lines if line[1]), MAX_TITLES + 1)
    for lines_above, (number, text) in enumerate(top):
        is_first = lines_above == 0
        # Further down, `row,1` is more likely a name than a heading.
        headings = [_NAME_HEADING, _KIND_HEADING] if is_first else [_NAME_HEADING]
        has_subscript = "[" in text or "(" in text  # so a comma may be part of a name
        for separator in ",;\t":
            cells = [cell.strip(" \"'") for cell in text.split(separator)]
            if cells == ["", "0"]:  # as pandas heads an index and one bare column
                return _NameColumn(number, separator, cell=1, width=2)
            has_late_gap = not is_first and not all(cells)
            if len(cells) == 1 or has_subscript or has_late_gap:
                continue
            for heading in headings:
                matching = [k for k, cell in enumerate(cells) if heading.fullmatch(cell)]
                if len(matching) == 1:
                    return _NameColumn(number, separator, cell=matching[0], width=len(cells))
    return None


def _cell(line: str, column: _NameColumn, where: str) -> str:
    """Take the name out of one line of a table."""
    if not line:
        return ""
    try:
        cells = next(csv.reader([line], delimiter=column.separator, skipinitialspace=True))
    except csv.Error as error:
        raise SoltuiError(f"{where}: {error}") from None
    if not column.cell < len(cells) <= column.width:
        raise SoltuiError(
            f"{where}: the heading has {column.width} fields, but this line has {len(cells)};"
            " a name that holds the separator needs quotes"
        )
    return unquoted(cells[column.cell].strip())


def _without_separators(lines: list[NumberedLine]) -> list[NumberedLine]:
    """Drop the `,` or `;` that a spreadsheet or a list leaves on every line but the last."""
    if all(text[-1] in ",;" for _, text in lines[:-1] if text):
        return [(number, text.rstrip(",; \t")) for number, text in lines]
    return lines
