"""The one screen. It holds the view's state, has a page made for it, and shows that page."""

from dataclasses import replace
from typing import TYPE_CHECKING

from textual import events
from textual.app import ComposeResult
from textual.message import Message
from textual.screen import Screen

from soltui.model.solution import Notice
from soltui.readers.solve_list import SolveList
from soltui.report.spans import Span
from soltui.support.words import printable
from soltui.ui.background import HEAVY, Background
from soltui.ui.loader import Loader
from soltui.ui.navigation.between_tabs import settled
from soltui.ui.navigation.to_entries import destination
from soltui.ui.page import Page, Request, make_page, opening_tab, request_for, size_of
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.footer import footer_line, hints_for
from soltui.ui.panes.header import progress_line
from soltui.ui.panes.layout import draw_frame
from soltui.ui.panes.lines import Fragment, StyledLine, filled, indented, padded, wrap_line
from soltui.ui.state import Answer, Explained, ViewState, with_cursor
from soltui.ui.widgets.lines_view import LinesView

if TYPE_CHECKING:
    from soltui.report.summary import SummaryItem
    from soltui.ui.widgets.prompt import Prompt

_PATIENCE = 0.15  # seconds before the screen says that it is working


class MainScreen(Screen[None]):
    """It has two widgets, the footer and all above it, and each only shows lines of text."""

    AUTO_FOCUS = ""

    class Changed(Message):
        """Another thread posts this when a file has been read further, or some work is done."""

        def can_replace(self, message: Message) -> bool:
            return isinstance(message, MainScreen.Changed)

    def __init__(self, source: Loader | SolveList, state: ViewState) -> None:
        super().__init__()
        self.loader = source if isinstance(source, Loader) else None
        self.solve_list = source if isinstance(source, SolveList) else None
        self.state = state
        self.page: Page | None = None
        self.page_size = 1
        self.prompt: Prompt | None = None
        self.message: Span | None = None  # the footer shows it until the next key
        self.typed_entry = ""  # after `:`, for the footer to say where that leads
        self.background = Background(self._tell)
        self.working, self._first_frame = False, True
        self._view = LinesView(self._draw, "main")
        self._footer = LinesView(self._draw_footer, "footer")

    def compose(self) -> ComposeResult:
        yield self._view
        yield self._footer

    def on_mount(self) -> None:
        if self.loader:
            self.listen(self.loader)
        else:
            self.show(self.state)
        self.call_after_refresh(self._after_first_frame)

    def _after_first_frame(self) -> None:
        self._first_frame = False
        self.redraw()
        if self.loader:
            self.loader.go_on.set()

    def on_unmount(self) -> None:
        if self.loader:
            self.loader.close()

    def listen(self, loader: Loader) -> None:
        self.loader, loader.changed = loader, self._tell
        self.on_main_screen_changed()

    def _tell(self) -> None:
        self.post_message(self.Changed())

    def on_main_screen_changed(self) -> None:
        if self.loader:
            self.solve_list = self.loader.solve_list or self.solve_list
        if self.loader and self.loader.error and self.solve_list is None:
            self.app.exit(self.loader.error)
        else:
            self.show(self.state)

    @property
    def following(self) -> bool:
        return self.loader is not None and self.loader.follow

    # From state to page

    def go(self, answer: Answer) -> None:
        """Show a new state, or say why there is none."""
        if isinstance(answer, str):
            self.say(answer, "doubt")
        elif isinstance(answer, Explained):
            self.message = printable(answer.words), "doubt"
            self.show(answer.state)
        else:
            self.message = None
            self.show(answer or self.state)

    def say(self, text: str | None, role: str = "strong") -> None:
        """Put a message in the footer, in place of what was said before."""
        self.message = (printable(text), role) if text else None
        self.redraw()

    def show(self, state: ViewState) -> None:
        self.state = state
        if self.solve_list is None or not self.solve_list.items:  # a followed file may be empty
            self.page = None
            return self.redraw()
        request = request_for(self.solve_list, state, self.following)
        page = self.background.result(size_of(request, self.page), self._make_page, request)
        self.working = page is None
        if page is None:
            # Drawing the old page again would only hold up the thread that makes the new one.
            self.set_timer(_PATIENCE, self.redraw)
            return None
        self.page = page
        if (chosen := settled(page, state)) is not state:
            return self.show(chosen)
        return self.redraw()

    def _make_page(self, request: Request) -> Page:
        return make_page(request, self.page)

    @property
    def context(self) -> DrawContext | None:
        if self.page is None:
            return None
        state, loader = self.state, self.loader
        if state.tab not in self.page.tabs:  # the page is still that of another solve
            state = replace(state, tab=opening_tab(self.page))
        read_errors = [f"not read: {why}" for why in self.page.request.solve_list.unread]
        if loader and loader.error:
            read_errors.insert(0, f"not read again: {loader.error}")
        return DrawContext(
            self.page,
            state,
            self.background,
            tuple(map(Notice, read_errors)),
            progress=loader.progress if loader else None,
            following=self.following and not (loader and loader.error),
            working=self.working,
            typing=self.prompt is not None and self.prompt.prefix == "/",
            first_frame=self._first_frame,
        )

    @property
    def summary_item(self) -> "SummaryItem | None":
        return context.summary_item if (context := self.context) else None

    # From page to screen

    def redraw(self) -> None:
        self._view.redraw()
        self._footer.redraw()

    def _draw(self, width: int) -> list[StyledLine]:
        height = self._view.size.height
        if (context := self.context) is None:
            return filled(indented(wrap_line(self._waiting_line(), width - 2)), height)
        if context.state.tab == "solves" and not context.first_frame:
            self._fill_in_solves(context, height)
        frame = draw_frame(context, width, height)
        self.page_size = frame.page_size
        if not self.working:
            self.state = with_cursor(self.state, frame.cursor)
        return frame.lines

    def _waiting_line(self) -> StyledLine:
        loader = self.loader
        if loader and loader.file_is_missing:
            return [Fragment(printable(f"Waiting for {loader.name}, which does not exist yet"))]
        if loader and loader.follow and not loader.progress and not self.working:
            return [
                Fragment(printable(f"Waiting for solver output in {loader.error or loader.name}"))
            ]
        return progress_line(*((loader and loader.progress) or ("Reading", 1.0)))

    def _fill_in_solves(self, context: DrawContext, height: int) -> None:
        """Ask for the next batch of figures. When it is done it draws a frame, which asks again."""
        from soltui.ui.tables.solves import lacking_causes

        solves, table = context.page.solves, context.page.tables.get("solves")
        if solves is None or table is None:
            return
        line = table.line_under(context.state.cursor)
        shown = lacking_causes(solves, table.indices[max(line - height, 0) : line + height])
        size = len(solves.listed)
        start = next((index for index in range(size) if index not in solves.figures), size)
        table.forget()  # more of its cells may be known by now
        if shown or start < size:
            self.background.result(HEAVY, _work_out, context.page, shown, start)

    def _draw_footer(self, width: int) -> list[StyledLine]:
        if self.prompt and (others := self.prompt.other_completions):
            line = [Fragment(" Tab", "accent"), Fragment(" " + printable("  ".join(others[:30])))]
            return [padded(line, width, "footer")]
        if message := self.message or self._destination():
            lines = indented(wrap_line([Fragment(*message)], width - 2))
            return [padded(line, width, "footer") for line in lines]
        context, hints = self.context, []
        is_diff = context is not None and context.page.diff is not None
        leaves = "back" if is_diff and self.state.earlier else "quit"
        always = [("?", "help", "help"), ("q", leaves, "leave")]
        if self.prompt:
            always = [("Enter", "done", "open"), ("Esc", "cancel", "back")]
            if self.prompt.prefix == "/":
                hints = [("Tab", "complete", "next_tab(1)"), ("↑", "earlier", "")]
        elif context:
            hints = hints_for(context)
        elif self.loader and self.loader.monitor.solving:
            hints = [("Esc", "stop and show the point so far", "back")]
        return [footer_line(hints, always, width)]

    def _destination(self) -> Span | None:
        if not (self.page and self.typed_entry):
            return None
        solution = self.page.solution
        return self.background.result(solution.entry_count, destination, solution, self.typed_entry)

    # The mouse, beyond clicks

    async def on_mouse_move(self, event: events.MouseMove) -> None:
        """The scrollbar can be dragged."""
        if event.button and (click := self._view.fragment_at(event).click).drags:
            await self.app.run_action(click.action)

    async def on_mouse_scroll_down(self) -> None:
        await self.app.run_action("scroll(3)")

    async def on_mouse_scroll_up(self) -> None:
        await self.app.run_action("scroll(-3)")

    async def on_mouse_scroll_left(self) -> None:
        await self.app.run_action("sideways(-1)")

    async def on_mouse_scroll_right(self) -> None:
        await self.app.run_action("sideways(1)")


def _work_out(page: Page, shown: tuple[int, ...], start: int) -> None:
    """This takes the page, as to compare two `Solves` with == would build all of both."""
    from soltui.ui.tables.solves import work_out_some

    assert page.solves is not None
    work_out_some(page.solves, shown, start)
