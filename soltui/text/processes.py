"""Keep each process's lines together, where the lines of several are mixed.

A process is known by its margin, less the numbers that only run on: times and counters.
Lines pass at once until a second process writes; from then on they are held until the end.
"""

from collections.abc import Iterator

import numpy as np

from soltui.model.codes import Ints, Mask
from soltui.text.strip_margins import CLOCK, Lines

_FEWEST_LINES = 5  # that a process writes, on average
_RISES = 20  # of a counter, for each time that it starts again
_SURELY_A_COUNTER = 200  # values
_BATCH = 8192


class Processes:
    def __init__(self, margins: bool) -> None:
        self._margins = margins  # whether to leave them on
        self._first: Ints | None = None  # the first process's tags
        self._last: Ints | None = None
        self._running: Mask | None = None  # the tags that say nothing of the process
        self._held: list[Lines] = []

    def feed(self, lines: Lines) -> bytes:
        """The lines that need not wait."""
        tagged = lines.tags[:, 0] > 0
        if self._first is None or self._last is None or self._running is None:
            if not tagged.any():
                return lines.join(slice(None), self._margins)
            self._first = self._last = lines.tags[tagged.argmax()].copy()
            self._running = np.zeros(len(self._first), bool)
        if not tagged.all():  # a line with no margin stays with the line before it
            source = np.maximum.accumulate(np.where(tagged, np.arange(1, len(tagged) + 1), 0))
            lines = lines._replace(tags=np.vstack([self._last, lines.tags])[source])
        self._last = lines.tags[-1].copy()
        self._held.append(lines)
        if len(self._held) > 1 or not self._all_first(lines):
            running = _running(lines.tags, self._running, _SURELY_A_COUNTER)
            news, self._running = (running != self._running).any(), running
            if not (news and all(map(self._all_first, self._held))):
                return b""
        ready, self._held = self._held, []
        return b"".join(part.join(slice(None), self._margins) for part in ready)

    def held(self) -> Iterator[bytes]:
        """The rest of the lines so far, one process after another."""
        if not self._held or self._first is None or self._running is None:
            return
        self._held = [lines := _joined(self._held)]
        tags = np.vstack([self._first, lines.tags])
        order = np.argsort(_labels(tags[:, ~_running(tags, self._running, 0)])[1:], kind="stable")
        for at in range(0, len(order), _BATCH):
            yield lines.join(order[at : at + _BATCH], self._margins)

    def _all_first(self, lines: Lines) -> bool:
        assert self._first is not None and self._running is not None
        columns = np.flatnonzero(~self._running)
        return all((lines.tags[:, column] == self._first[column]).all() for column in columns)


def _running(tags: Ints, known: Mask, fewest_values: int) -> Mask:
    """Which tags are times or counters: they rise, or never come back as a rank does."""
    running: Mask = known | (tags == CLOCK).any(axis=0)
    varying = [c for c in range(1, len(known)) if not running[c] and np.ptp(tags[:, c])]
    values = {column: len(np.unique(tags[:, column])) for column in varying}
    for column in sorted(varying, key=lambda column: -values[column]):
        if values[column] >= fewest_values:
            # Each process may have a counter of its own.
            others = _labels(tags[:, [0, *(c for c in varying if c != column and not running[c])]])
            order = np.argsort(others, kind="stable")
            steps = np.diff(tags[order, column])[np.diff(others[order]) == 0]
            rises = np.count_nonzero(steps > 0) >= _RISES * np.count_nonzero(steps < 0)
            visits = np.count_nonzero(steps) + len(np.unique(others))
            once = visits == len(np.unique(_labels(np.stack([others, tags[:, column]], axis=1))))
            running[column] = rises or once or values[column] * _FEWEST_LINES > len(tags)
    return running


def _labels(tags: Ints) -> Ints:
    """For each line, the first line with the same tags."""
    labels = np.zeros(len(tags), np.int64)
    for column in tags.T:
        if np.ptp(column):
            pairs = labels * len(tags) + np.unique(column, return_inverse=True)[1]
            _, first, inverse = np.unique(pairs, return_index=True, return_inverse=True)
            labels = first[inverse]
    return labels


def _joined(parts: list[Lines]) -> Lines:
    if len(parts) == 1:
        return parts[0]
    sizes = [len(part.text) for part in parts]
    shift = np.repeat(np.cumsum(sizes) - sizes, [len(part.end) for part in parts])
    return Lines(
        b"".join(part.text for part in parts),
        np.concatenate([part.start for part in parts]) + shift,
        np.concatenate([part.body for part in parts]) + shift,
        np.concatenate([part.end for part in parts]) + shift,
        np.concatenate([part.tags for part in parts]),
    )
