"""The view as a plain value: what keys do to it, and the page it comes to, with no terminal."""

from dataclasses import replace

import pytest

from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.solve_list import SolveList
from soltui.readers.source import Source
from soltui.ui import state as change
from soltui.ui.navigation import between_solves, between_tabs, to_entries, within_table
from soltui.ui.page import make_page, request_for
from soltui.ui.state import Explained, ViewState
from tests.support import LIMIT, OPTIMAL

ROWS = ViewState(tab="rows")


@pytest.fixture
def page_of(save):
    solve_list = SolveList([open_file(Source(str(save(OPTIMAL + LIMIT))), NameFiles())])
    return lambda state, before=None: make_page(request_for(solve_list, state), before)


def shown(page, tab="rows"):
    return page.tables[tab].numbers[page.tables[tab].indices].tolist()


def test_toggles_and_text_combine(page_of):
    state = change.typed(change.toggled(ROWS, "infeasible"), "dual<0")
    assert (state.filter.expression, shown(page_of(state))) == ("infeasible dual<0", [6, 7])
    assert shown(page_of(change.toggled(state, "infeasible"))) == [4, 6, 7]
    assert between_tabs.back(page_of(state), state, "").filter.expression == ""


def test_a_sort_again_reverses_it_and_a_third_undoes_it(page_of):
    state = within_table.sorted_here(page_of(ROWS), ROWS, False)
    assert shown(page_of(state)) == [6, 7, 5, 4]
    state = within_table.sorted_here(page_of(state), state, False)
    assert shown(page_of(state)) == [4, 5, 7, 6]
    state = within_table.sorted_here(page_of(state), state, False)
    assert (shown(page_of(state)), state.sorts["rows"]) == ([4, 5, 6, 7], None)


def test_going_to_an_entry_drops_only_a_filter_that_hides_it(page_of):
    for text, kept in (("dual<0", "dual<0"), ("dual>0", "")):
        state = change.typed(ROWS, text)
        worst = to_entries.to_worst(page_of(state), state)
        assert isinstance(worst, Explained) == (not kept)
        worst = worst if kept else worst.state
        assert (worst.filter.text, worst.cursor.number) == (kept, 6)


def test_a_mistake_is_words_and_no_state(page_of):
    assert within_table.filtered(ROWS, "dual>").endswith("needs a value")
    assert between_solves.stepped(page_of(ROWS), ROWS, 1, False) == "This is the last solve."


def test_a_diff_leads_back_to_where_it_began(page_of):
    state = change.typed(ROWS, "r")
    diff = between_solves.to_comparison(page_of(state), state)
    assert (page_of(diff).diff.old.info, page_of(diff).solution.info, diff.earlier) == (
        1,
        32,
        (state,),
    )


def test_work_is_not_done_twice_or_unasked(page_of):
    first = page_of(ROWS)
    grouped = page_of(replace(ROWS, tab="groups"), first)
    assert ("groups" in first.tables, "groups" in grouped.tables) == (False, True)
    assert grouped.tables["rows"] is first.tables["rows"]
