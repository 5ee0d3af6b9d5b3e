"""`soltui check`: why a run failed, and an exit code for scripts."""

import json
import shutil
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from soltui import terminal
from soltui.cli.files import chosen, open_path
from soltui.errors import SoltuiError
from soltui.readers.opened import OpenedFile
from soltui.readers.solve_list import ListedSolve
from soltui.report.check import check_facts, check_text, is_ok
from soltui.report.solve_columns import Solves
from soltui.report.solves import others_failed, solve_table
from soltui.report.tables import text_lines
from soltui.words import printable


class _Judged(NamedTuple):
    file: OpenedFile
    place: int
    ok: bool


def run(args: Namespace) -> int:
    judged: list[_Judged] = []
    unread = []
    for path in args.files:
        try:
            file = open_path(path, args)
            solves = chosen(file, args.solve, tables=False)
        except SoltuiError as error:
            if len(args.files) == 1:
                raise
            terminal.warn(str(error))
            unread.append({"file": path, "error": str(error)})
            continue
        judged += [_Judged(file, n - 1, is_ok(s, args.strict)) for n, s in solves.items()]
    with suppress(BrokenPipeError):  # the exit code is the answer, read or not
        terminal.write_text(_json(judged, unread, args) if args.json else _text(judged, args))
    if unread:
        return 2
    return 0 if all(one.ok for one in judged) else 1


def _json(judged: list[_Judged], unread: list[dict[str, str]], args: Namespace) -> list[str]:
    solves = [
        {"file": file.source.path}
        | check_facts(place + 1, file.solution(place), args.strict)
        | {"other_solves_failed": file.others_failed(place)}
        for file, place, _ in judged
    ]
    document = {"solves": solves, "unread": unread} if unread else {"solves": solves}
    return [json.dumps(document, indent=1, allow_nan=False) + "\n"]


def _text(judged: list[_Judged], args: Namespace) -> Iterator[str]:
    width = min(shutil.get_terminal_size((100, 0)).columns, 100)
    several = len(args.files) > 1
    if several and judged:
        yield from _table(judged)
    for count, (file, place, _) in enumerate(one for one in judged if not (several and one.ok)):
        title = [printable(file.name)] if several else []
        if 1 < file.count > place:
            title.append(f"Solve {place + 1} of {file.count}")
        if args.solve != "all" and (others := others_failed(file, place)):
            title.append(f"{others} (--solve all shows each)")
        if count or several:
            yield "\n"
        if title:
            yield "   ".join(title) + "\n"
        yield check_text(file.solution(place), width)


def _table(judged: list[_Judged]) -> Iterator[str]:
    """A line for each, led by whether it passes."""
    solves = Solves([ListedSolve(file.solves[place], file, place) for file, place, _ in judged])
    for place in range(len(judged)):
        solves.figures_at(place), solves.cause_at(place)
    table = solve_table(solves, [one.file for one in judged], always_file=True, piped=True)
    heading, *lines = "".join(text_lines(table, np.arange(len(judged)))).splitlines()
    yield f"      {heading}\n"
    for (file, place, ok), line in zip(judged, lines, strict=True):
        others = others_failed(file, place) if sum(one.file is file for one in judged) == 1 else ""
        yield f"{'ok' if ok else 'FAIL':6}{line}{f'  ({others})' if others else ''}\n"
