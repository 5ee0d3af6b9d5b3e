"""The SUMMARY tab: causes, prices and findings, the run's facts, and its pictures."""

import numpy as np

from soltui.analysis.diff import Diff
from soltui.analysis.findings import passes
from soltui.analysis.groups import grouping
from soltui.analysis.view import View
from soltui.model.solution import Solution
from soltui.report.changes import convergence_table, diff_head
from soltui.report.chart import Chart
from soltui.report.headline import run_facts
from soltui.report.profile import profile_chart
from soltui.report.summary import Point, exit_words
from soltui.report.tables import text_lines
from soltui.ui.panes.lines import Line, Piece, flow, line_of, padded, side_by_side, wrapped
from soltui.ui.panes.plots import compared_plots, iteration_plots, picture
from soltui.ui.panes.scene import Scene
from soltui.ui.state import Cursor
from soltui.words import printable

_INDENT = 11
_WIDE = 116  # columns from which the run's plots stand beside the words
_LOWEST_PLOTS = 9  # lines


def summary_lines(scene: Scene, width: int, height: int) -> tuple[list[Line], Cursor]:
    """Also the cursor. Its `number` is a point, and its `line` the one that was last drawn."""
    diff, cursor = scene.page.diff, scene.state.cursor
    half = width * 11 // 20 if width >= _WIDE else width

    def plots(width: int, height: int) -> list[Line]:
        return (
            compared_plots(diff, width, height) if diff else iteration_plots(scene, width, height)
        )

    half = half * 3 // 4 if diff and half < width else half
    beside = plots(width - half - 3, height)[:height] if half < width else []
    room = half if beside else width
    points = [] if diff else scene.points or []
    current = min(cursor.number or 0, max(len(points) - 1, 0))
    blocks = [_point_lines(p, k, k == current, min(room, 110)) for k, p in enumerate(points)]
    lines = [line for block in blocks for line in block]
    lines += _diff_lines(diff, room) if diff else _closing_lines(scene, min(room, 110))
    pictures = []  # the lines of each
    if chart := _culprit_chart(scene, points, current):
        spare = height - len(lines) - 1
        if not beside and spare > 2 * _LOWEST_PLOTS:
            spare -= _LOWEST_PLOTS + 1
        pictures.append(range(len(lines), len(lines) + 1 + max(min(spare, 14), 7)))
        lines += [[], *picture([chart], room, len(pictures[-1]) - 1)]
    if not beside and (below := plots(width, max(height - len(lines) - 1, _LOWEST_PLOTS))):
        pictures.append(range(len(lines), len(lines) + 1 + len(below)))
        lines += [[], *below]
    top = cursor.top
    if blocks and current != cursor.line:  # it has just moved, and is brought into view
        start = sum(map(len, blocks[:current]))
        top = min(max(top, start + len(blocks[current]) - height), start)
    top = max(min(top, len(lines) - height), 0)
    shown = lines[top : top + height]
    if top + height < len(lines):
        # A picture is not begun where there is no room for all of it.
        cut_off = [p.start for p in pictures if top + 3 < p.start < top + height < p.stop]
        more = line_of([("PgDn", "accent"), (" plots" if cut_off else " more", "muted")], "page(1)")
        shown = [*lines[top : min([*cut_off, top + height - 1])], more]
    shown = side_by_side(shown, half + 3, beside) if beside else shown
    return shown, cursor._replace(line=current, top=top)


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


def _diff_lines(diff: Diff, width: int) -> list[Line]:
    """What the header may have had to cut short, and the two runs' figures and options."""
    lines = [
        line for spans in diff_head(diff) for line in flow(([Piece(*s)] for s in spans), width)
    ]
    table = convergence_table(diff)
    heading, *rest = "".join(text_lines(table, np.arange(table.size))).splitlines()
    figures = [line for text in rest for line in wrapped([Piece(text)], width)]
    return [*lines, [], line_of([(heading, "strong")]), *figures]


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
        return profile_chart(solution, section.kind, group, "activity", number)
    return None
