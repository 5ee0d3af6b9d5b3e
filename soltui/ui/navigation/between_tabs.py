"""Keys that change the tab, and Esc, which goes back one step."""

from dataclasses import replace

from soltui.analysis.filter import all_of
from soltui.analysis.groups import grouping
from soltui.model.codes import KINDS
from soltui.ui import state as change
from soltui.ui.navigation.between_solves import on_solve
from soltui.ui.page import Page, opening_tab
from soltui.ui.state import PROFILES, Filter, ViewState
from soltui.ui.tables.groups import group_number


def to_group(page: Page, state: ViewState) -> ViewState | None:
    if (current := page.group(state)) is None:
        return None
    kind, group = current
    expression = grouping(page.solution.section(kind)).filter(group)
    return change.opened(state, kind, all_of(expression, state.filter.expression))


def to_picture(page: Page, state: ViewState) -> ViewState | str:
    """Show a picture of the current entry's group; if one is shown, the next one or none."""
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
    entry, state = page.entry(state), _for_groups(change.step_to(state, "groups"))
    if entry is None:
        return state
    group = int(grouping(entry.section).member[entry.at])
    state = replace(state, pictured=entry.number)
    return change.with_cursor_on(state, group_number(entry.section.kind, group))


def _for_groups(state: ViewState) -> ViewState:
    """Drop the filter that opening a group or a cause has set, as GROUPS is to show them all."""
    return change.with_filter(state, Filter()) if state.filter.opened else state


def tab_keys(page: Page) -> dict[str, str]:
    """By tab. ITERATIONS is last, and so is 5 unless SOLVES is."""
    keys = {"rows": "1", "columns": "2", "summary": "3", "groups": "4", "solves": "5"}
    return keys | {"iterations": "6" if "solves" in page.tabs else "5"}


def to_tab(page: Page, state: ViewState, tab: str) -> ViewState | str:
    if state.tab == "solves" and tab != "solves":  # the other tabs are those of the current line
        index = page.current(state)
        return on_solve(page, change.step_to(state, tab), index)
    if tab not in page.tabs:
        if page.diff:
            return f"A comparison has no {tab.upper()}."
        missing = {
            "solves": "There is only this one solve.",
            "iterations": "The file has no iteration lines.",
        }
        return missing.get(tab, "There is no listing.")
    if tab == "solves":
        return _to_solves(page, state)
    state = replace(state, tab=tab)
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
    return (
        change.with_cursor_on(earlier, page.request.solve) if earlier.tab == "solves" else earlier
    )


def log_line(page: Page, state: ViewState) -> int | None:
    """Where the raw log opens: at the current entry, group or iteration, or at the run's end."""
    run = page.solution.run
    if entry := page.entry(state) or page.first_of_group(state):
        return entry.line
    if state.tab == "iterations" and (index := page.current(state)) is not None:
        return int(run.majors.line[index]) or run.line
    return run.last_line
