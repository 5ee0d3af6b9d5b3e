"""Files and helpers for the tests. `plain_entries` is a reader that shares no code with soltui."""

import csv
import io
import re
from pathlib import Path

import pytest

from soltui.api.solution import public
from soltui.listing.writer import SelectedSolve, everything
from soltui.readers.source import Source
from soltui.writers.formats import FORMATS

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests/data"
EXAMPLES = ROOT / "examples"
CORPUS = ROOT.parent / "shared/corpus"
MODELS = ROOT.parent / "shared/models"
LOGS = ROOT.parent / "shared/logs"
CAUSES = ROOT / "tests/data/runs"

needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="../shared/corpus is not here")
needs_models = pytest.mark.skipif(not MODELS.is_dir(), reason="../shared/models is not here")

LIMIT = (DATA / "small-limit.out").read_bytes()
OPTIMAL = (DATA / "small-optimal.out").read_bytes()
INFEASIBLE = (DATA / "small-infeasible.out").read_bytes()
FAILED = (EXAMPLES / "landing-failed.out").read_bytes()
LANDED = (EXAMPLES / "landing.out").read_bytes()


def corpus_file(number):
    return next(CORPUS.glob(f"{number}-*"))


def corpus_files():
    return sorted(path.name for path in CORPUS.glob("*") if path.suffix != ".tsv")


def listing_of(text):
    """From the page records before the Name record to the last record."""
    lines = text.splitlines(keepends=True)
    start = next(k for k, line in enumerate(lines) if line.startswith(b" Name    "))
    stop = max(k for k, line in enumerate(lines) if is_record(line.rstrip(b"\n")))
    return b"".join(lines[max(start - 2, 0) : stop + 1])


def is_record(line):
    return len(line) == 111 and re.fullmatch(rb" +\d+  .{94} *\d+", line, re.DOTALL) is not None


def plain_entries(text):
    """(Number, index, name, key, state, five numbers) of each record."""

    def number(cell, infinity):
        return {".": 0.0, "None": infinity}.get(cell.strip()) or float(
            cell.strip() + "0" * (cell.strip() == ".")
        )

    found = []
    for line in filter(is_record, text.split(b"\n")):
        cells = [line[at : at + 16].decode() for at in range(24, 104, 16)]
        values = [number(cell, float("-inf" if k == 2 else "inf")) for k, cell in enumerate(cells)]
        words = (line[10:18], line[19:20], line[21:24])
        found.append(
            (int(line[:8]), int(line[104:]), *(w.decode().strip() for w in words), *values)
        )
    return found


def entries(solution):
    """The same, from a solution."""
    return [
        (
            e["number"],
            e["index"],
            e["name"],
            e["key"],
            e["state"],
            e["activity"],
            e.get("slack", e.get("gradient")),
            e["lower"],
            e["upper"],
            e["dual"],
        )
        for section in public(solution).sections
        for e in section
    ]


def load(path):
    """Every solve and stray piece, with no warnings."""
    return [public(solve.solution) for solve in Source(str(path)).load()]


def exported(solution, form="print", layout=None):
    return b"".join(FORMATS[form].write([SelectedSolve(1, solution, everything(solution))], layout))


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def renamed(text, *names):
    """Give rows 2, 3… these names, padded by bytes."""
    for index, name in enumerate(names, 2):
        text = text.replace(b"r%7d" % index, name.ljust(8))
    return text
