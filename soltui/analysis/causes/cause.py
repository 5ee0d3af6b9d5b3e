"""What a rule returns, and the ways to point at entries."""

from enum import IntEnum
from typing import Literal, NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.analysis.log_entries import LogEntry
from soltui.limits import MAX_FILTER
from soltui.model.codes import Floats, Ints, Kind, Mask
from soltui.model.section import Section

Certainty = Literal["certain", "likely", "possible"]


class Rank(IntEnum):
    """Which cause goes first. One that would bring the others about stands above them."""

    FATAL = 0  # the solver could not work at all
    ROOT = 1  # makes a false verdict of any kind
    MEASURED = 2  # the solver's own check found it
    VERDICT = 3  # what the exit says, traced to its entries
    SUSPECT = 4  # evidence that fits how the run ended
    SYMPTOM = 5  # how the run went
    HINT = 6


class Culprit(NamedTuple):
    """One entry, group or block. `filter` selects just the entries that are blamed."""

    section: Kind | None
    name: str
    count: int  # type: ignore[assignment]  # the name is part of the JSON; no one counts in this tuple
    filter: str


class Cause(NamedTuple):
    kind: str
    certainty: Certainty
    brief: str  # a few words, for the header
    text: str
    advice: str
    line: int | None = None  # of its evidence in the file
    culprits: tuple[Culprit, ...] = ()
    rank: Rank = Rank.HINT


def logged_culprit(entry: LogEntry) -> Culprit:
    return Culprit(entry.kind, entry.name, 1, f"number={entry.number}" if entry.number else "")


def culprit(section: Section, which: Ints) -> Culprit:
    """For some entries of one group."""
    found, first = grouping(section), int(which[0])
    if len(which) == 1:
        return Culprit(
            section.kind, section.spoken_name(first), 1, f"number={section.number[first]}"
        )
    group = int(found.member[first])
    whole = found.filter(group) if found.blocks else f"section={section.kind} {found.filter(group)}"
    if len(which) < found.sizes[group]:
        numbers = np.sort(section.number[which])
        runs = np.split(numbers, np.flatnonzero(np.diff(numbers) != 1)[:MAX_FILTER] + 1)
        listed = "number=" + ",".join(f"{r[0]}..{r[-1]}" if len(r) > 1 else f"{r[0]}" for r in runs)
        if len(listed) < MAX_FILTER:
            return Culprit(section.kind, found.name(group), len(which), listed)
    return Culprit(section.kind, found.name(group), int(found.sizes[group]), whole)


def by_group(section: Section, blamed: Mask, weight: Floats | None = None) -> list[Ints]:
    """The blamed entries of up to five groups: those with the largest weight, or else the most."""
    if not len(which := np.flatnonzero(blamed)):
        return []
    found = grouping(section)
    keys = np.where(found.mixed[which], len(found.names) + which, found.member[which])
    if weight is None:
        totals = np.bincount(keys).astype(np.float64)
    else:
        totals = np.zeros(keys.max() + 1)
        np.fmax.at(totals, keys, np.abs(weight[which]) + 1e-300)
    return [which[keys == key] for key in np.argsort(-totals, kind="stable")[:5] if totals[key] > 0]


def culprits_in(section: Section, blamed: Mask, weight: Floats | None = None) -> list[Culprit]:
    return [culprit(section, which) for which in by_group(section, blamed, weight)]


def names_of(culprits: list[Culprit] | tuple[Culprit, ...], most: int = 3) -> str:
    names = [found.name for found in culprits[:most]]
    return series([*names, "others"] if len(culprits) > most else names)


def series(items: list[str]) -> str:
    """`a, b and c`; with semicolons if the items have commas of their own."""
    comma = "; " if any(", " in item for item in items) else ", "
    return " and ".join(filter(None, [comma.join(items[:-1]), *items[-1:]]))


def line_of(section: Section, at: int | np.integer) -> int | None:
    return None if section.line is None else int(section.line[at])
