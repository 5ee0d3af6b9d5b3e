"""Damaged listings keep what is sound, say what is not, and never mix two runs."""

import random

import pytest

from soltui import SoltuiError
from tests.support import (
    DATA,
    FAILED,
    INFEASIBLE,
    LANDED,
    LIMIT,
    OPTIMAL,
    entries,
    exported,
    is_record,
    plain_entries,
)

MAXIMISE = (DATA / "small-maximise.out").read_bytes()
LINES = LIMIT.splitlines(keepends=True)
TRUE = plain_entries(LIMIT)


def line_of(start, lines=LINES):
    return next(k for k, line in enumerate(lines) if line.startswith(start))


ROW_3, COLUMN_2 = line_of(b"       6  r"), line_of(b"       2  x")


def test_cut_in_the_middle_of_a_record(parse):
    (solution,) = parse(b"".join(LINES[:COLUMN_2]) + LINES[COLUMN_2][:-2])
    assert entries(solution) == TRUE[:5]
    assert solution.verdict == "limit"
    assert [str(notice) for notice in solution.notices] == [
        f"line {COLUMN_2 + 1}: the listing is not whole: it has 4 of 4 rows and 1 of 3 columns"
    ]


def test_cut_within_the_name_record(parse):
    (solution,) = parse(OPTIMAL[: OPTIMAL.index(b"Objective Value")])
    assert (solution.verdict, solution.damaged) == ("optimal", True)


def test_a_missing_section(parse):
    (solution,) = parse(LIMIT[: LIMIT.index(b" Section 2")])
    assert "4 of at least 4 rows and 0 of 3 columns" in solution.notices[0].text


def test_a_pasted_piece_with_no_header(parse):
    (piece,) = parse(b"".join(LINES[ROW_3 : ROW_3 + 2]))
    assert entries(piece) == TRUE[2:4]
    assert piece.damaged
    assert piece.verdict == "unknown"
    assert b"Name" not in exported(piece)


def test_tables_whose_header_is_gone_keep_their_verdict(parse):
    (solution,) = parse(b"".join(li for li in LINES if not li.startswith((b" Name", b" Status"))))
    assert (solution.verdict, entries(solution)) == ("limit", TRUE)
    assert "header is not whole" in solution.notices[0].text


def test_one_ruined_record_costs_only_itself(parse):
    (solution,) = parse(LIMIT.replace(b"9.60434", b"9.6O434"))
    assert entries(solution) == TRUE[:2] + TRUE[3:]
    assert "3 of 4 rows" in solution.notices[0].text


def test_asterisks_are_unknown_and_not_zero(parse):
    text = LIMIT.replace(b"  -1902542.83328", b"*" * 16)
    (solution,) = parse(text)
    assert solution.rows.dual[2] != solution.rows.dual[2]
    assert solution.notices[0].line == ROW_3 + 1
    assert "1 of 7 entries" in solution.notices[0].text
    assert text.endswith(exported(solution))


def test_a_repeated_record_is_read_once(parse):
    (solution,) = parse(b"".join(LINES[: ROW_3 + 1] + LINES[ROW_3:]))
    assert entries(solution) == TRUE
    assert solution.notices[0].text == "1 repeated record left out"


def test_a_message_between_records_is_passed_over(parse):
    (solution,) = parse(b"".join([*LINES[:ROW_3], b"time step 12\n", *LINES[ROW_3:]]))
    assert entries(solution) == TRUE
    assert solution.notices[0].line == ROW_3 + 1
    assert not solution.damaged


def test_another_problems_columns_are_not_joined_on(parse):
    solve, piece = parse(
        LIMIT[: LIMIT.index(b" Section 2")] + OPTIMAL[OPTIMAL.index(b" Section 2") :]
    )
    assert entries(solve) == TRUE[:4]
    assert (piece.stray, entries(piece)) == (True, plain_entries(OPTIMAL)[4:])


