"""Where a key leads from a page: to a new state, or to words that say why not."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from soltui.analysis.filter import FilterError, all_of, of_entries, parse_in
from soltui.analysis.groups import grouping
from soltui.analysis.log_entries import logged_worst
from soltui.analysis.sort import parse_sort
from soltui.analysis.terms import name_contains, name_like
from soltui.analysis.view import View
from soltui.model.codes import KINDS
from soltui.model.solution import Entry, Solution
from soltui.report.flag_map import MARKS
from soltui.report.profile import PROFILES
from soltui.ui import state as change
from soltui.ui.page import Page, language
from soltui.ui.state import ViewState
from soltui.words import printable

if TYPE_CHECKING:
    from soltui.report.summary import Point


def filtered(page: Page, state: ViewState, text: str) -> ViewState | str:
    try:
        parse_in(language(state), text)
    except FilterError as error:
        return f"At character {error.column + 1}: {error.cause}"
    return change.typed(state, text)


def sorted_here(page: Page, state: ViewState, magnitude: bool) -> ViewState | None:
    if (sheet := page.sheets.get(state.tab)) is None:
        return None
    column = sheet.table.columns[sheet.column]
    magnitude = magnitude and not column.left and column.field != "state"
    return change.sorted_by(state, column.field, magnitude, state.sorts.get(state.tab, sheet.sort))


def to_entry(page: Page, state: ViewState, entry: Entry) -> ViewState:
    kind = entry.section.kind
    hidden = page.sheets[kind].line_of(entry.number) is None
    return change.gone_to(state, kind, entry.number, hidden)


def to_worst(page: Page, state: ViewState) -> ViewState | str:
    if worst := page.solution.worst:
        return to_entry(page, state, worst)
    if logged := logged_worst(page.solution):
        return f"There is no listing; the log gives {logged[0].name} as the worst."
    return "No entry is infeasible." if page.solution.has_listing else "There is no listing."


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


def landing(solution: Solution, text: str) -> tuple[str, str]:
    """Where `:` would go, and its role. A Number is easily taken for the i of a name."""
    if not (text := text.strip()):
        return "", ""
    if (entry := look_up(solution, text)) is None:
        return (
            f"No entry has the {'Number' if text.isdigit() else 'name'} {printable(text)}.",
            "bad",
        )
    words = f"→ {entry.name}, Number {entry.number}, in {entry.section.kind.upper()}"
    rows = solution.rows
    for at in np.flatnonzero(rows.index == int(text))[:1].tolist() if text.isdecimal() else ():
        if (name := rows.spoken_name(at)) == f"r {int(text)}" != entry.name:
            words += f". For {name}, type r{int(text)}"
    return words, "strong"


def numbered(page: Page, state: ViewState, text: str) -> ViewState | str:
    if not text.strip():
        return state
    entry = look_up(page.solution, text)
    return to_entry(page, state, entry) if entry else landing(page.solution, text)[0]


def to_flagged(page: Page, state: ViewState) -> ViewState | str:
    """The next flagged entry among those shown, going round at the end."""
    tab = state.tab if state.tab in KINDS else "rows"
    sheet, entries = page.sheets[tab], page.entries[tab]
    level = entries.seriousness[sheet.which]
    # A and D are common, and would swamp those that matter.
    lines = np.flatnonzero(level >= min(MARKS.index("N"), max(level.max(initial=0), 1)))
    if not len(lines):
        return f"None of these {tab} is flagged."
    line = lines[lines.searchsorted(sheet.cursor, "right") % len(lines)]
    return change.gone_to(state, tab, int(entries.section.number[sheet.which[line]]), False)


def to_point(page: Page, state: ViewState, point: "Point") -> ViewState:
    """To its entries, with the cursor on the first culprit."""
    sort, kind = parse_sort(point.sort) if point.sort else None, point.section or "rows"
    state, section = change.opened(state, kind, point.filter, sort), page.solution.section(kind)
    if point.first and not sort:
        for at in View.parse(point.first.filter, None).indices(section)[:1]:
            return change.placed(state, int(section.number[at]))
    return state


def to_counted(page: Page, state: ViewState, expression: str) -> ViewState:
    test = parse_in(of_entries({}), expression)
    kinds = (s.kind for s in page.solution.sections if test and test(s, {}).any())
    return change.opened(state, next(kinds, "rows"), expression)


def to_group(page: Page, state: ViewState) -> ViewState | None:
    if page.groups is None or (current := page.groups.group) is None:
        return None
    kind, group = current
    kept = "" if state.filter.opened else state.filter.expression
    expression = grouping(page.solution.section(kind)).filter(group)
    return change.opened(state, kind, all_of(expression, kept))


def to_profile(page: Page, state: ViewState) -> ViewState:
    if state.tab == "groups":
        return replace(state, profile=PROFILES[(PROFILES.index(state.profile) + 1) % len(PROFILES)])
    entry = page.entry(state.tab)
    return change.placed(replace(state, tab="groups", spot=entry and entry.number), None)


def to_tab(page: Page, state: ViewState, tab: str) -> ViewState | str | None:
    if tab not in page.tabs:
        return "There is only this one solve." if tab == "solves" else None
    moved = replace(state, tab=tab, marked=None)
    if state.tab == "solves" != tab and "solves" in page.sheets:  # the tabs are the current line's
        current = page.sheets["solves"].current
        if current not in (None, page.recipe.place):
            moved = replace(moved, solve=current)
    return change.placed(moved, page.recipe.place) if tab == "solves" else moved


def to_solve(page: Page, state: ViewState, following: bool) -> ViewState | str | None:
    """From its line in SOLVES: to why it failed, or else to its tables."""
    if "solves" not in page.sheets or (place := page.sheets["solves"].current) is None:
        return None
    tables = page.recipe.solve_list.items[place].solve.has_listing and not page.solves.failed[place]
    state = replace(state, tab="rows" if tables else "summary", marked=None)
    return stepped(page, state, place - page.recipe.place, following)


def log_line(page: Page, state: ViewState) -> int | None:
    """Where the raw log opens: at the current entry or group, or else at the run's end."""
    if entry := page.entry(state.tab):
        return entry.line
    if state.tab == "groups" and page.groups and (current := page.groups.group):
        section = page.solution.section(current[0])
        return Entry(section, int(grouping(section).places(current[1])[0])).line
    return page.solution.run.last_line


