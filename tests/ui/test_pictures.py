"""Where the marks of each picture fall, and that the screen is always that of its state."""

import random
from dataclasses import replace

import numpy as np
import pytest

from soltui import Solution
from soltui.analysis.groups import grouping
from soltui.model.history import History
from soltui.model.run import Run
from soltui.report.charts.chart import LABEL_WIDTH, axis_line, plot_lines
from soltui.report.charts.convergence import measures
from soltui.report.charts.profile import VIOLATED, profile_chart
from soltui.ui import background
from soltui.ui.app import Viewer
from soltui.ui.widgets.styles import look_of, strip_of
from tests.support import CAUSES, EXAMPLES, LIMIT, corpus_file, needs_corpus
from tests.ui.driving import drawn, running, screen_of, solution_in, viewing

DEMO = EXAMPLES / "landing-failed.out"
DOT_ROWS = {0: 0, 1: 1, 2: 2, 3: 0, 4: 1, 5: 2, 6: 3, 7: 3}  # by the bit of a braille code


def run_of(**columns):
    size = len(next(iter(columns.values())))
    columns = {"iteration": np.arange(size)} | {k: np.array(v) for k, v in columns.items()}
    flags, line = np.full(size, ""), np.zeros(size, int)
    return Run(majors=History(**columns, flags=flags, line=line), feasibility_tolerance=1e-6)


def text_of(chart, width=50, rows=6, cursor=None):
    return ["".join(text for text, _ in line) for line in plot_lines(chart, width, rows, cursor)]


def dots_of(lines):
    """(across, down) of every braille dot."""
    return {
        (2 * x + (bit in (3, 4, 5, 7)), 4 * y + down)
        for y, line in enumerate(lines)
        for x, mark in enumerate(line[LABEL_WIDTH + 1 :])
        for bit, down in DOT_ROWS.items()
        if "⠁" <= mark <= "⣿" and ord(mark) >> bit & 1
    }


@pytest.mark.parametrize("seed", range(20))
def test_every_point_is_drawn_where_the_labels_say(seed):
    rng = np.random.default_rng(seed)
    rows, size = int(rng.integers(2, 12)), int(rng.integers(3, 40))
    values = np.concatenate([rng.uniform(-90, 90, size - 2), [100, -100]]).round()
    lines = text_of(measures(run_of(merit=values))["merit"].chart, 50, rows)
    assert [float(lines[k][:LABEL_WIDTH]) for k in (0, -1)] == [100, -100]
    dots = dots_of(lines)
    for k, value in enumerate(values):
        across, down = k / (size - 1) * 79, 1 + (100 - value) / 200 * (4 * rows - 3)
        assert any(abs(x - across) <= 0.51 and abs(y - down) <= 0.51 for x, y in dots)
    assert {x for x, _ in dots} == set(range(80))  # one unbroken line


def test_a_plot_has_one_line_and_its_tolerance_labelled_where_it_is():
    chart = measures(run_of(feasibility=[1, 1e-3, 1e-6, 1e-9, 1e-12]))["feasibility"].chart
    lines = text_of(chart, rows=5, cursor=(1, 1e-3))
    assert [line[:LABEL_WIDTH].strip() for line in lines] == ["1", "", "1e-06", "", "1e-12"]
    assert ["╌" in line for line in lines] == [False, False, True, False, False]
    assert lines[1].index("◆") == LABEL_WIDTH + 1 + 10
    assert axis_line(chart, 50)[0][0].split() == ["iteration", "0", "1", "2", "3", "4"]


def test_a_wild_early_value_is_off_the_scale_but_a_late_one_is_not():
    tame = list(np.linspace(-5, -9, 20))
    early = text_of(measures(run_of(merit=[1e12, *tame]))["merit"].chart)
    assert (early[0].split("┤")[0].strip(), early[0][LABEL_WIDTH + 1]) == ("-5", "▲")
    late = text_of(measures(run_of(merit=[*tame, 1e12]))["merit"].chart)
    assert late[0].split("┤")[0].strip() == "1e+12"


