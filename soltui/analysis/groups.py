"""Roll entries up into groups: by their names without subscripts, and then by their limits.

A name such as `x` or `generic` can stand for many quantities, so a named group whose limits differ
is cut into blocks, as the entries with no names are. It keeps its name: `x(2), every 4th`.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from soltui.analysis.blocks import Block, Limits, block_name, every, find_blocks
from soltui.analysis.filter import quote
from soltui.model.codes import KEY_TEXT, Floats, Ints, Kind, Mask, Names, among
from soltui.model.names import families
from soltui.model.section import Section
from soltui.text_arrays.names import join_names, pack_names
from soltui.words import decode, printable

# One array a field, one place a group.
Groups = dict[str, NDArray[Any]]

_MOST_CUT = 200  # named groups that are cut, the largest first; it bounds the time
_FEW_ODD = 0.2  # of a named group: this many odd limits do not make it several quantities
_SMOOTH_STEP = 2 / 3  # of the range of a limit: a profile takes no step as large as this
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
    blocks: list[Block]  # empty if the table has names

    def name(self, group: int) -> str:
        return printable(decode(self.names[group]))

    def places(self, group: int) -> Ints:
        return np.flatnonzero(self.member == group)

    def filter(self, group: int) -> str:
        """Selects the group's entries, among those of its table."""
        return self.filters.get(group) or f"group={quote(decode(self.names[group]))}"

    def largest(self, values: Floats) -> Floats:
        """By group, the largest of some magnitudes; NaN and infinity count as 0."""
        found = np.zeros(len(self.names))
        np.maximum.at(found, self.member, np.where(np.isfinite(values), np.abs(values), 0.0))
        return found


class _Part(NamedTuple):
    """A block that is made a group of its own."""

    places: Ints
    name: str
    filter: str


_GROUPINGS: WeakKeyDictionary[Section, Grouping] = WeakKeyDictionary()


def grouping(section: Section) -> Grouping:
    """Worked out once for each table, as causes, findings and pictures all ask."""
    if (found := _GROUPINGS.get(section)) is None:
        found = _GROUPINGS[section] = _group(section)
    return found


def _group(section: Section) -> Grouping:
    member: Ints
    if len(section) and section.unnamed.all():
        names, member = np.array([b""]), np.zeros(len(section), np.intp)
    else:
        names, member = _join_knots(section, *_number(section.group))
    mixed, parts, blocks = np.zeros(len(section), np.bool_), [], []
    for group, places in _groups_to_cut(section, member):
        limits, unnamed = Limits.of(section, places), section.unnamed[places].all()
        if not unnamed and _is_profile(limits):
            continue
        blocks = find_blocks(limits)
        whole = not unnamed and _is_one_quantity(limits, blocks)
        odd = np.zeros(len(places), np.bool_)
        for block in blocks:
            odd[block.start : block.stop] |= block.mixed
        if not (whole and _all_alike(limits, odd)):
            mixed[places] = odd
        if not whole:
            parts += [_part(section, names[group], places, limits, block) for block in blocks]
    filters = {}
    if parts:
        for number, part in enumerate(parts, len(names)):
            member[part.places] = number
        kept, member = _number(member)
        filters = {
            int(group): parts[kept[group] - len(names)].filter
            for group in np.flatnonzero(kept >= len(names))
        }
        names = join_names([names, pack_names([part.name.encode() for part in parts])])[kept]
    # Until `group=` goes through `in_group`, a joined group is selected by its Numbers.
    first = np.unique(member, return_index=True)[1]
    for group in np.unique(member[section.group != section.group[first][member]]).tolist():
        numbers = section.number[member == group]
        runs = np.split(numbers, np.flatnonzero(np.diff(numbers) != 1) + 1)
        filters[group] = "number=" + ",".join(f"{run[0]}..{run[-1]}" for run in runs)
    blocks = blocks if section.unnamed.all() else []
    return Grouping(section.kind, member, names, np.bincount(member), mixed, filters, blocks)


def _number(values: NDArray[Any]) -> tuple[NDArray[Any], Ints]:
    """The distinct values in order of first appearance, and each value's place among them."""
    # Members mostly stand together, so only the first of each stretch needs sorting.
    edges = np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1], [len(values) > 0]]))
    starts = edges[:-1]
    _, first, stretch = np.unique(values[starts], return_index=True, return_inverse=True)
    rank = np.argsort(np.argsort(first))
    return values[starts[np.sort(first)]], np.repeat(rank[stretch], edges[1:] - starts)


