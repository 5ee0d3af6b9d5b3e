"""The SUMMARY tab: causes, prices and findings, the run's facts, and its pictures."""

import numpy as np

from soltui.analysis.diff import Diff
from soltui.analysis.groups import grouping
from soltui.diagnosis.findings import passes
from soltui.model.solution import Solution
from soltui.report.changes import convergence_table, diff_details, short_diff_head
from soltui.report.charts.chart import Chart
from soltui.report.charts.profile import profile_chart, telling_field
from soltui.report.edits import limit_edits
from soltui.report.headline import run_facts
from soltui.report.summary import SummaryItem, exit_words
from soltui.report.tables import text_lines
from soltui.support.words import printable
from soltui.ui.navigation.to_entries import first_entry
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import (
    Click,
    Fragment,
    StyledLine,
    filled,
    flow,
    indented,
    padded,
    side_by_side,
    styled,
    wrap_line,
)
from soltui.ui.panes.plots import compared_plots, iteration_plots, picture
from soltui.ui.state import Cursor

_INDENT = 11
_LONGEST_LINE = 110  # of words
_WORDS, _PLOTS = 62, 50  # the least columns that each needs, to stand side by side
_GAP = 3
_LOWEST_PLOTS, _LOWEST_PICTURE, _HIGHEST_PICTURE = 9, 7, 14  # lines


