import numpy as np
import pytest

import soltui
from soltui import Solution
from soltui.analysis.groups import group_section, grouping
from soltui.model.names import in_group
from tests.support import ROOT

inf, nan = np.inf, np.nan
FREE, POSITIVE, UNIT, SPEED = (-inf, inf), (0, inf), (-1, 1), (-15, 15)
SHARED = ROOT.parent / "shared"


def columns(names, limits=None):
    lower, upper = np.transpose(limits or [FREE] * len(names))
    x = np.clip(0.5, lower, upper)
    return Solution.from_arrays(x, lower, upper, column_names=names).columns


def rows(names, limits):
    lower, upper = np.transpose(limits)
    activity = np.clip(0.5, lower, upper)
    return Solution.from_arrays(
        [0], row_values=activity, row_lower=lower, row_upper=upper, row_names=names
    ).rows


def vector(name, size):
    return [f"{name}({k})" for k in range(size)]


def groups_of(section):
    """The groups' names, having checked that each one's filter selects just its entries."""
    found = grouping(section)
    for group in range(len(found.names)):
        selected = section.filter(found.filter(group)).number
        assert selected.tolist() == section.number[found.indices(group)].tolist()
    return [found.name(group) for group in range(len(found.names))]


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip(f"../shared/{name} is absent")
    return soltui.read(SHARED / name)


@pytest.mark.parametrize(
    ("names", "groups"),
    [
        ([f"states:x{i}_{k}" for i in range(2) for k in range(5)], ["states:x0", "states:x1"]),
        ([f"x{i}_{k}" for i in range(6) for k in range(2)], [f"x{i}" for i in range(6)]),
        ([f"defects:x{i}[{k}]" for i in (0, 1) for k in range(9)], ["defects:x0", "defects:x1"]),
        ([f"gap at knot {k}" for k in range(3)], ["gap at knot"]),
        ([f"gap for segment {k}[{i}]" for k in range(3) for i in range(4)], ["gap for segment"]),
        (["clear at s=0", "clear at s=0.25", "clear at s=1"], ["clear at s"]),
        ([f"gap at s=0.{k}[{i}]" for k in range(1, 9) for i in range(3)], ["gap at s"]),
        ([f"x_{k}({i})" for k in range(9) for i in range(2)], ["x"]),
        (["x"] + [f"x_{k}(0)" for k in range(4)], ["x", "x_0", "x_1", "x_2", "x_3"]),
    ],
)
def test_the_subscript_is_the_last_number_or_the_knot(names, groups):
    assert groups_of(columns(names)) == groups


def test_a_group_or_its_family_can_be_asked_for():
    groups = columns(["x_0(0)", "x_1(0)", "X_1(0)", "y 7[0]"]).group
    asked = {name: np.flatnonzero(in_group(groups, name)).tolist() for name in ("x_1", "x", "Y")}
    assert asked == {"x_1": [1], "x": [0, 1], "Y": [3]}


def test_interleaved_quantities_are_cut_and_keep_their_name():
    limits = [(0, 0)] * 4 + [FREE, FREE, SPEED, SPEED] * 6 + [UNIT] * 5
    section = columns(vector("x", 28) + vector("u", 5), limits)
    assert groups_of(section) == [*(f"x({k}), every 4th" for k in range(4)), "u"]
    assert len(section.filter("group=x")) == 28
    assert section.filter('group="x(2), every 4th"').number.tolist() == list(range(3, 29, 4))


def test_a_vector_made_anew_at_each_knot():
    names, limits = (vector("x", 3) + vector("u", 1)) * 6, [FREE, UNIT, SPEED, POSITIVE] * 6
    expected = ["x(0), every 3rd", "x(1), every 3rd", "x(2), every 3rd", "u"]
    assert groups_of(columns(names, limits)) == expected


def test_unlike_tasks_are_cut_and_each_stands_for_itself():
    tasks = [(0.45, 0.45), (0.2, 0.2), (12, 12), (-0.1, 0.1), (2.9, 3)]
    section = rows(vector("generic", 17), [(0, 0)] * 6 + tasks + [POSITIVE] * 6)
    expected = ["(0)–(5)", "(6)–(8)", "(9)–(10)", "(11)–(16)"]
    assert groups_of(section) == [f"generic{part}" for part in expected]
    assert np.flatnonzero(grouping(section).mixed).tolist() == [6, 7, 8, 9, 10]


