"""JSON is read through a window, a batch at a time. Where the cuts fall must never matter."""

import gzip
import json
import random
import tracemalloc

import numpy as np
import pytest

from soltui import SoltuiError, Solution
from soltui.model.names import KnownNames
from soltui.model.run import Run
from soltui.readers.json import batches, scanner, solves
from soltui.readers.json.document import read_json
from soltui.support import limits
from soltui.support.byte_arrays.names import encode_names
from tests.support import LIMIT, entries, exported, load

PIECES = ["a", ":", "}", "]", "},", "}]", '"', "\\", "é", "😀", "\n", ","]


@pytest.fixture
def short_batches(monkeypatch):
    monkeypatch.setattr(batches, "_BATCH_LENGTH", 700)


def read(text, size=1 << 20):
    data = text if isinstance(text, bytes) else text.encode()
    return read_json(data[at : at + size] for at in range(0, len(data), size))


def handwritten(count, **changed):
    """One entry a line, from line 2. `at_7=text` replaces entry 7."""
    lines = (changed.get(f"at_{k}", f'{{"name": "a:{k}", "activity": {k}}}') for k in range(count))
    return '{"columns": [\n' + ",\n".join(lines) + "]}"


@pytest.mark.parametrize("seed", range(8))
def test_any_layout_and_any_cuts_give_the_same_solve(seed, short_batches):
    rng = random.Random(seed)
    names = ["".join(rng.choices(PIECES, k=rng.randint(0, seed))) for _ in range(60)]
    matrix = np.random.default_rng(seed).normal(size=(5, 60))
    solution = Solution.from_arrays(matrix[0], 0, matrix=matrix, column_names=names)
    stored = exported(solution, "json")
    text = json.dumps(
        json.loads(stored),
        sort_keys=seed % 2 == 0,
        ensure_ascii=seed % 3 == 0,
        indent=rng.choice([None, 2]),
        separators=rng.choice([(",", ":"), (" , ", " : ")]),
    )
    (again,) = read(text, rng.choice([1, 7, 1000]))
    np.testing.assert_equal(entries(again), entries(solution))
    assert json.loads(exported(again, "json")) == json.loads(stored)


def test_fields_that_only_some_entries_have(short_batches):
    odd = '{"activity": NaN, "upper": "+Infinity", "lower": 3, "state": "Bs", "dual": null}'
    (solution,) = read(handwritten(200, at_150=odd, at_199='{"activity": 1, "dual": 4}'))
    columns = solution.columns
    assert np.flatnonzero(np.isfinite(columns.lower)).tolist() == [150]
    assert np.flatnonzero(~np.isnan(columns.dual)).tolist() == [199]
    assert (columns.name[149], columns.name[150]) == ("a:149", "x    151")
    assert columns.state[150] == "BS"


def test_latin_1():
    (solution,) = read('{"columns": [{"name": "é", "activity": 1}]}'.encode("latin-1"), 1)
    assert solution.columns.name.tolist() == ["é"]
    assert "not UTF-8" in solution.notices[-1].text


@pytest.mark.parametrize("size", [1, 7, 1 << 20])
def test_one_byte_that_is_not_utf_8_is_pointed_out_and_spoils_no_other_name(size):
    names = {f"at_{k}": f'{{"name": "{name}", "activity": 1}}' for k, name in enumerate("α?β")}
    text = handwritten(3, **names).encode()
    assert not any("UTF-8" in notice.text for notice in read(text, size)[0].notices)
    (solution,) = read(text.replace(b"?", b"\xe9"), size)
    assert solution.columns.name.tolist() == ["α", "é", "β"]
    assert str(solution.notices[-1]).startswith("line 3: this JSON is not UTF-8")


