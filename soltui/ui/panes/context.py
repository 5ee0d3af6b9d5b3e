"""The one argument of every pane: all that the main screen is drawn from."""

from typing import TYPE_CHECKING, NamedTuple

from soltui.model.solution import Notice
from soltui.ui.background import Background
from soltui.ui.page import Page
from soltui.ui.state import ViewState

if TYPE_CHECKING:
    from soltui.report.summary import Point


class DrawContext(NamedTuple):
    """A page and a state, and what is going on around them."""

    page: Page
    state: ViewState
    background: Background  # for what must not hold up a key: causes and pictures
    read_errors: tuple[Notice, ...] = ()
    progress: tuple[str, float | None] | None = None
    following: bool = False
    working: bool = False  # the page is still that of an earlier state
    typing: bool = False  # a filter is being typed at the prompt
    first_frame: bool = False  # this frame does not wait for the diagnosis to be imported

    @property
    def points(self) -> "list[Point] | None":
        """What SUMMARY says; None until that is worked out."""
        from soltui.report.summary import points

        solution = self.page.solution
        return self.background.result(solution.entry_count, points, solution)

    @property
    def point(self) -> "Point | None":
        """The cause or finding under the cursor."""
        points = self.points if self.state.tab == "summary" and not self.page.diff else None
        return points[min(self.state.cursor.number or 0, len(points) - 1)] if points else None
