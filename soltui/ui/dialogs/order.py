"""The list that `o` opens, to choose a table's order by a letter, the arrows or a click."""

from textual.app import ComposeResult
from textual.binding import Binding

from soltui.analysis.sort import Sort
from soltui.ui.dialogs.dialog import Dialog
from soltui.ui.orders import ORDERS, Order
from soltui.ui.panes.lines import StyledLine, padded, styled
from soltui.ui.widgets.lines_view import LinesView
from soltui.ui.widgets.movement import VERTICAL_KEYS

_KEYS = sorted({order.key for orders in ORDERS.values() for order in orders})


class OrderDialog(Dialog[Order]):
    """Its result is the order that was chosen, if any."""

    BINDINGS = [
        Binding("enter", "choose", priority=True),
        *(Binding(key, f"choose({key!r})", priority=True) for key in _KEYS),
        *VERTICAL_KEYS,
    ]

    def __init__(self, orders: list[Order], now: Sort | None) -> None:
        super().__init__()
        self._orders, self._now = orders, now
        self._line = 0
        self._view = LinesView(self._draw)

    def compose(self) -> ComposeResult:
        yield self.box("Order by", "a letter, or ↑ ↓ Enter · Esc", self._view)

    def _draw(self, width: int) -> list[StyledLine]:
        lines = []
        for line, order in enumerate(self._orders):
            is_current = line == self._line
            spans = [("▌" if is_current else " ", "accent"), (order.key, "accent")]
            spans.append((f"  {order.title}", ""))
            if order.sort == self._now:
                spans.append((" (now)", "muted"))
            clickable = styled(spans, f"screen.choose({order.key!r})")
            lines.append(padded(clickable, width, "cursor" if is_current else ""))
        return lines

    def action_move(self, lines: int) -> None:
        self._line = max(min(self._line + lines, len(self._orders) - 1), 0)
        self._view.redraw()

    def action_page(self, pages: float) -> None:
        self.action_move(round(pages * len(self._orders)))

    def action_choose(self, key: str = "") -> None:
        key = key or self._orders[self._line].key
        if chosen := next((order for order in self._orders if order.key == key), None):
            self.dismiss(chosen)
