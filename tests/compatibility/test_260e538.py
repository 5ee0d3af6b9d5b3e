"""A program written against what release 260e538 added, and the files that release wrote.

Nothing here or in `260e538/` is ever changed to suit new code.
"""

import json
import pickle
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas
import pytest
from scipy.optimize import linprog

import soltui
from tests.compatibility.test_c152fae import holds

STORED = Path(__file__).parent / "260e538"
RUNS = Path(__file__).parents[1] / "data/runs"
EXAMPLES = Path(__file__).parents[2] / "examples"
GOOD, BAD = EXAMPLES / "landing.out", EXAMPLES / "landing-failed.out"
KINDS = ["derivative", "elastic", "nan", "ranges", "conflict", "arrays", "solution-file", "several"]


@pytest.mark.parametrize("kind", KINDS)
def test_stored_json_opens_whole(kind, cli):
    path = STORED / f"{kind}.json"
    for form, suffix in (("print", ".out"), ("csv", ".csv")):
        result = cli("export", path, "--solve", "all", "--format", form)
        assert (result.code, result.data) == (0, path.with_suffix(suffix).read_bytes())
    again = cli("export", path, "--solve", "all", "--format", "json").out
    assert holds(json.loads(again), json.loads(path.read_text()))


def test_a_stored_run_with_no_listing_opens_whole(tmp_path):
    path = STORED / "no-listing.json"
    soltui.write_json(soltui.read(path), tmp_path / "again")
    assert holds(json.loads((tmp_path / "again").read_text()), json.loads(path.read_text()))


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("derivative", "derivative"),
        ("elastic", "conflict"),
        ("nan", "nan"),
        ("conflict", "conflict"),
        ("no-listing", "crossed"),
    ],
)
def test_a_stored_run_keeps_its_cause(name, kind):
    assert soltui.read(STORED / f"{name}.json").causes[0].kind == kind


def test_piped_text_is_what_it_was(cli):
    assert cli("list", RUNS / "bound-beam.out").out == (STORED / "list.txt").read_text()
    changes = cli("diff", RUNS / "healthy-beam.out", RUNS / "bound-beam.out").out
    assert changes == (STORED / "diff.txt").read_text()


def test_causes_and_findings():
    solution = soltui.read(BAD)
    cause = solution.causes[0]
    assert (cause.kind, cause.certainty, cause.line > 0) == ("conflict", "likely", True)
    assert "thrust" in cause.text and "thrust" in cause.advice and "thrust" in cause.brief
    culprit = cause.culprits[0]
    assert (culprit.section, culprit.name, culprit.count) == ("columns", "thrust", 25)
    assert len(solution.columns.filter(culprit.filter)) == 25
    found = {finding.code: finding for finding in solution.findings}
    assert {"violations", "unkeyed", "status"} <= set(found)
    violations = found["violations"]
    assert (violations.level, violations.line > 0, bool(violations.text)) == ("error", True, True)
    assert len(solution.rows.filter(violations.filter)) == 24
    assert pickle.loads(pickle.dumps(solution)).causes == solution.causes


def test_history():
    history = soltui.read(GOOD).history
    columns = history.to_dict()
    names = ["iteration", "feasibility", "optimality", "merit", "step", "flags", "line"]
    assert list(columns)[:7] == names
    assert all(isinstance(getattr(history, name), np.ndarray) for name in names)
    assert len(pandas.DataFrame(columns)) == len(history) == history.iteration[-1] + 1
    assert history.feasibility[-1] < 1e-6 and np.isnan(history.step[0])


def test_ranges_and_conflicts():
    model = soltui.read(EXAMPLES / "blend.lp")
    stored = soltui.read(STORED / "ranges.json").ranges
    for name in ("limit_low", "limit_high", "cost_low", "cost_high"):
        assert len(getattr(model.ranges, name)) == model.entry_count
        assert getattr(model.ranges, name) == pytest.approx(getattr(stored, name), nan_ok=True)
    infeasible = soltui.read(STORED / "conflict.json")
    assert len(infeasible.conflict) == len(infeasible.conflict_sides) > 0
    assert set(infeasible.conflict_sides) <= {"lower", "upper", "both"}


def test_integrality():
    problem = {"c": [-1], "A_ub": [[2]], "b_ub": [3], "integrality": [1]}
    assert soltui.from_linprog(linprog(**problem), **problem).columns.activity.tolist() == [1]


def test_pyoptsparse_names(tmp_path):
    parts = {"equalityConstraints": {"ind": [1]}, "twoSidedConstraints": {"ind": [0]}}
    lift = SimpleNamespace(name="lift", ncon=2, linear=False, **parts)
    variables = {"x": [SimpleNamespace(name="span_0")]}
    problem = SimpleNamespace(variables=variables, constraints={"lift": lift})
    soltui.write_pyoptsparse_names(problem=problem, print_file=tmp_path / "run.out")
    assert (tmp_path / "run.row").read_text() == "lift[1]\nlift[0]\n"
    assert (tmp_path / "run.col").read_text() == "span_0\n"


@pytest.mark.parametrize(
    ("words", "code", "text"),
    [
        (["check", GOOD, BAD], 1, "FAIL"),
        (["check", GOOD, GOOD, "--strict"], 0, "ok"),
        (["check", RUNS / "jacobian-beam-verify.out"], 0, "OPTIMAL"),
        (["check", RUNS / "jacobian-beam-verify.out", "--strict"], 1, "stress[3]"),
        (["check", GOOD, STORED / "absent"], 2, "landing.out"),
        (["view", GOOD, BAD], 0, "landing-failed.out <=="),
        (["list", BAD, "--filter", "group=thrust active"], 0, "COLUMNS 25/151"),
        (["list", BAD, "--filter", "x 1-9, every 2nd"], 0, "COLUMNS 5/151"),
        (["list", BAD, "--filter", "violated not (unkeyed or nonfinite)"], 0, "ROWS 19/144"),
        (["diff", GOOD, BAD, "--filter", "relimited"], 1, "COLUMNS 25 changed"),
    ],
)
def test_commands(words, code, text, cli):
    result = cli(*words)
    assert (result.code, text in result.out) == (code, True)


def test_check_json(cli):
    document = json.loads(cli("check", BAD, STORED / "absent", "--json").out)
    (solve,), (unread,) = document["solves"], document["unread"]
    assert set(unread) >= {"file", "error"}
    expected = {"file": str(BAD), "ok": False, "other_solves_failed": 0, "sense": "min"}
    assert holds(solve, expected)
    cause = solve["causes"][0]
    assert set(cause) >= {"kind", "certainty", "text", "advice", "line", "culprits"}
    assert holds(cause["culprits"][0], {"section": "columns", "name": "thrust", "count": 25})
    assert {"violations", "unkeyed", "status"} <= {found["code"] for found in solve["findings"]}
    (bare,) = json.loads(cli("check", RUNS / "crossed-rover.out", "--json").out)["solves"]
    assert holds(bare, {"listing": False, "infeasible": None, "worst": None, "keys": {"I": None}})
