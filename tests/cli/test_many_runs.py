"""Several solves and several files on the command line, and what a diff leads with."""

import gzip
import json
import os
from dataclasses import replace

import numpy as np
import pytest

from soltui import Solution
from soltui.analysis.sort import Sort
from soltui.analysis.view import View
from soltui.cli.arguments import parse
from soltui.cli.view import first_state
from soltui.listing.reader import ListingReader
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.solve_list import SolveList
from soltui.readers.source import Source
from soltui.report.headline import plain
from soltui.report.solve_columns import SOLVES, Solves
from soltui.report.solves import objective_trend, solve_tally, solves_csv
from soltui.ui.state import starting
from tests.support import DATA, EXAMPLES, INFEASIBLE, LIMIT, OPTIMAL, csv_rows

FALSE_SUCCESS = LIMIT.replace(b"EXIT  30", b"EXIT   0").replace(b"INFO  32", b"INFO   1")
GOOD, BAD = EXAMPLES / "landing.out", EXAMPLES / "landing-failed.out"


def test_other_failures_are_counted_but_the_last_solve_is_judged(cli, save):
    path = save(LIMIT + OPTIMAL + INFEASIBLE + OPTIMAL)
    result = cli("check", path)
    assert (result.code, "2 of 3 other solves failed" in result.out) == (0, True)
    assert json.loads(cli("check", path, "--json").out)["solves"][0]["other_solves_failed"] == 2


def test_only_the_solve_that_is_asked_for_is_built(cli, save, monkeypatch):
    built, build = [], ListingReader.solutions
    monkeypatch.setattr(ListingReader, "solutions", lambda *a: built.append(1) or build(*a))
    assert (cli("check", save(LIMIT * 30)).code, len(built) <= 2) == (1, True)


def test_check_takes_several_files(cli):
    result = cli("check", GOOD, BAD)
    lines = [" ".join(line.split()) for line in result.out.splitlines()]
    assert lines[1] == "ok landing.out 1 optimal 1 24.1918 · 38"
    assert lines[2].startswith(
        "FAIL landing-failed.out 1 infeasible 13 21.07292 0.88212 20 thrust's upper limit 1.7"
    )
    assert (result.code, result.out.count("SNOPT 7.4"), "These limits conflict" in result.out) == (
        1,
        1,
        True,
    )
    assert cli("check", GOOD, "--strict", GOOD).code == 0


def test_an_unreadable_file_hides_no_other(cli, tmp_path):
    result = cli("check", tmp_path / "absent", BAD, GOOD, "--json")
    document = json.loads(result.out)
    assert [(s["file"], s["ok"]) for s in document["solves"]] == [
        (str(BAD), False),
        (str(GOOD), True),
    ]
    assert (result.code, len(document["unread"]), result.err.count("\n")) == (2, 1, 1)
    assert set(document["solves"][0]["causes"][0]["culprits"][0]) >= {
        "section",
        "name",
        "count",
        "side",
        "needs",
        "filter",
    }
    listed = cli(GOOD, tmp_path / "absent", BAD)
    assert (listed.code, listed.out.count("ROWS 144")) == (2, 2)


def test_like_notices_are_folded(cli, save):
    result = cli("check", save(LIMIT[:-112] * 40), "--solve", "all")
    assert (result.err.count("\n"), "37 more notices" in result.err) == (4, True)


def test_a_diff_leads_with_what_was_changed(cli):
    out = cli("diff", GOOD, BAD).out
    assert out.startswith("limits changed: upper limit of thrust 3 → 1.7 (25 entries)\n")
    assert out.count(" 3 → 1.7 ") == 26
    assert cli("diff", DATA / "options-a.out", DATA / "options-b.out").out.startswith(
        "options changed: Unbounded objective 1e+15 → 1e+10; Major optimality tol 2e-06 → 0.001\n"
    )


def test_options_do_not_change_the_exit_code(cli, save):
    result = cli("diff", save(OPTIMAL), save(OPTIMAL.replace(b"1.00E+15", b"1.00E+12"), "new"))
    assert (result.code, result.out.startswith("options changed")) == (0, True)


def solves_of(path):
    file = open_file(Source(str(path)), NameFiles())
    return Solves(SolveList([file]).items)


def test_a_false_success_counts_as_failed(cli, save):
    path = save(FALSE_SUCCESS + OPTIMAL + LIMIT + OPTIMAL)
    assert "2 of 3 other solves failed" in cli("check", path).out
    solves = solves_of(path)
    assert View.parse("failed", None, SOLVES).indices(solves.listed, solves).tolist() == [0, 2]
    rows = csv_rows(solves_csv(solves, np.arange(4)).decode())
    assert [(row["verdict"], row["failed"]) for row in rows[:2]] == [
        ("optimal", "true"),
        ("optimal", "false"),
    ]
    assert plain(solve_tally(solves, 1)) == "4 solves   2 optimal   1 optimal but failed   1 limit"


