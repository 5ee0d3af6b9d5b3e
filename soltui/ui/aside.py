"""What is worked out beside a page and never holds it up: the cause, the picture, the solves."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING

from textual.widget import Widget

from soltui.model.solution import Solution
from soltui.report.causes import Cause, causes
from soltui.report.profile import profile_chart
from soltui.ui import background
from soltui.ui.background import Background
from soltui.ui.page import Page
from soltui.ui.solve_sheet import missing, work_out_some
from soltui.ui.state import ViewState

if TYPE_CHECKING:
    from soltui.ui.widgets.chart import ChartView

_HEAD_START = 1.0  # seconds that the first keys get on a large table, before causes are sought
_POLL_SECONDS = 0.1


class Aside:
    """`found` is called when `cause` is new, and `filled` when more solves are known."""

    def __init__(
        self, screen: Widget, found: Callable[[], None], filled: Callable[[], None]
    ) -> None:
        self._screen, self._found, self._filled = screen, found, filled
        self.cause: Cause | None = None
        self._diagnosed: Solution | None = None
        self._diagnosing = Background(screen, lambda: None)
        self._picture: ChartView | None = None
        self._pictured: object = None
        self._picturing = Background(screen, lambda: None)
        self._solves_of: Page | None = None
        self._filling = False

    def update(self, page: Page | None, state: ViewState) -> bool:
        """Returns whether a picture is shown."""
        if (
            page
            and page.solution is not self._diagnosed
            and not page.diff
            and state.tab != "solves"
        ):
            self._diagnose(page.solution)
        self._solves_of = (
            page if page and state.tab == "solves" and "solves" in page.sheets else None
        )
        if self._solves_of and not self._filling:
            self._filling = True
            self._screen.run_worker(self._fill())
        return self._draw(page, state)

    def _diagnose(self, solution: Solution) -> None:
        def done(found: list[Cause]) -> None:
            if solution is self._diagnosed:
                self.cause = found[0] if found else None
                self._found()

        def start() -> None:
            if solution is self._diagnosed:
                self._diagnosing.run(solution.entry_count, lambda: causes(solution), done)

        self._diagnosed, self.cause = solution, None
        if solution.entry_count < max(background.HEAVY, 1):
            start()
        else:
            self._screen.set_timer(_HEAD_START, start)

    def _draw(self, page: Page | None, state: ViewState) -> bool:
        current = page.groups.group if page and page.groups and state.tab == "groups" else None
        if page is None or current is None or page.lone_entry("groups"):
            self._pictured = None
            if self._picture:
                self._picture.show(None)
            return False
        if self._picture is None:
            from soltui.ui.widgets.chart import ChartView  # brings the plotting library

            self._picture = ChartView("profile")
            self._screen.mount(self._picture, before="#details")
        section, picture = page.solution.section(current[0]), self._picture
        wanted = section, current[1], state.profile, state.spot
        if wanted != self._pictured:
            self._pictured = wanted
            self._picturing.run(
                len(section),
                lambda: profile_chart(*wanted),
                lambda chart: picture.show(chart if self._pictured == wanted else None),
            )
        return True

    async def _fill(self) -> None:
        """For as long as SOLVES is shown; scrolling brings other lines into view."""
        while page := self._solves_of:
            shown, figures = missing(page.solves, page.sheets["solves"])
            if shown or figures:
                await asyncio.to_thread(work_out_some, page.solves, shown)
                self._filled()
            else:
                await asyncio.sleep(_POLL_SECONDS)
        self._filling = False
