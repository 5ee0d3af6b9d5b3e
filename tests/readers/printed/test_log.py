"""Verdicts, facts and iteration series. Expected values are read off the logs by eye."""

import math
import re

import numpy as np
import pytest

from tests.support import DATA, LIMIT, OPTIMAL, corpus_file, load, needs_corpus

BEFORE_EXIT = LIMIT[: LIMIT.index(b" SNOPTA EXIT")]
BEFORE_LISTING = LIMIT[: LIMIT.index(b" Name    ")]
nan = math.nan


def test_the_verdict_comes_from_the_exit_and_not_the_status(parse):
    (solution,) = parse(LIMIT)
    run = solution.run
    assert solution.header.status == "Optimal Soln"
    assert (run.verdict, run.info, run.message) == ("limit", 32, "major iteration limit reached")
    assert (run.solver, run.iterations, run.major_iterations) == ("SNOPT 7.4-1.2", 2, 2)
    assert (run.feasibility_tolerance, run.optimality_tolerance) == (1e-6, 2e-6)
    assert run.history == (
        (0, 3.0, 4.2, 17.0),
        (1, 2.2, 0.1, 138.52158),
        (2, 2.2, 0.21, 30507408.0),
    )


@pytest.mark.parametrize(
    ("info", "verdict"),
    [
        (1, "optimal"),
        (4, "optimal"),
        (2, "feasible"),
        (3, "inaccurate"),
        (5, "infeasible"),
        (13, "infeasible"),
        (21, "unbounded"),
        (34, "limit"),
        (41, "error"),
        (141, "error"),
    ],
)
def test_info_codes(info, verdict, parse):
    assert parse(LIMIT.replace(b"INFO  32", b"INFO %3d" % info))[0].verdict == verdict


@pytest.mark.parametrize(
    ("words", "verdict"),
    [
        ("optimal solution found", "optimal"),
        ("near-optimal solution found", "inaccurate"),
        ("the problem is infeasible", "infeasible"),
        ("the problem is unbounded (or badly scaled)", "unbounded"),
        ("too many iterations", "limit"),
        ("the current point cannot be improved", "error"),
    ],
)
def test_minos_exits(words, verdict, parse):
    assert parse(f" EXIT -- {words}\n")[0].verdict == verdict


def test_a_listing_alone_has_no_verdict():
    assert load(DATA / "small-pair.sol")[0].verdict == "unknown"


def test_runs_are_told_apart(parse):
    solves = parse(OPTIMAL + BEFORE_EXIT + BEFORE_LISTING + LIMIT + BEFORE_EXIT)
    assert [(solve.verdict, solve.has_listing) for solve in solves] == [
        ("optimal", True),
        ("unfinished", False),
        ("limit", False),
        ("limit", True),
        ("unfinished", False),
    ]


def test_a_program_that_mentions_the_solver_starts_no_run(parse):
    assert len(parse(LIMIT + b"SNOPT 7.4 took 3 s\n")) == 1


def test_a_failed_set_up_call_counts_only_if_nothing_follows(parse):
    failure = b" SNSPEC EXIT 130 -- fatal errors\n SNSPEC INFO 131 -- no SPECS file\n"
    assert [solve.info for solve in parse(failure)] == [131]
    assert [solve.info for solve in parse(failure + LIMIT)] == [32]


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (BEFORE_EXIT, "stops before the solver's EXIT"),
        (b"   Solution no\n" + BEFORE_LISTING, 'had the option "Solution No"'),
        (
            BEFORE_LISTING + b" Solution printed on file 9\n",
            "SUMMARY file, .* on file 9.: open that",
        ),
        (b" SNOPTB INFO  91 -- invalid input argument\n", "before it had a point"),
        (b" Exit NPSOL - Optimal solution found.\n", "NPSOL"),
    ],
    ids=["unfinished", "solution no", "summary", "input error", "npsol"],
)
def test_why_there_is_no_listing(text, why, parse):
    assert re.search(why, parse(text)[0].run.why_no_listing)


