"""Keys that stay within one table: moving the cursor, filtering and sorting."""

from dataclasses import replace

from soltui.analysis.filter import FilterError, parse_filter
from soltui.analysis.sort import Sort
from soltui.model.codes import KINDS
from soltui.ui import state as change
from soltui.ui.orders import ORDERS, Order
from soltui.ui.page import Page, language
from soltui.ui.state import ViewState


def to_line(page: Page, state: ViewState, line: int) -> ViewState:
    if not (table := page.tables.get(state.tab)):
        return state
    line = max(min(line, len(table) - 1), 0)
    # On the last iteration the cursor stays with the last, while a followed run goes on.
    on_last = state.tab == "iterations" and line == table.start_line
    number = None if on_last else table.number_at(line)
    return change.with_cursor(state, state.cursor._replace(number=number, line=line))


def moved(page: Page, state: ViewState, lines: int, scroll: bool = False) -> ViewState:
    """Move the cursor by `lines`. With `scroll`, the table moves as far as the cursor does."""
    if not (table := page.tables.get(state.tab)):
        return state
    if scroll:
        state = change.with_cursor(state, state.cursor._replace(top=state.cursor.top + lines))
    return to_line(page, state, table.line_under(state.cursor) + lines)


def to_column(page: Page, state: ViewState, column: int) -> ViewState:
    if (table := page.tables.get(state.tab)) is None:
        return state
    column = max(min(column, len(table.table.columns) - 1), 0)
    return change.with_cursor(state, state.cursor._replace(column=column))


def filtered(state: ViewState, text: str) -> ViewState | str:
    try:
        parse_filter(text, language(state.tab, state.against is not None))
    except FilterError as error:
        return f"At character {error.column + 1}: {error.cause}"
    return change.typed(state, text)


def sorted_here(page: Page, state: ViewState, magnitude: bool) -> ViewState | str:
    """Sort by the column under the cursor."""
    if (table := page.tables.get(state.tab)) is None:
        return "There is no table here to sort."
    column = table.table.columns[table.column_under(state.cursor)]
    magnitude = magnitude and not column.left and column.field != "state"
    return change.sorted_by(
        state, column.field, magnitude, state.sorts.get(state.tab) or table.sort
    )


def orders_here(page: Page, state: ViewState) -> list[Order]:
    """The orders for this tab, without those by a column that its table lacks."""
    orders = ORDERS["diff" if page.diff else state.tab]
    return [o for o in orders if not o.sort or _column_of(page, state.tab, o.sort) is not None]


def ordered(page: Page, state: ViewState, sort: Sort | None) -> ViewState:
    """Sort this tab, and bring the column into view. ROWS and COLUMNS are sorted alike."""
    here = state.tab
    for tab in KINDS if here in KINDS else (here,):
        column = _column_of(page, tab, sort) if sort else None
        if sort is None or column is not None:
            state = change.with_sort(replace(state, tab=tab), sort)
            state = change.with_cursor(state, state.cursor._replace(column=column))
    return replace(state, tab=here)


def _column_of(page: Page, tab: str, sort: Sort) -> int | None:
    columns = page.tables[tab].table.columns if tab in page.tables else []
    return next((at for at, column in enumerate(columns) if column.field == sort.field), None)
