"""What the dialogs share: a titled box that Esc closes."""

from typing import TypeVar

from textual import events
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widget import Widget

T = TypeVar("T")


class Dialog(ModalScreen[T]):
    CSS_PATH = "dialogs.tcss"
    BINDINGS = [Binding("escape,q", "close", priority=True)]

    def box(self, title: str, keys: str, *children: Widget) -> Vertical:
        """`title` and `keys` are markup, so never a user's text."""
        box = Vertical(*children, classes="dialog")
        box.border_title, box.border_subtitle = title, keys
        return box

    def action_close(self) -> None:
        self.dismiss(None)

    def on_click(self, event: events.Click) -> None:
        """A click beside the box closes it."""
        boxes = self.query(".dialog")
        is_beside = boxes and not boxes.first().region.contains_point(event.screen_offset)
        if is_beside and self.app.screen is self:
            self.action_close()
