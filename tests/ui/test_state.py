"""The view as a plain value: what keys do to it, and the page it comes to, with no terminal."""

from dataclasses import replace

import pytest

from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.solve_list import SolveList
from soltui.readers.source import Source
from soltui.ui import moves
from soltui.ui import state as change
from soltui.ui.page import make_page, recipe_for
from soltui.ui.state import ViewState
from tests.support import LIMIT, OPTIMAL


@pytest.fixture
def page_of(save):
    solve_list = SolveList([open_file(Source(str(save(OPTIMAL + LIMIT))), NameFiles())])
    return lambda state, before=None: make_page(recipe_for(solve_list, state), before)


def shown(page, tab="rows"):
    return page.sheets[tab].numbers[page.sheets[tab].which].tolist()


def test_toggles_and_text_combine(page_of):
    state = change.typed(change.toggled(ViewState(), "infeasible"), "dual<0")
    assert (state.filter.expression, shown(page_of(state))) == ("infeasible dual<0", [6, 7])
    assert shown(page_of(change.toggled(state, "infeasible"))) == [4, 6, 7]
    assert change.cleared(state) == ViewState()


def test_a_sort_again_reverses_it(page_of):
    state = moves.sorted_here(page_of(ViewState()), ViewState(), False)
    assert shown(page_of(state)) == [6, 7, 5, 4]
    assert shown(page_of(moves.sorted_here(page_of(state), state, False))) == [4, 5, 7, 6]


def test_going_to_an_entry_drops_only_a_filter_that_hides_it(page_of):
    for text, kept in (("dual<0", "dual<0"), ("dual>0", "")):
        state = change.typed(ViewState(), text)
        worst = moves.to_worst(page_of(state), state)
        assert (worst.filter.text, worst.places) == (kept, {"rows": 6})


def test_a_mistake_is_words_and_no_state(page_of):
    assert moves.filtered(page_of(ViewState()), ViewState(), "dual>").endswith("needs a value")
    assert moves.stepped(page_of(ViewState()), ViewState(), 1, False) == "This is the last solve."


def test_a_diff_leads_back_to_where_it_began(page_of):
    state = change.typed(ViewState(), "r")
    diff = moves.compared(page_of(state), state)
    assert (page_of(diff).diff.old.info, page_of(diff).solution.info, diff.back) == (1, 32, state)


def test_work_is_not_done_twice_or_unasked(page_of):
    first = page_of(ViewState())
    grouped = page_of(replace(ViewState(), tab="groups"), first)
    assert ("groups" in first.sheets, "groups" in grouped.sheets) == (False, True)
    assert grouped.sheets["rows"] is first.sheets["rows"]
