import re

import pytest

from soltui import Solution
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.solve_list import SolveList
from soltui.readers.source import Source
from soltui.report import summary
from soltui.ui.app import Viewer
from soltui.ui.page import make_page, request_for
from soltui.ui.panes.lines import Fragment, line_width, wrap_line
from soltui.ui.state import ViewState
from tests.support import (
    CORPUS,
    DATA,
    EXAMPLES,
    FAILED,
    LANDED,
    LIMIT,
    OPTIMAL,
    corpus_files,
    csv_rows,
    listing_of,
    needs_corpus,
)
from tests.ui.driving import comparing, drawn, running, screen_of, solution_in, viewing

SMALL, DEMO = DATA / "small-limit.out", EXAMPLES / "landing-failed.out"
UNFINISHED = LIMIT[: LIMIT.index(b" SNOPTA EXIT")]


async def test_a_finding_leads_to_its_entries():
    items = summary.summary_items(solution_in(SMALL))
    place = next(k for k, point in enumerate(items) if point.label == "error" and point.filter)
    async with viewing(SMALL) as user:
        await user.press("3", *["down"] * place)
        assert user.cursor.startswith("error")
        await user.press("enter")
        assert f"/ {items[place].filter}" in user.text
        assert user.cursor.startswith("6 r 3 ! UL")
        await user.press("escape")
        assert user.cursor.startswith("error")


async def test_a_group_leads_to_its_entries():
    async with viewing(DEMO) as user:
        await user.press("4")
        assert user.cursor.startswith("defect_vz rows 24 24 0.88212 19 5")
        await user.press("enter")
        assert user.numbers[0] == 225
        await user.press("4")
        assert "tilt_rate" in user.text


async def test_choosing_among_solves(save):
    async with viewing(save(OPTIMAL + LIMIT + UNFINISHED)) as user:
        assert "solve 2/3" in user.text
        assert "the last solve (3, unfinished) has no listing" in user.text
        await user.press(">")
        assert "The log stops before the solver's EXIT line" in user.text
        await user.press("p")
        await user.sees("2 limit 16.87388")
        await user.press("home", "enter")
        assert "OPTIMAL INFO 1" in user.text
        await user.press(">", "c")
        assert "3 newly violated" in user.text
        await user.press("q")
        assert "solve 2/3" in user.text


async def test_the_raw_log_opens_at_the_entry():
    number = LIMIT[: LIMIT.index(b"       6  r")].count(b"\n") + 1
    async with viewing(SMALL) as user:
        await user.press("w", "L")
        await user.sees(f"{number}▌ 6 r 3 UL 9.60434")


async def test_a_message_lasts_until_the_next_key():
    async with viewing(DEMO) as user:
        await user.press("p")
        assert user.lines[-1] == "There is only this one solve."
        await user.press("j")
        assert user.lines[-1].endswith("q quit")


async def test_a_filter_leads_to_the_table_that_has_its_matches():
    async with viewing(DEMO) as user:
        await user.press("/", *"thrust")
        assert ("COLUMNS has 25: press Enter" in user.text, "Esc clears" in user.text) == (
            True,
            False,
        )
        await user.press("enter")
        assert user.cursor.startswith("101 thrust(0)")
        await user.press("/", "ctrl+u", *"dual", "enter")
        assert "Compare the field, as in dual>1. Esc clears the filter." in user.text


def test_a_name_is_not_broken_between_lines():
    lines = wrap_line([Fragment("the worst is r 305 by 4")], 15)
    assert ["".join(fragment.text for fragment in line) for line in lines][1] == "r 305 by 4"


@pytest.mark.parametrize("width", range(100, 140, 3))
def test_the_two_limits_have_like_titles(width):
    heading = screen_of(DEMO, "rows", (width, 24))[3]
    assert ("Lower Limit" in heading) == ("Upper Limit" in heading)


async def test_the_damage_notice_lasts(save):
    async with viewing(save(LIMIT[:-50])) as user:
        for key in "1234":
            await user.press(key)
            assert "Damaged: line" in user.text


async def test_a_run_with_no_listing_opens_on_its_summary(save):
    async with viewing(save(UNFINISHED)) as user:
        assert "UNFINISHED" in user.text
        assert "Solution Yes" in user.text
        assert "[3] SUMMARY [5] ITERATIONS" in user.text
        assert ("ROWS" in user.text, "GROUPS" in user.text) == (False, False)


@pytest.mark.parametrize("follow", [True, False], ids=["follow", "reload"])
async def test_new_solves_keep_the_filter_sort_and_place(follow, save):
    async with viewing(save(FAILED), follow=follow) as user:
        await user.press("/", *"index>70", "enter", "l", "S", ":", *"230", "enter")
        save(FAILED + LANDED)
        if not follow:
            await user.press("r")
        await user.sees("OPTIMAL")
        assert user.cursor.startswith("230 r 79")
        assert "ROWS 74/144" in user.text
        assert "Activity▽" in user.text


