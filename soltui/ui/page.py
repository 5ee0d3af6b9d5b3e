"""A page is the solve and the filtered, sorted tables that a view state asks for.

Making one can be slow, so `Request` holds just the part of the state that it depends on.
What only a diff, ITERATIONS or SOLVES needs is imported when it is first wanted.
"""

import os
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from soltui.analysis.filter import parse_filter
from soltui.analysis.groups import grouping
from soltui.analysis.sort import Sort
from soltui.analysis.terms import ENTRIES, Language, Test
from soltui.model.codes import KINDS, Kind
from soltui.model.solution import Entry, Notice, Solution
from soltui.readers.solve_list import ListedSolve, SolveList
from soltui.report.file_names import short_file_names
from soltui.report.headline import Tally, entry_to_see_first, tally
from soltui.support.words import plural, printable
from soltui.ui.background import HEAVY
from soltui.ui.state import Filter, ViewState
from soltui.ui.tables.arranged import ArrangedTable
from soltui.ui.tables.entries import Entries
from soltui.ui.tables.groups import arranged_groups, numbered_group

if TYPE_CHECKING:
    from soltui.analysis.diff import Diff
    from soltui.report.solve_columns import Solves

Arrangement = tuple[Filter, Sort | None]


class Request(NamedTuple):
    """All that a page depends on. While it stays the same, nothing needs working out."""

    solve_list: SolveList
    solve: int  # its index in the list
    against: int | None  # in a diff, that of the old solve
    arrangements: dict[str, Arrangement]  # by tab, of the tables that are wanted
    notices: tuple[Notice, ...]
    has_tables: bool  # this solve, or else one that ROWS could show
    has_iterations: bool  # on SOLVES: the other tabs stand for whichever solve the cursor is on


@dataclass(frozen=True, eq=False)
class Page:
    """One solve, or a diff, with its tables filtered and sorted."""

    request: Request
    solution: Solution
    diff: "Diff | None"
    entries: dict[str, Entries]
    tally: Tally | None  # these two take a pass over the entries, and a diff has neither
    worst: Entry | None  # the most infeasible, or else the most nonoptimal
    tables: dict[str, ArrangedTable] = field(default_factory=dict)
    solves: "Solves | None" = None  # once SOLVES has been shown

    @property
    def items(self) -> list[ListedSolve]:
        return self.request.solve_list.items

    @property
    def item(self) -> ListedSolve:
        return self.items[self.request.solve]

    @cached_property
    def tabs(self) -> tuple[str, ...]:
        """The tabs that have something to show."""
        if self.diff:
            return ("summary",) if self.diff.logs_only else (*KINDS, "summary")
        tabs = [*KINDS, "summary", "groups"] if self.request.has_tables else ["summary"]
        if self.request.has_iterations or len(self.solution.run.majors):
            tabs.append("iterations")
        if len(self.items) > 1 or self.request.solve_list.unread or "solves" in self.tables:
            tabs.append("solves")
        return tuple(tabs)

    @property
    def has_trials(self) -> bool:
        """Whether the solves are a model's own run, which is the first, and then its trials."""
        loose = self.request.solve_list.loose
        return bool(loose and loose[0].trials) and len(loose) == 1 + len(loose[0].trials)

    @property
    def is_trial(self) -> bool:
        return self.has_trials and self.request.solve > 0

    @cached_property
    def _file_names(self) -> dict[str, str]:
        return short_file_names(self.request.solve_list.files)

    def name_of(self, item: ListedSolve) -> str:
        """What a solve is known by: its file, or without one the problem's name."""
        if item.file:
            return self._file_names[item.file.name]
        return printable(os.path.basename(item.solution.source or "") or item.solution.name)

    @property
    def notices(self) -> list[Notice]:
        return [*self.solution.notices, *self.request.notices]

    def current(self, state: ViewState) -> int | None:
        """The index in this tab's table of the line under the cursor."""
        table = self.tables.get(state.tab)
        return int(table.indices[table.line_under(state.cursor)]) if table else None

    def entry(self, state: ViewState) -> Entry | None:
        at = self.current(state) if state.tab in KINDS else None
        return None if at is None else Entry(self.entries[state.tab].section, at)

    def group(self, state: ViewState) -> tuple[Kind, int] | None:
        at = self.current(state) if state.tab == "groups" else None
        return None if at is None else numbered_group(int(self.tables["groups"].numbers[at]))

    def first_of_group(self, state: ViewState) -> Entry | None:
        if (current := self.group(state)) is None:
            return None
        section = self.solution.section(current[0])
        return Entry(section, int(grouping(section).indices(current[1])[0]))


def language(tab: str, is_diff: bool) -> Language:
    """The words and fields that a filter or a sort may use on a tab."""
    if tab == "solves":
        from soltui.report.solve_columns import SOLVES

        return SOLVES
    if tab == "iterations":
        from soltui.analysis.iteration_terms import ITERATIONS

        return ITERATIONS
    if is_diff:
        from soltui.analysis.diff import DIFF

        return DIFF
    return ENTRIES


