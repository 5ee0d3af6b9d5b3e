"""Guess a problem's own structure from its limits, where names do not tell it.

Variables and constraints are laid out state by state, which leaves stretches with the same
limits, or knot by knot, which leaves limits that repeat with a period.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from soltui.model.codes import Floats, Ints, Kind, Mask
from soltui.model.section import Section
from soltui.support.median import median

_LONGEST_PERIOD = 128
_SPLIT_PERIOD = 32  # up to this, each place in the period is a block of its own
_MOST_PATTERNS, _MOST_STRETCHES = 100, 2000
_SHORTEST_PROFILE = 8  # fewer limits than this, all different, are not taken for one quantity
_BATCH = 1 << 18  # limits that are compared at one time
_FIXED = 0  # the code of any fixed column; codes up to _SHAPES tell only which limits there are
_SHAPES = 5


class Limits(NamedTuple):
    """What blocks are guessed from, for a table or some of its entries."""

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
    """Places in `Limits`, from 0: `width` entries in every `period`, from `start` up to `stop`."""

    start: int
    stop: int
    period: int = 1
    width: int = 1
    mixed: bool = False  # what was left over, which has nothing in common

    @property
    def places(self) -> Ints:
        if self.width == 1:
            return np.arange(self.start, self.stop, self.period)
        span = np.arange(self.start, self.stop)
        return span[(span - self.start) % self.period < self.width]

    @property
    def last(self) -> int:
        beyond = (self.stop - 1 - self.start) % self.period - (self.width - 1)
        return self.stop - 1 - max(beyond, 0)


def block_name(kind: Kind, block: Block, position: Ints) -> str:
    """`x 51–75`, or `r 129–700, every 11th`, by i or j. The filter language reads these."""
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


def whereabouts(section: Section, which: Ints, size: int) -> str:
    """Where some unnamed entries lie among `size`: in a pattern, or in a small part; else ""."""
    position = section.position[which]
    if (
        not 3 <= len(which) < size
        or not section.take(which[:1]).unnamed[0]
        or (np.diff(position) < 1).any()
    ):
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
            return f"within {span}, about {every(width, period)}"
    if 2 * (last - first) < size:
        return f"within {block_name(section.kind, Block(first, last + 1), section.position)}"
    return ""


def find_blocks(limits: Limits) -> list[Block]:
    """Blocks that hold each entry once, in order of their first entries."""
    position = limits.position
    if (position[1:] <= position[:-1]).any():  # sorted by something else, so the layout is gone
        return [Block(0, len(position), mixed=True)]
    codes, free = _codes(limits), np.ones(len(position), np.bool_)
    blocks = _patterns(codes, free, position) + _stretches(codes, free, limits)
    blocks += [Block(start, stop, mixed=True) for start, stop in _runs(free)]
    return sorted(blocks)


def _codes(limits: Limits) -> Ints:
    """A number for each pair of limits. Rare pairs count as alike if their shape is."""
    # Like limits mostly stand together, so only the first pair of each stretch needs sorting.
    lower, upper = limits.lower, limits.upper
    changes = (lower[1:] != lower[:-1]) | (upper[1:] != upper[:-1])
    edges = np.flatnonzero(np.concatenate([[True], changes, [True]]))
    lower, upper, sizes = lower[edges[:-1]], upper[edges[:-1]], edges[1:] - edges[:-1]
    pair = _ranks(_ranks(lower) * len(lower) + _ranks(upper))
    common = np.bincount(pair, sizes) >= 3
    shape = np.where(lower == upper, _SHAPES, 1 + np.isfinite(lower) + 2 * np.isfinite(upper))
    codes = np.where(common[pair], _SHAPES + np.cumsum(common)[pair], shape)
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
    starts, stops = _edges(mask)
    long = stops - starts >= shortest
    return list(zip(starts[long].tolist(), stops[long].tolist(), strict=True))


def _patterns(codes: Ints, free: Mask, position: Ints) -> list[Block]:
    """Limits that repeat, longest first. Marks what they take as no longer `free`."""
    # How often the limits have changed before each place, leaving fixed columns out.
    loose = codes != _FIXED
    changes = np.cumsum(np.concatenate([[0], codes[loose][1:] != codes[loose][:-1], [0]]))
    if changes[-1] < 3 or len(codes) < 10:
        return []
    changes = changes[np.cumsum(loose) - loose]
    start, stop, period = _repeats(codes)
    parts = changes[start + period] - changes[start]
    # A few long stretches that happen to alternate are states, not knots.
    knots = 2 * parts * ((stop - start) // period) >= period
    found = np.stack([start, stop, period], axis=1)[knots]
    order = np.lexsort((period[knots], (start - stop)[knots]))[:_MOST_PATTERNS]
    blocks = []
    for begin, end, size in found[order].tolist():
        if np.count_nonzero(free[begin:end]) < 3 * size:
            continue
        if inside := _runs(free[begin:end], max(3 * size, 8)):
            first, last = max(inside, key=lambda run: run[1] - run[0])
            blocks += _knots(codes, free, position, Block(begin + first, begin + last, size))
    return blocks


def _repeats(codes: Ints) -> tuple[Ints, Ints, Ints]:
    """The start, stop and period of each span in which the codes come round three times or more."""
    size, longest = len(codes), min(_LONGEST_PERIOD, len(codes) // 3)
    # Line p holds the codes p places on. The padding matches nothing, so no run leaves its line.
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


def _knots(codes: Ints, free: Mask, position: Ints, span: Block) -> list[Block]:
    """One pattern's blocks, with the knots at its ends, where boundary values are fixed."""
    start, period = span.start, span.period
    from_zero = codes[start + (np.arange(period) - start) % period]
    expected = np.tile(from_zero, len(codes) // period + 1)[: len(codes)]
    fits = free & ((codes == expected) | (codes == _FIXED))
    start, stop = next((a, b) for a, b in _runs(fits, span.stop - start) if a <= start < b)
    if not _evenly_spaced(position[start:stop], period):
        return []
    free[start:stop] = False
    firsts = list(range(period))
    if period > _SPLIT_PERIOD:
        firsts = [k for k in firsts if k == 0 or expected[start + k] != expected[start + k - 1]]
    return [Block(start + a, stop, period, b - a) for a, b in pairwise([*firsts, period])]


def _evenly_spaced(position: Ints, period: int) -> bool:
    """Whether a period among these entries is one in their table too, so a filter can give it."""
    steps = position[period:] - position[:-period]
    return bool((steps == steps[0]).all())


def _stretches(codes: Ints, free: Mask, limits: Limits) -> list[Block]:
    """Runs of like limits, each with the fixed value at either end that belongs to it."""
    alike = (codes[1:] == codes[:-1]) & free[1:] & free[:-1]
    runs = sorted(_runs(alike, 2), key=lambda run: run[0] - run[1])[:_MOST_STRETCHES]
    spans = sorted([start, stop + 1] for start, stop in runs)
    for start, stop in spans:
        free[start:stop] = False
    lone_fixed = np.append(free & (codes == _FIXED), [False, False])
    blocks: list[Block] = []
    for (start, stop), after in zip(spans, [*spans[1:], None], strict=False):
        code = int(codes[start])
        if code != _FIXED and start and lone_fixed[start - 1] and free[start - 1]:
            start -= 1
        if code != _FIXED and lone_fixed[stop]:
            before = blocks[-1].stop - blocks[-1].start if blocks else 0
            if (
                after is None
                or after[0] != stop + 1
                or _ends(limits, start, stop, after[1], before, lone_fixed[after[1]])
            ):
                stop += 1
        free[start:stop] = False
        if _FIXED < code <= _SHAPES and (period := _drifting_period(limits, start, stop)):
            blocks += [Block(start + first, stop, period) for first in range(period)]
        else:
            short = stop - start < _SHORTEST_PROFILE
            mixed = code <= _SHAPES and (short or _unlike(limits, start, stop))
            blocks.append(Block(start, stop, mixed=mixed))
    return blocks


def _unlike(limits: Limits, start: int, stop: int) -> bool:
    """Whether limits leap about as those of different quantities do: by a decade, and often."""
    both = np.abs([limits.lower[start:stop], limits.upper[start:stop]])
    sizes = np.where(np.isfinite(both), both, 0.0).max(axis=0)
    leaps = np.abs(np.diff(np.log10(sizes[sizes > 0]))) > 1
    return 4 * int(leaps.sum()) >= stop - start


def _drifting_period(limits: Limits, start: int, stop: int) -> int:
    """For limits that differ at every knot: the period at which they differ least, if by far."""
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


def _ends(
    limits: Limits, start: int, at: int, next_stop: int, before: int, fixed_after: bool
) -> bool:
    """Whether the one fixed entry between two stretches ends the first, or starts the second."""
    mine, theirs = at - start, next_stop - at - 1
    if before in (mine, mine + 1):  # states have a value at each knot, so are of one length
        return before == mine + 1
    if mine == theirs and fixed_after:
        return True
    if theirs + 1 in (mine, mine + 2):
        return theirs + 1 == mine + 2
    left, value, right = limits.activity[at - 1 : at + 2].tolist()
    return bool(abs(value - left) < abs(value - right))
