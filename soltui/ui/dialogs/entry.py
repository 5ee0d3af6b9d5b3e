"""What Enter opens on an entry: the terms that make it up, or in a diff old and new values."""

import numpy as np
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll

from soltui.analysis.breakdown import Term
from soltui.analysis.diff import Diff
from soltui.model.solution import Entry
from soltui.report.changes import value_table
from soltui.report.tables import text_lines, text_table
from soltui.support.words import figure
from soltui.ui.dialogs.dialog import Dialog
from soltui.ui.panes.details import change_lines
from soltui.ui.panes.lines import Fragment, StyledLine
from soltui.ui.panes.table import table_lines
from soltui.ui.state import Cursor
from soltui.ui.tables.arranged import ArrangedTable
from soltui.ui.widgets.lines_view import LinesView
from soltui.ui.widgets.movement import VERTICAL_KEYS


class TermsDialog(Dialog[Entry | None]):
    """The terms of an entry whose matrix is known. Its result is the one chosen, if any."""

    BINDINGS = [Binding("enter", "open", priority=True), *VERTICAL_KEYS]

    def __init__(self, entry: Entry, terms: list[Term]) -> None:
        super().__init__()
        self._entry, self._terms = entry, terms
        is_row = entry.section.kind == "rows"
        titles = ("Column", "a·x", "a", "x") if is_row else ("Row", "−π·a", "−a", "π")
        lines = [
            [term.label, figure(term.value)]
            + [figure(number) if term.entry else "" for number in (term.coefficient, term.factor)]
            for term in self._terms
        ]
        indices = np.arange(len(lines))
        self._table = ArrangedTable(text_table(titles, lines), indices, indices)
        self._cursor = Cursor(0)
        self._view = LinesView(self._draw)

    def compose(self) -> ComposeResult:
        keys = "Enter go to term · Esc close"
        yield self.box(self._entry.section.kind[:-1].title(), keys, VerticalScroll(self._view))

    def _draw(self, width: int) -> list[StyledLine]:
        section, at = self._entry
        if section.kind == "rows":
            what = f"activity of {self._entry.name}, {figure(section.activity[at])},"
        else:
            what = f"reduced gradient of {self._entry.name}, {figure(section.dual[at])},"
        height = max(self.app.size.height // 2, 3)
        terms, self._cursor = table_lines(self._table, self._cursor, width, height, in_dialog=True)
        return [[Fragment(f"The {what} is the sum of:", "strong")], *terms]

    def action_point_at(self, line: int) -> None:
        self._cursor = self._cursor._replace(number=max(min(line, len(self._terms) - 1), 0))
        self._view.redraw()

    def action_move(self, lines: int) -> None:
        self.action_point_at(self._cursor.line + lines)

    def action_page(self, pages: float) -> None:
        self.action_move(round(pages * self.app.size.height / 2))

    def action_open(self) -> None:
        if target := self._terms[self._cursor.line].entry:
            self.dismiss(target)


class ChangeDialog(Dialog[None]):
    BINDINGS = [Binding("enter", "close", priority=True)]

    def __init__(self, diff: Diff, entry: Entry) -> None:
        super().__init__()
        self._diff, self._entry = diff, entry

    def compose(self) -> ComposeResult:
        noun = self._entry.section.kind[:-1].title()
        yield self.box(f"{noun}: old and new", "Esc close", VerticalScroll(LinesView(self._draw)))

    def _draw(self, width: int) -> list[StyledLine]:
        table = value_table(self._diff, self._entry.section.kind, self._entry.at)
        heading, *rest = "".join(text_lines(table, np.arange(table.size), 3)).splitlines()
        values = [[Fragment(heading, "strong")], *([Fragment(text)] for text in rest)]
        return [*change_lines(self._diff, self._entry), [], *values]
