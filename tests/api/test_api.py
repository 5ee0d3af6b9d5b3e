import re
import runpy
import sys
from html import escape

import numpy as np
import pandas
import pytest
from rich.console import Console

import soltui
from soltui import Solution
from tests.support import DATA, EXAMPLES, LIMIT, OPTIMAL, ROOT, listing_of, plain_entries, renamed
from tests.terminal import Terminal


def test_every_public_name_is_there_and_documented():
    manual = (ROOT / "docs/python.md").read_text()
    for name in soltui.__all__:
        assert getattr(soltui, name).__doc__
        assert name in manual


def test_read_and_write(save, tmp_path):
    path = save(OPTIMAL + LIMIT)
    assert [solve.info for solve in soltui.read_all(path)] == [1, 32]
    assert (soltui.read(path).info, soltui.read(path, 1).info) == (32, 1)
    soltui.write_print(soltui.read(path), tmp_path / "copy")
    assert (tmp_path / "copy").read_bytes() == listing_of(LIMIT)


def test_a_solution_is_never_written_over_its_source(save):
    path = save(LIMIT)
    with pytest.raises(soltui.SoltuiError, match="this is the input file"):
        soltui.write_print(soltui.read(path), path)
    assert path.read_bytes() == LIMIT


def test_damage_is_a_warning(save):
    with pytest.warns(UserWarning, match="not whole"):
        assert soltui.read(save(LIMIT[:-50])).damaged


def test_sections_filter_sort_and_feed_pandas():
    rows = soltui.read(DATA / "small-limit.out").rows.filter("infeasible").sort("violation:desc")
    for frame in (pandas.DataFrame(rows), pandas.DataFrame(rows.to_dict())):
        assert frame["violation"].tolist() == [8.60434, 6.23106, 0.10661]
        assert frame["state"].tolist() == ["UL", "SBS", "EQ"]


def test_rich_and_notebooks_show_names_as_text(save):
    solution = soltui.read(save(renamed(LIMIT, b"[bold]", b"<script>")))
    console = Console(width=100)
    with console.capture() as capture:
        console.print(solution, solution.columns)
    assert "ITERATION LIMIT" in capture.get()
    assert capture.get().count("1257.29316") == 2
    assert "[bold]" in capture.get()
    assert "&lt;script&gt;" in solution._repr_html_()
    assert "<script>" not in solution._repr_html_()


def test_view_without_a_terminal_prints_the_tables(capsys):
    soltui.view(Solution.from_arrays([2.0], 0, 1, column_names=["speed"]))
    assert "worst speed by 1" in capsys.readouterr().out


def test_long_names_are_cut_unless_two_become_alike(tmp_path):
    def printed(*names):
        soltui.write_print(Solution.from_arrays([2, 3], gradient=[0, 0], column_names=names), path)
        return [entry[2] for entry in plain_entries(path.read_bytes())]

    path = tmp_path / "listing"
    assert printed("temperature", "aéééé") == ["temperat", "aééé"]
    assert printed("a\nb", "c") == ["a\\nb", "c"]
    with pytest.warns(UserWarning, match="generated names"):
        assert printed("temperature_1", "temperature_2") == ["x      1", "x      2"]


@pytest.mark.parametrize(
    ("script", "text"),
    [
        ("from_print_file", "defect_vz[0]"),
        ("from_arrays", "objective 1.10000000E+01"),
        ("from_json", "worst weight by 0.5"),
        ("from_highs", "objective 2.00000000E+01"),
        ("from_scipy", "OPTIMAL"),
    ],
)
def test_the_examples_run(script, text, capsys):
    runpy.run_path(str(EXAMPLES / f"{script}.py"))
    assert text in capsys.readouterr().out


def test_the_examples_show_every_key_and_the_demo_is_one_of_them():
    solutions = [soltui.read(path) for path in EXAMPLES.glob("*.out")]
    assert all(any(solution.key_counts[key] for solution in solutions) for key in "ADIN")
    for path in (ROOT / "soltui/demo").iterdir():
        assert path.read_bytes() == (EXAMPLES / path.name).read_bytes()