def sides(page: Page, tab: str) -> list[tuple[Solution, Entry | None]]:
    """In a diff, the current entry in the old solve and in the new."""
    at = page.sheets[tab].current if tab in page.entries else None
    if page.diff is None or at is None:
        return []
    changes = page.diff.tables[tab == "columns"]
    return [
        (page.diff.old, None if changes.extras["added"][at] else Entry(changes.old, at)),
        (page.diff.new, None if changes.extras["removed"][at] else Entry(changes.new, at)),
    ]


def detailed(page: Page, tab: str) -> tuple[Solution, Entry] | None:
    """The current entry and its solve; in a diff, the new one if it has the entry."""
    choices = sides(page, tab)[::-1] or [(page.solution, page.entry(tab))]
    return next(((solution, entry) for solution, entry in choices if entry), None)


def stepped(page: Page, state: ViewState, step: int, following: bool) -> ViewState | str:
    items, place = page.recipe.solve_list.items, page.recipe.place + step
    if not 0 <= place < len(items):
        return f"This is the {'first' if step < 0 else 'last'} solve."
    newest = following and place == page.recipe.solve_list.default(running=True)[0]
    state = replace(state, solve=None if newest and items[place].solve.has_listing else place)
    return change.placed(state, place) if state.tab == "solves" else state


def compared(page: Page, state: ViewState) -> ViewState | str:
    items, place = page.recipe.solve_list.items, page.recipe.place
    if state.tab == "solves":
        current = page.sheets["solves"].current if "solves" in page.sheets else None
        if state.marked is None or current in (None, state.marked):
            return replace(state, marked=current if state.marked is None else None)
        assert current is not None
        return change.compared(state, state.marked, current)
    earlier = next((k for k in reversed(range(place)) if items[k].solve.has_listing), None)
    if earlier is None:
        return "No solve before this one has a listing."
    return change.compared(state, earlier, place)
