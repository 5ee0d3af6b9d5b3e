"""The widget that shows lines of text, on the main screen and in the dialogs."""

from collections.abc import Callable

from rich.cells import cell_len
from textual import events
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from soltui.ui.panes.lines import Fragment, StyledLine, at_most, wrap_line
from soltui.ui.widgets.styles import look_of, strip_of


class LinesView(Widget):
    """Shows what `draw` makes for a width. Long lines wrap; what overflows ends in an ellipsis."""

    ALLOW_SELECT = False

    def __init__(self, draw: Callable[[int], list[StyledLine]], id: str | None = None) -> None:
        super().__init__(id=id)
        self._draw = draw
        self._drawn: tuple[int, list[StyledLine]] | None = None

    def redraw(self) -> None:
        """Only the lines that have changed are sent to the terminal."""
        before, self._drawn = self._drawn, None
        if before is None or before[0] != self.size.width:
            self.refresh()
            return
        width, old = before
        new = self._lines(width)
        if len(new) != len(old):
            self.refresh(layout=True)
        elif changed := [y for y, (a, b) in enumerate(zip(old, new, strict=True)) if a != b]:
            self.refresh(*(Region(0, y, width, 1) for y in changed))

    def on_resize(self) -> None:
        self.redraw()

    def _lines(self, width: int) -> list[StyledLine]:
        if self._drawn is None or self._drawn[0] != width:
            self._drawn = (
                width,
                [part for line in self._draw(width) for part in wrap_line(line, width)],
            )
        return self._drawn[1]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def _line(self, y: int) -> StyledLine:
        width, height = self.size
        lines = at_most(self._lines(width), height, width)
        return lines[y] if 0 <= y < len(lines) else []

    def render_lines(self, crop: Region) -> list[Strip]:
        self._look = look_of(self)  # too slow to ask for each line
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        return strip_of(self._line(y), self.size.width, self._look)

    def fragment_at(self, event: events.MouseEvent) -> Fragment:
        x, y = event.screen_offset - self.content_region.offset
        for fragment in self._line(y) if x >= 0 else ():
            if (x := x - cell_len(fragment.text)) < 0:
                return fragment
        return Fragment("")

    async def on_click(self, event: events.Click) -> None:
        """A fragment's action is the app's, unless it starts with `screen.`."""
        click = self.fragment_at(event).click
        action = click.double if event.chain == 2 and click.double else click.action
        if action:
            await self.app.run_action(action)
