"""The application: what each key does to the view, around its one screen."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.screen import Screen

from soltui.readers.solve_list import SolveList
from soltui.ui import opening
from soltui.ui import state as change
from soltui.ui.actions import ACTIONS, available, bindings, scope_of, why_not
from soltui.ui.loader import Loader
from soltui.ui.navigation import between_solves, between_tabs, to_entries, within_table
from soltui.ui.page import Page
from soltui.ui.prompting import Prompting
from soltui.ui.screen import MainScreen
from soltui.ui.state import Filter, ViewState
from soltui.ui.terminal.mouse import capture_mouse
from soltui.ui.widgets.movement import VERTICAL_KEYS, movement_keys

if TYPE_CHECKING:
    from textual.widgets import Input


class Viewer(App[str]):
    """The Textual app. Its result is an error message, if loading failed."""

    TITLE = "soltui"
    CSS_PATH = "soltui.tcss"
    BINDINGS = [
        Binding("ctrl+c", "quit", priority=True),
        Binding("ctrl+z", "suspend_process", priority=True),
        *VERTICAL_KEYS,
        *movement_keys(left="sideways(-1)", right="sideways(1)"),
        *bindings(),
    ]

    def __init__(self, source: Loader | SolveList, state: ViewState, mouse: bool = True) -> None:
        super().__init__()
        self._start, self.mouse_wanted = (source, state), mouse
        self.animation_level = "none"  # every frame costs bytes over SSH

    def get_default_screen(self) -> MainScreen:
        self.main = MainScreen(*self._start)
        self._prompting = Prompting(self.main)
        return self.main

    @property
    def state(self) -> ViewState:
        return self.main.state

    @property
    def page(self) -> Page:
        assert self.main.page is not None  # `check_action` sees to that
        return self.main.page

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if (scope := scope_of(action)) is None:
            return True
        if self.screen is not self.main:
            return False
        if self.main.prompt:
            return action in ("open", "back", "next_tab")
        if self.main.page is None or not self.state.tab:
            return scope == "always"
        return not why_not(action, self.page, self.state.tab)

    def on_key(self, event: events.Key) -> None:
        """A key of ours gets here only if its action was refused, and then says why."""
        if self.screen is self.main and self.main.page and not self.main.prompt:
            action = next((a for a in ACTIONS if event.key in a.keys.split(",")), None)
            if action and (words := why_not(action.name, self.page, self.state.tab)):
                self.main.go(words)

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        for action in ACTIONS:
            if screen is self.main and action.scope in available(self.main.page):
                run = partial(self.run_action, action.action)
                yield SystemCommand(action.title, f"Key: {action.shown}", run)
        yield SystemCommand("Choose a theme", "From all of Textual's", self.action_change_theme)

    # The prompt

    async def action_filter(self) -> None:
        if self._on_a_table():
            await self._prompting.ask_for_filter()

    async def action_go_to(self) -> None:
        await self._prompting.ask_where_to(self.page)

    def _on_a_table(self) -> bool:
        """SUMMARY has nothing to arrange, so it gives way to the first tab that has."""
        if self.state.tab == "summary":
            tab = next((tab for tab in ("rows", "iterations") if tab in self.page.tabs), None)
            self.main.go(
                replace(self.state, tab=tab) if tab else "There is no table to filter or sort."
            )
        return self.state.tab != "summary"

    def on_input_changed(self, event: "Input.Changed") -> None:
        if (prompt := self.main.prompt) and event.input is prompt.input:
            self._prompting.changed(prompt.prefix, event.value)

    # Moving

    def action_move(self, lines: int) -> None:
        """Move the cursor. In SUMMARY it goes by items, and past the last one scrolls the page."""
        if self.state.tab != "summary":
            return self.main.go(within_table.moved(self.page, self.state, lines))
        context = self.main.context
        items = context.summary_items if context and not context.page.diff else None
        line = self.state.cursor.line + lines
        if 0 <= line < len(items or ()):
            return self.action_point_at(line)
        return self.action_scroll(3 * lines)

    def action_scroll(self, lines: int) -> None:
        cursor = self.state.cursor
        if self.state.tab == "summary":
            self.main.go(change.with_cursor(self.state, cursor._replace(top=cursor.top + lines)))
        else:
            self.main.go(within_table.moved(self.page, self.state, lines, scroll=True))

    def action_page(self, pages: float) -> None:
        self.action_scroll(round(pages * self.main.page_size))

    def action_point_at(self, line: int) -> None:
        if self.state.tab == "summary":
            self.main.go(change.with_cursor_on(self.state, line))
        else:
            self.main.go(within_table.to_line(self.page, self.state, line))

    def action_jump(self, tick: int, ticks: int) -> None:
        """Go to where the scrollbar was clicked."""
        if table := self.page.tables.get(self.state.tab):
            self.action_point_at(table.line_of_tick(tick, ticks))

    def action_sideways(self, step: int) -> None:
        if (table := self.page.tables.get(self.state.tab)) is not None:
            self.action_choose_column(table.column_under(self.state.cursor) + step)

    def action_choose_column(self, column: int) -> None:
        self.main.go(within_table.to_column(self.page, self.state, column))

    def action_worst(self) -> None:
        self.main.go(to_entries.to_worst(self.page, self.state))

    def action_flagged(self, step: int) -> None:
        self.main.go(to_entries.to_flagged(self.page, self.state, step))

    # Arranging

    def action_toggle_key(self, word: str) -> None:
        if self._on_a_table():
            self.main.go(change.toggled(self.state, word))

    def action_order(self) -> None:
        if self._on_a_table():
            opening.open_orders(self.main, self.page)

    def action_sort(self, magnitude: bool = False) -> None:
        self.main.go(within_table.sorted_here(self.page, self.state, magnitude))

    def action_sort_by(self, column: int) -> None:
        self.action_choose_column(column)
        self.action_sort()

    def action_show(self, expression: str) -> None:
        self.main.go(to_entries.to_counted(self.state, expression))

    def action_show_failed(self) -> None:
        state = change.step_to(self.state, "solves")
        self.main.go(change.with_filter(state, Filter("", frozenset({"failed"}), opened=True)))

    # Between tabs and solves

    def action_tab(self, tab: str) -> None:
        self.main.go(between_tabs.to_tab(self.page, self.state, tab))

    async def action_next_tab(self, step: int) -> None:
        if prompt := self.main.prompt:
            if prompt.prefix == "/" and self.main.page:
                await prompt.complete(self._prompting.completions, step)
        elif self.state.tab in (tabs := self.page.tabs):
            self.action_tab(tabs[(tabs.index(self.state.tab) + step) % len(tabs)])

    def action_picture(self) -> None:
        self.main.go(between_tabs.to_picture(self.page, self.state))

    def action_step(self, step: int) -> None:
        self.main.go(between_solves.stepped(self.page, self.state, step, self.main.following))

    def action_compare(self) -> None:
        self.main.go(between_solves.to_comparison(self.page, self.state))

    async def action_back(self) -> None:
        loader = self.main.loader
        if self.main.prompt:
            await self._prompting.cancel()
        elif loader and loader.monitor.solving:
            loader.monitor.interrupt.set()
        elif self.main.page and self.state.tab:
            self.main.go(between_tabs.back(self.page, self.state, home=self._start[1].tab))

    def action_leave(self) -> None:
        if self.main.page and self.page.diff and self.state.earlier:
            self.main.go(between_tabs.to_earlier(self.page, self.state))
        else:
            self.exit()

    # Opening

    async def action_open(self) -> None:
        if prompt := self.main.prompt:
            await self._prompting.accept(prompt.prefix, await prompt.typed())
        else:
            opening.open_current(self.main, self.page, self.action_reload)

    def action_log(self) -> None:
        opening.open_log(self.main, self.page, self.action_reload)

    def action_export(self) -> None:
        opening.open_export(self.main, self.page)

    def action_help(self) -> None:
        opening.open_help(self.main)

    # The rest

    def action_copy(self) -> None:
        if table := self.page.tables.get(self.state.tab):
            cells = table.cells(table.line_under(self.state.cursor))
            text = "  ".join(cell.strip() for cell in cells.values() if cell.strip())
        elif item := self.main.summary_item:
            text = f"{item.text} {item.advice}".strip()
        else:
            self.main.go("There is no line here to copy.")
            return
        self.copy_to_clipboard(text)  # OSC 52, which travels over SSH
        self.main.say(f"Copied: {text}")

    def action_reload(self) -> None:
        loader = self.main.loader
        if loader is None:
            self.main.go("To read the files again, run the comparison again.")
        elif all(s.rereadable or s.fingerprint for s in loader.sources):
            self.main.say(None)
            self.main.listen(loader.again())
        else:
            self.main.go("What came through a pipe cannot be read again.")

    def action_toggle_mouse(self) -> None:
        self.mouse_wanted = not self.mouse_wanted
        capture_mouse(self, self.mouse_wanted)
        words = "on." if self.mouse_wanted else "off: the terminal can select text."
        self.main.say(f"Mouse capture is {words}")
