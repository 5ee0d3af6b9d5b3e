import re
import runpy
from html import escape

import pandas
import pytest
from rich.console import Console

import soltui
from soltui import Solution
from tests.support import DATA, EXAMPLES, LIMIT, OPTIMAL, ROOT, listing_of, plain_entries, renamed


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
    assert escape(solution.causes[0].text) in html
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
