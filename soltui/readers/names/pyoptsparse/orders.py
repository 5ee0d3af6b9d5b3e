"""Try each way to call pyOptSparse's constraints linear or not, to find SNOPT's row order.

Constraints A, B and C reach SNOPT as A B C if none is linear, and as A C B if B alone is. A misfit
is a constraint whose numbers differ from those of the rows that it lands on.
"""

from collections.abc import Callable

_MAX_MISFITS = 2
MAX_STEPS = 500_000

# Whether a constraint, by its index, agrees with the listing's rows from some start on.
Fits = Callable[[int, int], bool]


class TooManyWays(Exception):
    """The search gave up."""


def possible_starts(sizes: list[int], firsts: set[int], fits: Fits) -> list[set[int]]:
    """Find the rows at which each constraint can start, in the orders with the fewest misfits.

    Nonlinear constraints fill the rows before some `first` in order, and linear ones the rest.
    """
    starts: list[set[int]] = [set() for _ in sizes]
    steps = [0]  # one count for all the searches together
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
    """The (constraint, start) pairs on any complete path. A state is (nonlinear rows, misfits)."""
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
                if start + size > end:
                    continue
                now = missed if fits(k, start) else missed + 1
                if now <= misfits:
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
