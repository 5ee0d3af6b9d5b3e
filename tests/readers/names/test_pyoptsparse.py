"""No real matched pair is at hand, so listings are built here in the documented order."""

import re
from types import SimpleNamespace

import numpy as np
import pytest

import soltui
from soltui import SoltuiError, Solution
from soltui.readers.names.pyoptsparse import orders
from tests.support import DATA, MODELS, entries, exported, needs_models

VARIABLES = [("span_0", 0, 2.5, 9), ("twist_0", -1e30, 0.25, 1e30), ("twist_1", -1e30, 0.5, 1e30)]
# As listed: a linear equality, a nonlinear inequality, a nonlinear equality, a linear inequality.
CONSTRAINTS = [
    ("link", 3, 3, 3),
    ("stress", -1e30, 0.7, 1),
    ("stress", -1e30, 0.9, 1),
    ("lift", 5, 5, 5),
    ("gap", 0, 0.1, 1e30),
]


def printed(variables=VARIABLES, constraints=CONSTRAINTS):
    def table(items, kind):
        return "".join(
            f"{k:5} {name:9} {kind or 'ie'[low == high]} {low:14.6E} {value:14.6E} {high:14.6E}\n"
            for k, (name, low, value, high) in enumerate(items)
        )

    return (
        f"   Variables (c - continuous, i - integer, d - discrete)\n{table(variables, 'c')}\n"
        f"   Constraints (i - inequality, e - equality)\n{table(constraints, '')}\n-----\n"
    )


@pytest.fixture
def match(save):
    def run(text, order, variables=VARIABLES, constraints=CONSTRAINTS, nonlinear=None):
        _, lower, x, upper = zip(*variables, strict=True)
        _, low, values, high = zip(*(constraints[k] for k in order), strict=True)
        given = {"row_values": values, "row_lower": low, "row_upper": high, "pi": [0] * len(low)}
        zeros = [0] * len(x)
        solution = Solution.from_arrays(
            x, lower, upper, gradient=zeros, reduced_gradient=zeros, **given
        )
        log = b"" if nonlinear is None else b" Nonlinear constraints %d\n" % nonlinear
        return soltui.read(save(log + exported(solution)), names=save(text, "stdout.txt"))

    return run


def test_rows_are_put_in_snopts_order(match):
    solution = match(printed(), [3, 1, 2, 0, 4])
    assert solution.rows.name.tolist() == ["lift", "stress[0]", "stress[1]", "link", "gap"]
    assert solution.columns.name.tolist() == ["span_0", "twist_0", "twist_1"]
    assert not solution.notices


def test_constraints_that_could_be_each_other_stay_unnamed(match):
    alike = [("a", 0, 0, 0), ("b", 0, 0, 0), ("c", 0, 0.5, 1)]
    solution = match(printed(constraints=alike), [0, 2, 1], constraints=alike)
    assert solution.rows.name.tolist() == ["r      1", "c", "r      3"]
    assert (
        "2 of 3 rows are left unnamed: their values fit more than one" in solution.notices[0].text
    )


def test_the_logs_count_of_nonlinear_rows_settles_a_doubt(match):
    alike = [("a", 0, 0, 0), ("b", 0, 0, 0)]
    text = printed(constraints=alike)
    assert match(text, [0, 1], constraints=alike).rows.unnamed.all()
    assert match(text, [0, 1], constraints=alike, nonlinear=2).rows.name.tolist() == ["a", "b"]


def test_a_value_that_disagrees_costs_its_own_constraint(match):
    solution = match(printed().replace("9.000000E-01", "8.000000E-01"), [3, 1, 2, 0, 4])
    assert solution.rows.name.tolist() == ["lift", "r      2", "r      3", "link", "gap"]


def test_another_runs_output_names_nothing(match):
    other = [(name, low, value + (name != "span_0"), high) for name, low, value, high in VARIABLES]
    solution = match(printed(other, CONSTRAINTS[:4]), [3, 1, 2, 0, 4])
    assert solution.rows.unnamed.all()
    assert solution.columns.unnamed.all()
    assert "it lists 4, and the listing has 5" in solution.notices[1].text


def test_of_several_printed_problems_the_matching_one_is_used(match):
    assert not match(printed() + printed(VARIABLES[:1], []), [3, 1, 2, 0, 4]).notices


def test_a_file_without_the_tables(save):
    with pytest.raises(SoltuiError, match="no pyOptSparse table"):
        soltui.read(DATA / "small-limit.out", names=save("a\nb\n"))


