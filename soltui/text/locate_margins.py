"""Find where the margin ends on every line of a chunk, in bulk, and read the numbers in it.

For the line `[1,7]<stdout>: Section 1 - Rows`, the body starts after the colon and the label is
(1, 1, 7, 0, ...): the first margin that was learnt, and its two numbers.
"""

import re
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from soltui.model.codes import Codes, Ints, Mask
from soltui.support.limits import MAX_MARGIN_NUMBERS
from soltui.text.margins import Margin

CLOCK = -1  # stands in a label for a number that is written like a time
_LABEL_SIZE = 1 + MAX_MARGIN_NUMBERS
_CLOCK = re.compile(
    rb"\d:\d\d|\A\d+(?:\.\d+|,\d{3,})\Z|(?<!\d)(?:\d\d){1,2}\D\d\d\D\d\d(?!\d)|\d[hm]\d|s\Z"
)
_ROUNDS = 40  # of matching in bulk; the lines that are left are matched one by one
_MANY_MARGINS = 4
_TRIMMED = b"\t\n"  # a line that has lost its blanks is blank, but is no solver's own blank record
_POWERS_OF_TEN = 10 ** np.arange(18)[::-1]


class MarginedLines(NamedTuple):
    """A chunk, and for each of its lines the offsets of its parts and the label of its margin."""

    text: bytes
    start: Ints
    body: Ints  # where the margin ends
    end: Ints  # after the line end
    labels: Ints  # which margin it has, from 1, then the numbers in that margin

    def join(self, which: Ints | Mask | slice, margins: bool) -> bytes:
        """These lines, with or without their margins."""
        start, end = (self.start if margins else self.body)[which], self.end[which]
        sizes = end - start
        if len(sizes) and sizes[0] and (sizes == sizes[0]).all():
            data = np.frombuffer(self.text, np.uint8)
            return sliding_window_view(data, int(sizes[0]))[start].tobytes()
        text, spans = self.text, zip(start.tolist(), end.tolist(), strict=True)
        return b"".join([text[a:b] or _TRIMMED for a, b in spans])


def locate_margins(text: bytes, margins: list[Margin], indent: bytes) -> MarginedLines:
    """One line is matched, and all that differ from it only in digits follow suit."""
    data = np.frombuffer(text, np.uint8)
    end = np.flatnonzero(data == ord("\n")) + 1
    start = np.append(0, end)[:-1]
    lines = MarginedLines(
        text, start, start.copy(), end, np.zeros((len(end), _LABEL_SIZE), np.int64)
    )
    # The longest first, since one margin may start with another.
    numbered = sorted(enumerate(margins, 1), key=lambda pair: -len(pair[1].pattern.pattern))
    if len(margins) > _MANY_MARGINS:
        numbered = [pair for pair in numbered if all(word in text for word in pair[1].words)]
    left = np.arange(len(end) if margins else 0)
    for _ in range(_ROUNDS):
        if len(left) < _ROUNDS:
            break
        sample = left[len(left) // 2]
        done = left == sample
        if found := _match(text, int(start[sample]), numbered):
            done |= _alike(lines, data, left, found[1])
            _apply_match(lines, data, left[done], *found)
        left = left[~done]
    for line, at in zip(left.tolist(), start[left].tolist(), strict=True):
        if found := _match(text, at, numbered):
            number, match = found
            label = [number, *(int(text[a:b]) if b else CLOCK for a, b in _number_spans(match))]
            lines.body[line], lines.labels[line, : len(label)] = match.end(), label
    page = (end - start == 2) & (data[start] == ord("1"))  # a bare page record, and no counter
    lines.body[page], lines.labels[page] = start[page], 0
    _skip_gaps(lines, data, {0: indent} | {number: margin.gap for number, margin in numbered})
    return lines


def _skip_gaps(lines: MarginedLines, data: Codes, gaps: dict[int, bytes]) -> None:
    """Move each body past the blanks after its margin. Margin 0 is none, and has the indent."""
    for number, gap in gaps.items():
        if not gap:
            continue
        which = np.flatnonzero(lines.labels[:, 0] == number)
        if number:
            trimmed = lines.end[which] - lines.body[which] == 1
            lines.body[which[trimmed]] += 1
            which = which[~trimmed]
        for blank in gap:
            which = which[data[lines.body[which]] == blank]
            lines.body[which] += 1


def _match(
    text: bytes, at: int, margins: list[tuple[int, Margin]]
) -> tuple[int, re.Match[bytes]] | None:
    for number, margin in margins:
        if match := margin.pattern.match(text, at):
            return number, match
    return None


def _alike(lines: MarginedLines, data: Codes, which: Ints, match: re.Match[bytes]) -> Mask:
    """Which of these lines start with the matched margin, apart from the values of its digits."""
    width = len(match[0])
    sample = np.frombuffer(match[0] + b"\0", np.uint8)
    digit = (sample >= ord("0")) & (sample <= ord("9"))
    # The range of each byte, and of the one after the margin: a number must end with the sample's.
    low = np.where(digit, np.uint8(ord("0")), sample)
    high = np.where(digit, np.uint8(ord("9")), sample)
    high[width] = ord(" ") if digit[width - 1] else 255
    start = lines.start[which]
    alike: Mask = lines.end[which] - start > width
    # The last byte alone rules out most margins of another width.
    last = data.take(start + width - 1, mode="clip")
    alike &= (last >= low[-2]) & (last <= high[-2])
    likely = np.flatnonzero(alike)
    heads = sliding_window_view(data, width + 1)[start[likely]]
    misfits = np.flatnonzero((heads < low) | (heads > high)) // (width + 1)
    alike[likely[misfits]] = False
    return alike


def _apply_match(
    lines: MarginedLines, data: Codes, which: Ints, number: int, match: re.Match[bytes]
) -> None:
    """Give these lines, whose margins are laid out as the matched one, their body and label."""
    shift = lines.start[which] - match.start()
    lines.body[which], lines.labels[which, 0] = shift + match.end(), number
    for column, (a, b) in enumerate(_number_spans(match), 1):
        if b:
            digits = sliding_window_view(data, b - a)[shift + a] - ord("0")
            lines.labels[which, column] = digits @ _POWERS_OF_TEN[a - b :]
        else:
            lines.labels[which, column] = CLOCK


def _number_spans(match: re.Match[bytes]) -> list[tuple[int, int]]:
    """Where a margin's numbers lie in the text; (0, 0) for a time."""
    spans = []
    for group, number in enumerate(match.groups(), 1):
        job_and_rank = match.string.startswith(b"]<", match.end(group))  # mpirun's [1,100]<stdout>
        if _CLOCK.search(number) and not job_and_rank:
            spans.append((0, 0))
        else:
            at = match.start(group)
            spans += [(at + m.start(), at + m.end()) for m in re.finditer(rb"\d{1,18}", number)]
    return spans[: _LABEL_SIZE - 1]
