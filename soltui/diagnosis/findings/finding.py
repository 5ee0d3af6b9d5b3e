"""The record of a finding. One about entries is made by a filter, so its words fit its table."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from soltui.analysis.filter import parse_filter
from soltui.model.solution import Entry, Solution
from soltui.support.words import entries

Level = Literal["error", "warning", "note"]

MOST_NAMED = 3  # groups or changes in one finding


class Finding(NamedTuple):
    code: str
    level: Level
    text: str
    filter: str = ""
    sort: str = ""
    entry: Entry | None = None  # the one to look at first
    line: int | None = None
    solver_words: str = ""  # the message that it quotes, if any


def finding_by_filter(
    solution: Solution,
    code: str,
    level: Level,
    *,
    expression: str,
    largest_by: str,
    say: Callable[[str, Entry], str],
) -> Iterator[Finding]:
    """Yield a finding if any entry matches. `say` gets their count in words, and the largest."""
    test = parse_filter(expression)
    assert test is not None
    total, top, largest = 0, None, -2.0
    for section in solution.sections:
        if len(section) and len(which := np.flatnonzero(test(section, {}))):
            total += len(which)
            size = np.fmax(np.abs(getattr(section, largest_by)[which]), -1.0)
            if size.max() > largest:
                top, largest = Entry(section, int(which[size.argmax()])), size.max()
    if top:
        text = say(entries(total), top)
        yield Finding(
            code,
            level,
            text,
            filter=expression,
            sort=f"abs({largest_by}):desc",
            entry=top,
            line=top.line,
        )
