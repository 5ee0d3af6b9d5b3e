import numpy as np
import pytest

import soltui
from tests.live import InPyomo, box, by_name, example, needs_pyomo

pyo = pytest.importorskip("pyomo.environ", reason="needs Pyomo")
pytestmark = needs_pyomo


def test_values_and_derivatives_are_pyomos_own():
    from pyomo.core.expr.calculus.derivatives import differentiate

    model = pyo.ConcreteModel()
    model.x = pyo.Var([0, 1], initialize={0: 0.3, 1: 1.7})
    model.p = pyo.Param(mutable=True, initialize=2.5)
    u, v = model.x.values()
    model.shared = pyo.Expression(expr=u * v - model.p * u)
    names = "exp log log10 sqrt sin cos tan asin acos atan sinh cosh tanh asinh atanh"
    bodies = [getattr(pyo, name)(u * v) for name in names.split()]
    bodies += [pyo.acosh(v), abs(u - v), -(u / v), u**v, 2**u, model.shared**2, u / model.p + v + u]
    model.rows = pyo.Constraint(range(len(bodies)), rule=lambda m, k: bodies[k] <= 99)
    solution = soltui.from_pyomo(model)
    assert solution.rows.activity == pytest.approx([pyo.value(body) for body in bodies])
    for body, slopes in zip(bodies, solution.matrix.dense(), strict=True):
        for variable, slope in zip((u, v), slopes, strict=True):
            ends = []
            for step in (1e-6, -2e-6):
                variable.value += step
                ends.append(pyo.value(body))
            variable.value += 1e-6
            assert slope == pytest.approx((ends[0] - ends[1]) / 2e-6, abs=1e-6), str(body)
    assert solution.matrix.dense()[0] == pytest.approx(differentiate(bodies[0], wrt_list=[u, v]))


def test_only_the_branch_that_is_taken_counts():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(initialize=-2)
    model.row = pyo.Constraint(expr=pyo.Expr_if(model.x >= 0, pyo.sqrt(model.x), 3 * model.x) <= 9)
    solution = soltui.from_pyomo(model)
    assert (solution.rows.activity.tolist(), solution.matrix.dense().tolist()) == ([-6], [[3]])


def test_names_come_whole_and_what_is_inactive_is_left_out():
    model = pyo.ConcreteModel()
    model.stage = pyo.Block(["a b", "c"])
    for stage in model.stage.values():
        stage.flow = pyo.Var([(1, "in"), (2.5, "out")], initialize=1)
        stage.cap = pyo.Constraint([1, 2], rule=lambda b, k: sum(b.flow.values()) <= 2 * k)
        stage.cap[2].deactivate()
    model.inflow = pyo.Reference(model.stage[:].flow[1, "in"])
    solution = soltui.from_pyomo(model)
    own = [variable.name for stage in model.stage.values() for variable in stage.flow.values()]
    assert solution.columns.name.tolist() == own
    assert solution.rows.name.tolist() == [stage.cap[1].name for stage in model.stage.values()]


def test_without_a_dual_suffix_a_conflict_is_still_traced():
    solver, landing = pyo.SolverFactory("ipopt"), example("lander_pyomo").landing
    bare, asked = landing(1.7), landing(1.7)
    asked.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    estimated, real = (soltui.from_pyomo(model, solver.solve(model)) for model in (bare, asked))
    assert estimated.causes[0].culprits[0].name == "thrust"
    assert any("estimated" in notice.text for notice in estimated.notices)
    assert estimated.rows.dual == pytest.approx(real.rows.dual, abs=2e-2)


def test_without_a_dual_suffix_an_optimum_says_how_to_get_one():
    solution = box(InPyomo).solve(duals=False)
    assert (solution.verdict, solution.causes) == ("optimal", [])
    assert np.isnan(solution.rows.dual).all() and "Suffix" in solution.notices[-1].text


def test_a_solution_that_was_not_loaded_is_read_from_the_results():
    model = box(InPyomo)
    solution = model.solve(load_solutions=False)
    assert solution.columns.activity == pytest.approx([2.5, 2], abs=1e-6)
    assert (by_name(solution)["area"].dual, model.model.width.value) == (pytest.approx(0.5), 1)


@pytest.mark.parametrize("maximise", [False, True])
def test_the_newer_interface(maximise):
    from pyomo.contrib.solver.common.factory import SolverFactory

    solver = SolverFactory("ipopt")
    model = box(InPyomo, area=7, maximise=maximise).model
    results = solver.solve(model, load_solutions=False, raise_exception_on_nonoptimal_result=False)
    solution = soltui.from_pyomo(model, results)
    assert (solution.verdict, solution.causes[0].kind) == ("infeasible", "conflict")
    assert by_name(solution)["area"].dual > 0 and len(solution.history) > 3
    assert soltui.investigate(model, solver).causes[0].tested


def test_an_infeasible_lp_leaves_no_point_but_can_be_investigated():
    variables = [("a", 0, 1, 0.5), ("b", 0, 2, 0.5)]
    rows = [("total", 4, lambda m, a, b: a + b, np.inf)]
    model = InPyomo(variables, rows, lambda m, a, b: a + 2 * b, solver="highs")
    solution = model.solve(load_solutions=False)
    assert (solution.verdict, solution.has_listing, solution.causes) == ("infeasible", False, [])
    cures = model.investigate().causes[0].culprits
    assert {cure.name: cure.advised for cure in cures} == {"total": 2.9, "a": 2.1, "b": 3.1}


def test_what_it_cannot_do_is_said():
    model = box(InPyomo).model
    with pytest.raises(soltui.SoltuiError, match="cannot find the solver nonesuch"):
        soltui.investigate(model, "nonesuch")
    with pytest.raises(soltui.SoltuiError, match="abstract"):
        soltui.from_pyomo(pyo.AbstractModel())
    model.open = pyo.Var(within=pyo.Binary)
    with pytest.raises(soltui.SoltuiError, match="no integer variables, such as open"):
        soltui.investigate(model)


def test_the_users_log_file_is_left_alone(tmp_path):
    (log := tmp_path / "mine.log").write_text("kept")
    model = box(InPyomo, area=7)
    model.solver.options["output_file"] = str(log)
    assert model.investigate(max_solves=2).verdict == "infeasible"
    assert log.read_text() == "kept"


def test_an_option_that_the_solver_refuses_is_quoted():
    assert (
        'Unknown keyword "maxiter"'
        in box(InPyomo).investigate(options={"maxiter": 9}).causes[0].text
    )


def test_an_appsi_solver():
    model = InPyomo([("a", 1, 2, 1)], [], lambda m, a: a, solver="appsi_highs")
    assert model.investigate().objective == 1


def test_what_has_no_value_is_named():
    model = box(InPyomo).model
    model.part, model.cap = pyo.Block(), pyo.Param(mutable=True)
    model.part.own = pyo.Var(initialize=1)
    model.part.row = pyo.Constraint(expr=model.part.own <= model.width)
    with pytest.raises(soltui.SoltuiError, match="width is outside this block"):
        soltui.investigate(model.part)
    model.capped = pyo.Constraint(expr=model.cap * model.width <= 1)
    with pytest.raises(soltui.SoltuiError, match="cap has no value"):
        soltui.investigate(model)
