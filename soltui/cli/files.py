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


def warn_about(file: OpenedFile, notices: list[Notice], index: int | None = None) -> None:
    """Print notices about a file, or about the solve at `index` in it."""
    solve = f"solve {index + 1}: " if index is not None and len(file.solves) > 1 else ""
    for notice in notices:
        streams.warn(f"{file.name}: {solve}{notice}")


def chosen_solves(
    file: OpenedFile, solve: int | str | None, tables: bool, warn_of_damage: bool = True
) -> dict[int, Solution]:
    """The solves that `--solve` asks for, by number. The default has tables, if they are needed."""
    if isinstance(solve, int):
        indices = [file.choose(solve)[0]]
    else:
        warn_about(file, file.stray_notices)
        indices = list(range(file.count)) if solve == "all" else [file.last]
        if solve is None and tables:
            indices[0], notices = file.choose(None)
            warn_about(file, notices)
    solutions = {index + 1: file.solution(index, strict=len(indices) == 1) for index in indices}
    _warn_of_notices(file, solutions, warn_of_damage)
    return solutions


def _warn_of_notices(file: OpenedFile, solutions: dict[int, Solution], with_damage: bool) -> None:
    """Print the solves' notices. A thousand solves can have the same one, so repeats are folded."""
    alike: Counter[str] = Counter()
    for number, solution in solutions.items():
        for notice in solution.notices:
            if notice.damage and not with_damage:
                continue
            without_numbers = re.sub(r"[\d,]+", "", notice.text)
            alike[without_numbers] += 1
            if alike[without_numbers] <= _ALIKE:
                warn_about(file, [notice], number - 1)
    if more := sum(count - _ALIKE for count in alike.values() if count > _ALIKE):
        warn_about(file, [Notice(f"and {plural(more, 'more notice')} like those, on other solves")])
