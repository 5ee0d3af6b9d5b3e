"""The application: what each key does to the view, around its one screen."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.filter import LineFilter
from textual.screen import Screen

from soltui.readers.solve_list import SolveList
from soltui.ui import moves
from soltui.ui import state as change
from soltui.ui.actions import ACTIONS, available, bindings
from soltui.ui.background import Background
from soltui.ui.loader import Loader
from soltui.ui.mouse import capture_mouse
from soltui.ui.page import Page
from soltui.ui.screen import MainScreen
from soltui.ui.state import ViewState
from soltui.ui.styles import NEVER_UNSTYLED
from soltui.ui.widgets.flag_map import FlagMap
from soltui.words import printable

if TYPE_CHECKING:
    from textual.widgets import Input

    from soltui.report.summary import Point

_HINTS = {
    "solves": "a file or verdict, failed, objective<5, iterations>100, cause=conflict",
    "/": "a name, infeasible, abs(dual)>10, state=LL,UL, index=5..20",
    ":": "a Number, from the first column of either table, or a name",
}
_OF_ONE_SOLVE = ("worst", "flagged", "go_to", "profile", "export", "log")
# By name. The keys of the tabs share one, and `to_tab` knows which tabs there are.
_SCOPES = {action.action.partition("(")[0]: action.scope for action in ACTIONS} | {"tab": "table"}


class Viewer(App[str]):
    """Exits with an error message, if loading failed.

    Dialogs are imported when first opened, which keeps them out of the first screen's time.
    """

    TITLE = "soltui"
    CSS_PATH = "soltui.tcss"
    BINDINGS = [
        Binding("ctrl+c", "quit", priority=True),
        Binding("ctrl+z", "suspend_process", priority=True),
        *bindings(),
    ]

    def __init__(self, source: Loader | SolveList, state: ViewState, mouse: bool = True) -> None:
        super().__init__()
        self._start, self.mouse_wanted = (source, state), mouse
        self.animation_level = "none"  # every frame costs bytes over SSH

    def get_default_screen(self) -> MainScreen:
        self.main = MainScreen(*self._start)
        self._looking = Background(self.main, lambda: None)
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
        """The cause or finding under the cursor."""
        return (
            self.main.summary.point if self.main.summary and self.state.tab == "summary" else None
        )

    def go(self, answer: ViewState | str | None) -> None:
        """Show a new state, or say why there is none."""
        if isinstance(answer, str):
            self.notify(answer, markup=False, timeout=3)
        elif answer:
            self.main.change(answer)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action not in _SCOPES:
            return True
        if self.screen is not self.main:
            return False
        if self.main.prompt:
            return action in ("open", "clear", "next_tab")
        if self.state.tab == "solves" and action in _OF_ONE_SOLVE:
            return False
        return _SCOPES[action] in available(self.main.page)

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        for action in ACTIONS:
            if screen is self.main and action.scope in available(self.main.page):
                run = partial(self.run_action, action.action)
                yield SystemCommand(action.title, f"Key: {action.shown}", run)
        yield SystemCommand("Choose a theme", "From all of Textual's", self.action_change_theme)

    def get_line_filters(self) -> Sequence[LineFilter]:
        filters = super().get_line_filters()
        return [NEVER_UNSTYLED, *filters] if self.no_color else filters

    def push_dialog(self, dialog: Screen[None]) -> None:
        self.clear_notifications()  # none may cover a question
        self.push_screen(dialog)

    # The prompt

    async def action_ask(self, sign: str) -> None:
        from soltui.ui.widgets.prompt import Prompt

        self.clear_notifications()
        text = self.state.shown_filter.text if sign == "/" else ""
        hint = _HINTS["solves" if sign == "/" and self.state.tab == "solves" else sign]
        prompt = self.main.prompt = Prompt(sign, text, hint)
        await self.main.mount(prompt, before="#footer")
        self.main.set_focus(prompt.input)
        self.main.redraw()

    async def action_filter(self) -> None:
        await self.action_ask("/")

    async def action_go_to(self) -> None:
        await self.action_ask(":")

    def on_input_changed(self, event: "Input.Changed") -> None:
        prompt = self.main.prompt
        if prompt is None or event.input is not prompt.input or self.main.page is None:
            return
        text, solution = event.input.value, self.page.solution

        def say(answer: tuple[str, str]) -> None:
            prompt.answer = answer
            self.main.redraw()

        if prompt.sign == "/":
            self._answer(text)
        else:
            self._looking.run(solution.entry_count, lambda: moves.landing(solution, text), say)

    def _answer(self, text: str) -> bool:
        """Act on what was typed. A mistake is explained, and the last good result stays."""
        prompt = self.main.prompt
        if prompt is None or self.main.page is None:
            return True
        move = moves.filtered if prompt.sign == "/" else moves.numbered
        answer = move(self.page, self.state, text)
        prompt.answer = (printable(answer) if isinstance(answer, str) else ""), "bad"
        self.go(self.state if isinstance(answer, str) else answer)
        return not isinstance(answer, str)

    async def _close_prompt(self, state: ViewState) -> None:
        prompt, self.main.prompt = self.main.prompt, None
        self.go(state)
        if prompt:
            await prompt.remove()

    async def action_clear(self) -> None:
        prompt, loader = self.main.prompt, self.main.loader
        if prompt:
            await self._close_prompt(
                change.typed(self.state, "") if prompt.sign == "/" else self.state
            )
        elif loader and loader.monitor.solving:
            loader.monitor.interrupt.set()
        else:
            self.go(change.cleared(self.state))

    # Arranging and moving

    def action_toggle_key(self, word: str) -> None:
        self.go(change.toggled(self.state, word))

    def action_sort(self, magnitude: bool = False) -> None:
        self.go(moves.sorted_here(self.page, self.state, magnitude))

    def action_tab(self, tab: str) -> None:
        self.go(moves.to_tab(self.page, self.state, tab))

    def action_show(self, expression: str) -> None:
        """The entries behind a count in the header, in the first table that has any."""
        if self.main.page:
            self.go(moves.to_counted(self.page, self.state, expression))

    def action_show_failed(self) -> None:
        self.go(
            replace(self.state, tab="solves", solve_filter=change.Filter("", frozenset({"failed"})))
        )

    def action_profile(self) -> None:
        self.go(moves.to_profile(self.page, self.state))

    def action_flagged(self) -> None:
        self.go(moves.to_flagged(self.page, self.state))

    def on_flag_map_clicked(self, event: FlagMap.Clicked) -> None:
        self.go(moves.to_entry(self.page, self.state, event.entry))

    def action_next_tab(self, step: int) -> None:
        tabs = self.page.tabs
        self.action_tab(tabs[(tabs.index(self.state.tab) + step) % len(tabs)])

    def action_worst(self) -> None:
        self.go(moves.to_worst(self.page, self.state))

    def action_step(self, step: int) -> None:
        self.go(moves.stepped(self.page, self.state, step, self.main.following))

    def action_compare(self) -> None:
        self.go(moves.compared(self.page, self.state))

    def action_leave(self) -> None:
        if self.state.back:
            self.go(self.state.back)
        else:
            self.exit()

    # Opening

    async def action_open(self) -> None:
        if prompt := self.main.prompt:
            if self._answer(await prompt.typed()):
                await self._close_prompt(self.state)
        elif point := self.point:
            if point.filter and self.page.solution.has_listing:
                self.go(moves.to_point(self.page, self.state, point))
            else:
                self.action_log()
        elif self.state.tab == "solves":
            self.go(moves.to_solve(self.page, self.state, self.main.following))
        elif self.state.tab == "groups":
            self.go(moves.to_group(self.page, self.state))
        elif found := moves.detailed(self.page, self.state.tab):
            from soltui.ui.dialogs.entry import EntryDialog

            self.push_screen(
                EntryDialog(*found),
                lambda e: self.go(e and moves.to_entry(self.page, self.state, e)),
            )

    async def on_grid_opened(self) -> None:
        await self.run_action("open")

    async def on_summary_opened(self) -> None:
        await self.run_action("open")

    async def on_grid_heading_clicked(self) -> None:
        await self.run_action("sort")

    def action_log(self) -> None:
        from soltui.ui.dialogs.log import LogScreen

        line = (self.point and self.point.line) or moves.log_line(self.page, self.state)
        if file := self.page.item.file:
            self.push_dialog(LogScreen(file.source, line, self.main.following))

    def action_export(self) -> None:
        from soltui.ui.dialogs.export import ExportDialog

        page = self.page
        if not page.solution.has_listing:
            return self.go("There is no listing to export.")
        view = {s.kind: page.sheets[s.kind].which for s in page.solution.sections}
        arranged = bool(page.recipe.filter.expression) or any(page.recipe.sorts)
        files = [page.item.file, *page.recipe.solve_list.files] if page.item.file else []
        inputs = [path for file in files for path in file.inputs]
        if page.solution.source:
            inputs.append(page.solution.source)
        self.push_dialog(ExportDialog(page.solution, view, arranged, inputs))

    def action_help(self) -> None:
        from soltui.ui.dialogs.help import Help

        self.push_dialog(Help(available(self.main.page)))

    # The rest

    def action_copy(self) -> None:
        sheet = self.page.sheets.get(self.state.tab)
        if sheet and sheet.current is not None:
            text = "  ".join(cell.strip() for cell in sheet.line(sheet.current).values() if cell)
        elif self.point:
            text = f"{self.point.text} {self.point.advice}".strip()
        else:
            return
        self.copy_to_clipboard(text)  # OSC 52, which travels over SSH
        self.notify(text, title="Copied", markup=False, timeout=2)

    def action_reload(self) -> None:
        loader = self.main.loader
        if loader and all(source.rereadable for source in loader.sources):
            self.main.listen(loader.again())
        else:
            self.go("What came through a pipe cannot be read again.")

    def action_toggle_mouse(self) -> None:
        self.mouse_wanted = not self.mouse_wanted
        capture_mouse(self, self.mouse_wanted)
        words = "on." if self.mouse_wanted else "off: the terminal can select text."
        self.go(f"Mouse capture is {words}")
