"""Gather one listing's records in growing arrays."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from soltui.listing.records import Records
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_ENTRIES

_FEW = 4096


class RecordStore:
    """Holds records in arrays with room to grow, which costs no memory until it is used.

    A few records are only pointed to, as most small listings of a long file are never looked at.
    """

    def __init__(self) -> None:
        self.count = 0
        self._copied = 0
        self._waiting: list[tuple[Records, slice]] = []
        self._columns: list[NDArray[np.generic]] = []

    def append(self, records: Records, start: int, stop: int) -> None:
        if self.count + stop - start > MAX_ENTRIES:
            line = records.line[start + MAX_ENTRIES - self.count]
            raise SoltuiError(f"line {line}: a listing cannot have over {MAX_ENTRIES:,} entries")
        self.count += stop - start
        self._waiting.append((records, slice(start, stop)))
        if self.count > _FEW:
            self._copy()

    def _copy(self) -> None:
        for source, part in self._waiting:
            records = source.take(part)
            start, self._copied = self._copied, self._copied + len(records.line)
            self._columns = self._columns or [column[:0] for column in records]
            for k, new in enumerate(records):
                old = self._columns[k]
                if len(old) < self._copied or new.itemsize > old.itemsize:
                    room = min(self.count * (2 if self.count < _FEW else 16), MAX_ENTRIES)
                    dtype = np.promote_types(old.dtype, new.dtype)
                    self._columns[k] = np.empty((room, *new.shape[1:]), dtype)
                    self._columns[k][:start] = old[:start]
                self._columns[k][start : self._copied] = new
        self._waiting = []

    def records(self) -> Records:
        if not self._copied and self._are_adjacent():
            source, first = self._waiting[0]
            return source.take(slice(first.start, first.start + self.count))
        self._copy()
        return Records(*(column[: self.count] for column in self._columns))

    def _are_adjacent(self) -> bool:
        return all(a is b and x.stop == y.start for (a, x), (b, y) in pairwise(self._waiting))

    def are_few_and_whole(self) -> bool:
        """Whether these are rows 1 to m and then columns 1 to n, and nothing else."""
        if not 0 < self.count <= _FEW or self._copied:
            return False
        numbers, last_fields = list[int](), list[int]()
        for records, part in self._waiting:
            numbers += records.number[part].tolist()
            last_fields += records.last_field[part].tolist()
        n, every = numbers[0] - 1, list(range(1, self.count + 1))
        has_both_tables = 0 < n < self.count
        return has_both_tables and last_fields == every and numbers == every[n:] + every[:n]
