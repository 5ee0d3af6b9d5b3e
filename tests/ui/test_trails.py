"""From a cause to its entries and its evidence; among many solves; and the everyday habits."""

import threading

import pytest

from soltui.analysis.sort import Sort
from soltui.diagnosis.causes import causes
from soltui.readers.names.files import NameFiles
from soltui.readers.source import Source
from soltui.ui import background
from soltui.ui.loader import Loader
from soltui.ui.state import starting
from tests.support import (
    CAUSES,
    DATA,
    EXAMPLES,
    FAILED,
    INFEASIBLE,
    LIMIT,
    OPTIMAL,
    corpus_file,
    csv_rows,
    needs_corpus,
)
from tests.ui.driving import screen_of, solution_in, viewing

SMALL, DEMO = DATA / "small-limit.out", EXAMPLES / "landing-failed.out"


@pytest.mark.parametrize("heavy", [background.HEAVY, 0], ids=["at once", "in a thread"])
async def test_the_cause_is_on_the_first_screen_and_leads_to_its_culprits(heavy, monkeypatch):
    monkeypatch.setattr(background, "HEAVY", heavy)
    async with viewing(DEMO) as user:
        cause = causes(solution_in(DEMO))[0]
        await user.sees(f"{cause.certainty}: {cause.brief[:40]}")
        await user.press("3")
        await user.sees(f"▌ {cause.certainty} These limits conflict.")
        await user.press("enter")
        await user.sees("thrust(0) is 1.7, on its upper limit.")


async def test_the_evidence_in_the_log_and_its_search():
    async with viewing(CAUSES / "jacobian-beam-verify.out", (120, 30)) as user:
        await user.press("3", "L")
        await user.sees("▌ 16 1.46363636E+00 1.35E-06 31 5 -5.26240625E-01")
        await user.press("/", *"snopta info", "enter")
        await user.sees("▌ SNOPTA INFO 1")
        await user.press("/", *"nqx", "enter")
        await user.sees("Not found: nqx")
        await user.press("escape")
        await user.sees("SUMMARY")


async def test_the_raw_log_follows_too(save):
    async with viewing(save(LIMIT[: LIMIT.index(b" SNOPTA EXIT")]), follow=True) as user:
        await user.press("L")
        await user.sees("▌ 2 2")
        save(LIMIT)
        await user.sees("Section 2 - Columns")


async def test_blocks_stand_in_for_groups(save):
    async with viewing(save(FAILED)) as user:
        await user.press("4")
        await user.sees("× 24 infeasible, within r 74–97")
        assert ("Block (a guess)" in user.text, user.cursor.split()[:2]) == (True, ["r", "2–97"])
        await user.press("enter")
        assert "ROWS 96/144" in user.text


async def test_going_to_a_name_shows_where_it_will_land(save):
    async with viewing(save(FAILED)) as user:
        await user.press(":", *"74")
        await user.sees("→ x 74, Number 74, in COLUMNS. For r 74, type r74")
        await user.press("home", "r")
        await user.sees("→ r 74, Number 225, in ROWS")
        await user.press("enter")
        assert user.cursor.startswith("225 r 74")


async def test_a_click_on_a_count_shows_that_many():
    async with viewing(SMALL) as user:
        for count, shown in (
            ("3 infeasible", "ROWS 3/4"),
            ("I 1", "ROWS 1/4"),
            ("N 1", "COLUMNS 1/3"),
        ):
            await user.click(count)
            assert shown in user.text
        await user.press(*["escape"] * 3, "b")
        assert user.numbers == [5, 6]
        await user.press("b", "/", *"violated active", "enter")
        assert user.numbers == [5, 6]


async def test_a_long_explanation_is_not_cut_short(save):
    save("cost\n" + "".join(f"{name * 70}\n" for name in "abc"), "run.row")
    async with viewing(save(LIMIT)) as user:
        await user.press("w")
        assert "so it predicts nothing. i infeasible" in user.text


async def test_the_table_of_solves(save):
    async with viewing(save(LIMIT + OPTIMAL + INFEASIBLE + OPTIMAL), (120, 24)) as user:
        await user.click("2 of 3 other solves failed")
        assert ("4 solves 2 optimal" in user.text, "SOLVES 2/4" in user.text) == (True, True)
        await user.press("i", "right", "s", "s")
        await user.sees("▌ 1 limit 16.87388")
        await user.press("/", *"cause=conflict", "enter")
        await user.sees("SOLVES 1/4")
        await user.press("c", "escape", "escape", ":", "1", "enter", "c", ":", "3", "enter", "c")
        await user.sees("solve 1 → 3")
        await user.press("q", "enter")
        await user.sees("3/4")
        assert "INFEASIBLE" in user.lines[0]
        assert " I " in user.cursor


