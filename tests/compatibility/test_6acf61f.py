"""A program written against what release 6acf61f added, and the files that release wrote.

Nothing here or in `6acf61f/` is ever changed to suit new code.
"""

import json
import shutil
from pathlib import Path

import pytest

import soltui
from tests.compatibility.test_260e538 import BAD, GOOD, RUNS
from tests.compatibility.test_c152fae import holds

STORED = Path(__file__).parent / "6acf61f"
WITH_LISTING = ["conflict", "verify", "superbasics", "ranges", "unbounded"]
WITHOUT_LISTING = ["workspace", "crossed"]


@pytest.mark.parametrize("kind", WITHOUT_LISTING)
def test_a_stored_run_with_no_listing_opens_whole(kind, tmp_path):
    path = STORED / f"{kind}.json"
    soltui.write_json(soltui.read(path), tmp_path / "again")
    assert holds(json.loads((tmp_path / "again").read_text()), json.loads(path.read_text()))


@pytest.mark.parametrize("kind", [*WITH_LISTING, "died"])
def test_stored_json_opens_whole(kind, cli):
    path = STORED / f"{kind}.json"
    again = cli("export", path, "--solve", "all", "--format", "json").out
    assert holds(json.loads(again), json.loads(path.read_text()))


@pytest.mark.parametrize("kind", WITH_LISTING)
@pytest.mark.parametrize(("form", "suffix"), [("print", ".out"), ("csv", ".csv")])
def test_stored_json_exports_the_same_bytes(kind, form, suffix, cli):
    path = STORED / f"{kind}.json"
    result = cli("export", path, "--solve", "all", "--format", form)
    assert (result.code, result.data) == (0, path.with_suffix(suffix).read_bytes())


def test_piped_text_is_what_it_was(cli):
    assert cli("list", BAD, "--filter", "infeasible").out == (STORED / "list.txt").read_text()
    iterations = ["--section", "iterations"]
    assert cli("list", BAD, *iterations).out == (STORED / "iterations.txt").read_text()
    exported = cli("export", BAD, *iterations, "--format", "csv").data
    assert exported == (STORED / "iterations.csv").read_bytes()


def test_a_culprit_has_its_side_and_the_value_it_needs():
    culprit = soltui.read(BAD).causes[0].culprits[0]
    assert (culprit.name, culprit.side) == ("thrust", "upper")
    assert culprit.needs == pytest.approx(2.0, abs=0.05)


def test_causes_and_culprits_are_tuples():
    cause = soltui.read(BAD).causes[0]
    assert cause[:2] == ("conflict", "likely")
    assert cause.culprits[0][:3] == ("columns", "thrust", 25)
    assert cause._asdict()["options"] == {}
    assert cause._replace(kind="other").kind == "other"
    assert len({cause, cause}) == 1


def test_a_cause_has_the_options_to_set(cli):
    path = RUNS / "limit-converging.out"
    assert soltui.read(path).causes[0].options["Major iterations limit"] > 0
    (solve,) = json.loads(cli("check", path, "--json").out)["solves"]
    assert solve["causes"][0]["options"] == soltui.read(path).causes[0].options


def test_check_json(cli):
    (solve,) = json.loads(cli("check", BAD, "--json").out)["solves"]
    culprit = solve["causes"][0]["culprits"][0]
    assert culprit["side"] == "upper"
    assert culprit["needs"] == pytest.approx(2.0, abs=0.05)


def test_a_folder_is_checked(tmp_path, cli):
    shutil.copy(GOOD, tmp_path)
    assert cli("check", tmp_path).code == 0
    shutil.copy(BAD, tmp_path)
    result = cli("check", tmp_path, "--json")
    assert result.code == 1
    assert [solve["ok"] for solve in json.loads(result.out)["solves"]] == [False, True]


@pytest.mark.parametrize("expression", ["step<1", "flagged", "flags=i", "infeasible or nonoptimal"])
def test_iterations_are_filtered(expression, cli):
    words = ["export", BAD, "--section", "iterations", "--format", "csv", "--filter", expression]
    result = cli(*words)
    assert result.code == 0
    assert len(result.out.splitlines()) > 1
