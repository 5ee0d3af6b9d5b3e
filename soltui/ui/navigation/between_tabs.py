"""Keys that change the tab, and Esc, which goes back one step."""

from dataclasses import replace

from soltui.analysis.filter import all_of
from soltui.analysis.groups import grouping
from soltui.model.codes import KINDS
from soltui.readers.solve_list import ListedSolve
from soltui.ui import state as change
from soltui.ui.navigation.between_solves import on_solve
from soltui.ui.page import Page, opening_tab
from soltui.ui.state import PROFILES, Answer, Explained, Filter, ViewState
from soltui.ui.tables.groups import group_number


def settled(page: Page, state: ViewState) -> ViewState:
    """Choose the tab, where that had to wait until the page was made."""
    if state.awaited_tab:
        awaited, meanwhile = state.awaited_tab
        if state.tab != meanwhile:  # the user has moved on
            state = replace(state, awaited_tab=None)
        elif awaited in page.tabs:
            state = replace(state, tab=awaited, awaited_tab=None)
    if state.tab not in page.tabs:
        meanwhile = opening_tab(page)
        state = replace(
            state, tab=meanwhile, awaited_tab=(state.tab, meanwhile) if state.tab else None
        )
    if state.seeks_matches:
        state = replace(state, seeks_matches=False)
        if state.tab in KINDS and not page.tables[state.tab]:
            state = replace(state, tab=next((k for k in KINDS if page.tables[k]), state.tab))
    return state


def to_group(page: Page, state: ViewState) -> ViewState | None:
    if (current := page.group(state)) is None:
        return None
    kind, group = current
    expression = grouping(page.solution.section(kind)).filter(group)
    return change.opened(state, kind, all_of(expression, state.filter.expression))


def to_picture(page: Page, state: ViewState) -> Answer:
    """Show a picture of the current entry's group; if one is shown, the next one or none."""
    if state.tab == "iterations":
        return replace(state, iteration_plots=not state.iteration_plots)
    following = PROFILES[(PROFILES.index(state.profile) + 1) % len(PROFILES)]
    if state.tab == "groups":
        return replace(state, profile=following)
    if page.diff:
        if state.tab not in KINDS:
            return "A picture is of the current entry in ROWS or COLUMNS."
        if not state.diff_picture:
            return replace(state, diff_picture=True)
        return replace(state, profile=following, diff_picture=following != PROFILES[0])
    if "groups" not in page.tabs:
        return "There is no listing."
    entry, state = page.entry(state), change.step_to(state, "groups")
    if entry:
        group = group_number(entry.section.kind, int(grouping(entry.section).member[entry.at]))
        state = change.with_cursor_on(replace(state, pictured=entry.number), group)
    return _for_groups(state)


def _for_groups(state: ViewState) -> ViewState | Explained:
    """Drop the filter that opening a group or a cause has set, as GROUPS is to show them all."""
    if not state.filter.opened:
        return state
    return Explained(change.with_filter(state, Filter()), "The filter is off, to show all groups.")


def to_tab(page: Page, state: ViewState, tab: str) -> Answer:
    if state.tab == "solves" and tab != "solves":  # the other tabs are those of the current line
        index = page.current(state)
        return on_solve(page, change.step_to(state, tab), index)
    if tab not in page.tabs:
        if page.diff:
            return f"A comparison has no {tab.upper()}."
        missing = {
            "solves": "There is only this one solve.",
            "iterations": "This solve has no record of its iterations.",
        }
        return missing.get(tab, "There is no listing.")
    if tab == "solves":
        return _to_solves(page, state)
    state = replace(state, tab=tab, awaited_tab=None)
    return _for_groups(state) if tab == "groups" else state


def _to_solves(page: Page, state: ViewState) -> ViewState:
    """Go to this solve's line in SOLVES. If it was opened from there, that is a step back."""
    for count, earlier in enumerate(state.earlier):
        if earlier.tab == "solves":
            state = replace(state, tab="solves", earlier=state.earlier[:count])
            break
    else:
        state = replace(state, tab="solves")
    return change.with_cursor_on(state, page.request.solve)


def back(page: Page, state: ViewState, home: str) -> ViewState:
    """Go back one step: drop a mark, a picture or a typed filter, undo an opening, or go home."""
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
        return state if state.tab == home else _to_solves(page, state)
    return replace(state, tab=home if home in page.tabs else opening_tab(page))


def to_earlier(page: Page, state: ViewState) -> ViewState:
    earlier = replace(state.earlier[-1], earlier=state.earlier[:-1])
    if page.diff:
        return earlier
    earlier = replace(earlier, solve=state.solve)  # `<` and `>` are not undone
    if earlier.tab == "solves":
        return change.with_cursor_on(earlier, page.request.solve)
    return earlier


def log_target(page: Page, state: ViewState) -> tuple[ListedSolve, int | None]:
    """Whose raw log to open, and where: at the current line, or else at the run's end."""
    run, index = page.solution.run, page.current(state)
    if index is None:
        return page.item, run.last_line
    if state.tab == "solves":
        return page.items[index], page.items[index].solution.run.last_line
    if state.tab == "iterations":
        return page.item, int(run.majors.line[index]) or run.line
    entry = page.entry(state) or page.first_of_group(state)
    assert entry is not None
    if page.diff and page.request.against is not None:
        old, new = page.diff.sides(entry.section.kind, entry.at)
        item = page.item if new else page.items[page.request.against]
        side = new or old
        own = item.solution.find(side.number) if side else None
        return item, own.line if own else None
    return page.item, entry.line