async def test_following_from_an_empty_file_with_a_live_plot(save):
    async with viewing(save(b""), (160, 45), follow=True) as user:
        await user.sees("Waiting for solver output")
        save(FAILED[: FAILED.index(b" SNOPTA EXIT")])
        await user.sees("Iterations 20 major")
        await user.sees("1e-06┤╌╌")
        save(FAILED)
        await user.sees("INFEASIBLE")
        await user.press("1")
        assert user.cursor.startswith("225 r 74")
        save(b"")
        await user.sees("Waiting for solver output")


async def test_export_of_the_current_view(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with viewing(SMALL) as user:
        await user.press("i", "s", "e", "tab", "right", "right")
        assert "(•) CSV" in user.text
        assert "rows,6,3,r 3,,UL,9.60434" in user.text
        await user.press("enter")
        await user.sees("Wrote 3 entries")
    rows = csv_rows((tmp_path / "small-limit-export.csv").read_text())
    assert [row["number"] for row in rows] == ["6", "7", "5"]


async def test_export_asks_before_overwriting_and_spares_the_input(save, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    old = save(b"old", "qy")
    async with viewing(save(LIMIT)) as user:
        await user.press("e", *"run.out", "enter")
        await user.sees("this is the input file")
        await user.press("ctrl+u", *"qy", "enter")
        await user.sees("Overwrite it?")
        await user.press("enter", "n")
        assert old.read_bytes() == b"old"
        await user.press("enter")
        await user.sees("Overwrite it?")
        await user.press("y")
        await user.sees("Wrote 7 entries")
    assert old.read_bytes() == listing_of(LIMIT)


async def test_a_term_leads_to_its_entry():
    solution = Solution.from_arrays([3, 1], matrix=[[1, 5]], column_names=["wheat", "rye"])
    async with running(Viewer(SolveList(loose=[solution]), ViewState())) as user:
        assert "unknown" in user.cursor
        await user.press("enter")
        assert "▌rye 5 5 1" in user.text
        await user.press("enter")
        assert user.cursor.startswith("2 rye")
        await user.press("1")
        assert user.cursor.startswith("3 r 1")


async def test_the_diff_screen_filters_and_sorts():
    async with comparing(EXAMPLES / "landing.out", DEMO, (160, 45)) as user:
        assert user.cursor.startswith("225 defect_vz[0] newly violated ·→I EQ→BS 0.88212")
        await user.press("/", *"broken", "enter")
        assert "ROWS 24/" in user.text
        for _ in range(10):
            await user.press("s", "right")
        await user.click("Δ Activity")
        assert "defect_vz[23]" in user.cursor


async def test_a_diff_has_a_short_header_a_picture_and_old_and_new_values():
    async with comparing(EXAMPLES / "landing.out", DEMO) as user:
        assert "ROWS" in user.lines[4]
        await user.press("2", "/", *"thrust", "enter", "v")
        assert "thrust activity before" in user.text
        assert "thrust activity after" in user.text
        labels = [
            [half.partition("┤")[0].strip() for half in (s.text[:40], s.text[40:]) if "┤" in half]
            for s in user.strips
        ]
        assert [row for row in labels if row] == [["3", "3"], ["1.7"], ["0.5", "0.5"]]
        await user.press("enter")
        assert "Upper Limit 3.00000 1.70000 -1.30000" in user.text
        await user.press("escape", "escape")
        assert ("activity before" in user.text, "COLUMNS 25/" in user.text) == (False, True)
        await user.press("3")
        assert user.text.count("limits changed") == 1


async def test_two_runs_with_no_listing_are_compared_by_options_and_convergence(save):
    logs = [text[: text.index(b" Name   ")] for text in (LANDED, FAILED)]
    logs[1] = re.sub(rb"(Major step limit\.+ +)2.00E\+00", rb"\g<1>5.00E-01", logs[1])
    async with comparing(save(logs[0], "a"), save(logs[1], "b"), (160, 45)) as user:
        assert "ROWS" not in user.text
        assert "Major step limit 2 0.5" in user.text
        assert "old feasibility" in user.text
        assert "new feasibility 0.098" in user.text


@pytest.mark.parametrize("change", ["changed", "been deleted"])
async def test_the_raw_log_is_never_that_of_another_run(change, save):
    async with viewing(path := save(LIMIT)) as user:
        save(OPTIMAL) if change == "changed" else path.unlink()
        await user.press("L")
        await user.sees(f"the file has {change} since it was read")
        assert ("r read again" in user.text, "SNOPT" in user.text) == (True, False)
        await user.press("r")
        await user.sees("OPTIMAL" if change == "changed" else "not read again")


async def test_a_followed_file_that_is_deleted_says_so(save):
    async with viewing(path := save(LIMIT), (120, 24), follow=True) as user:
        assert "following" in user.text
        path.unlink()
        await user.sees("has been deleted")
        assert "following" not in user.text


@needs_corpus
@pytest.mark.parametrize("name", corpus_files())
def test_every_tab_of_every_corpus_file_is_drawn(name):
    solve_list = SolveList([open_file(Source(str(CORPUS / name)), NameFiles())])
    for tab in make_page(request_for(solve_list, ViewState())).tabs:
        lines = drawn(solve_list, ViewState(tab=tab), (100, 30))
        current = next(
            fragment.text for line in lines for fragment in line if fragment.role == "current"
        )
        assert current.split()[0][:3] == tab.upper()[:3]
        assert max(map(line_width, lines)) <= 100
