"""No cause contradicts its file: runs in which one clue points the wrong way."""

import json
import re
from dataclasses import replace

import pytest

import soltui
from soltui.diagnosis.causes import causes
from tests.diagnosis.test_clues import SHARED, log_of, needs_shared, said
from tests.support import CAUSES, DATA, EXAMPLES, FAILED, load

ADVICE = DATA / "advice"


def words_of(result):
    return " ".join(result.out.split())


@pytest.mark.parametrize(
    ("name", "kind", "words", "options"),
    [
        ("tiny-objective.out", "tolerance", "Keep the point, or scale the objective", {}),
        ("step-limit.out", "limit", 'Raise "Major step limit" to 2', {"Major step limit": 2}),
        ("not-diverging.sum", "converging", "2.187 to 2.015", {"Iterations limit": None}),
        ("rising-figures.sum", "converging", "from 7.45 to 7.", {"Major iterations limit": 300}),
        ("solved-info13.sum", "tolerance", "all but conv", {"Major feasibility tolerance": 1e-5}),
        ("minos-diverged.log", "diverging", "grew to 3e+08", {"Major damping parameter": 0.1}),
        ("minos-near-optimal.log", "stalled", "is not really optimal", {"Verify level": 3}),
        ("balloon-watts.out", "scaling", "The values of u reach 2.1e+06", {}),
        ("spring-si.out", "scaling", "The values of stress reach 8e+08", {}),
        ("sludge-litres.out", "scaling", "volume(0) reach 1.1e+07", {}),
        ("bad-workspace.out", "input", "was not initialised or was overwritten", {}),
        ("rounded-verify3.out", "stalled", "each difference is exactly 0", {}),
    ],
)
def test_the_one_cause_that_the_file_bears_out(name, kind, words, options, cli):
    cause = soltui.read(ADVICE / name).causes[0]
    assert (cause.kind, words in said(cause), cause.options) == (kind, True, options), said(cause)
    assert load(ADVICE / name)[0].causes[0].kind == kind  # without its names
    assert cli("check", ADVICE / name).out.count("→") == 1


def test_the_log_tells_where_a_looser_tolerance_would_have_stopped():
    """The second run had that tolerance."""
    (cause,) = soltui.read(ADVICE / "tiny-objective.out").causes
    loosened = soltui.read(ADVICE / "tiny-objective-as-advised.out")
    stop = (
        f"iteration {loosened.run.major_iterations}, with the objective at {loosened.objective:.3g}"
    )
    assert stop in cause.text


def test_a_tolerance_is_advised_where_the_objective_just_tends_to_zero():
    (cause,) = soltui.read(DATA / "clues/tight-tolerance.out").causes
    assert cause.options == {"Major optimality tolerance": 1e-7}


def test_the_default_step_limit_is_not_blamed(parse):
    text = (ADVICE / "step-limit.out").read_bytes()
    (solution,) = parse(re.sub(rb"(Major step limit\.+ +)1.00E-04", rb"\g<1>2.00E+00", text))
    assert list(solution.causes[0].options) == ["Major iterations limit"]


def test_steps_cut_by_the_violation_limit_show_no_wrong_derivative(parse):
    text = (ADVICE / "spring-si.out").read_bytes()
    (cause,) = parse(text[: text.index(b"1\n \n Name    ")])[0].causes
    assert (cause.kind, '"Violation limit" cut it' in cause.text) == ("limit", True)


@pytest.mark.parametrize("name", ["exact-derivative", "exact-derivative-verify3", "feasible-point"])
def test_a_success_is_left_in_peace(name, cli):
    path = ADVICE / f"{name}.out"
    assert (soltui.read(path).causes, cli("check", path, "--strict").code) == ([], 0)


def test_a_long_step_explains_the_solvers_own_complaint(cli, save):
    text = (ADVICE / "exact-derivative.out").read_bytes().replace(b"6.73E-03", b"2.00E-01")
    text = text.replace(
        b"The constraint gradients seem to be OK",
        b"XXX  The constraint gradients seem to be incorrect",
    )
    result = cli("check", save(text), "--strict")
    assert (result.code, "long step of its check would explain" in words_of(result)) == (0, True)


