"""The functions of the public API that read, show and write solutions."""

import os
import warnings
from dataclasses import replace

from soltui.errors import SoltuiError, naming_errors
from soltui.formats.export import (
    Format,
    Part,
    everything,
    export,
    export_notices,
    refuse_inputs,
    write_file,
)
from soltui.formats.solves import numbered, solve_count, stray_notices, with_tables
from soltui.formats.source import Source
from soltui.model.header import LAYOUTS, Layout
from soltui.model.solution import Notice, Solution
from soltui.names.files import NameFiles, Namer
from soltui.text import printable

Path = str | os.PathLike[str]


def read(
    path: Path,
    solve: int | None = None,
    *,
    row_names: Path | None = None,
    column_names: Path | None = None,
    names: Path | None = None,
) -> Solution:
    """One solve of any file that the `soltui` command opens.

    Solves count from 1; the default is the last that has a listing. Bad input raises
    SoltuiError. Damage gives a warning, and stays in `solution.notices`.
    """
    solutions, namer = _load(path, row_names, column_names, names)
    with naming_errors(os.fspath(path)):
        place, notice = (
            with_tables(solutions) if solve is None else (numbered(solutions, solve), None)
        )
    solution = namer.apply(solutions[place], strict=True)
    _warn(path, [n for n in solution.notices if n.damage] + ([notice] if notice else []))
    return solution.with_notice(notice) if notice else solution


def read_all(
    path: Path,
    *,
    row_names: Path | None = None,
    column_names: Path | None = None,
    names: Path | None = None,
) -> list[Solution]:
    """Every solve of a file, in order, those without a listing too."""
    solutions, namer = _load(path, row_names, column_names, names)
    solves = [namer.apply(solution) for solution in solutions[: solve_count(solutions)]]
    _warn(path, [n for s in solves for n in s.notices if n.damage] + stray_notices(solutions))
    return solves


def view(solution: Solution) -> None:
    """Open the viewer, and return when it is closed. Without a terminal, print the tables."""
    from soltui.commands import view_solution

    _expect_solution(solution)
    view_solution(solution)


def write_print(solution: Solution, path: Path, *, layout: Layout | None = None) -> None:
    """Write the fixed-width PRINT listing, by default in the solution's own layout."""
    _expect_solution(solution)
    if layout is not None and layout not in LAYOUTS:
        raise SoltuiError(f"layout must be one of {', '.join(LAYOUTS)}, not {layout!r}")
    if not solution.has_listing:
        raise SoltuiError(f"there is no listing to write. {solution.run.why_no_listing}")
    _warn(path, export_notices(solution, "print"))
    _write(solution, path, "print", layout)


def write_json(solution: Solution, path: Path) -> None:
    """Write the JSON form, which `read` opens again with nothing lost."""
    _expect_solution(solution)
    _write(solution, path, "json", None)


def _write(solution: Solution, path: Path, form: Format, layout: Layout | None) -> None:
    refuse_inputs(_path(path), filter(None, [solution.source]))
    write_file(_path(path), export([Part(1, solution, everything(solution))], form, layout))


def _load(path: Path, *name_files: Path | None) -> tuple[list[Solution], Namer]:
    files = NameFiles(*(None if file is None else _path(file) for file in name_files))
    source = os.path.abspath(name := _path(path))
    return [replace(s, source=source) for s in Source(name).load()], Namer(files, name)


def _path(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise SoltuiError(f"expected the path of a file, not a {type(path).__name__}")
    return os.fsdecode(path)


def _expect_solution(solution: object) -> None:
    if not isinstance(solution, Solution):
        raise SoltuiError(f"solution must be a Solution, not a {type(solution).__name__}")


def _warn(path: Path, notices: list[Notice]) -> None:
    for notice in notices:
        warnings.warn(printable(f"{os.fspath(path)}: {notice}"), stacklevel=3)