def test_a_notebook_shows_the_cause_and_the_worst_entries():
    solution = soltui.read(EXAMPLES / "landing-failed.out")
    html = solution._repr_html_()
    assert escape("thrust, upper limit") in html and "1.7 → try" in html
    names = re.findall(r"<td>(defect_[^<]+)</td>", html)
    assert names == solution.rows.sort("violation:desc").name[:10].tolist()


def test_sections_are_indexed_by_place():
    rows = soltui.read(DATA / "small-limit.out").rows
    assert rows[:3].number.tolist() == [4, 5, 6]
    assert rows[-1] == list(rows)[3]
    assert rows[rows.violation > 5].filter("state=UL").number.tolist() == [6]
    assert (rows[[2, 0]].index.tolist(), len(rows[[]])) == ([3, 1], 0)
    with pytest.raises(IndexError):
        rows[4]
    with pytest.raises(TypeError, match="a field is an attribute"):
        rows["activity"]


@pytest.mark.parametrize("solve", ["all", "1", 1.0, True, [1], np.array([1, 2])], ids=repr)
def test_a_solve_is_chosen_by_an_integer(solve):
    with pytest.raises(soltui.SoltuiError, match="solve must be a number from 1"):
        soltui.read(DATA / "small-limit.out", solve)
    assert soltui.read(DATA / "small-limit.out", np.int64(1)).info == 32


@pytest.mark.parametrize("wrong", [3, b"run.out", ["x", "y"], "a\0b", "\ud800"], ids=ascii)
def test_a_wrong_path_is_refused_by_the_name_of_its_argument(wrong):
    path = DATA / "small-limit.out"
    long_names = Solution.from_arrays([2, 3], column_names=["temperature_1", "temperature_2"])
    for argument, call in [
        ("path", lambda: soltui.read(wrong)),
        ("path", lambda: soltui.read_all(wrong)),
        ("row_names", lambda: soltui.read(path, row_names=wrong)),
        ("column_names", lambda: soltui.read_all(path, column_names=wrong)),
        ("names", lambda: soltui.read(path, names=wrong)),
        ("path", lambda: soltui.write_print(long_names, wrong)),
        ("path", lambda: soltui.write_json(long_names, wrong)),
    ]:
        with pytest.raises(soltui.SoltuiError, match=f"^{argument}: "):
            call()


def test_other_arguments_of_the_wrong_type(tmp_path):
    solution, path = soltui.read(DATA / "small-limit.out"), tmp_path / "run.out"
    for message, call in [
        ("solution must be", lambda: soltui.write_json(path, solution)),
        ("solution must be", lambda: soltui.view([solution])),
        ("layout must be", lambda: soltui.write_print(solution, path, layout=np.ones(2))),
        ("expression must be text", lambda: solution.rows.filter(solution.rows.infeasible)),
        ("order must be text", lambda: solution.rows.sort(["dual"])),
        ("program must be", lambda: soltui.write_drake_names(None, path)),
    ]:
        with pytest.raises(soltui.SoltuiError, match=message):
            call()
    assert not list(tmp_path.iterdir())


VIEW_AND_COUNT = """
import os, sys, soltui
solution = soltui.read(sys.argv[1])
for turn in range(3):
    soltui.view(solution)
    print(f"after {turn}: {len(os.listdir('/dev/fd'))} open.", flush=True)
print("piped:", sys.stdin.read())
"""


def test_view_with_piped_input_leaves_no_descriptor_open(save):
    command = [sys.executable, "-c", VIEW_AND_COUNT, str(DATA / "small-limit.out")]
    with save("untouched", "input").open() as piped, Terminal(command, stdin=piped) as terminal:
        terminal.wait_for("piped: untouched", repeating="q")
        counts = re.findall(rb"after \d: (\d+) open", terminal.output)
    assert (len(counts), len(set(counts))) == (3, 1)
