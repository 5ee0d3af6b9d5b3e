"""Where a key leads from a page: to a new state, or to words that say why not."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from soltui.analysis.filter import FilterError, all_of, parse_filter
from soltui.analysis.groups import grouping
from soltui.analysis.sort import parse_sort
from soltui.analysis.terms import name_contains, name_like
from soltui.analysis.view import View
from soltui.diagnosis.evidence.log_entries import logged_worst
from soltui.model.codes import KINDS
from soltui.model.solution import Entry, Solution
from soltui.report.headline import Span
from soltui.support.words import printable
from soltui.ui import state as change
from soltui.ui.page import Page, language, opening_tab
from soltui.ui.state import PROFILES, Filter, ViewState
from soltui.ui.tables.groups import group_number

if TYPE_CHECKING:
    from soltui.report.summary import Point

# Within a table


def to_line(page: Page, state: ViewState, line: int) -> ViewState:
    if not (table := page.tables.get(state.tab)):
        return state
    line = max(min(line, len(table) - 1), 0)
    # On the last iteration the cursor stays with the last, while a followed run goes on.
    on_last = state.tab == "iterations" and line == table.start_line
    number = None if on_last else table.number_at(line)
    return change.with_cursor(state, state.cursor._replace(number=number, line=line))


def moved(page: Page, state: ViewState, lines: int, scroll: bool = False) -> ViewState:
    """With `scroll`, the table moves as far as the cursor does."""
    if not (table := page.tables.get(state.tab)):
        return state
    if scroll:
        state = change.with_cursor(state, state.cursor._replace(top=state.cursor.top + lines))
    return to_line(page, state, table.line_under(state.cursor) + lines)


def to_column(page: Page, state: ViewState, column: int) -> ViewState:
    if (table := page.tables.get(state.tab)) is None:
        return state
    column = max(min(column, len(table.table.columns) - 1), 0)
    return change.with_cursor(state, state.cursor._replace(column=column))


def filtered(state: ViewState, text: str) -> ViewState | str:
    try:
        parse_filter(text, language(state.tab, state.against is not None))
    except FilterError as error:
        return f"At character {error.column + 1}: {error.cause}"
    return change.typed(state, text)


def to_matches(page: Page, state: ViewState) -> ViewState:
    """To the other one of ROWS and COLUMNS, if only that has what the filter keeps."""
    if state.tab not in KINDS or page.tables[state.tab]:
        return state
    return replace(state, tab=next((kind for kind in KINDS if page.tables[kind]), state.tab))


def sorted_here(page: Page, state: ViewState, magnitude: bool) -> ViewState | None:
    if (table := page.tables.get(state.tab)) is None:
        return None
    column = table.table.columns[table.column_under(state.cursor)]
    magnitude = magnitude and not column.left and column.field != "state"
    return change.sorted_by(
        state, column.field, magnitude, state.sorts.get(state.tab) or table.sort
    )


# To an entry


def to_entry(page: Page, state: ViewState, entry: Entry) -> ViewState:
    """A filter that hides it is dropped."""
    state = change.placed(replace(state, tab=entry.section.kind), entry.number)
    hidden = page.tables[state.tab].line_of(entry.number) is None
    return change.with_filter(state, Filter()) if hidden else state


def to_worst(page: Page, state: ViewState) -> ViewState | str:
    if worst := page.solution.worst:
        return to_entry(page, state, worst)
    if page.solution.has_listing:
        return "No entry is infeasible."
    if logged := logged_worst(page.solution):
        return f"There is no listing; the log gives {logged[0].name} as the worst."
    return "There is no listing."


def look_up(solution: Solution, text: str) -> Entry | None:
    """By Number; or by whole name, or else the first name that contains the text."""
    digits = (text := text.strip()).replace(",", "")
    if digits.isascii() and digits.isdigit():
        return solution.find(int(digits)) if len(digits) < 9 else None
    for test in (name_like(text), name_contains(text)):
        for section in solution.sections:
            if (found := test(section, {})).any():
                return Entry(section, int(found.argmax()))
    return None


def destination(solution: Solution, text: str) -> Span:
    """Where `:` would go. A Number is easily taken for the i of a name."""
    if (entry := look_up(solution, text)) is None:
        what = "Number" if text.isdigit() else "name"
        return f"No entry has the {what} {printable(text)}.", "bad"
    words = f"→ {entry.name}, Number {entry.number}, in {entry.section.kind.upper()}"
    if text.isdecimal():
        row = f"r {int(text)}"
        places = np.flatnonzero(solution.rows.index == int(text))[:1].tolist()
        if row != entry.name and row in map(solution.rows.spoken_name, places):
            words += f". For {row}, type r{int(text)}"
    return words, "strong"


def to_typed(page: Page, state: ViewState, text: str) -> ViewState | str:
    """To what was typed after `:`, which in ITERATIONS and SOLVES is the number in that table."""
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
        for line in np.flatnonzero(numbers[table.places] == int(text))[:1]:
            return to_line(page, state, int(line))
    return f"No line here has the number {printable(text)}."


def to_flagged(page: Page, state: ViewState) -> ViewState | str:
    """The next flagged entry among those shown, going round at the end."""
    state = state if state.tab in KINDS else replace(state, tab="rows")
    table, entries = page.tables[state.tab], page.entries[state.tab]
    lines = np.flatnonzero(entries.seriousness[table.places])
    if not len(lines):  # A and D are common, and would swamp those that matter
        lines = np.flatnonzero(entries.section.key_code[table.places])
    if not len(lines):
        return f"None of these {state.tab} is flagged."
    after = lines.searchsorted(table.line_under(state.cursor), "right")
    return to_line(page, state, int(lines[after % len(lines)]))


def to_point(page: Page, state: ViewState, point: "Point") -> ViewState:
    """To its entries, with the cursor on the first culprit."""
    sort, kind = parse_sort(point.sort) if point.sort else None, point.section or "rows"
    state, section = change.opened(state, kind, point.filter, sort), page.solution.section(kind)
    if point.first and not sort:
        for at in View.parse(point.first.filter, None).indices(section)[:1]:
            return change.placed(state, int(section.number[at]))
    return state


def to_counted(page: Page, state: ViewState, expression: str) -> ViewState:
    view = View.parse(expression, None)
    kinds = (s.kind for s in page.solution.sections if len(view.indices(s)))
    return change.opened(state, next(kinds, "rows"), expression)


# Between tabs


def to_group(page: Page, state: ViewState) -> ViewState | None:
    if (current := page.group(state)) is None:
        return None
    kind, group = current
    expression = grouping(page.solution.section(kind)).filter(group)
    return change.opened(state, kind, all_of(expression, state.filter.expression))


def to_picture(page: Page, state: ViewState) -> ViewState | str:
    """Of the current entry's group; where a picture is shown, the next one or none."""
    if state.tab == "iterations":
        return replace(state, iteration_plots=not state.iteration_plots)
    following = PROFILES[(PROFILES.index(state.profile) + 1) % len(PROFILES)]
    if state.tab == "groups":
        return replace(state, profile=following)
    if page.diff:
        if not state.diff_picture:
            return replace(state, diff_picture=True)
        return replace(state, profile=following, diff_picture=following != PROFILES[0])
    if "groups" not in page.tabs:
        return "There is no listing."
    entry, state = page.entry(state), _on_groups(change.step_to(state, "groups"))
    if entry is None:
        return state
    group = int(grouping(entry.section).member[entry.at])
    state = replace(state, pictured=entry.number)
    return change.placed(state, group_number(entry.section.kind, group))


