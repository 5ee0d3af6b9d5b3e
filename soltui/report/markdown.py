"""SUMMARY as Markdown, to paste into a bug report.

All that may hold a user's names goes in code spans and blocks. There it stays text, where
backslashes would not stop a site from making links of `@name` or `#12`.
"""

import re

import numpy as np

from soltui.analysis.diff import Diff
from soltui.model.solution import Notice, Solution
from soltui.report.changes import convergence_table, diff_head
from soltui.report.check import check_text
from soltui.report.headline import run_facts, verdict_words
from soltui.report.tables import text_lines
from soltui.report.wrapping import flowed
from soltui.support.words import printable

_WIDTH = 88  # columns: a code block on an issue tracker shows as many without scrolling


def summary_markdown(solution: Solution, name: str, notices: list[Notice]) -> str:
    """What `check` says of a solve, and the facts of its run."""
    facts = run_facts(solution)
    if solution.change:
        facts.insert(0, ("Trial", printable(solution.change)))
    facts += [("Note", printable(str(notice))) for notice in notices if not notice.damage]
    title = f"{_code(name)}: " if name else ""
    parts = [
        f"### {title}{verdict_words(solution)}\n",
        _block(check_text(solution, _WIDTH)),
        "".join(f"- {label}: {_code(text)}\n" for label, text in facts),
    ]
    return "\n".join(filter(None, parts))


def diff_markdown(diff: Diff, old_name: str, new_name: str) -> str:
    """What differs between two solves, and how each run ended."""
    head = "".join(flowed([text for text, _ in line], _WIDTH) for line in diff_head(diff))
    table = convergence_table(diff)
    figures = "".join(text_lines(table, np.arange(table.size)))
    title = f"### {_code(old_name or 'old')} → {_code(new_name or 'new')}\n"
    return "\n".join([title, _block(f"{head}\n{figures}")])


def _backticks(text: str, least: int) -> str:
    """A run of backticks that is longer than any in the text, so that the text cannot end it."""
    longest = max(map(len, re.findall("`+", text)), default=0)
    return "`" * max(longest + 1, least)


def _code(text: str) -> str:
    ticks = _backticks(text, 1)
    return f"{ticks} {text} {ticks}" if "`" in text else f"`{text}`"


def _block(text: str) -> str:
    fence = _backticks(text, 3)
    return f"{fence}text\n{text}{fence}\n"
