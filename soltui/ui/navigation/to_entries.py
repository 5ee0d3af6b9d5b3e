"""Keys that go to an entry: the worst, the next flagged, one by name, or a cause's own."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from soltui.analysis.sort import parse_sort
from soltui.analysis.terms import name_contains, name_like
from soltui.analysis.view import View
from soltui.diagnosis.evidence.log_entries import logged_worst
from soltui.model.codes import KINDS
from soltui.model.section import Section
from soltui.model.solution import Entry, Solution
from soltui.report.spans import Span
from soltui.support.words import printable
from soltui.ui import state as change
from soltui.ui.navigation.within_table import to_line
from soltui.ui.page import Page
from soltui.ui.state import Answer, Explained, Filter, ViewState
from soltui.ui.tables.arranged import first_match

if TYPE_CHECKING:
    from soltui.report.summary import SummaryItem


def to_entry(page: Page, state: ViewState, entry: Entry) -> ViewState | Explained:
    """Put the cursor on an entry. A filter that hides it is dropped, until Esc."""
    kind = entry.section.kind
    if page.tables[kind].line_with_number(entry.number) is not None:
        return change.with_cursor_on(replace(state, tab=kind), entry.number)
    unfiltered = change.with_filter(change.step_to(state, kind), Filter())
    words = f"The filter hid {entry.name}, so it is off. Esc brings it back."
    return Explained(change.with_cursor_on(unfiltered, entry.number), words)


def to_worst(page: Page, state: ViewState) -> Answer:
    if page.worst:
        return to_entry(page, state, page.worst)
    if page.solution.infeasible_count and page.solution.has_listing:
        return "Only rows that were never evaluated are infeasible, so none is the worst."
    if page.solution.has_listing:
        return "No entry is infeasible or nonoptimal."
    if logged := logged_worst(page.solution):
        return f"There is no listing; the log gives {logged[0].name} as the worst."
    return "There is no listing."


def look_up(solution: Solution, text: str) -> Entry | None:
    """Find an entry by its Number or its whole name, or else the first whose name has the text."""
    digits = (text := text.strip()).replace(",", "")
    if digits.isascii() and digits.isdigit():
        return solution.find(int(digits)) if len(digits) < 9 else None
    for test in (name_like(text), name_contains(text)):
        for section in solution.sections:
            if (at := first_match(test(section, {}))) is not None:
                return Entry(section, at)
    return None


def destination(solution: Solution, text: str) -> Span:
    """Say where `:` would go. A Number is easily taken for the i of a name."""
    if (entry := look_up(solution, text)) is None:
        what = "Number" if text.isdigit() else "name"
        return f"No entry has the {what} {printable(text)}.", "bad"
    words = f"→ {entry.name}, Number {entry.number}, in {entry.section.kind.upper()}"
    if text.isdecimal():
        row = f"r {int(text)}"
        at = first_match(solution.rows.index == int(text))
        if row != entry.name and at is not None and solution.rows.spoken_name(at) == row:
            words += f". For {row}, type r{int(text)}"
    return words, "strong"


def to_typed(page: Page, state: ViewState, text: str) -> Answer:
    """Go to what was typed after `:`. In ITERATIONS and SOLVES that is a number in the table."""
    if not (text := text.strip()):
        return state
    if state.tab in ("iterations", "solves") or page.diff:
        return _to_numbered_line(page, state, text)
    entry = look_up(page.solution, text)
    return to_entry(page, state, entry) if entry else destination(page.solution, text)[0]


def _to_numbered_line(page: Page, state: ViewState, text: str) -> ViewState | str:
    table = page.tables.get(state.tab)
    if table and text.isdecimal() and len(text) < 10:
        numbers = table.numbers + 1 if state.tab == "solves" else table.numbers
        if state.tab == "iterations":
            numbers = page.solution.run.majors.iteration
        if (line := first_match(numbers[table.indices] == int(text))) is not None:
            return to_line(page, state, line)
    return f"No line here has the number {printable(text)}."


def to_flagged(page: Page, state: ViewState, step: int) -> ViewState | str:
    """Go to the next flagged entry among those shown, or the previous, going round at the ends."""
    if "rows" not in page.tabs:
        return "There is no listing."
    here = state.tab if state.tab in KINDS else "rows"
    tables = sorted(KINDS, key=lambda kind: kind != here)
    # A and D are common, and would swamp those that matter.
    serious = [(kind, page.entries[kind].seriousness) for kind in tables]
    keyed = [(kind, page.entries[kind].section.key_code) for kind in tables]
    for kind, flags in serious + keyed:
        table = page.tables[kind]
        if len(lines := np.flatnonzero(flags[table.indices])):
            state = replace(state, tab=kind)
            line = table.line_under(state.cursor)
            if kind != here:  # the other table is entered at its end
                at = 0 if step > 0 else -1
            elif step > 0:
                at = int(lines.searchsorted(line, "right"))
            else:
                at = int(lines.searchsorted(line, "left")) - 1
            return to_line(page, state, int(lines[at % len(lines)]))
    return "None of the entries shown is flagged."


def to_summary_item(page: Page, state: ViewState, item: "SummaryItem") -> ViewState:
    """Go to the entries of an item of SUMMARY, with the cursor on the first culprit."""
    sort, kind = parse_sort(item.sort) if item.sort else None, item.section or "rows"
    state, section = change.opened(state, kind, item.filter, sort), page.solution.section(kind)
    if item.first and not sort and (entry := first_entry(section, item.first.filter)):
        return change.with_cursor_on(state, entry.number)
    return state


def first_entry(section: Section, expression: str) -> Entry | None:
    """The first entry that a filter keeps."""
    kept = View.parse(expression, None).indices(section)
    return Entry(section, int(kept[0])) if len(kept) else None


def to_counted(state: ViewState, expression: str) -> ViewState:
    """Go to the entries behind a count in the header, in the first table that has any."""
    return replace(change.opened(state, "rows", expression), seeks_matches=True)
