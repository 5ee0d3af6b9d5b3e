"""Turn blamed entries into culprits: one for each group, with a filter that selects them."""

import numpy as np

from soltui.analysis.filter import parse_filter
from soltui.analysis.groups import grouping
from soltui.diagnosis.evidence.log_entries import LogEntry
from soltui.model.cause import Culprit, Culprits
from soltui.model.codes import Floats, Ints, Mask
from soltui.model.section import Section
from soltui.model.solution import Solution
from soltui.support.limits import MAX_FILTER

_MOST_GROUPS = 5


def logged_culprit(entry: LogEntry) -> Culprit:
    return Culprit(entry.kind, entry.name, 1, f"number={entry.number}" if entry.number else "")


def number_filter(numbers: Ints, operator: str = "=") -> str:
    """`number=3..7,12`. With too many spans it is longer than a filter may be, and incomplete."""
    numbers = np.sort(numbers)
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) != 1)[:MAX_FILTER] + 1)
    spans = (f"{run[0]}..{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
    return f"number{operator}{','.join(spans)}"


def culprit(section: Section, which: Ints) -> Culprit:
    """The culprit for some entries of one group. If they are too many to list, it is the group."""
    found, first = grouping(section), int(which[0])
    if len(which) == 1:
        name = section.spoken_name(first)
        return Culprit(section.kind, name, 1, f"number={section.number[first]}")
    group = int(found.member[first])
    if len(which) < found.sizes[group]:
        listed = number_filter(section.number[which])
        if len(listed) < MAX_FILTER:
            return Culprit(section.kind, found.name(group), len(which), listed)
    whole = f"section={section.kind} {found.filter(group)}"
    return Culprit(section.kind, found.name(group), int(found.sizes[group]), whole)


def _by_group(section: Section, blamed: Mask, weight: Floats | None = None) -> list[Ints]:
    """The blamed entries of a few groups: those with the largest weight, or else the most."""
    if not len(which := np.flatnonzero(blamed)):
        return []
    found = grouping(section)
    keys = np.where(found.mixed[which], len(found.sizes) + which, found.member[which])
    if weight is None:
        totals = np.bincount(keys).astype(np.float64)
    else:
        totals = np.zeros(keys.max() + 1)
        np.fmax.at(totals, keys, np.abs(weight[which]) + 1e-300)  # so that a weight of 0 counts
    largest = np.argsort(-totals, kind="stable")[:_MOST_GROUPS]
    return [which[keys == key] for key in largest if totals[key] > 0]


def culprits_in(section: Section, blamed: Mask, weight: Floats | None = None) -> Culprits:
    return tuple(culprit(section, which) for which in _by_group(section, blamed, weight))


def first_line_of(solution: Solution, blamed: Culprit) -> int | None:
    """The line of the file that holds a culprit's first entry."""
    section = solution.section(blamed.section or "rows")
    # A stored run has no lines, so a filter that came from a file is never parsed here.
    if section.line is None or not (test := parse_filter(blamed.filter)):
        return None
    which = np.flatnonzero(test(section, {}))
    return file_line(section, which[0]) if len(which) else None


def file_line(section: Section, at: int | np.integer) -> int | None:
    """The line of the file that holds an entry; None for a stored run, which keeps no lines."""
    return None if section.line is None else int(section.line[at])