def summary_lines(context: DrawContext, width: int, height: int) -> tuple[list[StyledLine], Cursor]:
    """Draw the tab, and return the cursor as scrolled.

    Here the cursor's `number` is the item to be on, and its `line` the one that it was last on.
    """
    diff, cursor = context.page.diff, context.state.cursor
    left = _WORDS if diff else max(_WORDS, width * 11 // 20)
    beside = []
    if width - left - _GAP >= (_PLOTS * 3 // 2 if diff else _PLOTS):
        beside = _run_plots(context, width - left - _GAP, height)[:height]
    whole_width, width = width, left if beside else width
    items = [] if diff else context.summary_items or []
    current = min(cursor.number or 0, max(len(items) - 1, 0))
    room = min(width, _LONGEST_LINE)
    blocks = [_item_lines(item, k, k == current, room) for k, item in enumerate(items)]
    words = [line for block in blocks for line in block]
    closing = [] if diff else _closing_lines(context, room)
    if diff:
        size = diff.new.entry_count
        words += context.background.result(size, _diff_lines, diff, room, whole_width) or []
    chart = _culprit_chart(context, items, current)
    spare = height - len(words) - len(closing)
    # On a low screen the culprit's picture is worth more than the facts of the run.
    picture_first = chart is not None and spare < _LOWEST_PICTURE + 2
    if picture_first:
        below = _pictures(context, chart, width, height - len(words) - 1, with_run=False)
        below += [closing, *_pictures(context, None, width, 0, with_run=not beside)]
    else:
        words += closing
        below = _pictures(context, chart, width, spare, with_run=not beside)
    top = cursor.top
    if blocks and current != cursor.line:  # it has just moved, and is brought into view
        start = sum(map(len, blocks[:current]))
        top = min(max(top, start + len(blocks[current]) - height), start)
    top = max(min(top, len(words) + sum(map(len, below)) - height), 0)
    shown = _in_view(words, below, top, height)
    if beside:
        shown = side_by_side(shown, left + _GAP, beside)
    return shown, cursor._replace(line=current, top=top)


def _run_plots(context: DrawContext, width: int, height: int) -> list[StyledLine]:
    diff = context.page.diff
    return compared_plots(diff, width, height) if diff else iteration_plots(context, width, height)


def _pictures(
    context: DrawContext, chart: Chart | None, width: int, spare: int, with_run: bool
) -> list[list[StyledLine]]:
    """What stands under the words, each after a blank line. They grow into `spare` lines."""
    pictures: list[list[StyledLine]] = []
    if chart:
        below = 0
        if with_run:  # room for the run's plots, or else for the line that tells of them
            below = _LOWEST_PLOTS + 1 if spare > 2 * _LOWEST_PLOTS else 1
        height = max(min(spare - 1 - below, _HIGHEST_PICTURE), _LOWEST_PICTURE)
        pictures.append([[], *picture([chart], width, height)])
        spare -= len(pictures[0])
    if with_run and (plots := _run_plots(context, width, max(spare - 1, _LOWEST_PLOTS))):
        pictures.append([[], *plots])
    return pictures


def _in_view(
    words: list[StyledLine], below: list[list[StyledLine]], top: int, height: int
) -> list[StyledLine]:
    """The lines from `top` on. A part `below` is not begun where there is no room for it all."""
    lines, stop = list(words), top + height
    more = styled([("PgDn", "accent"), (" more", "muted")], "page(1)")
    for part in below:
        end = len(lines) + len(part) + (0 if part is below[-1] else 1)  # with the PgDn line
        is_cut_off = len(lines) < stop < end
        if is_cut_off and len(lines) > top + 3:  # near the top, it is being scrolled through
            return [*filled(lines[top:], height - 1), more]
        lines += part
    return lines[top:] if len(lines) <= stop else [*lines[top : stop - 1], more]


def _item_lines(item: SummaryItem, index: int, current: bool, width: int) -> list[StyledLine]:
    advice = (
        wrap_line([Fragment(f"→ {item.advice}", "strong")], width - _INDENT) if item.advice else []
    )
    after = []
    if item.kind == "alternative":
        words = wrap_line([Fragment(item.text, "strong")], width - _INDENT - 2)
        words = indented(indented(words))
        # The advice on the last alternative closes the whole list, so the cursor does not cover it.
        after = [[Fragment(" " * _INDENT), *(f._replace(role="") for f in line)] for line in advice]
    else:
        words = wrap_line([Fragment(item.text)], width - _INDENT) + advice
    lines, click = [], Click(f"point_at({index})", double="open")
    for k, text in enumerate(words):
        label = Fragment((item.label if k == 0 else "").ljust(_INDENT - 2), item.role)
        line = [Fragment("▌ " if current else "  ", "accent"), label, *text]
        line = padded(line, width, "cursor" if current else "")
        lines.append([fragment._replace(click=click) for fragment in line])
    return lines + after


def _closing_lines(context: DrawContext, width: int) -> list[StyledLine]:
    solution, items, lines = context.page.solution, context.summary_items, list[StyledLine]()
    if items is None:
        lines.append([Fragment("Looking…", "muted")])
    elif all(item.kind == "price" for item in items) and _passes(context):
        lines.append([Fragment("No findings.", "good")])
    notices = (*context.read_errors, *context.page.notices)
    notes = [f"Note: {printable(str(n))}." for n in notices if not n.damage]  # damage is a finding
    lines.append([])
    for text in filter(None, (exit_words(solution), *notes)):
        lines += wrap_line([Fragment(text)], width)
    facts = ([Fragment(f"{name} ", "muted"), Fragment(text)] for name, text in run_facts(solution))
    return lines + flow(facts, width, 3)


def _passes(context: DrawContext) -> bool:
    solution = context.page.solution
    return bool(context.background.result(solution.entry_count, passes, solution))


def _diff_lines(diff: Diff, width: int, header_width: int) -> list[StyledLine]:
    """The two runs' figures and options, and then what the header has no room for."""
    table = convergence_table(diff)
    heading, *rest = "".join(text_lines(table, np.arange(table.size))).splitlines()
    lines = [[Fragment(heading, "strong")], *([Fragment(text)] for text in rest)]
    if not diff.logs_only:
        header = [text for line in short_diff_head(diff, header_width) for text, _ in line]
        limits = [text] if (text := limit_edits(diff)) else []
        moves = [text for text, _ in diff_details(diff)]
        lines += [[], *([Fragment(text)] for text in limits + moves if text not in header)]
    return [part for line in lines for part in wrap_line(line, width)]


def _culprit_chart(context: DrawContext, items: list[SummaryItem], current: int) -> Chart | None:
    """The chart of the current item, or of the nearest above it that blames any entries."""
    solution = context.page.solution
    for item in reversed(items[: current + 1]):
        if item.first and item.first.section:
            return context.background.result(solution.entry_count, _chart_of, solution, item)
    return None


def _chart_of(solution: Solution, item: SummaryItem) -> Chart | None:
    assert item.first and item.first.section
    section = solution.section(item.first.section)
    if (entry := first_entry(section, item.first.filter)) is None:
        return None
    group = int(grouping(section).member[entry.at])
    field = telling_field(solution, section.kind, group)
    marked = entry.number if item.first.count == 1 else None
    return profile_chart(solution, section.kind, group, field, marked)
