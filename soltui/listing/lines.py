"""Sort a chunk of whole lines into records, parsed in bulk, and other text."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from soltui.listing.records import LENGTH, Records, parse_records
from soltui.listing.repair import looks_like_record, repair, tidy, without_line_numbers
from soltui.model.codes import Codes, Ints


class TextLine(NamedTuple):
    number: int
    raw: bytes
    clean: bytes  # after `tidy`


class Chunk(NamedTuple):
    records: Records
    texts: list[TextLine]
    lines: int


def split_chunk(chunk: bytes, first_line: int) -> Chunk:
    block, exact, count, others = _by_length(without_line_numbers(chunk))
    records, sound = parse_records(block, (exact + first_line).astype(np.int32))
    if not sound.all():
        records = records.take(sound)
        unsound = zip(exact[~sound].tolist(), block[~sound, :LENGTH], strict=True)
        others = sorted(others + [(at, line.tobytes()) for at, line in unsound])

    texts = [TextLine(at + first_line, raw, tidy(raw)) for at, raw in others]
    mended = [
        (text.number, *fixed)
        for text in texts
        if looks_like_record(text.clean) and (fixed := repair(text.clean))
    ]
    if mended:
        records = _merge(records, mended)
    if texts and len(records.line):
        taken = set(records.line.tolist())
        # The blank lines of double spacing go too, so that the records stay one block.
        texts = [
            text
            for text in texts
            if text.number not in taken
            and (text.clean.strip() or not {text.number - 1, text.number + 1} <= taken)
        ]
    return Chunk(records, texts, count)


def _by_length(chunk: bytes) -> tuple[Codes, Ints, int, list[tuple[int, bytes]]]:
    """The lines as long as a record and their places, the count of all lines, and the rest."""
    data = np.frombuffer(chunk, np.uint8)
    ends = np.flatnonzero(data == ord("\n"))
    lengths = np.diff(ends, prepend=-1) - 1
    exact = np.flatnonzero(lengths == LENGTH)
    if len(exact) == len(ends):
        return data.reshape(-1, LENGTH + 1), exact, len(ends), []
    block = np.empty((0, LENGTH + 1), np.uint8)
    if len(exact):
        block = sliding_window_view(data, LENGTH + 1)[ends[exact] - LENGTH]
    rest = np.flatnonzero(lengths != LENGTH)
    spans = zip(rest.tolist(), ends[rest].tolist(), lengths[rest].tolist(), strict=True)
    return block, exact, len(ends), [(at, chunk[end - size : end]) for at, end, size in spans]


def _merge(records: Records, mended: list[tuple[int, bytes, bytes]]) -> Records:
    numbers, lines, names = zip(*mended, strict=True)
    block = np.frombuffer(b"".join(lines), np.uint8).reshape(-1, LENGTH + 1)
    more, sound = parse_records(block, np.array(numbers, np.int32))
    more = more._replace(name=np.array(names, np.bytes_)).take(sound)
    both = Records(*(np.concatenate(pair) for pair in zip(records, more, strict=True)))
    return both.take(np.argsort(both.line))
