"""Each adapter's signs, by moving a limit and solving again."""

import math

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint, linprog, minimize, rosen

import soltui

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def slopes(solve, count, step):
    moves = step * np.eye(count)
    return [(solve(move).objective - solve(-move).objective) / (2 * step) for move in moves]


def test_linprog():
    def solve(move):
        problem = {
            "c": [-3, -2, 1, 4],
            "A_ub": [[1, 3, 0, 0]],
            "b_ub": [6 + move[0]],
            "A_eq": [[0, 1, -1, 1]],
            "b_eq": [0.5 + move[1]],
            "bounds": [(0, 3 + move[2]), (0, None), (None, None), (1 + move[3], 5)],
        }
        return soltui.from_linprog(linprog(**problem), **problem)

    solution = solve(np.zeros(4))
    duals = [*solution.rows.dual, *solution.columns.dual[[0, 3]]]
    assert duals == pytest.approx(slopes(solve, 4, 1e-3))
    assert all(duals)
    assert [*solution.rows.state, *solution.columns.state] == ["UL", "EQ", "UL", "BS", "BS", "LL"]


def test_linprog_without_a_point_or_without_duals():
    problem = {"c": [1], "A_ub": [[1]], "b_ub": [-1]}
    solution = soltui.from_linprog(linprog(**problem), **problem)
    assert (solution.verdict, solution.has_listing) == ("infeasible", False)
    problem = {"c": [-1], "A_ub": [[2]], "b_ub": [3]}
    assert np.isnan(soltui.from_linprog(linprog(**problem, integrality=1), **problem).rows.dual[0])


@pytest.mark.parametrize(
    ("method", "options"),
    [("SLSQP", {"ftol": 1e-13}), ("trust-constr", {"gtol": 1e-12, "barrier_tol": 1e-10})],
)
def test_minimize(method, options):
    def solve(move):
        # One constraint mixes an equality with inequalities, which SLSQP reorders.
        lower, upper = [-9, 1 + move[1], 4 + move[2]], [1 + move[0], 1 + move[1], np.inf]
        constraints = [
            LinearConstraint(np.eye(6)[:3], lower, upper),
            NonlinearConstraint(lambda x: x[3] ** 2, -np.inf, 4 + move[3]),
            {"type": "ineq", "fun": lambda x: x[4] - 5 - move[4]},
        ]
        bounds = Bounds(-20, [20] * 5 + [0.5 + move[5]])
        problem = {"bounds": bounds, "constraints": constraints}
        result = minimize(
            lambda x: (x - 3) @ (x - 3),
            np.zeros(6),
            jac=lambda x: 2 * (x - 3),
            method=method,
            options=options,
            **problem,
        )
        return soltui.from_minimize(result, **problem)

    solution = solve(np.zeros(6))
    duals = [*solution.rows.dual, solution.columns.dual[5]]
    assert duals == pytest.approx([-4, -4, 2, -0.5, 4, -5], abs=1e-3)
    assert duals == pytest.approx(slopes(solve, 6, 1e-2), abs=1e-2)
    assert solution.rows.state.tolist() == ["UL", "EQ", "LL", "UL", "LL"]
    assert solution.key_counts["N"] == solution.key_counts["I"] == 0


def test_a_method_without_multipliers():
    constraint = {"type": "ineq", "fun": lambda x: x[0] - 1}
    result = minimize(lambda x: x[0] ** 2, [3], method="COBYLA", constraints=constraint)
    assert np.isnan(soltui.from_minimize(result, constraints=constraint).rows.dual[0])


def test_a_run_that_hit_its_limit():
    result = minimize(lambda x: (x[0] - 1) ** 4, [9], method="SLSQP", options={"maxiter": 1})
    assert soltui.from_minimize(result).verdict == "limit"


@pytest.mark.parametrize(
    ("bounds", "upper"), [([[0], [3]], 3), ([[0, 3]], 3), ([], np.inf), (None, np.inf)]
)
def test_bounds_are_read_as_linprog_reads_them(bounds, upper):
    problem = {"c": [[-1], [-2]], "A_ub": np.eye(2), "b_ub": [[2], [7]], "bounds": bounds}
    solution = soltui.from_linprog(linprog(**problem), **problem)
    assert (solution.columns.lower.tolist(), set(solution.columns.upper)) == ([0, 0], {upper})
    assert solution.rows.upper.tolist() == [2, 7]
    assert (solution.infeasible_count, solution.objective) == (0, -2 - 2 * min(upper, 7))


