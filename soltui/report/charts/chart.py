"""A plot as plain data, and its drawing as lines of text: one curve, its limits, and marks."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from soltui.model.codes import Floats, Ints, Mask
from soltui.report.spans import Span
from soltui.support.words import figure

# As a series' mark: a line of braille dots, such dots unjoined, and a dashed line.
CURVE, DOTS, LIMIT = "⠒", "⠂", "╌"
CURSOR, ABOVE, BELOW = "◆", "▲", "▼"  # the last two are off the scale
UNDEFINED = "?"
LABEL_WIDTH = 9
HUGE = 1e150  # values are kept within this, so that their differences are finite
_BINS = 400  # more than a terminal has columns
# A braille character is 4 dots high and 2 wide, and its code has one bit for each.
_BRAILLE, _DOT_BITS = 0x2800, np.array([[1, 8], [2, 16], [4, 32], [64, 128]])


class Series(NamedTuple):
    mark: str
    role: str
    x: Floats  # ascending
    y: Floats  # NaN leaves a gap


class Chart(NamedTuple):
    """What to plot, on what scales. Later series are drawn over earlier ones."""

    legend: list[list[Span]]  # items, none of which is split between lines
    series: list[Series]
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    logarithmic: bool = False
    x_name: str = ""
    undefined: Floats | None = None  # the x of values that are not finite, and so have no level


def range_of(*columns: Floats) -> tuple[float, float]:
    values = np.concatenate([[], *columns])
    values = values[np.isfinite(values)]
    return (float(values.min()), float(values.max())) if len(values) else (0.0, 0.0)


def on_one_scale(charts: Sequence[Chart]) -> list[Chart]:
    """Give charts the same axes, so that they can be compared by eye."""
    x_range = range_of(*(np.array(chart.x_range) for chart in charts))
    y_range = range_of(*(np.array(chart.y_range) for chart in charts))
    logarithmic = any(chart.logarithmic for chart in charts) and y_range[0] >= 0
    return [c._replace(x_range=x_range, y_range=y_range, logarithmic=logarithmic) for c in charts]


def extremes(values: Floats, among: Mask) -> Ints:
    """Thin out many values to the lowest and highest of each bin, so that no peak is lost."""
    which = np.flatnonzero(among)
    if len(which) <= 2 * _BINS:
        return which
    starts = np.unique(np.searchsorted(which, np.linspace(0, len(values), _BINS, endpoint=False)))
    parts = [part for part in np.split(which, starts[1:]) if len(part)]
    picked = [part[pick(values[part])] for part in parts for pick in (np.argmin, np.argmax)]
    return np.unique([which[0], *picked, which[-1]])


def plot_lines(
    chart: Chart, width: int, rows: int, cursor: tuple[float, float] | None = None
) -> list[list[Span]]:
    """The plot without its legend and x axis. `cursor` is a point to mark."""
    columns = max(width - LABEL_WIDTH - 1, 2)
    above = []
    if chart.undefined is not None:
        marked = set((_dots_across(chart, chart.undefined, columns) // 2).tolist())
        marks = "".join(UNDEFINED if column in marked else " " for column in range(columns))
        above, rows = [[(" " * (LABEL_WIDTH + 1), ""), (marks, "bad")]], max(rows - 1, 1)
    cells = [[(" ", "")] * columns for _ in range(rows)]

    def put(mark: str, role: str, x: Floats, y: Floats) -> None:
        known = ~np.isnan(y)
        across, down = _dots_across(chart, x[known], columns), _dots_down(chart, y[known], rows)
        for column, row in zip((across // 2).tolist(), (down // 4).tolist(), strict=True):
            cells[row][column] = mark, role

    if cursor:
        for line in cells:
            line[int(_dots_across(chart, np.array(cursor[0]), columns)) // 2] = "│", "rule"
    low, high = chart.y_range
    for mark, role, x, y in chart.series:
        if mark in (CURVE, DOTS):
            codes = _braille(chart, x, y, columns, rows, joined=mark == CURVE)
            for row, column in np.argwhere(codes).tolist():
                cells[row][column] = chr(_BRAILLE + codes[row, column]), role
            put(ABOVE, role, x[y > high], y[y > high])
            put(BELOW, role, x[y < low], y[y < low])
        elif mark == LIMIT:  # all along the axis, each dash at the level of the nearest point
            along = np.linspace(x[0], x[-1], 2 * columns)
            put(mark, role, along, y[np.rint(np.interp(along, x, np.arange(len(x)))).astype(int)])
        else:
            put(mark, role, x, y)
    if cursor and low <= cursor[1] <= high:
        put(CURSOR, "strong", np.array(cursor[:1]), np.array(cursor[1:]))
    labels = _labels(chart, rows)
    return above + [
        [
            (labels.get(row, "").rjust(LABEL_WIDTH), "muted"),
            ("┤" if row in labels else "│", "rule"),
            *(("".join(mark for mark, _ in run), role) for role, run in groupby(line, _role_of)),
        ]
        for row, line in enumerate(cells)
    ]


def axis_line(chart: Chart, width: int) -> list[Span]:
    """The x axis, whose numbers are counts: the first, the last, and round ones between."""
    columns, (low, high) = max(width - LABEL_WIDTH - 1, 2), chart.x_range
    most = max(columns // (len(f"{high:.0f}") + 9), 1)
    steps = (factor * 10**power for power in range(19) for factor in (1, 2, 5))
    step = next(step for step in steps if (high - low) / step <= most)
    line = " " * columns
    for tick in (low, high, *np.arange(np.ceil(low / step) * step, high, step)):
        label = f"{tick:.0f}"
        middle = int(_dots_across(chart, np.array(tick), columns)) // 2
        start = max(min(middle - len(label) // 2, columns - len(label)), 0)
        if not line[max(start - 2, 0) : start + len(label) + 2].strip():
            line = line[:start] + label + line[start + len(label) :]
    return [(f"{chart.x_name:>{LABEL_WIDTH}} {line}", "muted")]


def _role_of(span: Span) -> str:
    return span[1]


def _dots_across(chart: Chart, x: Floats, columns: int) -> Ints:
    low, high = chart.x_range
    share = np.clip((x - low) / ((high - low) or 1.0), 0, 1)
    return np.asarray(np.rint(share * (2 * columns - 1)), np.int64)


def _dots_down(chart: Chart, y: Floats, rows: int) -> Ints:
    """The row of dots for each y. The scale ends in the middle of a row, as its labels do."""
    ends, y = np.array(chart.y_range), np.clip(y, *chart.y_range)
    if chart.logarithmic:
        values = np.concatenate([ends, *(series.y for series in chart.series)])
        floor = values[values > 0].min(initial=1.0) / 10  # where an exact zero is drawn
        ends, y = (np.log10(np.maximum(v, max(floor, 1e-300))) for v in (ends, y))
    low, high = ends
    share = (high - y) / (high - low) if high > low else np.full(len(y), 0.5)
    return np.asarray(1 + np.rint(share * (4 * rows - 3)), np.int64)


def _braille(chart: Chart, x: Floats, y: Floats, columns: int, rows: int, joined: bool) -> Ints:
    """The dots of the curve, as a code for each cell. It leaves out what is off the scale."""
    shown = (y >= chart.y_range[0]) & (y <= chart.y_range[1])
    across, down = _dots_across(chart, x, columns), np.full(len(y), np.nan)
    down[shown] = _dots_down(chart, y[shown], rows)
    # Each column of dots reaches from where the curve comes in to where it goes out.
    edges = np.interp(np.arange(2 * columns + 1) - 0.5, across, down, np.nan, np.nan)
    top, bottom = np.fmin(edges[:-1], edges[1:]), np.fmax(edges[:-1], edges[1:])
    np.fmin.at(top, across, down)
    np.fmax.at(bottom, across, down)
    top, bottom = np.rint(top), np.rint(bottom)
    # The dot where it goes out is the next column's, or a slope would be twice as thick.
    bottom -= (bottom > top) & (bottom == np.rint(edges[1:]))
    top += (bottom > top) & (top == np.rint(edges[1:]))
    level = np.arange(4 * rows)[:, None]
    dots = (level >= top) & (level <= bottom) & joined
    dots[down[shown].astype(int), across[shown]] = True
    return np.asarray((dots.reshape(rows, 4, columns, 2) * _DOT_BITS[:, None]).sum(axis=(1, 3)))


def _labels(chart: Chart, rows: int) -> dict[int, str]:
    """The labels by row: the two ends of the scale, and each limit that is level."""
    low, high = chart.y_range
    digits = 2 if chart.logarithmic else 4
    while low < high and digits < 8 and figure(low, digits - 1) == figure(high, digits - 1):
        digits += 1  # until the two ends read differently
    levels = [(low, digits), (high, digits)]
    for series in chart.series:
        if series.mark == LIMIT and len(set(known := series.y[~np.isnan(series.y)])) == 1:
            levels.append((known[0], max(digits, 6)))
    return {
        int(_dots_down(chart, np.array([level]), rows)[0]) // 4: _label(level, digits)
        for level, digits in levels
    }


def _label(value: float, digits: int) -> str:
    spellings = (figure(value, fewer) for fewer in range(digits, 0, -1))
    return next(text for text in spellings if len(text) <= LABEL_WIDTH)