def test_warnings_that_differ_only_in_numbers_are_folded(parse):
    lines = b"".join(b" ===>  WARNING - Row %6d of the Jacobian is empty.\n" % k for k in (4, 15))
    assert parse(lines + LIMIT)[0].run.warnings == (("Row 4 of the Jacobian is empty.", 2, 1),)


LOGS = {
    "brackets and minor iterations": (
        """   Itns Major Minors    Step   nCon Feasible  Optimal  MeritFunction     L+U
     90     0     90              1 (0.0E+00) 3.0E-01 -2.5000000E+00      12
    Itn     QP mult  QP step   rgNorm          NonOpt   QP Objective   +SBS
    100     1.0E+00  2.0E-01  3.0E-01               7  4.0000000E+00      5
    101                                             7  4.0000000E+00
    102      1           1.3E-01  7.9E-01  7.6359648E-02      4
   Itns Major Minors    Step   nCon Feasible  Optimal  MeritFunction     L+U
    120     1     30 1.0E+00      2 (5.0E-09)(1.5E-07)-2.7500000E+00      12
    121     2      1 1.0E+00      3  1.0+101      NaN  1.0000000+120      12""",
        [(0, 0, 0.3, -2.5), (1, 5e-9, 1.5e-7, -2.75), (2, 1e101, nan, 1e120)],
    ),
    "no feasibility": (
        """   Itns Major Minors    Step   nObj Feasible  Optimal      Objective     L+U
      3     0      3              1           7.0E-02  8.0000000E+00       1""",
        [(0, nan, 0.07, 8)],
    ),
    "summary file": (
        """ Major Minors     Step   nCon Feasible  Optimal  MeritFunction    nS Penalty
     0      4               1  6.0E-01  2.0E+00  3.0000000E+01     4           r
     1      1  5.0E-01      2 (1.0E-09) 1.0E+00  2.0000000E+01     4""",
        [(0, 0.6, 2, 30), (1, 1e-9, 1, 20)],
    ),
    "minos with a step column": (
        """ Major minor   total ninf step     objective     Feasible Optimal  nsb   ncon
     1     2T      2    0 0.0E+00 -1.50000000E+00 4.0E-03 2.0E+01    8      4""",
        [(1, 4e-3, 20, -1.5)],
    ),
}


@pytest.mark.parametrize("log", LOGS)
def test_iteration_lines(log, parse):
    text, expected = LOGS[log]
    np.testing.assert_array_equal(parse(text)[0].run.history, expected)


@needs_corpus
@pytest.mark.parametrize(
    ("number", "solver", "place", "major"),
    [
        ("05", "SNOPT 7.2-12", 4, (4, 1.4e-07, 1.8e-05, 8.0086388e-01)),
        ("02", "SNOPT", 4, (4, 5.8e-09, 2.0e-06, 4.4608400e-01)),
        ("19", "SNOPT 7.2-5", 37, (37, 0.0, 5.1e-07, 9.6864754)),
        ("41", "SNOPT 7.4-1.2", 2, (2, 8.2, 7.6e-02, 3.6838344e10)),
        ("01", "SNOPT 7.5-1.1", 1, (1, 4.0e-01, 8.7e-02, -6.4176244)),
        ("48", "SNOPT 7.5-1.5", 1, (1, nan, 5.7e-01, 1.1787730e01)),
        ("46", "SNOPT 7.6.0", 0, (0, 1.6e-03, 6.6e-03, 4.9691811e-01)),
        ("24", "SNOPT 7.7.3", 15, (15, 1.7e-07, 1.3e-06, 2.3291636e-02)),
        ("22", "MINOS 5.4", 3, (3, 5.4e-07, 2.1e-03, 2.67010154)),
    ],
)
def test_real_logs_of_each_version(number, solver, place, major):
    run = load(corpus_file(number))[0].run
    assert run.solver == solver
    np.testing.assert_array_equal(run.history[place], major)
