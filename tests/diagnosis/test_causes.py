"""Causes, on real SNOPT runs whose fault was planted, and on logs edited to show one thing."""

import json
import re

import numpy as np
import pytest

import soltui
from soltui import Solution
from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.sizes import outlier
from soltui.diagnosis.findings import findings
from soltui.report.summary import nothing_tells
from tests.evaluation.score import score
from tests.support import (
    CAUSES,
    CORPUS,
    DATA,
    EXAMPLES,
    FAILED,
    LANDED,
    LIMIT,
    LOGS,
    corpus_file,
    corpus_files,
    exported,
    load,
    needs_corpus,
)


def first(name):
    return soltui.read(CAUSES / f"{name}.out").causes[0]


def without_listing(text):
    return text[: text.index(b"1\n \n Name    ")]


def test_the_score():
    counts, misses = score(CAUSES)
    assert (counts["named"], counts["bare"], counts["certain and wrong"]) == (43, 41, 0), misses
    assert counts["blocks"] == counts["groups"] == 220
    assert (counts["cuts"], counts["written off"]) == (36, 0)


def test_the_demo():
    solution = soltui.read(EXAMPLES / "landing-failed.out")
    (cause,) = solution.causes
    assert (cause.kind, cause.certainty, cause.options) == ("conflict", "likely", {})
    assert "the upper limit 1.7 of thrust (all 25 entries)" in cause.text
    assert cause.advice == (
        "Change thrust's upper limit 1.7 to 2.7; or change the upper limit 7 of duration(0) to 92;"
        " or change the value -2.5 of vz(0) to -0.1. From one file, a poor start can look the"
        " same: try another too."
    )
    # From the log's elastic weight and sum of violations, and the listing's duals.
    needs = 1.7 + 5.1e10 * 2.3968987 / -solution.columns.filter("thrust").dual.sum()
    assert cause.culprits[0][4:6] == ("upper", pytest.approx(needs, abs=0.01))
    assert b"x    101    UL" in FAILED.split(b"\n")[cause.line - 1]
    assert [finding.code for finding in solution.findings] == ["violations", "unkeyed", "status"]
    assert solution.history.iteration.tolist() == list(range(21))


def test_a_filter_selects_just_the_culprits():
    for path in CAUSES.glob("*.out"):
        for solution in (soltui.read(path), load(path)[0]):
            culprits = [c for cause in solution.causes for c in cause.culprits]
            for culprit in culprits if solution.has_listing else ():
                counts = {s.kind: len(s.filter(culprit.filter)) for s in solution.sections}
                assert counts == {"rows": 0, "columns": 0} | {culprit.section: culprit.count}


def test_the_blame_does_not_depend_on_units(parse):
    """The same conflict with thrust in thousandths: values up, duals down."""
    document = json.loads(exported(soltui.read(EXAMPLES / "landing-failed.out"), "json"))
    for column in document["solves"][0]["columns"]:
        if column["name"].startswith("thrust"):
            column |= {field: column[field] * 1000 for field in ("activity", "lower", "upper")}
            column["dual"] /= 1000
    assert causes(parse(json.dumps(document))[0])[0].culprits[0].name == "thrust"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("crossed-rover", "The lower limit 3.5 of speed(0) is above its upper limit 3."),
        ("jacobian-beam-verify", "stress[3] with respect to depth(3) is given as -0.5262"),
        ("gradient-beam", "a slope of -0.00862 where differences give 0.00123"),
        ("nan-pipeline", "The value of pipe_law[6] is NaN."),
        ("linear-rover", "wall's lower limit"),
        ("limit-converging", 'Raise "Major iterations limit" from 12 to 300.'),
        ("limit-stalled", 'a kink. It stopped at "Major iterations limit" 80.'),
        ("bound-rover-scaled", "the upper limit 1.2 of speed (10 of 15 entries)"),
        ("jacobian-rover", 'Run once with "Verify level 3"'),
    ],
)
def test_what_is_said(name, words):
    assert words in f"{first(name).text} {first(name).advice}"


def test_causes_survive_json(parse):
    for name in ("jacobian-beam-verify", "limit-stalled", "bound-beam", "scaled-train"):
        solution = soltui.read(CAUSES / f"{name}.out")
        (again,) = parse(exported(solution, "json"))
        assert again.run == solution.run
        assert [c.text for c in again.causes] == [c.text for c in solution.causes]


def test_advice_never_contradicts_the_log(parse):
    stalled = (CAUSES / "kink-beam.out").read_bytes()
    none = re.sub(rb"defined +\d+", b"defined 0", stalled)
    passed = stalled.replace(
        b" Cheap test", b"   9  Jacobian elements in cols 1 thru 9  seem to be OK.\n Cheap test"
    )
    advice = [parse(text)[0].causes[0].advice for text in (stalled, none, passed)]
    assert ["Verify level 3" in words for words in advice] == [True, False, False]


def test_a_trend_needs_no_listing_and_no_exit(parse):
    def kinds(text):
        return [cause.kind for cause in parse(text[: text.index(b" SNOPTA EXIT")])[0].causes]

    assert kinds((CAUSES / "kink-rover.out").read_bytes()) == ["stalled"]
    assert kinds(LANDED) == ["converging"]
    # Optimality reaches its tolerance here, but only in elastic mode.
    assert kinds(FAILED)[0] == "conflict"


