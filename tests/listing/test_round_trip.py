"""Listings come out as they went in, and convert between layouts and notations."""

import re
from dataclasses import replace

import pytest

from tests.support import DATA, EXAMPLES, LIMIT, entries, exported, listing_of, load, plain_entries

LISTING = listing_of(LIMIT)
OWN_FILES = [*sorted(DATA.glob("*.out")), *sorted(EXAMPLES.glob("*.out"))]


@pytest.mark.parametrize("path", OWN_FILES, ids=lambda path: path.name)
def test_print_files(path):
    (solution,) = load(path)
    assert entries(solution) == plain_entries(path.read_bytes())
    assert exported(solution) == listing_of(path.read_bytes())
    assert not solution.notices


@pytest.mark.parametrize(
    "path", [DATA / "small-pair.sol", *EXAMPLES.glob("*.sol")], ids=lambda p: p.name
)
def test_solution_files(path):
    assert exported(load(path)[0], "solution") == path.read_bytes()


def test_a_solution_file_converts_to_its_print_file():
    (solution,) = load(DATA / "small-pair.sol")
    assert exported(solution) == listing_of((DATA / "small-pair.out").read_bytes())


def test_a_print_file_converts_to_solution_notation():
    text = exported(load(DATA / "small-pair.out")[0], "solution")
    record = b"UL    1.000000E+00    0.000000E+00   -1.000000E+20         1.0       -1.342780E+00"
    assert record in text
    assert b"\n1\n" not in text


def test_the_export_is_formatted_and_not_copied(parse):
    (solution,) = parse(LIMIT)
    doubled = replace(solution.rows, values=(solution.rows.activity * 2, *solution.rows.values[1:]))
    assert b"UL        19.20868 " in exported(replace(solution, rows=doubled))


BUILDS = {
    "no leading zero": lambda text: re.sub(rb" 0\.(?=\d{5})", b"  .", text),
    "empty blank records": lambda text: text.replace(b"\n \n", b"\n\n"),
    "blank records of one space": lambda text: text.replace(b"\n\n", b"\n \n"),
    "no set names, as SQOPT": lambda text: re.sub(rb" Objective  (.*\n){5}", b"", text),
    "padded set names": lambda text: text.replace(b" RHS\n", b" RHS".ljust(24) + b"\n"),
    "junk in names": lambda text: text.replace(b"drake_pr", b"\0\xff\x1b[\t\r>\0").replace(
        b" Bounds\n", b" Bounds         \x0c\xa0 \x13\0\n"
    ),
    "no objective row": lambda text: re.sub(rb" +4  r      1.*\n", b"", text),
    "no state": lambda text: text.replace(b"2 N  BS", b"2 N    "),
    "touching fields": lambda text: text.replace(b"  -1902542.83328", b"-557270173.45679"),
    "infeasibilities": lambda text: re.sub(
        rb"Objective Value .*", b"Infeasibilities     19      2.8278E-01", text
    ),
    "objective NaN": lambda text: text.replace(b"1.6873879248E+01", b"             NaN"),
    "objective without E": lambda text: text.replace(b"9248E+01", b"9248+101"),
    "iterations overflow": lambda text: text.replace(b"Iteration      2", b"Iteration*******"),
    "feasible point": lambda text: text.replace(b"(Min)", b"(Fea)"),
}


@pytest.mark.parametrize("build", BUILDS)
def test_the_quirks_of_solver_builds_are_kept(build, parse):
    text = BUILDS[build](LISTING)
    assert text != LISTING
    (solution,) = parse(text)
    assert exported(solution) == text
    assert not solution.notices
    assert exported(parse(exported(solution, "json"))[0]) == text


def test_the_other_layouts(parse):
    (solution,) = parse(LIMIT)
    modern, minos = exported(solution, layout="modern"), exported(solution, layout="minos")
    assert b" Section 2 - Variables\n\n  Number  .Column. State  ...Value......  " in modern
    assert minos.split(b"\n")[2:5] == [
        b" NAME           drake_pr              OBJECTIVE VALUE       1.6873879248E+01",
        b"",
        b" STATUS         OPTIMAL SOLN          ITERATION      2    SUPERBASICS      1",
    ]
    for text in (modern, minos):
        (again,) = parse(text)
        assert exported(again) == text
        assert exported(again, layout="classic") == LISTING


def test_old_minos_keeps_its_capital_none_only_in_its_own_layout(parse):
    text = exported(parse(LIMIT)[0], layout="minos").replace(b"None", b"NONE")
    (solution,) = parse(text)
    assert exported(solution) == text
    assert exported(solution, layout="classic") == LISTING
