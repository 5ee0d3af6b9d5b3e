"""`soltui diff`: what changed between two solves."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress

from soltui import terminal
from soltui.analysis.diff import DIFF, Diff, compare
from soltui.analysis.view import View
from soltui.cli.files import chosen, open_path
from soltui.errors import SoltuiError
from soltui.model.solution import Solution
from soltui.report.changes import change_table, diff_head
from soltui.report.headline import plain
from soltui.report.tables import text_lines


def run(args: Namespace) -> int:
    view = View.parse(args.filter, args.sort, DIFF)
    diff = compare(*_pair(args))
    if terminal.has_terminal():
        from soltui.ui.launch import show_diff
        from soltui.ui.state import starting

        with terminal.keyboard():
            state = starting(args.filter, view.sort, args.section)
            show_diff(diff.old, diff.new, state, not args.no_mouse)
    else:
        with suppress(BrokenPipeError):
            terminal.write_text(_text(diff, view, args.section))
    return 0 if diff.same else 1


def _pair(args: Namespace) -> tuple[Solution, Solution]:
    asked = args.solve or [None]
    if len(asked) > 2 or "all" in asked:
        raise SoltuiError("diff compares two solves: --solve OLD,NEW")
    old = open_path(args.file, args)
    new = old if args.new in (None, args.file) else open_path(args.new, args)
    if args.new is None and len(asked) == 1:
        listed = [n for n, s in enumerate(old.solves, 1) if s.has_listing and not s.stray]
        asked = [*asked, listed[-1]] if args.solve and listed else listed[-2:]
        if len(asked) < 2:
            raise SoltuiError(f"{old.name}: it has no two listings to compare; name a second file")
    (before,) = chosen(old, asked[0]).values()
    (after,) = chosen(new, asked[-1]).values()
    return before, after


def _text(diff: Diff, view: View, section: str | None) -> Iterator[str]:
    for line in diff_head(diff):
        yield plain(line) + "\n"
    for table in diff.tables:
        which = view.indices(table.new, table.extras)
        if len(which) and section in (None, table.new.kind):
            yield f"\n{table.new.kind.upper()} {len(which):,} changed\n"
            yield from text_lines(change_table(table, diff.new.style.notation), which)
