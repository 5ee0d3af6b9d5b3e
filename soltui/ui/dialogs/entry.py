"""Everything about one entry: the terms that make it up, or in a diff its old and new values."""

import numpy as np
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll

from soltui.analysis.breakdown import breakdown
from soltui.analysis.diff import Diff
from soltui.listing.cells import cells, title
from soltui.listing.layouts import COLUMN_TITLES
from soltui.model.solution import Entry, Solution
from soltui.report.changes import value_table
from soltui.report.charts.gauge import gauge
from soltui.report.explain import dual_words, position_words, state_words
from soltui.report.ranges import range_words
from soltui.report.tables import text_lines, text_table
from soltui.support.words import figure
from soltui.ui.dialogs.dialog import Dialog
from soltui.ui.panes.details import change_lines
from soltui.ui.panes.lines import Fragment, StyledLine, flow, styled
from soltui.ui.panes.table import table_lines
from soltui.ui.state import Cursor
from soltui.ui.tables.arranged import ArrangedTable
from soltui.ui.widgets.lines_view import LinesView
from soltui.ui.widgets.movement import VERTICAL_KEYS


class EntryDialog(Dialog[Entry | None]):
    """The box that Enter opens on an entry. Its result is the term that was chosen, if any."""

    BINDINGS = [Binding("enter", "open", priority=True), *VERTICAL_KEYS]

    def __init__(self, solution: Solution, entry: Entry) -> None:
        super().__init__()
        self._solution, self._entry = solution, entry
        self._terms = breakdown(solution, entry)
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
        keys = "Enter go to term · Esc close" if self._terms else "Esc close"
        yield self.box(self._entry.section.kind[:-1].title(), keys, VerticalScroll(self._view))

    def _draw(self, width: int) -> list[StyledLine]:
        solution, entry = self._solution, self._entry
        one = entry.alone()
        fields = [
            [Fragment(f"{title(one, field)} ", "muted"), Fragment(text)]
            for field in COLUMN_TITLES[one.kind]
            if field != "name" and (text := cells(one, field, solution.style.notation)[0].strip())
        ]
        picture = gauge(entry, min(width - 12, 60))
        lines = [
            [Fragment(position_words(solution, entry), "bad" if one.infeasible[0] else "strong")],
            *([styled(picture)] if picture else []),
            [],
            [Fragment(state_words(entry))],
            [Fragment(f"{dual_words(solution, entry)} {range_words(solution, entry)}")],
            [],
            *flow(fields, width, 3),
        ]
        if not self._terms:
            return lines
        what = "activity" if one.kind == "rows" else "reduced gradient"
        height = max(self.app.size.height // 3, 3)
        terms, self._cursor = table_lines(self._table, self._cursor, width, height, in_dialog=True)
        return [*lines, [], [Fragment(f"Its {what} is the sum of:", "strong")], *terms]

    def action_point_at(self, line: int) -> None:
        self._cursor = self._cursor._replace(number=max(min(line, len(self._terms) - 1), 0))
        self._view.redraw()

    def action_move(self, lines: int) -> None:
        if self._terms:
            self.action_point_at(self._cursor.line + lines)
        else:
            self.query_one(VerticalScroll).scroll_relative(y=lines, animate=False)

    def action_page(self, pages: float) -> None:
        self.action_move(round(pages * self.app.size.height / 3))

    def action_open(self) -> None:
        if not self._terms:
            self.dismiss(None)
        elif target := self._terms[self._cursor.line].entry:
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
