"""What is said of each clue, how far a limit must move, and that sound runs are not written off."""

import json
import re

import pytest

import soltui
from soltui.report.explain import position_words
from tests.evaluation.score import forecast, score
from tests.support import CAUSES, EXAMPLES, FAILED, LANDED, LIMIT, ROOT, exported, load

CLUES = ROOT / "tests/data/clues"
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(
    not (SHARED / "failures").is_dir(), reason="../shared is not here"
)


def said(cause):
    return f"{cause.kind}, {cause.certainty}: {cause.text} {cause.advice}"


@pytest.mark.parametrize(
    ("name", "start", "words", "options"),
    [
        (
            "tight-tolerance",
            "tolerance, likely",
            "1.8e-12 (tolerance 1e-17)",
            ["Major optimality tolerance"],
        ),
        ("loose-tolerance", "tolerance, likely", "(tolerance 0.3)", ["Major optimality tolerance"]),
        ("superbasics", "limit, likely", '"Superbasics limit" from 16', ["Superbasics limit"]),
        ("flat-objective", "scaling, possible", "no larger than 1.7e-06", []),
        ("noise", "stalled, likely", "noise", []),
        ("start", "conflict, possible", "a poor start can look the same", []),
        ("repeated", "redundant, likely", "repeat each other", []),
        (
            "centimetres",
            "conflict, likely",
            "12 of r 5 to 0.12 (it may be 100 times too large)",
            [],
        ),
        ("degrees", "conflict, likely", "180 of x 81 to 3.14159 (it may be in degrees)", []),
        ("shared-target", "conflict, likely", "79.2 of r 304–307 to 25;", []),
        ("crossed-rows", "crossed, certain", "0.7225 of a row is above its upper limit 0.1225", []),
        ("lone-limit", "conflict, likely", "the upper limit 100 of r 30 to 200", []),
        ("no-duals", "conflict, likely", "(so far a move may mean a wrong unit)", []),
        ("false-conflict", "derivative, likely", "of r 17 looks wrong", ["Verify level"]),
        ("elastic-optimum", "redundant, possible", "blew up to 8.4e+10", []),
        ("stopped-early", "tolerance, possible", "(tolerance 0.1)", ["Major optimality tolerance"]),
        (
            "workspace",
            "storage, certain",
            "338510 integers and 697426 reals",
            ["Total integer workspace", "Total real workspace"],
        ),
    ],
)
def test_a_real_run_for_each_clue(name, start, words, options):
    first, *others = load(CLUES / f"{name}.out")[0].causes
    assert (said(first).startswith(start), words in said(first)) == (True, True), said(first)
    assert list(first.options) == options
    assert [cause.kind for cause in others if cause.certainty != "possible"] == []


def test_the_superbasics_limit_alone_explains_short_steps():
    assert [cause.kind for cause in load(CLUES / "superbasics.out")[0].causes] == ["limit"]


def test_an_equalitys_dual_may_have_either_sign():
    assert "wrong-sign" not in [f.code for f in load(CLUES / "equality-sign.out")[0].findings]


def test_duals_that_fall_evenly_are_no_set():
    assert [c.certainty for c in load(CLUES / "even-duals.out")[0].causes] == ["possible"]


def test_elastic_duals_with_no_log_are_no_set():
    assert soltui.read(EXAMPLES / "landing-failed.sol").causes == []


def log_of(measures, ending):
    """A summary with these feasibilities, optimalities, merits and steps."""
    heading = " Major Minors     Step   nCon Feasible  Optimal  MeritFunction    nS Penalty\n"
    lines = [
        f"{k:6}{1:7}{step:9.1E}{k + 1:7}{f:9.1E}{o:9.1E}{merit:15.7E}\n"
        for k, (f, o, merit, step) in enumerate(measures)
    ]
    return heading + "".join(lines) + f" SNOPTA INFO  {ending}\n"


MAJORS = "32 -- major iteration limit reached\n No. of major iterations 40"
STUCK = "41 -- current point cannot be improved"


