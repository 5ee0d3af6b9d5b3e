"""`soltui check`: why a run failed, and an exit code for scripts."""

import os
import shutil
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from soltui.cli.files import chosen_solves, name_files, open_path
from soltui.cli.folders import find_runs, refuse_folder
from soltui.readers.opened import OpenedFile
from soltui.readers.solve_list import ListedSolve
from soltui.report.check import check_facts, check_text, is_ok
from soltui.report.fitting import fitted_lines
from soltui.report.solve_columns import Solves
from soltui.report.solves import count_other_failures, others_failed, solve_table
from soltui.report.tables import Column, Table
from soltui.report.wrapping import flowed
from soltui.support import streams
from soltui.support.errors import SoltuiError
from soltui.support.words import printable

_WIDEST = 100  # columns of prose


class _CheckedSolve(NamedTuple):
    file: OpenedFile
    solve_index: int  # in its file, from 0
    ok: bool


def run(args: Namespace) -> int:
    paths, names = find_runs(args.files, name_files(args))
    checked: list[_CheckedSolve] = []
    unread = []
    shows_damage = streams.width() is not None and not args.json  # on screen, so once is enough
    is_lone_file = len(args.files) == 1 and paths == args.files
    for path in paths:
        try:
            refuse_folder(path)
            file = open_path(path, names)
            solves = chosen_solves(file, args.solve, tables=False, warn_of_damage=not shows_damage)
        except SoltuiError as error:
            if is_lone_file:
                raise
            streams.warn(str(error))
            unread.append({"file": path, "error": str(error)})
            continue
        checked += [_CheckedSolve(file, n - 1, is_ok(s, args.strict)) for n, s in solves.items()]
    several = len(paths) > 1 or os.path.isdir(args.files[0])
    with suppress(BrokenPipeError):  # the exit code is the answer, read or not
        if args.json:
            streams.write_text([_json(checked, unread, args.strict)])
        else:
            streams.write_text(_text(checked, several, args.solve == "all"))
    if unread:
        return 2
    return 0 if all(one.ok for one in checked) else 1


def _json(checked: list[_CheckedSolve], unread: list[dict[str, str]], strict: bool) -> str:
    import json

    solves = [
        {"file": file.source.path}
        | check_facts(index + 1, file.solution(index), strict)
        | {"other_solves_failed": count_other_failures(file, index)}
        for file, index, _ in checked
    ]
    document = {"solves": solves, "unread": unread} if unread else {"solves": solves}
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def _text(checked: list[_CheckedSolve], several: bool, all_solves: bool) -> Iterator[str]:
    """Yield each solve's report; for several files, a line each and then the failures in full."""
    width = min(shutil.get_terminal_size((_WIDEST, 0)).columns, _WIDEST)
    if several and checked:
        yield from _table(checked, streams.width())
    in_full = [one for one in checked if not one.ok] if several else checked
    for count, (file, index, _) in enumerate(in_full):
        title = [printable(file.name)] if several else []
        is_numbered = index < file.count  # stray records come after the solves, and are not
        if file.count > 1 and is_numbered:
            title.append(f"Solve {index + 1} of {file.count}")
        if not all_solves and (others := others_failed(file, index)):
            title.append(f"{others} (--solve all shows each)")
        if count or several:
            yield "\n"
        yield flowed(title, streams.width())
        yield check_text(file.solution(index), width)


def _table(checked: list[_CheckedSolve], width: int | None) -> Iterator[str]:
    """Yield a table with a line for each solve, led by whether it passes."""
    solves = Solves([ListedSolve(file.solves[index], file, index) for file, index, _ in checked])
    for index in range(len(checked)):
        solves.figures_at(index)
        solves.cause_at(index)
    files = [one.file for one in checked]
    figures = solve_table(solves, files, always_file=True, piped=width is None)
    table = Table(
        [Column("ok", "", "", len("FAIL"), left=True), *figures.columns],
        lambda which: [
            ["ok" if checked[at].ok else "FAIL" for at in which],
            *figures.source(which),
        ],
    )
    text = "".join(fitted_lines(table, np.arange(len(checked)), width, wanted=["ok", "cause"]))
    heading, *lines = text.splitlines()
    yield heading + "\n"
    lines_of = Counter(files)
    for (file, index, _), line in zip(checked, lines, strict=False):
        others = others_failed(file, index) if lines_of[file] == 1 else ""
        yield flowed([line, f"({others})"], width, gap="  ") if others else line + "\n"
    yield from (line + "\n" for line in lines[len(checked) :])
