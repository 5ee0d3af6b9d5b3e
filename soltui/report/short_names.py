"""Shorten a table's names to a width, keeping the words that tell each from the others."""

import re
from bisect import bisect
from collections.abc import Callable
from functools import cache

from rich.cells import cell_len, set_cell_size

from soltui.model.codes import Names
from soltui.support.words import decode, printable

_SUBSCRIPT = re.compile(r"(?:\[[^\[\]]*\]|\([^()]*\)){1,4}$|[_ ]\d{1,9}$")
_WORD = re.compile(r"[A-Z]?[a-z]{1,14}\d{0,9}|[A-Z]{1,14}(?![a-z])\d{0,9}|\d{1,9}|[^\W_]")
_SAMPLE = 10_000  # names of a larger table that are compared with
_RIVALS = 20  # on either side of a name, in alphabetical order
_MOST_WORDS = 60

NameWords = tuple[str, ...]  # `traj.phase1.defects` has traj, phase1 and defects


def shortener(table: Names, width: int) -> Callable[[str], str]:
    """A function that fits any of `table`'s names, as shown, in `width` cells.

    `traj.phase1.collocation_constraint.defects:x[3]` may become `…phase1…defects:x[3]`. It goes by
    the whole table, so a name stays the same as the screen scrolls.
    """

    @cache
    def stems() -> list[NameWords]:
        """The table's names without subscripts, as words from the last to the first."""
        sample = table[:: len(table) // _SAMPLE + 1].tolist()
        distinct = {_SUBSCRIPT.sub("", printable(decode(name))) for name in sample}
        return sorted({tuple(_WORD.findall(stem))[::-1] for stem in distinct})

    @cache
    def short_stem(stem: str, room: int) -> str:
        at = bisect(stems(), tuple(_WORD.findall(stem))[::-1])
        rivals = stems()[max(at - _RIVALS - 1, 0) : at + _RIVALS]
        return _shortened(stem, [rival[::-1] for rival in rivals], room)

    def shorten(name: str) -> str:
        if cell_len(name) <= width:
            return name
        stem = _SUBSCRIPT.sub("", name)
        subscript = name[len(stem) :]
        short = short_stem(stem, width - cell_len(subscript))
        return short + subscript if short else without_middle(name, width)

    return shorten


def _shortened(stem: str, rivals: list[NameWords], room: int) -> str:
    """Some of a stem's words, with … for the others; "" if none fits."""
    matches = list(_WORD.finditer(stem))
    words, kept = tuple(match[0] for match in matches), list[int]()
    if not 0 < len(words) <= _MOST_WORDS:
        return ""

    def text(indices: list[int]) -> str:
        parts = []
        for k in sorted(indices):
            if k - 1 in indices or k == 0:
                parts.append(stem[matches[k - 1].end() if k else 0 : matches[k].end()])
            else:
                parts.append("…" + words[k])
        return "".join(parts) + (stem[matches[-1].end() :] if len(words) - 1 in indices else "…")

    def fits(k: int) -> bool:
        return k not in kept and cell_len(text([*kept, k])) <= room

    def could_be(rival: NameWords, indices: list[int]) -> bool:
        """Whether the rival has these words too, in the same order."""
        rest = iter(rival)
        return all(words[k] in rest for k in sorted(indices))

    backwards = range(len(words) - 1, -1, -1)
    if fits(backwards[0]):
        kept.append(backwards[0])
    # For each name that it could be taken for, the likest first, a word that sets it apart.
    for rival in sorted(rivals, key=lambda rival: len(set(rival) ^ set(words))):
        if could_be(rival, kept):
            telling = (k for k in backwards if not could_be(rival, [*kept, k]) and fits(k))
            if (word := next(telling, None)) is not None:
                kept.append(word)
    # Then the words with numbers, and as much of the end and of the start as fits.
    for k in backwards:
        if words[k][-1].isdigit() and fits(k):
            kept.append(k)
    for direction in (backwards, range(len(words))):
        for k in direction:
            if fits(k):
                kept.append(k)
            elif k not in kept:
                break
    return text(kept) if kept else ""


def without_middle(name: str, width: int) -> str:
    head = (width - 1) // 3
    tail = set_cell_size(name[::-1], max(width - 1 - head, 0))[::-1]
    return f"{set_cell_size(name, max(head, 0))}…{tail}"
