"""The rules for states, keys and derived values. Each case is worked out by hand."""

import numpy as np
import pytest
import scipy.sparse

import soltui
from soltui import SoltuiError, Solution
from tests.support import DATA, EXAMPLES, LIMIT, exported

inf = np.inf
MAXIMISE = {
    "x": [3, 1],
    "lower": 0,
    "upper": 3,
    "matrix": [[1, 1], [1, 3]],
    "row_upper": [4, 6],
    "gradient": [3, 2],
    "pi": [0, 2 / 3],
    "row_states": ["BS", "UL"],
    "column_states": ["UL", "BS"],
    "sense": "max",
}


def one(x, state, d, lower=0, upper=10, **more):
    given = {"column_states": [state], "reduced_gradient": [d]}
    columns = Solution.from_arrays([x], lower, upper, **given, **more).columns
    return columns.state[0], columns.key[0]


@pytest.mark.parametrize(
    ("x", "state", "d", "key"),
    [
        (-2e-6, "BS", 0, "I"),
        (11, "UL", 5, "I"),
        (-5e-7, "BS", 0, "D"),
        (10, "SBS", 0, "D"),
        (10, "SBS", 1, "N"),
        (0, "LL", -2e-6, "N"),
        (0, "LL", -5e-7, "A"),
        (0, "LL", 3, ""),
        (10, "UL", 2e-6, "N"),
        (10, "UL", -3, ""),
        (5, "FR", 1, "N"),
        (5, "FR", 0, "A"),
        (5, "SBS", -1, "N"),
        (5, "SBS", 0, ""),
        (5, "BS", 1, ""),
    ],
)
def test_keys(x, state, d, key):
    assert one(x, state, d) == (state, key)


def test_a_fixed_entry_is_eq_and_never_n():
    assert one(2, "LL", -7, lower=2, upper=2) == ("EQ", "")
    assert one(2, "nonbasic", 0, lower=2, upper=2) == ("EQ", "A")


def test_nonbasic_entries_are_placed_by_their_value():
    assert [one(x, "nonbasic", 0)[0] for x in (0, 5, 10)] == ["LL", "FR", "UL"]
    assert [one(5, code, 0)[0] for code in (0, 2, 3)] == ["FR", "SBS", "BS"]


def test_a_state_that_the_value_contradicts_proves_nothing():
    assert one(1, "LL", 5) == ("FR", "N")
    row = {"matrix": [[1]], "row_lower": 0, "row_states": ["LL"], "gradient": [5], "pi": [5]}
    assert [Solution.from_arrays([x], **row).verdict for x in (0, 1)] == ["optimal", "feasible"]


def test_maximising_reverses_the_test_unless_the_duals_are_the_infeasibilitys():
    assert one(0, "LL", 1, sense="max")[1] == "N"
    broken_row = {"sense": "max", "row_values": [5], "row_upper": 1}
    assert one(0, "LL", 1, **broken_row)[1] == "N"
    assert one(0, "LL", 1, **broken_row, gradient=[0])[1] == ""
    broken_column = Solution.from_arrays([0, -1], 0, reduced_gradient=[1, 0], sense="max")
    assert broken_column.columns.key.tolist() == ["", "I"]


@pytest.mark.parametrize(("upper", "gradient"), [(3, [3, 2]), ([3, 0.5], [0, 1])])
def test_an_infeasible_maximum_has_the_keys_of_the_negatives_minimum(upper, gradient):
    point = {"x": [3, 1], "upper": upper, "matrix": [[1, 1], [1, 3]], "row_upper": [3.9, 6]}
    up = Solution.from_arrays(**point, gradient=[3, 2], pi=[0, 2 / 3], sense="max")
    down = Solution.from_arrays(**point, gradient=[-3, -2], pi=[0, -2 / 3])
    assert keys_of(up) == keys_of(down)
    assert up.key_counts["N"] == 0
    assert up.columns.gradient.tolist() == gradient


def test_an_inferred_row_is_never_superbasic():
    row = {"matrix": [[1]], "row_upper": [10]}
    assert Solution.from_arrays([5], 0, 3, **row).rows.state.tolist() == ["BS"]
    priced = Solution.from_arrays([2], 0, 3, **row, gradient=[-1], pi=[-1])
    assert (priced.rows.state.tolist(), priced.verdict) == (["BS"], "feasible")


