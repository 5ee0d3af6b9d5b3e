"""One line of options. Textual's radio buttons show the chosen one by colour alone."""

from textual import events
from textual.message import Message

from soltui.ui.panes.lines import Line, Piece, flow
from soltui.ui.widgets.lines_view import LinesView
from soltui.ui.widgets.movement import movement_keys


class Choice(LinesView, can_focus=True):
    BINDINGS = movement_keys(left="step(-1)", right="step(1)")

    class Changed(Message):
        def __init__(self, choice: "Choice") -> None:
            super().__init__()
            self.choice = choice

    def __init__(self, options: list[str], chosen: int = 0) -> None:
        super().__init__(self._draw_options)
        self._options, self.chosen = options, chosen

    def _draw_options(self, width: int) -> list[Line]:
        items = [[Piece(f"( ) {option}")] for option in self._options]
        role = "current" if self.has_focus else "accent"
        items[self.chosen] = [Piece(f"(•) {self._options[self.chosen]}", role)]
        return flow(items, width, 3)

    def choose(self, place: int) -> None:
        if place != self.chosen:
            self.chosen = place
            self.redraw()
            self.post_message(self.Changed(self))

    def action_step(self, step: int) -> None:
        self.choose((self.chosen + step) % len(self._options))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if (option := self.piece_at(event).text.removeprefix("( ) ")) in self._options:
            self.choose(self._options.index(option))

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self.redraw()
