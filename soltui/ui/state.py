"""What the viewer shows, as one plain value, and the changes that keys make to it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from soltui.analysis.filter import all_of
from soltui.analysis.sort import Sort
from soltui.model.codes import KINDS

TOGGLES = ("infeasible", "nonoptimal", "degenerate", "alternative", "binding", "failed")
_LARGEST_FIRST = ("violation", "infeasible", "size", "key", *"INDA")


@dataclass(frozen=True)
class Filter:
    text: str = ""
    toggles: frozenset[str] = frozenset()
    opened: bool = False  # set by opening a group or a finding, rather than typed

    @property
    def expression(self) -> str:
        toggled = " or ".join(word for word in TOGGLES if word in self.toggles)
        return all_of(toggled, self.text)


@dataclass(frozen=True)
class ViewState:
    solve: int | None = None  # its place in the list of solves; None keeps to the newest
    against: int | None = None  # in a diff, the old solve
    tab: str = "rows"
    filter: Filter = Filter()
    solve_filter: Filter = Filter()  # the SOLVES tab has its own, in its own words
    sorts: Mapping[str, Sort | None] = field(default_factory=dict)  # by tab
    # By tab, the Number that the cursor belongs on; it outlasts filters and reloads that hide it.
    places: Mapping[str, int | None] = field(default_factory=dict)
    back: "ViewState | None" = None  # where leaving a diff leads
    marked: int | None = None  # the first of two solves to compare
    profile: str = "activity"  # what the picture under GROUPS shows
    spot: int | None = None  # the Number of the entry that the picture was opened from

    @property
    def shown_filter(self) -> Filter:
        return self.solve_filter if self.tab == "solves" else self.filter


def _filtered(state: ViewState, wanted: Filter) -> ViewState:
    if state.tab == "solves":
        return replace(state, solve_filter=wanted)
    return replace(state, filter=wanted)


def starting(text: str = "", sort: Sort | None = None, tab: str | None = None) -> ViewState:
    return ViewState(tab=tab or "rows", filter=Filter(text), sorts=dict.fromkeys(KINDS, sort))


def toggled(state: ViewState, word: str) -> ViewState:
    if state.tab == "solves":
        if word != "infeasible":
            return state
        word = "failed"
    return _filtered(state, Filter(state.shown_filter.text, state.shown_filter.toggles ^ {word}))


def typed(state: ViewState, text: str) -> ViewState:
    if text == state.shown_filter.text:
        return state
    return _filtered(state, Filter(text, state.shown_filter.toggles))


def cleared(state: ViewState) -> ViewState:
    return _filtered(state, Filter()) if state.marked is None else replace(state, marked=None)


def placed(state: ViewState, number: int | None) -> ViewState:
    return replace(state, places={**state.places, state.tab: number})


def sorted_by(state: ViewState, field: str, magnitude: bool, now: Sort | None) -> ViewState:
    """The same sort again reverses it. The cursor goes to the top."""
    if now and (now.field, now.magnitude) == (field, magnitude):
        sort = now._replace(descending=not now.descending)
    else:
        sort = Sort(field, magnitude or field in _LARGEST_FIRST, magnitude)
    return replace(placed(state, None), sorts={**state.sorts, state.tab: sort})


def gone_to(state: ViewState, tab: str, number: int, hidden: bool) -> ViewState:
    """With the cursor on an entry; a filter that hides it is dropped."""
    state = placed(replace(state, tab=tab), number)
    return replace(state, filter=Filter()) if hidden else state


def opened(state: ViewState, tab: str, expression: str, sort: Sort | None = None) -> ViewState:
    """On the entries of a group or a finding."""
    sorts = {**state.sorts, "rows": sort, "columns": sort} if sort else state.sorts
    places = {**state.places, "rows": None, "columns": None}
    return replace(
        state, tab=tab, filter=Filter(expression, opened=True), sorts=sorts, places=places
    )


def compared(state: ViewState, old: int, new: int) -> ViewState:
    return ViewState(solve=new, against=old, back=replace(state, marked=None))
