"""Every column of the iteration logs, their table and its words. Values are read off by eye."""

import csv
import io
import json

import numpy as np
import pytest

from soltui import SoltuiError
from soltui.report.iterations import explain_iteration, iteration_table
from soltui.writers.csv_file import write_iterations_csv
from tests.support import CORPUS, ROOT, exported, load

MINOS = CORPUS.parent / "minos"
needs_minos = pytest.mark.skipif(not MINOS.is_dir(), reason="../shared/minos is not here")
nan = np.nan

SNOPT = """\
   Itns Major Minors    Step   nCon Feasible  Optimal  MeritFunction     L+U BSwap     nS condZHZ Penalty
     30     0     30              1  4.0E-01  2.0E+00  5.0000000E+00      70            6 3.0E+02         _  r
 Itn     31: Infeasible subproblem.  Elastic mode started with weight =  2.0E+04
     34     1      4 2.5E-01      3 (3.0E-08) 1.0E-01 -4.1234567E+00      71     2                7.0E+01 _s  li
 Itn     35: Elastic weight increased to   2.000E+06
     35     2      1              9 (0.0E+00)(5.0E-09)-4.2000000E+00      72     1      5 4.0E+00 8.0E+01 _
 Search exit  7 -- too many functions. Major itn =      2
"""  # noqa: E501
MINOS_SUMMARY = """\
 Major minor  step     objective  Feasible Optimal   nsb   ncon penalty BSwap
     1     2T 0.0E+00  7.00000E+00 3.0E-01 5.0E+00     0      4 1.0E+00     0
     2    11I 1.0E+00 -6.50000E+00 2.0E-01 4.0E-02     3     15 2.0E+00     1
"""
MINOS_LP = """\
    Itn ph pp     dj    +sbs  -sbs   -bs  step    pivot   ninf  sinf,objective     L     U ncp
      1  1  1 -2.0E+00     5     5     9 5.0E-01  3.0E+00    2  7.50000000E+00     0     4   0
      2  2  1  6.0E-01     3     3     8 2.0E+00 -1.0E+00    0 -1.20000000E+01     0     5   0
"""


def assert_columns(history, **columns):
    np.testing.assert_equal({name: getattr(history, name).tolist() for name in columns}, columns)


def test_snopt(parse):
    (solution,) = parse(SNOPT)
    assert_columns(
        solution.history,
        total_minors=[30, 34, 35],
        minors=[30, 4, 1],
        step=[nan, 0.25, nan],
        evaluations=[1, 3, 9],
        lu_size=[70, 71, 72],
        basis_swaps=[nan, 2, 1],
        superbasics=[6, nan, 5],
        condition=[300, nan, 4],
        penalty=[nan, 70, 80],
        feasible=[False, True, True],
        optimal=[False, False, True],
        flags=["r", "sli", ""],
        line=[2, 4, 6],
    )
    run = solution.run
    assert (run.has_brackets, run.elastic_weight, run.last_elastic_weight) == (True, None, 2e6)
    assert [message.line for message in run.messages] == [3, 5, 7]
    assert run.messages[1].text == "Itn 35: Elastic weight increased to 2.000E+06"


def test_with_squeezed_blanks_a_lone_number_is_not_guessed(parse):
    (solution,) = parse("\n".join(" ".join(line.split()) for line in SNOPT.split("\n")))
    assert_columns(solution.history, superbasics=[nan, nan, 5], merit=[5, -4.1234567, -4.2])


def test_minos_majors(parse):
    (solution,) = parse(MINOS_SUMMARY)
    assert_columns(solution.history, step=[0, 1], minors=[2, 11], flags=["T", "I"], penalty=[1, 2])
    assert (solution.run.is_minos, solution.run.has_brackets) == (True, False)


