"""Select the lines of a file that `--solve`, `--section`, `--filter` and `--sort` ask for."""

from argparse import Namespace

from soltui.analysis.filter import misspelling
from soltui.analysis.iteration_terms import ITERATIONS, iteration_columns
from soltui.analysis.terms import ENTRIES
from soltui.analysis.view import View
from soltui.cli.files import chosen_solves, open_path
from soltui.listing.writer import SelectedSolve
from soltui.model.codes import KINDS, Ints
from soltui.model.ranges import RANGE_FIELDS
from soltui.model.solution import Solution
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import OpenedFile
from soltui.report.ranges import range_columns
from soltui.support import streams
from soltui.support.errors import SoltuiError


def view_of(args: Namespace) -> View:
    language = ITERATIONS if args.section == "iterations" else ENTRIES
    return View.parse(args.filter, args.sort, language)


def selected_entries(
    path: str, names: NameFiles, args: Namespace
) -> tuple[OpenedFile, list[SelectedSolve]]:
    """Open a file, and return each chosen solve with the indices of its chosen entries."""
    view, file = view_of(args), open_path(path, names)
    parts = []
    for number, solution in chosen_solves(file, args.solve, tables=True).items():
        if solution.ranges is None and (asked := {*view.fields} & {*RANGE_FIELDS}):
            raise SoltuiError(
                f"{file.name}: it has no {min(asked)}: only an optimal LP from HiGHS has ranges"
            )
        sections = map(solution.section, [args.section] if args.section else KINDS)
        selection = {s.kind: view.indices(s, range_columns(solution, s)) for s in sections}
        parts.append(SelectedSolve(number, solution, selection))
    empty = not any(len(which) for part in parts for which in part.selection.values())
    if empty and (hint := misspelling(args.filter)):
        streams.warn(f"nothing matches: {hint}")
    return file, parts


def selected_iterations(
    path: str, names: NameFiles, args: Namespace
) -> tuple[OpenedFile, list[tuple[int, Solution, Ints]]]:
    """Open a file, and return each chosen solve's number, the solve, and its chosen iterations.

    The default is the last solve, whether or not it has a listing.
    """
    view, file = view_of(args), open_path(path, names)
    return file, [
        (number, solution, view.indices(solution.run.majors, iteration_columns(solution.run)))
        for number, solution in chosen_solves(file, args.solve, tables=False).items()
    ]
