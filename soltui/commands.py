"""What each command does."""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress

from soltui import terminal
from soltui.analysis.filter import misspelling
from soltui.analysis.view import View
from soltui.errors import SoltuiError, naming_errors
from soltui.formats.export import (
    Part,
    everything,
    export,
    export_notices,
    format_for,
    refuse_inputs,
    write_file,
)
from soltui.formats.solves import last_solve, numbered, solve_count, stray_notices, with_tables
from soltui.formats.source import Monitor, Source
from soltui.model.codes import KINDS
from soltui.model.solution import Notice, Solution
from soltui.names.files import NameFiles, Namer

DEMO = os.path.join(os.path.dirname(__file__), "demo", "landing-failed.out")


def run(args: Namespace) -> int:
    if args.command == "demo":
        vars(args).update(file=DEMO, follow=False, row_names=None, column_names=None, names=None)
    commands = {"list": _list, "export": _export, "check": _check, "diff": _diff}
    return commands.get(args.command, _view)(args)


def _name_files(args: Namespace) -> NameFiles:
    return NameFiles(args.row_names, args.column_names, args.names)


def _refuse_keyboard(path: str) -> None:
    if path == "-" and os.isatty(0):
        raise SoltuiError("standard input is the keyboard; pipe a file in, or name one")


class _File:
    """A loaded file, from which solves are picked. Warns of what is wrong with those."""

    def __init__(self, path: str, args: Namespace) -> None:
        _refuse_keyboard(path)
        source, progress = Source(path), terminal.Progress()
        self.name = source.name
        try:
            self.solutions = source.load(Monitor(progress))
        finally:
            progress.clear()
        self._namer = Namer(_name_files(args), path)

    def warn(self, notice: Notice, place: int | None = None) -> None:
        several = place is not None and len(self.solutions) > 1
        solve = f"solve {(place or 0) + 1}: " * several
        terminal.warn(f"{self.name}: {solve}{notice}")

    def places(self, solve: int | str | None, needs_tables: bool = True) -> list[int]:
        if isinstance(solve, int):
            with naming_errors(self.name):
                return [numbered(self.solutions, solve)]
        for stray in stray_notices(self.solutions):
            self.warn(stray)
        if solve == "all":
            return list(range(solve_count(self.solutions)))
        if not needs_tables:
            return [last_solve(self.solutions)]
        place, notice = with_tables(self.solutions)
        if notice:
            self.warn(notice)
        return [place]

    def solve(self, place: int, strict: bool = True) -> Solution:
        solution = self._namer.apply(self.solutions[place], strict)
        for notice in solution.notices:
            self.warn(notice, place)
        return solution


def _parts(args: Namespace) -> tuple[_File, list[Part]]:
    view = View.parse(args.filter, args.sort)
    file = _File(args.file, args)
    parts = []
    for place in (places := file.places(args.solve)):
        solution = file.solve(place, strict=len(places) == 1)
        kinds = [args.section] if args.section else KINDS
        selection = {kind: view.indices(solution.section(kind)) for kind in kinds}
        parts.append(Part(place + 1, solution, selection))
    empty = not any(len(which) for part in parts for which in part.selection.values())
    if empty and (hint := misspelling(args.filter)):
        terminal.warn(f"nothing matches: {hint}")
    return file, parts


def _list(args: Namespace) -> int:
    file, parts = _parts(args)
    terminal.write_text(_listing(parts, solve_count(file.solutions)))
    return 0


def _listing(parts: list[Part], solves: int) -> Iterator[str]:
    from soltui.report.headline import first_line, plain, second_line
    from soltui.report.tables import entry_table, text_lines
    from soltui.text import printable

    for count, (number, solution, selection) in enumerate(parts):
        solve = [(f"solve {number}/{solves}", "")] * (1 < solves >= number)
        head = plain(first_line(solution) + solve), plain(second_line(solution))
        lines = filter(None, (*head, printable(solution.run.why_no_listing)))
        yield "\n" * bool(count) + "\n".join(lines) + "\n"
        for kind, which in selection.items() if solution.has_listing else ():
            section = solution.section(kind)
            shown = f"{len(which):,}/" * (len(which) < len(section))
            yield f"\n{kind.upper()} {shown}{len(section):,}\n"
            if len(which):
                yield from text_lines(entry_table(section, solution.style.notation), which)


