"""What holds for Drake, Pyomo and CasADi alike, each with its real solver."""

import json
from functools import partial

import pytest

import soltui
from tests.live import INF, PACKAGES, InDrake, box, by_name, in_every_package, needs_drake

WITH_DRAKES_IPOPT = [
    *PACKAGES,
    pytest.param(partial(InDrake, solver="IpoptSolver"), id="drake-ipopt", marks=needs_drake),
]
# At the optimum all bind: a lower and an upper bound, a fixed variable, and each kind of row.
LIMITS = {"a": 1.0, "b": 2.0, "c": 0.5, "ring": 4.0, "floor": 3.0, "tie": 1.0}


def every_kind_of_limit(package, maximise, **changed):
    at = LIMITS | changed
    variables = [("a", at["a"], 9, 2), ("b", -9, at["b"], 1), ("c", at["c"], at["c"], at["c"])]
    variables += [(name, -INF, INF, 1.5) for name in "uvw"]
    rows = [
        ("ring", -INF, lambda m, a, b, c, u, v, w: u * u + a * c, at["ring"]),
        ("floor", at["floor"], lambda m, a, b, c, u, v, w: m.exp(v) + b * c, INF),
        ("tie", at["tie"], lambda m, a, b, c, u, v, w: w**3 + w - a, at["tie"]),
    ]

    def objective(m, a, b, c, u, v, w):
        cost = a * a + (b - 5) ** 2 + 3 * c + (u - 4) ** 2 + (v + 1) ** 2 + (w - 0.2) ** 2
        return -cost if maximise else cost

    return package(variables, rows, objective, maximise)


@pytest.mark.parametrize("maximise", [False, True])
@pytest.mark.parametrize("package", WITH_DRAKES_IPOPT)
def test_each_dual_is_the_change_in_the_objective_for_a_rise_in_its_limit(package, maximise):
    solution, step = every_kind_of_limit(package, maximise).solve(), 1e-2
    entries = by_name(solution)
    for name, limit in LIMITS.items():
        above, below = (
            every_kind_of_limit(package, maximise, **{name: limit + move}).solve().objective
            for move in (step, -step)
        )
        assert abs(above - below) > 0.1 * step
        assert entries[name].dual == pytest.approx((above - below) / (2 * step), rel=2e-3), name
    states = {name: entries[name].state for name in LIMITS}
    assert states == {"a": "LL", "b": "UL", "c": "EQ", "ring": "UL", "floor": "LL", "tie": "EQ"}
    assert solution.key_counts == dict.fromkeys("ADIN", 0)


@pytest.mark.parametrize("limit", [500, 5e4, 5e7])
@in_every_package
def test_a_healthy_solution_on_a_large_limit_raises_no_alarm(package, limit, tmp_path, cli):
    variables = [("a", 0, limit, 1), ("b", 0, INF, 1)]
    rows = [("total", -INF, lambda m, a, b: a + b, 1.5 * limit)]
    solution = package(variables, rows, lambda m, a, b: -2 * a - b).solve()
    assert (solution.verdict, solution.infeasible_count, solution.causes) == ("optimal", 0, [])
    assert solution.objective == pytest.approx(-2.5 * limit)
    soltui.write_json(solution, tmp_path / "run.json")
    assert cli("check", "--strict", tmp_path / "run.json").code == 0


@pytest.mark.parametrize("maximise", [False, True])
@pytest.mark.parametrize("package", WITH_DRAKES_IPOPT)
def test_a_failed_solve_names_the_limits_behind_it(package, maximise):
    solution = box(package, area=7, maximise=maximise).solve()
    cause = solution.causes[0]
    assert (solution.verdict, cause.kind, cause.tested) == ("infeasible", "conflict", False)
    advised = {c.name.removesuffix("(0)"): c.advised for c in cause.culprits}
    assert advised["area"] <= 6 and advised["width"] >= 3.5 and advised["height"] >= 7 / 3
    # To raise the area's limit adds to the violation, whichever way the objective goes.
    weight = solution.run.elastic_weight or 1
    duals = [entry.dual / weight for entry in by_name(solution).values() if entry.violation > 1e-3]
    assert by_name(solution)["area"].dual > 0
    assert list(map(abs, duals)) == pytest.approx([1] * len(duals), abs=0.01) and duals


@in_every_package
def test_it_exports_and_compares_as_a_listing_does(package, tmp_path, cli):
    good, bad = box(package).solve(), box(package, area=7).solve()
    soltui.write_print(good, tmp_path / "good.out")
    printed = soltui.read(tmp_path / "good.out")
    assert printed.columns.activity == pytest.approx([2.5, 2], abs=1e-5)
    assert printed.columns.state.tolist() == good.columns.state.tolist()
    for name, solution in (("good", good), ("bad", bad)):
        soltui.write_json(solution, tmp_path / f"{name}.json")
    assert "5 → 7" in cli("diff", tmp_path / "good.json", tmp_path / "bad.json").out
    (solve,) = json.loads(cli("check", "--json", tmp_path / "bad.json").out)["solves"]
    assert solve["causes"][0]["advice"] == bad.causes[0].advice


@pytest.mark.parametrize("package", PACKAGES[1:])
def test_ipopt_gets_no_info_code_and_none_of_snopts_options(package, tmp_path, cli):
    model = box(package)
    model.limit_iterations(2)
    solution = model.solve()
    assert (solution.verdict, solution.info) == ("limit", None)
    assert not any(cause.options for cause in solution.causes)
    soltui.write_json(solution, tmp_path / "run.json")
    said = cli("check", tmp_path / "run.json").out
    assert "Ipopt" in said and not {"INFO", "Major", "majors", "Verify"} & set(
        said.replace('"', "").split()
    )


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: soltui.from_drake([], None), "program must be a MathematicalProgram, not a list"),
        (lambda: soltui.from_pyomo("model.py"), "model must be a Pyomo model, not a str"),
        (lambda: soltui.from_casadi(None), "opti must be"),
        (lambda: soltui.investigate("run.out"), "model must be a Drake MathematicalProgram, a"),
        (lambda: soltui.investigate(None, max_solves=0), "max_solves must be"),
        (lambda: soltui.investigate(None, seconds="1"), "seconds must be"),
    ],
)
def test_a_wrong_argument_is_named(call, words):
    with pytest.raises(soltui.SoltuiError, match=words):
        call()