@pytest.mark.parametrize(
    ("measure", "ending", "kind", "words"),
    [
        (
            lambda k: (1.4**k, 1.4**k, 2.0**k, 0.3),
            MAJORS,
            "diverging",
            '"Major iterations limit" 40',
        ),
        (lambda k: (0.1, 0.1, 100.0 - k, 1e-3), MAJORS, "converging", "from 40 to 300"),
        (lambda k: (0.1, 0.1, 5.0, 1e-3), MAJORS, "converging", "no clear trend"),
        (lambda k: (1e-9, 0.4, 0.7**k, 1.0), STUCK, "tolerance", "norm"),
        (lambda k: (1e-9, 5e-6, 5.0, 1.0), STUCK, "tolerance", "to 1e-05"),
        (lambda k: (0.1, 0.1, 5.0, 0.5), STUCK, "stalled", "Verify level 3"),
    ],
)
def test_a_stall_is_told_from_its_likes(measure, ending, kind, words, parse):
    (cause, *_) = parse(log_of(map(measure, range(41)), ending))[0].causes
    assert (cause.kind, words in said(cause)) == (kind, True), said(cause)
    assert ("kink" in cause.advice, "unlikely" in cause.advice) == (False, False)


def test_another_limit_that_is_nearly_spent_is_named(parse):
    text = (CAUSES / "limit-converging.out").read_bytes()
    (cause,) = parse(re.sub(rb"(Iteration limit\.+ +)10000", rb"\g<1>  120", text))[0].causes
    assert cause.options == {"Major iterations limit": 300, "Iterations limit": 600}
    assert '"Iterations limit" from 120 to 600, which is nearly spent' in cause.advice


def test_minos_is_advised_in_its_own_words(parse):
    text = (
        " M I N O S  5.6    (Oct 2014)\n XXX  Major iterations terminated before convergence\n"
        " EXIT -- too many iterations\n No. of major iterations  3\n"
    )
    assert parse(text)[0].causes[0].options == {"Major iterations": 300}


def test_a_model_that_minos_altered_fails_strict(cli, save):
    error = b" XXXX  Non-existent row    specified -- LAND     -- entry ignored in line      7\n"
    path = save(error + LANDED)
    assert (cli("check", path).code, cli("check", path, "--strict").code) == (0, 1)
    assert "unknown row LAND on line 7" in " ".join(cli("check", path).out.split())


def test_the_shells_last_words_are_quoted(parse):
    text = LANDED[: LANDED.index(b" SNOPTA EXIT")] + b"Segmentation fault (core dumped)\n"
    (cause,) = parse(text)[0].causes
    assert (cause.kind, '"Segmentation fault (core dumped)"' in cause.text) == ("stopped", True)


def test_whole_tables_keep_their_cause_in_a_damaged_file(parse):
    (clean,), (cut, *_) = parse(FAILED), parse(FAILED[:-2000])
    overwritten, *_ = parse(FAILED + b"".join(LANDED.splitlines(keepends=True)[-200:]))
    assert (overwritten.damaged, overwritten.causes) == (True, clean.causes)
    assert "not whole" in cut.causes[0].text


def test_a_stored_run_gives_no_wrong_line(parse):
    solution = soltui.read(CAUSES / "bound-beam.out")
    (stored,) = parse(exported(solution, "json"))
    assert (solution.causes[0].line > solution.run.line, stored.causes[0].line) == (True, None)


def test_a_stored_run_gets_no_cause_from_what_it_lacks(parse):
    """The first release kept neither steps nor flags."""
    document = json.loads(exported(soltui.read(EXAMPLES / "landing-failed.out"), "json"))
    run, kept = document["solves"][0]["run"], ("iteration", "feasibility", "optimality", "merit")
    run["history"] = [{name: major[name] for name in kept} for major in run["history"]]
    run["elastic_weight"] = None
    (cause,) = parse(json.dumps(document))[0].causes
    assert (cause.kind, cause.certainty) == ("conflict", "likely")


