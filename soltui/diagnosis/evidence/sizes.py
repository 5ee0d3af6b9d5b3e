"""Values whose size stands out: a group of variables, those that ran away, and the objective."""

import math
from typing import NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.evidence.culprits import culprit, culprits_in, file_line
from soltui.diagnosis.evidence.optimality import improving
from soltui.model.cause import Culprits
from soltui.model.codes import Ints
from soltui.model.section import LOWER, UPPER, Section
from soltui.model.solution import Solution

# Sound models in SI units reach 1e8, but their groups lie within these factors of each other.
_LARGE, _APART = 1e5, 1e4
_HUGE, _APART_IF_HUGE = 5e6, 100.0
_TINY, _APART_IF_TINY = 1e-4, 1e3
_WIDE_SPREAD = 1e10  # from the smallest group of variables to the largest
_HUGE_ROW = 1e7
_FAR = 1e4  # a variable with no limit has run away from here, if those with limits stayed behind
_FAR_AHEAD = 100.0
_VERY_FAR = 1e6  # and from here in any case


class Outlier(NamedTuple):
    """A group of variables, or of rows, far larger or smaller than all others."""

    size: float
    others: float  # the nearest size among the other groups
    could_still_help: bool  # moving it by its own size would cut the violations by a fair part
    culprits: Culprits
    line: int | None

    @property
    def ratio(self) -> float:
        low, high = sorted((self.size, self.others))
        return high / low if low else math.inf


class Spread(NamedTuple):
    """Groups of variables at both extremes, so that none stands out alone."""

    smallest: float
    largest: float
    culprits: Culprits  # the largest group, and then the smallest
    line: int | None


class Runaway(NamedTuple):
    """Variables that went far out on a side where they have no limit."""

    furthest: float  # the value of the one that went furthest
    culprits: Culprits
    line: int | None


class ObjectiveSize(NamedTuple):
    """How large the objective is, beside the variables."""

    value: float
    largest_x: float
    slope: float  # its size for each unit of the largest variable
    size: float  # at the start or at the end, whichever is larger; NaN if it began at 0


def outlier(solution: Solution) -> Outlier | None:
    columns = solution.columns
    if not len(columns):
        return None
    found = _largest_group(columns) or _tiny_group(columns)
    if not found:
        return None
    which, size, others = found
    helps, culprits = _could_still_help(solution, which), (culprit(columns, which),)
    return Outlier(size, others, helps, culprits, file_line(columns, which[0]))


def _largest_group(columns: Section) -> tuple[Ints, float, float] | None:
    """The members and size of a group far above the rest, and the size of the rest."""
    if not np.abs(columns.activity).max() >= _LARGE:
        return None
    found = grouping(columns)
    sizes = found.largest(columns.activity)
    first = int(sizes.argmax())
    members, size = found.indices(first), float(sizes[first])
    if found.mixed[members[0]]:  # entries of no group share nothing, so only the large ones count
        members = members[np.abs(columns.activity[members]) >= size / _APART_IF_HUGE]
    rest = np.delete(np.abs(columns.activity), members)
    others = float(rest[np.isfinite(rest)].max(initial=0.0))
    # One large variable, such as a price, is common enough in sound models.
    whole_group = len(members) > 2 and not found.mixed[members[0]]
    huge = whole_group and size >= _HUGE and size >= _APART_IF_HUGE * others
    return (members, size, others) if len(rest) and (huge or size >= _APART * others) else None


def _tiny_group(columns: Section) -> tuple[Ints, float, float] | None:
    """Five decimals show nothing of a tiny limit, but its spelling tells it from an exact 0."""
    reach = np.abs(columns.activity)
    for slot, limit in ((LOWER, columns.lower), (UPPER, columns.upper)):
        reach = np.maximum(reach, np.minimum(np.abs(limit) + columns.rounding(slot), 1e9))
    free = columns.lower < columns.upper
    if not ((reach > 0) & (reach <= _TINY) & (free | ~columns.binding)).any():
        return None
    found = grouping(columns)
    sizes, reach = found.largest(columns.activity), found.largest(reach)
    tiny = (reach > 0) & (reach <= _TINY) & (found.sizes > 1)
    first, others = int(tiny.argmax()), sizes[~tiny & (sizes > 0)]
    if tiny.any() and len(others) and others.min() >= _APART_IF_TINY * reach[first]:
        return found.indices(first), max(float(reach[first]), 1e-5), float(others.min())
    return None


