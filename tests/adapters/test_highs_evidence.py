"""Conflicts, ranges and relaxations, each checked by solving again."""

import highspy
import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

import soltui
from soltui.adapters.highs import conflict, ranging
from soltui.adapters.highs.problem import problem_of
from soltui.report.ranges import range_words
from tests.support import DATA, EXAMPLES

inf = np.inf


def solved(a, cost, lower, upper, sense=1, integers=(), **options):
    """Limits are the columns' and then the rows'."""
    highs, (m, n) = highspy.Highs(), np.shape(a)
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    for j in range(n):
        highs.addCol(cost[j], lower[j], upper[j], 0, [], [])
    for i in range(m):
        highs.addRow(lower[n + i], upper[n + i], n, np.arange(n), np.array(a[i], float))
    for j in integers:
        highs.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    highs.changeObjectiveSense(highspy.ObjSense(sense))
    highs.run()
    return highs


def random_problem(seed, spread):
    """Limits of every kind around a point; with a `spread`, they need not hold there."""
    rng = np.random.default_rng(seed)
    a, x = rng.normal(size=(4, 6)), rng.normal(size=6)
    middle = np.append(x, a @ x + spread * rng.normal(size=4))
    kind = rng.choice(["both", "lower", "upper", "equal"], 10, p=[0.55, 0.15, 0.15, 0.15])
    lower = np.where(kind == "upper", -inf, middle - rng.random(10) * (kind != "equal"))
    upper = np.where(kind == "lower", inf, middle + rng.random(10) * (kind != "equal"))
    return a, rng.normal(size=6), lower, upper


def members(solution):
    names = [solution.find(number).name for number in solution.conflict]
    return dict(zip(names, solution.conflict_sides, strict=True))


def test_a_semi_continuous_column_may_be_zero():
    assert members(soltui.read(DATA / "models/semi-conflict.lp")) == {"e": "lower", "f": "upper"}


def test_the_side_of_each_limit(save):
    text = "Minimize\n x\nSubject To\n a: x - y = 9\nBounds\n 0 <= x <= 4\n 1 <= y <= 2\nEnd\n"
    found = members(soltui.read(save(text, "model.lp")))
    assert (found["x"], found["y"], found["a"] != "upper") == ("upper", "lower", True)
    crossed = text.replace("1 <= y", "3 <= y").replace("= 9", "<= 9")
    assert members(soltui.read(save(crossed, "model.lp"))) == {"y": "both"}


@pytest.mark.parametrize("seed", range(10))
def test_a_conflict_is_infeasible_by_itself(seed):
    a, cost, lower, upper = random_problem(seed, spread=30)
    lower[:6], upper[:6] = np.fmax(lower[:6], -3), np.fmin(upper[:6], 3)
    solution = soltui.from_highs(solved(a, cost, lower, upper))
    low, high = np.full(10, -inf), np.full(10, inf)
    for number, side in zip(solution.conflict, solution.conflict_sides, strict=True):
        low[number - 1] = -inf if side == "upper" else lower[number - 1]
        high[number - 1] = inf if side == "lower" else upper[number - 1]
    rows = LinearConstraint(a, low[6:], high[6:])
    assert milp(0 * cost, constraints=rows, bounds=Bounds(low[:6], high[:6])).status == 2


def test_a_set_that_can_hold_is_not_proved():
    problem = problem_of(solved([[1]], [1], [0, 5], [4, 9]))
    assert conflict.cannot_hold(problem, {1: "upper", 2: "lower"})
    assert not conflict.cannot_hold(problem, {1: "lower", 2: "both"})


def test_a_relaxation_keeps_its_own_duals():
    problem = [[1, 1], [3, 1]], [3, 2], [0, 0, -inf, -inf], [inf, inf, 4.5, 7]
    highs = solved(*problem, sense=-1, integers=[0, 1], solve_relaxation=True)
    solution = soltui.from_highs(highs)
    assert solution.rows.dual[:2] == pytest.approx([1.5, 0.5])
    assert [notice.text[:22] for notice in solution.notices] == ["this is the relaxation"]


def probes(low, high, now):
    """Values just inside a range, and just outside it."""
    inside = [max(low + 1e-6, now - 50), min(high - 1e-6, now + 50)]
    return inside, [value for value in (low - 1e-2, high + 1e-2) if np.isfinite(value)]


