"""Point at entries: by group, with a filter that selects just those that are blamed."""

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.evidence.log_entries import LogEntry
from soltui.model.cause import Culprit, Culprits
from soltui.model.codes import Floats, Ints, Mask
from soltui.model.section import Section
from soltui.support.limits import MAX_FILTER

_MOST_GROUPS = 5


def logged_culprit(entry: LogEntry) -> Culprit:
    return Culprit(entry.kind, entry.name, 1, f"number={entry.number}" if entry.number else "")


def number_filter(numbers: Ints, sign: str = "=") -> str:
    """`number=3..7,12`. With too many spans it is longer than a filter may be, and incomplete."""
    numbers = np.sort(numbers)
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) != 1)[:MAX_FILTER] + 1)
    return f"number{sign}" + ",".join(f"{r[0]}..{r[-1]}" if len(r) > 1 else f"{r[0]}" for r in runs)


def culprit(section: Section, which: Ints) -> Culprit:
    """For some entries of one group."""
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


def by_group(section: Section, blamed: Mask, weight: Floats | None = None) -> list[Ints]:
    """The blamed entries of a few groups: those with the largest weight, or else the most."""
    if not len(which := np.flatnonzero(blamed)):
        return []
    found = grouping(section)
    keys = np.where(found.mixed[which], len(found.sizes) + which, found.member[which])
    if weight is None:
        totals = np.bincount(keys).astype(np.float64)
    else:
        totals = np.zeros(keys.max() + 1)
        np.fmax.at(totals, keys, np.abs(weight[which]) + 1e-300)
    largest = np.argsort(-totals, kind="stable")[:_MOST_GROUPS]
    return [which[keys == key] for key in largest if totals[key] > 0]


def culprits_in(section: Section, blamed: Mask, weight: Floats | None = None) -> Culprits:
    return tuple(culprit(section, which) for which in by_group(section, blamed, weight))


def line_of(section: Section, at: int | np.integer) -> int | None:
    """None for a stored run, whose records have no lines."""
    return None if section.line is None else int(section.line[at])
