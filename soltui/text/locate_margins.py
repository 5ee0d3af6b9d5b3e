"""Find where the margin ends on every line of a chunk, in bulk."""

import re
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from soltui.model.codes import Codes, Ints, Mask
from soltui.support.limits import MAX_MARGIN_NUMBERS
from soltui.text.margins import Margin

CLOCK = -1  # the tag of a number that is written like a time
_TAGS = 1 + MAX_MARGIN_NUMBERS
_CLOCK = re.compile(
    rb"\d:\d\d|\A\d+(?:\.\d+|,\d{3,})\Z|(?<!\d)(?:\d\d){1,2}\D\d\d\D\d\d(?!\d)|\d[hm]\d|s\Z"
)
_ROUNDS = 40  # of matching in bulk; the lines that are left are matched one by one
_MANY = 4
_TRIMMED = b"\t\n"  # a line that has lost its blanks is blank, but is no solver's own blank record
_PLACES = 10 ** np.arange(18)[::-1]


class MarginedLines(NamedTuple):
    text: bytes
    start: Ints
    body: Ints  # where the margin ends
    end: Ints  # after the line end
    tags: Ints  # for each line: which margin it has, from 1, then the numbers in that margin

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
    lines = MarginedLines(text, start, start.copy(), end, np.zeros((len(end), _TAGS), np.int64))
    # The longest first, since one margin may start with another.
    numbered = sorted(enumerate(margins, 1), key=lambda pair: -len(pair[1].pattern.pattern))
    if len(margins) > _MANY:
        numbered = [pair for pair in numbered if all(word in text for word in pair[1].words)]
    left = np.arange(len(end) if margins else 0)
    for _ in range(_ROUNDS):
        if len(left) < _ROUNDS:
            break
        model = left[len(left) // 2]
        done = left == model
        if found := _match(text, int(start[model]), numbered):
            done |= _alike(lines, data, left, found[1])
            _mark(lines, data, left[done], *found)
        left = left[~done]
    for line, at in zip(left.tolist(), start[left].tolist(), strict=True):
        if found := _match(text, at, numbered):
            number, match = found
            tags = [number, *(int(text[a:b]) if b else CLOCK for a, b in _fields(match))]
            lines.body[line], lines.tags[line, : len(tags)] = match.end(), tags
    page = (end - start == 2) & (data[start] == ord("1"))  # a bare page record, and no counter
    lines.body[page], lines.tags[page] = start[page], 0
    present = {0, *(number for number, _ in numbered)}
    for number, gap in enumerate([indent, *(margin.gap for margin in margins)]):
        if not gap or number not in present:
            continue
        which = np.flatnonzero(lines.tags[:, 0] == number)
        if number:
            trimmed = lines.end[which] - lines.body[which] == 1
            lines.body[which[trimmed]] += 1
            which = which[~trimmed]
        for blank in gap:
            which = which[data[lines.body[which]] == blank]
            lines.body[which] += 1
    return lines


def _match(
    text: bytes, at: int, margins: list[tuple[int, Margin]]
) -> tuple[int, re.Match[bytes]] | None:
    for number, margin in margins:
        if match := margin.pattern.match(text, at):
            return number, match
    return None


def _alike(lines: MarginedLines, data: Codes, which: Ints, match: re.Match[bytes]) -> Mask:
    width = len(match[0])
    model = np.frombuffer(match[0] + b"\0", np.uint8)
    digit = (model >= ord("0")) & (model <= ord("9"))
    low, span = np.where(digit, np.uint8(ord("0")), model), np.where(digit, 9, 0).astype(np.uint8)
    span[width] = ord(" ") if digit[width - 1] else 255  # a number must end where the model's does
    start = lines.start[which]
    alike: Mask = lines.end[which] - start > width
    # The last byte alone rules out most margins of another width.
    alike &= data.take(start + width - 1, mode="clip") - low[-2] <= span[-2]
    likely = np.flatnonzero(alike)
    heads = sliding_window_view(data, width + 1)[start[likely]]
    alike[likely[np.flatnonzero(heads - low > span) // (width + 1)]] = False
    return alike


def _mark(
    lines: MarginedLines, data: Codes, which: Ints, number: int, match: re.Match[bytes]
) -> None:
    shift = lines.start[which] - match.start()
    lines.body[which], lines.tags[which, 0] = shift + match.end(), number
    for column, (a, b) in enumerate(_fields(match), 1):
        if b:
            digits = sliding_window_view(data, b - a)[shift + a] - ord("0")
            lines.tags[which, column] = digits @ _PLACES[a - b :]
        else:
            lines.tags[which, column] = CLOCK


def _fields(match: re.Match[bytes]) -> list[tuple[int, int]]:
    """Where a margin's numbers lie in the text; (0, 0) for a time."""
    spans = []
    for group, number in enumerate(match.groups(), 1):
        job_and_rank = match.string.startswith(b"]<", match.end(group))  # mpirun's [1,100]<stdout>
        if _CLOCK.search(number) and not job_and_rank:
            spans.append((0, 0))
        else:
            at = match.start(group)
            spans += [(at + m.start(), at + m.end()) for m in re.finditer(rb"\d{1,18}", number)]
    return spans[: _TAGS - 1]
