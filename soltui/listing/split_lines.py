"""Sort a chunk of whole lines into records, parsed in bulk, and other text."""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from soltui.listing.header import records_with_line_feeds
from soltui.listing.records import LENGTH, Records, parse_records
from soltui.listing.repair import looks_like_record, repair, tidy
from soltui.model.codes import Codes, Ints, Mask, among

# Every record has a state or a generated name, and so one of these letters.
_RECORD_LETTERS = bytes(byte in b"LQFBxr" for byte in range(256))
_NEAR = 4  # lines
_WORTH_JOINING = 16  # lines
_INDENT = 16  # bytes in which a line's first character is sought


class TextLine(NamedTuple):
    """A line that is no record."""

    number: int
    raw: bytes
    clean: bytes  # after `tidy`


class SplitChunk(NamedTuple):
    """A chunk's records, and its other lines.

    Those are three lists in step, as a log has too many for an object each.
    Adjacent lines of mere figures, as an iteration log has, are one item with line ends in it.
    """

    records: Records
    numbers: list[int]
    raw: list[bytes]
    clean: list[bytes]
    lines: int


def split_chunk(chunk: bytes, first_line: int) -> SplitChunk:
    data = np.frombuffer(chunk, np.uint8)
    if (records := _all_records(data, first_line)) is not None:
        return SplitChunk(records, [], [], [], len(records.line))
    ends = np.flatnonzero(data == ord("\n"))
    starts: Ints = np.append(0, ends[:-1] + 1)
    records = _record_lines(data, starts, ends, first_line)
    others = np.delete(np.arange(len(ends)), records.line - first_line)
    starts = starts[others]
    stops: Ints = ends[others]
    is_plain = chunk.isascii() and b"\x1b" not in chunk and b"\f" not in chunk
    if is_plain and len(others) >= _WORTH_JOINING:
        leads, stops, suspect = _join_figures(chunk, others, starts, stops)
        others, starts = others[leads], starts[leads]
    else:
        suspect = np.ones(len(others), np.bool_)
    raw = _items(chunk, others, starts, stops, ends)
    numbers, clean, mended = others + first_line, raw.copy(), []
    for k in np.flatnonzero(suspect).tolist():
        line = clean[k] = tidy(raw[k])
        if looks_like_record(line) and (fixed := repair(line)):
            mended.append((int(numbers[k]), *fixed))
    if mended:
        records = _merge(records, mended)
    kept = _not_records(records.line - first_line, others, clean, len(ends))
    if len(kept) < len(raw):
        numbers, raw, clean = numbers[kept], [raw[k] for k in kept], [clean[k] for k in kept]
    split = SplitChunk(records, numbers.tolist(), raw, clean, len(ends))
    for offset, record in records_with_line_feeds(chunk):
        _rejoin(split, first_line + int(np.searchsorted(ends, offset)), record)
    return split


def _items(chunk: bytes, lines: Ints, starts: Ints, stops: Ints, ends: Ints) -> list[bytes]:
    """The text from each start to its stop. Where most lines are wanted, splitting is faster."""
    if 2 * len(lines) < len(ends):
        return [chunk[a:b] for a, b in zip(starts.tolist(), stops.tolist(), strict=True)]
    items = list(map(chunk.split(b"\n").__getitem__, lines.tolist()))
    for k in np.flatnonzero(stops != ends[lines]).tolist():  # those of several lines
        items[k] = chunk[starts[k] : stops[k]]
    return items


def _rejoin(split: SplitChunk, line: int, record: bytes) -> None:
    """Make one item of the lines into which a line feed has cut this record."""
    start = bisect_left(split.numbers, line)
    cut = slice(start, start + record.count(b"\n") + 1)
    if b"\n".join(split.raw[cut]) == record:
        split.numbers[cut], split.raw[cut], split.clean[cut] = [line], [record], [tidy(record)]


