import numpy as np
import pytest

import soltui
from tests.live import InCasadi, box, example

casadi = pytest.importorskip("casadi", reason="needs CasADi")


def test_slices_name_their_entries_and_bounds_become_limits():
    opti, names = example("lander_casadi").landing(3.0)
    stats = opti.solve().stats()
    solution = soltui.from_casadi(opti, names)
    assert solution.columns.name[:5].tolist() == ["x[0]", "height[0]", "vx[0]", "vz[0]", "x[1]"]
    assert (len(solution.rows), solution.rows.name[0]) == (4 * 24 + 23 + 24, "defect_x[0]")
    height = solution.columns.filter("group=height")
    assert (height.lower[:2].tolist(), height.upper[:2].tolist()) == ([6, 0], [6, np.inf])
    assert solution.objective == pytest.approx(24.1918, abs=1e-4)
    assert solution.history.merit.tolist() == stats["iterations"]["obj"]


def test_what_a_loop_leaves_behind_names_nothing():
    opti = casadi.Opti()
    push, cap = opti.variable(4), opti.parameter()
    knots, _unnamed = [opti.variable(2), opti.variable(2)], opti.variable()
    opti.set_value(cap, 2)
    for k in range(4):
        now = push[k]
        limit = now**2 <= cap
        opti.subject_to(limit)
    budget = casadi.sum1(push) >= 1
    opti.subject_to(budget)
    opti.minimize(casadi.sumsqr(casadi.vertcat(push, *knots, _unnamed)))
    opti.solver("ipopt")
    opti.solve()
    solution = soltui.from_casadi(opti, locals())
    columns = solution.columns.name.tolist()
    assert columns[3:] == [
        "push[3]",
        *(f"knots[{k}][{j}]" for k in (0, 1) for j in (0, 1)),
        "variable4",
    ]
    *in_loop, last = solution.rows.name.tolist()
    assert [name.partition(" of ")[2] for name in in_loop] == [
        f"test_casadi.py[{k}]" for k in range(4)
    ]
    assert (last, solution.rows.upper[0]) == ("budget", 2)


def test_another_solver():
    model = box(InCasadi)
    model.model.solver("sqpmethod", {"qpsol": "qrqp", "convexify_strategy": "regularize"})
    for name, start in (("width", 2.6), ("height", 1.9)):
        model.model.set_initial(model.names[name], start)
    solution = model.solve()
    assert (solution.verdict, solution.rows.dual.tolist()) == ("optimal", pytest.approx([0.5]))


def test_a_callback_that_raises_is_a_finding():
    class Table(casadi.Callback):
        def __init__(self):
            super().__init__()
            self.construct("table", {"enable_fd": True})

        def eval(self, arguments):
            raise LookupError("no such altitude")

    model, table = box(InCasadi), Table()
    model.model.subject_to(table(model.names["width"]) <= 1)
    cause = model.investigate().causes[0]
    assert (cause.kind, cause.tested) == ("exception", True)
    assert "no such altitude" in cause.text


def test_what_it_cannot_do_is_said():
    model = box(InCasadi)
    with pytest.raises(soltui.SoltuiError, match="has not been solved"):
        soltui.from_casadi(model.model)
    model.model.set_domain(model.names["width"], "integer")
    with pytest.raises(soltui.SoltuiError, match="no integer variables"):
        model.investigate()
    opti = casadi.Opti()
    opti.minimize(opti.variable() ** 2)
    with pytest.raises(soltui.SoltuiError, match="has no solver"):
        soltui.investigate(opti)


@pytest.mark.parametrize("how", ["scaled", "simple bounds"])
def test_the_tables_are_of_the_model_as_it_was_written(how):
    model = box(InCasadi)
    if how == "scaled":
        model.model.set_linear_scale(model.names["height"], 10)
    else:
        model.model.solver("ipopt", {"detect_simple_bounds": True})
    solution = model.solve()
    assert solution.matrix.dense() == pytest.approx(np.array([[2, 2.5]]), abs=1e-6)
    assert solution.columns.dual == pytest.approx([0, -0.25], abs=1e-6)


def test_a_quadratic_program():
    opti = casadi.Opti("conic")
    x = opti.variable(2)
    opti.subject_to(x[0] + x[1] >= 1)
    opti.minimize(casadi.sumsqr(x))
    opti.solver("qrqp")
    solution = soltui.investigate(opti)
    assert (solution.verdict, solution.objective, solution.causes) == (
        "optimal",
        pytest.approx(0.5),
        [],
    )


@pytest.mark.parametrize(
    "options", [{"max_iter": 2}, {"ipopt.max_iter": 2, "expand": True}, {"ipopt": {"max_iter": 2}}]
)
def test_options_are_taken_in_each_of_casadis_forms(options):
    solution = box(InCasadi).investigate(options=options)
    assert (solution.run.iterations, solution.causes[0].options) == (2, {"max_iter": 3000})
    assert "defaults" not in solution.causes[0].text
