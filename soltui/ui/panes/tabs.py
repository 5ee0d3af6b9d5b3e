"""The line of tabs: each with its key, and with the size of its table."""

from soltui.model.codes import KINDS
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import Fragment, StyledLine, cut, joined, line_width, spread, styled

TAB_KEYS = {"rows": 1, "columns": 2, "summary": 3, "groups": 4, "iterations": 5, "solves": 6}
_SHORT_TITLES = {"columns": "COLS", "iterations": "ITER"}


def tab_line(context: DrawContext, width: int) -> StyledLine:
    """Draw the tabs as fully as there is room for. They do not move when another is chosen."""
    tabs, current = context.page.tabs, context.state.tab
    full = {tab: tab.upper() + _count(context, tab) for tab in tabs}
    short = {tab: _SHORT_TITLES.get(tab, tab.upper()) + _count(context, tab) for tab in tabs}
    bare = {
        tab: short[tab] if tab == current else _SHORT_TITLES.get(tab, tab.upper()) for tab in tabs
    }
    keys_only = {tab: short[tab] if tab == current else "" for tab in tabs}
    for titles, gap in ((full, 1), (full, 0), (short, 0), (bare, 0), (keys_only, 0)):
        line = joined((_tab(tab, title, tab == current) for tab, title in titles.items()), gap)
        if line_width(line) <= width + 1:  # its last blank may stand in the padding
            break
    if not context.working:
        return line
    working = [Fragment("working…", "doubt")]
    return spread(cut(line, width - line_width(working) - 1), working, width)


def _tab(tab: str, title: str, is_current: bool) -> StyledLine:
    key = f"[{TAB_KEYS[tab]}]", "accent"
    label = f" {title} " if title else " ", "current" if is_current else ""
    return styled([key, label], f"tab({tab!r})")


def _count(context: DrawContext, tab: str) -> str:
    """` 144`, or with a filter ` 24/144`. The other tables have a count only with a filter."""
    page, table = context.page, context.page.tables.get(tab)
    if table is None or tab == "groups":
        return ""
    if tab in KINDS:
        is_of_open_solve = context.state.tab != "solves"
        if not (is_of_open_solve and (page.diff or page.solution.has_listing)):
            return ""
    wanted, _ = page.request.arrangements[tab]
    if wanted.expression:
        return f" {len(table):,}/{len(table.numbers):,}"
    return f" {len(table):,}" if tab in KINDS else ""
