"""Where runs begin and end, every exit, and each small reader. Values are read off by eye."""

import textwrap

import pytest

from soltui import SoltuiError
from soltui.model.run import Run
from soltui.readers.printed.log.all_kinds import LINE_KINDS, kind_of
from soltui.readers.printed.log.figures import RUN_FIGURES
from tests.support import CAUSES, CORPUS, FAILED, LIMIT, LOGS, OPTIMAL, load, needs_corpus

BANNER = b" S N O P T  7.7.7    (Feb 2021)\n SNMEMB INFO 104 -- memory requirements estimated\n"
SIZES = (
    b" Nonlinear constraints  1   Linear constraints  0\n Total constraints 1 Total variables 9\n"
)
HEADING = b" Major Minors     Step   nCon Feasible  Optimal  MeritFunction    nS Penalty\n"
MAJORS = HEADING + (
    b"     0     17               1  2.4E+01  7.7E-02  4.8375233E+00     17           r i\n"
    b"     1      1  2.1E-02     11  2.3E+01  7.4E-02  7.4472707E+00     17 2.1E-05 sm  l\n"
)
MINORS = (
    b"        Minor NonOpt  QP mult  QP step   rgNorm   QP objective     nS\n"
    b"            0      1           1.3E-01  7.9E-01  7.6359648E-02      4\n"
    b"          200     49  4.9E+02  1.0E+00  2.9E-11  2.1442133E+04     61\n"
)


def test_every_kind_of_line_knows_its_sample():
    for kind in LINE_KINDS:
        assert kind.regex.match(kind.sample), kind.sample
        assert kind.role == "by position" or kind_of(kind.sample) is (kind.among or kind)
    for kind in RUN_FIGURES:
        for name, is_count in kind.is_count.items():
            assert Run.__annotations__[name] == (int if is_count else float) | None, name


def test_minor_lines_are_no_majors_and_start_no_solve(parse):
    (solution,) = parse(BANNER + MAJORS + MINORS)
    majors = solution.run.majors
    assert (majors.iteration.tolist(), majors.flags.tolist()) == ([0, 1], ["ri", "sml"])
    assert (majors.step[1], majors.line.tolist()) == (0.021, [4, 5])


def test_a_run_killed_before_major_0_is_a_run(parse):
    solves = parse(BANNER + SIZES + BANNER + SIZES + MAJORS + SIZES + MAJORS + MAJORS)
    assert [len(solve.run.majors) for solve in solves] == [0, 2, 2, 2]


@pytest.mark.parametrize("call", [b"NPSPEC", b"CTSPEC", b"SNSPEC", b"ABCDEF"])
def test_set_up_calls_are_no_solves(call, parse):
    setup = b" %s EXIT 100 -- finished successfully\n %s INFO 101 -- SPECS file read\n" % (
        call,
        call,
    )
    end = b" SNSPEC INFO 132 -- End-of-file while looking for a BEGIN\n"
    assert [solve.info for solve in parse(setup + LIMIT + setup + end + OPTIMAL)] == [32, 1]


@pytest.mark.parametrize(
    ("words", "verdict", "reason"),
    [
        ("too many iterations", "limit", "iteration limit"),
        ("the superbasics limit is too small: 50", "limit", "superbasics limit"),
        ("CPU limit exceeded", "limit", "time limit"),
        ("the objective has not changed for the last 200 iterations", "error", "no progress"),
        ("the current point cannot be improved upon", "error", "no improvement"),
        ("numerical error. General constraints cannot be met", "error", "constraint accuracy"),
        ("cannot find a superbasic to replace basic variable", "error", "numerical"),
        ("basis factorization requested twice in a row", "error", "numerical"),
        ("the basis is singular after 3 factorization attempts", "error", "singular basis"),
        ("subroutine funcon appears to be giving incorrect gradients", "error", "derivatives"),
        ("function not defined (mode = -1) prior to linesearch", "error", "undefined"),
        ("Termination requested by User in subroutine funobj", "error", "stopped"),
        ("control-c interrupt", "error", "stopped"),
        ("not enough storage for the basis factors", "error", "storage"),
        ("not enough storage to read the MPS file", "error", "storage"),
        ("the basis file dimensions do not match this problem", "error", "basis file"),
        ("fatal errors in the MPS file", "error", "input"),
        ("error in basis package", "error", "system"),
        ("system error.  Too many basic variables: 7", "error", "basis count"),
    ],
)
def test_minos_exits(words, verdict, reason, parse):
    run = parse(f" EXIT -- {words}\n")[0].run
    assert (run.verdict, run.reason) == (verdict, reason)