def _on_groups(state: ViewState) -> ViewState:
    """Opening a group or a cause filters the entries, but here the other groups are wanted too."""
    return change.with_filter(state, Filter()) if state.filter.opened else state


def tab_keys(page: Page) -> dict[str, str]:
    """By tab. ITERATIONS is last, and so is 5 unless SOLVES is."""
    keys = {"rows": "1", "columns": "2", "summary": "3", "groups": "4", "solves": "5"}
    return keys | {"iterations": "6" if "solves" in page.tabs else "5"}


def to_tab(page: Page, state: ViewState, tab: str) -> ViewState | str:
    if state.tab == "solves" != tab:  # the other tabs are those of the current line
        place = page.current(state)
        return _on_solve(page, change.step_to(state, tab), place)
    if tab not in page.tabs:
        if page.diff:
            return f"A comparison has no {tab.upper()}."
        missing = {
            "solves": "There is only this one solve.",
            "iterations": "The file has no iteration lines.",
        }
        return missing.get(tab, "There is no listing.")
    if tab == "solves":
        return _on_solves(page, state)
    state = replace(state, tab=tab)
    return _on_groups(state) if tab == "groups" else state


def _on_solves(page: Page, state: ViewState) -> ViewState:
    """With the cursor on this solve. If it was opened from there, that is a step back."""
    for count, earlier in enumerate(state.earlier):
        if earlier.tab == "solves":
            state = replace(state, tab="solves", earlier=state.earlier[:count])
            break
    else:
        state = replace(state, tab="solves")
    return change.placed(state, page.request.place)