def test_a_failed_run_is_said_once_in_ten_lines(cli, save, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    out = cli("check", EXAMPLES / "landing-failed.out").out
    assert len(out.splitlines()) <= 10 and max(map(len, out.splitlines())) <= 80
    assert (out.count("defect_vz[0]"), "Status" in out, "I key" in out) == (1, False, False)
    assert cli("check", save(LIMIT)).out.count("8.60434") == 1


def test_two_guesses_do_not_repeat_one_advice(cli):
    out = cli("check", CAUSES / "wing-redundant-1.out").out
    assert out.count("Look for constraints that repeat others") == 1


def test_drakes_cost_row_is_only_the_linear_part(parse):
    (solution,) = parse(FAILED)
    assert "only the linear part" in position_words(solution, solution.find(152))


def test_no_price_for_a_limit_that_nobody_could_change(cli):
    out = cli("check", EXAMPLES / "landing.out").out
    assert ("price" in out, "value" in out, "limit 0 " in out) == (True, False, False)


@pytest.mark.parametrize("name", ["crane-none-1", "wing-none-1", "rocket-none-1", "healthy-rover"])
def test_a_sound_run_is_never_written_off(name, parse):
    """Neither while it runs, nor if its limit on major iterations had ended it there."""
    text = (CAUSES / f"{name}.out").read_bytes()
    lines = text.splitlines(keepends=True)
    for line in parse(text)[0].history.line[::7]:
        for ending in (b"", b" SNOPTA INFO  32 -- major iteration limit reached\n"):
            found = parse(b"".join(lines[:line]) + ending)[0].causes
            assert {c.kind for c in found if c.certainty != "possible"} <= {"converging", "limit"}


@needs_shared
def test_the_forecast_on_real_logs():
    paths = [SHARED / "failures/slow-start.out", *SHARED.glob("corpus/*"), *SHARED.glob("minos/*")]
    solved = [
        p for p in paths if p.suffix not in (".tsv", ".md") and load(p)[-1].verdict == "optimal"
    ]
    results = [forecast(path) for path in solved]
    assert sum(made for made, _ in results) > 50
    assert [miss for _, misses in results for miss in misses] == []


@needs_shared
def test_models_with_drakes_default_names():
    counts, misses = score(SHARED / "mistakes")
    assert (counts["named evident"], counts["bare evident"]) == (21, 21), misses
    assert (counts["certain and wrong"], counts["written off"]) == (0, 0)


@needs_shared
@pytest.mark.parametrize(
    ("name", "solve", "kind", "words"),
    [
        ("failures/slow-elastic.txt", 1, "converging", "from around 0.15 to 0.079"),
        ("failures/objective-falls.sum", 1, "tolerance", "to 1.7e-05"),
        ("failures/hidden-conflict.sum", 1, "conflict", "r 5"),
        ("failures/loose-tolerance.sum", 1, "tolerance", "optimality is 0.58"),
        ("failures/minors-spent.sum", 1, "converging", '"Iterations limit" from 10000'),
        ("failures/diverging.sum", 4, "diverging", "to 9.9e+07"),
        ("failures/crawling.out", 1, "converging", '"Iterations limit" from 66130'),
        ("failures/huge-objective.out", 1, "scaling", "-6.5e+13"),
        ("minos/nl-inf-stopped.out", 1, "conflict", '"Major iterations" 6'),
        ("minos/major-limit.out", 1, "converging", 'Raise "Major iterations" from 3'),
        ("minos/nl-inf.out", 1, "conflict", "EAT2's lower limit"),
        ("minos/unbounded.out", 1, "unbounded", "gains from RESALE, with"),
        ("minos/nl-super.sum", 1, "limit", '"Superbasics limit" from 1'),
    ],
)
def test_real_failures(name, solve, kind, words):
    cause = load(SHARED / name)[solve - 1].causes[0]
    assert (cause.kind, words in said(cause)) == (kind, True), said(cause)


@needs_shared
@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("minos/typo.out", 1, "unknown row FLOWR"),
        ("minos/typo.sum", 1, "in the MPS file"),
        ("minos/crossed.out", 1, "limits of BUNS"),
        ("failures/constant-objective.out", 0, "No findings."),
        ("failures/loose-tolerance.sum", 1, '"Line search algorithm"'),
    ],
)
def test_real_findings(name, code, words, cli):
    result = cli("check", SHARED / name, "--strict")
    assert (result.code, words in " ".join(result.out.split())) == (code, True)
