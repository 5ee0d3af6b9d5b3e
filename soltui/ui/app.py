"""The application: what each key does to the view, around its one screen."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.screen import Screen

from soltui.model.codes import KINDS
from soltui.model.solution import Entry
from soltui.readers.solve_list import SolveList
from soltui.ui import navigation
from soltui.ui import state as change
from soltui.ui.actions import ACTIONS, available, bindings, scope_of
from soltui.ui.loader import Loader
from soltui.ui.page import Page, language
from soltui.ui.screen import MainScreen
from soltui.ui.state import Filter, ViewState
from soltui.ui.terminal.mouse import capture_mouse
from soltui.ui.widgets.movement import VERTICAL_KEYS, movement_keys
from soltui.words import printable

if TYPE_CHECKING:
    from textual.widgets import Input

    from soltui.report.summary import Point

_FILTER_HINTS = {
    "solves": "a file or verdict, failed, objective<5, iterations>100, cause=conflict",
    "iterations": "infeasible, flags=i, step<1, minors>50, iteration=10..20",
}
_ENTRY_HINT = "a name, infeasible, abs(dual)>10, state=LL,UL, index=5..20"
_QUIT_WORDS = ("q", "q!", "qa", "qa!", "quit")


class Viewer(App[str]):
    """Exits with an error message, if loading failed.

    Dialogs are imported when first opened, which keeps them out of the first screen's time.
    """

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
        self._filters_typed: list[str] = []
        self._before_prompt = state

    def get_default_screen(self) -> MainScreen:
        self.main = MainScreen(*self._start)
        return self.main

    @property
    def state(self) -> ViewState:
        return self.main.state

    @property
    def page(self) -> Page:
        assert self.main.page is not None  # `check_action` sees to that
        return self.main.page

    @property
    def point(self) -> "Point | None":
        return scene.point if (scene := self.main.scene) else None

    def go(self, answer: ViewState | str | None) -> None:
        """Show a new state, or say why there is none."""
        if isinstance(answer, str):
            self.say(answer, "doubt")
        else:
            self.main.message = None
            self.main.show(answer or self.state)

    def say(self, text: str | None, role: str = "strong") -> None:
        """In the footer, in place of what was said before."""
        self.main.message = (printable(text), role) if text else None
        self.main.redraw()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if (scope := scope_of(action)) is None:
            return True
        if self.screen is not self.main:
            return False
        if self.main.prompt:
            return action in ("open", "back", "next_tab")
        if self.state.tab == "solves" and action in ("worst", "flagged", "picture"):
            return False
        return scope in available(self.main.page if self.state.tab else None)

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        for action in ACTIONS:
            if screen is self.main and action.scope in available(self.main.page):
                run = partial(self.run_action, action.action)
                yield SystemCommand(action.title, f"Key: {action.shown}", run)
        yield SystemCommand("Choose a theme", "From all of Textual's", self.action_change_theme)

    # The prompt

    async def _ask(self, sign: str, text: str, hint: str, history: list[str]) -> None:
        from soltui.ui.widgets.prompt import Prompt

        self._before_prompt = self.state
        prompt = self.main.prompt = Prompt(sign, text, hint, history)
        await self.main.mount(prompt, before="#footer")
        self.main.set_focus(prompt.input)
        self.say(None)

    async def action_filter(self) -> None:
        if self._on_a_table():
            hint = _FILTER_HINTS.get(self.state.tab, _ENTRY_HINT)
            await self._ask("/", self.state.filter.text, hint, self._filters_typed)

    async def action_go_to(self) -> None:
        hint = "the number in the first column; q quits"
        if self._goes_to_entries:
            hint = "a Number, from the first column of either table, or a name; q quits"
        await self._ask(":", "", hint, [])

    @property
    def _goes_to_entries(self) -> bool:
        return self.state.tab not in ("iterations", "solves") and not self.page.diff

    def _on_a_table(self) -> bool:
        """SUMMARY has nothing to filter, so it gives way to the first tab that has."""
        if self.state.tab == "summary":
            tab = next((tab for tab in ("rows", "iterations") if tab in self.page.tabs), None)
            self.go(replace(self.state, tab=tab) if tab else "There is no table to filter.")
        return self.state.tab != "summary"

    def on_input_changed(self, event: "Input.Changed") -> None:
        prompt = self.main.prompt
        if prompt is None or event.input is not prompt.input or self.main.page is None:
            return
        if prompt.sign == "/":
            self._answer(event.value)
        else:
            text = event.value.strip()
            self.main.typed_entry = (
                text if self._goes_to_entries and text not in _QUIT_WORDS else ""
            )
            self.say(None)

    def _answer(self, text: str) -> bool:
        """Act on what was typed. A mistake is explained, and the last good result stays."""
        prompt = self.main.prompt
        if prompt is None or self.main.page is None:
            return True
        if prompt.sign == "/":
            answer = navigation.filtered(self.state, text)
        else:
            answer = navigation.to_typed(self.page, self.state, text)
        if isinstance(answer, str):
            self.say(answer, "bad")
            return False
        self.go(answer)
        return True

    async def _accept_prompt(self, sign: str, text: str) -> None:
        if sign == ":" and text.strip() in _QUIT_WORDS:
            self.exit()
        elif self._answer(text):
            state = self.state
            if sign == "/" and text.strip() and self.main.page:
                self._filters_typed = [*(t for t in self._filters_typed if t != text), text]
                state = state if self.main.working else navigation.to_matches(self.page, state)
            await self._close_prompt(state)

    async def _close_prompt(self, state: ViewState) -> None:
        prompt, self.main.prompt = self.main.prompt, None
        self.main.typed_entry = ""
        self.go(state)
        if prompt:
            await prompt.remove()

    def _completions(self, text: str) -> list[str]:
        from soltui.analysis.completion import completions

        page, tab = self.page, self.state.tab
        sections = page.solution.sections if tab in (*KINDS, "groups") else ()
        return completions(text, language(tab, page.diff is not None), sections)

    # Moving

    def action_move(self, lines: int) -> None:
        """In SUMMARY through the points, and past the last of them down the page."""
        if self.state.tab != "summary":
            return self.go(navigation.moved(self.page, self.state, lines))
        points = scene.points if (scene := self.main.scene) and not scene.page.diff else None
        point = self.state.cursor.line + lines
        if 0 <= point < len(points or ()):
            return self.action_point_at(point)
        return self.action_scroll(3 * lines)

    def action_scroll(self, lines: int) -> None:
        cursor = self.state.cursor
        if self.state.tab == "summary":
            self.go(change.with_cursor(self.state, cursor._replace(top=cursor.top + lines)))
        else:
            self.go(navigation.moved(self.page, self.state, lines, scroll=True))

    def action_page(self, pages: float) -> None:
        self.action_scroll(round(pages * self.main.page_size))

    def action_point_at(self, line: int) -> None:
        if self.state.tab == "summary":
            self.go(change.placed(self.state, line))
        else:
            self.go(navigation.to_line(self.page, self.state, line))

    def action_jump(self, tick: int, ticks: int) -> None:
        """To a place on the scrollbar."""
        if table := self.page.tables.get(self.state.tab):
            self.action_point_at(table.line_of_tick(tick, ticks))

    def action_sideways(self, step: int) -> None:
        if (table := self.page.tables.get(self.state.tab)) is not None:
            self.action_choose_column(table.column_under(self.state.cursor) + step)

    def action_choose_column(self, column: int) -> None:
        self.go(navigation.to_column(self.page, self.state, column))

    def action_worst(self) -> None:
        self.go(navigation.to_worst(self.page, self.state))

    def action_flagged(self) -> None:
        self.go(navigation.to_flagged(self.page, self.state))

    # Arranging

    def action_toggle_key(self, word: str) -> None:
        if self._on_a_table():
            self.go(change.toggled(self.state, word))

    def action_sort(self, magnitude: bool = False) -> None:
        self.go(navigation.sorted_here(self.page, self.state, magnitude))

    def action_sort_by(self, column: int) -> None:
        self.action_choose_column(column)
        self.action_sort()

    def action_show(self, expression: str) -> None:
        """The entries behind a count in the header, in the first table that has any."""
        self.go(navigation.to_counted(self.page, self.state, expression))

    def action_show_failed(self) -> None:
        state = change.step_to(self.state, "solves")
        self.go(change.with_filter(state, Filter("", frozenset({"failed"}), opened=True)))

    # Between tabs and solves

    def action_tab(self, tab: str) -> None:
        self.go(navigation.to_tab(self.page, self.state, tab))

    def action_fifth_tab(self) -> None:
        self.action_tab("solves" if "solves" in self.page.tabs else "iterations")

    async def action_next_tab(self, step: int) -> None:
        if prompt := self.main.prompt:
            if prompt.sign == "/" and self.main.page:
                await prompt.complete(self._completions, step)
        elif self.state.tab in (tabs := self.page.tabs):
            self.action_tab(tabs[(tabs.index(self.state.tab) + step) % len(tabs)])

    def action_picture(self) -> None:
        self.go(navigation.to_picture(self.page, self.state))

    def action_step(self, step: int) -> None:
        self.go(navigation.stepped(self.page, self.state, step, self.main.following))

    def action_compare(self) -> None:
        self.go(navigation.compared(self.page, self.state))

    async def action_back(self) -> None:
        loader = self.main.loader
        if self.main.prompt:
            await self._close_prompt(self._before_prompt)
        elif loader and loader.monitor.solving:
            loader.monitor.interrupt.set()
        elif self.main.page and self.state.tab:
            self.go(navigation.back(self.page, self.state, home=self._start[1].tab))

    def action_leave(self) -> None:
        if self.main.page and self.page.diff and self.state.earlier:
            self.go(navigation.to_earlier(self.page, self.state))
        else:
            self.exit()

    # Opening

    async def action_open(self) -> None:
        tab = self.state.tab
        if prompt := self.main.prompt:
            await self._accept_prompt(prompt.sign, await prompt.typed())
        elif (point := self.point) and point.filter and self.page.solution.has_listing:
            self.go(navigation.to_point(self.page, self.state, point))
        elif tab in ("summary", "iterations"):
            await self.run_action("log")
        elif tab == "solves":
            self.go(navigation.to_solve(self.page, self.state, self.main.following))
        elif tab == "groups":
            self.go(navigation.to_group(self.page, self.state))
        elif entry := self.page.entry(self.state):
            from soltui.ui.dialogs.entry import ChangeDialog, EntryDialog

            if self.page.diff:
                self.push_screen(ChangeDialog(self.page.diff, entry), self.say)
            else:
                self.push_screen(EntryDialog(self.page.solution, entry), self._go_to_term)

    def _go_to_term(self, term: Entry | None) -> None:
        self.go(term and navigation.to_entry(self.page, self.state, term))

    def action_log(self) -> None:
        from soltui.ui.dialogs.log import LogScreen

        item = self.page.item
        line = (self.point and self.point.line) or navigation.log_line(self.page, self.state)
        if self.state.tab == "solves":
            if (place := self.page.current(self.state)) is None:
                return
            item = self.page.items[place]
            line = item.solution.run.last_line
        if item.file:
            self.say(None)
            log = LogScreen(item.file, line, self.main.following)
            self.push_screen(log, lambda reload: self.action_reload() if reload else None)

    def action_export(self) -> None:
        from soltui.ui.dialogs.export import ExportDialog
        from soltui.ui.dialogs.exportable import exportable

        if subject := exportable(self.page, self.state):
            self.push_screen(ExportDialog(subject), self.say)
        else:
            self.go("There is no listing to export.")

    def action_help(self) -> None:
        from soltui.ui.dialogs.help import Help

        self.push_screen(Help(available(self.main.page)), self.say)

    # The rest

    def action_copy(self) -> None:
        if table := self.page.tables.get(self.state.tab):
            cells = table.cells(table.line_under(self.state.cursor))
            text = "  ".join(cell.strip() for cell in cells.values() if cell.strip())
        elif self.point:
            text = f"{self.point.text} {self.point.advice}".strip()
        else:
            return
        self.copy_to_clipboard(text)  # OSC 52, which travels over SSH
        self.say(f"Copied: {text}")

    def action_reload(self) -> None:
        loader = self.main.loader
        if loader and all(s.rereadable or s.fingerprint for s in loader.sources):
            self.say(None)
            self.main.listen(loader.again())
        else:
            self.go("What came through a pipe cannot be read again.")

    def action_toggle_mouse(self) -> None:
        self.mouse_wanted = not self.mouse_wanted
        capture_mouse(self, self.mouse_wanted)
        words = "on." if self.mouse_wanted else "off: the terminal can select text."
        self.say(f"Mouse capture is {words}")
