"""Real solver output, against figures that a separate reader computed."""

import csv
import json
import re

import pytest

from soltui.diagnosis.findings import findings
from tests.support import CORPUS, corpus_files, exported, load, needs_corpus

pytestmark = needs_corpus
VERDICTS = {"1": "optimal", "3": "inaccurate", "13": "infeasible", "32": "limit"}


def expected(name):
    with open(CORPUS / "EXPECTED.tsv") as table:
        return [row for row in csv.DictReader(table, delimiter="\t") if row["file"] == name]


@pytest.mark.parametrize("name", corpus_files())
def test_listings(name, parse):
    text = (CORPUS / name).read_bytes().replace(b"\r\n", b"\n")
    starts = [match.start() for match in re.finditer(rb"^ (Name|NAME) {11}", text, re.M)]
    solves = [solve for solve in load(CORPUS / name) if solve.has_listing and not solve.stray]
    for solve, start, row in zip(solves, starts, expected(name), strict=True):
        before_a_stray_piece = name == "07-fort.15" and solve is solves[-1]
        damaged = row["whole"] == "no" or before_a_stray_piece
        assert solve.damaged == damaged
        assert bool(solve.notices) == (damaged or solve.run.history_is_short)
        if row["whole"] == "no":
            continue
        assert (len(solve.rows), len(solve.columns)) == (int(row["rows"]), int(row["columns"]))
        assert solve.key_counts == {key: int(row[key]) for key in "ADIN"}
        listing = exported(solve, solve.style.notation)
        assert text[start:].startswith(listing[listing.index(text[start : start + 5]) :])
        assert exported(parse(exported(solve, "json"))[0], solve.style.notation) == listing


@pytest.mark.parametrize("name", corpus_files())
def test_check(name, cli):
    solves = json.loads(cli("check", CORPUS / name, "--json", "--solve", "all").out)["solves"]
    for solve, row in zip([s for s in solves if s["listing"]], expected(name), strict=True):
        no_info = "unknown" if name.endswith(".sol") else "optimal"
        assert solve["verdict"] == (VERDICTS.get(row["info"], "error") if row["info"] else no_info)
        if row["worst_number"]:
            assert solve["worst"]["number"] == int(row["worst_number"])
            assert f"{float(solve['worst']['violation']):g}" == row["worst_violation"]
        elif row["whole"] == "yes":
            assert solve["worst"] is None


@pytest.mark.parametrize("name", corpus_files())
def test_every_command(name, cli):
    path = CORPUS / name
    assert cli("list", path).code == cli("diff", path, path).code == 0
    assert cli("check", path).code in (0, 1)
    for form in ("print", "solution", "csv"):
        assert cli("export", path, "--format", form).code == (0 if expected(name) else 2)
    assert cli("export", path, "--format", "json").code == 0


def test_only_logs_that_begin_in_mid_run_are_short():
    short = [n for n in corpus_files() for s in load(CORPUS / n) if s.run.history_is_short]
    assert short == ["14-fort.15", "26-fort.10", "53-fort.11"]


def test_false_alarms_on_optimal_runs():
    solves = [(name, solve) for name in corpus_files() for solve in load(CORPUS / name)]
    optimal = [
        (n, findings(s)) for n, s in solves if s.info == 1 and s.has_listing and not s.damaged
    ]
    alarmed = [name for name, found in optimal if any(f.level != "note" for f in found)]
    assert alarmed == ["53-fort.11", "small-unbounded.out"]
    assert (len(optimal), sum(not found for _, found in optimal)) == (199, 176)


def test_stray_pieces_are_only_in_the_overwritten_files():
    assert [n for n in corpus_files() if load(CORPUS / n)[-1].stray] == ["07-fort.15", "14-fort.15"]
