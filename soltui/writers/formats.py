"""The output formats. The command line, the API and the export dialog all read this table."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from soltui.listing.writer import SelectedSolve, fit_names, write_listing
from soltui.model.header import Layout, Notation
from soltui.model.solution import Notice, Solution
from soltui.writers.csv_file import encode_csv
from soltui.writers.json_file import encode_json


class OutputFormat(NamedTuple):
    """One format that soltui can export."""

    suffix: str
    write: Callable[[Sequence[SelectedSolve], Layout | None], Iterator[bytes]]
    losses: Callable[[Solution], list[Notice]] = lambda solution: []  # what it cannot hold
    is_listing: bool = False  # it has a layout, and is never chosen by its suffix
    needs_tables: bool = True  # so a solve with no listing cannot be written


def _encode_listings(
    notation: Notation, parts: Sequence[SelectedSolve], layout: Layout | None
) -> Iterator[bytes]:
    for part in parts:
        yield from write_listing(part.solution, part.selection, notation, layout)


def _lost_names(solution: Solution) -> list[Notice]:
    return [notice for section in solution.sections if (notice := fit_names(section)[1])]


FORMATS = {
    "print": OutputFormat(".out", partial(_encode_listings, "print"), _lost_names, is_listing=True),
    "solution": OutputFormat(
        ".sol", partial(_encode_listings, "solution"), _lost_names, is_listing=True
    ),
    "csv": OutputFormat(".csv", encode_csv),
    "json": OutputFormat(".json", encode_json, needs_tables=False),
}


# Suffixes that promise what soltui does not write.
_SPREADSHEET_SUFFIXES = (
    ".xlsx",
    ".xlsm",
    ".xls",
    ".ods",
    ".tsv",
    ".parquet",
    ".feather",
    ".html",
    ".md",
    ".tex",
)
_OTHER_SUFFIXES = (
    *(".gz", ".bz2", ".xz", ".zst", ".zip", ".pdf", ".xml", ".yaml", ".yml", ".jsonl"),
    *(".mps", ".lp", ".mat", ".h5", ".hdf5", ".npy", ".npz", ".pkl", ".db", ".sqlite"),
)


def _suffix(path: str | None) -> str:
    return os.path.splitext(path or "")[1].lower()


def suffix_warning(path: str, name: str) -> str | None:
    """Return a warning if a file in the format `name` is not what its suffix promises."""
    suffix = _suffix(path)
    promised = next((n for n, f in FORMATS.items() if f.suffix == suffix and n != "print"), None)
    if promised and promised != name:
        advice = f"choose the format {promised} for a {promised.upper()} file"
    elif suffix in _SPREADSHEET_SUFFIXES and name != "csv":
        advice = "a spreadsheet opens .csv"
    elif suffix in _SPREADSHEET_SUFFIXES + _OTHER_SUFFIXES:
        advice = f"soltui writes no {suffix} files"
    else:
        return None
    return f"{path} holds {name.upper()} text, despite its suffix; {advice}"


def format_for(path: str | None) -> str:
    """The name of the format that a path's suffix chooses; "print" unless it is CSV or JSON."""
    suffix = _suffix(path)
    chosen = (name for name, f in FORMATS.items() if f.suffix == suffix and not f.is_listing)
    return next(chosen, "print")