@needs_models
def test_the_real_sample(match):
    text = (MODELS / "pyoptsparse-listing.txt").read_text()
    found = re.findall(r"\d+  (traj\S+) +([cei]) +(\S+) +(\S+) +(\S+)", text)
    variables = [(n, *map(float, rest)) for n, kind, *rest in found if kind == "c"]
    constraints = [(n, *map(float, rest)) for n, kind, *rest in found if kind != "c"]
    order = sorted(range(236), key=lambda k: constraints[k][1] != constraints[k][3])
    solution = match(text, order, variables, constraints, nonlinear=236)
    assert solution.columns.name.tolist() == [variable[0] for variable in variables]
    assert [name.split("[")[0] for name in solution.rows.name] == [constraints[k][0] for k in order]


def test_a_problem_with_only_linear_rows():
    solution = soltui.read(DATA / "names/all-linear.out", names=DATA / "names/all-linear.txt")
    assert solution.rows.name.tolist() == ["mass[0]", "mass[1]", "stress[0]", "stress[1]"]


def test_short_tables_name_what_they_list():
    solution = soltui.read(DATA / "names/minimal.out", names=DATA / "names/minimal.txt")
    assert solution.rows.name.tolist() == ["r      1", "r      2", "stress", "r      4"]
    assert solution.columns.name.tolist() == ["x_0", "x      2", "x      3"]
    assert "3 of 4 rows are left unnamed: its short tables" in solution.notices[1].text


def test_short_tables_leave_lookalikes_unnamed(match):
    rows = [("a", 0, 0, 1), ("b", 0, 0, 1), ("c", 0, 2, 2), ("c", 0, 2, 2), ("d", 0, 1, 9)]
    text = re.sub(r".* d  .*\n", "", printed([], rows))
    solution = match(re.sub(r"(\d)\n", r"\1  l\n", text), range(5), constraints=rows)
    assert solution.rows.name.tolist() == ["r      1", "r      2", "c", "c", "r      5"]


def test_a_whole_table_that_lost_a_line(match):
    with pytest.raises(SoltuiError, match="line 3: expected index 1, not 2"):
        match(re.sub(r".*twist_0.*\n", "", printed()), [3, 1, 2, 0, 4])


def test_a_search_that_gives_up_says_so(match, monkeypatch):
    monkeypatch.setattr(orders, "MAX_STEPS", 20)
    alike = [*((f"c{k}", 0, 0, 0) for k in range(9)), ("gap", 0, 0.5, 1)]
    solution = match(printed(constraints=alike), range(10), constraints=alike)
    assert "9 of 10 rows are left unnamed: the search gave up" in solution.notices[0].text


def problem_of(variables, *constraints):
    """The attributes of pyOptSparse's Optimization. A constraint's entries are e or i."""
    groups = {
        name: SimpleNamespace(
            name=name,
            ncon=len(kinds),
            linear=linear,
            equalityConstraints={"ind": np.flatnonzero([kind == "e" for kind in kinds])},
            twoSidedConstraints={"ind": np.flatnonzero([kind == "i" for kind in kinds])},
        )
        for name, linear, kinds in constraints
    }
    named = {"x": [SimpleNamespace(name=f"x_{k}") for k in range(variables)]}
    return SimpleNamespace(variables=named, constraints=groups)


def test_written_names_are_those_that_the_real_tables_give(save):
    path = save((DATA / "names/all-linear.out").read_bytes())
    matched = soltui.read(path, names=DATA / "names/all-linear.txt")
    soltui.write_pyoptsparse_names(
        problem_of(3, ("stress", True, "ii"), ("mass", True, "ee")), path
    )
    assert entries(soltui.read(path)) == entries(matched)


def test_written_rows_are_in_snopts_order(tmp_path):
    problem = problem_of(1, ("link", True, "ie"), ("stress", False, "iei"), ("lift", False, "e"))
    soltui.write_pyoptsparse_names(problem, tmp_path / "run.out")
    expected = "stress[1] lift stress[0] stress[2] link[1] link[0]"
    assert (tmp_path / "run.row").read_text().split() == expected.split()
    soltui.write_pyoptsparse_names(problem_of(1), tmp_path / "run.out")
    assert (tmp_path / "run.row").read_text() == "dummy\n"
    with pytest.raises(SoltuiError, match="not NoneType"):
        soltui.write_pyoptsparse_names(None, tmp_path / "run.out")


def test_values_from_the_last_step_of_a_difference():
    solution = soltui.read(DATA / "names/differenced.out", names=DATA / "names/differenced.txt")
    assert solution.rows.name.tolist() == ["a", "g[0]", "g[1]", "g[2]", "h[0]", "h[1]"]
    assert not solution.notices


def test_scaling_most_rows_leaves_them_all_unnamed(match):
    scaled = [(name, *(10 * v for v in values)) for name, *values in CONSTRAINTS[:3]]
    solution = match(printed(), [3, 1, 2, 0, 4], constraints=scaled + CONSTRAINTS[3:])
    assert solution.rows.unnamed.all()
    assert not solution.columns.unnamed.any()