def test_a_negative_first_merit_does_not_forbid_the_log_scale():
    lines = text_of(measures(run_of(merit=[-5, *np.logspace(1, 9, 20)]))["merit"].chart)
    assert [line[: LABEL_WIDTH + 2].split() for line in lines[::5]] == [["1e+09┤"], ["10┤▼"]]


def test_the_last_simplex_step_of_an_optimal_run_is_not_held_against_the_tolerance():
    run = replace(run_of(optimality=[53, 23, 9.7]), minor_history=True, optimality_tolerance=1e-6)
    title = measures(run)["optimality"].title(None)
    assert "".join(text for text, _ in title) == "reduced gradient 9.7"


def test_a_spike_among_many_iterations_is_kept():
    values = np.full(100_000, 1e-3)
    values[54_321] = 1
    assert min(y for _, y in dots_of(text_of(measures(run_of(step=values))["step"].chart))) == 1


def test_two_points_make_no_plot_however_often_they_are_printed(save):
    assert not measures(run_of(merit=[1.0] * 4, iteration=[0, 0, 0, 1]))
    assert measures(run_of(merit=[1.0] * 4, iteration=[0, 0, 1, 2]))
    text = " ".join(screen_of(save(LIMIT[: LIMIT.index(b"      2     2")]), size=(160, 45)))
    assert ("1 major" in text, "┤" in text) == (True, False)


@needs_corpus
def test_the_last_step_is_the_same_everywhere():
    summary, table = (
        screen_of(corpus_file("23"), tab, (160, 45)) for tab in ("summary", "iterations")
    )
    assert " 3.9E-11 " in next(line for line in table if line.startswith("▌"))
    assert all("step 3.9e-11" in " ".join(lines) for lines in (summary, table))


@pytest.mark.parametrize("look", ["dark", "light", "no colour"])
async def test_thrust_is_pinned_to_its_ceiling(look, monkeypatch):
    if look == "no colour":
        monkeypatch.setenv("NO_COLOR", "1")
    async with viewing(DEMO) as user:
        await user.press(*(["t"] if look == "light" else []), ":", *"thrust(3)", "enter", "v")
        assert "thrust activity ╌╌ limit ● 25 on a limit ◆ thrust(3) 1.7┤●" in user.text
        assert (user.text.count("●"), user.text.count("0.5┤╌╌╌")) == (25, 1)
        await user.press("v", "v")
        assert "thrust dual" in user.text
        await user.press("g")
        assert "defect_vz dual × 24 infeasible" in user.text


@pytest.mark.parametrize(
    ("names", "axis"),
    [
        (["EAT1", "EAT2", "EAT3", "EAT4"], "1 2 3 4"),
        (["u2[10]", "u2[20]", "u2[25]", "u2[40]"], "10 20 30 40"),
        (["a(0,0)", "a(0,1)", "a(1,0)", "a(1,1)"], "entry 1 2 3 4"),
    ],
)
def test_the_axis_has_the_subscripts_of_the_names(names, axis):
    solution = Solution.from_arrays([1, 2, 4, 3], column_names=names)
    chart = profile_chart(solution, "columns", 0, "activity")
    assert axis_line(chart, 56)[0][0].split() == axis.split()


def test_the_hint_of_more_plots_leaves_the_axis_in_view():
    *_, axis, hint = screen_of(DEMO, "summary")
    assert (axis.split(), hint) == (["0", "5", "10", "15", "20", "24"], " PgDn more")


@needs_corpus
def test_violations_too_small_for_the_activity_s_scale_are_drawn_on_their_own():
    text = " ".join(screen_of(corpus_file("23"), "summary", (160, 45)))
    assert ("r 2–326 violation" in text, "4.538┤" in text) == (True, True)


def test_a_last_line_with_no_step_leaves_the_last_that_was_printed():
    step = measures(run_of(step=[np.nan, 1, 0.5, np.nan]))["step"]
    assert [step.title(at)[1][0] for at in (None, 3)] == ["0.5", "–"]


def test_the_picture_counts_all_that_are_on_the_limit():
    assert "● 10 on a limit" in " ".join(
        screen_of(CAUSES / "bound-rover-scaled.out", "summary", (160, 45))
    )