def test_options_and_figures(parse):
    run = parse(FAILED)[0].run
    assert (run.rows, run.columns, run.sense) == (144, 151, "min")
    assert (run.option("Major iterations limit"), run.option("Verify level")) == ("1000", "0")
    assert run.option("Objective Row", "Print file", "Prtl price section ( A)") is None
    assert (run.derivatives.supplied, run.derivatives.jacobian_passed) == (1320, None)


def test_an_echo_stands_in_for_the_table_of_options(parse):
    run = parse(BANNER + b" Major Iteration limit 7\n Major optimality tolerance 1e-3\n")[0].run
    assert (run.option("Major iterations limit"), run.optimality_tolerance) == ("7", 1e-3)


def test_the_full_derivative_check():
    found = load(CAUSES / "jacobian-beam-verify.out")[0].run.derivatives
    (bad,) = found.mismatches
    assert bad[:2] + bad[3:5] == (5, 16, -0.526240625, -1.05247979)
    assert (round(bad.error, 3), found.jacobian_passed, found.gradient_passed) == (
        0.345,
        False,
        True,
    )


def test_a_bad_line_takes_the_column_above_it(parse):
    check = b"""
     15  1.50909091E+00  1.37E-06        29         4   -1.03248745E+00   -1.03248604E+00  ok
                                         30        14   -7.00000000E+00   -1.00000000E+00  bad?
     16  1.46363636E+00  1.35E-06           Objective    3.00000000E+00    1.00000000E+00  bad?
    """
    found = parse(BANNER + check)[0].run.derivatives.mismatches
    assert [bad[:3] for bad in found] == [(None, 16, 1.0), (14, 15, 0.75)]


def test_a_garbled_first_row_is_damage(parse):
    start = OPTIMAL.index(b"       5  r      1")
    (garbled,) = parse(OPTIMAL[: start + 50] + b"Warning: x\n" + OPTIMAL[start + 50 :])
    assert (garbled.damaged, garbled.notices[0].line) == (True, OPTIMAL[:start].count(b"\n") + 1)
    assert not parse(OPTIMAL[:start] + b"Warning: x\n" + OPTIMAL[start + 112 :])[0].damaged


@pytest.mark.parametrize(
    ("how", "change"),
    [
        ("cut", lambda line: [line[:80]]),
        ("wrapped", lambda line: [line[at : at + 80] for at in range(0, len(line) or 1, 80)]),
        ("wrapped", lambda line: textwrap.wrap(line, 80)),
    ],
)
def test_narrow_lines_are_named_as_the_cause(how, change, parse):
    lines = [part for line in FAILED.decode().split("\n") for part in change(line)]
    (notice,) = parse("\n".join(lines))[0].notices
    assert (f"records are {how} at 80 columns" in notice.text, notice.damage) == (True, True)
    with pytest.raises(SoltuiError, match=f"{how} at 80 columns"):
        parse("\n".join(lines[-40:]))


@needs_corpus
def test_every_history_ends_where_its_log_says():
    """INFO 43 ends a major iteration before its line is printed."""
    for path in (*CORPUS.glob("*"), *LOGS.glob("*"), *CAUSES.glob("*.out")):
        for run in [] if path.suffix == ".tsv" else [solve.run for solve in load(path)]:
            if run.major_iterations is not None and len(run.majors):
                assert run.majors.iteration[-1] == run.major_iterations - (run.info == 43), path


@needs_corpus
def test_real_logs():
    counts = {name: len(load(LOGS / name)) for name in ("sn760-check.log", "gawig-summary.out")}
    assert counts == {"sn760-check.log": 127, "gawig-summary.out": 4}
    assert [len(load(LOGS / f"gmat-{k}.sum")[0].run.majors) for k in (13, 31)] == [127, 727]
    bad = load(LOGS / "fidelity-bad.out")[0].run.derivatives.mismatches
    assert sorted(mismatch.column for mismatch in bad) == [6, 27, 31]