def test_minos_without_nonlinear_rows(parse):
    (solution,) = parse(MINOS_LP)
    assert_columns(
        solution.history,
        iteration=[1, 2],
        feasibility=[7.5, 0],
        optimality=[2, 0.6],
        merit=[nan, -12],
        entering=[5, 3],
        leaving=[9, 8],
        pivot=[3, -1],
    )
    assert (solution.run.minor_history, solution.run.majors_done) == (True, None)
    assert parse(MINOS_LP + MINOS_SUMMARY + MINOS_LP)[0].history.merit.tolist() == [7, -6.5]


@pytest.mark.parametrize("text", [SNOPT, MINOS_SUMMARY, MINOS_LP], ids=["snopt", "minos", "lp"])
def test_json_keeps_it_all(text, parse):
    (solution,) = parse(text)
    assert parse(exported(solution, "json"))[0].run == solution.run


def test_an_earlier_release_stored_none_of_the_new_columns():
    run = load(ROOT / "tests/compatibility/260e538/elastic.json")[0].run
    assert len(run.majors.minors) == len(run.majors) > 0
    assert (run.majors.has("minors"), run.has_brackets) == (False, False)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"minor": 1}, "did you mean minors"), ({"optimal": 1}, "optimal: expected true or false")],
)
def test_a_faulty_stored_iteration(change, message, parse):
    document = json.loads(exported(parse(SNOPT)[0], "json"))
    document["solves"][0]["run"]["history"][1].update(change)
    with pytest.raises(SoltuiError, match=rf"history\[1\].*{message}"):
        parse(json.dumps(document))


def test_the_table_has_the_printed_cells(parse):
    table = iteration_table(parse(SNOPT)[0].run)
    cells = table.cells(np.arange(3))
    printed = SNOPT.split("\n")[3].replace("_s  li", "sli").split()
    assert sorted(filter(None, (column[1].strip() for column in cells))) == sorted(printed)
    assert [column.width for column in table.columns] == [max(map(len, c)) for c in cells]


def test_a_line_is_explained(parse):
    run = parse(SNOPT)[0].run
    standing, *flags, message = explain_iteration(run, 1)
    assert "meets only the feasibility tolerance" in standing
    assert [flag[0] for flag in flags] == ["i", "l", "s"]
    assert message.startswith("Line 3: Itn 31: Infeasible subproblem.")
    standing, before, after = explain_iteration(run, 2)
    assert ("no step" in standing, before[:7], after[:7]) == (True, "Line 5:", "Line 7:")
    assert "New superbasics" not in explain_iteration(parse(MINOS_SUMMARY)[0].run, 0)[1]


def test_csv(parse):
    history = parse(SNOPT)[0].history
    text = b"".join(
        write_iterations_csv([(1, history, np.array([2])), (4, history, np.array([0]))])
    )
    names = "solve", "iteration", "step", "minors", "optimality", "optimal"
    assert [
        [line[name] for name in names] for line in csv.DictReader(io.StringIO(text.decode()))
    ] == [
        ["1", "2", "", "1", "5e-09", "True"],
        ["4", "0", "", "30", "2.0", "False"],
    ]


@needs_minos
def test_real_minos_runs():
    assert load(MINOS / "nl-inf-stopped.sum")[0].history.step.tolist() == [0, 1, 1, 1, 1, 1]
    merit = load(MINOS / "lc-limit.out")[0].history.merit
    assert (len(merit), merit[-1]) == (17, 1.76650636e-4)


@needs_minos
def test_a_print_file_and_its_summary_agree():
    for path in MINOS.glob("*.sum"):
        short, full = load(path)[0], load(path.with_suffix(".out"))[0]
        assert short.run.reason == full.run.reason, path
        _, here, there = np.intersect1d(
            short.history.iteration, full.history.iteration, return_indices=True
        )
        assert len(here) == min(len(short.history), len(full.history)), path
        assert short.history.flags[here].tolist() == full.history.flags[there].tolist()
        for name, column in short.history.to_dict().items():
            if column.dtype.kind == "f":
                ours, theirs = column[here], getattr(full.history, name)[there]
                both = ~np.isnan(ours + theirs)
                # The summary has four digits of the sum of infeasibilities.
                np.testing.assert_allclose(ours[both], theirs[both], 1e-3, err_msg=f"{path} {name}")
