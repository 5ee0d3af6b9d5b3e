"""The iteration log, as numpy columns."""

# ruff: noqa: RUF009 (`_column` is a call of `field`)

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.model.codes import Floats, Ints, Mask


class Major(NamedTuple):
    """One major iteration, as `Run.history` gives it."""

    iteration: int
    feasibility: float
    optimality: float
    merit: float


def _column(dtype: type = np.float64) -> Any:
    empty: NDArray[Any] = np.empty(0, dtype)
    return field(default_factory=lambda: empty)


@dataclass(frozen=True, eq=False)
class History:
    """Columns with one element for each iteration line of the log.

    What is blank or was not printed is NaN, so counts are floats.
    MINOS has no major iterations without nonlinear rows. Its iteration lines stand in for them,
    with the sum of infeasibilities as `feasibility` and the size of dj or rg as `optimality`.
    """

    iteration: Ints = _column(np.int64)
    feasibility: Floats = _column()
    optimality: Floats = _column()
    merit: Floats = _column()
    step: Floats = _column()
    flags: NDArray[np.str_] = _column(np.str_)  # SNOPT's letters, or MINOS's T and I
    line: Ints = _column(np.int64)  # 0 if not known
    total_minors: Floats = _column()  # Itns
    minors: Floats = _column()
    evaluations: Floats = _column()  # nCon or nObj
    superbasics: Floats = _column()
    penalty: Floats = _column()
    condition: Floats = _column()  # of the reduced Hessian
    lu_size: Floats = _column()  # L+U
    basis_swaps: Floats = _column()
    feasible: Mask = _column(np.bool_)  # SNOPT put the feasibility in brackets
    optimal: Mask = _column(np.bool_)
    # Only MINOS prints the rest.
    infeasibilities: Floats = _column()  # ninf
    x_change: Floats = _column()
    dual_change: Floats = _column()
    phase: Floats = _column()
    entering: Floats = _column()  # +sbs
    leaving: Floats = _column()  # -bs
    pivot: Floats = _column()

    def __post_init__(self) -> None:
        """Columns that were left out share one blank array of the right length."""
        blank, unmarked = np.full(len(self), np.nan), np.zeros(len(self), np.bool_)
        for name in COLUMNS:
            if len(getattr(self, name)) < len(self):
                object.__setattr__(self, name, unmarked if name in BRACKETS else blank)

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Every column by its name."""
        return {name: getattr(self, name) for name in COLUMNS}

    def has(self, name: str) -> bool:
        """Whether any line has a number in this column."""
        return not np.isnan(getattr(self, name)).all()

    def flagged(self, letter: str) -> Mask:
        return np.strings.find(self.flags, letter) >= 0

    @cached_property
    def _numbers(self) -> Ints:
        """Each iteration's number once, in order. `np.unique` would import masked arrays."""
        numbers = np.sort(self.iteration)
        return np.asarray(numbers[np.diff(numbers, prepend=numbers[:1] - 1) != 0])

    def count_missing(self, first: int, last: int) -> int:
        """How many of the iterations from `first` to `last` have no line."""
        numbers = self._numbers
        return len(range(first, last + 1)) - int(((numbers >= first) & (numbers <= last)).sum())

    def is_thinned(self, frequencies: list[int]) -> bool:
        """Whether it has just every so many iterations, besides the first two and the last.

        A summary file does not echo its frequency, so evenly spaced lines need none to be given.
        """
        later = self._numbers[self._numbers > 1]
        if len(later) > 2:
            frequencies = [*frequencies, int(later[0])]
        last = int(self.iteration.max(initial=0))
        return any(
            len(later) - 1 == (last - 1) // every and not (later[:-1] % every).any()
            for every in frequencies
            if 1 < every < last
        )

    def __len__(self) -> int:
        return len(self.iteration)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, History) and all(
            np.array_equal(column, getattr(other, name), equal_nan=name != "flags")
            for name, column in self.to_dict().items()
        )

    def __hash__(self) -> int:
        return len(self)


COLUMNS = tuple(column.name for column in fields(History))
BRACKETS = ("feasible", "optimal")
# Whole numbers, though they are held as floats.
COUNTS = (
    *("total_minors", "minors", "evaluations", "superbasics", "lu_size", "basis_swaps"),
    *("infeasibilities", "phase", "entering", "leaving"),
)
NO_HISTORY = History()


def history_of(
    iteration: Ints, *, feasibility: Floats, optimality: Floats, merit: Floats, step: Floats
) -> History:
    """The history of a solver that has no flags, and was not read from a file."""
    count = len(iteration)
    flags, lines = np.full(count, ""), np.zeros(count, np.int64)
    return History(iteration, feasibility, optimality, merit, step, flags, lines)
