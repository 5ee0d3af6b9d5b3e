"""A group of entries as a chart: its activity between its limits, its violation, or its dual."""

import re
from typing import NamedTuple

import numpy as np

from soltui.analysis.blocks import whereabouts
from soltui.analysis.diff import Diff
from soltui.analysis.groups import grouping
from soltui.model.codes import Floats, Ints, Kind, Mask
from soltui.model.section import Section
from soltui.model.solution import Solution
from soltui.report.charts.chart import (
    CURSOR,
    CURVE,
    DOTS,
    HUGE,
    LIMIT,
    UNDEFINED,
    Chart,
    Series,
    extremes,
    on_one_scale,
    range_of,
)
from soltui.report.spans import Span

VIOLATED, ON_LIMIT = "×", "●"
_FEWEST = 3  # entries that have a shape
_MOST_CROSSINGS = 20  # of the whole height, by a line
_VISIBLE = 0.02  # of a plot's height: about one dot
_NEAR = 3.0  # a limit further off than this many times the values' span would flatten them


class _Members(NamedTuple):
    """The entries of one group, in one solve."""

    section: Section
    indices: Ints
    x: Floats
    x_name: str
    evaluated: Mask


def _members(solution: Solution, kind: Kind, group: int) -> _Members:
    section = solution.section(kind)
    indices = grouping(section).indices(group)
    return _Members(
        section, indices, *_axis(section, indices), solution.evaluated(section)[indices]
    )


def _axis(section: Section, indices: Ints) -> tuple[Floats, str]:
    """The x of each entry, and its name: i or j, the subscript in the names, or a mere count."""
    if section.unnamed[indices[0]]:
        return section.position[indices].astype(float), "i" if section.kind == "rows" else "j"
    sample = _spread_over(len(indices))
    numbers = [re.findall(r"\d{1,9}", section.spoken_name(at)) for at in indices[sample]]
    varying = [column for column in zip(*numbers, strict=False) if len(set(column)) > 1]
    if len(varying) == 1 and (np.diff(subscripts := np.array(varying[0], float)) > 0).all():
        return np.interp(np.arange(len(indices)), sample, subscripts), ""
    return np.arange(1.0, len(indices) + 1), "entry"


def profile_chart(
    solution: Solution, kind: Kind, group: int, field: str, number: int | None = None
) -> Chart | None:
    """Chart one field of a group, marking the entry `number`. None if the group is too small."""
    members = _members(solution, kind, group)
    if len(members.indices) < _FEWEST:
        return None
    title = [(grouping(members.section).name(group), "strong"), (f" {field}", "")]
    if members.section.unnamed.all():
        title.append((" (a guessed block)", "muted"))
    return _chart(title, members, field, number)


def telling_field(solution: Solution, kind: Kind, group: int) -> str:
    """The field to chart: the activity, unless the violations are too small to see in it."""
    section = solution.section(kind)
    indices = grouping(section).indices(group)
    broken = indices[section.infeasible[indices] & solution.evaluated(section)[indices]]
    low, high = range_of(np.clip(section.activity[indices], -HUGE, HUGE))
    worst = range_of(section.violation[broken])[1]
    return "violation" if 0 < worst < _VISIBLE * (high - low) else "activity"


def before_and_after(diff: Diff, kind: Kind, group: int, field: str, number: int) -> list[Chart]:
    """A group of the new solve, and the same entries in the old, on one scale."""
    new = _members(diff.new, kind, group)
    name, section = grouping(new.section).name(group), diff.old.section(kind)
    in_old, in_new = diff.changes(kind).matched
    old_index = np.full(len(new.section), -1)
    old_index[in_new] = in_old
    indices = old_index[new.indices]
    x, indices = new.x[indices >= 0], indices[indices >= 0]
    old = _Members(section, indices, x, new.x_name, diff.old.evaluated(section)[indices])
    current = new.x[new.section.number[new.indices] == number]
    charts = []
    for when, members in (("before", old), ("after", new)):
        if len(members.indices):
            title = [(name, "strong"), (f" {field} ", ""), (when, "strong")]
            marked = members.section.number[members.indices[np.isin(members.x, current)]]
            charts.append(_chart(title, members, field, next(iter(marked), None)))
    return on_one_scale(charts)