@pytest.mark.parametrize("told", [{}, {"integrality": [2, 0]}])
def test_a_semi_continuous_column_at_zero_is_sound(told):
    problem = {"c": [1, 1], "A_ub": [[-1, -1]], "b_ub": [-1], "bounds": [(2, 5), (0, 5)]}
    solution = soltui.from_linprog(linprog(**problem, integrality=[2, 0]), **problem, **told)
    assert (solution.columns.activity.tolist(), solution.infeasible_count) == ([0, 1], 0)
    assert "semi-continuous" in solution.notices[-1].text


def test_other_bounds_than_linprog_had_are_still_violated():
    assert soltui.from_linprog(linprog([1]), [1], bounds=(2, 5)).infeasible_count == 1


def bowl(x):
    return (x[0] - 1) ** 2 + (x[1] - 2) ** 2


@pytest.mark.parametrize("method", ["SLSQP", "L-BFGS-B", "TNC"])
def test_a_fixed_variables_gradient_is_unknown(method):
    given = {"bounds": [(3, 3), (0, 5)], "constraints": None}
    solution = soltui.from_minimize(minimize(bowl, [3, 0], method=method, **given), **given)
    assert np.isnan(solution.columns.gradient[0]) and np.isnan(solution.columns.dual[0])
    assert solution.columns.dual[1] == pytest.approx(0, abs=1e-3)
    assert len(solution.columns.filter("nonfinite")) == 0


def test_every_variable_fixed():
    bounds = [(3, 3), (1, 1)]
    solution = soltui.from_minimize(minimize(bowl, [3, 1], bounds=bounds), bounds)
    assert (solution.objective, solution.columns.state.tolist()) == (5, ["EQ", "EQ"])


@pytest.mark.parametrize("first", [(0, 0.5), (0.5, 0.5)])
def test_differences_stay_within_the_bounds(first):
    def room(x):
        return math.sqrt(0.5 - x[0]) ** 3 + 1 - x[1]

    given = {"bounds": [first, (0, 5)], "constraints": {"type": "ineq", "fun": room}}
    result = minimize(lambda x: -9 * x[0] - x[1], [0.5, 0], method="SLSQP", **given)
    solution = soltui.from_minimize(result, **given)
    assert solution.rows.dual == pytest.approx([1], abs=1e-3)
    expected = [-9 if first[0] == 0 else np.nan, 0]
    assert solution.columns.dual == pytest.approx(expected, abs=1e-2, nan_ok=True)


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("TNC", {"maxfun": 3}),
        ("COBYLA", {"maxiter": 5}),
        ("COBYQA", {"maxfev": 6}),
        ("L-BFGS-B", {"maxfun": 3}),
        ("Nelder-Mead", {"maxfev": 5}),
        ("Powell", {"maxiter": 1}),
        ("BFGS", {"maxiter": 1}),
        ("trust-constr", {"maxiter": 1}),
    ],
)
def test_every_methods_limit(method, options):
    result = minimize(rosen, [-1.2, 1], method=method, options=options)
    assert soltui.from_minimize(result).verdict == "limit"


@pytest.mark.parametrize(("maxiter", "verdict"), [(4, "limit"), (500, "infeasible")])
def test_cobyla_outside_its_constraints(maxiter, verdict):
    never = {"type": "ineq", "fun": lambda x: -1 - x @ x}
    result = minimize(
        bowl, [9, 9], method="COBYLA", constraints=never, options={"maxiter": maxiter}
    )
    assert soltui.from_minimize(result, constraints=never).verdict == verdict


@pytest.mark.parametrize("method", ["BFGS", "CG", "L-BFGS-B"])
def test_a_converged_run_has_no_n_keys(method):
    result = minimize(rosen, [1.3, 0.7, 0.8], method=method)
    assert np.abs(result.jac).max() > 1e-6
    assert soltui.from_minimize(result).key_counts["N"] == 0


def test_constraints_may_be_in_any_collection():
    named = {
        "sum": {"type": "eq", "fun": lambda x: x[0] + x[1] - 2},
        "gap": {"type": "ineq", "fun": lambda x: x[0] - 1.5},
    }
    result = minimize(lambda x: x @ x, [0.0, 0.0], constraints=named.values(), method="SLSQP")
    for constraints in (named.values(), np.array(list(named.values())), iter(named.values())):
        solution = soltui.from_minimize(result, constraints=constraints, row_names=list(named))
        assert solution.rows.activity == pytest.approx([0, 0], abs=1e-6)
        assert solution.columns.activity == pytest.approx([1.5, 0.5])
    with pytest.raises(soltui.SoltuiError, match=r"constraints\[0\] must be"):
        soltui.from_minimize(result, constraints=named)
