"""Decide which named groups are several quantities, and split those into blocks.

`x` may interleave angles and speeds, and `generic` may string unlike tasks together. But a state
with a fixed first value, or with a floor that follows the terrain, is one quantity.
"""

import numpy as np

from soltui.analysis.blocks import Block, Limits, find_blocks
from soltui.model.codes import Floats, Ints, Mask
from soltui.model.section import Section

_FEW_ODD = 0.2  # of a group: so many odd limits do not make it several quantities
_SMOOTH_STEP = 2 / 3  # of the range of a limit: a profile takes no step larger than this
# Limits of one shape that change more often than this are data, such as the capacities of arcs.
_MOST_STRETCHES = 12


def unlike_groups(section: Section, member: Ints, order: Ints) -> Mask:
    """Mark the groups whose limits differ by more than boundary values (fixed ends).

    `member` is each entry's group, and `order` sorts the entries by group.
    """
    group, lower, upper = member[order], section.lower[order], section.upper[order]
    boundary = lower == upper
    if section.kind == "rows" and boundary.any():
        # Of rows, only a first or last equality among inequalities is a boundary value.
        edge = np.concatenate([[True], group[1:] != group[:-1], [True]])
        boundary &= (edge[:-1] | edge[1:]) & (np.bincount(group, ~boundary) >= 2)[group]
    if boundary.any():
        group, lower, upper = group[~boundary], lower[~boundary], upper[~boundary]
    changes = (group[1:] == group[:-1]) & ((lower[1:] != lower[:-1]) | (upper[1:] != upper[:-1]))
    unlike = np.zeros(member.max(initial=-1) + 1, np.bool_)
    unlike[group[1:][changes]] = True
    return unlike


def split_group(limits: Limits, named: bool) -> tuple[list[Block], Mask]:
    """Return a group's blocks (none if a named group stays whole), and its mixed entries."""
    mixed = np.zeros(len(limits.lower), np.bool_)
    if named and is_profile(limits):
        return [], mixed
    blocks = find_blocks(limits)
    for block in blocks:
        if block.mixed:
            mixed[block.start : block.stop] = True
    if not named or not _is_one_quantity(limits, blocks):
        return blocks, mixed
    # Odd entries that share a name and their limits have something in common after all.
    return [], np.zeros_like(mixed) if all_alike(limits, mixed) else mixed


def is_profile(limits: Limits) -> bool:
    """Whether the limits move by small steps, as a terrain's floor or a taper does."""
    both = _without_boundary_values(limits)
    if not _one_shape(both):
        return False
    both = both[np.isfinite(both[:, 0])]
    steps = np.abs(np.diff(both))
    moves = np.count_nonzero(steps, axis=0) > 0
    moves_in_a_row = (moves[1:] & moves[:-1]).sum()
    if moves.sum() < 3 or 2 * moves_in_a_row < moves.sum():
        return False  # a few levels, each held for a while
    return bool((steps.max(axis=1) <= _SMOOTH_STEP * np.ptp(both, axis=1)).all())


def all_alike(limits: Limits, which: Mask) -> bool:
    """Whether these are several entries with one pair of limits."""
    lower, upper = limits.lower[which], limits.upper[which]
    return len(lower) > 1 and bool((lower == lower[0]).all() and (upper == upper[0]).all())


def _without_boundary_values(limits: Limits) -> Floats:
    """The lower limits, and under them the upper ones, leaving out the fixed boundary values."""
    both, unfixed = np.array([limits.lower, limits.upper]), limits.lower != limits.upper
    inner = unfixed[1:-1]
    # A column may be fixed at any knot, but of rows only the first and the last count.
    fixed_where_allowed = limits.kind == "columns" or inner.all()
    has_boundary = inner.any() and not unfixed.all() and fixed_where_allowed
    return both[:, unfixed] if has_boundary else both


def _one_shape(both: Floats) -> bool:
    """Whether all have a lower limit or none has, likewise an upper, and all or none are fixed."""
    shapes = np.vstack([np.isfinite(both), both[0] == both[1]])
    return bool((shapes == shapes[:, :1]).all())


def _is_one_quantity(limits: Limits, blocks: list[Block]) -> bool:
    """Whether a named group should stay whole, though its limits fall into these blocks."""
    size, stretches = len(limits.lower), [block for block in blocks if block.period == 1]
    scattered = len(stretches) > _MOST_STRETCHES and 2 * _entry_count(stretches) > size
    if scattered and _one_shape(_without_boundary_values(limits)):
        return True
    middles = [(block.start + block.stop) // 2 for block in stretches if not block.mixed]
    levels = {(limits.lower[k], limits.upper[k]) for k in middles}
    if len(stretches) < len(blocks) or len(levels) > 1:
        return False
    few_odd = _entry_count([block for block in blocks if block.mixed]) <= max(_FEW_ODD * size, 1)
    # The right-hand sides of a balance differ freely.
    return len(blocks) == 1 or few_odd or bool((limits.lower == limits.upper).all())


def _entry_count(stretches: list[Block]) -> int:
    return sum(block.stop - block.start for block in stretches)
