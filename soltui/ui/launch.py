"""The ways into the viewer. Textual is imported late, once the file is being read."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from soltui.model.solution import Solution
from soltui.readers.names.files import NameFiles
from soltui.readers.solve_list import ListedSolve, SolveList
from soltui.readers.source import Source
from soltui.support.errors import SoltuiError
from soltui.ui.loader import Loader
from soltui.ui.state import ViewState

if TYPE_CHECKING:
    from soltui.ui.app import Viewer


def viewer_of(source: Loader | SolveList, state: ViewState, mouse: bool = True) -> "Viewer":
    if isinstance(source, Loader):
        # Reading and importing at once only fight over Python's lock. So a read that is on course
        # to end within a second goes first, and a longer one gets its progress bar.
        if not source.answered.wait(0.25):
            _, fraction = source.progress or ("", None)
            source.answered.wait(0.75 if fraction and fraction > 0.15 else 0)
        if source.error and source.solve_list is None and not source.follow:
            raise SoltuiError(source.error)
    from soltui.ui.app import Viewer

    return Viewer(source, state, mouse)


def show_files(
    sources: Sequence[Source], names: NameFiles, follow: bool, state: ViewState, mouse: bool
) -> None:
    loader = Loader(sources, names, follow, None if state.solve is None else state.solve + 1)
    try:
        _run(viewer_of(loader, state, mouse))
    finally:
        loader.close()


def show_solution(solution: Solution) -> None:
    """Open on a solution. Its trials, if it has any, follow it in SOLVES."""
    _run(solution_viewer(solution))


def solution_viewer(solution: Solution) -> "Viewer":
    return viewer_of(SolveList(loose=[solution, *solution.trials]), ViewState(solve=0))


def show_diff(old: ListedSolve, new: ListedSolve, state: ViewState, mouse: bool) -> None:
    _run(diff_viewer(old, new, state, mouse))


def diff_viewer(old: ListedSolve, new: ListedSolve, state: ViewState, mouse: bool) -> "Viewer":
    assert old.file and new.file
    solves = SolveList([old.file] if new.file is old.file else [old.file, new.file])
    state = replace(state, against=solves.items.index(old), solve=solves.items.index(new))
    return viewer_of(solves, state, mouse)


def _run(viewer: "Viewer") -> None:
    from soltui.ui.terminal.signals import Guard

    guard = Guard(viewer)
    if error := guard.run(viewer.mouse_wanted):
        raise SoltuiError(error)
    if viewer.return_code and not guard.terminal_gone:
        raise SystemExit(2)  # Textual has printed what went wrong
