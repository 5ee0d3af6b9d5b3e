"""The one word wrapper, for printed text and for the viewer's styled lines."""

import re
from collections.abc import Sequence

# A word runs to the next blank, except that an entry's name such as `r 305` is one word.
_WORD = re.compile(r"(?:\b[rx] (?=\d)|\S)+")
_NARROWEST_PARAGRAPH = 30  # columns


def text_width(text: str) -> int:
    """The number of terminal columns that the text takes."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def line_starts(text: str, width: int, split_long_words: bool = False) -> list[int]:
    """Where in `text` each line starts. The blanks at a break belong to the line before it."""
    starts = [0]
    for word in _WORD.finditer(text):
        start = word.start()
        for part in _parts(word[0], width) if split_long_words else [word[0]]:
            end = start + len(part)
            if start > starts[-1] and text_width(text[starts[-1] : end]) > width:
                starts.append(start)
            start = end
    return starts


def _parts(word: str, width: int) -> list[str]:
    from rich.cells import chop_cells

    return chop_cells(word, width)


def wrap(text: str, width: int) -> list[str]:
    """Break text at blanks. A word longer than a line, such as a path, stays whole to be copied."""
    starts = line_starts(text, width)
    ends = [*starts[1:], len(text)]
    return [text[start:end].rstrip() for start, end in zip(starts, ends, strict=True)]


def paragraph(text: str, width: int, label: str = "") -> str:
    """Wrap text to the right of a label on its first line. There is no final newline."""
    lines = wrap(text, max(width, _NARROWEST_PARAGRAPH) - len(label))
    return label + ("\n" + " " * len(label)).join(lines)


def flowed(parts: Sequence[str], width: int | None, gap: str = "   ") -> str:
    """Put parts side by side, on as many lines as they need; with no width, on one."""
    if not parts:
        return ""
    if width is None:
        return gap.join(parts) + "\n"
    rows = [parts[0]]
    for part in parts[1:]:
        if text_width(rows[-1] + gap + part) <= width:
            rows[-1] += gap + part
        else:
            rows.append(part)
    return "".join(f"{line}\n" for row in rows for line in wrap(row, width))


def cut_at_word(text: str, width: int) -> str:
    """Keep the clauses that have room, or else the words, and end in … if there were more."""
    if text_width(text) <= width:
        return text
    kept = ""
    for word in text.split(" "):
        if text_width(f"{kept}{word}…") > width:
            break
        kept += f"{word} "
    return (kept.rpartition("; ")[0] or kept.rstrip()) + "…"
