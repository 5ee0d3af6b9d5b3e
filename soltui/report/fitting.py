"""Fit text and tables to a terminal's width. A number is shown whole or not at all."""

from collections.abc import Collection, Iterator, Sequence

from soltui.model.codes import Ints
from soltui.report.tables import GUTTER, Cells, Column, Table, text_lines, text_width


def cut_at_word(text: str, width: int) -> str:
    """The words that have room, and a mark if there were more."""
    if text_width(text) <= width:
        return text
    kept = ""
    for word in text.split(" "):
        if text_width(f"{kept}{word}…") > width:
            break
        kept += f"{word} "
    return kept.rstrip() + "…"


def flowed(parts: Sequence[str], width: int | None, gap: str = "   ") -> str:
    """Parts side by side, on as many lines as they need. One that is too long breaks at blanks."""
    if width is None:
        return gap.join(parts) + "\n" if parts else ""
    lines = _packed(parts, gap, width)
    return "".join(f"{cut}\n" for line in lines for cut in _packed(line.split(" "), " ", width))


def _packed(parts: Sequence[str], gap: str, width: int) -> list[str]:
    lines = list(parts[:1])
    for part in parts[1:]:
        if text_width(lines[-1] + gap + part) <= width:
            lines[-1] += gap + part
        else:
            lines.append(part)
    return lines


def fitted_lines(
    table: Table, which: Ints, width: int | None, wanted: Collection[str] = ()
) -> Iterator[str]:
    """The table as text, whole if there is no width. The `wanted` fields are the last to go."""
    if width is None or _span(table.columns, GUTTER) <= width:
        yield from text_lines(table, which)
        return
    shown = _fit(table.columns, width, wanted)

    def source(some: Ints) -> list[Cells]:
        cells = table.cells(some)
        return [_shortened(cells[place], column) for place, column in shown.items()]

    columns = list(shown.values())
    gutter = GUTTER if _span(columns, GUTTER) <= width else 1
    yield from text_lines(Table(columns, source), which, gutter)
    if hidden := [c.title for place, c in enumerate(table.columns) if place not in shown]:
        yield flowed([f"(no room for {', '.join(hidden)}; pipe the output to see all)"], width)


def _span(columns: Collection[Column], gutter: int) -> int:
    return sum(max(c.width, len(c.title)) + gutter for c in columns) - gutter


def _fit(columns: list[Column], width: int, wanted: Collection[str]) -> dict[int, Column]:
    """By place. Titles shorten first, then text, and then columns go from the right."""
    shown = {
        place: column._replace(
            title=column.short_title, width=min(column.width, column.least or column.width)
        )
        for place, column in enumerate(columns)
    }
    for place in sorted(shown, key=lambda place: (columns[place].field in wanted, -place)):
        if _span(shown.values(), 1) > width and len(shown) > 1:
            del shown[place]
    for place, column in shown.items():  # text gets back what room is left
        spare = max(width - _span(shown.values(), 1), 0)
        shown[place] = column._replace(width=min(columns[place].width, column.width + spare))
    return shown


def _shortened(texts: list[str], column: Column) -> list[str]:
    if column.least is None:
        return texts
    if column.field == "cause":
        return [cut_at_word(text, column.width) for text in texts]
    return [_cut_middle(text, column.width) for text in texts]


def _cut_middle(text: str, width: int) -> str:
    if text_width(text) <= width:
        return text
    head = (width - 1) // 3
    return f"{text[:head]}…{text[head + 1 - width :]}"
