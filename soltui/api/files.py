"""The functions of the public API that read, show and write solutions."""

import operator
import os
import warnings
from contextlib import suppress
from dataclasses import replace
from typing import SupportsIndex

from soltui.api.solution import Solution, public
from soltui.listing.writer import SelectedSolve, everything
from soltui.model.header import LAYOUTS, Layout
from soltui.model.solution import Notice
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import OpenedFile, open_file
from soltui.readers.source import Source
from soltui.report.listing import listing_text
from soltui.support import streams
from soltui.support.errors import SoltuiError
from soltui.support.paths import as_path
from soltui.support.words import printable
from soltui.writers.formats import FORMATS
from soltui.writers.safely import refuse_inputs, write_file

Path = str | os.PathLike[str]


def read(
    path: Path,
    solve: int | None = None,
    *,
    row_names: Path | None = None,
    column_names: Path | None = None,
    names: Path | None = None,
) -> Solution:
    """Read one solve of any file that the `soltui` command opens.

    Solves count from 1; the default is the last that has a listing. Bad input raises
    SoltuiError. Damage gives a warning, and stays in `solution.notices`.
    """
    number = _solve_number(solve)
    file = _open(path, row_names, column_names, names)
    index, notices = file.choose(number)
    solution = _solution(file, index, strict=True)
    _warn(path, [n for n in solution.notices if n.damage] + notices)
    return solution.with_notice(*notices)


def read_all(
    path: Path,
    *,
    row_names: Path | None = None,
    column_names: Path | None = None,
    names: Path | None = None,
) -> list[Solution]:
    """Read every solve of a file, in order, those without a listing too."""
    file = _open(path, row_names, column_names, names)
    solves = [_solution(file, index, strict=False) for index in range(file.count)]
    _warn(path, [n for s in solves for n in s.notices if n.damage] + file.stray_notices)
    return solves


def view(solution: Solution) -> None:
    """Open the viewer, and return when it is closed. Without a terminal, print the tables."""
    _expect_solution(solution)
    if streams.has_terminal():
        from soltui.ui.launch import show_solution

        with streams.keyboard():
            show_solution(solution)
    else:
        streams.write_text(listing_text([SelectedSolve(1, solution, everything(solution))], 1))


def write_print(solution: Solution, path: Path, *, layout: Layout | None = None) -> None:
    """Write the fixed-width PRINT listing, by default in the solution's own layout."""
    _expect_solution(solution)
    path = as_path(path, "path")
    is_layout = isinstance(layout, str) and layout in LAYOUTS
    if layout is not None and not is_layout:
        raise SoltuiError(f"layout must be one of {', '.join(LAYOUTS)}, not {layout!r}")
    if not solution.has_listing:
        raise SoltuiError(f"there is no listing to write. {solution.run.why_no_listing}")
    _warn(path, FORMATS["print"].losses(solution))
    _write(solution, path, "print", layout)


def write_json(solution: Solution, path: Path) -> None:
    """Write the JSON form, which `read` opens again with nothing lost."""
    _expect_solution(solution)
    _write(solution, as_path(path, "path"), "json", None)


def _write(solution: Solution, path: str, form: str, layout: Layout | None) -> None:
    refuse_inputs(path, filter(None, [solution.source]))
    write_file(
        path, FORMATS[form].write([SelectedSolve(1, solution, everything(solution))], layout)
    )


def _open(
    path: Path, row_names: Path | None, column_names: Path | None, names: Path | None
) -> OpenedFile:
    def optional(value: Path | None, argument: str) -> str | None:
        is_blank = isinstance(value, str) and not value
        return None if value is None or is_blank else as_path(value, argument)

    name_files = NameFiles(
        rows=optional(row_names, "row_names"),
        columns=optional(column_names, "column_names"),
        pyoptsparse=optional(names, "names"),
    )
    return open_file(Source(as_path(path, "path")), name_files)


def _solution(file: OpenedFile, index: int, strict: bool) -> Solution:
    source = os.path.abspath(file.source.path)
    return public(replace(file.solution(index, strict), source=source))


def _solve_number(solve: object) -> int | None:
    if solve is None:
        return None
    if isinstance(solve, SupportsIndex) and not isinstance(solve, bool):
        with suppress(TypeError):  # as from an array of several numbers
            return operator.index(solve)
    hint = "; read_all gives every solve" if isinstance(solve, str) and solve == "all" else ""
    raise SoltuiError(f"solve must be a number from 1, or None, not {solve!r:.40}{hint}")


def _expect_solution(solution: object) -> None:
    if not isinstance(solution, Solution):
        raise SoltuiError(f"solution must be a Solution, not a {type(solution).__name__}")


def _warn(path: Path, notices: list[Notice]) -> None:
    for notice in notices:
        warnings.warn(printable(f"{os.fsdecode(path)}: {notice}"), stacklevel=3)
