"""Nonoptimal entries, orders, the header and the footer: what a new user meets first."""

import re
from dataclasses import replace

import numpy as np
import pytest

from soltui import Solution
from soltui.model.cause import Cause, Culprit, Rank
from soltui.ui import background
from soltui.ui.launch import solution_viewer
from tests.support import DATA, EXAMPLES, LIMIT, OPTIMAL, corpus_file, needs_corpus
from tests.ui.driving import comparing, running, screen_of, solution_in, viewing

SMALL, DEMO = DATA / "small-limit.out", EXAMPLES / "landing-failed.out"
LANDED = EXAMPLES / "landing.out"


def keyed_n(text, *names):
    for name in names:
        text, count = re.subn(re.escape(name) + rb"   (?=[ S][A-Z]{2} )", name + b" N ", text)
        assert count == 1
    return text


async def test_with_nothing_infeasible_it_opens_on_the_most_nonoptimal(save):
    path = save(keyed_n(LANDED.read_bytes(), b"x      1", b"r      5", b"r     80"))
    solution = solution_in(path)
    keyed = [
        (abs(s.dual[at]), int(s.number[at]))
        for s in solution.sections
        for at in np.flatnonzero(s.key == "N")
    ]
    assert (solution.infeasible_count, len(keyed)) == (0, 3)
    async with viewing(path) as user:
        assert user.cursor.startswith(f"{max(keyed)[1]} ")
        assert ("n nonoptimal" in user.lines[-1], "i infeasible" in user.text) == (True, False)
        await user.press("2", "G", "w")
        assert user.cursor.startswith(f"{max(keyed)[1]} ")


@needs_corpus
def test_a_real_run_that_is_only_nonoptimal():
    assert " N " in next(line for line in screen_of(corpus_file("01")) if line[:1] == "▌")


async def test_a_healthy_solve_is_offered_no_key_that_finds_nothing():
    async with viewing(LANDED, (160, 45)) as user:
        assert not {"infeasible", "nonoptimal", "worst"} & set(user.lines[-1].split())
        assert not re.search(r"\b[IND] 0\b", user.lines[0])


@pytest.mark.parametrize("heavy", [background.HEAVY, 0], ids=["at once", "in a thread"])
async def test_a_key_filter_goes_to_its_matches_and_dropping_it_is_said(heavy, monkeypatch):
    monkeypatch.setattr(background, "HEAVY", heavy)
    async with viewing(DEMO) as user:
        await user.press("n")
        assert user.cursor.startswith("142 tilt(16) N")
        for keys in (["w"], [":", *"225", "enter"]):
            await user.press(*keys)
            assert user.lines[-1].startswith("The filter hid defect_vz[0], so it is off.")
            assert user.cursor.startswith("225 ")
            await user.press("escape")
            assert "COLUMNS 1/151" in user.text


async def test_flagged_entries_forwards_and_backwards():
    async with viewing(DEMO) as user:
        seen = []
        for key in "ffFFFf":
            await user.press(key)
            seen.append(int(user.cursor.split()[0]))
        assert seen == [226, 227, 226, 225, 248, 225]


async def test_the_list_of_orders():
    async with viewing(SMALL) as user:
        for keys, numbers in (
            ("od", [7, 5, 6, 4]),
            ("ov", [6, 7, 5, 4]),
            ("oa", [6, 5, 4, 7]),
            ("of", [4, 5, 6, 7]),
        ):
            await user.press(*keys)
            assert user.numbers == numbers, keys
        await user.press("o", "down", "enter", "2")
        assert "▽" in user.lines[3]  # COLUMNS is ordered alike
        await user.press("o")
        assert ("largest first (now)" in user.text, "slack" in user.text) == (True, False)


@pytest.mark.parametrize("tab", "12456")
async def test_every_order_that_is_offered_sorts(tab, save):
    async with viewing([save(LIMIT), DEMO], (160, 45)) as user:
        await user.press("j", tab, "o")
        orders = user.app.screen._orders
        assert len(orders) >= 4
        for order in orders:
            await user.press(order.key)
            assert user.app.page.tables[user.app.state.tab].sort == order.sort
            await user.press("o")


