"""The tables and pictures to draw for a view state."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from soltui.analysis.diff import VOCABULARY, Diff, compare
from soltui.analysis.filter import Language, of_entries, parse_in
from soltui.analysis.groups import grouping
from soltui.analysis.sort import Sort
from soltui.analysis.terms import Test
from soltui.model.codes import KINDS
from soltui.model.solution import Entry, Notice, Solution
from soltui.readers.solve_list import ListedSolve, SolveList
from soltui.report.changes import diff_head
from soltui.report.headline import Span, key_spans, violation_spans
from soltui.report.solve_columns import LANGUAGE, Solves
from soltui.ui.background import HEAVY
from soltui.ui.entry_sheet import Entries
from soltui.ui.group_sheet import GroupSheet, group_number, group_sheet
from soltui.ui.sheet import Sheet
from soltui.ui.solve_sheet import solve_sheet
from soltui.ui.state import Filter, ViewState
from soltui.words import plural


class Recipe(NamedTuple):
    """All that a page depends on. While it stays the same, nothing needs working out."""

    solve_list: SolveList
    place: int
    against: int | None
    filter: Filter
    sorts: tuple[Sort | None, ...]  # of ROWS and COLUMNS
    groups: tuple[Filter, Sort | None] | None  # only while that tab is shown
    solves: tuple[Filter, Sort | None] | None  # the same
    notices: tuple[Notice, ...]


@dataclass(frozen=True, eq=False)
class Page:
    recipe: Recipe
    solution: Solution
    diff: Diff | None
    entries: dict[str, Entries]
    solves: Solves
    head: list[list[Span]]  # the header's lines that take a pass over the entries
    sheets: dict[str, Sheet] = field(default_factory=dict)
    grouped: tuple[Filter, Sort | None] | None = None  # what the GROUPS sheet was made from

    @property
    def item(self) -> ListedSolve:
        return self.recipe.solve_list.items[self.recipe.place]

    @property
    def tabs(self) -> tuple[str, ...]:
        if self.diff:
            return KINDS
        several = len(self.recipe.solve_list.items) > 1 or self.recipe.solve_list.unread
        return (*KINDS, "summary", "groups", "solves") if several else (*KINDS, "summary", "groups")

    @property
    def notices(self) -> list[Notice]:
        return [*self.solution.notices, *self.recipe.notices]

    @property
    def groups(self) -> GroupSheet | None:
        sheet = self.sheets.get("groups")
        return sheet if isinstance(sheet, GroupSheet) else None

    def entry(self, tab: str) -> Entry | None:
        """The one under the cursor."""
        at = self.sheets[tab].current if tab in self.entries else None
        return None if at is None else Entry(self.entries[tab].section, at)

    def group_of(self, number: int | None) -> int | None:
        """What the line in GROUPS of the entry with this Number is known by."""
        entry = self.solution.find(number) if number else None
        if entry is None:
            return None
        return group_number(entry.section.kind, int(grouping(entry.section).member[entry.at]))

    def lone_entry(self, tab: str) -> Entry | None:
        """In GROUPS, the first entry of a group too small for a picture."""
        if tab != "groups" or not self.groups or not (current := self.groups.group):
            return None
        section = self.solution.section(current[0])
        found = grouping(section)
        return (
            Entry(section, int(found.places(current[1])[0]))
            if found.sizes[current[1]] < 3
            else None
        )


def language(state: ViewState) -> Language:
    if state.tab == "solves":
        return LANGUAGE
    return of_entries({} if state.against is None else VOCABULARY)


def recipe_for(solve_list: SolveList, state: ViewState, following: bool = False) -> Recipe:
    if state.solve is not None and state.solve < len(solve_list.items):
        place, notices = state.solve, list[Notice]()
    else:  # SUMMARY follows the running solve, whose plot is live
        place, notices = solve_list.default(running=following and state.tab == "summary")
    file = solve_list.items[place].file
    if file and solve_list.items[place].place < file.count < len(file.solves):
        pieces = plural(len(file.solves) - file.count, "stray piece")
        notices.append(Notice(f"the file also holds {pieces} of listings; p lists them"))
    against = state.against if (state.against or 0) < len(solve_list.items) else None
    groups = None
    if state.tab == "groups":
        # Opening a group filters its entries; on coming back, the other groups are still wanted.
        groups = Filter() if state.filter.opened else state.filter, state.sorts.get("groups")
    sorts = tuple(state.sorts.get(kind) for kind in KINDS)
    solves = (state.solve_filter, state.sorts.get("solves")) if state.tab == "solves" else None
    return Recipe(solve_list, place, against, state.filter, sorts, groups, solves, tuple(notices))


def size_of(recipe: Recipe) -> int:
    """How many entries making the page may have to go through."""
    if recipe.solves and (recipe.solves[0].text or recipe.solves[1]):
        return HEAVY  # every solve may have to be built
    places = {recipe.place, recipe.place if recipe.against is None else recipe.against}
    return sum(recipe.solve_list.items[place].solve.size for place in places)


def make_page(recipe: Recipe, before: Page | None) -> Page:
    """Safe to call from a thread. What `before` has worked out is kept where it still holds."""
    page = _subject(recipe, before)
    sheets, grouped = dict(page.sheets), page.grouped
    terms = of_entries(VOCABULARY if page.diff else {})
    for place, (kind, entries) in enumerate(page.entries.items()):
        sort = recipe.sorts[place]
        if kind not in sheets or (page.recipe.filter, page.recipe.sorts[place]) != (
            recipe.filter,
            sort,
        ):
            sheets[kind] = entries.sheet(_test(recipe.filter, terms), sort)
    if recipe.groups and recipe.groups != grouped:
        grouped = recipe.groups
        sheets["groups"] = group_sheet(page.solution, _test(grouped[0], terms), grouped[1])
    solves = (
        before.solves
        if before and before.recipe.solve_list is recipe.solve_list
        else Solves(recipe.solve_list.items)
    )
    if recipe.solves:
        sheets["solves"] = solve_sheet(
            recipe.solve_list, solves, _test(recipe.solves[0], LANGUAGE), recipe.solves[1]
        )
    return replace(page, recipe=recipe, solves=solves, sheets=sheets, grouped=grouped)


def _subject(recipe: Recipe, before: Page | None) -> Page:
    items = recipe.solve_list.items
    solution = items[recipe.place].solution
    old = None if recipe.against is None else items[recipe.against].solution
    if before and before.solution is solution and (before.diff and before.diff.old) is old:
        return before
    notation = solution.style.notation
    if old is None:
        tables: dict[str, Entries] = {s.kind: Entries.of(s, notation) for s in solution.sections}
        head = [violation_spans(solution), key_spans(solution)]
        return Page(recipe, solution, None, tables, Solves(items), head)
    diff = compare(old, solution)
    tables = {c.new.kind: Entries.changed(c, notation) for c in diff.tables}
    return Page(recipe, solution, diff, tables, Solves(items), diff_head(diff))


def _test(wanted: Filter, terms: Language) -> Test | None:
    """The two parts are parsed apart, as the typed one may be as long as a filter can be."""
    typed = parse_in(terms, wanted.text)
    toggled = parse_in(terms, " or ".join(wanted.toggles))
    if typed and toggled:
        return lambda section, extras: typed(section, extras) & toggled(section, extras)
    return typed or toggled


def first_tab(page: Page, state: ViewState, is_first: bool) -> str:
    """The tab to show a new solve on: the one asked for, unless it has nothing."""
    if is_first and not page.solution.has_listing and not page.diff and state.tab != "solves":
        return "summary"
    rows, columns = (len(page.entries[kind].section) for kind in KINDS)
    if state.tab == "rows" and not rows and columns:
        return "columns"
    return state.tab if state.tab in page.tabs else "rows"
