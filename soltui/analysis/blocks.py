"""Guess a problem's own structure from its limits, where names do not tell it.

A block is a set of entries that seem to be one quantity, such as a speed at every knot (point in
time) of a trajectory. Variables and constraints are laid out in one of two ways:

- quantity by quantity, which leaves stretches: upper limits 9 9 9 9 2 2 2 2 are two blocks;
- knot by knot, which leaves a period: 9 2 9 2 9 2 9 2 are two blocks, each of every 2nd entry.

A fixed entry at either end of a block is its boundary value, and belongs to it.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from soltui.model.codes import Floats, Ints, Kind, Mask
from soltui.model.section import Section
from soltui.support.median import median

_LONGEST_PERIOD = 128
_SPLIT_PERIOD = 32  # up to this, each offset in the period is a block of its own
_MOST_PATTERNS, _MOST_STRETCHES = 100, 2000
_SHORTEST_PROFILE = 8  # fewer limits than this, all different, are not taken for one quantity
_BATCH = 1 << 18  # limits that are compared at one time
# Each pair of limits gets a code. Any fixed column has _FIXED. A rare pair has a code up to
# _LAST_SHAPE, which tells only its shape: free, lower, upper, both or equal. Common pairs follow.
_FIXED = 0
_LAST_SHAPE = 5


class Limits(NamedTuple):
    """The columns that blocks are guessed from, for a table or for some of its entries."""

    kind: Kind
    position: Ints
    lower: Floats
    upper: Floats
    activity: Floats

    @classmethod
    def of(cls, section: Section, which: Ints | slice = slice(None)) -> "Limits":
        columns = section.lower[which], section.upper[which], section.activity[which]
        return cls(section.kind, section.position[which], *columns)


class Block(NamedTuple):
    """A block is `width` entries in every `period`, from `start` up to `stop`.

    Those are indices into a `Limits`, from 0.
    """

    start: int
    stop: int
    period: int = 1
    width: int = 1
    mixed: bool = False  # its entries were left over, and have nothing in common

    @property
    def indices(self) -> Ints:
        if self.width == 1:
            return np.arange(self.start, self.stop, self.period)
        span = np.arange(self.start, self.stop)
        return span[(span - self.start) % self.period < self.width]

    @property
    def last(self) -> int:
        beyond = (self.stop - 1 - self.start) % self.period - (self.width - 1)
        return self.stop - 1 - max(beyond, 0)


def block_name(kind: Kind, block: Block, position: Ints) -> str:
    """Name a block by i or j, as a filter can: `x 51–75`, or `r 129–700, every 11th`."""
    letter = "r" if kind == "rows" else "x"
    first, last = position[block.start], position[block.last]
    if first == last:
        return f"{letter} {first}"
    if block.period == 1:
        return f"{letter} {first}–{last}"
    period = position[block.start + block.period] - first
    width = position[block.start + block.width - 1] - first + 1
    return f"{letter} {first}–{last}, {every(width, period)}"


def every(width: int, period: int) -> str:
    return f"{width} of every {period}" if width > 1 else f"every {_ordinal(period)}"


def _ordinal(number: int) -> str:
    endings = {} if 11 <= number % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def whereabouts(section: Section, which: Ints, size: int, within: str = "within") -> str:
    """Say where some unnamed entries lie among `size`: in a pattern or a small part; else ""."""
    position = section.position[which]
    if len(which) < 3 or len(which) >= size:
        return ""
    in_order = (np.diff(position) >= 1).all()
    if not in_order or not section.take(which[:1]).unnamed[0]:
        return ""
    starts = np.flatnonzero(np.diff(position, prepend=-1) > 1)
    widths, periods = np.diff(starts, append=len(which)), np.diff(position[starts])
    first, last = int(which[0]), int(which[-1])
    if len(starts) >= 3:
        period, width = int(median(periods)), int(median(widths))
        alike = min((periods == period).mean(), (widths == width).mean())
        if alike >= 0.8:
            span = block_name(section.kind, Block(first, last + 1), section.position)
            if alike == 1:
                return f"at {span}, {every(width, period)}"
            return f"{within} {span}, about {every(width, period)}"
    if 2 * (last - first) < size:
        return f"{within} {block_name(section.kind, Block(first, last + 1), section.position)}"
    return ""


def find_blocks(limits: Limits) -> list[Block]:
    """Find blocks that hold each entry once, in order of their first entries."""
    position = limits.position
    if (position[1:] <= position[:-1]).any():  # sorted by something else, so the layout is gone
        return [Block(0, len(position), mixed=True)]
    codes, unclaimed = _limit_codes(limits), np.ones(len(position), np.bool_)
    blocks = _find_periodic(codes, unclaimed, position) + _find_stretches(codes, unclaimed, limits)
    blocks += [Block(start, stop, mixed=True) for start, stop in _runs(unclaimed)]
    return sorted(blocks)


def _limit_codes(limits: Limits) -> Ints:
    """Give each pair of limits a code. Rare pairs count as alike if their shape is."""
    # Like limits mostly stand together, so only the first pair of each stretch needs sorting.
    lower, upper = limits.lower, limits.upper
    changes = (lower[1:] != lower[:-1]) | (upper[1:] != upper[:-1])
    edges = np.flatnonzero(np.concatenate([[True], changes, [True]]))
    lower, upper, sizes = lower[edges[:-1]], upper[edges[:-1]], edges[1:] - edges[:-1]
    pair = _ranks(_ranks(lower) * len(lower) + _ranks(upper))
    common = np.bincount(pair, sizes) >= 3
    shape = np.where(lower == upper, _LAST_SHAPE, 1 + np.isfinite(lower) + 2 * np.isfinite(upper))
    codes = np.where(common[pair], _LAST_SHAPE + np.cumsum(common)[pair], shape)
    if limits.kind == "columns":
        codes[lower == upper] = _FIXED
    return np.repeat(codes.astype(np.min_scalar_type(-2 - codes.max())), sizes)


def _ranks(values: Floats | Ints) -> Ints:
    return np.unique(values, return_inverse=True)[1]


def _edges(mask: Mask) -> tuple[Ints, Ints]:
    """Where each run of True starts and stops."""
    padded = np.concatenate([[False], mask, [False]])
    edges = np.flatnonzero(padded[1:] != padded[:-1])
    return edges[::2], edges[1::2]


def _runs(mask: Mask, shortest: int = 1) -> list[tuple[int, int]]:
    """The start and stop of each run of True that is at least `shortest` long."""
    starts, stops = _edges(mask)
    long = stops - starts >= shortest
    return list(zip(starts[long].tolist(), stops[long].tolist(), strict=True))


def _find_periodic(codes: Ints, unclaimed: Mask, position: Ints) -> list[Block]:
    """Find limits that repeat, longest first. What is taken is no longer `unclaimed`."""
    # How often the limits have changed before each entry, leaving fixed columns out.
    unfixed = codes != _FIXED
    changes = np.cumsum(np.concatenate([[0], codes[unfixed][1:] != codes[unfixed][:-1], [0]]))
    if changes[-1] < 3 or len(codes) < 10:
        return []
    changes = changes[np.cumsum(unfixed) - unfixed]
    start, stop, period = _repeats(codes)
    parts = changes[start + period] - changes[start]
    # A few long stretches that happen to alternate are states, not knots.
    knots = 2 * parts * ((stop - start) // period) >= period
    found = np.stack([start, stop, period], axis=1)[knots]
    order = np.lexsort((period[knots], (start - stop)[knots]))[:_MOST_PATTERNS]
    blocks = []
    for begin, end, size in found[order].tolist():
        if np.count_nonzero(unclaimed[begin:end]) < 3 * size:
            continue
        if inside := _runs(unclaimed[begin:end], max(3 * size, 8)):
            first, last = max(inside, key=lambda run: run[1] - run[0])
            blocks += _periodic_blocks(
                codes, unclaimed, position, Block(begin + first, begin + last, size)
            )
    return blocks


def _repeats(codes: Ints) -> tuple[Ints, Ints, Ints]:
    """The start, stop and period of each span in which the codes come round three times or more."""
    size, longest = len(codes), min(_LONGEST_PERIOD, len(codes) // 3)
    # Line p holds the codes p entries on. The padding matches nothing, so no run leaves its line.
    later = sliding_window_view(np.append(codes, np.full(longest, -1, codes.dtype)), size)
    found, step = [], _BATCH // size or 1
    for first in range(2, longest + 1, step):
        same = (later[first : first + step] == codes).ravel()
        for shift in (1, 2, 4):  # leaves the runs of 8 or more, each 7 shorter
            same = same[shift:] & same[:-shift]
        starts, stops = _edges(same)
        period, start, length = first + starts // size, starts % size, stops - starts + 7
        found.append(np.stack([start, start + length + period, period])[:, length >= 2 * period])
    start, stop, period = np.concatenate(found, axis=1)
    return start, stop, period


def _periodic_blocks(codes: Ints, unclaimed: Mask, position: Ints, span: Block) -> list[Block]:
    """Make one pattern's blocks, taking in the knots at its ends, whose values are fixed."""
    start, period = span.start, span.period
    from_zero = codes[start + (np.arange(period) - start) % period]
    expected = np.tile(from_zero, len(codes) // period + 1)[: len(codes)]
    fits = unclaimed & ((codes == expected) | (codes == _FIXED))
    start, stop = next((a, b) for a, b in _runs(fits, span.stop - start) if a <= start < b)
    if not _evenly_spaced(position[start:stop], period):
        return []
    unclaimed[start:stop] = False
    firsts = list(range(period))
    if period > _SPLIT_PERIOD:
        firsts = [k for k in firsts if k == 0 or expected[start + k] != expected[start + k - 1]]
    return [Block(start + a, stop, period, b - a) for a, b in pairwise([*firsts, period])]


def _evenly_spaced(position: Ints, period: int) -> bool:
    """Whether a period among these entries is one in their table too, so a filter can give it."""
    steps = position[period:] - position[:-period]
    return bool((steps == steps[0]).all())


def _find_stretches(codes: Ints, unclaimed: Mask, limits: Limits) -> list[Block]:
    """Find runs of like limits, each with the fixed value at either end that belongs to it."""
    alike = (codes[1:] == codes[:-1]) & unclaimed[1:] & unclaimed[:-1]
    runs = sorted(_runs(alike, 2), key=lambda run: run[0] - run[1])[:_MOST_STRETCHES]
    spans = sorted([start, stop + 1] for start, stop in runs)
    for start, stop in spans:
        unclaimed[start:stop] = False
    lone_fixed = np.append(unclaimed & (codes == _FIXED), [False, False])
    blocks: list[Block] = []
    for (start, stop), after in zip(spans, [*spans[1:], None], strict=False):
        code = int(codes[start])
        fixed_before = start > 0 and lone_fixed[start - 1] and unclaimed[start - 1]
        if code != _FIXED and fixed_before:
            start -= 1
        if code != _FIXED and lone_fixed[stop]:
            # If the next stretch starts just beyond the fixed entry, that may belong to either.
            next_stop = after[1] if after and after[0] == stop + 1 else None
            if next_stop is None or _ends_first_stretch(
                limits,
                start=start,
                at=stop,
                next_stop=next_stop,
                size_before=blocks[-1].stop - blocks[-1].start if blocks else 0,
                fixed_after=lone_fixed[next_stop],
            ):
                stop += 1
        unclaimed[start:stop] = False
        limits_vary = code != _FIXED and code <= _LAST_SHAPE
        if limits_vary and (period := _drifting_period(limits, start, stop)):
            blocks += [Block(start + first, stop, period) for first in range(period)]
        else:
            short = stop - start < _SHORTEST_PROFILE
            mixed = code <= _LAST_SHAPE and (short or _limits_leap(limits, start, stop))
            blocks.append(Block(start, stop, mixed=mixed))
    return blocks


def _limits_leap(limits: Limits, start: int, stop: int) -> bool:
    """Whether limits leap about as those of different quantities do: by a decade, and often."""
    both = np.abs([limits.lower[start:stop], limits.upper[start:stop]])
    sizes = np.where(np.isfinite(both), both, 0.0).max(axis=0)
    leaps = np.abs(np.diff(np.log10(sizes[sizes > 0]))) > 1
    return 4 * int(leaps.sum()) >= stop - start


def _drifting_period(limits: Limits, start: int, stop: int) -> int:
    """Find the period at which ever-changing limits differ least by far; 0 if there is none."""
    if stop - start < 12:
        return 0
    part = slice(start, min(stop, start + 1000))
    both = np.array([limits.lower[part], limits.upper[part]])
    both = np.arcsinh(np.where(np.isfinite(both), both, 0.0))
    near = np.abs(both[:, 1:] - both[:, :-1]).mean()
    for period in range(2, min(_SPLIT_PERIOD, both.shape[1] // 4) + 1):
        if np.abs(both[:, period:] - both[:, :-period]).mean() < near / 5:
            return period if _evenly_spaced(limits.position[start:stop], period) else 0
    return 0


def _ends_first_stretch(
    limits: Limits, *, start: int, at: int, next_stop: int, size_before: int, fixed_after: bool
) -> bool:
    """Whether the one fixed entry between two stretches ends the first, or starts the second."""
    first, second = at - start, next_stop - at - 1  # their sizes, without that entry
    # Each quantity has a value at every knot, so blocks are likely to be of one size.
    if size_before in (first, first + 1):
        return size_before == first + 1
    if first == second and fixed_after:
        return True
    if abs(first - second) == 1:
        return first < second
    left, value, right = limits.activity[at - 1 : at + 2].tolist()
    return bool(abs(value - left) < abs(value - right))
