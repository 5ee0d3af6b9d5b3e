"""What `e` exports from each tab: the listing, the iterations, or the table of solves."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from soltui.listing.writer import Part, everything
from soltui.model.codes import KINDS, Ints
from soltui.model.solution import Notice
from soltui.report.solves import solves_csv
from soltui.support.paths import stem_of
from soltui.support.words import entries, plural, printable
from soltui.ui.page import Page
from soltui.ui.state import ViewState
from soltui.writers.csv_file import write_iterations_csv
from soltui.writers.formats import FORMATS


class Exportable(NamedTuple):
    """What the export dialog needs to know of the thing that it writes."""

    file_name: str  # to suggest
    formats: list[str]
    counts: tuple[str, str]  # of everything, and of the current view
    arranged: bool  # whether the two differ
    inputs: list[str]  # files that must not be overwritten
    # From a format, whether just the current view, and for a preview, how many lines of a table.
    write: Callable[[str, bool, int | None], Iterator[bytes]]
    losses: Callable[[str], list[Notice]] = lambda form: []


def exportable(page: Page, state: ViewState) -> Exportable | None:
    solution, tab, file = page.solution, state.tab, page.item.file
    if tab == "summary" and not solution.has_listing:
        tab = "iterations"
    files = [file, *page.request.solve_list.files] if file else []
    inputs = [path for each in files for path in each.inputs]
    inputs += [solution.source] if solution.source else []
    named = inputs and inputs[0] != "-"
    stem = printable(os.path.basename(stem_of(inputs[0]))) if named else "solution"
    if tab == "solves" and (solves := page.solves) is not None:
        return _lines(
            page, tab, "solves.csv", inputs, lambda some: iter([solves_csv(solves, some)])
        )
    if tab == "iterations" and len(history := solution.run.majors):
        name = f"{stem}-iterations.csv"
        return _lines(
            page, tab, name, inputs, lambda some: write_iterations_csv([(1, history, some)])
        )
    return _listing(page, f"{stem}-export.out", inputs) if solution.has_listing else None


def _is_arranged(page: Page, tab: str) -> bool:
    arrangement = page.request.arrangements.get(tab)
    return bool(arrangement and (arrangement[0].expression or arrangement[1]))


def _lines(
    page: Page, tab: str, name: str, inputs: list[str], csv: Callable[[Ints], Iterator[bytes]]
) -> Exportable:
    whole = np.arange(len(page.items if tab == "solves" else page.solution.run.majors))
    view = page.tables[tab].indices if tab in page.tables else whole
    noun = tab.removesuffix("s")
    counts = plural(len(whole), noun), plural(len(view), noun)

    def write(form: str, just_view: bool, most: int | None) -> Iterator[bytes]:
        yield from csv((view if just_view else whole)[:most])

    return Exportable(name, ["csv"], counts, _is_arranged(page, tab), inputs, write)


def _listing(page: Page, name: str, inputs: list[str]) -> Exportable:
    solution = page.solution
    whole, view = everything(solution), {kind: page.tables[kind].indices for kind in KINDS}
    counts = entries(solution.entry_count), entries(sum(map(len, view.values())))

    def write(form: str, just_view: bool, most: int | None) -> Iterator[bytes]:
        chosen = {kind: indices[:most] for kind, indices in (view if just_view else whole).items()}
        written = solution if most is None else replace(solution, matrix=None)
        return FORMATS[form].write([Part(1, written, chosen)], None)

    def losses(form: str) -> list[Notice]:
        return FORMATS[form].losses(solution)

    arranged = any(_is_arranged(page, kind) for kind in KINDS)
    return Exportable(name, list(FORMATS), counts, arranged, inputs, write, losses)