def test_the_optimality_tolerance_grows_with_the_largest_pi():
    assert one(0, "LL", -1e-4, row_values=[0], pi=[10])[1] == "N"
    assert one(0, "LL", -1e-4, row_values=[0], pi=[1000])[1] == "A"


def test_scales_change_the_keys_and_not_the_values():
    # Column 1 is 1e-3 outside: 1e-7 when scaled by 1e4. Column 2 has d = −1e-8: −1e-4 scaled.
    # The row is 1e-7 outside: 1e-4 when scaled by 1e-3.
    problem = {
        "x": [-1e-3, 0],
        "lower": 0,
        "reduced_gradient": [0, -1e-8],
        "column_states": ["BS", "LL"],
        "row_values": [1 + 1e-7],
        "row_upper": 1,
        "row_states": ["BS"],
    }
    plain = Solution.from_arrays(**problem)
    scaled = Solution.from_arrays(**problem, column_scales=[1e4, 1e4], row_scales=[1e-3])
    assert [*plain.columns.key, *plain.rows.key] == ["I", "A", "D"]
    assert [*scaled.columns.key, *scaled.rows.key] == ["D", "N", "I"]
    assert scaled.columns.activity.tolist() == [-1e-3, 0]
    assert scaled.infeasible_count == 1


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array, scipy.sparse.coo_matrix])
def test_the_maximum_that_snopt_printed(form):
    real = soltui.read(DATA / "small-maximise.out")
    ours = Solution.from_arrays(**MAXIMISE | {"matrix": form(MAXIMISE["matrix"])})
    for mine, theirs in ((ours.rows, real.rows.filter("index>1")), (ours.columns, real.columns)):
        assert (mine.key.tolist(), mine.state.tolist()) == (
            theirs.key.tolist(),
            theirs.state.tolist(),
        )
        np.testing.assert_allclose(
            [mine.activity, mine.dual], [theirs.activity, theirs.dual], atol=5e-6
        )
    assert ours.verdict == "optimal"


@pytest.mark.parametrize(
    "path", [DATA / "small-pair.sol", EXAMPLES / "blend.sol", EXAMPLES / "landing.sol"]
)
def test_keys_agree_with_snopts_own(path):
    real = soltui.read(path)
    assert keys_of(derived_from(real)) == keys_of(real)


def test_keys_of_a_failed_run_differ_only_where_snopt_misleads():
    real = soltui.read(EXAMPLES / "landing-failed.sol")
    names = [*real.rows.name, *real.columns.name]
    pairs = zip(names, keys_of(real), keys_of(derived_from(real)), strict=True)
    differing = {name: (theirs, ours) for name, theirs, ours in pairs if theirs != ours}
    # SNOPT tests a row's slack and not its function, and it puts N on a basic entry too.
    unkeyed = dict.fromkeys(real.rows.filter("unkeyed").name, ("", "I"))
    assert differing == {"tilt(16)": ("N", ""), **unkeyed}


def keys_of(solution):
    return [*solution.rows.key.tolist(), *solution.columns.key.tolist()]


def derived_from(real):
    rows, columns = real.rows, real.columns
    return Solution.from_arrays(
        columns.activity,
        columns.lower,
        columns.upper,
        row_values=rows.activity,
        row_lower=rows.lower,
        row_upper=rows.upper,
        pi=rows.dual,
        reduced_gradient=columns.dual,
        row_states=rows.state,
        column_states=columns.state,
        optimality_tolerance=2e-6,  # as the runs' print files say
    )


def test_slack_is_the_nearest_limit_minus_the_activity():
    limits = {"row_lower": [55, 0, None, 4], "row_upper": [None, 10, None, 4]}
    rows = Solution.from_arrays([0], row_values=[60, 9, 92.5, 3], **limits).rows
    assert rows.slack.tolist() == [-5, 1, -92.5, 1]


def test_nonlinear_rows_need_a_jacobian_for_the_reduced_gradient():
    problem = {"x": [2, 3], "matrix": [[0, 1]], "row_values": [4], "gradient": [1, 1], "pi": [0.5]}
    without = Solution.from_arrays(**problem)
    assert without.rows.activity.tolist() == [7]
    assert np.isnan(without.columns.dual).all()
    assert Solution.from_arrays(**problem, jacobian=[[4, 0]]).columns.dual.tolist() == [-1, 0.5]


def test_an_infeasible_point():
    solution = Solution.from_arrays(
        [-1, 5, 12], 0, 10, matrix=[[1, 1, 1]], row_upper=15.5, gradient=[7] * 3
    )
    assert solution.columns.gradient.tolist() == [-1, 0, 1]
    assert b" Infeasibilities      3      3.5000E+00\n\n Status         Infeasible " in exported(
        solution
    )


