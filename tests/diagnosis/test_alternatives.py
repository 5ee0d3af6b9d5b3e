"""A conflict as a short list of limits, and whether the values in it solve."""

import json
import runpy

import numpy as np
import pytest

import soltui
from soltui.diagnosis.wording.alternatives import (
    alternatives_of,
    conflict_advice,
    conflict_brief,
    label_of,
)
from soltui.model.cause import Cause, Culprit, Rank
from soltui.report.summary import summary_items
from tests.support import DATA, EXAMPLES, FAILED

ADVICE = DATA / "advice"


def conflict_in(name):
    cause = soltui.read(ADVICE / f"{name}.out").causes[0]
    assert cause.kind == "conflict"
    return cause


def conflict_of(*limits, **fields):
    return Cause("conflict", "likely", "", "", "", None, limits, Rank.VERDICT, {}, **fields)


def lines_of(cause):
    return [" ".join(line.text.split()) for line in alternatives_of(cause).alternatives]


# `boundary` is where bisection with SNOPT found that the planted limit must go.
@pytest.mark.parametrize(
    ("run", "name", "limit", "boundary"),
    [
        ("balloon-burner", "u", 0.36, 0.3916),
        ("balloon-envelope", "x(3), every 4th", 74, 76.03),
        ("carm-rail", "control_point(0,0), every 4th", 1.2, 1.8),
        ("carm-duration", "duration(0)", 3, 4.962),
        ("spring-wire", "wire(0)", 2.5, 3.246),
        ("spring-ksi", "stress", 116, 559.3),
        ("spring-surge", "surge", 1500, 594.8),
    ],
)
def test_the_planted_limit_is_offered_with_a_value_past_the_boundary(run, name, limit, boundary):
    cause = conflict_in(run)
    (planted,) = [culprit for culprit in cause.culprits if culprit.name == name]
    assert planted.limit == limit
    assert 1 < (planted.advised - limit) / (boundary - limit) < 4
    assert f"→ try {planted.advised:g}" in lines_of(cause)[cause.culprits.index(planted)]
    assert f" to {planted.advised:g}" in cause.advice


def test_every_alternative_has_its_value_and_the_header_tells_of_the_others():
    assert [culprit.advised for culprit in conflict_in("carm-rail").culprits] == [2.2, 3]
    assert conflict_in("carm-rail").brief.endswith("; try 2.2, or another limit")
    brief = "u's upper limit 0.36 conflicts; try 0.43, or one of 2 other limits"
    assert conflict_in("balloon-burner").brief == brief


def test_a_target_is_rounded_the_safe_way_and_gets_no_margin(parse):
    """The target 2.8 was reached as far as 2.2. Here that is 0.4376, where 0.44 would fail."""
    text = (ADVICE / "carm-rail.out").read_bytes()
    assert text.count(b"2.20000") == 1
    (solution,) = parse(text.replace(b"2.20000", b"0.43760"))
    (target,) = [c for c in solution.causes[0].culprits if c.side == "fixed"]
    assert (target.needs, target.advised) == (pytest.approx(0.4376, abs=1e-4), 0.43)


@pytest.mark.parametrize("run", ["spring-ksi", "spring-surge", "balloon-burner"])
def test_no_unit_is_suggested_without_evidence(run):
    assert [culprit.remark for culprit in conflict_in(run).culprits] == ["", "", ""]


def test_a_far_move_is_a_conflict_with_a_hint_of_a_unit():
    """The rating of a pressure vessel is given in MPa, in a model that works in bar."""
    first, *others = soltui.read(ADVICE / "far-move.out").causes
    assert (first.kind, [cause.kind for cause in others]) == ("conflict", ["start"])
    assert first.culprits[0].remark == "so far a move may mean a wrong unit"


@pytest.mark.parametrize("run", ["carm-guess", "sludge-guess"])
def test_it_says_that_a_poor_start_can_look_the_same(run, cli):
    assert "a poor start can look the same" in conflict_in(run).advice
    assert "a poor start can look the same" in cli("check", ADVICE / f"{run}.out").out


def test_a_linear_conflict_holds_from_any_start():
    assert "start" not in conflict_in("carm-duration").advice


