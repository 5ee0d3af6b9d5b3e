"""Roll entries up into groups: by their names without subscripts, and then by their limits.

A name such as `x` or `generic` can stand for many quantities, so a named group whose limits differ
is split into blocks, as the entries with no names are. It keeps its name: `x(2), every 4th`.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from soltui.analysis.blocks import Block, Limits, block_name, every
from soltui.analysis.split_groups import all_alike, is_profile, split_group, unlike_groups
from soltui.model.codes import KEY_TEXT, Floats, Ints, Kind, Mask, Names, among
from soltui.model.names import families
from soltui.model.section import Section
from soltui.support.byte_arrays.names import join_names, pack_names
from soltui.support.words import decode, printable, quote

# The table of groups: one array for each field, with one item for each group.
Groups = dict[str, NDArray[Any]]

# So many named groups are split, and so many families joined, largest first, to bound the time.
_MOST_GROUPS = 200
_FEWEST_KNOTS = 4


@dataclass(frozen=True, eq=False)
class Grouping:
    """A table's groups, numbered in order of first appearance."""

    kind: Kind
    member: Ints  # each entry's group
    names: Names
    sizes: Ints
    mixed: Mask  # by entry: it has nothing in common with its group, and so stands for itself
    filters: dict[int, str]  # for each group that `group=NAME` does not select

    def name(self, group: int) -> str:
        return printable(decode(self.names[group]))

    def indices(self, group: int) -> Ints:
        """The indices of the group's entries in their table."""
        return np.flatnonzero(self.member == group)

    def filter(self, group: int) -> str:
        """The filter that selects the group's entries, among those of its table."""
        return self.filters.get(group) or f"group={quote(decode(self.names[group]))}"

    def largest(self, values: Floats) -> Floats:
        """By group, the largest of some magnitudes; NaN and infinity count as 0."""
        found = np.zeros(len(self.names))
        np.maximum.at(found, self.member, np.where(np.isfinite(values), np.abs(values), 0.0))
        return found


class _Subgroup(NamedTuple):
    """A block that is made a group of its own."""

    indices: Ints  # in the table
    name: str
    filter: str


_GROUPINGS: WeakKeyDictionary[Section, Grouping] = WeakKeyDictionary()


def grouping(section: Section) -> Grouping:
    """A table's groups. They are kept once worked out, as causes, findings and pictures all ask."""
    if (found := _GROUPINGS.get(section)) is None:
        found = _GROUPINGS[section] = _group(section)
    return found


def _group(section: Section) -> Grouping:
    """Group by name, then split the groups that hold several quantities into subgroups."""
    if len(section) and section.unnamed.all():
        return _group_unnamed(section)
    names, member = _join_knots(section, *_enumerate_distinct(section.group))
    sizes, order = np.bincount(member), np.argsort(member, kind="stable")
    # By group: whether all its entries are unnamed.
    unnamed = np.bincount(member[section.unnamed], minlength=len(sizes)) == sizes
    to_split = np.flatnonzero(unnamed | unlike_groups(section, member, order))
    stops, mixed, subgroups = np.cumsum(sizes), np.zeros(len(section), np.bool_), []
    for group in to_split[np.argsort(-sizes[to_split], kind="stable")[:_MOST_GROUPS]]:
        indices = order[stops[group] - sizes[group] : stops[group]]
        limits = Limits.of(section, indices)
        blocks, mixed[indices] = split_group(limits, named=not unnamed[group])
        subgroups += [
            _subgroup(section, decode(names[group]), indices, limits, block) for block in blocks
        ]
    if not subgroups:
        return Grouping(section.kind, member, names, sizes=sizes, mixed=mixed, filters={})
    # Subgroups take numbers after the groups', and then all that are left are numbered afresh.
    for number, subgroup in enumerate(subgroups, len(names)):
        member[subgroup.indices] = number
    kept, member = _enumerate_distinct(member)
    new = np.flatnonzero(kept >= len(names)).tolist()
    filters = {group: subgroups[kept[group] - len(names)].filter for group in new}
    names = join_names([names, pack_names([subgroup.name.encode() for subgroup in subgroups])])[
        kept
    ]
    return Grouping(
        section.kind, member, names, sizes=np.bincount(member), mixed=mixed, filters=filters
    )


def _group_unnamed(section: Section) -> Grouping:
    """Make a group of each block that the limits suggest."""
    blocks, mixed = split_group(Limits.of(section), named=False)
    member, names, filters = np.empty(len(section), np.int32), [], {}
    for group, block in enumerate(blocks):
        member[block.indices] = group
        name = block_name(section.kind, block, section.position)
        names.append(name.encode())
        filters[group] = name if block.start < block.last else f"name={quote(name)}"
    return Grouping(
        section.kind,
        member,
        np.array(names),
        sizes=np.bincount(member),
        mixed=mixed,
        filters=filters,
    )


def _enumerate_distinct(values: NDArray[Any]) -> tuple[NDArray[Any], Ints]:
    """The distinct values in order of first appearance, and each value's index among them."""
    # Members mostly stand together, so only the first of each stretch needs sorting.
    edges = np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1], [len(values) > 0]]))
    starts = edges[:-1]
    _, first, stretch = np.unique(values[starts], return_index=True, return_inverse=True)
    rank = np.argsort(np.argsort(first)).astype(np.int32)
    return values[starts[np.sort(first)]], np.repeat(rank[stretch], edges[1:] - starts)