def _chart(title: list[Span], members: _Members, field: str, number: int | None) -> Chart:
    section, indices, x, x_name, evaluated = members
    values = getattr(section, field)[indices]
    finite = np.isfinite(values) & evaluated
    y = np.where(finite, np.clip(values, -HUGE, HUGE), np.nan)
    violated = section.infeasible[indices] & finite
    series = _limits(members, range_of(y), violated) if field == "activity" else []
    y_range = range_of(y, *(limit.y for limit in series))
    legend = [title, [(f"{LIMIT * 2} limit", "muted")]] if series else [title]
    if finite.any():
        series.append(_curve(x, y))
    lower, activity, upper = (c[indices] for c in (section.lower, section.activity, section.upper))
    near = section.tolerance + 5e-6  # half of the last digit that is printed
    with np.errstate(invalid="ignore"):
        on_limit = (lower < upper) & ((activity <= lower + near) | (activity >= upper - near))
    undefined = ~finite & evaluated
    marks = (
        (ON_LIMIT, "doubt", "on a limit", on_limit & finite & ~violated),
        (CURSOR, "strong", "", (section.number[indices] == (number or 0)) & finite & ~violated),
        (VIOLATED, "bad", "infeasible", section.infeasible[indices] & evaluated),
        (UNDEFINED, "bad", "not finite", undefined),
    )
    for mark, role, words, among in marks:
        if len(some := extremes(y, among & finite)):
            series.append(Series(mark, role, x[some], y[some]))
        if len(counted := indices[among]):
            said = f"{len(counted):,} {words}" if words else section.spoken_name(counted[0])
            if mark in (VIOLATED, UNDEFINED) and (
                where := whereabouts(section, counted, len(indices))
            ):
                said += f", {where}"
            legend.append([(mark, role), (f" {said}", "")])
    if not evaluated.all():
        legend.append([(f"{np.count_nonzero(~evaluated):,} never evaluated", "doubt")])
    gaps = x[extremes(x, undefined)] if undefined.any() else None
    return Chart(legend, series, (x[0], x[-1]), y_range, x_name=x_name, undefined=gaps)


def _curve(x: Floats, y: Floats) -> Series:
    """Many values that jump about are left unjoined, as a line through them would be a wall."""
    known = ~np.isnan(y)
    some = np.union1d(extremes(y, known), _spread_over(len(y)))
    jumps = np.abs(np.diff(y[known])).sum() > _MOST_CROSSINGS * np.ptp(y[known])
    return Series(DOTS if jumps else CURVE, "curve", x[some], y[some])


def _spread_over(size: int) -> Ints:
    return np.unique(np.linspace(0, size - 1, 1000).round().astype(int))


def _limits(members: _Members, values: tuple[float, float], violated: Mask) -> list[Series]:
    """The lower and upper limits, where they are near enough to matter."""
    section, indices, (low, high) = members.section, members.indices, values
    lower, upper = section.lower[indices], section.upper[indices]
    reach = _NEAR * max(high - low, abs(high) / 4, abs(low) / 4) or np.inf
    some = _spread_over(len(indices))
    series = []
    for limit in (lower, upper):
        level = np.clip(limit, -HUGE, HUGE)
        shown = np.isfinite(limit) & (
            (np.abs(level - np.clip(level, low, high)) <= reach) | violated
        )
        shown &= (lower < upper) | (section.kind == "rows")  # a fixed variable is on its curve
        if shown[some].any():
            series.append(
                Series(LIMIT, "muted", members.x[some], np.where(shown, level, np.nan)[some])
            )
    return series
