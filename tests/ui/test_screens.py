import pytest

import soltui
from soltui import Solution
from soltui.analysis.diff import compare
from soltui.readers.solve_list import SolveList
from soltui.ui.app import Viewer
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
from tests.ui.driving import running, viewing

SMALL, DEMO = DATA / "small-limit.out", EXAMPLES / "landing-failed.out"
UNFINISHED = LIMIT[: LIMIT.index(b" SNOPTA EXIT")]


async def test_a_finding_leads_to_its_entries():
    async with viewing(DEMO) as user:
        await user.press("3", "down")
        assert user.cursor.startswith("error defect_vz: 24 of 24 rows infeasible")
        await user.press("down", "enter")
        assert "ROWS 5/144" in user.text
        assert user.cursor.startswith("230 defect_vz[5] ! EQ 0.00661")


async def test_the_plots():
    async with viewing(DEMO, (160, 45)) as user:
        await user.press("3")
        await user.sees("1e-06 ┫")
        assert "Merit function by major iteration" in user.text
        assert user.text.count("•") > 15


async def test_a_group_leads_to_its_entries():
    async with viewing(DEMO) as user:
        await user.press("4")
        assert user.cursor.startswith("defect_vz rows 24 24 0.88212 19")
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
        await user.sees("2 limit 32 16.87388 8.6043")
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


async def test_the_damage_notice_lasts(save):
    async with viewing(save(LIMIT[:-50])) as user:
        for key in "1234":
            await user.press(key)
            assert "Damaged: line" in user.text


async def test_a_run_with_no_listing_opens_on_its_summary(save):
    async with viewing(save(UNFINISHED)) as user:
        assert "UNFINISHED" in user.text
        assert "Solution Yes" in user.text


@pytest.mark.parametrize("follow", [True, False], ids=["follow", "reload"])
async def test_new_solves_keep_the_filter_sort_and_place(follow, save):
    async with viewing(save(FAILED), follow=follow) as user:
        await user.press("/", *"index>70", "enter", "l", "S", ":", *"230", "enter")
        save(FAILED + LANDED)
        await user.press(*"r" * (not follow))
        await user.sees("OPTIMAL")
        assert user.cursor.startswith("230 r 79")
        assert "ROWS 74/144" in user.text
        assert "Activity▽" in user.text


async def test_following_from_an_empty_file_with_a_live_plot(save):
    async with viewing(save(b""), (160, 45), follow=True) as user:
        await user.sees("Waiting for solver output")
        save(FAILED[: FAILED.index(b" SNOPTA EXIT")])
        await user.sees("Iterations 20 major")
        await user.sees("1e-06 ┫")
        save(FAILED)
        await user.sees("INFEASIBLE")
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
    diff = compare(soltui.read(EXAMPLES / "landing.out"), soltui.read(DEMO))
    async with running(
        Viewer(SolveList(loose=[diff.old, diff.new]), ViewState(1, 0)), (160, 45)
    ) as user:
        assert user.cursor.startswith("225 defect_vz[0] newly violated ·→I EQ→BS 0.88212")
        await user.press("/", *"broken", "enter")
        assert "ROWS 24/" in user.text
        for _ in range(10):
            await user.press("s", "right")
        await user.click("Δ Activity")
        assert "defect_vz[23]" in user.cursor


@needs_corpus
@pytest.mark.parametrize("name", corpus_files())
async def test_every_corpus_file_opens(name):
    async with viewing(CORPUS / name) as user:
        await user.press("w", "4", "3")
        assert "SUMMARY" in user.text
        assert "Looking" not in user.text
