"""How a solution shows itself to Rich and in a notebook."""

from html import escape
from typing import NamedTuple

import numpy as np

from soltui.diagnosis.causes import causes
from soltui.diagnosis.wording.alternatives import alternatives_of, label_of
from soltui.model.cause import Cause
from soltui.model.header import Notation
from soltui.model.section import Section
from soltui.model.solution import Solution
from soltui.report.listing import head_text
from soltui.report.tables import Column, entry_table
from soltui.support.words import plural, printable

_SHOWN = 20
_WORST_SHOWN = 10


class Preview(NamedTuple):
    """A few entries of a table."""

    caption: str
    entries: Section
    notation: Notation = "print"


def first_entries(section: Section, notation: Notation = "print") -> Preview:
    more = f"first {_SHOWN} of " if len(section) > _SHOWN else ""
    caption = f"{section.kind.upper()} ({more}{len(section):,})"
    return Preview(caption, section.take(slice(_SHOWN)), notation)


def previews(solution: Solution) -> list[Preview]:
    """The worst entries of each table that has any. Short tables are shown whole."""
    if solution.known_causes:  # an investigation's answer is its causes
        return []
    found, notation = [], solution.style.notation
    for section in filter(len, solution.sections):
        bad = np.flatnonzero(section.infeasible & solution.evaluated(section))
        if len(section) <= _SHOWN or solution.worst is None:
            found.append(first_entries(section, notation))
        elif len(bad):
            worst = bad[np.argsort(-section.violation[bad], kind="stable")[:_WORST_SHOWN]]
            caption = f"{section.kind.upper()} (worst {len(worst)} of {len(bad):,} infeasible)"
            found.append(Preview(caption, section.take(worst), notation))
    return found


def head_lines(solution: Solution) -> list[str]:
    lines = head_text(solution, 1, 1, width=80).splitlines()
    found = causes(solution)
    for cause in [cause for cause in found if cause.tested] or found[:1]:
        lines += _cause_lines(cause)
    if solution.trials:
        lines.append(f"{plural(len(solution.trials), 'further solve')}, in .trials.")
    lines += [solution.run.why_no_listing, *map(str, solution.notices)]
    return [printable(line) for line in lines if line]


def _cause_lines(cause: Cause) -> list[str]:
    label, listed = label_of(cause).title(), alternatives_of(cause)
    if listed is None:
        return [f"{label}: {cause.text}", f"→ {cause.advice}" if cause.advice else ""]
    alternatives = [f"  {alternative.text}" for alternative in listed.alternatives]
    return [f"{label}: {listed.heading}", *alternatives, listed.closing]


def _lines(preview: Preview) -> tuple[list[Column], list[tuple[str, ...]]]:
    table = entry_table(preview.entries, preview.notation)
    return table.columns, list(zip(*table.cells(np.arange(len(preview.entries))), strict=True))


def for_rich(head: list[str], tables: list[Preview]) -> object:
    from rich.console import Group
    from rich.table import Table
    from rich.text import Text

    drawn = []
    for preview in tables:
        columns, lines = _lines(preview)
        kept = columns[:-2]  # the slack or gradient and the index would not fit 80 columns
        table = Table(title=preview.caption, title_justify="left", box=None, padding=(0, 1, 0, 0))
        for column in kept:
            table.add_column(
                column.short_title, justify="left" if column.left else "right", overflow="fold"
            )
        for line, infeasible in zip(lines, preview.entries.infeasible, strict=True):
            # Rich drops trailing blanks when it justifies, and the points would not line up.
            texts = (Text(cell.replace(" ", "\xa0")) for cell in line[: len(kept)])
            table.add_row(*texts, style="red" if infeasible else "")
        drawn.append(table)
    return Group(*map(Text, head), *drawn)


def as_html(head: list[str], tables: list[Preview]) -> str:
    text = escape("\n".join(head))
    html = f'<pre style="white-space:pre-wrap">{text}</pre>' if head else ""
    style = "font-family:monospace;white-space:pre;text-align:right"
    for preview in tables:
        columns, lines = _lines(preview)
        html += f'<table style="{style}"><caption>{preview.caption}</caption><tr>'
        html += "".join(f"<th>{escape(column.title)}</th>" for column in columns)
        for line, infeasible in zip(lines, preview.entries.infeasible, strict=True):
            html += '</tr><tr style="color:#c22;font-weight:bold">' if infeasible else "</tr><tr>"
            html += "".join(f"<td>{escape(cell)}</td>" for cell in line)
        html += "</tr></table>"
    return html
