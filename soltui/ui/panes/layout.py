"""The whole main screen above the footer, as a function of the context and the size."""

from typing import NamedTuple

from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.details import detail_lines
from soltui.ui.panes.footer import filter_rule, why_empty
from soltui.ui.panes.header import header_lines
from soltui.ui.panes.lines import StyledLine, at_most, cut, filled, indented, side_by_side
from soltui.ui.panes.table import table_lines
from soltui.ui.panes.tabs import tab_line
from soltui.ui.state import Cursor

_PLOTS_BESIDE = 150  # columns from which the plots of ITERATIONS stand beside its table
_SHORTEST_BODY = 12  # lines; with fewer, the table has them all


class Frame(NamedTuple):
    """What was drawn, and what the keys need to know of it."""

    lines: list[StyledLine]
    cursor: Cursor  # scrolled to where it was drawn
    page_size: int  # how far PgDn goes


def draw_frame(context: DrawContext, width: int, height: int) -> Frame:
    inner = max(width - 2, 10)
    top = at_most(header_lines(context, inner), max(height // 2, 1), inner)
    top = indented([*top, tab_line(context, inner)])
    room = max(height - len(top), 3)
    if context.state.tab == "summary":
        from soltui.ui.panes.summary import summary_lines  # the first screen seldom needs it

        lines, cursor = summary_lines(context, inner, room - 1)
        body = Frame([filter_rule(context, width), *indented(lines)], cursor, room - 2)
    else:
        body = _table_tab(context, width, room)
    return body._replace(lines=[cut(line, width) for line in filled(top + body.lines, height)])


def _table_tab(context: DrawContext, width: int, height: int) -> Frame:
    """The table, with words on its current line or a picture under it. ITERATIONS has both."""
    state, inner = context.state, max(width - 2, 10)
    has_plots = state.tab == "iterations" and state.iteration_plots
    has_picture = state.tab == "groups" or state.diff_picture

    def words(width: int = inner) -> list[StyledLine]:
        return detail_lines(context, width, height * 2 // 5)

    if not (has_plots or has_picture) or height < _SHORTEST_BODY:
        return _table_above(context, words(), width, height)
    from soltui.ui.panes.plots import group_picture, iteration_plots

    if has_picture:
        picture = group_picture(context, inner, min(height // 2, 18))
        return _table_above(context, picture or words(), width, height)
    if width < _PLOTS_BESIDE:
        below = words()
        if plots := iteration_plots(context, inner, max(height * 2 // 5, 9)):
            below = at_most(below, max(height // 4, 3), inner) + plots
        return _table_above(context, below[: height - 4], width, height)
    left = min(max(width * 2 // 3, 112), 130)
    if not (plots := iteration_plots(context, inner - left, height)):
        return _table_above(context, words(), width, height)
    frame = _table_above(context, words(left - 2), left, height)
    return frame._replace(lines=side_by_side(frame.lines, left + 1, plots[:height]))


def _table_above(context: DrawContext, below: list[StyledLine], width: int, height: int) -> Frame:
    room = height - len(below) - 1
    table, cursor, lines = (
        context.page.tables.get(context.state.tab),
        context.state.cursor,
        list[StyledLine](),
    )
    if table is not None:
        lines, cursor = table_lines(table, cursor, width, room)
    if not table:
        lines = [*lines[:1], [], *indented(indented(why_empty(context, max(width - 4, 8))))]
    lines = [*filled(lines, room), filter_rule(context, width), *indented(below)]
    return Frame(lines, cursor, max(room - 1, 1))
