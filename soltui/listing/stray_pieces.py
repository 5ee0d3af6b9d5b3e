"""Tell which records belong together, from their numbering alone.

    Number  ...Row.. State ...    ..i        Number  .Column. State ...    m+j
        25  r      1    BS ...      1             1  x      1    BS ...     27
        26  r      2    EQ ...      2             2  x      2    LL ...     28

A row has Number n+i and ends with i; a column has Number j and ends with m+j. So the difference
of the two says which table a record is from, and the size of its problem. When in doubt records
go to a stray piece of their own: two runs must never share a table.

A record's position is its i or j. `start`, `stop` and `at` count records in the file's order.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from soltui.listing.records import Records
from soltui.model.codes import Ints


class Interruption(NamedTuple):
    """Lines between two records that are no part of a listing."""

    line: int
    ruined_records: int = 0  # how many of the lines may each be a record that was garbled
    retitled: bool = False  # one of them is a title or heading that has come before


Interruptions = dict[int, Interruption]  # by the record that follows each


class RecordRange(NamedTuple):
    """Adjacent records of one table."""

    start: int
    stop: int
    offset: int  # Number minus the last field: n for rows, −m for columns
    first: int  # this and the next three are positions
    last: int
    smallest: int
    largest: int
    interruption: Interruption | None  # just before it
    disputed: bool  # one of its Numbers comes again with other values

    @property
    def is_rows(self) -> bool:
        return self.offset > 0

    def may_follow_gap(self, missing: int) -> bool:
        """Whether so many records can be missing before it: none, or just those ruined there."""
        ruined = self.interruption.ruined_records if self.interruption else 0
        return missing in (0, ruined)


@dataclass
class ListingRanges:
    """The ranges that make up one listing's two tables."""

    rows: list[RecordRange] = field(default_factory=list)
    columns: list[RecordRange] = field(default_factory=list)

    def table_for(self, records: RecordRange) -> list[RecordRange]:
        return self.rows if records.is_rows else self.columns


def repeated_records(records: Records, interruptions: Interruptions) -> list[int]:
    """The records that merely repeat an earlier one, with no interruption in between."""
    found: list[int] = []
    for start, stop in pairwise(sorted({0, len(records.line), *interruptions})):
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


def split_ranges(records: Records, interruptions: Interruptions) -> list[RecordRange]:
    """Cut the records at each change of table or of size, and at each interruption."""
    count = len(records.line)
    offset = records.number - records.last_field
    position = np.minimum(records.number, records.last_field)
    changes = np.flatnonzero(offset[1:] != offset[:-1]) + 1
    cuts = sorted({0, count, *changes.tolist(), *(at for at in interruptions if at < count)})
    ranges: list[RecordRange] = []
    offsets_seen, interruptions = set(), dict(interruptions)
    for start, stop in pairwise(cuts):
        is_lone = stop - start == 1 and offset[start] not in offsets_seen
        follows_record = start > 0 and start not in interruptions
        if is_lone and follows_record and _is_spliced(records, start):
            interruptions[stop] = Interruption(int(records.line[start]), ruined_records=1)
            continue
        offsets_seen.add(offset[start])
        # The n columns that complete a listing are cut off from any records that follow them.
        columns_after_rows = bool(ranges) and ranges[-1].is_rows and offset[start] <= 0
        n = ranges[-1].offset if columns_after_rows else 0
        if not _complete_and_apart(position[start:stop], records.line[start:stop], n):
            n = 0
        disputes = _disputes(position[start + n : stop]) + start + n
        for a, b in pairwise(sorted({start, start + n, stop, *disputes.tolist()})):
            part = position[a:b]
            ranges.append(
                RecordRange(
                    start=a,
                    stop=b,
                    offset=int(offset[a]),
                    first=int(part[0]),
                    last=int(part[-1]),
                    smallest=int(part.min()),
                    largest=int(part.max()),
                    interruption=interruptions.get(a),
                    disputed=bool(len(disputes) > 0 and a >= disputes[0]),
                )
            )
    return ranges


def _is_spliced(records: Records, at: int) -> bool:
    """Whether this is the start of one run's record and the end of another's, in one line.

    Then one of its two numbers carries on from the record before.
    """
    number, last = records.number[at - 1 : at + 1], records.last_field[at - 1 : at + 1]
    same_kind = (number[0] > last[0]) == (number[1] > last[1])
    return bool(same_kind and 1 in (number[1] - number[0], last[1] - last[0]))


