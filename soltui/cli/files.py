"""What the commands share: opening a file, choosing its solves, and warning of what is wrong."""

import os
import re
from argparse import Namespace
from collections import Counter

from soltui.model.solution import Notice, Solution
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import OpenedFile, open_file
from soltui.readers.source import Source
from soltui.support import streams
from soltui.support.errors import SoltuiError
from soltui.support.words import plural
from soltui.text.monitor import Monitor

_ALIKE = 3  # notices that differ only in their numbers are folded after so many


def name_files(args: Namespace) -> NameFiles:
    return NameFiles(args.row_names, args.column_names, args.names)


def refuse_keyboard(path: str) -> None:
    if path == "-" and os.isatty(0):
        raise SoltuiError("standard input is the keyboard; pipe a file in, or name one")


def open_path(path: str, names: NameFiles) -> OpenedFile:
    refuse_keyboard(path)
    progress = streams.Progress()
    try:
        return open_file(Source(path), names, Monitor(progress))
    finally:
        progress.clear()


def warn(file: OpenedFile, notices: list[Notice], place: int | None = None) -> None:
    solve = f"solve {place + 1}: " if place is not None and len(file.solves) > 1 else ""
    for notice in notices:
        streams.warn(f"{file.name}: {solve}{notice}")


def chosen_solves(
    file: OpenedFile, solve: int | str | None, tables: bool, warn_of_damage: bool = True
) -> dict[int, Solution]:
    """The solves that `--solve` asks for, by number. The default has tables, if they are needed."""
    if isinstance(solve, int):
        places = [file.choose(solve)[0]]
    else:
        warn(file, file.stray_notices)
        places = list(range(file.count)) if solve == "all" else [file.last]
        if solve is None and tables:
            places[0], notices = file.choose(None)
            warn(file, notices)
    solutions = {place + 1: file.solution(place, strict=len(places) == 1) for place in places}
    alike: Counter[str] = Counter()
    for number, solution in solutions.items():
        for notice in (n for n in solution.notices if warn_of_damage or not n.damage):
            alike[shape := re.sub(r"[\d,]+", "", notice.text)] += 1
            if alike[shape] <= _ALIKE:
                warn(file, [notice], number - 1)
    if more := sum(count - _ALIKE for count in alike.values() if count > _ALIKE):
        warn(file, [Notice(f"and {plural(more, 'more notice')} like those, on other solves")])
    return solutions
