"""The whole main screen above the footer, as a function of the scene and the size."""

from typing import NamedTuple

from soltui.ui.panes.details import detail_lines
from soltui.ui.panes.footer import filter_rule, why_empty
from soltui.ui.panes.header import header_lines, tab_line
from soltui.ui.panes.lines import Line, at_most, cut, filled, indented, side_by_side
from soltui.ui.panes.scene import Scene
from soltui.ui.panes.table import table_lines
from soltui.ui.state import Cursor

_PLOTS_BESIDE = 150  # columns from which the plots of ITERATIONS stand beside its table
_SHORTEST_BODY = 12  # lines; with fewer, the table has them all


class Frame(NamedTuple):
    lines: list[Line]
    cursor: Cursor  # scrolled to where it was drawn
    page_size: int  # how far PgDn goes


def draw_frame(scene: Scene, width: int, height: int) -> Frame:
    inner = max(width - 2, 10)
    top = at_most(header_lines(scene, inner), max(height // 2, 1), inner)
    top = indented([*top, tab_line(scene, inner)])
    room = max(height - len(top), 3)
    if scene.state.tab == "summary":
        from soltui.ui.panes.summary import summary_lines  # the first screen seldom needs it

        lines, cursor = summary_lines(scene, inner, room - 1)
        body = Frame([filter_rule(scene.state, width), *indented(lines)], cursor, room - 2)
    else:
        body = _table_tab(scene, width, room)
    return body._replace(lines=[cut(line, width) for line in filled(top + body.lines, height)])


def _table_tab(scene: Scene, width: int, height: int) -> Frame:
    """The table, and under it or beside it a picture, or words on its current line, or both."""
    page, state, inner = scene.page, scene.state, max(width - 2, 10)
    below = detail_lines(scene, inner, height)
    beside: list[Line] = []
    table_width = width
    pictured = state.tab in ("groups", "iterations") or state.diff_picture
    if pictured and height >= _SHORTEST_BODY:
        from soltui.ui.panes import plots

        if state.tab != "iterations":
            below = plots.group_picture(scene, inner, min(height // 2, 18)) or below
        elif state.iteration_plots and width >= _PLOTS_BESIDE:
            table_width = min(max(width * 2 // 3, 112), 130)
            beside = plots.iteration_plots(scene, inner - table_width, height - len(below) - 1)
        elif state.iteration_plots:
            below += plots.iteration_plots(scene, inner, max(height * 2 // 5, 9))
            below = below[: height - 4]
    room = height - len(below) - 1
    table, cursor, lines = page.tables.get(state.tab), state.cursor, list[Line]()
    if table is not None:
        lines, cursor = table_lines(table, cursor, table_width if beside else width, room)
    if not table:
        lines = [*lines[:1], [], *indented(indented(why_empty(scene, inner - 2)))]
    lines = filled(lines, room)
    if beside:
        lines = side_by_side(lines, table_width + 1, beside[:room])
    return Frame([*lines, filter_rule(state, width), *indented(below)], cursor, max(room - 1, 1))
