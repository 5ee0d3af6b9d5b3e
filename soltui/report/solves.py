"""Many solves as lines of a table, with a tally and the trend of the objective."""

import csv
import io
import math
from collections import Counter
from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from soltui.model.codes import Floats, Ints
from soltui.model.exits import FAILURES, SUCCESSES
from soltui.readers.opened import OpenedFile
from soltui.report.file_names import short_file_names
from soltui.report.headline import VERDICT_ROLES
from soltui.report.solve_columns import Solves, change_of, has_failed
from soltui.report.spans import Span
from soltui.report.tables import Column, Table
from soltui.report.wrapping import text_width
from soltui.support.words import figure, plural, printable, spreadsheet_text

WAITING = "…"
_NO_CHANGE = "(the model as it is)"
_BARS = "▁▂▃▄▅▆▇█"
# To tell a false success its solve must be built. In a file with more successes, or more entries
# in them, that would hold up the answer about the one solve that was asked for.
_MOST_BUILT = 200
_MOST_ENTRIES = 1_000_000

_FAILED: WeakKeyDictionary[OpenedFile, set[int]] = WeakKeyDictionary()


def count_other_failures(file: OpenedFile, index: int) -> int:
    if (failed := _FAILED.get(file)) is None:
        sizes = [solve.size for solve in file.solves if solve.verdict in SUCCESSES]
        thorough = len(sizes) <= _MOST_BUILT and sum(sizes) <= _MOST_ENTRIES
        failed = _FAILED[file] = {
            at
            for at, solve in enumerate(file.solves)
            if (has_failed(solve) if thorough else solve.verdict in FAILURES)
        }
    return len(failed) - 1 if index in failed else len(failed)


def others_failed(file: OpenedFile, index: int) -> str:
    """`2 of 3 other solves failed`, or "" if none did."""
    is_stray = index >= file.count
    others = file.count if is_stray else file.count - 1
    failed = count_other_failures(file, index) if others else 0
    return f"{failed:,} of {plural(others, 'other solve')} failed" if failed else ""


def _number(value: float, digits: int) -> str:
    return "" if math.isnan(value) else figure(value, digits)


def _cause_text(solves: Solves, index: int) -> str:
    """A solve's first cause, or else why it may fail `check` all the same."""
    if cause := solves.cause_at(index):
        return printable(cause.brief)
    solution = solves.listed[index].solution
    if solution.damaged:
        return "(the file is damaged)"
    return "(some entries are infeasible)" if solution.infeasible_count else ""


def _cause_width(solves: Solves) -> int:
    if len(solves.first_causes) < len(solves.listed):
        return 60
    return max(text_width(_cause_text(solves, index)) for index in range(len(solves.listed)))


def solve_columns(solves: Solves, files: Sequence[OpenedFile]) -> dict[str, Column]:
    """Every column that a table of solves can have, by field."""
    items = solves.listed
    name_width = max(map(text_width, short_file_names(files).values()), default=0)
    most = max(item.position for item in items) + 1
    change_width = max(text_width(printable(change_of(item))) for item in items)
    verdict_width = max(len(item.solve.verdict) for item in items)
    columns = [
        Column("file", "File", "File", name_width, left=True, least=22),
        Column("solve", "Solve", "No.", len(str(most))),
        Column(
            "change", "Change", "Change", max(change_width, len(_NO_CHANGE)), left=True, least=30
        ),
        Column("verdict", "Verdict", "Verdict", verdict_width, left=True),
        Column("info", "INFO", "INFO", 3),
        Column("objective", "Objective", "Objective", 13),
        Column("violation", "Violation", "Violation", 10),
        Column("iterations", "Iterations", "Itns", 5),
        Column("optimality", "Last Optimality", "Optimality", 8, low_priority=True),
        Column("seconds", "Seconds", "Seconds", 7, low_priority=True),
        Column("cause", "First Cause", "Cause", _cause_width(solves), left=True, least=40),
    ]
    return {column.field: column for column in columns}


def solve_table(
    solves: Solves, files: Sequence[OpenedFile], always_file: bool = False, piped: bool = False
) -> Table:
    """The table that `check` prints. On a terminal the cause comes early, to be seen."""
    names = ["file"] if len(files) > 1 or always_file else []
    if piped or not names or any(item.position for item in solves.listed):
        names.append("solve")
    if piped:
        fields = [*names, "verdict", "info", "objective", "violation", "iterations", "cause"]
    else:
        # Beside a file's name, 80 columns have room for only one of these two.
        any_failed = any(item.solve.verdict in FAILURES for item in solves.listed)
        pair = ["cause", "objective"] if "file" in names and any_failed else ["objective", "cause"]
        fields = [*names, "verdict", *pair, "info", "violation", "iterations"]
    columns = solve_columns(solves, files)
    return table_of_solves(solves, files, [columns[field] for field in fields])


