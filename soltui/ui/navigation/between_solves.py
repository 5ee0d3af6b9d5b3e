"""Keys that open another solve, or compare two."""

from dataclasses import replace

import numpy as np

from soltui.ui import state as change
from soltui.ui.navigation.within_table import moved
from soltui.ui.page import Page
from soltui.ui.state import ViewState


def on_solve(page: Page, state: ViewState, index: int | None) -> ViewState:
    """Open solve `index` (None: the current one), and reset every cursor but that of SOLVES."""
    if len(page.request.solve_list.files) == 1 and index in (None, page.request.solve):
        return state  # and so it goes on following
    index = page.request.solve if index is None else index
    cursors = {tab: cursor for tab, cursor in state.cursors.items() if tab == "solves"}
    return replace(state, solve=index, cursors=cursors, pictured=None)


def to_solve(page: Page, state: ViewState, following: bool) -> ViewState | None:
    """Open the solve under the cursor in SOLVES."""
    if (index := page.current(state)) is None:
        return None
    opening = change.step_to(state, "")  # with no tab, a solve chooses the one to open on
    return _unpinned(page, on_solve(page, opening, index), following)


def _unpinned(page: Page, state: ViewState, following: bool) -> ViewState:
    """Coming to the newest solve of a followed file is to follow it again."""
    newest = page.request.solve_list.default(running=True)[0]
    if following and state.solve == newest and page.items[newest].solve.has_listing:
        return replace(state, solve=None)
    return state


def stepped(page: Page, state: ViewState, step: int, following: bool) -> ViewState | str:
    """Go to the next or the previous solve, as SOLVES has them filtered and sorted."""
    if state.tab == "solves":
        return moved(page, state, step)
    table, here = page.tables.get("solves"), page.request.solve
    indices = np.arange(len(page.items)) if table is None else table.indices
    line = here if table is None else table.line_with_number(here)
    if line is None:  # the filter hides this one
        before = int(np.count_nonzero(indices < here))
        line = before - 1 if step > 0 else before
    if not 0 <= line + step < len(indices):
        among = " that the filter in SOLVES keeps" if len(indices) < len(page.items) else ""
        return f"This is the {'first' if step < 0 else 'last'} solve{among}."
    # Iterations and causes of one solve have nothing to do with another's, but entries do.
    cursors = {tab: c for tab, c in state.cursors.items() if tab not in ("iterations", "summary")}
    state = replace(state, solve=int(indices[line + step]), cursors=cursors)
    return _unpinned(page, state, following)


def to_comparison(page: Page, state: ViewState) -> ViewState | str:
    """Compare a trial with its run, or a solve with the one before. In SOLVES, choose two."""
    index = page.current(state) if state.tab == "solves" else page.request.solve
    if index is None:
        return replace(state, marked=None)
    if page.has_trials and index > 0 and state.marked is None:
        return change.comparing(state, 0, index)
    if state.tab == "solves":
        if state.marked is None or state.marked == index:
            return replace(state, marked=index if state.marked is None else None)
        return change.comparing(state, state.marked, index)
    if page.has_trials and index == 0:
        return "This is the run itself. On a trial, in SOLVES or after >, c compares the two."
    if index == 0:
        return "There is no solve before this one."
    listed = page.item.solve.has_listing
    alike = (k for k in reversed(range(index)) if page.items[k].solve.has_listing == listed)
    return change.comparing(state, next(alike, index - 1), index)
