import os
from pathlib import Path

import pytest

from soltui import Solution
from soltui.diagnosis.causes import causes
from soltui.readers.solve_list import SolveList
from soltui.ui import background
from soltui.ui.actions import ACTIONS
from soltui.ui.state import ViewState
from tests.support import DATA, EXAMPLES, LIMIT, ROOT, renamed
from tests.ui.driving import drawn, screen_of, solution_in, viewing

SMALL, DEMO = DATA / "small-limit.out", EXAMPLES / "landing-failed.out"


async def test_the_first_screen_tells_the_truth():
    async with viewing(SMALL) as user:
        assert "ITERATION LIMIT INFO 32" in user.text
        assert "optimal" not in user.text.lower().replace("nonoptimal", "")
        assert user.lines[0].endswith("3 infeasible I 1 ! 2 N 1")
        assert user.cursor.startswith("6 r 3 ! UL 8.60434 9.60434 None 1.0 -1902542.83328")
        assert "r 3 is above its upper limit 1 by 8.60434." in user.text
        assert "!: violated, though not keyed I." in user.text


@pytest.mark.parametrize("heavy", [background.HEAVY, 0], ids=["at once", "in a thread"])
async def test_key_filters_work_on_both_tables(heavy, monkeypatch):
    monkeypatch.setattr(background, "HEAVY", heavy)
    async with viewing(SMALL) as user:
        await user.press("i")
        await user.sees("ROWS 3/4 [2] COLUMNS 0/3")
        assert user.numbers == [5, 6, 7]
        await user.press("n")
        await user.sees("ROWS 3/4 [2] COLUMNS 1/3")
        await user.press("i")
        await user.sees("N: not precisely optimal.")  # in COLUMNS, as only that has a match
        await user.press("1")
        await user.sees("No rows match. COLUMNS has 1: press 2.")
        await user.press("escape")
        await user.sees("ROWS 4 [2] COLUMNS 3")


async def test_a_mistake_keeps_the_last_good_result():
    async with viewing(SMALL) as user:
        await user.press("/", *"dual<-2")
        assert user.numbers == [6, 7]
        await user.press("e", "enter")
        assert user.numbers == [6, 7]
        assert "-2e is not a number" in user.text
        await user.press("6", "enter")
        assert user.numbers == [7]
        assert "q quit" in user.text


async def test_sorting_by_key_and_by_mouse():
    async with viewing(SMALL, (160, 45)) as user:
        await user.press("s")
        assert user.numbers == [6, 7, 5, 4]
        await user.press("s")
        assert user.numbers == [4, 5, 7, 6]
        await user.click("Dual Activity")
        assert user.numbers == [7, 6, 4, 5]
        await user.press("S")
        assert user.numbers == [7, 5, 6, 4]
        assert "Dual Activity▽" in user.text


async def test_moving_and_going_to_a_number():
    async with viewing(DEMO) as user:
        await user.press("G")
        assert user.cursor.startswith("295 tilt_rate[23]")
        await user.press("g", "pagedown", "j")
        assert user.cursor.startswith("167 ")
        await user.press("ctrl+d", "ctrl+d", "ctrl+u")
        assert user.cursor.startswith("174 ")
        await user.press("i", ":", "9", "9", "9", "enter")
        assert "No entry has the Number 999." in user.text
        await user.press("backspace", "enter")
        assert user.cursor.startswith("99 vz(23)")


async def test_columns_scroll_whole_and_the_screen_follows_a_resize():
    async with viewing(SMALL, (60, 20)) as user:
        await user.press("w")
        assert "-19" not in user.cursor
        await user.press(*"llllll")
        assert user.cursor.startswith("6 r 3 ! UL ")
        assert user.cursor.endswith("-1902542.83328 8.60434 3")
        await user.pilot.resize_terminal(160, 45)
        await user.sees("6 r 3 ! UL 8.60434 9.60434 None 1.0 -1902542.83328 8.60434 3")


async def test_names_are_shown_literally_and_shortened(save):
    save("start." + "long." * 30 + "end[7]\nb\nc\n", "run.col")
    async with viewing(save(renamed(LIMIT, b"[bold]", b"\x1b[31m", b"[/]"))) as user:
        assert all(name in user.text for name in ("[bold]", r"\x1b[31m", "[/]"))
        await user.press("G", "y")
        assert user.app.clipboard.startswith("7  [/]  I  SBS  6.23106")
        await user.press("2")
        assert user.cursor.startswith("1 …")
        assert "long.end[7]" in user.cursor