def table_of_solves(solves: Solves, files: Sequence[OpenedFile], columns: list[Column]) -> Table:
    """These columns of what `solves` knows so far, with `WAITING` for the rest."""
    names, items = short_file_names(files), solves.listed

    def line(index: int) -> dict[str, str]:
        item, figures = items[index], solves.figures.get(index)
        cells = dict.fromkeys((column.field for column in columns), WAITING)
        cells["file"] = names[item.file.name] if item.file else ""
        cells["solve"] = str(item.position + 1)
        cells["change"] = printable(change_of(item)) or _NO_CHANGE
        cells["verdict"] = "stray" if item.solve.stray else item.solve.verdict
        if figures:
            cells["info"] = _number(figures.info, 9)
            cells["objective"] = _number(figures.objective, 7)
            cells["violation"] = _number(figures.violation, 5) if figures.violation else "·"
            cells["iterations"] = _number(figures.iterations, 9)
            cells["optimality"] = _number(figures.optimality, 2)
            cells["seconds"] = "" if math.isnan(figures.seconds) else f"{figures.seconds:.2f}"
        if index in solves.first_causes:
            cells["cause"] = _cause_text(solves, index)
        return cells

    def some(which: Ints) -> list[list[str]]:
        lines = [line(index) for index in which.tolist()]
        return [[cells[column.field] for cells in lines] for column in columns]

    return Table(columns, some)


def solves_csv(solves: Solves, which: Ints) -> bytes:
    """The table of solves as CSV, with its figures in full."""
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    first, last = ("info", "objective", "violation", "iterations"), ("optimality", "seconds")
    writer.writerow(["file", "solve", "verdict", "failed", *first, "cause", *last, "change"])
    for index in which.tolist():
        item, known = solves.listed[index], solves.figures_at(index)._asdict()
        figures = {field: "" if math.isnan(value) else value for field, value in known.items()}
        writer.writerow(
            [
                spreadsheet_text(item.file.name if item.file else ""),
                item.position + 1,
                item.solve.verdict,
                str(solves.has_failed(index)).lower(),
                *(figures[field] for field in first),
                spreadsheet_text(_cause_text(solves, index)),
                *(figures[field] for field in last),
                spreadsheet_text(change_of(item)),
            ]
        )
    return output.getvalue().encode()


def solve_tally(solves: Solves, files: int) -> list[Span]:
    """Count the solves by verdict. A success that is known to fail `check` is counted apart."""
    counts = Counter(
        (item.solve.verdict, index in solves.false_successes)
        for index, item in enumerate(solves.listed)
        if not item.solve.stray
    )
    total = plural(counts.total(), "solve") + (f" in {files:,} files" if files > 1 else "")
    spans = [(total, "strong")]
    for (verdict, is_false), count in counts.most_common():
        if is_false:
            spans.append((f"{count:,} {verdict} but failed", "bad"))
        else:
            spans.append((f"{count:,} {verdict}", VERDICT_ROLES.get(verdict, "bad")))
    return spans


def objective_trend(solves: Solves, width: int) -> list[Span]:
    """Draw the objectives of the solves that did not fail, in order, once all are known."""
    if len(solves.figures) < len(solves.listed):
        return [(f"objective {WAITING}", "muted")]
    values = solves["objective"][[not solves.has_failed(p) for p in range(len(solves.listed))]]
    values = np.clip(values[np.isfinite(values)], -1e300, 1e300)
    if len(values) < 2:
        return []
    low, high = values.min(), values.max()
    words = f" first {figure(values[0], 4)}, last {figure(values[-1], 4)}"
    words += f", from {figure(low, 4)} to {figure(high, 4)}"
    shown = _thinned(values, min(max(width - len(words) - 10, 6), 60))
    shares = (shown - low) / ((high - low) or 1.0)
    bars = "".join(_BARS[round(share * (len(_BARS) - 1))] for share in shares)
    return [("objective ", "muted"), (bars, "accent"), (words, "muted")]


def _thinned(values: Floats, most: int) -> Floats:
    """The lowest and the highest of each stretch, in their order, so that no swing is lost."""
    if len(values) <= most:
        return values
    parts = np.array_split(values, most // 2)
    return np.concatenate([part[np.sort([part.argmin(), part.argmax()])] for part in parts])
