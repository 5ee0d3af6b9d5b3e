"""Stored JSON that was edited or damaged: each fault is an error that names its member."""

import json
import random
import re
from dataclasses import replace
from typing import get_args, get_type_hints

import pytest

import soltui
from soltui.model.history import History
from soltui.readers.json.schema import STORED
from tests.support import CAUSES, DATA, EXAMPLES, ROOT, exported

CONFLICT = "Minimize\n cost: x + y\nSubject To\n a: x + y >= 4\n b: x + y <= 2\nEnd\n"
REMOVED = object()


@pytest.fixture
def stored(save):
    """The JSON of a sample run, parsed. Between them, the samples have every member."""

    def document(name):
        if name == "conflict":
            solution = soltui.read(save(CONFLICT, "conflict.lp"))
        elif name == "causes":
            failed = soltui.read(DATA / "small-infeasible.out")
            solution = replace(failed, known_causes=tuple(failed.causes), change="a new start")
        else:
            paths = {"ranges": EXAMPLES / "blend.lp", "names": CAUSES / "crossed-rover.out"}
            solution = soltui.read(paths[name])
        return json.loads(exported(solution, "json"))

    return document


def members(value, path=()):
    """The path and value of every member; of a list, only its first item is entered."""
    if isinstance(value, dict):
        items = value.items()
    else:
        items = enumerate(value[:1]) if isinstance(value, list) else ()
    for key, item in items:
        yield (*path, key), item
        yield from members(item, (*path, key))


def edited(document, path, value):
    document = json.loads(json.dumps(document))
    parent = document["solves"][0]
    for key in path[:-1]:
        parent = parent[key]
    if value is REMOVED:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value(parent[path[-1]]) if callable(value) else value
    return json.dumps(document)


def faults(value):
    """Values to put in a member's place: of another type, of another size, or extreme."""
    common = [REMOVED, None, True, "x", [1], {"x": 1}]
    if isinstance(value, list):
        return [*common, [], value[:-1], value + value[-1:]]
    if isinstance(value, str):
        return [*common, "", "é\x1b\n\ud800", "y" * 2000]
    return [*common, 0, -1, 10**17, 1e308, "nan", "-inf"]


@pytest.mark.parametrize("sample", ["ranges", "conflict", "names", "causes"])
def test_a_fault_in_any_member_is_named_or_harmless(sample, stored, cli, save):
    document, chance, refused = stored(sample), random.Random(sample), 0
    for path, value in members(document["solves"][0]):
        fault = chance.choice(faults(value))
        file = save(edited(document, path, fault), "run.json")
        result = cli("check", file, "--json")
        if result.code == 2:
            keys = [key for key in path if isinstance(key, str)]
            assert keys[0] in result.err, (path, fault)
            assert result.err.count("\n") == 1
            refused += 1
        else:  # it was taken, so nothing may fail on it later
            assert cli("list", file).code == 0, (path, fault)
            assert cli("export", file, "--format", "json").code == 0, (path, fault)
    assert refused > 20


def shorter(items):
    return items[:-1]


def longer(items):
    return items + items[-1:]


@pytest.mark.parametrize(
    ("sample", "path", "value", "message"),
    [
        ("ranges", ("ranges", "cost_low"), shorter, "ranges.cost_low: expected 6 items"),
        ("ranges", ("ranges", "limit_low"), longer, "ranges.limit_low: expected 6 items"),
        ("ranges", ("ranges", "cost_high"), REMOVED, "ranges: the field 'cost_high' is missing"),
        ("ranges", ("matrix", "value"), shorter, "matrix: row, column and value must be of one"),
        ("ranges", ("matrix", "shape", 0), 99, "matrix.shape: it gives 99 rows"),
        ("ranges", ("matrix", "row", 1), 99, "matrix.row[1]: expected an integer from 1 to"),
        ("ranges", ("objective_row",), 99, "objective_row: expected an integer from 1 to"),
        ("ranges", ("rows", 1, "spelling"), shorter, "rows[1].spelling: expected five letters"),
        ("ranges", ("rows", 0, "index"), 2, "rows[0]: number"),
        ("ranges", ("rows", 1, "gradient"), 2, "rows[1]: rows have no gradient"),
        ("conflict", ("columns",), longer, "columns[2].number: an earlier entry has number 2"),
        ("conflict", ("conflict_sides",), shorter, "conflict_sides: expected 2 items"),
        ("conflict", ("conflict", 1), 6, "conflict[1]: expected an integer from 1 to 5, not 6"),
        ("names", ("run", "columns"), 999, "known_names.columns: expected 999 items"),
        ("names", ("known_names", "rows", 3), 7, "known_names.rows[3]: expected text, not 7"),
        ("causes", ("run", "history", 0, "flags"), "i" * 10, "run.history[0].flags: expected at"),
        ("causes", ("run", "history", 1, "merit"), REMOVED, "run.history[1]: the field 'merit'"),
    ],
)
def test_the_error_names_the_member(sample, path, value, message, stored, cli, save):
    result = cli("list", save(edited(stored(sample), path, value), "run.json"))
    assert result.code == 2
    assert f"run.json: solves[0].{message}" in result.err


def test_a_lost_header_is_named(stored, parse):
    with pytest.raises(soltui.SoltuiError, match="its field 'header' is missing"):
        parse(edited(stored("ranges"), ["header"], REMOVED))


@pytest.mark.parametrize(
    "options",
    [("--section", "rows"), ("--filter", "number=2"), ("--filter", "zzz"), ("--sort", "name:desc")],
)
def test_a_part_of_a_solve_is_no_fault(options, cli, save, tmp_path):
    for model in (EXAMPLES / "blend.lp", save(CONFLICT, "conflict.lp")):
        cli("export", model, *options, "-o", tmp_path / "part.json")
        assert cli("list", tmp_path / "part.json").code == 0


def field_names(kind):
    """The fields of the records within a type annotation, however deep."""
    hints = get_type_hints(kind) if isinstance(kind, type) and kind is not History else {}
    inner = (*get_args(kind), *hints.values())
    return set(hints).union(*map(field_names, inner))


def test_the_manual_lists_every_stored_member():
    named = set(re.findall(r"`(\w+)`", (ROOT / "docs/json.md").read_text()))
    stored = set(STORED).union(*map(field_names, STORED.values())) - {"majors"}
    assert {"cost_low", "mismatches", "advised"} < stored
    assert stored - named == set()
