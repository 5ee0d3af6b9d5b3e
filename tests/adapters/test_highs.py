import gzip
import sys

import highspy
import numpy as np
import pytest

import soltui
from soltui import SoltuiError
from soltui.diagnosis.findings import findings
from soltui.readers.source import Source
from soltui.text.monitor import Monitor
from tests.support import DATA, MODELS, corpus_file, entries, exported, needs_corpus, needs_models


def model(sense="Maximize", cost="3 x + 2 y", a=4.5, b=6, bounds="x <= 3\n y <= 3", more=""):
    rows = f" a: x + y <= {a}\n b: x + 3 y <= {b}"
    return f"{sense}\n profit: {cost}\nSubject To\n{rows}\nBounds\n {bounds}\n{more}End\n"


@pytest.fixture
def solve(save):
    return lambda text, name="model.lp": soltui.read(save(text, name))


def test_the_signs_are_those_that_snopt_printed(solve):
    real, ours = soltui.read(DATA / "small-maximise.out"), solve(model())
    assert ours.rows.name.tolist() == ["a", "b", "profit"]
    np.testing.assert_allclose(ours.rows.dual, real.rows.dual[[1, 2, 0]], atol=5e-6)
    np.testing.assert_allclose(ours.columns.dual, real.columns.dual, atol=5e-6)
    assert (ours.objective, ours.verdict, ours.notices) == (11, "optimal", ())
    assert b" Objective      profit   (Max)\n" in exported(ours)


def test_minimising_the_negative_reverses_the_duals(solve):
    up, down = solve(model()), solve(model("Minimize", "- 3 x - 2 y"))
    assert up.columns.activity.tolist() == down.columns.activity.tolist()
    assert up.columns.dual.tolist() == (-down.columns.dual).tolist()
    assert up.rows.dual.tolist() == [*-down.rows.dual[:2], -1] and down.rows.dual[2] == -1
    assert not any(up.key_counts.values()) and not any(down.key_counts.values())


@pytest.mark.parametrize(
    "problem",
    [{}, {"sense": "Minimize", "cost": "- 9 x - 8 y + [ 2 x^2 + 2 x * y + 2 y^2 ] / 2", "b": 5}],
    ids=["lp", "qp"],
)
def test_duals_by_finite_differences(problem, solve):
    base, step = solve(model(**problem)), 1e-3
    row = solve(model(**problem | {"b": problem.get("b", 6) + step}))
    column = solve(model(**problem, bounds=f"x <= {3 + step}\n y <= 3"))
    assert (row.objective - base.objective) / step == pytest.approx(base.rows.dual[1], abs=5e-3)
    assert (column.objective - base.objective) / step == pytest.approx(
        base.columns.dual[0], abs=5e-3
    )
    assert abs(base.rows.dual[1]) > 0.1


def test_an_infeasible_model_shows_a_least_infeasible_point(solve):
    # With x ≥ 7, the row 2 x ≤ 9 would be 5 out; giving way on the limit costs only 2.5.
    solution = solve(
        "Minimize\n x + y\nSubject To\n a: 2 x <= 9\n b: y <= 1\nBounds\n x >= 7\nEnd\n"
    )
    assert (solution.verdict, solution.worst.name, solution.worst.violation) == (
        "infeasible",
        "x",
        2.5,
    )
    assert solution.columns.gradient.tolist() == [-1, 0]
    assert b"Infeasibilities      1      2.5000E+00" in exported(solution)
    assert b"*" not in exported(solution)
    assert findings(solution)[0].text.startswith("These limits cannot all hold at once: ")


def test_crossed_limits(solve):
    solution = solve(model(bounds="2 <= x <= 1"))
    assert (solution.verdict, findings(solution)[0].code) == ("infeasible", "crossed-limits")


@pytest.mark.parametrize("more", ["", "General\n x\n"])
def test_an_unbounded_model(more, solve):
    solution = solve(model(bounds="x free\n y free", more=more))
    assert (solution.verdict, solution.infeasible_count, len(solution.columns)) == (
        "unbounded",
        0,
        2,
    )


def test_an_integer_model_takes_its_duals_from_the_fixed_lp(solve):
    solution = solve(model(bounds="x <= 3.7", more="General\n x\n"))
    assert solution.columns.activity.tolist() == pytest.approx([3, 1])
    assert solution.columns.upper[0] == 3.7
    assert solution.rows.dual[1] == pytest.approx(2 / 3)
    assert "integers fixed" in solution.notices[0].text
    assert solution.key_counts["N"] == 0