def spread(solution: Solution) -> Spread | None:
    columns = solution.columns
    largest = float(np.abs(columns.activity).max(initial=0.0))
    if not math.isfinite(largest) or largest < _LARGE:
        return None
    groups = grouping(columns)
    # A variable that happens to be near 0 is not small by its units, so its limits count instead.
    reach = np.minimum(np.fmax(np.abs(columns.lower), np.abs(columns.upper)), _VERY_FAR)
    reach = np.where(groups.mixed, reach, groups.largest(reach)[groups.member])
    reach[(reach == 0) | (columns.lower == columns.upper)] = np.inf
    large, small = int(np.abs(columns.activity).argmax()), int(reach.argmin())
    if not largest >= _WIDE_SPREAD * reach[small]:
        return None
    return Spread(
        smallest=float(reach[small]),
        largest=largest,
        culprits=tuple(culprit(columns, _with_its_group(columns, at)) for at in (large, small)),
        line=file_line(columns, large),
    )


def _with_its_group(section: Section, at: int) -> Ints:
    groups = grouping(section)
    return np.array([at]) if groups.mixed[at] else groups.indices(int(groups.member[at]))


def huge_row(solution: Solution) -> Outlier | None:
    """The group of the worst violated row, if its values are far above those of all other rows."""
    worst, rows = solution.worst, solution.rows
    if not worst or worst.section.kind != "rows":
        return None
    size = abs(float(rows.activity[worst.at]))
    if not math.isfinite(size) or size < _HUGE_ROW:
        return None
    members = _with_its_group(rows, worst.at)
    sizes = np.nan_to_num(np.abs(rows.activity))
    others = float(np.delete(sizes, members).max(initial=0.0))
    # A row that is huge only by its violation has run away, and is not in the wrong unit.
    if size < _APART * max(others, worst.violation):
        return None
    return Outlier(
        size=float(sizes[members].max()),
        others=others,
        could_still_help=False,
        culprits=(culprit(rows, members),),
        line=worst.line,
    )


def _could_still_help(solution: Solution, which: Ints) -> bool:
    columns, weight = solution.columns, solution.run.elastic_weight
    up, down = improving(solution, columns, 0.0)
    slope = np.abs(columns.dual[which[(up | down)[which]]]).sum()
    gain = slope * np.abs(columns.activity[which]).max()
    penalty = (weight or 0.0) * np.nansum(solution.rows.violation)
    return bool(penalty > 0 and gain >= 0.1 * penalty)


def runaway(solution: Solution) -> Runaway | None:
    """The variables that went far out on a side where they have no limit."""
    columns = solution.columns
    value = np.nan_to_num(columns.activity)
    size, unlimited = np.abs(value), np.where(value > 0, columns.upper, -columns.lower) > 1e15
    largest = float(size[unlimited].max(initial=0.0))
    # Among variables that have limits, as large a value is just the model's units.
    ahead = largest >= _FAR_AHEAD * size[~unlimited].max(initial=0.0)
    if largest < (_FAR if ahead else _VERY_FAR):
        return None
    away = unlimited & (size >= largest / _FAR_AHEAD)
    furthest = float(value[(size * away).argmax()])
    return Runaway(furthest, culprits_in(columns, away, size), file_line(columns, away.argmax()))


def objective_size(solution: Solution) -> ObjectiveSize | None:
    run, value = solution.run, solution.objective
    if not value or not math.isfinite(value) or run.largest_x is None:
        return None
    first = abs(run.majors.merit[0]) if len(run.majors) else 0.0
    # An objective may well end near 0. It is small only if it also began so.
    size = max(abs(value), first) if first else math.nan
    return ObjectiveSize(value, run.largest_x, abs(value) / max(run.largest_x, 1.0), size)