@pytest.mark.parametrize("look", ["dark", "light", "no colour"])
async def test_every_key_has_its_own_look(look, save, monkeypatch):
    if look == "no colour":
        monkeypatch.setenv("NO_COLOR", "1")
    text = LIMIT.replace(b"x      1    BS", b"x      1 A  BS").replace(
        b"x      3    BS", b"x      3 D  BS"
    )
    async with viewing(save(text)) as user:
        if look == "light":
            await user.press("t")
        styles = {}
        for tab in "12":
            await user.press(tab)
            styles |= {
                s.text: s.style for strip in user.strips[4:8] for s in strip if s.text in "I!NDA"
            }
        assert len({styles[key].without_color for key in "I!NDA"}) == 5
        assert look == "no colour" or len({styles[key].color for key in "I!NDA"}) == 5


@pytest.mark.parametrize("width", [100, 160])
def test_a_failed_run_opens_on_its_worst_entry_under_two_lines(width):
    lines = screen_of(DEMO, size=(width, 24))
    assert lines[0].startswith(" landing-failed.out ")
    assert lines[0].endswith("24 infeasible  I 19  ! 5  N 1  A 33")
    assert causes(solution_in(DEMO))[0].brief[:40] in lines[1]
    assert "ROWS 144" in lines[2]
    assert next(line for line in lines if line.startswith("▌"))[1:].split()[:2] == [
        "225",
        "defect_vz[0]",
    ]


def test_it_opens_on_columns_if_the_worst_is_one():
    solution = Solution.from_arrays([0.5, 7.0], 0, 1, matrix=[[1, 1]])
    (line,) = (
        li for li in drawn(SolveList(loose=[solution]), ViewState()) if li and li[0].text == "▌"
    )
    assert "".join(fragment.text for fragment in line).split()[1:4] == ["2", "x", "2"]


async def test_zeros_recede_however_they_are_spelled():
    async with viewing(DEMO, (160, 45)) as user:
        colours = {}
        for segment in (segment for strip in user.strips[4:20] for segment in strip):
            colours |= dict.fromkeys(segment.text.split(), segment.style.color)
        assert colours["-0.00000"] == colours["."] != colours["EQ"]


def test_shortened_names_can_be_told_apart(save):
    names = [f"traj.phases.phase{k}.collocation_constraint.defects:x[0]" for k in range(3)]
    save("\n".join(names), "run.col")
    shown = [line[1:].split()[1] for line in screen_of(save(LIMIT), "columns")[4:7]]
    assert [("…" in name, f"phase{k}" in name) for k, name in enumerate(shown)] == [
        (True, True)
    ] * 3


async def test_the_ranges_of_an_lp_are_columns():
    pytest.importorskip("highspy")
    async with viewing(EXAMPLES / "blend.lp", (200, 30)) as user:
        await user.sees("Limit Low")
        await user.press("2", "/", *"cost_high<1e9", "enter", *"l" * 12, "s")
        shown = [float(line.split()[-1]) for line in user.lines[4:] if line[-1:].isdigit()][:3]
        assert "Cost High▲" in user.text
        assert len(shown) > 1
        assert shown == sorted(shown)


async def test_help_and_the_palette(save):
    async with viewing(save(LIMIT * 2), (160, 50)) as user:
        await user.press("?")
        assert all((action.brief or action.title) in user.text for action in ACTIONS)
        assert "abs(dual)>=10" in user.text
        await user.press("escape", "ctrl+p", *"most infeasible")
        await user.sees("Key: w")
        await user.press("enter")
        await user.sees("r 3 is above")


def test_the_manual_has_every_key():
    manual = (ROOT / "docs/viewer.md").read_text()
    assert [key for a in ACTIONS for key in a.shown.split() if f"`{key}`" not in manual] == []


@pytest.mark.parametrize(("name", "keys"), [("rows", "iw"), ("groups-light", "t4")])
async def test_pictures(name, keys):
    """`cat` shows a snapshot. UPDATE_SNAPSHOTS=1 writes them anew."""
    path = Path(__file__).parent / f"snapshots/{name}.ansi"
    async with viewing(DEMO) as user:
        await user.press(*keys)
        lines = ["".join(s.style.render(s.text) for s in strip.simplify()) for strip in user.strips]
    del lines[1]  # the cause has its own tests
    if os.environ.get("UPDATE_SNAPSHOTS"):
        path.write_text("\n".join(lines) + "\n")
    assert lines == path.read_text().splitlines()
