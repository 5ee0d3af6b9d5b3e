"""A run's major iterations as small charts: feasibility, optimality, merit and step."""

from typing import NamedTuple

import numpy as np

from soltui.model.codes import Floats
from soltui.model.run import Run
from soltui.report.charts.chart import CURVE, HUGE, LIMIT, Chart, Series, extremes, range_of
from soltui.report.spans import Span
from soltui.support.words import figure, printable

_WILD = 4.0  # an early value this many times the others' span away from them is off the scale
_WIDE_RANGE = 1e3  # a growing penalty can lift the merit by many powers of ten


class Measure(NamedTuple):
    """One column of the log, with its chart."""

    name: str
    x: Floats
    values: Floats
    tolerance: float | None
    chart: Chart

    def title(self, at: int | None) -> list[Span]:
        """The plot's title: its name, and its value on line `at` or else the last printed."""
        value = float(self.values[~np.isnan(self.values)][-1] if at is None else self.values[at])
        words = "–" if np.isnan(value) else figure(value, 8)
        spans = [(f"{self.name} ", "strong"), (words, "")]
        if self.tolerance and not np.isnan(value):
            met = value <= self.tolerance
            spans.append((f" {'≤' if met else '>'} {self.tolerance:g}", "good" if met else "muted"))
        return spans


def measures(run: Run) -> dict[str, Measure]:
    """The measures that the solver printed, by field; none if there are only two points."""
    majors = run.majors
    steps = np.diff(majors.iteration)
    if np.count_nonzero(steps) < 2:
        return {}
    x, x_name = majors.iteration.astype(float), run.history_noun
    if steps.min() < 0:  # the count starts again, so it cannot be the axis
        x, x_name = np.arange(1.0, len(majors) + 1), "count"
    columns = {
        "feasibility": ("feasibility", majors.feasibility, run.feasibility_tolerance),
        "optimality": ("optimality", majors.optimality, run.optimality_tolerance),
        "merit": (printable(run.merit_name).removesuffix(" function"), majors.merit, None),
        "step": ("step", majors.step, None),
    }
    if run.minor_history:  # the gradient is from before each step, so no tolerance is ever met
        columns["feasibility"] = "sum of infeasibilities", majors.feasibility, None
        columns["optimality"] = "reduced gradient", majors.optimality, None
    return {
        field: Measure(name, x, values, tolerance, _chart(field, x, x_name, values, tolerance))
        for field, (name, values, tolerance) in columns.items()
        if np.isfinite(values).any()
    }


def _chart(field: str, x: Floats, x_name: str, values: Floats, tolerance: float | None) -> Chart:
    y = np.clip(values, -HUGE, HUGE)
    known = ~np.isnan(y)
    if field == "merit":
        low, high = range_of(y[known][_early_count(y[known]) :])
        logarithmic = low > 0 and high > _WIDE_RANGE * low
    else:
        logarithmic = bool(y[known].min() >= 0)
    series = []
    y_range = _range_without_wild_start(y[known], logarithmic)
    if tolerance:
        series.append(Series(LIMIT, "muted", x[[0, -1]], np.full(2, tolerance)))
        y_range = range_of(np.array([*y_range, tolerance]))
    some = extremes(y, known)
    series.append(Series(CURVE, "curve", x[some], y[some]))
    return Chart([], series, (x[0], x[-1]), y_range, logarithmic, x_name)


def _range_without_wild_start(y: Floats, logarithmic: bool) -> tuple[float, float]:
    """The range of y without early outliers. A late jump is what the user has come to see."""
    scaled = np.log10(np.where(y > 0, y, np.nan)) if logarithmic else y
    low, high = range_of(scaled[_early_count(y) :])
    reach = _WILD * max(high - low, 2.0 if logarithmic else 0.0) or np.inf
    wild = (scaled > high + reach) | (scaled < low - reach)
    if logarithmic:
        wild |= y < 0
    return range_of(y[~wild])


def _early_count(y: Floats) -> int:
    return min(max(2, len(y) // 20), len(y) // 3)
