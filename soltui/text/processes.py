"""Keep each process's lines together, where the lines of several are mixed.

A process is known by its margin, less the numbers that only run on: times and counters.
Lines pass at once until a second process writes; from then on they are held until the end.
"""

from collections.abc import Iterator

import numpy as np

from soltui.model.codes import Ints, Mask
from soltui.text.locate_margins import CLOCK, MarginedLines

_FEWEST_LINES = 5  # that a process writes, on average
_RISES = 20  # of a counter, for each time that it starts again
_SURELY_A_COUNTER = 200  # values
_SAMPLE, _SURE_LEAD = 2000, 20  # lines
_BATCH = 8192


class Processes:
    def __init__(self, margins: bool) -> None:
        self._margins = margins  # whether to leave them on
        self._first: Ints | None = None  # the first process's tags
        self._last: Ints | None = None
        self._running: Mask | None = None  # the tags that say nothing of the process
        self._mixed: list[MarginedLines] = []
        self.order: Ints | None = (
            None  # in which `by_process` gave its lines, if that changed anything
        )

    def feed(self, lines: MarginedLines) -> bytes:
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
        self._mixed.append(lines)
        if len(self._mixed) > 1 or not self._all_first(lines):
            running = _running(lines, self._running, at_end=False)
            news, self._running = (running != self._running).any(), running
            if not (news and all(map(self._all_first, self._mixed))):
                return b""
        ready, self._mixed = self._mixed, []
        return b"".join(part.join(slice(None), self._margins) for part in ready)

    def by_process(self) -> Iterator[bytes]:
        """The rest of the lines so far, one process after another."""
        self.order = None
        if not self._mixed or self._first is None or self._running is None:
            return
        self._mixed = [lines := _joined(self._mixed)]
        # An empty line stands for those of the first process that have been given already.
        start, body, end = (np.append(0, column) for column in (lines.start, lines.body, lines.end))
        led = MarginedLines(lines.text, start, body, end, np.vstack([self._first, lines.tags]))
        tags = led.tags[:, ~_running(led, self._running, at_end=True)]
        order = np.argsort(_labels(tags)[1:], kind="stable")
        self.order = order if (np.diff(order) < 0).any() else None
        for at in range(0, len(order), _BATCH):
            yield lines.join(order[at : at + _BATCH], self._margins)

    def _all_first(self, lines: MarginedLines) -> bool:
        assert self._first is not None and self._running is not None
        columns = np.flatnonzero(~self._running)
        return all((lines.tags[:, column] == self._first[column]).all() for column in columns)


def _running(lines: MarginedLines, known: Mask, at_end: bool) -> Mask:
    """Which tags are times or counters: they rise, or never come back as a rank does.

    Before the end, only those that surely are: a wrong guess would let mixed lines through.
    """
    tags = lines.tags
    running: Mask = known | (tags == CLOCK).any(axis=0)
    varying = [c for c in range(1, len(known)) if not running[c] and np.ptp(tags[:, c])]
    values = {column: len(np.unique(tags[:, column])) for column in varying}
    for column in sorted(varying, key=lambda column: -values[column]):
        if at_end or values[column] >= _SURELY_A_COUNTER:
            # Each process may have a counter of its own.
            others = _labels(tags[:, [0, *(c for c in varying if c != column and not running[c])]])
            both = _labels(np.stack([others, tags[:, column]], axis=1))
            order = np.argsort(others, kind="stable")
            steps = np.diff(tags[order, column])[np.diff(others[order]) == 0]
            rises = np.count_nonzero(steps > 0) >= _RISES * np.count_nonzero(steps < 0)
            once = np.count_nonzero(steps) + len(np.unique(others)) == len(np.unique(both))
            fleeting = once or values[column] * _FEWEST_LINES > len(tags)
            if rises or fleeting:
                # Many ranks that write in turn rise too. Only the solver's own text tells.
                as_counter, as_rank = _lines_in_step(lines, _next_alike(others), _next_alike(both))
                lead = as_counter - as_rank
                running[column] = (
                    (lead > 0 or (lead == 0 and fleeting)) if at_end else lead > _SURE_LEAD
                )
    return running


def _next_alike(labels: Ints) -> Ints:
    """For each line, the next one with the same label; for the last of them, itself."""
    order = np.argsort(labels, kind="stable")
    following = np.arange(len(labels))
    alike = np.diff(labels[order]) == 0
    following[order[:-1][alike]] = order[1:][alike]
    return following


def _lines_in_step(lines: MarginedLines, one: Ints, other: Ints) -> tuple[int, int]:
    """For two ways to pick each line's next: how often, where they differ, the count goes on.

    Records and iteration lines carry a count among their first two numbers.
    """

    def numbers(line: int) -> list[int]:
        words = lines.text[lines.body[line] : lines.end[line]].split(None, 2)[:2]
        return [int(word) if word.isdigit() and len(word) < 10 else -9 for word in words]

    def goes_on(line: int, following: int) -> bool:
        return any(b == a + 1 for a, b in zip(numbers(line), numbers(following), strict=False))

    differ = np.flatnonzero(one != other)
    sample = differ[:: len(differ) // _SAMPLE + 1].tolist()
    return sum(goes_on(k, one[k]) for k in sample), sum(goes_on(k, other[k]) for k in sample)


def _labels(tags: Ints) -> Ints:
    """For each line, the first line with the same tags."""
    labels = np.zeros(len(tags), np.int64)
    for column in tags.T:
        if np.ptp(column):
            pairs = labels * len(tags) + np.unique(column, return_inverse=True)[1]
            _, first, inverse = np.unique(pairs, return_index=True, return_inverse=True)
            labels = first[inverse]
    return labels


def _joined(parts: list[MarginedLines]) -> MarginedLines:
    if len(parts) == 1:
        return parts[0]
    sizes = [len(part.text) for part in parts]
    shift = np.repeat(np.cumsum(sizes) - sizes, [len(part.end) for part in parts])
    return MarginedLines(
        b"".join(part.text for part in parts),
        np.concatenate([part.start for part in parts]) + shift,
        np.concatenate([part.body for part in parts]) + shift,
        np.concatenate([part.end for part in parts]) + shift,
        np.concatenate([part.tags for part in parts]),
    )