def test_a_huge_objectives_rounding_explains_its_marked_derivatives(parse):
    text = (CAUSES / "gradient-train-verify.out").read_bytes()
    line = text.split(b"\n")[parse(text)[0].history.line[0] - 1]
    huge = text.replace(line, re.sub(rb"(\d\.\d{7}E)[+-]\d\d", rb"\1+11", line))
    certainties = [parse(log)[0].causes[0].certainty for log in (text, huge)]
    assert certainties == ["likely", "possible"]


def test_a_point_with_violations_is_not_called_feasible(parse):
    log = log_of([(1e-9, 0.3, 5.0, 0.5)] * 41, "41 -- current point cannot be improved")
    log = log.replace("  1.0E-09 ", " (1.0E-09)")
    texts = [
        parse(log + end)[0].causes[0].text for end in ("", " Nonlinear constraint violn 5.0E-02\n")
    ]
    assert [text.startswith("It is feasible") for text in texts] == [True, False]


def test_a_run_that_no_longer_changes_is_stuck_and_one_that_gains_is_not(parse):
    def first_cause(gain):
        log = log_of([(0.02, 0.5, 90.0 - gain * k, 7e-5) for k in range(640)], "")
        return parse(log.removesuffix(" SNOPTA INFO  \n"))[0].causes[0]

    assert (first_cause(0).kind, "Let it run" in first_cause(0).advice) == ("stalled", False)
    assert (first_cause(1e-3).kind, "Let it run" in first_cause(1e-3).advice) == (
        "converging",
        True,
    )


def test_steps_into_undefined_functions_are_no_conflict(parse):
    log = log_of([(0.14, 1e-5, 1e8, 0.1)] * 41, "13 -- nonlinear infeasibilities minimized")
    first, *others = parse(log.replace("E+08\n", "E+08      1.3E+01    Di\n"))[0].causes
    assert (first.kind, first.certainty) == ("nan", "likely")
    assert [cause.certainty for cause in others] == ["possible"]


@pytest.mark.parametrize(
    ("lower", "upper", "kind", "words"),
    [
        ("NaN", "3.000000", "nan", "The lower limit of x 1 is NaN."),
        ("2.000000", "NaN", "nan", "The upper limit of x 1 is NaN."),
        ("1.0000E+20", "1.0000E+20", "input", "Both limits of x 1 are 1e+20"),
    ],
)
def test_limits_that_the_solver_refused(lower, upper, kind, words, parse):
    text = (ADVICE / "bad-workspace.out").read_text()
    (cause,) = parse(text.replace("2.000000", lower).replace("3.000000", upper))[0].causes
    assert (cause.kind, words in cause.text) == (kind, True)


def test_text_and_json_give_one_worst_violation(cli):
    path = ADVICE / "violation-zero.out"
    (solve,) = json.loads(cli("check", path, "--json").out)["solves"]
    assert (solve["worst"]["violation"], "by 2.1e-06" in cli("check", path).out) == (2.1e-6, True)


def test_a_price_holds_only_within_its_range(cli, save):
    """Below 10 tonnes the iron binds, and the cost stays 20. From 12, it falls until 10."""
    pytest.importorskip("highspy")
    assert "price" not in cli("check", EXAMPLES / "blend.lp").out
    twelve = save((EXAMPLES / "blend.lp").read_text().replace(">= 10", ">= 12"), "twelve.lp")
    assert "lowers the objective by 2 a unit, as far as 10." in words_of(cli("check", twelve))


def test_a_price_at_a_degenerate_optimum_is_hedged(cli):
    assert "but the optimum is degenerate" in words_of(cli("check", EXAMPLES / "blend.out"))


