"""The one argument of every pane: all that the main screen is drawn from."""

from typing import TYPE_CHECKING, NamedTuple

from soltui.model.solution import Notice
from soltui.ui.background import Background
from soltui.ui.page import Page
from soltui.ui.state import ViewState

if TYPE_CHECKING:
    from soltui.report.summary import SummaryItem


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
    def summary_items(self) -> "list[SummaryItem] | None":
        """What SUMMARY says; None until that is worked out."""
        from soltui.report.summary import summary_items

        solution = self.page.solution
        return self.background.result(solution.entry_count, summary_items, solution)

    @property
    def summary_item(self) -> "SummaryItem | None":
        """The cause or finding under the cursor."""
        items = self.summary_items if self.state.tab == "summary" and not self.page.diff else None
        return items[min(self.state.cursor.number or 0, len(items) - 1)] if items else None
