"""The one screen. It holds the view's state, and has the widgets draw the page made from it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Container, Horizontal
from textual.message import Message
from textual.screen import Screen

from soltui.model.solution import Notice
from soltui.readers.solve_list import SolveList
from soltui.ui import state as change
from soltui.ui.aside import Aside
from soltui.ui.background import Background
from soltui.ui.details import detail_lines
from soltui.ui.foot import PROMPT_HINTS, filter_rule, footer_line, hints_for, why_empty
from soltui.ui.head import head_lines, progress_line, tab_line
from soltui.ui.loader import Loader
from soltui.ui.page import Page, Recipe, first_tab, make_page, recipe_for, size_of
from soltui.ui.state import ViewState
from soltui.ui.styles import styled
from soltui.ui.widgets.bar import Bar
from soltui.ui.widgets.flag_map import FlagMap
from soltui.ui.widgets.grid import Grid
from soltui.words import printable

if TYPE_CHECKING:
    from soltui.ui.widgets.prompt import Prompt
    from soltui.ui.widgets.summary import Summary


class MainScreen(Screen[None]):
    class LoaderChanged(Message):
        def can_replace(self, message: Message) -> bool:
            return isinstance(message, MainScreen.LoaderChanged)

    def __init__(self, source: Loader | SolveList, state: ViewState) -> None:
        super().__init__()
        self.loader = source if isinstance(source, Loader) else None
        self.solve_list = source if isinstance(source, SolveList) else None
        self.state = state
        self.page: Page | None = None
        self.grid = Grid(self._moved)
        self.summary: Summary | None = None
        self.prompt: Prompt | None = None
        self._wanted: Recipe | None = None
        self._making = Background(self, self.redraw)
        self._map = FlagMap()
        self._aside = Aside(self, self.redraw, self._filled)

    def compose(self) -> ComposeResult:
        yield Bar(self._draw_head, "head")
        yield Bar(self._draw_tabs, "tabs")
        yield Container(Horizontal(self.grid, self._map, id="table"), id="body")
        yield Bar(lambda w: [filter_rule(self, self.state.shown_filter.expression, w)], "filter")
        yield Bar(self._draw_details, "details")
        yield Bar(self._draw_footer, "footer")

    # Loading

    def on_mount(self) -> None:
        if self.loader:
            if (
                (solve_list := self.loader.solve_list)
                and solve_list.items
                and self.state.tab != "solves"
            ):
                # What was read this quickly is laid out sooner than a waiting screen is drawn.
                self._wanted = recipe_for(solve_list, self.state, self.following)
                self._take(make_page(self._wanted, None))
            self.listen(self.loader)
        else:
            self.change(self.state)

    def on_unmount(self) -> None:
        if self.loader:
            self.loader.close()

    def listen(self, loader: Loader) -> None:
        self.loader, loader.changed = loader, lambda: self.post_message(self.LoaderChanged())
        self.on_main_screen_loader_changed()

    def on_main_screen_loader_changed(self) -> None:
        assert self.loader is not None
        self.solve_list = self.loader.solve_list or self.solve_list
        if self.loader.error and self.solve_list is None:
            self.app.exit(self.loader.error)
        else:
            self.change(self.state)

    @property
    def following(self) -> bool:
        return self.loader is not None and self.loader.follow

    # From state to screen

    def change(self, state: ViewState) -> None:
        same_tab, self.state = state.tab == self.state.tab, state
        if (
            self.solve_list is None or not self.solve_list.items
        ):  # a followed file may be empty for now
            self.page = self._wanted = None
        elif (recipe := recipe_for(self.solve_list, state, self.following)) != self._wanted:
            self._wanted, before = recipe, self.page
            self._making.run(size_of(recipe), lambda: make_page(recipe, before), self._take)
            # Drawing the old page again would only hold up the thread that makes the new one.
            if self.page is not before or (before and same_tab):
                return
        self._show()

    def _take(self, page: Page) -> None:
        if page.recipe != self._wanted:
            return
        before, self.page = self.page, page
        same_view = before is not None and bool(before.diff) == bool(page.diff)
        for tab, sheet in page.sheets.items():
            if before and same_view and (old := before.sheets.get(tab)):
                sheet.column, sheet.first, sheet.top = old.column, old.first, old.top
        if before is None or before.entries is not page.entries:
            self.state = replace(self.state, tab=first_tab(page, self.state, before is None))
        self._show()

    def _show(self) -> None:
        page, tab = self.page, self.state.tab
        sheet = page.sheets.get(tab) if page else None
        if page and sheet and tab == "groups" and self.state.places.get(tab) is None:
            self.state = change.placed(self.state, page.group_of(self.state.spot))
        if sheet and sheet.number != (number := self.state.places.get(tab)):
            sheet.cursor = sheet.line_of(number) or 0
        self._show_summary(page if tab == "summary" else None)
        self.grid.display = self.query_one("#table").display = not (page and tab == "summary")
        self._map.show(page.entries.get(tab) if page and not page.diff else None)
        if self.prompt is None:
            self.set_focus(self.grid if self.grid.display else self.summary)
        self.grid.show(sheet, why_empty(page, self.state) if page else "")
        self._follow_cursor()
        self.redraw()

    def _follow_cursor(self) -> None:
        self._map.point_at(self.grid.sheet.current if self.grid.sheet else None)
        pictured = self._aside.update(self.page, self.state)
        self.query_one("#details").display = bool(self.page) and self.grid.display and not pictured

    def _filled(self) -> None:
        self.grid.repaint()
        self.redraw()

    def _show_summary(self, page: Page | None) -> None:
        if page and self.summary is None:
            from soltui.ui.widgets.summary import Summary  # brings the plotting library

            self.summary = Summary(self.redraw)
            self.query_one("#body").mount(self.summary)
        if self.summary:
            self.summary.display = page is not None
            if page:
                self.summary.show(page.solution, self._troubles() + page.notices)

    def _moved(self) -> None:
        self.state = change.placed(self.state, self.grid.sheet.number if self.grid.sheet else None)
        self._follow_cursor()
        self.query_one("#details", Bar).redraw()

    def redraw(self) -> None:
        for bar in self.children:
            if isinstance(bar, Bar):
                bar.redraw()

    # The bars

    def _troubles(self) -> list[Notice]:
        unread = (
            [Notice(f"not read: {why}") for why in self.solve_list.unread]
            if self.solve_list
            else []
        )
        if self.loader and self.loader.error:
            return [Notice(f"not read again: {self.loader.error}"), *unread]
        return unread

    def _draw_head(self, width: int) -> list[Text]:
        lines = []
        if page := self.page:
            lines = head_lines(
                self, page, self.state.tab, self._aside.cause, self._troubles(), width
            )
        if loader := self.loader:
            if loader.progress or not (lines or loader.follow):
                return [*lines, progress_line(self, *(loader.progress or ("Reading", 1.0)))]
            waiting = f"Waiting for solver output in {loader.error or loader.name}"
            return lines or [Text(printable(waiting))]
        return lines

    def _draw_tabs(self, width: int) -> list[Text]:
        if self.page is None:
            return []
        return [tab_line(self, self.page, self.state, self.following, self._making.busy, width)]

    def _draw_details(self, width: int) -> list[Text]:
        return detail_lines(self, self.page, self.state, width) if self.page else []

    def _draw_footer(self, width: int) -> list[Text]:
        if self.prompt and self.prompt.answer[0]:
            return [styled(self, [self.prompt.answer])]
        if self.prompt:
            return [footer_line(self, [], PROMPT_HINTS, width)]
        hints = []
        if self.page:
            hints = hints_for(self.page, self.state, self.summary.hints if self.summary else [])
        elif self.loader and self.loader.monitor.solving:
            hints = [("Esc", "stop and show the point so far", "clear")]
        always = [("?", "help", "help"), ("q", "back" if self.state.back else "quit", "leave")]
        return [footer_line(self, hints, always, width)]
