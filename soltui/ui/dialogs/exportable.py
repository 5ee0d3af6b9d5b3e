"""What `e` can save from each tab: its table or its summary, and a picture of the screen."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from soltui.analysis.diff import Diff
from soltui.listing.writer import SelectedSolve, everything
from soltui.model.codes import KINDS, Ints
from soltui.model.names import NAME_WIDTH
from soltui.model.solution import Notice, Solution
from soltui.report.changes import diff_text
from soltui.report.markdown import diff_markdown, summary_markdown
from soltui.report.solves import solves_csv
from soltui.support.byte_arrays.names import lengths
from soltui.support.paths import stem_of
from soltui.support.words import entries, plural, printable
from soltui.ui.page import Page
from soltui.writers.csv_file import write_iterations_csv
from soltui.writers.formats import FORMATS


class Export(NamedTuple):
    """One format that the export dialog offers."""

    format: str
    stem: str  # of the file name to suggest
    suffix: str
    # Makes the file, from whether just the current view, and for a preview how many lines.
    write: Callable[[bool, int | None], Iterable[bytes]]
    # What is written, in words: everything, and the current view. A picture has only the first.
    contents: tuple[str, ...]
    arranged: bool = False  # whether a filter or a sort is on, so that the view is what is wanted
    description: str = ""  # shown in place of a preview
    warning: str = ""  # shown before the file is written
    losses: Callable[[], list[Notice]] = list  # shown after, as they take time to find


def exports_of(page: Page, tab: str, screenshot: str) -> list[Export]:
    """The formats for a tab, the likeliest first."""
    stem = _stem(page)
    picture = Export(
        "svg",
        f"{stem}-{tab}",
        ".svg",
        write=lambda just_view, most: [screenshot.encode()],
        contents=("a picture of the screen",),
        description="A picture of the screen behind this dialog, plots and colours included."
        " A browser opens it, and it stays sharp at any size.",
    )
    return [*_of_tab(page, tab, stem), picture]


def protected_files(page: Page) -> list[str]:
    """The files that were read, which no export may overwrite."""
    paths = [path for file in page.request.solve_list.files for path in file.inputs]
    return paths + [s.source for s in (*page.request.solve_list.loose, page.solution) if s.source]


def _stem(page: Page) -> str:
    path = page.item.file.source.path if page.item.file else page.solution.source
    stem = printable(os.path.basename(stem_of(path))) if path and path != "-" else "solution"
    return f"{stem}-diff" if page.diff else stem


def _of_tab(page: Page, tab: str, stem: str) -> list[Export]:
    history = page.solution.run.majors
    if page.diff:
        return [_summary(page, stem) if tab == "summary" else _changes(page, page.diff, stem)]
    if tab == "summary":
        stored = _listing(page, "json", stem)._replace(contents=("the whole solve",))
        return [_summary(page, stem), stored]
    if tab == "solves" and (solves := page.solves) is not None:
        return [_csv(page, tab, "solves", "solve", lambda some: [solves_csv(solves, some)])]
    if tab == "iterations":

        def write(some: Ints) -> Iterable[bytes]:
            return write_iterations_csv([(1, history, some)])

        return [_csv(page, tab, f"{stem}-iterations", "iteration", write)]
    return [_listing(page, name, stem) for name in FORMATS] if page.solution.has_listing else []


def _is_arranged(page: Page, *tabs: str) -> bool:
    arrangements = [page.request.arrangements.get(tab) for tab in tabs]
    return any(wanted.expression or sort for wanted, sort in filter(None, arrangements))


def _summary(page: Page, stem: str) -> Export:
    def write(just_view: bool, most: int | None) -> Iterator[bytes]:
        name = page.name_of(page.item)
        if page.diff and page.request.against is not None:
            old_name = page.name_of(page.items[page.request.against])
            yield diff_markdown(page.diff, old_name, name).encode()
        else:
            yield summary_markdown(page.solution, name, page.notices).encode()

    return Export("markdown", f"{stem}-summary", ".md", write, contents=("the summary",))


def _changes(page: Page, diff: Diff, stem: str) -> Export:
    whole = {kind: np.arange(len(page.tables[kind].numbers)) for kind in KINDS}
    view = {kind: page.tables[kind].indices for kind in KINDS}

    def write(just_view: bool, most: int | None) -> Iterator[bytes]:
        chosen = {kind: some[:most] for kind, some in (view if just_view else whole).items()}
        return (text.encode() for text in diff_text(diff, chosen))

    contents = tuple(entries(sum(map(len, chosen.values()))) for chosen in (whole, view))
    return Export("text", stem, ".txt", write, contents, _is_arranged(page, *KINDS))


def _csv(
    page: Page, tab: str, stem: str, noun: str, csv: Callable[[Ints], Iterable[bytes]]
) -> Export:
    whole = np.arange(len(page.items if tab == "solves" else page.solution.run.majors))
    view = page.tables[tab].indices if tab in page.tables else whole

    def write(just_view: bool, most: int | None) -> Iterator[bytes]:
        yield from csv((view if just_view else whole)[:most])

    contents = plural(len(whole), noun), plural(len(view), noun)
    return Export("csv", stem, ".csv", write, contents, _is_arranged(page, tab))


def _listing(page: Page, name: str, stem: str) -> Export:
    solution, output = page.solution, FORMATS[name]
    whole, view = everything(solution), {kind: page.tables[kind].indices for kind in KINDS}

    def write(just_view: bool, most: int | None) -> Iterator[bytes]:
        chosen = {kind: some[:most] for kind, some in (view if just_view else whole).items()}
        written = solution if most is None else replace(solution, matrix=None)
        return output.write([SelectedSolve(1, written, chosen)], None)

    warning = ""
    if output.is_listing and _has_long_names(solution):
        warning = f"A {name.upper()} file, filtered or not, loses long names. CSV keeps them."
    return Export(
        name,
        f"{stem}-export",
        output.suffix,
        write,
        contents=(entries(solution.entry_count), entries(sum(map(len, view.values())))),
        arranged=_is_arranged(page, *KINDS),
        warning=warning,
        losses=lambda: output.losses(solution),
    )


def _has_long_names(solution: Solution) -> bool:
    """Whether any name is too long for a listing, or comes from a names file."""
    return any(
        section.own_name is not None or lengths(section.printed_name).max(initial=0) > NAME_WIDTH
        for section in solution.sections
    )