def test_a_shorter_run_written_over_a_longer_one(parse):
    solve, piece = parse(LIMIT + FAILED[-5000:])
    assert entries(solve) == TRUE
    assert "may not be the file's last run" in solve.notices[0].text
    assert entries(piece) == plain_entries(FAILED[-5000:])


def test_sound_solves_beside_a_damaged_one_are_untouched(parse):
    solves = parse(OPTIMAL + b"".join(LINES[:ROW_3]) + INFEASIBLE)
    assert [(s.info, s.damaged) for s in solves] == [(1, False), (32, True), (13, False)]


def test_a_cut_at_any_byte(parse):
    start = LIMIT.index(b" SNOPTA EXIT")
    for cut in [*range(0, start, 97), *range(start, len(LIMIT) - 1, 3)]:
        try:
            (solution,) = parse(LIMIT[:cut])
        except SoltuiError:
            assert cut < start
            continue
        found = entries(solution)
        assert found == TRUE[: len(found)], cut
        assert solution.damaged or not solution.has_listing, cut
        assert solution.info in (None, 32), cut


def check_unmixed(solutions, *runs):
    """Each table is of one run, and only a whole one goes without a notice."""
    truths = [set(plain_entries(run)) for run in runs]
    for solution in solutions:
        found = entries(solution)
        assert len(found) == len(set(found))
        truth = next((truth for truth in truths if truth >= set(found)), None)
        assert truth, [[entry[0] for entry in found if entry in t] for t in truths]
        lacking = {entry[2] for entry in truth - set(found)}
        assert solution.damaged or not solution.has_listing or lacking <= {"r      1"}


@pytest.mark.parametrize("seed", range(4))
def test_lines_dropped_repeated_or_spliced_in(seed, parse):
    rng = random.Random(seed)
    for _ in range(100):
        mine, other = rng.sample([MAXIMISE, OPTIMAL, FAILED], 2)
        lines, foreign = mine.splitlines(keepends=True), other.splitlines(keepends=True)
        at, count = rng.randrange(line_of(b" Name", lines), len(lines)), rng.randint(1, 6)
        source = rng.randrange(line_of(b" Name", foreign), len(foreign))
        lines[at : at + count] = rng.choice(
            [
                [],
                lines[at : at + count] * 2,
                foreign[source : source + count] + lines[at : at + count],
            ]
        )
        check_unmixed(parse(b"".join(lines)), mine, other)


def test_records_spliced_in_from_a_run_of_the_same_size(parse):
    rng = random.Random(1)
    lines = FAILED.splitlines(keepends=True)
    places = [k for k, line in enumerate(lines) if is_record(line[:-1])]
    foreign = [line for line in LANDED.splitlines(keepends=True) if is_record(line[:-1])]
    for _ in range(60):
        at, source = rng.choice(places), rng.randrange(len(foreign))
        spliced = lines[:at] + foreign[source : source + rng.randint(1, 5)] + lines[at:]
        solutions = parse(b"".join(spliced))
        check_unmixed(solutions, FAILED, LANDED)
        assert any(solution.damaged for solution in solutions)


def test_a_run_cut_off_over_an_older_one_of_the_same_size(parse):
    rng = random.Random(2)
    first = FAILED.index(b" Section 1")
    assert (len(LANDED) - len(FAILED)) % 112, "records in step cannot be told apart"
    for _ in range(80):
        cut = rng.randrange(first, len(FAILED))
        check_unmixed(parse(FAILED[:cut] + LANDED[cut:]), FAILED, LANDED)


def test_records_that_go_back_after_a_spoiled_line_are_no_part_of_the_table(parse):
    lines = LANDED.splitlines(keepends=True)
    at = line_of(b"     161  r", lines)  # row 10
    other = FAILED.splitlines(keepends=True)[line_of(b"     153  r", FAILED.splitlines())]
    lines[at] = lines[at].replace(b".", b"?")
    lines.insert(at + 3, other)
    for solution in parse(b"".join(lines)):
        assert len(set(solution.rows.index)) == len(solution.rows)