def test_states_are_inferred_and_said_to_be():
    solution = Solution.from_arrays(
        [2e-4, 1, 1, 5],
        0,
        5,
        matrix=[[0, 1, 1, 0]],
        row_lower=2,
        reduced_gradient=[3, 0, 0, -1],
        pi=[1],
    )
    assert [*solution.columns.state, *solution.rows.state] == ["LL", "SBS", "BS", "UL", "LL"]
    assert "inferred" in solution.notices[0].text


def test_unknown_duals_are_never_zero():
    solution = Solution.from_arrays([0, 5], 0, 10, column_states=["LL", "SBS"])
    assert np.isnan(solution.columns.dual).all()
    assert solution.columns.key.tolist() == ["", ""]
    assert solution.verdict == "feasible"
    assert exported(solution).endswith(b"*" * 16 + b"      2\n")
    assert exported(solution, "csv").endswith(b",0.0,10.0,,0.0\n")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"x": [[3, 1]]}, "x must be one-dimensional"),
        ({"x": ["a", "b"]}, "x must hold real numbers"),
        ({"upper": [1, 2, 3]}, r"upper must be of shape \(2,\), not shape \(3,\)"),
        ({"lower": np.array([0, np.nan])}, r"lower\[1\] is NaN"),
        ({"matrix": [[1, 2, 3]]}, r"matrix must have shape \(m, 2\)"),
        ({"matrix": None}, "row_upper needs rows"),
        ({"pi": [1]}, "pi must be of shape"),
        ({"row_states": ["BS", "up"]}, r"row_states\[1\] is 'up'"),
        ({"column_names": "ab"}, "column_names must be a sequence"),
        ({"row_scales": [1, 0]}, "row_scales must be positive"),
        ({"sense": "up"}, "sense must be one of"),
    ],
)
def test_errors_name_the_argument(change, message):
    with pytest.raises(SoltuiError, match=message):
        Solution.from_arrays(**MAXIMISE | change)


@pytest.mark.parametrize(
    ("activity", "tolerance", "violated"),
    [
        (b"1.00000", b"1.00E-06", False),
        (b"1.00001", b"1.00E-06", True),
        (b"1.00090", b"1.00E-03", False),
    ],
)
def test_a_printed_violation_must_pass_the_tolerance_and_the_rounding(
    activity, tolerance, violated, parse
):
    text = LIMIT.replace(b"9.60434", activity)
    text = text.replace(
        b"Major feasibility tol..  1.00E-06", b"Major feasibility tol..  " + tolerance
    )
    assert parse(text)[0].rows.infeasible[2] == violated


def another_solvers_failure(**given):
    """w × h ≥ 7 within 3 × 2, at its least violation, with the duals of that violation."""
    arrays = {"row_values": [6], "row_lower": [7], "jacobian": [[2, 3]], "pi": [1]}
    names = {"row_names": ["area"], "column_names": ["width", "height"]}
    run = {"solver": "Knitro", "verdict": "infeasible", "message": "Locally infeasible"}
    return Solution.from_arrays([3, 2], 0, [3, 2], gradient=[1, 1], **arrays | names | run | given)


def test_another_solvers_conflict_is_traced_to_its_limits():
    solution = another_solvers_failure(history={"feasibility": [6, 2, 1], "merit": [2, 4, 5]})
    cause = solution.causes[0]
    needs = {culprit.name: culprit.needs for culprit in cause.culprits}
    assert (cause.kind, needs) == (
        "conflict",
        pytest.approx({"area": 6, "width": 3.5, "height": 7 / 3}),
    )
    assert (solution.info, solution.history.merit.tolist()) == (None, [2, 4, 5])


def test_another_solvers_nan_duals_are_only_unknown():
    assert [cause.kind for cause in another_solvers_failure(pi=[np.nan]).causes] == ["conflict"]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"solver": None}, "give solver too"),
        ({"verdict": None}, "solver needs verdict"),
        ({"iterations": -1}, "iterations must be a count"),
        ({"history": {"merrit": [1]}}, "unknown field 'merrit'"),
        ({"history": {"merit": [1], "step": [1, 2]}}, r"history\['step'\] must be of shape"),
    ],
)
def test_a_solvers_account_is_checked(given, words):
    with pytest.raises(SoltuiError, match=words):
        another_solvers_failure(**given)