def _export(args: Namespace) -> int:
    output = None if args.output == "-" else args.output
    form = args.format or format_for(output)
    if args.layout and form in ("csv", "json"):
        raise SoltuiError(f"--layout is for print and solution, not for {form}")
    refuse_inputs(output or 1, _name_files(args).inputs(args.file))
    file, parts = _parts(args)
    if not any(part.solution.has_listing for part in parts):
        from soltui.report.headline import verdict_words

        last = parts[-1].solution
        raise SoltuiError(
            f"{file.name}: no listing to export; the verdict is {verdict_words(last).lower()}."
            f" {last.run.why_no_listing}"
        )
    for number, solution, _ in parts:
        notices = export_notices(solution, form)
        if not solution.has_listing and form != "json":
            notices = [Notice("it has no listing, and is left out")]
        for notice in notices:
            file.warn(notice, number - 1)
    kept = [part for part in parts if part.solution.has_listing or form == "json"]
    chunks = export(kept, form, args.layout)
    if output:
        write_file(output, chunks)
    else:
        terminal.write_bytes(chunks)
    return 0


def _check(args: Namespace) -> int:
    import json
    import shutil

    from soltui.analysis.findings import passes
    from soltui.report.check import check_facts, check_text

    file = _File(args.file, args)
    places = file.places(args.solve, needs_tables=False)
    solves = {place + 1: file.solve(place, strict=len(places) == 1) for place in places}
    if args.json:
        facts = [check_facts(number, solution) for number, solution in solves.items()]
        text = json.dumps({"solves": facts}, indent=1, allow_nan=False) + "\n"
    else:
        width, count = (
            min(shutil.get_terminal_size((100, 0)).columns, 100),
            solve_count(file.solutions),
        )
        text = "\n".join(
            f"Solve {number} of {count}\n" * (1 < count >= number) + check_text(solution, width)
            for number, solution in solves.items()
        )
    with suppress(BrokenPipeError):  # the exit code is the answer, read or not
        terminal.write_text([text])
    return 0 if all(map(passes, solves.values())) else 1


def _pair(args: Namespace) -> tuple[Solution, Solution]:
    asked = args.solve or [None]
    if len(asked) > 2 or "all" in asked:
        raise SoltuiError("diff compares two solves: --solve OLD,NEW")
    old = _File(args.file, args)
    new = old if args.new in (None, args.file) else _File(args.new, args)
    if args.new is None and len(asked) == 1:
        listed = [n for n, s in enumerate(old.solutions, 1) if s.has_listing and not s.stray]
        asked = [*asked, listed[-1]] if args.solve and listed else listed[-2:]
        if len(asked) < 2:
            raise SoltuiError(f"{old.name}: it has no two listings to compare; name a second file")
    return old.solve(old.places(asked[0])[0]), new.solve(new.places(asked[-1])[0])


def _diff(args: Namespace) -> int:
    from soltui.analysis.diff import VOCABULARY, compare
    from soltui.report.changes import change_table, diff_head
    from soltui.report.headline import plain
    from soltui.report.tables import text_lines

    view = View.parse(args.filter, args.sort, VOCABULARY)
    diff = compare(*_pair(args))
    if terminal.has_terminal():
        from soltui.ui.launch import Start, show_diff

        with terminal.keyboard():
            show_diff(diff, Start(args.filter, view.sort, args.section, mouse=not args.no_mouse))
        return 0 if diff.same else 1
    with suppress(BrokenPipeError):
        terminal.write_text(plain(line) + "\n" for line in diff_head(diff))
        for table in diff.tables:
            which = view.indices(table.new, table.extras)
            if len(which) and args.section in (None, table.new.kind):
                terminal.write_text([f"\n{table.new.kind.upper()} {len(which):,} changed\n"])
                terminal.write_text(text_lines(change_table(table, diff.new.style.notation), which))
    return 0 if diff.same else 1


def _view(args: Namespace) -> int:
    if not terminal.has_terminal():
        if args.follow:
            terminal.warn("--follow needs a terminal; this is the file as it is now")
        return _list(args)
    from soltui.ui.launch import Start, show_file

    view = View.parse(args.filter, args.sort)
    _refuse_keyboard(args.file)
    # /dev/stdin would be the keyboard once that is taken.
    path = "-" if args.file in ("/dev/stdin", "/dev/fd/0") else args.file
    solve = args.solve if isinstance(args.solve, int) else None
    start = Start(args.filter, view.sort, args.section, solve, not args.no_mouse)
    with terminal.keyboard() as stdin:
        show_file(Source(path, keep_text=True, stdin=stdin), _name_files(args), args.follow, start)
    return 0


def view_solution(solution: Solution) -> None:
    if terminal.has_terminal():
        from soltui.ui.launch import show_solution

        with terminal.keyboard():
            show_solution(solution)
    else:
        terminal.write_text(_listing([Part(1, solution, everything(solution))], 1))