def test_a_long_run_is_bounded_by_its_iterations_and_not_by_their_text(monkeypatch):
    line = {"iteration": 1, "feasibility": 0.5, "optimality": "nan", "merit": 2, "minors": 7.0}
    run = {"history": [line] * 1000, "messages": [{"text": "Hessian reset", "line": 9}] * 300}
    text = json.dumps({"header": {}, "run": run})
    monkeypatch.setattr(scanner, "MAX_JSON_VALUE", 5000)
    monkeypatch.setattr(limits, "MAX_JSON_FACTS", 20_000)
    (solution,) = read(text, 100)
    assert (solution.run.majors.minors.tolist(), len(solution.run.messages)) == ([7] * 1000, 300)
    monkeypatch.setattr(limits, "MAX_JSON_ITERATIONS", 999)
    with pytest.raises(SoltuiError, match=r"run\.history: the file has more than 999 iterations"):
        read(text)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('{"activity": 1, "activity": 1}', "line 152: the field 'activity' is given twice"),
        ('{"activity": 1, "dual": null, "dual": 1}', "'dual' is given twice"),
        ('{"name": "\\u003a", "activity": 1, "activity": 1}', "'activity' is given twice"),
        ('{"activity": 1, "uper": 1}', r"columns\[150\]: unknown field 'uper'; did you mean upper"),
        ('{"activity": 1, "slack": 1}', r"columns\[150\]: unknown field 'slack'"),
        ('{"activity": "1"}', r"columns\[150\].activity: expected a number"),
        ('{"activity": null}', r"columns\[150\].activity: expected a number"),
        ('{"activity": 1, "name": 5}', r"columns\[150\].name: expected text, not 5"),
        (f'{{"activity": 1, "name": "{"é" * 501}"}}', r"\[150\].name is longer than 1,000 bytes"),
        ('{"activity": 1, "printed_name": "漢"}', r"\[150\].printed_name: expected Latin-1 text"),
        ("7", r"columns\[150\]: expected an object, not 7"),
        ('{"activity": 1,}', "line 152: not valid JSON"),
        ('{"activity": 1} {"activity": 1}', "line 152: not valid JSON: expecting ',' delimiter"),
        ("", "line 152: not valid JSON: expecting value"),
    ],
    ids=lambda value: value[:30],
)
def test_an_error_deep_in_a_table_has_its_place(entry, message, monkeypatch):
    monkeypatch.setattr(batches, "_BATCH_LENGTH", 2000)
    with pytest.raises(SoltuiError, match=message):
        read(handwritten(300, at_150=entry), 100)


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        (', "columns": []}', "line 1: the field 'columns' is given twice"),
        (', "solves": []}', "top level: unknown field 'columns'"),
        (', "stray": true}', "top level: the field 'stray' belongs to a solve"),
        (', "rows": 3}', "rows: expected a list of entries, not 3"),
        (', "matrix": {"row": [1, 1.5]}}', r"matrix.row\[1\]: expected an integer, not 1.5"),
        (', "matrix": {"row": [], "column": []}}', "matrix.value: expected a list"),
        (', "matrix": {"row": [1,]}}', "line 1: not valid JSON"),
        ("}\n{}", "line 2: not valid JSON: extra data"),
    ],
)
def test_errors_in_the_outline(rest, message):
    with pytest.raises(SoltuiError, match=message):
        read('{"columns": [{"activity": 1}]' + rest)


def test_a_file_cut_anywhere_is_refused(parse):
    stored = exported(parse(LIMIT)[0], "json").rstrip()
    for end in range(1, len(stored), 13):
        with pytest.raises(SoltuiError, match="not valid JSON"):
            read(stored[:end])


@pytest.mark.parametrize(
    ("limit", "most", "unit"),
    [
        ("MAX_SOLVES", 2, "solves"),
        ("MAX_ENTRIES", 5, "entries"),
        ("MAX_NAMES_BYTES", 8, "bytes of names"),
        ("MAX_NONZEROS", 2, "nonzeros"),
        ("MAX_JSON_FACTS", 11, "bytes outside"),
    ],
)
def test_limits_hold_for_all_solves_together(limit, most, unit, monkeypatch):
    solve = {
        "name": "ab",
        "columns": [{"name": "abc", "activity": 1}],
        "rows": [{}],
        "matrix": {"row": [1], "column": [1], "value": [1]},
    }
    monkeypatch.setattr(limits, limit, most)
    assert len(read(json.dumps({"solves": [solve] * 2}))) == 2
    with pytest.raises(SoltuiError, match=rf"solves\[2\].* more than {most} {unit}"):
        read(json.dumps({"solves": [solve] * 3}))


def test_a_handwritten_solve_has_a_lower_limit(monkeypatch):
    monkeypatch.setattr(solves, "MAX_HANDWRITTEN_ENTRIES", 2)
    assert len(read(handwritten(2))[0].columns) == 2
    with pytest.raises(SoltuiError, match="top level: a solve with no header has at most 2"):
        read(handwritten(3))


def test_one_endless_value_is_refused(monkeypatch):
    monkeypatch.setattr(scanner, "MAX_JSON_VALUE", 1 << 20)
    with pytest.raises(SoltuiError, match="line 2: this value is longer than 1 MB"):
        read('{"name":\n"' + "a" * (3 << 20) + '"}', 1 << 16)


def test_blanks_take_no_memory(save):
    blanks = gzip.compress(b" " * (1 << 20)) * 40
    path = save(gzip.compress(b'{"columns": [') + blanks + gzip.compress(b'{"activity": 3}]}'))
    tracemalloc.start()
    try:
        (solution,) = load(path)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert solution.columns.activity.tolist() == [3]
    assert peak < 20 << 20


def test_known_names_come_back_whatever_they_hold(short_batches):
    chance = random.Random(5)
    pieces = [*PIECES, '",', '"]', " "]
    names = ["".join(chance.choices(pieces, k=chance.randrange(5))) for _ in range(2000)]
    known = KnownNames(encode_names(names[:700], ""), encode_names(names[700:], ""))
    solution = Solution(run=Run(why_no_listing="It died."), known_names=known)
    text = exported(solution, "json")
    assert json.loads(text)["solves"][0]["known_names"]["rows"] == names[:700]
    again = read(text, 300)[0].known_names
    assert [name.decode() for name in (*again.rows, *again.columns)] == names