@pytest.mark.parametrize(
    ("info", "kind", "words"),
    [
        (82, "storage", "Total character workspace"),
        (56, "scaling", "irregular"),
        (141, "input", "basic variables"),
        (143, "input", "larger than"),
        (93, "nonconvex", "convex problem"),
        (142, "system", "internal error"),
        (63, "nan", "could not be evaluated"),
        (71, "stopped", "Your own code"),
    ],
)
def test_an_exit_that_explains_itself(info, kind, words, parse):
    (cause,) = parse(b" SNOPTA INFO %d -- words\n" % info)[0].causes
    assert (cause.kind, words in cause.text + cause.advice) == (kind, True)
    assert "Verify" not in cause.advice


def test_half_a_listing_blames_nothing(parse):
    (cause, *_) = parse(FAILED[: FAILED.index(b" Section 2")])[0].causes
    assert (cause.kind, cause.culprits, "not whole" in cause.text) == ("conflict", (), True)


def test_the_worst_entry_is_never_one_that_was_not_evaluated(cli):
    (solve,) = json.loads(cli("check", CAUSES / "linear-rover.out", "--json").out)["solves"]
    assert (solve["worst"]["name"], solve["worst"]["violation"]) == ("wall", 1)


def test_a_nonlinear_violation_that_only_the_log_knows(cli, save):
    text = re.sub(rb"(Max Primal infeas +)6 8.6E.00", rb"\g<1>0 0.0E+00", without_listing(LIMIT))
    assert "a nonlinear row off by 8.6" in cli("check", save(text)).out


def test_an_integer_gets_no_price(cli, save):
    model = "Maximize\n 5 n\nSubject To\n room: 2 n <= 7\nGenerals\n n\nEnd\n"
    result = cli("check", save(model, "whole.lp"))
    assert ("1.50000000E+01" in result.out, "price" in result.out) == (True, False)


def test_when_nothing_tells(parse):
    (solution,) = parse(b" SNOPTA INFO  45 -- unable to compute acceptable LU factors\n")
    assert (solution.causes, '"Major print level 1"' in nothing_tells(solution)) == ([], True)


def test_a_models_conflict_gives_each_limit(save):
    model = "Minimize\n x + y\nSubject To\n need: x + y >= 9\nBounds\n x <= 2\n y <= 3\nEnd\n"
    solution = soltui.read(save(model, "clash.lp"))
    soltui.write_json(solution, stored := save("", "clash.json"))
    for (cause,) in (solution.causes, soltui.read(stored).causes):
        assert (cause.certainty, cause.text) == (
            "certain",
            "No point meets all of these: need ≥ 9, x ≤ 2 and y ≤ 3.",
        )


def test_arrays_get_no_cause_that_only_a_solver_could_support():
    assert Solution.from_arrays([2.0], 0, 1).causes == []
    assert Solution.from_arrays([np.nan, 3e4]).causes[0].kind == "nan"


def test_a_run_with_no_listing_reports_what_its_log_knows(cli, save):
    save((EXAMPLES / "landing-failed.row").read_bytes(), "run.row")
    path = save(without_listing(FAILED))
    (solve,) = json.loads(cli("check", path, "--json").out)["solves"]
    worst = {"section": "rows", "number": 225, "name": "defect_vz[0]", "violation": 0.88}
    assert (solve["worst"], solve["infeasible"], solve["keys"]["I"]) == (worst, None, None)
    assert "worst defect_vz[0] by 0.88" in cli("check", path).out
    counted = without_listing(LIMIT) + b" No. of infeasibilities  5   Sum of infeas  1.2E-01\n"
    for text, count in ((counted, 5), (without_listing(LANDED), 0)):
        (solve,) = json.loads(cli("check", save(text, "other"), "--json").out)["solves"]
        assert solve["infeasible"] == count


def test_strict(cli):
    paths = CAUSES / "gradient-beam.out", DATA / "small-unbounded.out", EXAMPLES / "landing.out"
    assert [cli("check", path).code for path in paths] == [0, 0, 0]
    assert [cli("check", path, "--strict").code for path in paths] == [1, 1, 0]


def test_prices(cli):
    """One more tonne costs 2, the price of the cheap ores."""
    out = " ".join(cli("check", EXAMPLES / "blend.out").out.split())
    assert "Lowering the lower limit 10 of tonnage may lower the objective by 2 a unit" in out


def test_a_run_that_maximised_says_so(parse):
    (solution,) = parse(without_listing((DATA / "small-maximise.out").read_bytes()))
    assert [finding.code for finding in findings(solution)] == ["maximised"]


@needs_corpus
def test_optimal_runs_seldom_get_a_cause():
    solves = [(n, s) for n in corpus_files() for s in load(CORPUS / n) if s.info == 1]
    sure = [n for n, s in solves if any(cause.certainty != "possible" for cause in s.causes)]
    assert (len(solves), sure) == (207, ["46-toymin.out", "small-unbounded.out"])


@needs_corpus
def test_real_runs_get_no_advice_that_they_have_followed():
    for path in (corpus_file("23"), corpus_file("13"), LOGS / "iea37-41.sum"):
        solution = load(path)[-1]
        assert solution.causes
        assert not any("Verify" in cause.advice for cause in solution.causes)


def test_one_huge_variable_among_zeros(parse):
    lines = (CAUSES / "nan-pipeline.out").read_bytes().split(b"\n")
    columns = [k for k, line in enumerate(lines) if len(line) == 111 and line[10:11] == b"x"]
    for k in columns:
        value = b"9000000.00000" if k == columns[-1] else b".     "
        lines[k] = lines[k][:24] + value.rjust(16) + lines[k][40:]
    (solution,) = parse(b"\n".join(lines))
    assert np.count_nonzero(solution.columns.activity) == 1
    found = outlier(solution)
    assert (found.size, found.others, found.ratio) == (9e6, 0, np.inf)
