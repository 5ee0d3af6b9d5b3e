"""A constraint matrix as triplets, whatever form it came in."""

from dataclasses import dataclass

import numpy as np

from soltui.model.codes import Floats, Ints

_MOST_DENSE_CELLS = 4_000_000


@dataclass(frozen=True, eq=False)
class Matrix:
    """A sparse matrix: element k is `value[k]`, at `row[k]` and `column[k]`, counting from 0."""

    shape: tuple[int, int]
    row: Ints
    column: Ints
    value: Floats

    def times(self, x: Floats) -> Floats:
        """The product Ax."""
        return _sum_by(self.row, self.value * x[self.column], self.shape[0])

    def transposed_times(self, pi: Floats) -> Floats:
        """The product A'π."""
        return _sum_by(self.column, self.value * pi[self.row], self.shape[1])

    def absolute(self) -> "Matrix":
        return Matrix(self.shape, self.row, self.column, np.abs(self.value))

    @property
    def is_small(self) -> bool:
        """Whether it is worth making dense, and factorising."""
        return self.shape[0] * self.shape[1] <= _MOST_DENSE_CELLS

    def dense(self) -> Floats:
        cells = np.zeros(self.shape)
        np.add.at(cells, (self.row, self.column), self.value)
        return cells

    def plus(self, other: "Matrix") -> "Matrix":
        """The sum of two matrices. Triplets for one element add up, so it is just both lists."""
        return Matrix(
            (max(self.shape[0], other.shape[0]), self.shape[1]),
            np.concatenate([self.row, other.row]),
            np.concatenate([self.column, other.column]),
            np.concatenate([self.value, other.value]),
        )


def _sum_by(index: Ints, terms: Floats, size: int) -> Floats:
    return np.bincount(index, terms, size).astype(np.float64)
