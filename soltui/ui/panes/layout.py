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
        body = Frame([filter_rule(scene, width), *indented(lines)], cursor, room - 2)
    else:
        body = _table_tab(scene, width, room)
    return body._replace(lines=[cut(line, width) for line in filled(top + body.lines, height)])


def _table_tab(scene: Scene, width: int, height: int) -> Frame:
    """The table, with words on its current line or a picture under it. ITERATIONS has both."""
    state, inner = scene.state, max(width - 2, 10)
    has_plots = state.tab == "iterations" and state.iteration_plots
    has_picture = state.tab == "groups" or state.diff_picture

    def words(width: int = inner) -> list[Line]:
        return detail_lines(scene, width, height * 2 // 5)

    if not (has_plots or has_picture) or height < _SHORTEST_BODY:
        return _table_above(scene, words(), width, height)
    from soltui.ui.panes.plots import group_picture, iteration_plots

    if has_picture:
        picture = group_picture(scene, inner, min(height // 2, 18))
        return _table_above(scene, picture or words(), width, height)
    if width < _PLOTS_BESIDE:
        below = words()
        if plots := iteration_plots(scene, inner, max(height * 2 // 5, 9)):
            below = at_most(below, max(height // 4, 3), inner) + plots
        return _table_above(scene, below[: height - 4], width, height)
    left = min(max(width * 2 // 3, 112), 130)
    if not (plots := iteration_plots(scene, inner - left, height)):
        return _table_above(scene, words(), width, height)
    frame = _table_above(scene, words(left - 2), left, height)
    return frame._replace(lines=side_by_side(frame.lines, left + 1, plots[:height]))


def _table_above(scene: Scene, below: list[Line], width: int, height: int) -> Frame:
    room = height - len(below) - 1
    table, cursor, lines = scene.page.tables.get(scene.state.tab), scene.state.cursor, list[Line]()
    if table is not None:
        lines, cursor = table_lines(table, cursor, width, room)
    if not table:
        lines = [*lines[:1], [], *indented(indented(why_empty(scene, max(width - 4, 8))))]
    lines = [*filled(lines, room), filter_rule(scene, width), *indented(below)]
    return Frame(lines, cursor, max(room - 1, 1))
