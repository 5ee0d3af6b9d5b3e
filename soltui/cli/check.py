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


class _Judged(NamedTuple):
    file: OpenedFile
    place: int
    ok: bool


def run(args: Namespace) -> int:
    paths, names = find_runs(args.files, name_files(args))
    judged: list[_Judged] = []
    unread = []
    shows_damage = streams.width() is not None and not args.json  # on screen, so once is enough
    for path in paths:
        try:
            refuse_folder(path)
            file = open_path(path, names)
            solves = chosen_solves(file, args.solve, tables=False, warn_of_damage=not shows_damage)
        except SoltuiError as error:
            if len(args.files) == 1 and paths == args.files:
                raise
            streams.warn(str(error))
            unread.append({"file": path, "error": str(error)})
            continue
        judged += [_Judged(file, n - 1, is_ok(s, args.strict)) for n, s in solves.items()]
    several = len(paths) > 1 or os.path.isdir(args.files[0])
    with suppress(BrokenPipeError):  # the exit code is the answer, read or not
        if args.json:
            streams.write_text([_json(judged, unread, args.strict)])
        else:
            streams.write_text(_text(judged, several, args.solve == "all"))
    if unread:
        return 2
    return 0 if all(one.ok for one in judged) else 1


def _json(judged: list[_Judged], unread: list[dict[str, str]], strict: bool) -> str:
    import json

    solves = [
        {"file": file.source.path}
        | check_facts(place + 1, file.solution(place), strict)
        | {"other_solves_failed": count_other_failures(file, place)}
        for file, place, _ in judged
    ]
    document = {"solves": solves, "unread": unread} if unread else {"solves": solves}
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def _text(judged: list[_Judged], several: bool, all_solves: bool) -> Iterator[str]:
    """Of several files, a line each and then the failures in full."""
    width = min(shutil.get_terminal_size((_WIDEST, 0)).columns, _WIDEST)
    if several and judged:
        yield from _table(judged, streams.width())
    for count, (file, place, _) in enumerate(one for one in judged if not (several and one.ok)):
        title = [printable(file.name)] if several else []
        if 1 < file.count > place:
            title.append(f"Solve {place + 1} of {file.count}")
        if not all_solves and (others := others_failed(file, place)):
            title.append(f"{others} (--solve all shows each)")
        if count or several:
            yield "\n"
        yield flowed(title, streams.width())
        yield check_text(file.solution(place), width)


def _table(judged: list[_Judged], width: int | None) -> Iterator[str]:
    """A line for each, led by whether it passes."""
    solves = Solves([ListedSolve(file.solves[place], file, place) for file, place, _ in judged])
    for place in range(len(judged)):
        solves.figures_at(place)
        solves.cause_at(place)
    files = [one.file for one in judged]
    figures = solve_table(solves, files, always_file=True, piped=width is None)
    table = Table(
        [Column("ok", "", "", len("FAIL"), left=True), *figures.columns],
        lambda which: [["ok" if judged[at].ok else "FAIL" for at in which], *figures.source(which)],
    )
    text = "".join(fitted_lines(table, np.arange(len(judged)), width, wanted=["ok", "cause"]))
    heading, *lines = text.splitlines()
    yield heading + "\n"
    lines_of = Counter(files)
    for (file, place, _), line in zip(judged, lines, strict=False):
        others = others_failed(file, place) if lines_of[file] == 1 else ""
        yield flowed([line, f"({others})"], width, gap="  ") if others else line + "\n"
    yield from (line + "\n" for line in lines[len(judged) :])
