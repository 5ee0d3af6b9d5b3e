"""Take the names out of a list that was pasted from a program, a terminal or a message.

Each of these gives `span` and `chord`:

    names = ['span', 'chord']      [1] "span" "chord"      - span       1. span
                                                           - chord      2. chord
"""

import json
import re

from soltui.support.errors import SoltuiError
from soltui.support.words import printable

# A line's number in its file, and its text.
NumberedLine = tuple[int, str]

_QUOTED = r""""(?:[^"\\]|\\.|"")*"|'(?:[^'\\]|\\.|'')*'|“[^”]*”|‘[^’]*’"""
# `[`, `names = {`, `array([`, `names <- c(` or R's `[1]`, and then a quote or the line's end.
_OPENING = re.compile(
    r"""(?:[\w.:\[\] ]{1,60}(?:=|<-)\s*)?(?:[\w.]{0,30}[\[({]\s*(?:1\]\s)?){1,3}"""
    r"""(?:(?=["'“‘])|(?:\.\.\.)?$)"""
)
# Punctuation, R's `[7]`, numpy's dtype, or a comment.
_BETWEEN_ITEMS = r"""[\s,;]|\.\.\.|\[\d+\]|[\[\](){}]|dtype=[\w<>'|]+|[#%].*"""
_TOKEN = re.compile(rf"({_QUOTED})|{_BETWEEN_ITEMS}")
# What MATLAB prints above a list, and pandas below one.
_FRAME = re.compile(r"\w+ =|\d+[×x]\d+ (?:cell|string) array|(?:Name: .*, )?dtype: \w+")
_BULLET = re.compile(r"(?:>+\s*|[-+•]\s+)(?=[^\s=])|>+$")
_NUMBERED = re.compile(r"(\d{1,9})(?:[.):]?\s+|\s*[,;:|]\s*)(\S.*)")
_MOST_TITLES = 2


def first_filled(lines: list[NumberedLine]) -> int:
    """The index of the first line that is not blank; 0 if all are."""
    return next((k for k, (_, text) in enumerate(lines) if text), 0)


def without_frame(lines: list[NumberedLine]) -> list[NumberedLine]:
    """Drop the lines that MATLAB prints above a list, or pandas below."""
    while lines and _FRAME.fullmatch(lines[first_filled(lines)][1]):
        lines = lines[first_filled(lines) + 1 :]
        lines = lines[first_filled(lines) :]
    return lines[:-1] if lines and _FRAME.fullmatch(lines[-1][1]) else lines


def list_items(lines: list[NumberedLine], path: str) -> list[NumberedLine] | None:
    """The strings of a JSON, Python, MATLAB or R list; None if the lines are no such list."""
    lines = [line for line in lines if line[1]]
    if not lines or not (opening := _OPENING.match(lines[0][1])):
        return None
    items, at = [], opening.end()
    for number, text in lines:
        while at < len(text):
            if not (token := _TOKEN.match(text, at)):
                raise SoltuiError(
                    f"{path}: line {number}: this reads as a list of quoted names, but has"
                    f" {printable(text[at : at + 30])}; write one name a line"
                )
            if token[1]:
                items.append((number, _string(token[1])))
            at = token.end()
        at = 0
    return items


def _string(quoted: str) -> str:
    if "\\" in quoted:
        try:
            return str(json.loads('"' + quoted[1:-1].replace("\\'", "'") + '"'))
        except ValueError:
            pass  # in MATLAB a backslash is only itself
    return unquoted(quoted)


def without_bullets_or_numbers(lines: list[NumberedLine], path: str) -> list[NumberedLine]:
    """Drop the `>`, `-` or count that starts every line but perhaps a title."""
    filled = [text for _, text in lines if text]
    body = filled[min(_MOST_TITLES, len(filled) // 2) :]
    if body and all(map(_BULLET.match, body)):
        return [(number, _after_bullet(text)) for number, text in lines]
    if not body or not all(map(_NUMBERED.fullmatch, body)):
        return lines
    found = [(number, text, _NUMBERED.fullmatch(text)) for number, text in lines if text]
    counted = [(number, int(match[1]), match[2]) for number, _, match in found if match]
    if len(counted) > 1 and len({name for _, _, name in counted}) == 1:
        return lines  # `1 year`, `2 year`: the numbers are all that tells these names apart
    for expected, (number, count, _) in enumerate(counted, min(counted[0][1], 1)):
        if count != expected:
            raise SoltuiError(
                f"{path}: line {number}: the lines are numbered, but this one has {count} where"
                f" {expected} should be; if the numbers are part of the names, put those in quotes"
            )
    return [(number, match[2] if match else text) for number, text, match in found]


def _after_bullet(text: str) -> str:
    return text[bullet.end() :] if (bullet := _BULLET.match(text)) else text


def unquoted(text: str) -> str:
    """Take off a pair of quotes, if the text is in them."""
    for opening, closing in ('""', "''", "“”", "‘’", "``"):
        if len(text) > 1 and text[0] == opening and text[-1] == closing:
            return text[1:-1].replace(2 * closing, closing).strip()
    return text
