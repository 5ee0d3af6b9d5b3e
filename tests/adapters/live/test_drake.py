import numpy as np
import pytest

import soltui
from tests.live import by_name, example, same_numbers

solvers = pytest.importorskip("pydrake.solvers", reason="needs Drake")


def printed_and_converted(program, path):
    options = solvers.SolverOptions()
    options.SetOption(solvers.CommonSolverOption.kPrintFileName, str(path))
    result = solvers.SnoptSolver().Solve(program, None, options)
    soltui.write_drake_names(program, path)
    return soltui.read(path), soltui.from_drake(program, result)


@pytest.mark.parametrize("thrust", [3.0, 1.7])
def test_it_agrees_with_snopts_own_listing(thrust, tmp_path):
    program = example("lander_drake").landing(thrust)
    printed, live = printed_and_converted(program, tmp_path / "run.out")
    assert (live.info, live.verdict) == (printed.info, printed.verdict)
    assert live.objective == pytest.approx(printed.objective)
    scale = np.abs(printed.rows.dual).max()
    for theirs, ours in zip(printed.sections, live.sections, strict=True):
        assert (ours.name.tolist(), ours.number.tolist()) == (
            theirs.name.tolist(),
            theirs.number.tolist(),
        )
        for field in ("activity", "lower", "upper"):
            # In SNOPT's own cost row, only the linear part has a value.
            assert same_numbers(getattr(ours, field)[1:], getattr(theirs, field)[1:], 1e-5)
        assert same_numbers(ours.dual / scale, theirs.dual / scale, 1e-4)


@pytest.mark.filterwarnings("ignore:divide by zero")  # newer Drakes, in the slope of 0 ** 3
def test_cones_and_complementarity_have_their_rows(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(example("lander_drake").__file__.rpartition("/")[0])
    program = example("make_snopt_runs").every_kind()
    printed, live = printed_and_converted(program, tmp_path / "run.out")
    assert live.rows.name.tolist() == printed.rows.name.tolist()
    for field in ("activity", "lower", "upper", "dual"):
        assert same_numbers(getattr(live.rows, field)[1:], getattr(printed.rows, field)[1:], 1e-4)
    with pytest.raises(soltui.SoltuiError, match="no cones or complementarity, such as cone"):
        soltui.investigate(program)


def quadratic(least):
    program = solvers.MathematicalProgram()
    x = program.NewContinuousVariables(2, "x")
    program.AddBoundingBoxConstraint(0, 1, x)
    total = program.AddLinearConstraint(x[0] + 2 * x[1], least, np.inf)
    total.evaluator().set_description("total")
    program.AddQuadraticCost(x[0] ** 2 + x[1] ** 2)
    return program


@pytest.mark.parametrize("name", ["OsqpSolver", "ClarabelSolver", "ScsSolver"])
def test_a_convex_solver_leaves_no_point_when_infeasible(name):
    solver = getattr(solvers, name)()
    healthy, failed = (soltui.from_drake(p, solver.Solve(p)) for p in (quadratic(1), quadratic(4)))
    assert (healthy.verdict, healthy.causes, healthy.infeasible_count) == ("optimal", [], 0)
    assert by_name(healthy)["total"].dual == pytest.approx(2 / 5, abs=1e-3)
    assert (failed.verdict, failed.has_listing, failed.causes) == ("infeasible", False, [])
    assert "no usable point" in failed.run.why_no_listing
    cures = soltui.investigate(quadratic(4), solver).causes[0].culprits
    assert {cure.name: cure.advised for cure in cures} == {"total": 2.9, "x": 1.4}


def test_nlopt_gives_no_duals():
    program = quadratic(1)
    solution = soltui.from_drake(program, solvers.NloptSolver().Solve(program))
    assert (solution.verdict, solution.causes) == ("optimal", [])
    assert np.isnan(solution.rows.dual).all()


def test_scaled_variables_are_listed_in_the_programs_units():
    program = quadratic(2.8)
    program.SetVariableScaling(program.decision_variable(1), 100)
    result = solvers.SnoptSolver().Solve(program)
    for solution in (
        soltui.from_drake(program, result),
        soltui.investigate(program, solvers.SnoptSolver()),
    ):
        assert solution.columns.activity == pytest.approx([0.8, 1])
        assert solution.columns.dual == pytest.approx([0, 2 - 2 * 1.6], abs=1e-5)


def test_a_callback_that_raises_is_a_finding():
    def drag(v):
        return [{"known": 1}["unknown"] if v[0] > 0.5 else v[0]]

    program = quadratic(2.9)
    program.AddConstraint(drag, [0], [9], program.decision_variables(), "drag")
    cause = soltui.investigate(program).causes[0]
    assert (cause.kind, cause.tested, cause.culprits[0].name) == ("exception", True, "drag")
    assert "KeyError: 'unknown'" in cause.text and "of test_drake.py" in cause.text


def test_the_users_print_file_is_left_alone(tmp_path):
    options = solvers.SolverOptions()
    options.SetOption(solvers.CommonSolverOption.kPrintFileName, str(tmp_path / "mine.out"))
    before = repr(options)
    solution = soltui.investigate(quadratic(4), solvers.SnoptSolver(), options=options)
    assert (solution.info, repr(options), list(tmp_path.iterdir())) == (14, before, [])


def test_integers_are_refused():
    program = quadratic(1)
    program.NewBinaryVariables(1, "open")
    with pytest.raises(soltui.SoltuiError, match=r"no integer variables, such as open\(0\)"):
        soltui.investigate(program)


@pytest.mark.parametrize("thrust", [3.0, 1.7])
@pytest.mark.parametrize("name", ["SnoptSolver", "IpoptSolver"])
def test_a_large_program_gets_the_same_tables_from_the_solvers_details(name, thrust, monkeypatch):
    program = example("lander_drake").landing(thrust)
    result = getattr(solvers, name)().Solve(program)
    evaluated = soltui.from_drake(program, result)
    monkeypatch.setattr("soltui.adapters.drake.result._MOST_EVALUATED", 0)
    quick = soltui.from_drake(program, result)
    assert (quick.matrix, quick.verdict) == (None, evaluated.verdict)
    scale = np.abs(evaluated.rows.dual).max()
    for ours, theirs in zip(quick.sections, evaluated.sections, strict=True):
        assert same_numbers(ours.activity, theirs.activity, 1e-9)
        assert same_numbers(ours.dual / scale, theirs.dual / scale, 1e-4)


def test_a_solver_of_equalities_alone_hands_the_trials_to_another():
    program = solvers.MathematicalProgram()
    x = program.NewContinuousVariables(2, "x")
    for factor, total in ((1, 1), (2, 3)):
        program.AddLinearEqualityConstraint(factor * (x[0] + x[1]) == total)
    program.AddQuadraticCost(x[0] ** 2 + x[1] ** 2)
    cures = soltui.investigate(program).causes[0].culprits
    assert sorted(cure.advised for cure in cures) == pytest.approx([1.5, 2], abs=1e-3)


def test_a_row_that_drake_turned_round_says_so():
    program = quadratic(1)
    x = program.decision_variables()
    program.AddLinearConstraint(x[0] + x[1] >= 5)
    cure = soltui.investigate(program).causes[0].culprits[0]
    assert (cure.limit, cure.advised, cure.remark) == (-5, -1.9, "with both sides negated")