def test_an_infeasible_integer_model(solve):
    solution = solve("Minimize\n x\nSubject To\n odd: 2 x = 1\nGeneral\n x\nEnd\n")
    assert (solution.verdict, solution.worst.name, solution.worst.violation) == (
        "infeasible",
        "odd",
        1,
    )


def random_lp(**options):
    rng, highs = np.random.default_rng(1), highspy.Highs()
    for name, value in {"output_flag": False, "presolve": "off", **options}.items():
        highs.setOptionValue(name, value)
    x = highs.addVariables(30, lb=0, ub=5)
    for _ in range(20):
        highs.addConstr(sum(a * v for a, v in zip(rng.random(30), x, strict=True)) <= 9)
    highs.maximize(sum(c * v for c, v in zip(rng.random(30), x, strict=True)))
    return highs


def test_a_highs_object():
    highs = random_lp()
    solution = soltui.from_highs(highs)
    assert solution.objective == pytest.approx(highs.getObjectiveValue())
    assert sum(len(section.filter("state=BS")) for section in solution.sections) == 21
    assert soltui.from_highs(random_lp(simplex_iteration_limit=1)).verdict == "limit"
    with pytest.raises(SoltuiError, match="has not been run"):
        soltui.from_highs(highspy.Highs())


def test_an_interior_point_has_its_states_inferred():
    inferred = soltui.from_highs(random_lp(solver="ipm", run_crossover="off"))
    assert inferred.columns.state.tolist() == soltui.from_highs(random_lp()).columns.state.tolist()
    assert "inferred" in inferred.notices[0].text


def test_an_interrupted_solve(tmp_path):
    random_lp().writeModel(str(tmp_path / "model.mps"))
    monitor = Monitor()
    monitor.interrupt.set()
    (solution,) = (s.solution for s in Source(str(tmp_path / "model.mps")).load(monitor))
    assert solution.verdict == "limit"
    assert solution.notices[-1].text == "the solve was interrupted"


def test_packed_and_re_saved_models(solve):
    clean = entries(solve(model()))
    assert entries(solve(gzip.compress(model().encode()), "model.lp.gz")) == clean
    assert entries(solve(model().replace("\n", "\r\n").encode("utf-16"), "any.txt")) == clean


@pytest.mark.parametrize(
    ("text", "message"),
    [(model()[:-20], "no End line"), (model(a="<= >="), "HiGHS cannot read this LP model")],
    ids=["cut", "wrong"],
)
def test_bad_models(text, message, solve):
    with pytest.raises(SoltuiError, match=f"model.lp: .*{message}"):
        solve(text)


def test_without_the_extra(solve, monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(SoltuiError, match="pip install highspy"):
        solve(model())


@needs_corpus
@needs_models
def test_the_diet_problem_is_what_minos_printed():
    ours, real = entries(soltui.read(MODELS / "t1diet.mps")), entries(soltui.read(corpus_file(21)))
    assert len(ours) == 10
    for mine, theirs in zip(ours, real, strict=True):
        assert mine[:5] == theirs[:5]
        assert mine[5:] == pytest.approx(theirs[5:], abs=5e-6)


@needs_models
@pytest.mark.parametrize(("name", "optimum"), [("afiro", -464.7531429), ("adlittle", 225494.9632)])
def test_netlib_optima(name, optimum):
    solution = soltui.read(MODELS / f"{name}.mps")
    assert solution.objective == pytest.approx(optimum, rel=1e-9)
    assert sum(len(s.filter("state=BS")) for s in solution.sections) == len(solution.rows)
    assert solution.key_counts["I"] == solution.key_counts["N"] == 0


@needs_models
@pytest.mark.parametrize("name", ["woodinfe", "galenet"])
def test_netlib_infeasible_models(name):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(MODELS / f"{name}.mps"))
    highs.feasibilityRelaxation(1, 1, 1)
    solution = soltui.read(MODELS / f"{name}.mps")
    assert solution.key_counts["I"] > 0
    assert solution.header.infeasibility_sum == pytest.approx(
        highs.getInfo().objective_function_value
    )