async def test_the_open_solve_is_always_numbered_and_the_tabs_keep_their_keys(save):
    async with viewing(save((LIMIT + OPTIMAL) * 60, "a-rather-long-name-for-a-run.out")) as user:
        await user.press("p", "i", "g", "j", "enter")
        assert re.match(r"a-ra\S*run.out solve 3/120 ITERATION LIMIT", user.lines[0])
        assert re.search(r"\[5\] ITER\w* \[6\] SOLVES 60/120", user.text)
        await user.press("5")
        assert "Major" in user.text


def test_the_tabs_do_not_move():
    lines = {screen_of(DEMO, tab)[2] for tab in ("rows", "columns", "summary", "iterations")}
    assert len(lines) == 1


async def test_a_click_on_not_finite_shows_those_entries(save):
    text = LIMIT.replace(b"r      3    UL         9.60434", b"r      3    UL             NaN")
    async with viewing(save(text)) as user:
        await user.click("1 not finite")
        assert user.numbers == [6]


async def test_enter_opens_no_box_that_only_repeats_the_pane():
    async with viewing(SMALL) as user:
        await user.press("enter")
        await user.sees("▌ 6 r 3 UL 9.60434")
        await user.press("?")
        assert "Next match, previous match" in user.text
        await user.press("escape", "escape")
        assert "[1] ROWS" in user.text


async def test_an_alternative_leads_to_its_own_entries():
    async with viewing(DEMO) as user:
        await user.press("3", "j")
        assert (user.cursor.split(",")[0], "thrust activity" in user.text) == ("thrust", True)
        await user.press("j")
        name = user.cursor.split(",")[0]
        assert name != "thrust"
        await user.press("enter")
        assert user.cursor.split()[1].startswith(name)


@pytest.mark.parametrize(("width", "more"), [(100, ""), (160, "Optimality Seconds")])
async def test_the_table_of_files_shows_its_figures(width, more):
    async with viewing(sorted(EXAMPLES.glob("*.out")), (width, 24)) as user:
        heading = next(line for line in user.lines if "Verdict" in line)
        assert f"Objective INFO Violation Itns {more}".strip() in heading
        assert "21.07292 13 0.88212 20" + (" 5.8e-07" if more else "") in user.text
        assert "▁" not in user.text  # no trend across files


async def test_a_diff_names_its_files_and_every_key_answers():
    async with comparing(LANDED, DEMO, (100, 24)) as user:
        assert user.lines[0] == "landing.out → landing-failed.out"
        assert "0.88212 0.00000 0.88212" in user.cursor  # the old value was tiny, and not exactly 0
        await user.press("w")
        assert user.lines[-1] == "That key does not work in a comparison."
        await user.press("L")
        await user.sees("▌ 225 r 74 I BS 0.88212")


def with_trials():
    def solve(x, top, verdict, change=""):
        solution = Solution.from_arrays([x] * 3, 0, top, matrix=[[1, 1, 1]], row_lower=[6])
        return replace(solution, run=replace(solution.run, verdict=verdict), change=change)

    limit = Culprit("columns", "x", 3, "section=columns", "upper")
    cause = Cause("conflict", "likely", "x is capped", "", "", None, (limit,), Rank.VERDICT, {})
    trials = solve(1, 1, "infeasible", "another start"), solve(2, 3, "optimal", "x limit 1 → 3")
    known = (cause._replace(tested=True),)
    return replace(solve(1, 1, "infeasible"), known_causes=known, trials=trials)


async def test_a_run_and_its_trials():
    async with running(solution_viewer(with_trials())) as user:
        assert user.lines[0].startswith("solve 1/3 INFEASIBLE")
        assert user.lines[1].startswith("tested: x is capped")
        await user.press("p", "j", "j")
        assert user.cursor.startswith("3 x limit 1 → 3 optimal")
        assert not {"INFO", "log", "ITERATIONS"} & set(user.text.split())
        await user.press("c")
        assert user.lines[0] == "solve 1 → 3 trial: x limit 1 → 3"
        assert "INFEASIBLE → OPTIMAL" in user.text
        await user.press("q", "enter", "L")
        assert user.lines[1] == "trial: x limit 1 → 3"
        assert "did not come from a file" in user.lines[-1]
        await user.press("c")
        assert user.lines[0].startswith("solve 1 → 3")