def test_rows_that_were_never_evaluated_are_not_drawn_as_violated():
    solution = solution_in(CAUSES / "linear-rover.out")
    lines = screen_of(CAUSES / "linear-rover.out", "groups", (120, 40))
    assert solution.worst.name.startswith(next(li for li in lines if li[0] == "▌")[1:].split()[0])
    group = grouping(solution.rows).member[solution.unevaluated_rows.argmax()]
    chart = profile_chart(solution, "rows", group, "activity")
    assert chart.legend[-1][0][0].endswith("never evaluated")
    assert VIOLATED not in [series.mark for series in chart.series]


def test_a_million_entries_lose_no_violation():
    x = np.random.default_rng(1).uniform(0.2, 0.8, 1_000_000)
    broken = {7: 1.001, 500_000: -0.002, 500_001: 1.003, 999_999: 1.004}
    x[list(broken)] = list(broken.values())
    chart = profile_chart(Solution.from_arrays(x, 0, 1), "columns", 0, "activity")
    (marks,) = (series for series in chart.series if series.mark == VIOLATED)
    assert dict(zip(marks.x - 1, marks.y, strict=True)) == broken
    assert sum(len(series.x) for series in chart.series) < 4000


async def test_the_ticks_on_the_scrollbar_show_and_lead_to_what_is_wrong():
    async with viewing(DEMO) as user:
        await user.press("g")
        edge = "".join(strip.text[-1] for strip in user.strips[4:18])
        assert edge == "│││││││┿┿┿││││"  # rows 74 to 97 of 144 are violated
        await user.pilot.click(offset=(79, 4 + 7))
        await user.sees("defect_vz[0] should equal 0")
        await user.press(":", *"defect_vz[23]", "enter", "f")
        assert user.cursor.split()[1:3] == ["defect_vz[0]", "I"]  # round the end, past the A keys


KEYS = [*"123456jjkglhGindbsSwfFovv<>ctp", "enter", "enter", "escape", "escape", "tab"]
KEYS += ["pagedown", "ctrl+d", "ctrl+u"]
SIZES = [(80, 24), (120, 35), (160, 45), (60, 15), (100, 30)]


@pytest.mark.parametrize(("seed", "in_threads"), [(1, False), (2, False), (3, True)])
async def test_a_random_walk_leaves_the_screen_that_its_state_gives_afresh(
    seed, in_threads, save, monkeypatch
):
    rng, size = random.Random(seed), (120, 35)
    log = save(LIMIT[: LIMIT.index(b" SNOPTA EXIT")])
    paths = [CAUSES / "crane-conflict-1.out", CAUSES / "bound-rover-scaled.out", DEMO, log]
    keys = ["enter", "3", "5", "j", "enter", "3", "pagedown", *rng.choices(KEYS, k=70)]
    async with viewing(paths, size) as user:
        main = user.app.main
        for step, key in enumerate(keys):
            with monkeypatch.context() as patch:
                if in_threads:
                    patch.setattr(background, "HEAVY", 0)
                if rng.random() < 0.1:
                    await user.pilot.resize_terminal(*(size := rng.choice(SIZES)))
                await user.press(key)
                if user.app.screen is not main:
                    await user.press("escape")
                user.app.main.say(None)
                await user.settle()
            if main.state.tab != "solves":  # which is drawn afresh below, once it has filled in
                look = look_of(main.query_one("#main"))
                fresh = [
                    strip_of(line, size[0], look)
                    for line in drawn(main.solve_list, main.state, size)
                ]
                assert looks(user.strips[:-1]) == looks(fresh), (step, key)
        await user.press("escape", "escape", "escape", "p")
        state, theme, strips = main.state, user.app.theme, looks(user.strips)
    async with running(Viewer(main.solve_list, state), size) as user:
        user.app.theme = theme
        await user.settle()
        assert looks(user.strips) == strips


def looks(strips):
    return [(strip.text, [(s.text, s.style) for s in strip.simplify()]) for strip in strips]
