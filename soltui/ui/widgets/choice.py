"""One line of options. Textual's radio buttons show the chosen one by colour alone."""

from textual.message import Message

from soltui.ui.panes.lines import Click, Fragment, StyledLine, flow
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

    def _draw_options(self, width: int) -> list[StyledLine]:
        items = [
            [Fragment(f"( ) {option}", "", Click(f"focused.choose({at})"))]
            for at, option in enumerate(self._options)
        ]
        role = "current" if self.has_focus else "accent"
        items[self.chosen] = [Fragment(f"(•) {self._options[self.chosen]}", role)]
        return flow(items, width, 3)

    def action_choose(self, index: int) -> None:
        if index != self.chosen:
            self.chosen = index
            self.redraw()
            self.post_message(self.Changed(self))

    def action_step(self, step: int) -> None:
        self.action_choose((self.chosen + step) % len(self._options))

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self.redraw()
