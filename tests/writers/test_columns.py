"""`list`, CSV and JSON are made a column at a time. Python's own modules say what they must be."""

import csv
import io
import json
import math
import random

import numpy as np
import pytest

from soltui import Solution
from soltui.report.tables import Table, entry_table, text_lines
from soltui.support.words import printable
from tests.support import exported

EDGES = [0.0, -0.0, 1.0, 1e-4, 9.999e-5, 1e15, 9.999e15, 1e16, 5e-324, 1.7e308, -999999999.999999]
PIECES = ["a", "b1", "=", "-", " ", ",", '"', "\\", "é", "漢", "\x1b", "\n", "\0z", "%b"]


@pytest.fixture(params=range(4))
def solution(request):
    rng = random.Random(request.param)
    values = [*EDGES, math.inf, -math.inf, math.nan]
    values += [rng.gauss(0, 1) * 10.0 ** rng.randint(-20, 20) for _ in range(300)]
    names = ["".join(rng.choices(PIECES, k=rng.randint(0, 4))) for _ in values]
    return Solution.from_arrays(values, upper=1e19, column_names=names)


def test_list_prints_what_the_viewer_shows(solution):
    section, which = solution.columns, np.arange(len(solution.columns))[::-1]
    for notation in ("print", "solution"):
        table = entry_table(section, notation)
        expected = "".join(text_lines(Table(table.columns, table.cells), which))
        assert "".join(text_lines(table, which)) == expected


def test_csv_is_what_the_csv_module_writes(solution):
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for e in solution.columns:
        name = printable(e["name"])
        name = f"'{name}" if name.lstrip().startswith(("=", "-")) else name
        head = "columns", e["number"], e["index"], name, e["key"], e["state"], e["activity"]
        writer.writerow([*head, None, e["gradient"], -math.inf, 1e19, None, e["violation"]])
    assert exported(solution, "csv").decode().split("\n", 1)[1] == text.getvalue()


def test_each_json_line_is_what_the_json_module_writes(solution):
    lines = exported(solution, "json").decode().splitlines()
    lines = [line.strip().rstrip(",") for line in lines if line.startswith('   {"section"')]
    for line, entry in zip(lines, solution.columns, strict=True):
        stored = json.loads(line)
        assert line == json.dumps(stored, allow_nan=False)
        assert (stored["name"], stored["dual"]) == (entry["name"], None)
        assert repr(float(stored["activity"])) == repr(entry["activity"])