def _join_knots(section: Section, names: Names, member: Ints) -> tuple[Names, Ints]:
    """Make one group of those that are the same vector at each knot (point in time).

    Drake names those `x_0(1)`, `x_1(1)`… or `… for segment 7[1]`.
    """
    family_names = families(names)
    numbered = family_names != names
    if not numbered.any():
        return names, member
    family, sizes = _enumerate_distinct(family_names)[1], np.bincount(member)
    counts = np.bincount(family)
    counts[family[~numbered]] = 0  # a group has the family's own name, and `group=` finds that
    first = np.searchsorted(np.maximum.accumulate(member), np.arange(len(names)))
    joined = np.zeros(len(names), np.bool_)
    for one in np.argsort(-counts, kind="stable")[
        : min(_MOST_GROUPS, np.count_nonzero(counts > 1))
    ]:
        groups = np.flatnonzero(family == one)
        label, name = section.label[first[groups[-1]]], family_names[groups[0]]
        if not label.endswith((b"]", b")")):
            continue  # the subscript is the last number only: `x0_3` and `x1_3` stay apart
        if label[len(name) :].startswith(b" "):  # the number ends a phrase
            joined[groups] = True
        elif len(groups) >= _FEWEST_KNOTS:
            two = (Limits.of(section, slice(first[k], first[k] + sizes[k])) for k in groups[1:3])
            more_knots_than_components = len(groups) > sizes[groups].max()
            joined[groups] = more_knots_than_components or _are_knots(*two)
    if not joined.any():
        return names, member
    names, renumbered = _enumerate_distinct(np.where(joined, family_names, names))
    return names, renumbered[member]


def _are_knots(one: Limits, other: Limits) -> bool:
    """Whether limits differ within a group, and are the same again in the next."""
    same = np.array_equal(one.lower, other.lower) and np.array_equal(one.upper, other.upper)
    unfixed = one.lower != one.upper
    return same and unfixed.sum() > 1 and not all_alike(one, unfixed) and not is_profile(one)


def _subgroup(
    section: Section, group: str, indices: Ints, limits: Limits, block: Block
) -> _Subgroup:
    """Name one block of a group, whose entries are at `indices`, and give its filter."""
    first, last = indices[block.start], indices[block.last]
    name = section.spoken_name(first)
    if first == last:
        return _Subgroup(indices[block.indices], name, f"number={section.number[first]}")
    by_position = block_name(section.kind, block, limits.position)
    if section.unnamed[first]:
        name = by_position
    elif block.period > 1:
        name += f", {every(block.width, block.period)}"
    elif subscript := section.spoken_name(last).removeprefix(group).lstrip("_ ="):
        name += f"–{subscript}"
    else:
        name += f" ({by_position})"
    return _Subgroup(indices[block.indices], name, f"group={quote(group)} {by_position}")


def group_section(
    section: Section, keep: Mask | None = None, evaluated: Mask | None = None
) -> Groups:
    """Counts and extremes over the entries that `keep` marks, for each group that has any.

    `worst` is an index in the table, or −1, and `violation` is that entry's. Entries that were not
    `evaluated` are counted, but are never the worst.
    """
    found = grouping(section)
    everything = np.ones(len(section), np.bool_)
    keep = everything if keep is None else keep
    evaluated = everything if evaluated is None else evaluated
    size = len(found.names)

    def count(mask: Mask) -> Ints:
        return np.bincount(found.member[mask & keep], minlength=size)

    high, low = np.full(size, np.nan), np.full(size, np.nan)
    member, dual = found.member[keep], section.dual[keep]
    np.fmax.at(high, member, dual)
    np.fmin.at(low, member, dual)
    worst = _worst(section, found, keep & evaluated)
    groups: Groups = {
        "group": np.arange(size),
        "name": found.names,
        "section": np.full(size, section.kind),
        "size": count(everything),
        "infeasible": count(section.infeasible),
        "unevaluated": count(~evaluated),
        "worst": worst,
        "violation": np.where(worst >= 0, section.violation[worst], 0.0),
        "dual": np.where(high >= -low, high, low),
        **{key: count(among(section.key_code, KEY_TEXT.index(key))) for key in "INDA"},
    }
    return {field: column[groups["size"] > 0] for field, column in groups.items()}


def _worst(section: Section, found: Grouping, ranked: Mask) -> Ints:
    """Find each group's worst entry, as `Solution.worst` ranks the infeasible ones.

    If none is infeasible, it is one whose value is NaN, or else the one furthest outside.
    """
    size, infeasible = len(found.names), section.infeasible & ranked
    feasible_group = np.bincount(found.member[infeasible], minlength=size) == 0
    outside = ranked & (np.isnan(section.activity) | (section.violation > 0))
    which = np.flatnonzero(infeasible | (outside & feasible_group[found.member]))
    member, amount = found.member[which], section.violation[which]
    amount = np.where(np.isnan(amount), np.where(infeasible[which], -1.0, np.inf), amount)
    largest, worst = np.full(size, -1.0), np.full(size, len(section))
    np.maximum.at(largest, member, amount)
    top = amount == largest[member]
    np.minimum.at(worst, member[top], which[top])
    return np.where(worst < len(section), worst, -1)


def join_groups(parts: list[Groups]) -> Groups:
    columns = {field: [part[field] for part in parts] for field in parts[0]}
    return {f: join_names(c) if f == "name" else np.concatenate(c) for f, c in columns.items()}
