import numpy as np
import pytest

import soltui
from soltui import Solution
from soltui.analysis.diff import CHANGES, compare
from soltui.report.changes import short_diff_head, value_table
from soltui.report.headline import plain
from tests.support import CAUSES, EXAMPLES, LIMIT, exported


def changes(diff, kind=1):
    table = diff.tables[kind]
    return {c: table.new.name[table.extras[c]].tolist() for c in CHANGES if table.count(c)}


def point(**values):
    return Solution.from_arrays(list(values.values()), 0, 10, column_names=list(values))


def test_real_names_match_in_any_order():
    assert compare(point(a=1, b=2), point(b=2, a=1)).same
    diff = compare(point(a=1, b=11, c=5, d=5), point(e=1, c=6, b=10, a=-1))
    assert changes(diff) == {
        "broken": ["a"],
        "mended": ["b"],
        "added": ["e"],
        "removed": ["d"],
        "restated": ["b"],
        "rekeyed": ["a", "b"],
        "moved": ["a", "b", "c"],
    }
    assert diff.tables[1].extras["delta_activity"].tolist() == [-2, -1, 0, 0, 1]


def test_names_that_repeat_fall_back_on_the_index():
    old = Solution.from_arrays([1, 2], column_names=["a", "a"])
    diff = compare(old, point(a=1, b=3))
    assert not diff.tables[1].by_name
    assert changes(diff)["moved"] == ["b"]


@pytest.mark.parametrize(("activity", "same"), [(b"2.93206", True), (b"2.93207", False)])
def test_the_printed_precision_does_not_count(activity, same, parse):
    assert compare(parse(LIMIT)[0], parse(LIMIT.replace(b"2.93205", activity))[0]).same == same


def test_a_solve_equals_its_own_listings(parse):
    assert compare(
        soltui.read(EXAMPLES / "landing.out"), soltui.read(EXAMPLES / "landing.sol")
    ).same
    solution = point(temperature=1 / 3, pressure_in=2 / 3)
    assert compare(solution, parse(exported(solution))[0]).same


def test_the_verdict_and_the_objective_count(parse):
    (old,) = parse(LIMIT)
    assert compare(old, parse(LIMIT.replace(b"INFO  32", b"INFO  41"))[0]).verdict_changed
    assert not compare(old, parse(LIMIT.replace(b"1.6873879248", b"1.6873879948"))[0]).same


def test_rows_that_were_never_evaluated_are_not_ranked():
    new = soltui.read(CAUSES / "linear-rover.out")
    diff = compare(soltui.read(CAUSES / "healthy-rover.out"), new)
    rows = diff.changes("rows")
    last = rows.new.index[-rows.count("unevaluated") :]
    assert set(last) <= set(new.rows.index[new.unevaluated_rows])
    assert (rows.count("broken"), len(last) > 30) == (0, True)
    assert not rows.extras["delta_activity"][rows.extras["unevaluated"]].any()


def test_an_entry_shows_its_old_and_new_values():
    diff = compare(point(a=1, b=2, d=3), point(c=7, b=5, a=1))
    at = diff.changes("columns").new.name.tolist().index("b")
    table = value_table(diff, "columns", at)
    assert ["Activity", "2.00000", "5.00000", "3.00000"] in [
        list(line) for line in zip(*table.cells(np.arange(table.size)), strict=True)
    ]


@pytest.mark.parametrize("width", [50, 80, 160])
def test_the_viewers_head_is_three_lines(width):
    diff = compare(*(soltui.read(EXAMPLES / f"{n}.out") for n in ("landing", "landing-failed")))
    lines = [plain(line) for line in short_diff_head(diff, width)]
    assert (len(lines), max(map(len, lines)) <= width) == (3, True)
    assert lines[0].startswith("limits changed: upper limit of thrust 3 → 1.7")
    assert "24 newly violated" in lines[2]
