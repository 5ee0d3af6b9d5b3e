"""Read a list of names, as a program writes it or as a person or a spreadsheet saves it."""

import csv
import re
from typing import NamedTuple

from soltui.errors import SoltuiError
from soltui.model.codes import Kind, Names
from soltui.text.decode import read_lines
from soltui.text_arrays.names import encode_names

# A mark with no blank after it, as in `#2` or `%fat`, can start a name.
_COMMENT = re.compile(r"(?:#+|//+|%+|!+|\*+|;+|--)(?:\s|$)|[-=_]{3,}$")
_KIND = r"(?:row|col(?:umn)?|con(?:straint)?|var(?:iable)?)s?"
_NAME_HEADING = re.compile(rf"(?:{_KIND}[ _-]?)?(?:name|label)s?", re.I)
_KIND_HEADING = re.compile(_KIND, re.I)


class NameList(NamedTuple):
    kind: Kind
    path: str
    names: Names
    top: list[tuple[int, str]]  # the line number and text of the first few names
    skipped: int  # lines that were plainly not names
    asked_for: bool  # rather than found beside the print file


def read_list(kind: Kind, path: str, asked_for: bool) -> NameList:
    lines = [line.strip() for line in read_lines(path)]
    while lines and not lines[-1].strip(",;"):
        lines.pop()
    numbers = [k for k, line in enumerate(lines, 1) if not _COMMENT.match(line)]
    texts = [lines[k - 1] for k in numbers]
    # Blank lines above a heading stand for no entry.
    first = next((k for k, text in enumerate(texts) if text), 0)
    if texts and (column := _name_column(texts[first])):
        numbers, texts = numbers[first + 1 :], texts[first + 1 :]
        texts = [
            _cell(text, column, f"{path}: line {k}") for k, text in zip(numbers, texts, strict=True)
        ]
    else:
        texts = [_unquoted(text) for text in _without_separators(texts)]
        if texts and (_NAME_HEADING.fullmatch(texts[first]) or texts[first].endswith(":")):
            numbers, texts = numbers[first + 1 :], texts[first + 1 :]
    top = list(zip(numbers[:9], texts[:9], strict=True))
    return NameList(kind, path, encode_names(texts, path), top, len(lines) - len(texts), asked_for)


def may_be_heading(text: str) -> bool:
    """A word that heads many a list, but could be a name. pandas heads a bare column with 0."""
    return bool(_KIND_HEADING.fullmatch(text)) or text == "0" or text.startswith(("#", "//"))


class _Column(NamedTuple):
    separator: str
    place: int
    width: int  # how many columns there are


def _name_column(line: str) -> _Column | None:
    """Where the names are, if this line is the heading of a table with several columns."""
    for separator in ",;\t":
        cells = [cell.strip(" \"'") for cell in line.split(separator)]
        if cells == ["", "0"]:
            return _Column(separator, 1, 2)
        for heading in (_NAME_HEADING, _KIND_HEADING):
            places = [k for k, cell in enumerate(cells) if heading.fullmatch(cell)]
            if len(cells) > 1 and len(places) == 1 and not re.search(r"[\[(]", line):
                return _Column(separator, places[0], len(cells))
    return None


def _cell(line: str, column: _Column, where: str) -> str:
    if not line:
        return ""
    try:
        cells = next(csv.reader([line], delimiter=column.separator, skipinitialspace=True))
    except csv.Error as error:
        raise SoltuiError(f"{where}: {error}") from None
    if not column.place < len(cells) <= column.width:
        raise SoltuiError(
            f"{where}: the heading has {column.width} fields, but this line has {len(cells)};"
            " a name that holds the separator needs quotes"
        )
    return _unquoted(cells[column.place].strip())


def _without_separators(texts: list[str]) -> list[str]:
    """A spreadsheet's empty columns, or a pasted list, end every line but perhaps the last."""
    if len(texts) > 1 and all(text[-1] in ",;" for text in texts[:-1] if text):
        return [text.rstrip(",; \t") for text in texts]
    return texts


def _unquoted(text: str) -> str:
    for opening, closing in ('""', "''", "“”", "‘’"):
        if len(text) > 1 and text[0] == opening and text[-1] == closing:
            return text[1:-1].replace(2 * closing, closing).strip()
    return text