def _complete_and_apart(position: Ints, line: Ints, n: int) -> bool:
    """Whether all n columns come first, and a blank line sets the remaining records off."""
    if not 0 < n < len(position):
        return False
    spacing = line[n - 1] - line[max(n - 2, 0)]
    set_off = line[n] - line[n - 1] > spacing
    return bool(set_off and (position[:n] == np.arange(1, n + 1)).all())


def _disputes(position: Ints) -> Ints:
    """Where to cut a table that has a Number twice: from its first use, and at each jump."""
    if not _has_duplicates(position):
        return np.empty(0, np.int64)
    first = np.flatnonzero(np.bincount(position)[position] > 1)[:1]
    return np.union1d(first, np.flatnonzero(np.diff(position) != 1) + 1)


class Surroundings(NamedTuple):
    """What else is known about the records."""

    titles: dict[str, int]  # the record after each table's title or heading
    rows_in_log: int | None  # m, if the log gave it


def group_ranges(ranges: list[RecordRange], around: Surroundings) -> list[ListingRanges]:
    """The listing that the header belongs to (it may be empty), then the stray pieces."""
    filtered = _is_filtered(ranges, around)
    listings = [ListingRanges()]
    for records, after in zip(ranges, [*ranges[1:], None], strict=False):
        homes = [] if records.disputed else [listings[-1], listings[0]]
        home = next((h for h in homes if _continues(h, records, after, around, filtered)), None)
        if home is None:
            listings.append(home := ListingRanges())
        home.table_for(records).append(records)
    return listings


def _is_filtered(ranges: list[RecordRange], around: Surroundings) -> bool:
    """Whether these are just some rows and then some columns, as an export or grep leaves them."""
    if [records.is_rows for records in ranges] != [True, False]:
        return False
    columns = ranges[1]
    return not columns.interruption and around.titles.get("columns") in (None, columns.start)


def _continues(
    listing: ListingRanges,
    records: RecordRange,
    after: RecordRange | None,
    around: Surroundings,
    filtered: bool,
) -> bool:
    """Whether these records can be the next ones of this listing."""
    if records.is_rows and listing.columns:
        return False
    if table := listing.table_for(records):
        return _continues_table(table[-1], records)
    has_all_columns = bool(listing.rows) and records.stop - records.start == listing.rows[-1].offset
    if after and not has_all_columns and _starts_anew(records, after):
        return False  # an intruder, just before the table's true start
    if not listing.rows:
        return _starts_listing(records, around)
    if not _may_share_listing(listing.rows[-1], records, around):
        return False
    missing = (-records.offset - listing.rows[-1].last) + (records.first - 1)
    return filtered or (listing.rows[0].first <= 2 and records.may_follow_gap(missing))


def _continues_table(previous: RecordRange, records: RecordRange) -> bool:
    same_size = records.offset == previous.offset
    in_order = previous.last == previous.largest and previous.largest < records.smallest
    return same_size and in_order and records.may_follow_gap(records.first - previous.last - 1)


def _starts_listing(records: RecordRange, around: Surroundings) -> bool:
    # Rows may start at 2, as some solvers leave the objective row out.
    from_second_row = records.is_rows and records.first == 2
    from_start = from_second_row or records.may_follow_gap(records.first - 1)
    if records.start > 0:
        return from_start and records.is_rows and not records.interruption
    titled = around.titles.get("rows" if records.is_rows else "columns") == 0
    return from_start or (titled and not records.interruption)


def _may_share_listing(rows: RecordRange, columns: RecordRange, around: Surroundings) -> bool:
    """Whether these columns fit the size of these rows' problem, and come straight after them."""
    n, m = rows.offset, -columns.offset
    if columns.largest > n or rows.largest > m:
        return False
    rows_are_whole = rows.largest == around.rows_in_log
    if rows_are_whole and m != around.rows_in_log:
        return False
    retitled = columns.interruption is not None and columns.interruption.retitled
    return not retitled and columns.may_follow_gap(columns.start - rows.stop)


def _starts_anew(records: RecordRange, after: RecordRange) -> bool:
    """Whether `after` is the start of the same table, for a problem of another size."""
    other_size = after.is_rows == records.is_rows and after.offset != records.offset
    follows_directly = not after.interruption or after.interruption.retitled
    return other_size and after.first == 1 and follows_directly


def record_indices(table: list[RecordRange]) -> Ints | slice:
    """Where a table's records are: a slice if they are adjacent, so that nothing is copied."""
    if all(a.stop == b.start for a, b in pairwise(table)):
        return slice(table[0].start, table[-1].stop) if table else slice(0, 0)
    return np.concatenate([np.arange(records.start, records.stop) for records in table])
