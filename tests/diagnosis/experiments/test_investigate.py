"""Each kind of fault is found in each package, and the advice is followed in the user's model."""

import io
import json

import numpy as np
import pytest
import rich.console

import soltui
from soltui.diagnosis.experiments.conflict import round_beyond
from tests.live import (
    INF,
    InDrake,
    box,
    example,
    in_every_package,
    needs_casadi,
    needs_drake,
    needs_pyomo,
    plain_name,
)


@in_every_package
def test_a_healthy_model_costs_one_solve(package):
    solution = box(package).investigate()
    assert (solution.verdict, solution.causes, solution.trials) == ("optimal", [], ())
    assert len(solution.history) > 1


@in_every_package
def test_each_limit_of_a_conflict_gets_a_round_value_that_solves(package):
    solution = box(package, area=7).investigate()
    (cause,) = solution.causes
    assert (cause.kind, cause.certainty, cause.tested) == ("conflict", "likely", True)
    cures = {plain_name(cure.name): cure for cure in cause.culprits}
    assert {name: cure.advised for name, cure in cures.items()} == {
        "area": 5.9,
        "width": 3.6,
        "height": 2.4,
    }
    for name, cure in cures.items():
        again = box(package, **{"area": 7, name: cure.advised}).solve()
        assert (again.verdict, again.objective) == ("optimal", pytest.approx(cure.objective))
    assert cures["width"].needs == pytest.approx(3.5, abs=1e-3)
    assert "area, lower limit 7 → 5.9" in [trial.change for trial in solution.trials]


@in_every_package
def test_a_limit_that_is_far_off_is_found(package):
    cures = box(package, area=50_000).investigate().causes[0].culprits
    assert 0 < next(cure.advised for cure in cures if cure.name == "area") <= 6


@in_every_package
def test_mirrored_limits_move_together(package):
    variables = [("left", -1, 1, 0)]
    rows = [("reach", -INF, lambda m, x: x**3 + x, -9.5)]
    cures = package(variables, rows, lambda m, x: x * x).investigate().causes[0].culprits
    left = next(cure for cure in cures if plain_name(cure.name) == "left")
    assert (left.symmetric, left.side, left.advised) == (True, "lower", -2.0)


@in_every_package
def test_a_poor_start_is_no_conflict(package):
    # Going downhill from −0.8 leads to the limit −1, and away from the feasible x ≥ 2.
    rows = [("distance", 4, lambda m, x: x * x, INF)]
    model = package([("x", -1, 7, -0.8)], rows, lambda m, x: (x + 1) ** 2)
    solution = model.investigate()
    (cause,) = solution.causes
    assert (solution.verdict, cause.kind, cause.tested) == ("infeasible", "start", True)
    assert f"trials[{len(solution.trials) - 1}]" in cause.advice
    start = float(solution.trials[-1].columns.activity[0])
    assert (
        package([("x", -1, 7, start)], rows, lambda m, x: (x + 1) ** 2).solve().verdict == "optimal"
    )


def valley(package):
    variables = [("a", -INF, INF, -1.2), ("b", -INF, INF, 1)]
    return package(variables, [], lambda m, a, b: 100 * (b - a * a) ** 2 + (1 - a) ** 2)


@in_every_package
def test_more_iterations_are_tried(package):
    (model := valley(package)).limit_iterations(3)
    cause = model.investigate().causes[0]
    ((option, count),) = cause.options.items()
    assert (cause.kind, cause.tested) == ("converging", True)
    assert option == ("Major iterations limit" if package is InDrake else "max_iter")
    model.limit_iterations(count)
    assert model.solve().verdict == "optimal"


@in_every_package
def test_a_function_with_no_value_is_named_without_another_solve(package):
    rows = [("entropy", -INF, lambda m, x: m.log(x - 5), 1)]
    solution = package([("x", 0, 10, 1)], rows, lambda m, x: x * x).investigate()
    cause = solution.causes[0]
    assert (cause.kind, cause.culprits[0].name, solution.trials) == ("nan", "entropy", ())


@in_every_package
def test_a_missing_limit(package):
    variables = [("sold", -INF, INF, 1), ("bought", 0, 5, 1)]
    model = package(variables, [], lambda m, sold, bought: (bought - 1) ** 2 - sold)
    cause = model.investigate().causes[0]
    assert (cause.kind, cause.tested) == ("unbounded", True)
    assert [plain_name(culprit.name) for culprit in cause.culprits] == ["sold"]


@in_every_package
def test_an_equality_that_repeats_the_others_with_a_rounded_figure(package):
    variables = [(name, -INF, INF, 1) for name in "abcd"]
    rows = [
        ("first", 1 / 3, lambda m, a, b, c, d: a + b, 1 / 3),
        ("second", 1 / 3, lambda m, a, b, c, d: c + d, 1 / 3),
        ("total", 0.67, lambda m, a, b, c, d: a + b + c + d, 0.67),
    ]
    cause = package(variables, rows, lambda m, *x: sum(v * v for v in x)).investigate().causes[0]
    assert (cause.kind, cause.culprits[0].name, cause.advice) == (
        "redundant",
        "total",
        "Drop total.",
    )
    assert "0.0033" in cause.text


