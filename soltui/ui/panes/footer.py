"""The lines below the table: the filter in force, and the keys that are of most use now."""

from soltui.analysis.filter import misspelling
from soltui.support.words import printable
from soltui.ui.page import language
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import (
    Fragment,
    StyledLine,
    cut,
    joined,
    line_width,
    padded,
    styled,
    wrap_line,
)

Hint = tuple[str, str, str]  # a key, a word for it, and the action of a click

_FILTER, _SORT = ("/", "filter", "filter"), ("s", "sort", "sort")
_PICTURE, _EXPORT = ("v", "picture", "picture"), ("e", "export", "export")
_DETAILS, _LOG = ("Enter", "details", "open"), ("L", "log", "log")
_ENTRIES = ("Enter", "show entries", "open")
_TOGGLE = "toggle_key('infeasible')"
# Most useful first.
_OF_ENTRIES = [("i", "infeasible", _TOGGLE), ("w", "worst", "worst"), _FILTER, _SORT, _PICTURE]
_OF_DIFF = [("/", "filter (broken, moved…)", "filter"), _PICTURE, _DETAILS, _SORT]
_HINTS = {
    "rows": [*_OF_ENTRIES, _EXPORT, _DETAILS, _LOG],
    "columns": [*_OF_ENTRIES, _EXPORT, _DETAILS, _LOG],
    "summary": [_ENTRIES, _LOG],
    "groups": [_ENTRIES, ("v", "other picture", "picture"), _SORT, _FILTER, _LOG],
    "iterations": [_FILTER, _SORT, ("v", "plots", "picture"), _LOG, _EXPORT],
    "solves": [
        ("Enter", "open", "open"),
        ("i", "failed", _TOGGLE),
        ("c", "compare", "compare"),
        _SORT,
        _FILTER,
    ],
}


def hints_for(context: DrawContext) -> list[Hint]:
    page, state = context.page, context.state
    if page.diff:
        return [] if state.tab == "summary" else _OF_DIFF
    hints = _HINTS[state.tab]
    point = context.summary_item
    leads_to_entries = page.solution.has_listing and point is not None and point.filter
    if state.tab == "summary" and not leads_to_entries:
        hints = hints[1:]
    if state.earlier and not state.filter.expression:  # with a filter, its rule tells of Esc
        hints = [("Esc", "back", "back"), *(hints[:-1] if len(hints) > 2 else hints)]
    return [hint for hint in hints if hint != _LOG or page.item.file]


def footer_line(hints: list[Hint], always: list[Hint], width: int) -> StyledLine:
    """Show as many of `hints` as fit before those that are always shown."""
    items = [styled([(key, "accent"), (f" {word}", "")], do) for key, word, do in hints + always]
    while len(items) > len(always) and line_width(joined(items)) > width - 2:
        del items[len(items) - len(always) - 1]
    return padded([Fragment(" "), *joined(items)], width, "footer")


def filter_rule(context: DrawContext, width: int) -> StyledLine:
    """The horizontal rule under the table, with the filter written into it."""
    state, expression = context.state, context.state.filter.expression
    if not expression or (context.typing and not state.filter.toggles):  # the prompt shows it
        return [Fragment("─" * width, "rule")]
    undo = " back " if state.filter.opened and state.earlier else " clears "
    hint = styled([(" Esc", "accent"), (undo, "muted"), ("─", "rule")], "back")
    spans = [("─ ", "rule"), ("/ ", "accent"), (f"{printable(expression)} ", "strong")]
    shown = cut(styled(spans, "filter"), width - line_width(hint))
    return [*shown, Fragment("─" * (width - line_width(shown + hint)), "rule"), *hint]


def why_empty(context: DrawContext, width: int) -> list[StyledLine]:
    """Say why a table has no lines, and where its matches are."""
    return wrap_line([Fragment(_reason(context))], width)


def _last_word(context: DrawContext) -> str:
    return context.state.filter.text.strip().lower().rpartition(" ")[2]


def _reason(context: DrawContext) -> str:
    page, tab = context.page, context.state.tab
    if tab not in page.tables:
        return "Working…"
    undo = "" if context.typing else "Esc clears the filter."
    if tab not in page.entries:
        return f"No {'entries' if tab == 'groups' else tab} match. {undo}"
    if not len(page.entries[tab].section):
        return f"No {tab} differ." if page.diff else f"There are no {tab} to show."
    key, other = (2, "columns") if tab == "rows" else (1, "rows")
    if count := len(page.tables[other]):
        there = f"{other.upper()} has {count:,}: press {'Enter' if context.typing else key}."
    elif (word := _last_word(context)) in language(tab, page.diff is not None).numbers:
        there = f"Compare the field, as in {word}>1."
    elif hint := misspelling(context.state.filter.text):
        there = f"Nor do any {other}. The word {hint}"
    else:
        there = f"Nor do any {other}."
    return f"No {tab} match. {there} {undo}"