def test_each_alternative_leads_to_its_own_entries_and_line():
    solution = soltui.read(EXAMPLES / "landing-failed.out")
    items = [item for item in summary_items(solution) if item.kind == "alternative"]
    selected = [solution.columns.filter(item.filter) for item in items]
    assert [(len(found), found.name[0]) for found in selected] == [
        (25, "thrust(0)"),
        (1, "duration(0)"),
        (1, "vz(0)"),
    ]
    numbers = [int(FAILED.split(b"\n")[item.line - 1].split()[0]) for item in items]
    assert numbers == [found.number[0] for found in selected]


def test_json_has_the_value_as_the_text_prints_it(cli):
    path = EXAMPLES / "landing-failed.out"
    (cause,) = json.loads(cli("check", path, "--json").out)["solves"][0]["causes"]
    thrust = cause["culprits"][0]
    assert f"1.7 → try {thrust['advised']}\n" in cli("check", path).out
    assert (thrust["limit"], thrust["objective"]) == (1.7, None)
    assert (cause["tested"], thrust["tested"]) == (False, False)


def test_a_tested_list_has_up_to_five_cures_and_their_objectives():
    guess = Culprit("rows", "guess", 1, "number=9", "upper", advised=2.0, limit=1.0)
    cures = [guess._replace(name=name, tested=True, objective=24.5) for name in "abcdef"]
    cause = conflict_of(guess, *cures, tested=True)
    assert (label_of(cause), alternatives_of(cause).heading) == (
        "tested",
        "It solves with any one of these:",
    )
    assert lines_of(cause) == [f"{name}, upper limit 1 → 2 objective 24.5" for name in "abcde"]
    assert "it solves with 2, or one of 4 other limits" in conflict_brief(cause.culprits)


def test_mirrored_limits_and_limits_that_differ():
    torque = Culprit("columns", "u", 9, "group=u", "lower", advised=-3.5, limit=-1, symmetric=True)
    floors = Culprit("rows", "floor", 4, "group=floor", "lower", shift=-0.25)
    assert lines_of(conflict_of(torque, floors)) == [
        "u, limits ±1 → try ±3.5",
        "floor, lower limits various → try each 0.25 lower",
    ]
    advice = "Change u's limits ±1 to ±3.5; or move floor's lower limits by -0.25."
    assert conflict_advice((torque, floors)) == advice


def test_a_stored_list_cannot_drive_the_terminal():
    limit = Culprit("rows", "a\x1b[2J", 1, "number=1", "upper", advised=2, limit=1, remark="\x07")
    listed = alternatives_of(conflict_of(limit, heading="\x1b[1m", closing="\r"))
    assert (listed.heading + listed.alternatives[0].text + listed.closing).isprintable()


def solve_landing(thrust, folder):
    """With the real SNOPT."""
    solvers = pytest.importorskip("pydrake.solvers")
    with np.errstate(invalid="ignore"):  # Drake's expressions set the flag
        program = runpy.run_path(EXAMPLES / "lander_drake.py")["landing"](thrust)
    options, path = solvers.SolverOptions(), folder / f"thrust-{thrust}.out"
    options.SetOption(solvers.CommonSolverOption.kPrintFileName, str(path))
    solvers.SnoptSolver().Solve(program, None, options)
    soltui.write_drake_names(program, path)
    return soltui.read(path)


def test_the_demo_solves_as_advised(tmp_path):
    thrust = soltui.read(EXAMPLES / "landing-failed.out").causes[0].culprits[0]
    assert solve_landing(thrust.needs, tmp_path).info == 13
    assert solve_landing(thrust.advised, tmp_path).info == 1


@pytest.mark.parametrize("thrust", [2.2, 2.21372])
def test_a_limit_that_is_only_just_too_tight_is_still_a_conflict(thrust, tmp_path):
    cause = solve_landing(thrust, tmp_path).causes[0]
    (advised,) = [culprit.advised for culprit in cause.culprits if culprit.name == "thrust"]
    assert (cause.kind, solve_landing(advised, tmp_path).info) == ("conflict", 1)