@in_every_package
def test_when_nothing_cures_the_guess_stays_a_guess(package):
    # Two limits would have to move.
    variables = [("a", 0, 1, 0.5), ("b", 0, 1, 0.5)]
    rows = [("high", 4, lambda m, a, b: a * a, INF), ("wide", 9, lambda m, a, b: b * b, INF)]
    cause = package(variables, rows, lambda m, a, b: a + b).investigate().causes[0]
    assert (cause.kind, cause.certainty, cause.tested) == ("conflict", "possible", False)
    assert "Tried without a cure" in cause.text
    assert cause.culprits and not any(c.tested or c.advised for c in cause.culprits)


def bowl(slope_factor=1.0, noise=0.0):
    """Drake takes any Python function, and so any mistake."""
    from pydrake.autodiffutils import AutoDiffXd

    def objective(m, a, b):
        if isinstance(b, AutoDiffXd):
            b = AutoDiffXd(b.value(), slope_factor * b.derivatives())
        at = a.value() if isinstance(a, AutoDiffXd) else a
        return m.cosh(a - 1) + (a + b - 3) ** 2 + noise * np.sin(1e9 * at)

    return InDrake([("a", -9, 9, 4), ("b", -9, 9, 5)], [], objective)


@needs_drake
def test_a_wrong_derivative_is_told_from_noise():
    wrong, noisy = bowl(slope_factor=-1).investigate(), bowl(noise=1e-2).investigate()
    assert (wrong.causes[0].kind, wrong.causes[0].culprits[0].name) == ("derivative", "b(0)")
    assert (noisy.causes[0].kind, noisy.causes[0].brief) == ("stalled", "noise in the objective")
    assert bowl().investigate().causes == []


@needs_casadi
def test_a_kink():
    from tests.live import InCasadi

    variables = [("a", -9, 9, 4), ("b", -9, 9, 5)]
    model = InCasadi(variables, [], lambda m, a, b: m.fabs(a - 1.3) + (b - a) ** 2)
    model.limit_iterations(100)
    assert model.investigate().causes[0].brief == "a kink in the objective"


@needs_drake
def test_scaling():
    def objective(m, a, b):
        return 1e15 * (m.cosh(a - 1) + (a + b - 3) ** 2)

    rows = [("ring", -INF, lambda m, a, b: a * a + b * b, 2)]
    solution = InDrake([("a", -9, 9, 4), ("b", -9, 9, 5)], rows, objective).investigate()
    cause = solution.causes[0]
    assert (cause.kind, cause.tested, "the objective times 1e-" in cause.text) == (
        "scaling",
        True,
        True,
    )


def lander_in(name):
    if name == "casadi":
        opti, names = example("lander_casadi").landing(1.7)
        return soltui.investigate(opti, names=names)
    return soltui.investigate(example(f"lander_{name}").landing(1.7))


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("drake", marks=needs_drake),
        pytest.param("pyomo", marks=needs_pyomo),
        pytest.param("casadi", marks=needs_casadi),
    ],
)
def test_the_lander(name, tmp_path, cli):
    solution = lander_in(name)
    thrust = solution.causes[0].culprits[0]
    assert (thrust.name, thrust.count, thrust.advised, thrust.tested) == ("thrust", 25, 2.3, True)
    assert thrust.needs == pytest.approx(2.215, abs=0.02)  # by bisection
    assert len(solution.trials) < 15

    console = rich.console.Console(width=80, file=io.StringIO())
    console.print(solution)
    lines = console.file.getvalue().splitlines()
    assert len(lines) <= 12 and any("1.7 → 2.3   objective 24.61" in line for line in lines)

    soltui.write_json(solution, tmp_path / "run.json")
    assert soltui.read(tmp_path / "run.json").causes == solution.causes
    (solve,) = json.loads(cli("check", "--json", tmp_path / "run.json").out)["solves"]
    assert (solve["causes"][0]["tested"], solve["causes"][0]["culprits"][0]["advised"]) == (
        True,
        2.3,
    )
    assert "tested   It solves with" in cli("check", tmp_path / "run.json").out


@pytest.mark.parametrize(
    ("value", "least", "expected"),
    [
        (1.7, 2.215, 2.3),
        (0.36, 0.3916, 0.4),
        (1e4, 27.26, 26),
        (1000, 1003.2, 1004),
        (5, 1e-9, 0),
        (-1, -2, -2.1),
    ],
)
def test_rounding_is_outwards(value, least, expected):
    assert round_beyond(value, least, 0.02) == expected
