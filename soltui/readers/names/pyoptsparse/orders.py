"""Try each way to call pyOptSparse's constraints linear or not, to find SNOPT's row order."""

from collections.abc import Callable

_MAX_MISFITS = 2
MAX_STEPS = 500_000

# Whether a block of pyOptSparse's entries agrees with the rows from some place on.
Fits = Callable[[int, int], bool]


class TooManyWays(Exception):
    """The search gave up."""


def possible_starts(sizes: list[int], firsts: set[int], fits: Fits) -> list[set[int]]:
    """Each block's possible starts, over the arrangements with the fewest misfits.

    Nonlinear blocks fill the places before `first` in order, and linear ones the rest.
    """
    starts: list[set[int]] = [set() for _ in sizes]
    steps = [0]
    for misfits in range(_MAX_MISFITS + 1):
        for first in firsts:
            for k, start in _arrangements(sizes, first, misfits, fits, steps):
                starts[k].add(start)
        if any(starts):
            break
    return starts


def _arrangements(
    sizes: list[int], first: int, misfits: int, fits: Fits, steps: list[int]
) -> set[tuple[int, int]]:
    """The (block, start) pairs on any complete path. A state is (nonlinear rows, misfits)."""
    total, done = sum(sizes), 0
    states, layers = {(0, 0)}, []
    for k, size in enumerate(sizes):
        edges = []
        for state in states:
            nonlinear, missed = state
            linear = first + done - nonlinear
            for start, end, after in (
                (nonlinear, first, nonlinear + size),
                (linear, total, nonlinear),
            ):
                if start + size <= end and (now := missed + (not fits(k, start))) <= misfits:
                    edges.append((state, start, (after, now)))
        steps[0] += len(states)
        if steps[0] > MAX_STEPS:
            raise TooManyWays
        layers.append(edges)
        states, done = {after for _, _, after in edges}, done + size
        if not states:
            return set()
    found = set()
    for k in reversed(range(len(sizes))):
        useful = [edge for edge in layers[k] if edge[2] in states]
        found |= {(k, start) for _, start, _ in useful}
        states = {state for state, _, _ in useful}
    return found