def test_an_exit_with_only_its_message_is_explained(cli, save):
    path = save(" EXIT -- cannot find a superbasic to replace basic variable\n")
    assert "had to leave the basis" in words_of(cli("check", path))


def test_how_to_get_a_listing_is_said_only_where_one_would_help(cli, save):
    conflict = save(FAILED[: FAILED.index(b"1\n \n Name    ")])
    outputs = [cli("check", path).out for path in (conflict, ADVICE / "rising-figures.sum")]
    assert ['"Solution Yes"' in " ".join(out.split()) for out in outputs] == [True, False]


def test_no_cause_is_drawn_from_lost_iteration_lines(parse):
    solution = soltui.read(EXAMPLES / "landing-failed.out")
    lost = set(solution.history.line[1:].tolist())
    lines = FAILED.splitlines(keepends=True)
    (short,) = parse(b"".join(text for line, text in enumerate(lines, 1) if line not in lost))
    assert short.run.history_is_short
    assert [(cause.kind, cause.certainty) for cause in short.causes] == [("conflict", "likely")]


def test_another_solvers_run_is_given_no_option_of_snopt():
    paths = [*CAUSES.glob("*.out"), *ADVICE.glob("*.out"), *ADVICE.glob("*.sum")]
    found = []
    for solution in (load(path)[0] for path in [*paths, *DATA.glob("clues/*.out")]):
        found += causes(
            replace(solution, run=replace(solution.run, line=None, info=None, message=""))
        )
    assert len({cause.kind for cause in found}) >= 6
    assert [said(cause) for cause in found if cause.options or '"' in said(cause)] == []


@needs_shared
@pytest.mark.parametrize(
    ("name", "kind", "words"),
    [
        ("step-limit.out", "limit", 'Raise "Major step limit"'),
        ("tiny-objective.out", "tolerance", "Keep the point"),
        ("not-diverging.out", "converging", 'Raise "Iterations limit"'),
        ("ampl-minos-majors.log", "converging", 'Raise "Major iterations" from 50'),
        ("ampl-minos-diverged.log", "diverging", "Major damping parameter"),
        ("ampl-minos-near.log", "stalled", "not really optimal"),
        ("solved-info13.log", "tolerance", "all but converged"),
        ("undefined-steps.log", "nan", "flag D"),
    ],
)
def test_public_runs(name, kind, words):
    cause = load(SHARED / "advice/real" / name)[0].causes[0]
    assert (cause.kind, words in said(cause)) == (kind, True), said(cause)


@needs_shared
def test_a_public_success_with_large_variables(cli):
    assert cli("check", SHARED / "advice/real/large-x-optimal.out", "--strict").code == 0


def test_a_runaway_keeps_its_sign():
    solution = soltui.read(CAUSES / "unbounded-chain.out")
    assert solution.columns.activity.min() == pytest.approx(-53617.7, abs=0.1)
    assert "ran out to -54000, with no lower limit" in solution.causes[0].text


def test_tiny_variables_explain_the_quick_check():
    causes = soltui.read(CAUSES / "scaled-beam.out").causes
    assert [cause.kind for cause in causes if cause.certainty != "possible"] == ["scaling"]


def test_a_limit_that_is_met_gets_no_unit_from_a_weak_dual():
    culprits = soltui.read(CAUSES / "linear-feed.out").causes[0].culprits
    assert culprits and not any(culprit.remark for culprit in culprits)


def test_a_limit_is_named_though_the_exit_is_info_3():
    solution = soltui.read(ADVICE / "carm-repeat.out")
    assert (solution.info, solution.run.majors_done) == (3, 1000)
    assert '"Major iterations limit" 1000' in solution.causes[0].text


def test_subproblems_that_were_cut_short_name_their_option(parse):
    log = (CAUSES / "limit-converging.out").read_bytes()
    (plain,), (flagged,) = parse(log), parse(re.sub(rb" _[ a-zA-Z]*\n", b" _      T\n", log))
    assert "New superbasics limit" in flagged.causes[0].text
    assert "New superbasics limit" not in plain.causes[0].text
