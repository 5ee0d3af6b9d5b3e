"""Lines of styled text as plain data, and the ways to fit them to a width."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from rich.cells import cell_len, chop_cells, set_cell_size

from soltui.report.headline import Span
from soltui.report.wrapping import text_width


class Piece(NamedTuple):
    text: str
    role: str = ""  # one of those in widgets/styles.py, or several with blanks between
    action: str = ""  # what a click on it runs


Line = list[Piece]


def line_of(spans: Iterable[Span], action: str = "") -> Line:
    return [Piece(text, role, action) for text, role in spans]


def width_of(line: Line) -> int:
    return text_width("".join([piece.text for piece in line]))


def joined(items: Iterable[Line], gap: int = 2) -> Line:
    line: Line = []
    for item in items:
        line += [Piece(" " * gap), *item] if line and item else item
    return line


def flow(items: Iterable[Line], width: int, gap: int = 2) -> list[Line]:
    """Items side by side, starting a new line rather than breaking one that fits."""
    lines: list[Line] = []
    for item in items:
        if lines and width_of(lines[-1]) + gap + width_of(item) <= width:
            lines[-1] = joined([lines[-1], item], gap)
        else:
            lines += wrapped(item, width)
    return lines


def wrapped(line: Line, width: int) -> list[Line]:
    """Broken at blanks, but not in `r 305`; within a word only if it is longer than a line."""
    if width_of(line) <= width:
        return [line]
    lines: list[Line] = [[]]
    used, width = 0, max(width, 2)
    for piece in line:
        for word in re.findall(r"[rx] \d\S*|\S+|\s+", piece.text):
            for part in chop_cells(word, width):
                if used + cell_len(part) > width and not part.isspace():
                    lines.append([])
                    used = 0
                if used + cell_len(part) <= width:
                    lines[-1].append(piece._replace(text=part))
                used += cell_len(part)
    return lines


def cut(line: Line, width: int) -> Line:
    """With an ellipsis, if it is too long."""
    if width_of(line) <= width:
        return line
    kept, room = Line(), width - 1
    for piece in line:
        if cell_len(piece.text) > room:
            return [*kept, piece._replace(text=set_cell_size(piece.text, max(room, 0)) + "…")]
        kept.append(piece)
        room -= cell_len(piece.text)
    return kept


def at_most(lines: list[Line], count: int, width: int) -> list[Line]:
    if not any(lines[count:]):
        return lines[:count]
    return [*lines[: max(count - 1, 0)], cut([*lines[max(count - 1, 0)], Piece(" …")], width)]


def padded(line: Line, width: int, background: str = "") -> Line:
    """Exactly `width` wide, all of it on a role's background."""
    line = cut(line, width)
    line = [*line, Piece(" " * (width - width_of(line)))]
    if not background:
        return line
    return [Piece(text, f"{background} {role}", action) for text, role, action in line]


def spread(left: Line, right: Line, width: int) -> Line:
    """One line with `right` flush right, if there is room for it."""
    room = width - width_of(left) - width_of(right)
    return [*left, Piece(" " * room), *right] if room > 0 else cut(left, width)


def indented(lines: Iterable[Line]) -> list[Line]:
    """Off the edge of the screen."""
    return [[Piece(" "), *line] for line in lines]


def filled(lines: Sequence[Line], height: int) -> list[Line]:
    """Exactly `height` lines."""
    return [*lines[:height], *([] for _ in range(height - len(lines)))]


def side_by_side(left: Sequence[Line], width: int, right: Sequence[Line]) -> list[Line]:
    """`left` is given `width` columns."""
    return [padded(a, width) + b for a, b in zip_longest(left, right, fillvalue=Line())]
