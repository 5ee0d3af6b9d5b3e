import pytest

import soltui
from soltui import Solution
from soltui.analysis.diff import CHANGES, compare
from tests.support import EXAMPLES, LIMIT, exported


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