def back(page: Page, state: ViewState, home: str) -> ViewState:
    """One step: drop a mark, a picture or a typed filter, undo an opening, or go home."""
    if state.marked is not None:
        return replace(state, marked=None)
    if state.diff_picture and state.tab in KINDS:
        return replace(state, diff_picture=False, profile=PROFILES[0])
    if state.filter.expression and not state.filter.opened:
        return change.with_filter(state, Filter())
    if state.earlier:
        return to_earlier(page, state)
    if state.filter.expression:
        return change.with_filter(state, Filter())
    if home == "solves":
        return state if state.tab == home else _on_solves(page, state)
    return replace(state, tab=home if home in page.tabs else opening_tab(page))


def to_earlier(page: Page, state: ViewState) -> ViewState:
    earlier = replace(state.earlier[-1], earlier=state.earlier[:-1])
    if page.diff:
        return earlier
    earlier = replace(earlier, solve=state.solve)  # `<` and `>` are not undone
    return change.placed(earlier, page.request.place) if earlier.tab == "solves" else earlier


def log_line(page: Page, state: ViewState) -> int | None:
    """Where the raw log opens: at the current entry, group or iteration, or at the run's end."""
    run = page.solution.run
    if entry := page.entry(state) or page.first_of_group(state):
        return entry.line
    if state.tab == "iterations" and (place := page.current(state)) is not None:
        return int(run.majors.line[place]) or run.line
    return run.last_line


# Between solves


def _on_solve(page: Page, state: ViewState, place: int | None) -> ViewState:
    """Another solve opens on its own answer, and not where the cursors were in the last."""
    if len(page.request.solve_list.files) == 1 and place in (None, page.request.place):
        return state  # and so it goes on following
    place = page.request.place if place is None else place
    cursors = {tab: cursor for tab, cursor in state.cursors.items() if tab == "solves"}
    return replace(state, solve=place, cursors=cursors, pictured=None)


def to_solve(page: Page, state: ViewState, following: bool) -> ViewState | None:
    """From its line in SOLVES."""
    if (place := page.current(state)) is None:
        return None
    return _unpinned(page, _on_solve(page, change.step_to(state, ""), place), following)


def _unpinned(page: Page, state: ViewState, following: bool) -> ViewState:
    """Coming to the newest solve of a followed file is to follow it again."""
    newest = page.request.solve_list.default(running=True)[0]
    if following and state.solve == newest and page.items[newest].solve.has_listing:
        return replace(state, solve=None)
    return state


def stepped(page: Page, state: ViewState, step: int, following: bool) -> ViewState | str:
    """To the next or the previous solve, as SOLVES has them filtered and sorted."""
    if state.tab == "solves":
        return moved(page, state, step)
    table, here = page.tables.get("solves"), page.request.place
    places = np.arange(len(page.items)) if table is None else table.places
    line = here if table is None else table.line_of(here)
    if line is None:  # the filter hides this one
        line = int(np.count_nonzero(places < here)) - (step > 0)
    if not 0 <= line + step < len(places):
        among = " that the filter in SOLVES keeps" if len(places) < len(page.items) else ""
        return f"This is the {'first' if step < 0 else 'last'} solve{among}."
    # Iterations and causes of one solve have nothing to do with another's, but entries do.
    cursors = {tab: c for tab, c in state.cursors.items() if tab not in ("iterations", "summary")}
    state = replace(state, solve=int(places[line + step]), cursors=cursors)
    return _unpinned(page, state, following)


def compared(page: Page, state: ViewState) -> ViewState | str:
    place = page.request.place
    if state.tab == "solves":
        current = page.current(state)
        if state.marked is None or current is None or current == state.marked:
            return replace(state, marked=current if state.marked is None else None)
        return change.compared(state, state.marked, current)
    if place == 0:
        return "There is no solve before this one."
    listed = page.item.solve.has_listing
    alike = (k for k in reversed(range(place)) if page.items[k].solve.has_listing == listed)
    return change.compared(state, next(alike, place - 1), place)
