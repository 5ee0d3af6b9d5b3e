"""`soltui view`: the viewer, or without a terminal the same as `list`."""

from argparse import Namespace
from dataclasses import replace

from soltui.analysis.view import View
from soltui.cli.files import name_files, refuse_keyboard
from soltui.cli.folders import find_runs, refuse_folder
from soltui.readers.names.files import NameFiles
from soltui.readers.source import Source
from soltui.support import streams
from soltui.support.errors import SoltuiError
from soltui.support.words import printable
from soltui.ui.launch import show_files
from soltui.ui.page import language
from soltui.ui.state import ViewState, starting


def run(args: Namespace) -> int:
    paths, names = find_runs(args.files, name_files(args))
    if len(paths) == 1:
        refuse_folder(paths[0])
    elif args.follow:
        raise SoltuiError("--follow takes one file")
    return show(paths, names, args, args.follow)


def show(paths: list[str], names: NameFiles, args: Namespace, follow: bool) -> int:
    if not streams.has_terminal():
        if follow:
            streams.warn("--follow needs a terminal; this is the file as it is now")
        return _list_files(paths, names, args)
    state = first_state(args, several=len(paths) > 1)
    for path in paths:
        refuse_keyboard(path)
    # /dev/stdin would be the keyboard once that is taken.
    paths = ["-" if path in ("/dev/stdin", "/dev/fd/0") else path for path in paths]
    with streams.keyboard() as stdin:
        sources = [Source(path, keep_text=True, stdin=stdin) for path in paths]
        show_files(sources, names, follow, state, not args.no_mouse)
    return 0


def first_state(args: Namespace, several: bool) -> ViewState:
    """The opening state. With many solves it is on SOLVES, which takes the filter if it can."""
    if several and isinstance(args.solve, int):
        raise SoltuiError("--solve takes one file; with several, choose in the table of solves")
    if not several and args.solve != "all":
        state = _starting_on(args.section, args)
        return state if args.solve is None else replace(state, solve=args.solve - 1)
    if args.section:
        return replace(_starting_on(args.section, args), tab="solves")
    try:
        return _starting_on("solves", args)
    except SoltuiError as error:  # fields of entries, such as dual, apply to each solve's tables
        try:
            return replace(_starting_on(None, args), tab="solves")
        except SoltuiError:
            raise error from None


def _starting_on(tab: str | None, args: Namespace) -> ViewState:
    view = View.parse(args.filter, args.sort, language(tab or "rows", is_diff=False))
    return starting(args.filter, view.sort, tab)


def _list_files(paths: list[str], names: NameFiles, args: Namespace) -> int:
    from soltui.cli.list import list_file

    if len(paths) == 1:
        list_file(paths[0], names, args)
        return 0
    code = 0
    for count, path in enumerate(paths):
        streams.write_text(["\n" if count else "", f"==> {printable(path)} <==\n"])
        try:
            refuse_folder(path)
            list_file(path, names, args)
        except SoltuiError as error:
            streams.warn(str(error))
            code = 2
    return code
