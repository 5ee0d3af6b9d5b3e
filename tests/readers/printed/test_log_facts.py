"""What the solver's messages and unusual exits say. Values are read off by eye."""

import pytest

from soltui.model.header import Header
from tests.readers.printed.test_history import MINOS, MINOS_SUMMARY, SNOPT, needs_minos
from tests.support import CAUSES, exported, load

BANNER = " M I N O S  5.6      (Dec 2015)\n"
EXIT_0 = " SNOPTA EXIT   0 -- finished successfully\n"
EXIT_40 = " SNOPTA EXIT  40 -- terminated after numerical difficulties\n"
INFO_41 = " SNOPTA INFO  41 -- current point cannot be improved\n"


@pytest.fixture
def run_of(parse):
    """The only run in a text, which must come back whole from JSON."""

    def read(text):
        (solution,) = parse(text)
        assert parse(exported(solution, "json"))[0].run == solution.run
        return solution.run

    return read


@pytest.mark.parametrize(
    ("text", "verdict", "info", "reason"),
    [
        (SNOPT + EXIT_0, "unknown", None, "finished"),
        (EXIT_40, "error", None, "numerical"),
        (EXIT_40 + "a line of the caller's\n" + INFO_41, "error", 41, "no improvement"),
        (EXIT_40 * 2 + INFO_41, "error", 41, "no improvement"),
        (" SQOPT  INFO  93 -- the QP Hessian is indefinite\n", "error", 93, "indefinite"),
        (" SNOPTB INFO 143 -- problem dimensions are too large\n", "error", 143, "too large"),
    ],
    ids=["exit 0", "exit alone", "apart", "doubled", "93", "143"],
)
def test_exits(text, verdict, info, reason, run_of):
    run = run_of(text)
    assert (run.verdict, run.info, run.reason) == (verdict, info, reason)


def test_another_runs_info_does_not_replace_an_exit(parse):
    solves = parse(EXIT_40 + "\n SNOPTA INFO   1 -- optimality conditions satisfied\n")
    assert [solve.verdict for solve in solves] == ["error", "optimal"]


@pytest.mark.parametrize(
    ("before", "majors", "reason"),
    [
        (" XXX  Major iterations terminated before convergence\n", 9, "major limit"),
        (MINOS_SUMMARY, 2, "major limit"),
        (MINOS_SUMMARY, 3, "iteration limit"),
        ("", 1, "iteration limit"),
    ],
    ids=["said", "between majors", "within a major", "linear"],
)
def test_minos_has_one_exit_for_two_limits(before, majors, reason, run_of):
    end = f" EXIT -- too many iterations\n No. of major iterations  {majors}\n"
    assert run_of(BANNER + before + end).reason == reason


@pytest.mark.parametrize(
    "words",
    [
        "Segmentation fault (core dumped)",
        "Killed",
        "./go.sh: line 7: 4120 Killed ./plan",
        "zsh: segmentation fault ./plan",
        "slurmstepd: error: *** JOB 12 ON n1 CANCELLED AT 10:00 DUE TO TIME LIMIT ***",
        "[31] signal (11.1): Segmentation fault",
    ],
)
def test_the_shells_last_words(words, run_of):
    run = run_of(SNOPT + words + "\n")
    assert (run.verdict, run.last_words) == ("unfinished", (words, 8))
    assert run_of(words + "\n" + SNOPT).last_words is None


def test_a_programs_own_words_are_not_the_shells(run_of):
    assert run_of(SNOPT + "Killed 3 idle workers\n").last_words is None


def test_workspace(run_of):
    run = run_of(
        " Total integer workspace   2000   3100\n"
        " Total real    workspace  should be significantly more than   9000\n"
        " SNOPTA INFO  83 -- not enough integer storage\n"
    )
    assert run.workspaces == (("integer", 2000, 3100, 1), ("real", None, 9000, 2))
    assert "before it had a point" not in run.why_no_listing


def test_minos_names_entries(run_of):
    run = run_of(
        BANNER
        + " XXXX  Non-existent column specified -- RYE      -- entry ignored in line     31\n"
        " XXXX  Column  OATS      has more than one entry in row  OVEN\n"
        " XXXX  Bounds back to front on column     2 :    9.00000E+00    4.00000E+00\n"
        " XXXX  Total no. of errors in MPS file     3\n"
        " Variable       7  can decrease indefinitely\n"
    )
    assert run.alterations == (
        ("unknown name", 2, False, "RYE", 31, None, None, None),
        ("repeated", 3, False, "OATS", None, None, None, None),
        ("swapped", 4, False, "", None, 2, 9, 4),
    )
    assert (run.mps_errors, run.unbounded) == (3, (7, 6))


def test_minos_options(run_of):
    run = run_of(BANNER + "  Maximize\n  Major iterations 4\n  Iterations 90\n  Print level 1\n")
    names = "Major iterations limit", "Iterations limit", "Print level"
    assert ([run.option(name) for name in names], run.sense) == (["4", "90", "1"], "max")


def test_a_refused_option_is_quoted_whole(run_of):
    refusal = " XXX  Second keyword not recognized:  STEPS\n"
    assert run_of(BANNER + " Line steps most   3\n" + refusal).refused_options == (
        ("Line steps most", 3),
    )
    assert run_of(BANNER + refusal).refused_options == (("STEPS", 2),)


def test_the_closing_elastic_weight():
    run = load(CAUSES / "nonlinear-beam.out")[0].run
    assert run.elastic_weight == 1.4e10


@pytest.mark.parametrize(
    ("status", "verdict", "contradicts"),
    [
        ("ERROR CONDN", "limit", False),
        ("ERROR CONDN", "optimal", True),
        ("Optimal Soln", "feasible", False),
        ("Optimal Soln", "limit", True),
    ],
)
def test_status_words(status, verdict, contradicts):
    assert Header(status=status).contradicts(verdict) is contradicts


@needs_minos
def test_real_runs():
    def run(name):
        return load(MINOS / name)[0].run

    assert run("typo.out").alterations[0][2:5] == (True, "FLOWR", 20)
    assert run("crossed.out").alterations[0][5:] == (3, 25, 20)
    assert (run("typo.sum").mps_errors, run("unbounded.out").unbounded.number) == (1, 4)
    assert run("major-limit.out").reason == "major limit"
    assert [space.needed for space in run("../faults/workspace.out").workspaces] == [338510, 697426]
    assert run("../failures/loose-tolerance.sum").refused_options[0].text == "Line search algorithm"
