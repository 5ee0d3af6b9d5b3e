import json

import numpy as np
import pytest

import soltui
from soltui import SoltuiError, Solution
from tests.support import DATA, EXAMPLES, LIMIT, entries, exported, listing_of, load


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_print_to_json_to_print(parse):
    text = LIMIT.replace(b"9.60434", b"    NaN").replace(b"      1257.29316", b"*" * 16)
    (solution,) = parse(text)
    stored = exported(solution, "json")
    (solve,) = strict(stored)["solves"]
    assert (solve["rows"][2]["activity"], solve["rows"][2]["lower"]) == ("nan", "-inf")
    assert solve["columns"][0]["dual"] is None
    (again,) = parse(stored)
    assert exported(again) == listing_of(text)
    assert (again.run, again.notices) == (solution.run, solution.notices)


def test_a_solution_file_keeps_its_own_infinities(parse):
    path = DATA / "small-pair.sol"
    assert exported(parse(exported(load(path)[0], "json"))[0], "solution") == path.read_bytes()


def test_version_1_still_opens():
    """The fixture is frozen: it stands for the files that users have kept."""
    from_listing, from_arrays = soltui.read_all(DATA / "version-1.json")
    assert exported(from_listing) == listing_of(LIMIT)
    assert (from_listing.info, len(from_listing.run.history)) == (32, 3)
    assert from_arrays.rows.name.tolist() == ["a long row name"]
    assert from_arrays.rows.scale.tolist() == [10]
    assert from_arrays.matrix.value.tolist() == [1, 2]
    assert np.isnan(from_arrays.columns.dual).all()


def test_the_users_names_are_kept_beside_the_printed_ones(parse):
    solution = soltui.read(EXAMPLES / "landing.out")
    (again,) = parse(exported(solution, "json"))
    assert again.rows.name[1] == "defect_x[0]"
    assert exported(again) == exported(solution)


def test_arrays_are_kept_exactly(parse):
    solution = Solution.from_arrays(
        [1 / 3, 1e-300], 0, matrix=[[1, 2]], column_names=["a" * 30, "é"]
    )
    (again,) = parse(exported(solution, "json"))
    np.testing.assert_equal(entries(again), entries(solution))
    assert exported(again) == exported(solution)


def test_an_edited_value_wins_over_its_spelling(parse):
    document = strict(exported(parse(LIMIT)[0], "json"))
    document["solves"][0]["rows"][0]["activity"] = 2.5
    assert b"r      1    BS         2.50000" in exported(parse(json.dumps(document))[0])


def test_a_handwritten_file(parse):
    (solution,) = parse(
        """{"columns": [{"name": "x", "activity": 0, "lower": 0, "dual": -2}, {"activity": 1.5}],
            "rows": [{"name": "cap", "activity": 7, "upper": 5}]}"""
    )
    assert solution.columns.name.tolist() == ["x", "x      2"]
    assert solution.columns.state.tolist() == ["LL", "SBS"]
    assert solution.columns.key.tolist() == ["N", ""]
    assert (solution.worst.name, solution.worst.violation, solution.verdict) == (
        "cap",
        2,
        "infeasible",
    )


def test_a_handwritten_matrix_gives_the_activities(parse):
    (solution,) = parse(
        """{"columns": [{"activity": 2}, {"activity": 3}], "rows": [{"upper": "inf"}],
            "matrix": {"row": [1, 1], "column": [1, 2], "value": [10, 1]}}"""
    )
    assert solution.rows.activity.tolist() == [23]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '{"columns": [{"activity": 1, "uper": 2}]}',
            r"columns\[0\]: unknown field 'uper'; did you mean upper",
        ),
        ('{"columns": [{"activity": "1,5"}]}', r"columns\[0\].activity: expected a number"),
        ('{"columns": [{"activity": true}]}', r"columns\[0\].activity: expected a number"),
        ('{"columns": [{"lower": 1}]}', r"columns\[0\].activity"),
        ('{"columns": [{"activity": 1, "state": "up"}]}', r"columns\[0\].state: expected one of"),
        ('{"columns": [{"activity": 1, "activity": 2}]}', "'activity' is given twice"),
        ('{"sense": "up", "columns": []}', "sense: expected one of min, max"),
        ('{"solves": [{"header": {"iterations": "x"}}]}', r"solves\[0\].header.iterations"),
        ('{"version": 2, "solves": []}', "reads version 1, not 2"),
        ('{"columns":\n [}', "line 2: not valid JSON"),
        ('{"a":' * 500_000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_errors_name_the_field(text, message, parse):
    with pytest.raises(SoltuiError, match=message):
        parse(text)