def _record_lines(data: Codes, starts: Ints, ends: Ints, first_line: int) -> Records:
    """The lines that are sound records as they stand.

    Beside such a one, so is a line that ends with a record after a script's unfinished text.
    """

    def ending_in_records(lines: Ints) -> Records:
        block = _windows(data, ends[lines] - LENGTH, LENGTH + 1)
        records, sound = parse_records(block, (lines + first_line).astype(np.int32))
        return records.take(sound)

    records = ending_in_records(np.flatnonzero(ends - starts == LENGTH))
    longer = np.flatnonzero(ends - starts > LENGTH)
    if not (len(longer) and len(records.line)):
        return records
    is_near = np.zeros(len(ends) + 2 * _NEAR, np.bool_)
    for distance in range(2 * _NEAR + 1):
        is_near[records.line - first_line + distance] = True
    longer = longer[is_near[longer + _NEAR] & (data[ends[longer] - LENGTH] == ord(" "))]
    return _in_order(records, ending_in_records(longer)) if len(longer) else records


def _all_records(data: Codes, first_line: int) -> Records | None:
    """Most chunks of a large listing are nothing else, and need no search for their line ends."""
    if len(data) % (LENGTH + 1) or not (data[LENGTH :: LENGTH + 1] == ord("\n")).all():
        return None
    block = data.reshape(-1, LENGTH + 1)
    records, sound = parse_records(block, np.arange(len(block), dtype=np.int32) + first_line)
    # Only in a name could a sound record hide another line end.
    return records if sound.all() and b"\n" not in records.name.tobytes() else None


def _join_figures(chunk: bytes, lines: Ints, starts: Ints, stops: Ints) -> tuple[Mask, Ints, Mask]:
    """Which lines start an item, where each item stops, and which items may be altered records."""
    heads = _windows(np.frombuffer(chunk + b" " * _INDENT, np.uint8), starts, _INDENT)
    first = heads[np.arange(len(lines)), (heads != ord(" ")).argmax(axis=1)]
    digit = (first >= ord("0")) & (first <= ord("9"))
    letters = np.frombuffer(chunk.translate(_RECORD_LETTERS), np.bool_)
    lettered = np.zeros(len(lines), np.bool_)
    if digit.any():
        spans = np.stack([starts[digit], stops[digit]], axis=1).ravel()
        lettered[digit] = np.logical_or.reduceat(letters, spans)[::2]
    # A page record, "1", is no line of figures.
    figures = digit & ~lettered & (stops - starts > _INDENT)
    joined = np.append(False, figures[1:] & figures[:-1] & (lines[1:] - lines[:-1] == 1))
    suspect = lettered | among(first, *b"> \t")
    return ~joined, stops[~np.append(joined[1:], False)], suspect[~joined]


def _windows(data: Codes, starts: Ints, width: int) -> Codes:
    """`width` bytes from each start."""
    if not len(starts):
        return np.empty((0, width), np.uint8)
    return sliding_window_view(data, width)[starts]


def _not_records(records: Ints, others: Ints, clean: list[bytes], count: int) -> Ints:
    """Which of the other lines are left, once some have been mended. Lines count from 0."""
    is_record = np.zeros(count + 1, np.bool_)
    is_record[records] = True
    gone = is_record[others]
    # The blank lines of double spacing go too, so that the records stay one block.
    for k in np.flatnonzero(is_record[others - 1] & is_record[others + 1]):
        gone[k] |= not clean[k].strip()
    return np.flatnonzero(~gone)


def _merge(records: Records, mended: list[tuple[int, bytes, bytes]]) -> Records:
    numbers, lines, names = zip(*mended, strict=True)
    block = np.frombuffer(b"".join(lines), np.uint8).reshape(-1, LENGTH + 1)
    more, sound = parse_records(block, np.array(numbers, np.int32))
    more = more._replace(name=np.array(names, np.bytes_)).take(sound)
    return _in_order(records, more)


def _in_order(records: Records, more: Records) -> Records:
    both = Records(*(np.concatenate(pair) for pair in zip(records, more, strict=True)))
    return both.take(np.argsort(both.line))
