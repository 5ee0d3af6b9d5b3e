"""The scorer's own parts: the three builds are one problem, and advice is applied as documented."""

import shutil

import pytest

import soltui
from soltui.model.cause import Culprit

from .advice import UnknownName, apply_limit
from .faults import conflict
from .models import cart, heatsink
from .runs import Run, check_label, healthy_optimum
from .score import limit_solves


@pytest.fixture(params=["drake", "pyomo", "casadi"])
def package(request):
    pytest.importorskip("pydrake" if request.param == "drake" else request.param)
    if request.param == "pyomo" and not shutil.which("ipopt"):
        pytest.skip("needs the ipopt program")
    return request.param


def with_columns(*names):
    return soltui.Solution.from_arrays([0.0] * len(names), -1, 1, column_names=list(names))


def culprit(name, side, advised, numbers="index=1"):
    return Culprit("columns", name, 1, numbers, side, advised=advised, tested=True)


def test_each_package_reaches_the_optimum_that_the_others_do(package):
    optimum = healthy_optimum(heatsink, package)
    assert heatsink.build().objective_at(optimum) == pytest.approx(252.668, abs=1e-3)


def test_a_limit_that_is_only_tight_is_no_conflict(package):
    for seconds, counts in ((9, False), (8, True)):
        run = Run("slot", cart, conflict("a slot", "duration", upper=seconds), package)
        assert check_label(run)[0] == counts


def test_a_value_is_judged_by_solving_with_it(package):
    run = Run("slot", cart, conflict("a slot", "duration", upper=8), package)
    solution = with_columns("duration(0)")
    assert limit_solves(run, solution, culprit("duration", "upper", 9))
    assert not limit_solves(run, solution, culprit("duration", "upper", 8.2))


def test_a_groups_name_changes_the_group_and_an_entrys_name_that_entry():
    for name, changed in (("speed", cart.KNOTS - 2), ("speed(3)", 1)):  # Both ends are fixed.
        model = cart.build()
        apply_limit(model, with_columns("speed(3)"), culprit(name, "upper", 2))
        assert [v.high for v in model.columns["speed"]].count(2) == changed
        assert {v.low for v in model.columns["speed"]} == {0}


def test_mirrored_limits_move_together():
    model = cart.build()
    apply_limit(model, with_columns("turn_rate[3]"), culprit("turn_rate", "lower", -2))
    assert {(v.low, v.high) for v in model.columns["turn_rate"]} == {(-2, 2)}


def test_a_shift_is_added_to_the_limit():
    model = cart.build()
    shifted = culprit("x", "upper", None)._replace(shift=2.5)
    apply_limit(model, with_columns("x[3]"), shifted)
    assert (model.columns["x"][3].low, model.columns["x"][3].high) == (-1, 13.5)


def test_a_name_that_the_user_never_gave_is_refused():
    with pytest.raises(UnknownName):
        apply_limit(cart.build(), with_columns("opti0_x_1"), culprit("opti0_x_1", "upper", 2))
