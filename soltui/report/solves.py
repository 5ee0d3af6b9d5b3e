"""Many solves as lines of a table, with a tally and the trend of the objective."""

import math
import os
from collections import Counter
from collections.abc import Sequence

import numpy as np

from soltui.model.codes import Ints
from soltui.model.solution import Solution
from soltui.readers.opened import OpenedFile
from soltui.readers.solve_list import ListedSolve
from soltui.report.headline import VERDICT_ROLES, Span
from soltui.report.solve_columns import Solves
from soltui.report.tables import Column, Table
from soltui.words import figure, plural, printable

WAITING = "…"
_BARS = "▁▂▃▄▅▆▇█"


def short_names(files: Sequence[OpenedFile]) -> dict[str, str]:
    """By name: each file's path without the folders that all have in common."""
    names = [file.name for file in files]
    folder = os.path.dirname(names[0]) if names else ""
    while folder and not all(name.startswith(folder + os.sep) for name in names):
        folder = folder.rpartition(os.sep)[0]
    return {name: printable(name[len(folder) + 1 :] if folder else name) for name in names}


def others_failed(file: OpenedFile, place: int) -> str:
    failed, others = file.others_failed(place), file.count - (place < file.count)
    return f"{failed:,} of {plural(others, 'other solve')} failed" if failed else ""


def _number(value: float, digits: int) -> str:
    return "" if math.isnan(value) else figure(value, digits)


def _flaw(solution: Solution) -> str:
    """Why a solve with no cause may fail `check` all the same."""
    if solution.damaged:
        return "(the listing is damaged)"
    return "(some entries are infeasible)" if solution.infeasible_count else ""


def solve_table(solves: Solves, files: Sequence[OpenedFile], always_file: bool = False) -> Table:
    """Shows what `solves` knows so far."""
    names, items = short_names(files), solves.listed
    shapes = [
        ("file", "File", "File", max(map(len, names.values()), default=0), True),
        ("solve", "Solve", "No.", len(str(max(item.place for item in items) + 1)), False),
        ("verdict", "Verdict", "Verdict", max(len(item.solve.verdict) for item in items), True),
        ("info", "INFO", "INFO", 3, False),
        ("objective", "Objective", "Objective", 13, False),
        ("violation", "Violation", "Violation", 10, False),
        ("iterations", "Iterations", "Itns", 5, False),
        ("cause", "First Cause", "Cause", 60, True),
    ]
    columns = [
        Column(*shape) for shape in shapes if shape[0] != "file" or len(files) > 1 or always_file
    ]

    def line(place: int) -> dict[str, str]:
        item, figures = items[place], solves.figures.get(place)
        cells = dict.fromkeys((column.field for column in columns), WAITING)
        cells["file"] = names[item.file.name] if item.file else ""
        cells["solve"] = str(item.place + 1)
        cells["verdict"] = "stray" if item.solve.stray else item.solve.verdict
        if figures:
            cells["info"] = _number(figures.info, 9)
            cells["objective"] = _number(figures.objective, 7)
            cells["violation"] = _number(figures.violation, 5) if figures.violation else "·"
            cells["iterations"] = _number(figures.iterations, 9)
        if place in solves.first_causes:
            cause = solves.first_causes[place]
            cells["cause"] = printable(cause.brief) if cause else _flaw(item.solution)
        return cells

    def some(which: Ints) -> list[list[str]]:
        lines = [line(place) for place in which.tolist()]
        return [[cells[column.field] for cells in lines] for column in columns]

    return Table(columns, some)


def tally(items: Sequence[ListedSolve], files: int) -> list[Span]:
    counts = Counter(item.solve.verdict for item in items if not item.solve.stray)
    total = plural(counts.total(), "solve") + (f" in {files:,} files" if files > 1 else "")
    parts = [
        (f"{n:,} {verdict}", VERDICT_ROLES.get(verdict, "bad"))
        for verdict, n in counts.most_common()
    ]
    return [(total, "strong"), *parts]


def objective_trend(solves: Solves, width: int) -> list[Span]:
    """Of the solves that did not fail, in their order; nothing until all are known."""
    if len(solves.figures) < len(solves.listed):
        return [(f"objective {WAITING}", "muted")]
    values = solves["objective"][~solves.failed]
    values = np.clip(values[np.isfinite(values)], -1e300, 1e300)
    if len(values) < 2:
        return []
    low, high = values.min(), values.max()
    words = f" first {figure(values[0], 4)}, last {figure(values[-1], 4)}"
    words += f", from {figure(low, 4)} to {figure(high, 4)}"
    parts = np.array_split(values, min(max(width - len(words) - 10, 5), len(values), 60))
    shares = (np.array([np.median(part) for part in parts]) - low) / ((high - low) or 1.0)
    bars = "".join(_BARS[round(share * (len(_BARS) - 1))] for share in shares)
    return [("objective ", "muted"), (bars, "accent"), (words, "muted")]
