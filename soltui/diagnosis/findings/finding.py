"""What a check returns. One about entries is a filter, so its words and its table cannot differ."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from soltui.analysis.filter import parse_filter
from soltui.model.solution import Entry, Solution
from soltui.support.words import entries

Level = Literal["error", "warning", "note"]

SHOWN = 3


class Finding(NamedTuple):
    code: str
    level: Level
    text: str
    filter: str = ""
    sort: str = ""
    entry: Entry | None = None  # the one to look at first
    line: int | None = None


def about(
    solution: Solution,
    code: str,
    level: Level,
    expression: str,
    field: str,
    say: Callable[[str, Entry], str],
) -> Iterator[Finding]:
    """A finding if anything matches. `say` is given the count in words and the largest entry."""
    test = parse_filter(expression)
    assert test is not None
    total, top, largest = 0, None, -2.0
    for section in solution.sections:
        if len(section) and len(which := np.flatnonzero(test(section, {}))):
            total += len(which)
            size = np.fmax(np.abs(getattr(section, field)[which]), -1.0)
            if size.max() > largest:
                top, largest = Entry(section, int(which[size.argmax()])), size.max()
    if top:
        text = say(entries(total), top)
        yield Finding(code, level, text, expression, f"abs({field}):desc", top, top.line)