def test_solves_sort_and_filter_by_their_figures(save):
    solves = solves_of(save(LIMIT + OPTIMAL + INFEASIBLE))
    view = View.parse("not verdict=optimal", "info", SOLVES)
    assert view.indices(solves.listed, solves).tolist() == [2, 0]


def test_a_file_is_found_at_the_end_of_a_long_path(save, tmp_path):
    (tmp_path / ("d" * 200)).mkdir()
    solves = solves_of(save(OPTIMAL, f"{'d' * 200}/run7.out"))
    assert View.parse("file=run7", None, SOLVES).indices(solves.listed, solves).tolist() == [0]


def test_the_trend_of_alternating_objectives_is_not_flat():
    points = [Solution.from_arrays([0], objective=k % 2 * 5.0) for k in range(200)]
    solves = Solves(SolveList(loose=points).items)
    for place in range(200):
        solves.figures_at(place)
    assert objective_trend(solves, 80)[1][0].count("▁█") >= 10


@pytest.fixture
def folder(save, tmp_path):
    save(OPTIMAL, "run9.out")
    save(gzip.compress(LIMIT), "run10.log.gz")
    save("a\nb\nc\nd\n", "run9.col")
    save("print('hello')\n", "model.py")
    save('{"tolerance": 1}', "settings.json")
    save(bytes(range(256)) * 9, "plot.png")
    save((EXAMPLES / "blend.lp").read_bytes(), "blend.lp")
    (tmp_path / "plots").mkdir()
    return tmp_path


def checked(result):
    document = json.loads(result.out)
    return [
        [os.path.basename(one["file"]) for one in document.get(part, ())]
        for part in ("solves", "unread")
    ]


def test_a_folder_opens_its_solver_files(cli, folder):
    result = cli("check", folder, "--json")
    assert (result.code, checked(result)) == (1, [["run9.out", "run10.log.gz"], []])
    assert "passed over blend.lp, model.py, plot.png and" in result.err
    assert cli(folder).out.count("==> ") == 2


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("died.out", b""),
        ("run.gz", gzip.compress(OPTIMAL, mtime=0)[:12] + b"rubbish" * 9),
        ("run.out.zst", b"\x28\xb5\x2f\xfd" + bytes(range(32))),
        ("run.json", b'{"format": "soltui", "solves": [{"col'),
    ],
)
def test_a_folder_hides_no_solver_file_that_cannot_be_read(name, content, cli, save, tmp_path):
    save(OPTIMAL, "good.out")
    save(content, name)
    result = cli("check", tmp_path, "--json")
    assert (result.code, checked(result)) == (2, [["good.out"], [name]])


def test_a_folder_with_no_run_is_an_error(cli, folder):
    assert "no SNOPT, MINOS or SQOPT output in this folder" in cli("check", folder / "plots").err
    result = cli("check", folder / "plots", GOOD, "--json")
    assert (result.code, checked(result)) == (2, [["landing.out"], ["plots"]])


def test_names_files_among_the_files_are_taken_as_such(cli, save):
    paths = [run.with_suffix(end) for run in (BAD, GOOD) for end in (".col", ".out", ".row")]
    assert cli("check", *paths) == cli("check", BAD, GOOD)
    run, names = save(LIMIT), save("cost\nlift\ndrag\nrange\n", "wing.row")
    assert "worst drag by" in cli("check", run, names).out
    result = cli("check", run, GOOD, names)
    assert (result.code, "wing.row: these names are not used" in result.err) == (1, True)
    assert cli("check", run, save(LIMIT, "again.out"), names).out.count("worst drag by") == 2
    assert cli("check", GOOD, save(LIMIT, "misnamed.col")).code == 1


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        ("--filter failed --sort info:desc", ("failed", Sort("info", True), "solves")),
        ("--filter dual>1", ("dual>1", None, None)),
        ("--filter binding --section columns", ("binding", None, "columns")),
    ],
)
def test_the_filter_is_that_of_the_table_of_solves_unless_it_cannot_be(words, wanted):
    state = first_state(parse(["a", "b", *words.split()]), several=True)
    assert state == replace(starting(*wanted), tab="solves")


def test_runs_with_no_listing_are_compared_by_options_and_convergence(cli, save):
    log = BAD.read_bytes().partition(b" SNOPTA EXIT")[0]
    other = log.replace(b"1.00E+15", b"1.00E+12").replace(b"1.2169266E+06", b"1.2169299E+06")
    result = cli("diff", save(log), save(other, "other.out"))
    assert result.out.startswith("options changed: Unbounded objective 1e+15 → 1e+12")
    assert (result.code, "agree up to major 10" in result.out) == (1, True)
    assert "Major iterations 20 20" in " ".join(result.out.split())
    assert cli("diff", save(log + log)).code == 0
