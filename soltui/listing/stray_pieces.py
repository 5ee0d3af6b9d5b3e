"""Tell which records belong together, from their numbering alone.

A row has Number n+i and ends with i; a column has Number j and ends with m+j. So the difference
of the two says which table a record is from, and the size of its problem. When in doubt records
go to a piece of their own: two runs must never share a table.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from soltui.listing.records import Records
from soltui.model.codes import Ints


class Junk(NamedTuple):
    """Lines between two records that are no part of a listing."""

    line: int
    spoiled: int  # how many of them can be one record each, ruined in place
    retitled: bool = False  # one of them is a title or heading that has come before


class Block(NamedTuple):
    """Adjacent records of one table."""

    start: int
    stop: int
    offset: int  # n for rows; −m for columns
    first: int  # i or j
    last: int
    smallest: int
    largest: int
    junk: Junk | None  # just before it
    disputed: bool  # one of its Numbers comes again with other values

    @property
    def is_rows(self) -> bool:
        return self.offset > 0


@dataclass
class Piece:
    """The blocks that make up one listing."""

    rows: list[Block] = field(default_factory=list)
    columns: list[Block] = field(default_factory=list)


def repeats(records: Records, junk: dict[int, Junk]) -> list[int]:
    """The places of records that merely repeat an earlier one, with no junk in between."""
    found: list[int] = []
    for start, stop in pairwise(sorted({0, len(records.line), *junk})):
        part = records.take(slice(start, stop))
        if not _has_duplicates(part.number):
            continue
        content = [np.ascontiguousarray(column).view(np.uint8) for column in part[1:]]
        lines = np.hstack([column.reshape(stop - start, -1) for column in content])
        _, first = np.unique(lines.view(f"V{lines.shape[1]}"), return_index=True)
        # Two versions of any record mean two runs, and then equal records are no repeats.
        if len(first) == len(np.unique(part.number)):
            found += np.delete(np.arange(start, stop), first).tolist()
    return found


def _has_duplicates(numbers: Ints) -> bool:
    if np.count_nonzero(numbers[1:] <= numbers[:-1]) == 0:
        return False
    seen = np.zeros(int(numbers.max()) + 1, np.bool_)
    seen[numbers] = True
    return int(np.count_nonzero(seen)) < len(numbers)


def split_blocks(records: Records, junk: dict[int, Junk]) -> list[Block]:
    """Cut at each change of table or size, and at junk. `junk` is keyed by the next record."""
    count = len(records.line)
    offset = records.number - records.last
    position = np.minimum(records.number, records.last)
    changes = np.flatnonzero(offset[1:] != offset[:-1]) + 1
    cuts = sorted({0, count, *changes.tolist(), *(at for at in junk if at < count)})
    blocks: list[Block] = []
    sizes, junk = set(), dict(junk)
    for start, stop in pairwise(cuts):
        before = blocks[-1] if blocks else None
        lone = start == stop - 1 and start > 0 and start not in junk and offset[start] not in sizes
        if lone and _is_seam(records, start):
            junk[stop] = Junk(int(records.line[start]), spoiled=1)
            continue
        sizes.add(offset[start])
        n = before.offset if before and before.is_rows and offset[start] <= 0 else 0
        if not _complete_and_apart(position[start:stop], records.line[start:stop], n):
            n = 0
        disputes = _disputes(position[start + n : stop]) + start + n
        for a, b in pairwise(sorted({start, start + n, stop, *disputes.tolist()})):
            part = position[a:b]
            numbers = int(offset[a]), int(part[0]), int(part[-1]), int(part.min()), int(part.max())
            disputed = len(disputes) > 0 and a >= disputes[0]
            blocks.append(Block(a, b, *numbers, junk.get(a), bool(disputed)))
    return blocks


def _is_seam(records: Records, at: int) -> bool:
    """Whether one end of a record of another size carries on from the record before."""
    number, last = records.number[at - 1 : at + 1], records.last[at - 1 : at + 1]
    same_kind = (number[0] > last[0]) == (number[1] > last[1])
    return bool(same_kind and 1 in (number[1] - number[0], last[1] - last[0]))


def _complete_and_apart(position: Ints, line: Ints, n: int) -> bool:
    """Whether all n columns come first, and a blank line sets the remaining records off."""
    if not 0 < n < len(position) or line[n] - line[n - 1] <= line[n - 1] - line[max(n - 2, 0)]:
        return False
    return bool((position[:n] == np.arange(1, n + 1)).all())


def _disputes(position: Ints) -> Ints:
    """Where to cut a table that has a Number twice: from its first use, and at each jump."""
    if not _has_duplicates(position):
        return np.empty(0, np.int64)
    first = np.flatnonzero(np.bincount(position)[position] > 1)[:1]
    return np.union1d(first, np.flatnonzero(np.diff(position) != 1) + 1)


class Context(NamedTuple):
    """What else is known about the records."""

    titles: dict[str, int]  # the place of the record after each table's title or heading
    rows_in_log: int | None  # m, if the log gave it


def group_blocks(blocks: list[Block], context: Context) -> list[Piece]:
    """The piece that the header belongs to (it may be empty), then the stray ones."""
    # Just some rows and then some columns, as a filtered export or grep leaves them.
    plain = [block.is_rows for block in blocks] == [True, False] and not blocks[1].junk
    plain = plain and context.titles.get("columns", blocks[1].start) == blocks[1].start
    pieces = [Piece()]
    for block, after in zip(blocks, [*blocks[1:], None], strict=False):
        homes = [] if block.disputed else [pieces[-1], pieces[0]]
        home = next((p for p in homes if _continues(p, block, after, context, plain)), None)
        if home is None:
            pieces.append(home := Piece())
        (home.rows if block.is_rows else home.columns).append(block)
    return pieces


def _continues(
    piece: Piece, block: Block, after: Block | None, context: Context, plain: bool
) -> bool:
    may_skip = (0, block.junk.spoiled) if block.junk else (0,)
    if block.is_rows and piece.columns:
        return False
    if table := piece.rows if block.is_rows else piece.columns:
        previous = table[-1]
        in_order = previous.last == previous.largest < block.smallest
        follows = block.first - previous.last - 1 in may_skip
        return block.offset == previous.offset and in_order and follows

    complete = bool(piece.rows) and block.stop - block.start == piece.rows[-1].offset
    if after and not complete and _starts_anew(block, after):
        return False  # an intruder, just before the table's true start
    if not piece.rows:
        # Rows may start at 2, as some solvers leave the objective row out.
        from_start = block.first - 1 in may_skip or (block.is_rows and block.first == 2)
        if block.start > 0:
            return from_start and block.is_rows and not block.junk
        titled = context.titles.get("rows" if block.is_rows else "columns") == 0
        return from_start or (titled and not block.junk)

    rows, m = piece.rows[-1], -block.offset
    if block.largest > rows.offset or rows.largest > m or rows.largest == context.rows_in_log != m:
        return False
    if block.start - rows.stop not in may_skip or (block.junk and block.junk.retitled):
        return False
    return plain or (piece.rows[0].first <= 2 and (m - rows.last) + (block.first - 1) in may_skip)


def _starts_anew(block: Block, after: Block) -> bool:
    other_size = after.is_rows == block.is_rows and after.offset != block.offset
    return other_size and after.first == 1 and (not after.junk or after.junk.retitled)


def places(table: list[Block]) -> Ints | slice:
    """Where a table's records are: a slice if they are adjacent, so that nothing is copied."""
    if all(a.stop == b.start for a, b in pairwise(table)):
        return slice(table[0].start, table[-1].stop) if table else slice(0, 0)
    return np.concatenate([np.arange(block.start, block.stop) for block in table])
