"""The SUMMARY tab: causes, prices and findings, the run's facts, and its pictures."""

import numpy as np

from soltui.analysis.diff import Diff
from soltui.analysis.groups import grouping
from soltui.analysis.view import View
from soltui.diagnosis.findings import passes
from soltui.model.solution import Solution
from soltui.report.changes import convergence_table, diff_head, short_diff_head
from soltui.report.charts.chart import Chart
from soltui.report.charts.profile import profile_chart, telling_field
from soltui.report.edits import edit_lines
from soltui.report.headline import run_facts
from soltui.report.summary import Point, exit_words
from soltui.report.tables import text_lines
from soltui.support.words import printable
from soltui.ui.panes.lines import Line, Piece, filled, flow, line_of, padded, side_by_side, wrapped
from soltui.ui.panes.plots import compared_plots, iteration_plots, picture
from soltui.ui.panes.scene import Scene
from soltui.ui.state import Cursor

_INDENT = 11
_LONGEST_LINE = 110  # of words
_WORDS, _PLOTS = 62, 50  # the least columns that each needs, to stand side by side
_GAP = 3
_LOWEST_PLOTS = 9  # lines


def summary_lines(scene: Scene, width: int, height: int) -> tuple[list[Line], Cursor]:
    """Also the cursor. Its `number` is a point, and its `line` the one that was last drawn."""
    diff, cursor = scene.page.diff, scene.state.cursor
    left = _WORDS if diff else max(_WORDS, width * 11 // 20)
    beside = []
    if width - left - _GAP >= (_PLOTS * 3 // 2 if diff else _PLOTS):
        beside = _run_plots(scene, width - left - _GAP, height)[:height]
    whole_width, width = width, left if beside else width
    points = [] if diff else scene.points or []
    current = min(cursor.number or 0, max(len(points) - 1, 0))
    room = min(width, _LONGEST_LINE)
    blocks = [_point_lines(point, k, k == current, room) for k, point in enumerate(points)]
    words = [line for block in blocks for line in block]
    if diff:
        size = diff.new.entry_count
        words += scene.background.result(size, _diff_lines, diff, room, whole_width) or []
    else:
        words += _closing_lines(scene, room)
    chart = _culprit_chart(scene, points, current)
    pictures = _pictures(scene, chart, width, height - len(words), with_run=not beside)
    top = cursor.top
    if blocks and current != cursor.line:  # it has just moved, and is brought into view
        start = sum(map(len, blocks[:current]))
        top = min(max(top, start + len(blocks[current]) - height), start)
    top = max(min(top, len(words) + sum(map(len, pictures)) - height), 0)
    shown = _in_view(words, pictures, top, height)
    if beside:
        shown = side_by_side(shown, left + _GAP, beside)
    return shown, cursor._replace(line=current, top=top)


def _run_plots(scene: Scene, width: int, height: int) -> list[Line]:
    diff = scene.page.diff
    return compared_plots(diff, width, height) if diff else iteration_plots(scene, width, height)


def _pictures(
    scene: Scene, chart: Chart | None, width: int, spare: int, with_run: bool
) -> list[list[Line]]:
    """What stands under the words, each after a blank line. They grow into `spare` lines."""
    pictures: list[list[Line]] = []
    if chart:
        below = 0
        if with_run:  # room for the run's plots, or else for the line that tells of them
            below = _LOWEST_PLOTS + 1 if spare > 2 * _LOWEST_PLOTS else 1
        pictures.append([[], *picture([chart], width, max(min(spare - 1 - below, 14), 7))])
        spare -= len(pictures[0])
    if with_run and (plots := _run_plots(scene, width, max(spare - 1, _LOWEST_PLOTS))):
        pictures.append([[], *plots])
    return pictures


def _in_view(words: list[Line], pictures: list[list[Line]], top: int, height: int) -> list[Line]:
    """A picture is not begun where there is no room for all of it."""
    lines, stop = list(words), top + height
    for lines_of_picture in pictures:
        is_last = lines_of_picture is pictures[-1]
        end = len(lines) + len(lines_of_picture) + (0 if is_last else 1)  # with the PgDn line
        if top + 3 < len(lines) < stop < end:
            return [*filled(lines[top:], height - 1), _more("plots")]
        lines += lines_of_picture
    return lines[top:] if len(lines) <= stop else [*lines[top : stop - 1], _more("more")]


def _more(what: str) -> Line:
    return line_of([("PgDn", "accent"), (f" {what}", "muted")], "page(1)")


def _point_lines(point: Point, place: int, current: bool, width: int) -> list[Line]:
    words = wrapped([Piece(point.text)], width - _INDENT)
    if point.advice:
        words += wrapped([Piece(f"→ {point.advice}", "strong")], width - _INDENT)
    lines = []
    for k, text in enumerate(words):
        label = Piece((point.label if k == 0 else "").ljust(_INDENT - 2), point.role)
        line = [Piece("▌ " if current else "  ", "accent"), label, *text]
        line = padded(line, width, "cursor" if current else "")
        lines.append([piece._replace(action=f"point_at({place})") for piece in line])
    return lines


def _closing_lines(scene: Scene, width: int) -> list[Line]:
    solution, points, lines = scene.page.solution, scene.points, list[Line]()
    if points is None:
        lines.append([Piece("Looking…", "muted")])
    elif all(point.label == "price" for point in points) and _passes(scene):
        lines.append([Piece("No findings.", "good")])
    notices = (*scene.troubles, *scene.page.notices)
    notes = [f"Note: {printable(str(n))}." for n in notices if not n.damage]  # damage is a finding
    lines.append([])
    for text in filter(None, (exit_words(solution), *notes)):
        lines += wrapped([Piece(text)], width)
    facts = ([Piece(f"{name} ", "muted"), Piece(text)] for name, text in run_facts(solution))
    return lines + flow(facts, width, 3)


def _passes(scene: Scene) -> bool:
    solution = scene.page.solution
    return bool(scene.background.result(solution.entry_count, passes, solution))


def _diff_lines(diff: Diff, width: int, header_width: int) -> list[Line]:
    """The two runs' figures and options, and then what the header has no room for."""
    table = convergence_table(diff)
    heading, *rest = "".join(text_lines(table, np.arange(table.size))).splitlines()
    lines = [[Piece(heading, "strong")], *([Piece(text)] for text in rest)]
    if not diff.logs_only:
        header = [text for line in short_diff_head(diff, header_width) for text, _ in line]
        limits = [text for text in edit_lines(diff) if text.startswith("limits")]
        moves = [text for text, _ in diff_head(diff)[-1]]
        lines += [[], *([Piece(text)] for text in limits + moves if text not in header)]
    return [part for line in lines for part in wrapped(line, width)]


def _culprit_chart(scene: Scene, points: list[Point], current: int) -> Chart | None:
    """That of the current point, or of the nearest above it that blames any entries."""
    solution = scene.page.solution
    for point in reversed(points[: current + 1]):
        if point.first and point.first.section:
            return scene.background.result(solution.entry_count, _chart_of, solution, point)
    return None


def _chart_of(solution: Solution, point: Point) -> Chart | None:
    assert point.first and point.first.section
    section = solution.section(point.first.section)
    for at in View.parse(point.first.filter, None).indices(section)[:1]:
        number = int(section.number[at]) if point.first.count == 1 else None
        group = int(grouping(section).member[at])
        field = telling_field(solution, section.kind, group)
        return profile_chart(solution, section.kind, group, field, number)
    return None