def _join_knots(section: Section, names: Names, member: Ints) -> tuple[Names, Ints]:
    """Make one group of those that are one vector at each knot: `x_0(1)`, `… for segment 7[1]`."""
    family_names = families(names)
    numbered = family_names != names
    if not numbered.any():
        return names, member
    family = _number(family_names)[1]
    counts, sizes = np.bincount(family), np.bincount(member)
    # If a group has the family's own name, `group=NAME` selects that one.
    counts[family[~numbered]] = 0
    first = np.empty(len(names), np.intp)
    first[member[::-1]] = np.arange(len(member))[::-1]
    joined = np.zeros(len(names), np.bool_)
    for one in np.argsort(-counts, kind="stable")[:_MOST_CUT]:
        if counts[one] < 2:
            break
        groups = np.flatnonzero(family == one)
        middle = groups[len(groups) // 2]
        label, name = section.label[first[middle]], family_names[middle]
        if not label.endswith((b"]", b")")):
            continue  # the subscript is the last number only: `x0_3` and `x1_3` stay apart
        ends_phrase = label[len(name) :].startswith(b" ")
        at_knots = len(groups) >= _FEWEST_KNOTS and (
            len(groups) > sizes[groups].max() or _knots_alike(section, member, groups)
        )
        joined[groups] = ends_phrase or at_knots
    names, renumbered = _number(np.where(joined, family_names, names))
    return names, renumbered[member]


def _knots_alike(section: Section, member: Ints, groups: Ints) -> bool:
    """Whether limits differ within each group, and are the same from one group to the next."""
    one, other = (Limits.of(section, np.flatnonzero(member == group)) for group in groups[1:3])
    same = np.array_equal(one.lower, other.lower) and np.array_equal(one.upper, other.upper)
    return same and not _is_profile(one) and not _all_alike(one, one.lower != one.upper)


def _groups_to_cut(section: Section, member: Ints) -> list[tuple[int, Ints]]:
    """Those that have no names, or whose limits differ by more than a boundary value."""
    lower, upper, sizes = section.lower, section.upper, np.bincount(member)
    order = np.argsort(member, kind="stable")
    stops = np.cumsum(sizes)
    boundary = lower == upper
    if section.kind == "rows":
        # Of rows, only a first or last equality among inequalities is a boundary value.
        at_end = np.zeros(len(member), np.bool_)
        at_end[order[stops - 1]] = at_end[order[stops - sizes]] = True
        boundary &= at_end & (np.bincount(member, ~boundary) >= 2)[member]
    rest = order[~boundary[order]]
    group, lower, upper = member[rest], lower[rest], upper[rest]
    changes = (group[1:] == group[:-1]) & ((lower[1:] != lower[:-1]) | (upper[1:] != upper[:-1]))
    cut = np.bincount(member[section.unnamed], minlength=len(sizes)) == sizes
    cut[group[1:][changes]] = True
    largest = np.flatnonzero(cut)[np.argsort(-sizes[cut], kind="stable")[:_MOST_CUT]]
    return [(k, order[stops[k] - sizes[k] : stops[k]]) for k in largest.tolist()]


def _is_profile(limits: Limits) -> bool:
    """Whether the limits move by small steps, as a terrain's floor or a taper does."""
    both = np.array([limits.lower, limits.upper])
    if (loose := limits.lower != limits.upper)[1:-1].any():
        both = both[:, loose] if limits.kind == "columns" or loose[1:-1].all() else both
    finite = np.isfinite(both)
    if (finite != finite[:, :1]).any():
        return False
    both = both[finite[:, 0]]
    steps = np.abs(np.diff(both))
    moves = steps.any(axis=0)
    if moves.sum() < 3 or 2 * (moves[1:] & moves[:-1]).sum() < moves.sum():
        return False  # a few levels, each held for a while
    return bool((steps.max(axis=1) <= _SMOOTH_STEP * np.ptp(both, axis=1)).all())


def _is_one_quantity(limits: Limits, blocks: list[Block]) -> bool:
    """Whether a named group's blocks all have the same limits, but for a few odd entries."""
    if len(blocks) == 1:
        return True
    regular = [block for block in blocks if not block.mixed]
    middles = [(block.start + block.stop) // 2 for block in regular]
    pairs = {(limits.lower[at], limits.upper[at]) for at in middles}
    if len(pairs) > 1 or any(block.period > 1 for block in regular):
        return False
    odd = sum(block.stop - block.start for block in blocks if block.mixed)
    # The right-hand sides of a balance differ freely.
    return odd <= max(_FEW_ODD * len(limits.lower), 1) or bool((limits.lower == limits.upper).all())


def _all_alike(limits: Limits, which: Mask) -> bool:
    """Whether these are several entries with one pair of limits."""
    lower, upper = limits.lower[which], limits.upper[which]
    return len(lower) > 1 and bool((lower == lower[0]).all() and (upper == upper[0]).all())


def _part(section: Section, group: bytes, places: Ints, limits: Limits, block: Block) -> _Part:
    first, last = places[block.start], places[block.last]
    by_position = block_name(section.kind, block, limits.position)
    if first == last:
        selects = f"number={section.number[first]}"
    else:
        selects = f"group={quote(decode(group))} {by_position}" if group else by_position
    if first == last:
        name = section.spoken_name(first)
    elif section.unnamed[first]:
        name = by_position
    elif block.period > 1:
        name = f"{section.spoken_name(first)}, {every(block.width, block.period)}"
    else:
        end = section.spoken_name(last)
        subscript = end.removeprefix(decode(group)).lstrip("_ =")
        name = (
            f"{section.spoken_name(first)}–{subscript}" if subscript else f"{end} ({by_position})"
        )
    return _Part(places[block.places], name, selects)


def group_section(
    section: Section, keep: Mask | None = None, evaluated: Mask | None = None
) -> Groups:
    """Counts and extremes over the entries that `keep` marks, for each group that has any.

    `worst` is a place in the table, or −1, and `violation` is that entry's. Entries that were not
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
    """By group, its worst entry, as `Solution.worst` ranks the infeasible ones.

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
