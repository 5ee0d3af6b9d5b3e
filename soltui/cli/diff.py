"""`soltui diff`: what changed between two solves."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress

from soltui.analysis.diff import DIFF, Diff, compare
from soltui.analysis.view import View
from soltui.cli.files import chosen_solves, name_files, open_path
from soltui.readers.opened import OpenedFile
from soltui.readers.solve_list import ListedSolve
from soltui.report.changes import diff_text
from soltui.support import streams
from soltui.support.errors import SoltuiError


def run(args: Namespace) -> int:
    view = View.parse(args.filter, args.sort, DIFF)
    old, new = _pair(args)
    diff = compare(old.solution, new.solution)
    if streams.has_terminal():
        from soltui.ui.launch import show_diff
        from soltui.ui.state import starting

        with streams.keyboard():
            state = starting(args.filter, view.sort, args.section)
            show_diff(old, new, state, not args.no_mouse)
    else:
        with suppress(BrokenPipeError):
            streams.write_text(_text(diff, view, args.section))
    return 0 if diff.same else 1


def _pair(args: Namespace) -> tuple[ListedSolve, ListedSolve]:
    """Open the old and the new solve: one of each file, or two of the only file."""
    asked = args.solve or [None]
    if len(asked) > 2 or "all" in asked:
        raise SoltuiError("diff compares two solves: --solve OLD,NEW")
    old = open_path(args.file, name_files(args))
    new = old if args.new in (None, args.file) else open_path(args.new, name_files(args))
    if args.new is None and len(asked) == 1:
        numbers = _comparable(old)
        asked = [*asked, numbers[-1]] if args.solve and numbers else numbers[-2:]
        if len(asked) < 2:
            raise SoltuiError(f"{old.name}: it has no two listings to compare; name a second file")
    return _chosen(old, asked[0]), _chosen(new, asked[-1])


def _chosen(file: OpenedFile, asked: int | None) -> ListedSolve:
    (number,) = chosen_solves(file, asked, tables=True)
    return ListedSolve(file.solves[number - 1], file, number - 1)


def _comparable(file: OpenedFile) -> list[int]:
    """The numbers of the solves with a listing; if none has one, of them all."""
    solves = [(number, solve) for number, solve in enumerate(file.solves, 1) if not solve.stray]
    return [n for n, solve in solves if solve.has_listing] or [n for n, _ in solves]


def _text(diff: Diff, view: View, section: str | None) -> Iterator[str]:
    chosen = {
        changes.new.kind: view.indices(changes.new, changes.extras)
        for changes in diff.tables
        if section in (None, changes.new.kind)
    }
    return diff_text(diff, chosen, streams.width(), view.fields)
