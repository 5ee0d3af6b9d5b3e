"""What the viewer shows, as one plain value, and the changes that need no look at the tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from soltui.analysis.filter import all_of
from soltui.analysis.sort import Sort
from soltui.model.codes import KINDS

TOGGLES = ("infeasible", "nonoptimal", "degenerate", "alternative", "binding", "failed")
PROFILES = ("activity", "violation", "dual")  # the fields that a group has a picture of
_LARGEST_FIRST = ("violation", "infeasible", "size", "key", *"I!NDA")
# Which filter each tab with a table takes: ROWS, COLUMNS and GROUPS share one.
_FILTER_OF_TAB = {"solves": "solves", "iterations": "iterations"} | dict.fromkeys(
    (*KINDS, "groups"), "entries"
)
_TOGGLES_OF = {
    "solves": {"infeasible": "failed"},
    "iterations": {"infeasible": "infeasible", "nonoptimal": "nonoptimal"},
}
_MOST_STEPS = 50  # that Esc can go back


class Filter(NamedTuple):
    """What was typed after `/`, and the words that keys such as `i` have switched on."""

    text: str = ""
    toggles: frozenset[str] = frozenset()
    opened: bool = False  # set by opening a group or a finding, rather than typed

    @property
    def expression(self) -> str:
        toggled = " or ".join(word for word in TOGGLES if word in self.toggles)
        return all_of(toggled, self.text)


class Cursor(NamedTuple):
    """Where the user is in one tab. None leaves the choice to the table: the worst entry, say."""

    number: int | None = None  # what its line is known by; it outlasts filters that hide it
    line: int = 0  # where that was last seen, which saves a search
    top: int = 0  # the first line in view
    column: int | None = None
    first_column: int = 0  # the first in view of those that scroll sideways


@dataclass(frozen=True)
class ViewState:
    """Everything that a key can change."""

    solve: int | None = None  # its index in the list of solves; None keeps to the newest
    against: int | None = None  # in a diff, the old solve
    tab: str = ""  # blank until the first solve is read, which chooses the tab to open on
    filters: Mapping[str, Filter] = field(default_factory=dict)
    sorts: Mapping[str, Sort | None] = field(default_factory=dict)  # by tab
    cursors: Mapping[str, Cursor] = field(default_factory=dict)  # by tab
    earlier: tuple["ViewState", ...] = ()  # the steps that Esc goes back through
    marked: int | None = None  # the first of two solves to compare
    profile: str = "activity"  # what the picture of a group shows
    pictured: int | None = None  # the Number of the entry that the picture was opened from
    diff_picture: bool = False
    iteration_plots: bool = True
    seeks_matches: bool = False  # once the filter is applied, go to the table that has matches
    # A tab that this solve lacks, as a rewritten file does at first, and the one shown meanwhile.
    awaited_tab: tuple[str, str] | None = None

    def filter_of(self, tab: str) -> Filter:
        return self.filters.get(_FILTER_OF_TAB.get(tab, ""), Filter())

    @property
    def filter(self) -> Filter:
        """The filter in force on this tab."""
        return self.filter_of(self.tab)

    @property
    def cursor(self) -> Cursor:
        return self.cursors.get(self.tab, Cursor())


class Explained(NamedTuple):
    """A new state, with words on something that changed without being asked for."""

    state: ViewState
    words: str


# What a key leads to. Words alone say why nothing changed.
Answer = ViewState | Explained | str | None


def starting(text: str = "", sort: Sort | None = None, tab: str | None = None) -> ViewState:
    """The first state. Its filter and sort are for `tab`, or by default ROWS and COLUMNS."""
    tabs = (tab,) if tab in ("solves", "iterations") else KINDS
    filters = {_FILTER_OF_TAB[tabs[0]]: Filter(text)}
    return ViewState(tab=tab or "", filters=filters, sorts=dict.fromkeys(tabs, sort))


def with_filter(state: ViewState, wanted: Filter) -> ViewState:
    return replace(state, filters={**state.filters, _FILTER_OF_TAB[state.tab]: wanted})


def with_cursor(state: ViewState, cursor: Cursor) -> ViewState:
    return replace(state, cursors={**state.cursors, state.tab: cursor})


def with_cursor_on(state: ViewState, number: int | None) -> ViewState:
    return with_cursor(state, state.cursor._replace(number=number))


def toggled(state: ViewState, word: str) -> ViewState | str:
    """Switch a filter word such as `infeasible` on or off."""
    if state.tab in _TOGGLES_OF:
        if word not in _TOGGLES_OF[state.tab]:
            return f"{state.tab.upper()} has no filter for {word}."
        word = _TOGGLES_OF[state.tab][word]
    state = with_filter(state, Filter(state.filter.text, state.filter.toggles ^ {word}))
    return replace(state, seeks_matches=True)


def typed(state: ViewState, text: str) -> ViewState:
    if text == state.filter.text:
        return state
    return with_filter(state, Filter(text, state.filter.toggles))


def sorted_by(state: ViewState, field: str, magnitude: bool, now: Sort | None) -> ViewState:
    """Sort by a field. The same again reverses it, and a third time gives the file's order."""
    first = Sort(field, magnitude or field in _LARGEST_FIRST, magnitude)
    if now == first:
        return with_sort(state, first._replace(descending=not first.descending))
    is_reversed = now is not None and (now.field, now.magnitude) == (field, magnitude)
    return with_sort(state, None if is_reversed else first)


def with_sort(state: ViewState, sort: Sort | None) -> ViewState:
    """Sort this tab. The cursor goes to the top, or in the file's order to where it started."""
    return replace(with_cursor_on(state, None), sorts={**state.sorts, state.tab: sort})


def step_to(state: ViewState, tab: str) -> ViewState:
    """Go to another tab, from which Esc leads back here."""
    here = replace(state, earlier=(), marked=None)
    return replace(here, tab=tab, earlier=(*state.earlier, here)[-_MOST_STEPS:])


def opened(state: ViewState, tab: str, expression: str, sort: Sort | None = None) -> ViewState:
    """Go to the entries of a group or a finding."""
    sorts = {**state.sorts, "rows": sort, "columns": sort} if sort else state.sorts
    cursors = {tab: cursor for tab, cursor in state.cursors.items() if tab not in KINDS}
    state = replace(step_to(state, tab), sorts=sorts, cursors=cursors)
    return with_filter(state, Filter(expression, opened=True))


def comparing(state: ViewState, old: int, new: int) -> ViewState:
    """Open the diff of two solves, from which Esc leads back here."""
    return ViewState(solve=new, against=old, earlier=step_to(state, "").earlier)