def request_for(solve_list: SolveList, state: ViewState, following: bool = False) -> Request:
    items = solve_list.items
    if state.solve is not None and state.solve < len(items):
        index, notices, listed = state.solve, list[Notice](), state.solve
    else:  # these two tabs follow the running solve, which has no tables yet
        index, notices = solve_list.default(following and state.tab in ("summary", "iterations"))
        listed = solve_list.default()[0]
    file = items[index].file
    has_strays = file is not None and len(file.solves) > file.count
    if file and has_strays and items[index].position < file.count:
        pieces = plural(len(file.solves) - file.count, "stray piece")
        notices.append(Notice(f"the file also holds {pieces} of listings; p lists them"))
    against = state.against if (state.against or 0) < len(items) else None
    tabs = {*KINDS, state.tab} - {"", "summary"}
    if state.filter_of("solves").expression or state.sorts.get("solves"):
        tabs.add("solves")  # `<` and `>` go by its order
    arrangements = {tab: (state.filter_of(tab), state.sorts.get(tab)) for tab in tabs}
    on_solves = state.tab == "solves"
    has_tables = any(item.solve.has_listing for item in (items if on_solves else [items[listed]]))
    # A file's solves are not built just to tell whether any has iterations.
    has_iterations = on_solves and any(item.file or len(item.solution.run.majors) for item in items)
    return Request(
        solve_list,
        index,
        against,
        arrangements,
        notices=tuple(notices),
        has_tables=has_tables,
        has_iterations=has_iterations,
    )


def size_of(request: Request, before: Page | None) -> int:
    """How many entries making the page may have to go through."""
    wanted, sort = request.arrangements.get("solves", (Filter(), None))
    if (wanted.expression or sort) and not _still_holds("solves", request, before):
        return HEAVY  # every solve may have to be built
    indices = {request.solve, request.solve if request.against is None else request.against}
    return sum(request.solve_list.items[index].solve.size for index in indices)


def make_page(request: Request, before: Page | None = None) -> Page:
    """Make a page, keeping what still holds of the one `before`. It may run in a thread."""
    page, tables = _solve_page(request, before), {}
    solves = before.solves if before else None
    for tab, (wanted, sort) in request.arrangements.items():
        test = _test(wanted, language(tab, page.diff is not None))
        same_solve = before is not None and before.entries is page.entries
        same_data = same_solve or tab == "solves"
        if before and same_data and _still_holds(tab, request, before):
            tables[tab] = before.tables[tab]
        elif tab == "groups":
            tables[tab] = arranged_groups(page.solution, test, sort)
        elif tab == "iterations":
            from soltui.ui.tables.iterations import arranged_iterations

            tables[tab] = arranged_iterations(page.solution.run, test, sort)
        elif tab == "solves":
            from soltui.ui.tables.solves import arranged_solves, solves_of

            solves = solves_of(request.solve_list, solves)
            tables[tab] = arranged_solves(request.solve_list, solves, test, sort)
        else:
            tables[tab] = page.entries[tab].arranged(test, sort)
    return replace(page, request=request, tables=tables, solves=solves)


def _still_holds(tab: str, request: Request, before: Page | None) -> bool:
    if before is None or (tab == "solves" and before.request.solve_list is not request.solve_list):
        return False
    return before.request.arrangements.get(tab) == request.arrangements[tab]


def _solve_page(request: Request, before: Page | None) -> Page:
    items = request.solve_list.items
    solution = items[request.solve].solution
    old = None if request.against is None else items[request.against].solution
    old_before = before.diff.old if before and before.diff else None
    if before and before.solution is solution and old_before is old:
        return before
    entries: dict[str, Entries]
    if old is None:
        worst = entry_to_see_first(solution)
        entries = {s.kind: Entries.of(solution, s, worst) for s in solution.sections}
        return Page(request, solution, None, entries, tally(solution), worst)
    from soltui.analysis.diff import compare
    from soltui.ui.tables.changes import changed_entries

    diff = compare(old, solution)
    entries = {kind: changed_entries(diff, kind) for kind in KINDS}
    return Page(request, solution, diff, entries, tally=None, worst=None)


def _test(wanted: Filter, words: Language) -> Test | None:
    """Parse a filter. Its two parts go apart, as the typed one may be as long as is allowed."""
    typed = parse_filter(wanted.text, words)
    toggled = parse_filter(" or ".join(wanted.toggles), words)
    if typed and toggled:
        return lambda table, extras: typed(table, extras) & toggled(table, extras)
    return typed or toggled


def opening_tab(page: Page) -> str:
    """Where the answer is: the table of the worst entry, or with no tables, SUMMARY."""
    lacks_a_side = page.diff and not (page.diff.old.has_listing and page.diff.new.has_listing)
    if "rows" not in page.tabs or lacks_a_side:
        return "summary"
    if page.worst and page.tables[page.worst.section.kind]:
        return page.worst.section.kind
    return "columns" if page.tables["columns"] and not page.tables["rows"] else "rows"
