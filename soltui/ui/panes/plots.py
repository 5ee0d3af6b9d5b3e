"""Plots laid out in the room at hand: a group's picture, and a run's small plots on one axis."""

from collections.abc import Sequence

from soltui.analysis.diff import Diff
from soltui.analysis.groups import grouping
from soltui.model.codes import Kind
from soltui.model.solution import Solution
from soltui.report.charts.chart import LABEL_WIDTH, Chart, axis_line, on_one_scale, plot_lines
from soltui.report.charts.convergence import Measure, measures
from soltui.report.charts.profile import before_and_after, profile_chart
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import (
    Fragment,
    StyledLine,
    at_most,
    cut,
    filled,
    flow,
    side_by_side,
    styled,
)

_FEWEST_ROWS, _MOST_ROWS = 3, 8  # of a small plot
_GAP = 2
_TWO_COLUMNS = 60  # the least width for plots side by side


def picture(charts: Sequence[Chart], width: int, height: int) -> list[StyledLine]:
    """Charts side by side, each under its legend."""
    each = (width - _GAP * (len(charts) - 1)) // max(len(charts), 1)
    legends = [at_most(flow(map(styled, chart.legend), each, 3), 2, each) for chart in charts]
    above = max(map(len, legends), default=0)
    columns = []
    for chart, legend in zip(charts, legends, strict=True):
        plot = [*plot_lines(chart, each, max(height - above - 1, 2)), axis_line(chart, each)]
        columns.append(filled(legend, above) + [styled(line) for line in plot])
    return _beside(columns, each)


def _beside(columns: Sequence[list[StyledLine]], width: int) -> list[StyledLine]:
    if len(columns) == 2:
        return side_by_side(columns[0], width + _GAP, columns[1])
    return columns[0] if columns else []


def group_picture(context: DrawContext, width: int, height: int) -> list[StyledLine]:
    """Draw the current group, in a diff before and after. A very small group gives no lines."""
    page, state = context.page, context.state
    size, changed = page.solution.entry_count, page.entry(state)
    if page.diff and changed:
        _, in_new = page.diff.sides(changed.section.kind, changed.at)
        if in_new is None:
            return []
        charts = context.background.result(
            size, _diff_charts, page.diff, changed.number, state.profile
        )
    elif group := page.group(state):
        wanted = page.solution, *group, state.profile, state.pictured
        charts = context.background.result(size, _group_charts, *wanted)
    else:
        return []
    if charts is None:  # it keeps its room meanwhile, so that the table does not jump
        return filled([], height)
    return picture(charts, width, height)


def _group_charts(
    solution: Solution, kind: Kind, group: int, field: str, number: int | None
) -> list[Chart]:
    """The chart, if any, in a list: to `Background`, None is an answer that has not come yet."""
    chart = profile_chart(solution, kind, group, field, number)
    return [chart] if chart else []


def _diff_charts(diff: Diff, number: int, field: str) -> list[Chart]:
    entry = diff.new.find(number)
    assert entry is not None
    group = int(grouping(entry.section).member[entry.at])
    return before_and_after(diff, entry.section.kind, group, field, number)


def _measures(context: DrawContext) -> list[Measure]:
    solution = context.page.solution
    found = context.background.result(len(solution.run.majors), measures, solution.run)
    return list((found or {}).values())


def iteration_plots(context: DrawContext, width: int, height: int) -> list[StyledLine]:
    """Draw the run's plots above each other, or in two columns if they would be too low."""
    found, at = _measures(context), context.page.current(context.state)
    too_low = len(found) > 1 and (height - 1) // len(found) <= _FEWEST_ROWS
    if not too_low or width < _TWO_COLUMNS:
        return _stack(found, at, width, height)
    each, half = (width - _GAP) // 2, (len(found) + 1) // 2
    height = min(height, half * (_MOST_ROWS + 2) + 1)
    left = _stack(found[:half], at, each, height)
    right = _stack(found[half:], at, each, (height - 1) // half * (len(found) - half) + 1)
    return _beside([left, right], each)


def compared_plots(diff: Diff, width: int, height: int) -> list[StyledLine]:
    """The old run's plots beside the new one's, each pair on one scale."""
    old, new = measures(diff.old.run), measures(diff.new.run)
    columns: list[list[Measure]] = [[], []]
    for field in (field for field in new if field in old):
        pair = old[field], new[field]
        charts = on_one_scale([measure.chart for measure in pair])
        for column, when, measure, chart in zip(columns, ("old", "new"), pair, charts, strict=True):
            column.append(measure._replace(name=f"{when} {measure.name}", chart=chart))
    each = (width - _GAP) // 2
    height = max(height, len(columns[0]) * (_FEWEST_ROWS + 1) + 1)
    return _beside([_stack(column, None, each, height) for column in columns], each)


def _stack(found: Sequence[Measure], at: int | None, width: int, height: int) -> list[StyledLine]:
    """Draw plots above each other on one x axis, with the iteration `at` marked."""
    if not found:
        return []
    each = (height - 1) // len(found)
    spaced = each > _MOST_ROWS - 2
    rows = max(min(each - 1 - spaced, _MOST_ROWS), 2)
    lines: list[StyledLine] = []
    for measure in found:
        if lines and spaced:
            lines.append([])
        title = styled(measure.title(at))
        cursor = None if at is None else (float(measure.x[at]), float(measure.values[at]))
        lines.append(cut([Fragment(" " * min(LABEL_WIDTH + 1, max(width - 34, 0))), *title], width))
        lines += map(styled, plot_lines(measure.chart, width, rows, cursor))
    return [*lines, styled(axis_line(found[0].chart, width))]
