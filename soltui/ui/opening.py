"""What Enter, `o`, `L`, `e` and `?` open.

Each dialog is imported when it is first opened, which keeps it out of the first screen's time.
"""

from collections.abc import Callable

from soltui.model.solution import Entry
from soltui.ui.actions import available
from soltui.ui.navigation import between_solves, between_tabs, to_entries, within_table
from soltui.ui.orders import Order
from soltui.ui.page import Page
from soltui.ui.screen import MainScreen


def open_current(main: MainScreen, page: Page, reload: Callable[[], None]) -> None:
    """Open what the cursor is on. Where there is no more to say of it, that is its log line."""
    state, item = main.state, main.summary_item
    entry = page.entry(state)
    if item and item.filter and page.solution.has_listing:
        main.go(to_entries.to_summary_item(page, state, item))
    elif state.tab == "solves":
        main.go(between_solves.to_solve(page, state, main.following))
    elif state.tab == "groups":
        main.go(between_tabs.to_group(page, state))
    elif entry and (page.diff or page.solution.matrix is not None):
        _open_entry(main, page, entry)
    elif page.item.file:
        open_log(main, page, reload)
    else:
        main.go("There is no more to show of this line.")


def _open_entry(main: MainScreen, page: Page, entry: Entry) -> None:
    from soltui.analysis.breakdown import breakdown
    from soltui.ui.dialogs.entry import ChangeDialog, TermsDialog

    def go_to(term: Entry | None) -> None:
        main.go(to_entries.to_entry(main.page, main.state, term) if term and main.page else None)

    main.say(None)
    if page.diff:
        main.app.push_screen(ChangeDialog(page.diff, entry), main.say)
    elif terms := breakdown(page.solution, entry):
        main.app.push_screen(TermsDialog(entry, terms), go_to)
    else:
        main.go(f"{entry.name} has no terms in the matrix.")


def open_orders(main: MainScreen, page: Page) -> None:
    from soltui.ui.dialogs.order import OrderDialog

    def sort_by(order: Order | None) -> None:
        main.go(within_table.ordered(page, main.state, order.sort) if order else None)

    if (table := page.tables.get(main.state.tab)) is not None:
        main.say(None)
        orders = within_table.orders_here(page, main.state)
        main.app.push_screen(OrderDialog(orders, table.sort), sort_by)


def open_log(main: MainScreen, page: Page, reload: Callable[[], None]) -> None:
    from soltui.ui.dialogs.log import LogScreen

    solve, line = between_tabs.log_target(page, main.state)
    if (item := main.summary_item) and item.line:
        line = item.line
    if solve.file:
        main.say(None)
        log = LogScreen(solve.file, line, main.following)
        main.app.push_screen(log, lambda asked: reload() if asked else None)


def open_export(main: MainScreen, page: Page) -> None:
    from soltui.ui.dialogs.export import ExportDialog
    from soltui.ui.dialogs.exportable import exports_of, protected_files

    main.say(None)
    exports = exports_of(page, main.state.tab, main.app.export_screenshot())
    main.app.push_screen(ExportDialog(exports, protected_files(page)), main.say)


def open_help(main: MainScreen) -> None:
    from soltui.ui.dialogs.help import Help, main_help

    main.app.push_screen(Help(main_help(available(main.page))), main.say)