async def test_several_files(tmp_path):
    async with viewing([EXAMPLES / "landing.out", tmp_path / "absent", DEMO]) as user:
        brief = causes(solution_in(DEMO))[0].brief
        await user.sees(f"landing-failed.out infeasible {brief.split()[0]}")
        assert ("2 solves in 2 files" in user.text, "not read:" in user.text) == (True, True)
        await user.press("1")
        assert user.lines[0].startswith("landing.out OPTIMAL")
        await user.press("p", "c", "j", "c")
        await user.sees("limits changed: upper limit of thrust 3 → 1.7")
        await user.press("2")
        await user.sees("Upper limit 3 → 1.7.")


async def test_many_runs_keep_the_order_of_solves(save, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = [LIMIT, OPTIMAL, INFEASIBLE, OPTIMAL] * 3
    paths = [save(text, f"run{k}.out") for k, text in enumerate(texts)]
    async with viewing(paths, state=starting("failed", Sort("file", True), "solves")) as user:
        await user.sees("SOLVES 6/12")
        await user.press("enter", ">")
        assert user.lines[0].startswith("run8.out ITERATION LIMIT")
        await user.press("3", ">", "escape")
        assert user.cursor.startswith("run6.out infeasible")
        await user.press("L")
        await user.sees("▌ SNOPTA INFO 13")
        await user.press("escape", "e", "enter")
        await user.sees("Wrote 6 solves")
    written = csv_rows((tmp_path / "solves.csv").read_text())
    assert [row["file"] for row in written] == [str(path) for path in paths[-2::-2]]


def test_many_files_come_in_batches_and_wait_for_the_screen(save):
    loader = Loader([Source(str(save(OPTIMAL)))] * 30, NameFiles())
    loader.answered.wait(30)
    assert 0 < len(loader.solve_list.files) < 30
    finished = threading.Event()
    loader.changed = lambda: loader.progress or finished.set()
    loader.go_on.set()
    assert finished.wait(30)
    assert len(loader.solve_list.files) == 30


async def test_escape_goes_one_step_back():
    async with viewing(DEMO) as user:
        screens = []
        for keys in (["3"], ["enter"], ["v"], ["enter"], ["/", *"zz"]):
            screens.append(user.lines[:-1])  # the footer may have a message for the last key
            await user.press(*keys)
        assert "No columns match. Nor do any rows." in user.text
        for screen in reversed(screens):
            await user.press("escape")
            assert user.lines[:-1] == screen


async def test_groups_shows_no_filter_that_it_does_not_apply():
    async with viewing(DEMO) as user:
        await user.press("3", "enter")
        assert "─ / " in user.text
        await user.press("4")
        assert ("─ / " in user.text, "tilt_rate" in user.text) == (False, True)
        await user.press("i")
        assert ("─ / infeasible" in user.text, "tilt_rate" in user.text) == (True, False)


async def test_the_prompt_has_history_and_completion_and_quits():
    async with viewing(DEMO) as user:
        await user.press("/", *"infe", "tab", *" defect_v", "tab", "tab", "enter")
        assert "/ infeasible group=defect_vz" in user.text
        await user.press("escape", "/", *"viola", "tab", "tab", *">0.5", "enter")
        assert user.numbers == [225, 237]
        await user.press("/", "up")
        assert "ROWS 24/144" in user.text
        await user.press("escape")
        assert user.numbers == [225, 237]
        await user.press(":", "q", "enter")
        assert user.app.return_code == 0


async def test_iterations_are_a_table_with_a_pane_and_a_marked_cursor(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with viewing(DEMO, (160, 45)) as user:
        await user.press("5")
        assert user.cursor.startswith("20 i 16 1.0E+00 9.8E-02 (5.8E-07) 1.2136172E+11")
        assert ("elastic mode" in user.text, user.text.count("◆")) == (True, 4)
        await user.press("/", *"step<1", "enter", "l", "l", "l", "s")
        assert user.cursor.split()[3] == "1.4E-01"
        assert "step 0.14" in user.text
        await user.press("L")
        await user.sees("▌")
        assert "1.4E-01" in next(line for line in user.lines if "▌" in line)
        await user.press("escape", "e", "enter")
        await user.sees("Wrote")
    steps = [
        float(row["step"])
        for row in csv_rows((tmp_path / "landing-failed-iterations.csv").read_text())
    ]
    assert (steps[0], steps, max(steps) < 1) == (0.14, sorted(steps), True)


async def test_iterations_follow_a_running_solve(save):
    async with viewing(save(LIMIT[: LIMIT.index(b"      2     2")]), follow=True) as user:
        await user.press("5")
        assert user.cursor.startswith("1 ")
        save(LIMIT)
        await user.sees("ITERATION LIMIT")
        assert user.cursor.startswith("2 ")


@needs_corpus
@pytest.mark.parametrize(
    ("number", "where"),
    [
        ("23", "21 infeasible, within r 302–326"),
        ("35", "r 61–102 rows 42 1"),
        ("51", "about 5 of every 11"),
    ],
)
def test_where_the_trouble_lies_is_one_key_away(number, where):
    assert where in " ".join(" ".join(screen_of(corpus_file(number), "groups")).split())