@pytest.mark.parametrize("sense", [1, -1], ids=["min", "max"])
@pytest.mark.parametrize("seed", range(6))
def test_ranges_by_solving_again(seed, sense):
    a, cost, lower, upper = random_problem(seed, spread=0)
    lower[:6], upper[:6] = np.fmax(lower[:6], -9), np.fmin(upper[:6], 9)
    base = soltui.from_highs(solved(a, cost, lower, upper, sense))
    ranges, x = base.ranges, base.columns.activity

    def dual_holds(k, value):
        entry, low, high = base.find(k + 1), lower.copy(), upper.copy()
        state, dual = entry.section.state[entry.at], entry.section.dual[entry.at]
        low[k], high[k] = (
            (low[k] if state == "UL" else value),
            (high[k] if state == "LL" else value),
        )
        highs = solved(a, cost, low, high, sense)
        expected = base.objective + dual * (value - entry.section.activity[entry.at])
        optimal = highs.getModelStatus().name == "kOptimal"
        return optimal and abs(highs.getObjectiveValue() - expected) < 1e-7

    def solution_stays(j, value):
        highs = solved(a, np.where(np.arange(6) == j, value, cost), lower, upper, sense)
        return np.allclose(highs.getSolution().col_value, x, atol=1e-7)

    activity = np.append(x, base.rows.activity)
    binding = np.append(base.columns.binding, base.rows.binding)
    assert np.isnan(ranges.limit_low).tolist() == (~binding).tolist()
    for k in np.flatnonzero(binding):
        inside, outside = probes(ranges.limit_low[k], ranges.limit_high[k], activity[k])
        assert all(dual_holds(k, value) for value in inside)
        assert not any(dual_holds(k, value) for value in outside)
    assert np.isnan(ranges.cost_low[6:]).all()
    for j in range(6):
        inside, outside = probes(ranges.cost_low[j], ranges.cost_high[j], cost[j])
        assert all(solution_stays(j, value) for value in inside)
        assert not any(solution_stays(j, value) for value in outside)


def test_ranges_in_words(save):
    rows = " a: x + y <= 4.5\n b: x + 3 y <= 6"
    text = f"Maximize\n 3 x + 2 y\nSubject To\n{rows}\nBounds\n x <= 3\nEnd\n"
    solution = soltui.read(save(text, "model.lp"))
    assert [range_words(solution, solution.find(number)) for number in range(1, 6)] == [
        "The dual holds while the upper limit is between 0 and 3.75."
        " The solution stays optimal while its cost is at least 0.6666667.",
        "The solution stays optimal while its cost is between 0 and 9.",
        "",
        "The dual holds while the upper limit is between 3 and 7.5.",
        "",
    ]
    listing = soltui.read(EXAMPLES / "blend.out")
    assert range_words(listing, listing.find(1)) == ""


def test_only_an_optimal_lp_of_modest_size_has_ranges(save, monkeypatch):
    problem = random_problem(0, spread=0)
    assert soltui.from_highs(solved(*problem)).ranges
    assert soltui.from_highs(solved(*problem, integers=[0])).ranges is None
    interior = solved(*problem, solver="ipm", run_crossover="off", presolve="off")
    assert soltui.from_highs(interior).ranges is None
    text = "Minimize\n - x + [ 2 x^2 ] / 2\nSubject To\n a: x + y <= 0.2\nEnd\n"
    assert soltui.read(save(text, "model.lp")).ranges is None
    monkeypatch.setattr(ranging, "MAX_ROWS_BY_COLUMNS", 20)
    assert soltui.from_highs(solved(*problem)).ranges is None


@pytest.mark.parametrize("spread", [0, 30], ids=["optimal", "infeasible"])
def test_the_callers_object_is_left_as_it_is(spread):
    highs = solved(*random_problem(0, spread))

    def state():
        lp, solution = highs.getLp(), highs.getSolution()
        model = [list(part) for part in (lp.col_cost_, lp.col_lower_, lp.row_upper_)]
        return model, solution.col_value, highs.getModelStatus(), highs.getRunTime()

    before = state()
    solution = soltui.from_highs(highs)
    assert solution.ranges or solution.conflict
    assert state() == before
