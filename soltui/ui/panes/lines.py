"""Lines of styled text as plain data, and the ways to fit them to a width."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

from soltui.report.spans import Span
from soltui.report.wrapping import line_starts, text_width


class Click(NamedTuple):
    """What the mouse does on some text. Each is a Textual action, such as `tab('rows')`."""

    action: str = ""
    double: str = ""  # for a double click, if that differs
    drags: bool = False  # whether the action also runs as the mouse is dragged over it


class Fragment(NamedTuple):
    """A stretch of a line with one look."""

    text: str
    role: str = ""  # one of those in widgets/styles.py, or several with blanks between
    click: Click = Click()


StyledLine = list[Fragment]


def styled(spans: Iterable[Span], action: str = "") -> StyledLine:
    """A line made of a report's spans, which runs `action` when it is clicked."""
    return [Fragment(text, role, Click(action)) for text, role in spans]


def line_width(line: StyledLine) -> int:
    return text_width("".join([fragment.text for fragment in line]))


def joined(items: Iterable[StyledLine], gap: int = 2) -> StyledLine:
    line: StyledLine = []
    for item in items:
        line += [Fragment(" " * gap), *item] if line and item else item
    return line


def flow(items: Iterable[StyledLine], width: int, gap: int = 2) -> list[StyledLine]:
    """Put items side by side, starting a new line rather than breaking one that fits."""
    lines: list[StyledLine] = []
    for item in items:
        if lines and line_width(lines[-1]) + gap + line_width(item) <= width:
            lines[-1] = joined([lines[-1], item], gap)
        else:
            lines += wrap_line(item, width)
    return lines


def wrap_line(line: StyledLine, width: int) -> list[StyledLine]:
    """Break a line at blanks, and within a word only if that is longer than a line."""
    if line_width(line) <= width:
        return [line]
    text, width = "".join(fragment.text for fragment in line), max(width, 2)
    starts = line_starts(text, width, split_long_words=True)
    lines = []
    for start, end in zip(starts, [*starts[1:], len(text)], strict=True):
        row = text[start:end]
        kept = row if text_width(row) <= width else row.rstrip()
        lines.append(_slice(line, start, start + len(kept)))
    return lines


def _slice(line: StyledLine, start: int, end: int) -> StyledLine:
    """The characters from `start` to `end`, each with the look that it had."""
    kept = []
    for fragment in line:
        if text := fragment.text[max(start, 0) : max(end, 0)]:
            kept.append(fragment._replace(text=text))
        start, end = start - len(fragment.text), end - len(fragment.text)
    return kept


def cut(line: StyledLine, width: int) -> StyledLine:
    """End a line with an ellipsis, if it is too long."""
    if line_width(line) <= width:
        return line
    kept, room = StyledLine(), width - 1
    for fragment in line:
        if cell_len(fragment.text) > room:
            return [*kept, fragment._replace(text=set_cell_size(fragment.text, max(room, 0)) + "…")]
        kept.append(fragment)
        room -= cell_len(fragment.text)
    return kept


def at_most(lines: list[StyledLine], count: int, width: int) -> list[StyledLine]:
    """Keep `count` lines, and end the last with an ellipsis if there were more."""
    if not any(lines[count:]):
        return lines[:count]
    return [*lines[: max(count - 1, 0)], cut([*lines[max(count - 1, 0)], Fragment(" …")], width)]


def padded(line: StyledLine, width: int, background: str = "") -> StyledLine:
    """Make a line exactly `width` wide, all of it on a role's background."""
    line = cut(line, width)
    line = [*line, Fragment(" " * (width - line_width(line)))]
    if not background:
        return line
    return [Fragment(text, f"{background} {role}", click) for text, role, click in line]


def spread(left: StyledLine, right: StyledLine, width: int) -> StyledLine:
    """One line with `right` flush right, if there is room for it."""
    room = width - line_width(left) - line_width(right)
    return [*left, Fragment(" " * room), *right] if room > 0 else cut(left, width)


def indented(lines: Iterable[StyledLine]) -> list[StyledLine]:
    """Move lines one column in from the edge of the screen."""
    return [[Fragment(" "), *line] for line in lines]


def filled(lines: Sequence[StyledLine], height: int) -> list[StyledLine]:
    """Cut or add blank lines, to make exactly `height`."""
    return [*lines[:height], *([] for _ in range(height - len(lines)))]


def side_by_side(
    left: Sequence[StyledLine], width: int, right: Sequence[StyledLine]
) -> list[StyledLine]:
    """Join two blocks of lines, giving the left one `width` columns."""
    return [padded(a, width) + b for a, b in zip_longest(left, right, fillvalue=StyledLine())]
