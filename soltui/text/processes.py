"""Keep each process's lines together, where the lines of several are mixed.

A process is known by the label of its margin (see locate_margins.py), less the numbers that only
run on: times and counters. Lines pass at once until a second process writes; from then on they are
held until the end.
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
    """Takes lines with their margins located, and gives them back a process at a time."""

    def __init__(self, margins: bool) -> None:
        self._margins = margins  # whether to leave them on
        self._first: Ints | None = None  # the first process's label
        self._last: Ints | None = None
        self._counters: Mask | None = None  # the columns that say nothing of the process
        self._mixed: list[MarginedLines] = []
        # The order in which `by_process` gave its lines, if that changed anything.
        self.order: Ints | None = None

    def feed(self, lines: MarginedLines) -> bytes:
        """Take more lines, and give back those that need not wait."""
        labelled = lines.labels[:, 0] > 0
        if self._first is None or self._last is None or self._counters is None:
            if not labelled.any():
                return lines.join(slice(None), self._margins)
            self._first = self._last = lines.labels[labelled.argmax()].copy()
            self._counters = np.zeros(len(self._first), bool)
        if not labelled.all():  # a line with no margin stays with the line before it
            source = np.maximum.accumulate(np.where(labelled, np.arange(1, len(labelled) + 1), 0))
            lines = lines._replace(labels=np.vstack([self._last, lines.labels])[source])
        self._last = lines.labels[-1].copy()
        self._mixed.append(lines)
        if len(self._mixed) > 1 or not self._all_first(lines):
            counters = _find_counters(lines, self._counters, at_end=False)
            changed, self._counters = (counters != self._counters).any(), counters
            if not (changed and all(map(self._all_first, self._mixed))):
                return b""
        ready, self._mixed = self._mixed, []
        return b"".join(part.join(slice(None), self._margins) for part in ready)

    def by_process(self) -> Iterator[bytes]:
        """The rest of the lines so far, one process after another."""
        self.order = None
        if not self._mixed or self._first is None or self._counters is None:
            return
        self._mixed = [lines := _joined(self._mixed)]
        # An empty line stands for those of the first process that have been given already.
        start, body, end = (np.append(0, column) for column in (lines.start, lines.body, lines.end))
        with_first = MarginedLines(
            lines.text, start, body, end, np.vstack([self._first, lines.labels])
        )
        labels = with_first.labels[:, ~_find_counters(with_first, self._counters, at_end=True)]
        order = np.argsort(_grouped(labels)[1:], kind="stable")
        self.order = order if (np.diff(order) < 0).any() else None
        for at in range(0, len(order), _BATCH):
            yield lines.join(order[at : at + _BATCH], self._margins)

    def _all_first(self, lines: MarginedLines) -> bool:
        """Whether all these lines are the first process's."""
        assert self._first is not None and self._counters is not None
        columns = np.flatnonzero(~self._counters)
        return all((lines.labels[:, column] == self._first[column]).all() for column in columns)


def _find_counters(lines: MarginedLines, known: Mask, at_end: bool) -> Mask:
    """Which columns of the labels are clocks or counters, and so say nothing of the process.

    Before the end, only those that surely are: a wrong guess would let mixed lines through.
    """
    labels = lines.labels
    counters: Mask = known | (labels == CLOCK).any(axis=0)
    varying = [c for c in range(1, len(known)) if not counters[c] and np.ptp(labels[:, c])]
    distinct = {column: len(np.unique(labels[:, column])) for column in varying}
    for column in sorted(varying, key=lambda column: -distinct[column]):
        if at_end or distinct[column] >= _SURELY_A_COUNTER:
            # Each process may have a counter of its own.
            others = [0, *(c for c in varying if c != column and not counters[c])]
            counters[column] = _is_counter(
                lines, labels[:, column], _grouped(labels[:, others]), distinct[column], at_end
            )
    return counters


def _is_counter(
    lines: MarginedLines, numbers: Ints, groups: Ints, distinct: int, at_end: bool
) -> bool:
    """Whether these numbers rise or never come back, as a counter's do and a rank's do not.

    Here, from `mpirun --tag-output | cat -n`, the first number is a counter and the last a rank:

        41  [1,0]<stdout>:     3      1  1.0E+00      5  2.2E-02
        42  [1,1]<stdout>:     7      2  4.1E-01     12  8.0E-01
        43  [1,0]<stdout>:     4      1  1.0E+00      6  3.9E-04

    `groups` are the processes that the margins' other numbers would make.
    """
    groups_if_rank = _grouped(np.stack([groups, numbers], axis=1))
    order = np.argsort(groups, kind="stable")
    steps = np.diff(numbers[order])[np.diff(groups[order]) == 0]
    rises = np.count_nonzero(steps > 0) >= _RISES * np.count_nonzero(steps < 0)
    stretches = np.count_nonzero(steps) + len(np.unique(groups))
    never_returns = stretches == len(np.unique(groups_if_rank))
    short_lived = never_returns or distinct * _FEWEST_LINES > len(numbers)
    if not (rises or short_lived):
        return False
    # Many ranks that write in turn rise too. Only the solver's own text tells.
    as_counter, as_rank = _lines_in_step(lines, _next_alike(groups), _next_alike(groups_if_rank))
    if not at_end:
        return as_counter > as_rank + _SURE_LEAD
    return bool(short_lived) if as_counter == as_rank else as_counter > as_rank


def _next_alike(groups: Ints) -> Ints:
    """For each line, the next one of the same group; for the last of them, itself."""
    order = np.argsort(groups, kind="stable")
    following = np.arange(len(groups))
    alike = np.diff(groups[order]) == 0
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


def _grouped(labels: Ints) -> Ints:
    """For each line, the first line with the same label."""
    groups = np.zeros(len(labels), np.int64)
    for column in labels.T:
        if np.ptp(column):
            pairs = groups * len(labels) + np.unique(column, return_inverse=True)[1]
            _, first, inverse = np.unique(pairs, return_index=True, return_inverse=True)
            groups = first[inverse]
    return groups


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
        np.concatenate([part.labels for part in parts]),
    )