@pytest.mark.parametrize("table", [rows, columns])
@pytest.mark.parametrize(
    "limits",
    [
        [(2, 2), *[POSITIVE] * 9, (0, 0)],
        [(2, 2), POSITIVE, POSITIVE],
        [(height, inf) for height in [0] * 9 + [1, 3, 4, 3, 1] + [0] * 9],
        [(0, 0), *[(0, width) for width in (8, 4, 2, 1)]],
        [(0, load) for load in (17, 13, 21, 24, 20, 19, 7, 18, 23, 11)],
        ([FREE] * 24 + [(-inf, 3.7)]) * 4,
    ],
)
def test_one_quantity_stays_one(table, limits):
    section = table(vector("h", len(limits)), limits)
    assert groups_of(section) == ["h"]
    assert not grouping(section).mixed.any()


def test_the_entries_without_names_are_cut_into_blocks():
    names = [""] * 10 + ["mass"] + [""] * 5
    section = columns(names, [FREE] * 5 + [UNIT] * 11)
    assert groups_of(section) == ["x 1–5", "x 6–16", "mass"]


@pytest.mark.parametrize("seed", range(25))
def test_each_filter_selects_its_group(seed):
    rng = np.random.default_rng(seed)
    kinds, stems = [FREE, POSITIVE, UNIT, (2, 2), (3, 9)], ["x(%d)", "a b[%d]", "q_%d(0)", ""]
    names, limits = [], []
    for _ in range(5):
        knot = rng.integers(0, [[4], [5]], (2, rng.integers(1, 6)))
        for stem, kind in np.tile(knot, rng.integers(1, 9)).T:
            names.append(stems[stem] and stems[stem] % len(names))
            limits.append(kinds[kind])
    section = columns(names, limits)
    assert len(groups_of(section)) == len(grouping(section).sizes)
    assert groups_of(section.filter("lower>-5"))


def test_drakes_default_names_give_the_blocks_of_no_names():
    solution = shared("mistakes/acrobot-speed.out")
    assert groups_of(solution.rows) == [
        "cost",
        "collocation constraint for segment",
        "linear_equality",
    ]
    assert groups_of(solution.columns) == [*(f"x({k}), every 4th" for k in range(4)), "u", "h"]


def test_dymos_states_that_end_in_a_digit():
    names = groups_of(shared("faults/dymos-oscillator.out").columns)
    assert names[:2] == ["traj.phase0.states:x0", "traj.phase0.states:x1"]


def test_a_groups_worst_entry():
    x = [nan, inf, 3, 0, nan, 0.5, 9, 2]
    names = vector("a", 3) + vector("b", 2) + ["c"] + vector("d", 2)
    section = Solution.from_arrays(x, 0, 1, column_names=names).columns
    groups = group_section(section, evaluated=np.arange(8) != 6)
    assert groups["worst"].tolist() == [1, 4, -1, 7]
    np.testing.assert_array_equal(groups["violation"], [inf, nan, 0, 1])
    assert groups["unevaluated"].tolist() == [0, 0, 0, 1]


def test_capacities_from_a_few_levels_are_one_quantity():
    levels = np.random.default_rng(0).choice([10, 20, 50], 2000)
    assert groups_of(columns(vector("flow", 2000), [(0, level) for level in levels])) == ["flow"]


def test_few_knots_of_many_states_are_told_by_their_limits():
    names = [f"q_{k}({i})" for k in range(4) for i in range(5)]
    section = columns(names, [FREE, UNIT, SPEED, UNIT, POSITIVE] * 4)
    assert groups_of(section) == [f"q_0({i}), every 5th" for i in range(5)]
    assert (len(section.filter("group=q")), len(section.filter("group=q_2"))) == (20, 5)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", ["causes/linear-rover.out", "corpus/51-fort.10"])
def test_the_worst_group_is_that_of_the_worst_entry(name):
    solution = shared(name)
    section, at = solution.worst
    groups = group_section(section, evaluated=solution.evaluated(section))
    top = np.nanargmax(groups["violation"])
    assert (groups["worst"][top], groups["violation"][top]) == (at, solution.worst.violation)
